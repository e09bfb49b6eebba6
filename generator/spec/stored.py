"""How formulas and units are stored in JSON: as plain data that reads back exactly."""

from contextlib import suppress
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator

from psetgen.notation.errors import NotationError
from psetgen.notation.formulas import checked_call
from psetgen.notation.quantities import Tolerance, read_tolerance
from psetgen.notation.tree import Call, Expr, Name, Neg, Number, Pi, Power, Product, Ratio, Relation, Sum
from psetgen.notation.units import Unit, read_unit

_SIGNS: dict[type[Expr], str] = {Neg: "-", Sum: "+", Product: "*", Ratio: "/", Power: "^", Pi: "pi"}


def _write(expr: Expr) -> Any:
    """A name is a string. Anything else is a list: its operator, then its operands."""
    if isinstance(expr, Name):
        return expr.name
    if isinstance(expr, Number):
        return ["#", expr.text, *([_spelling(expr.unit)] if expr.unit else [])]
    return [expr.function if isinstance(expr, Call) else _SIGNS[type(expr)], *map(_write, expr.children)]


def _read(data: Any) -> Expr:
    match data:
        case str():
            return Name(data)
        case ["#", str(text), *unit]:
            float(text)
            return Number(text, read_unit(unit[0]) if unit else None)
        case ["pi"]:
            return Pi()
        case ["-", operand]:
            return Neg(_read(operand))
        case ["/" | "^" as sign, left, right]:
            return (Ratio if sign == "/" else Power)(_read(left), _read(right))
        case ["+" | "*" as sign, *operands] if operands:
            return (Sum if sign == "+" else Product)(tuple(map(_read, operands)))
        case [str(function), *arguments]:
            return checked_call(function, tuple(map(_read, arguments)))
    raise ValueError("not a formula")


def _read_relation(data: Any) -> Relation:
    match data:
        case ["=" | "!=" | "<" | "<=" | ">" | ">=" as op, left, right]:
            return Relation(_read(left), op, _read(right))
    raise ValueError("not a relation")


def _spelling(unit: Unit) -> str:
    """As it prints, so that cfs stays cfs, if that reads back as the same unit."""
    with suppress(NotationError):
        if read_unit(unit.pretty) == unit:
            return unit.pretty
    return unit.text


Formula = Annotated[Expr, PlainValidator(_read), PlainSerializer(_write)]
Condition = Annotated[
    Relation,
    PlainValidator(_read_relation),
    PlainSerializer(lambda relation: [relation.op, _write(relation.left), _write(relation.right)]),
]
StoredUnit = Annotated[Unit, PlainValidator(lambda text: read_unit(text)), PlainSerializer(_spelling)]
StoredTolerance = Annotated[
    Tolerance, PlainValidator(lambda text: read_tolerance(text)), PlainSerializer(lambda band: band.text)
]
