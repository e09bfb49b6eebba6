"""Formulas evaluated in plain floats, through closures built once a formula."""

import math
import operator
from collections.abc import Callable, Mapping

from psetgen.notation.tree import Call, Expr, Name, Neg, Number, Pi, Power, Product, Ratio, Relation, Sum

Values = Mapping[str, float]
Function = Callable[[Values], float]

#: A sum this much smaller than its terms is rounding error, and counts as zero.
NOISE = 1e-13


def _without_noise(function: Callable[[float], float]) -> Callable[[float], float]:
    """Make cos(90°) zero, so that dividing by it fails as it should."""

    def exact(angle: float) -> float:
        value = function(angle)
        return 0.0 if abs(value) < 1e-15 * abs(angle) else value

    return exact


_sin, _cos = _without_noise(math.sin), _without_noise(math.cos)
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "sin": _sin,
    "cos": _cos,
    "tan": lambda angle: _sin(angle) / _cos(angle),
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "abs": abs,
    "sign": lambda value: math.copysign(1.0, value),  # no author writes it: it comes from solving x*abs(x) = c
    "min": min,
    "max": max,
}
_COMPARISONS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def evaluate(expr: Expr, values: Values) -> float:
    """The value in SI units, or NaN where the formula has no finite real value."""
    try:
        value = compiled(expr)(values)
    except (ArithmeticError, ValueError):
        return math.nan
    return value if math.isfinite(value) else math.nan


def holds(condition: Relation, values: Values) -> bool:
    """Whether a comparison is true. Sides that differ by rounding error alone are equal."""
    left, right = evaluate(condition.left, values), evaluate(condition.right, values)
    if math.isnan(left) or math.isnan(right):
        return False
    if math.isclose(left, right, rel_tol=1e-12):
        left = right
    return bool(_COMPARISONS[condition.op](left, right))


def magnitude(expr: Expr, values: Values) -> float:
    """How large the formula would be if nothing in it cancelled: the scale of its rounding error."""
    match expr:
        case Sum(terms):
            return sum(magnitude(term, values) for term in terms)
        case Neg(operand):
            return magnitude(operand, values)
        case Product(factors):
            return math.prod(magnitude(factor, values) for factor in factors)
        case Ratio(top, bottom):
            return magnitude(top, values) / (abs(evaluate(bottom, values)) or math.nan)
        case Call("sin" | "cos" | "ln" | "log10"):
            return abs(evaluate(expr, values)) + 1e-6
    return abs(evaluate(expr, values))


def compiled(expr: Expr) -> Function:
    """The formula as a function of its names. It raises where `evaluate` gives NaN."""
    # Kept on the node, as a cached property would be: this is too hot a path for a table beside it.
    function: Function | None = expr.__dict__.get("_compiled")
    if function is None:
        function = expr.__dict__["_compiled"] = _compile(expr)
    return function


def _compile(expr: Expr) -> Function:
    parts = [compiled(child) for child in expr.children]
    match expr, parts:
        case Number() | Pi(), _:
            constant = expr.value if isinstance(expr, Number) else math.pi
            return lambda _: constant
        case Name(name), _:
            return operator.itemgetter(name)
        case Neg(), [a]:
            return lambda v: -a(v)
        case Sum(), [a, b]:
            return lambda v: 0.0 if abs(total := (x := a(v)) + (y := b(v))) < NOISE * (abs(x) + abs(y)) else total
        case Sum(), _:
            return lambda v: _add(parts, v)
        case Product(), [a, b]:
            return lambda v: a(v) * b(v)
        case Product(), [a, b, c]:
            return lambda v: a(v) * b(v) * c(v)
        case Product(), _:
            return lambda v: math.prod([part(v) for part in parts])
        case Ratio(), [a, b]:
            return lambda v: a(v) / b(v)
        case Power(_, Ratio(Number("1"), Number(index))), [a, b] if float(index) % 2 == 1:
            return lambda v: math.copysign(math.pow(abs(base := a(v)), b(v)), base)  # a real odd root
        case Power(), [a, b]:
            return lambda v: math.pow(a(v), b(v))
        case Call(name), _ if name in _FUNCTIONS:
            function, first = _FUNCTIONS[name], parts[0]
            if len(parts) == 1:
                return lambda v: function(first(v))
            return lambda v: function(*[part(v) for part in parts])
    raise ValueError("integrals and derivatives have no value until they are worked out")


def _add(terms: list[Function], values: Values) -> float:
    total = scale = 0.0
    for term in terms:
        value = term(values)
        total += value
        scale += abs(value)
    return 0.0 if abs(total) < NOISE * scale else total
