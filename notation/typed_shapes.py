"""A typed quantity with its digits blanked, so that answers of one shape are phrased and parsed only once."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from psetgen.notation.grammars import Node

#: A digit, so that a shape reads as its answers do, and one that no pattern of phrasing or the grammar names.
_BLANK = "7"
#: The first group is the digits that those patterns do name, and those that may be part of a unit: exponents,
#: subscripts, the 10 of a power of ten and the 1 of 1/s. They stay as they are.
_DIGITS = re.compile(r"(\^ ?\([^)]*|\^[-+ ]*[\d.]*|(?:[^\W\d]|[){])-?\d+|10?(?!\d))|\d+")
_BLANKS = re.compile(f"{_BLANK}+")


@dataclass(slots=True)
class _Branch:
    data: str
    children: list[Any]


@dataclass(frozen=True)
class Template:
    """The parse of a shape's number, with `{0}`, `{1}` and so on where the shape has `blanks`."""

    number: Node
    blanks: tuple[slice, ...]

    def filled(self, text: str) -> Node:
        """The parse of the number in a text of this shape."""
        return _filled(self.number, [text[blank] for blank in self.blanks])


def shape_of(text: str) -> str:
    """`4.98 x 10^5 m2` as `7.77 x 10^5 m2`."""
    return _DIGITS.sub(lambda found: found[1] or _BLANK * len(found[0]), text)


def template(number: Node, shape: str) -> Template | None:
    """None unless the number has all of the shape's blanks. Phrasing keeps their order, but may drop some."""
    blanks = tuple(slice(*found.span()) for found in _BLANKS.finditer(shape))
    if list(_runs(number)) != _BLANKS.findall(shape):
        return None
    return Template(_numbered(number, iter(range(len(blanks)))), blanks)


def _runs(node: Node) -> Iterator[str]:
    for child in filter(None, node.children):
        yield from _BLANKS.findall(child) if isinstance(child, str) else _runs(child)


def _numbered(node: Any, indices: Iterator[int]) -> Any:
    if isinstance(node, str):
        return _BLANKS.sub(lambda _: f"{{{next(indices)}}}", str(node))
    return node and _Branch(str(node.data), [_numbered(child, indices) for child in node.children])


def _filled(node: Node, digits: list[str]) -> Node:
    children = []
    for child in node.children:
        children.append(child and (child.format(*digits) if isinstance(child, str) else _filled(child, digits)))
    return _Branch(node.data, children)
