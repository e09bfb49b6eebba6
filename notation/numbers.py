"""Numbers written as a textbook writes them."""

from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache

SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@cache
def _rounding(figures: int) -> Context:
    return Context(prec=figures, rounding=ROUND_HALF_UP)


@lru_cache(maxsize=4096)
def digits(value: float, figures: int | None = None) -> Decimal:
    """The value to so many significant figures, zeros kept; with none, as short as it can be.

    Halves round up, as they do by hand, and float noise is cleared first: 0.1 + 0.025 gives 0.13.
    """
    if value == 0:
        return Decimal(0)
    clean = Decimal(f"{value:.12g}")
    if figures is None:
        short = clean.normalize()
        return short.quantize(Decimal(1)) if 0 < short.adjusted() < 6 and short == int(short) else short
    near = _rounding(figures).plus(clean)
    return near.quantize(Decimal(1).scaleb(near.adjusted() - figures + 1))


def rounded(value: float, figures: int) -> float:
    return float(digits(value, figures))


def _split(number: Decimal) -> tuple[str, int]:
    """Mantissa and power of ten. The power is 0 where plain digits read better."""
    power, written = number.adjusted(), str(number)
    if -3 <= power < 6 and "E" not in written:
        return written, 0
    if number == 0 or (-3 <= power < 6 and int(number.as_tuple().exponent) < 2):
        return f"{number:f}", 0
    return f"{number.scaleb(-power):f}", power


def number_latex(number: Decimal) -> str:
    mantissa, power = _split(number)
    return rf"{mantissa} \times 10^{{{power}}}" if power else mantissa


def number_text(number: Decimal) -> str:
    mantissa, power = _split(number)
    return f"{mantissa} × 10{str(power).translate(SUPERSCRIPTS)}" if power else mantissa


def plain(value: float, figures: int | None = None) -> str:
    """`3.79 × 10⁵`."""
    return number_text(digits(value, figures))
