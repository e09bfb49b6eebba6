"""LaTeX math as Typst, as plain text, and as a width."""

import re
from functools import lru_cache

from psetgen.notation import commands
from psetgen.notation.latex import Box, Row, read_math

# Students' lines differ in their digits alone, so each shape of line is read once, with zeros for digits.
_ZEROS = str.maketrans("123456789", "000000000")
_NOT_DIGITS = re.compile(r"[^0-9]+")
_SCRIPTS_REVERSED = re.compile(r"\^(\{[^{}]*\}+|\\?\w+)\s*_|\^\{[^{}]*\{.*\}\s*_")
_RELATIONS = frozenset("=<>") | frozenset(commands.RELATIONS.values())
_OPERATORS = frozenset("+-") | frozenset(commands.OPERATORS.values())


def math_typst(latex: str) -> str:
    shape = _typst_shape(latex.translate(_ZEROS))
    return _typst(read_math(latex)) if shape is None else shape % tuple(_NOT_DIGITS.sub("", latex))


@lru_cache(maxsize=16384)
def _typst_shape(shape: str) -> str | None:
    """The Typst for a shape, with `%s` for each digit; none if the digits would change places."""
    if _SCRIPTS_REVERSED.search(shape):
        return None
    return _typst(read_math(shape)).replace("%", "%%").replace("0", "%s")


def _typst(row: Row) -> str:
    return " ".join(filter(None, map(_typst_box, row)))


_TYPST_SPACES = {
    ",": "thin",
    ":": "med",
    ";": "thick",
    " ": "space",
    "!": "",
    "quad": "quad",
    "qquad": "wide",
}


def _typst_box(box: Box) -> str:
    parts = [_typst(row) or '""' for row in box.rows]
    match box.kind:
        case "char":
            return _typst_char(box.text)
        case "text":
            return f'"{box.text}"'
        case "function":
            return box.text if box.text in commands.FUNCTION_NAMES else f'op("{box.text}")'
        case "space":
            return _TYPST_SPACES[box.text]
        case "group":
            return _typst(box.rows[0])
        case "fraction":
            return f"frac({parts[0]}, {parts[1]})"
        case "root":
            return f"root({parts[0]}, {parts[1]})" if box.rows[0] else f"sqrt({parts[1]})"
        case "accent":
            return f"{commands.ACCENTS[box.text][0]}({parts[0]})"
        case "style":
            return f"{commands.STYLES[box.text]}({parts[0]})"
        case "fence":
            opening, closing = ("" if char == "." else _typst_char(char) for char in box.text)
            return f"lr({opening} {parts[0]} {closing})"
        case "scripts":
            base, below, above = box.rows
            if above == (Box("char", "∘"),) and not below:
                return f"{_typst(base)} degree"
            scripts = (f", b: {parts[1]}" if below else "") + (f", t: {parts[2]}" if above else "")
            return f"attach({_typst(base) or 'zws'}{scripts})"
    return box.text


def _typst_char(char: str) -> str:
    if char in "/|":  # TeX sets no space round these
        return f'class("normal", \\{char})'
    if char == "'":
        return "attach(zws, t: prime)"
    return "\\" + char if char.isascii() and not char.isalpha() and char not in "+-=" else char


_RAISED = str.maketrans("-+0123456789∘", "⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹°")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@lru_cache(maxsize=4096)
def math_text(latex: str) -> str:
    """For a terminal: `V = 4 Q/(π D²)`."""
    return _text(read_math(latex))


def _text(row: Row, tight: bool = False) -> str:
    out = ""
    for index, box in enumerate(row):
        piece = _text_box(box, tight)
        if box.kind == "char" and (box.text in _RELATIONS or box.text in _OPERATORS):
            unary = box.text not in _RELATIONS and (index == 0 or row[index - 1].text in _RELATIONS | {"(", "[", ","})
            piece = piece if tight or unary else f" {piece} "
        elif box.kind == "fraction" and _beside_a_factor(row, index):
            piece = f"({piece})"
        if not tight and index and _spaced(row[index - 1], box, piece):
            piece = " " + piece
        out += piece + (" " if box.text == "," and box.kind == "char" and not tight else "")
    return re.sub(" +", " ", out).strip()


def _spaced(before: Box, box: Box, piece: str) -> bool:
    if not (_is_factor(before) and _is_factor(box)) or before.text == "Δ" or piece.startswith("°"):
        return False
    base = before.rows[0] if before.kind == "scripts" else (before,)
    return not (piece.startswith(("(", "[")) and any(part.kind == "function" for part in base))


def _is_factor(box: Box) -> bool:
    return box.kind != "space" and (box.kind != "char" or box.text.isalpha())


def _beside_a_factor(row: Row, index: int) -> bool:
    before = [box for box in row[:index] if box.kind != "space"][-1:]
    after = [box for box in row[index + 1 :] if box.kind != "space"][:1]
    return any(map(_is_factor, before + after))


def _grouped(row: Row, tight: bool = False) -> str:
    text = _text(row, tight)
    single = len(row) == 1 and row[0].kind not in ("fraction", "group")
    return text if single or text.isalnum() else f"({text})"


def _text_box(box: Box, tight: bool) -> str:
    match box.kind:
        case "space":
            return "" if box.text == "!" else " "
        case "group":
            return _text(box.rows[0], tight)
        case "style":
            text = _text(box.rows[0], tight or box.text == "mathrm")
            return f"[ {text} ]" if box.text == "boxed" else text
        case "fraction":
            top, bottom = box.rows
            loose = any(part.kind == "fraction" or part.text in ("+", "-") for part in top) or "/" in _text(top)
            return f"{_grouped(top) if loose else _text(top)}/{_grouped(bottom)}"
        case "root":
            return f"{_text(box.rows[0]).translate(_RAISED)}√{_grouped(box.rows[1])}"
        case "accent":
            return _text(box.rows[0]) + commands.ACCENTS[box.text][1]
        case "fence":
            return box.text[0].strip(".") + _text(box.rows[0], tight) + box.text[1].strip(".")
        case "scripts":
            base, below, above = (_text(row, tight or index > 0) for index, row in enumerate(box.rows))
            lowered = below.translate(_LOWERED) if below.isdigit() or not below else f"_{below}"
            simple = re.fullmatch(r"[-+0-9∘]*", above)
            return base + lowered + (above.translate(_RAISED) if simple else "^" + _grouped(box.rows[2], True))
    return box.text


@lru_cache(maxsize=16384)
def math_width(latex: str) -> float:
    """About how many ems the math takes in display style, in Computer Modern. It errs on the wide side."""
    return _shape_width(latex.translate(_ZEROS))


@lru_cache(maxsize=16384)
def _shape_width(shape: str) -> float:
    return _width(read_math(shape))


def _width(row: Row) -> float:
    return sum(map(_box_width, row))


def _box_width(box: Box) -> float:
    widths = [_width(row) for row in box.rows]
    match box.kind:
        case "char":
            if box.text in _RELATIONS or box.text in _OPERATORS - {"⋅", "∘"}:
                return 1.34 if box.text in _RELATIONS else 1.23
            if box.text in commands.LARGE.values():
                return 1.6
            return 0.9 if box.text.isupper() or box.text in "mw⋅" else 0.56
        case "number":
            return 0.5 * len(box.text) - 0.22 * box.text.count(".")
        case "text" | "function":
            return 0.52 * len(box.text) + 0.3
        case "space":
            return commands.SPACES[box.text]
        case "fraction":
            return max(widths) + 0.3
        case "root":
            return widths[1] + 1.1
        case "fence":
            tall = any(part.kind in ("fraction", "root", "fence") for part in box.rows[0])
            return widths[0] + (1.8 if tall else 1.2)
        case "scripts":
            return widths[0] + 0.75 * max(widths[1:]) + 0.06
    return sum(widths) + (0.8 if box.text == "boxed" else 0)
