"""A problem file, read into a `Problem`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

from psetgen.generator.spec.artwork import read_chart, read_figure
from psetgen.generator.spec.bank import BANK
from psetgen.generator.spec.dimensions import Scope
from psetgen.generator.spec.equations import Context, read_condition, read_equations
from psetgen.generator.spec.givens import check_difference, read_givens, read_name
from psetgen.generator.spec.model import Given, Problem, Requirement
from psetgen.generator.spec.parts import read_part
from psetgen.generator.spec.schema import ProblemKeys, SymbolKeys
from psetgen.generator.spec.yamlfile import Spot, read_yaml, validated
from psetgen.notation.latex import checked_math
from psetgen.notation.quantities import read_quantity
from psetgen.notation.units import Unit, read_unit


def read_problem(path: Path) -> Problem:
    # A bundled problem goes by its name in the bank, so that a manifest is the same on every machine.
    bundled = path.is_relative_to(BANK)
    return problem_from(*read_yaml(path, path.relative_to(BANK).as_posix() if bundled else None), path)


def problem_from(data: Any, spot: Spot, path: Path) -> Problem:
    keys = validated(ProblemKeys, data, spot)
    given = read_givens(keys.given, spot["given"], path.parent)
    symbols = _declared(keys.symbols, {*given}, spot["symbols"])
    unknowns = _declared(keys.unknowns, {*given, *symbols}, spot["unknowns"])
    units = {name: g.unit for name, g in given.items() if g.unit is not None} | symbols | unknowns
    replaced = {
        read_name(text, spot["parts"][index]["set"][text])
        for index, part in enumerate(keys.parts)
        for text in part.replace
    }
    constants = {
        name: g.unit.to_si(float(g.nominal))
        for name, g in given.items()
        if g.unit is not None and not (g.unit.dimension or g.lookup or g.grid or g.choices or name in replaced)
    }
    context = Context(Scope(units, constants), tuple(given), path.parent)
    return Problem(
        name=f"{path.parent.name}/{path.stem}" if path.is_relative_to(BANK) else path.stem,
        title=context.prose(keys.title, spot["title"]),
        statement=context.prose(keys.statement, spot["statement"]),
        place=spot.place,
        given=given,
        symbols=symbols,
        unknowns=unknowns,
        equations=read_equations(keys.equations, context, spot["equations"]),
        require=_requirements(keys.require, context.scope, spot["require"]),
        parts=tuple(
            read_part(index, part, context, given, unknowns, spot["parts"][index])
            for index, part in enumerate(keys.parts)
        ),
        system=keys.units or _usual_system(given, unknowns),
        latex=_latex(keys, spot),
        guesses=_guesses(keys, unknowns, spot["unknowns"]),
        figure=read_figure(keys.figure, context, spot["figure"]) if keys.figure else None,
        chart=read_chart(keys.chart, context, spot["chart"]) if keys.chart else None,
        equation_box=keys.equation_box,
    )


def _declared(section: Mapping[str, SymbolKeys], taken: set[str], spot: Spot) -> dict[str, Unit]:
    units: dict[str, Unit] = {}
    for text, keys in section.items():
        name = read_name(text, spot[text])
        if name in taken or name in units:
            raise spot[text].error(f"'{name}' is declared twice. A name is a given, a symbol or an unknown.")
        with spot[text].place.reading():
            units[name] = read_unit(keys.unit)
        check_difference(name, units[name], spot[text])
    return units


def _requirements(texts: list[str], scope: Scope, spot: Spot) -> tuple[Requirement, ...]:
    return tuple(
        Requirement(condition, spot[index].place)
        for index, text in enumerate(texts)
        for condition in read_condition(text, scope, spot[index])
    )


def _usual_system(given: dict[str, Given], unknowns: dict[str, Unit]) -> Literal["SI", "US"]:
    units = [unit for unit in (*(g.unit for g in given.values()), *unknowns.values()) if unit and unit.dimension]
    return "US" if 2 * sum(unit.is_us for unit in units) > len(units) else "SI"


def _latex(keys: ProblemKeys, spot: Spot) -> dict[str, str]:
    latex = {}
    for section in ("given", "symbols", "unknowns"):
        for text, entry in getattr(keys, section).items():
            if entry.latex:
                at = spot[section][text]["latex"]
                with at.place.reading():
                    latex[read_name(text, at)] = checked_math(entry.latex.strip("$"))
    return latex


def _guesses(keys: ProblemKeys, unknowns: dict[str, Unit], spot: Spot) -> dict[str, float]:
    guesses = {}
    for (text, entry), (name, unit) in zip(keys.unknowns.items(), unknowns.items(), strict=True):
        if entry.guess:
            with spot[text]["guess"].place.reading():
                guess = read_quantity(entry.guess)
            if guess.unit.text and guess.unit.dimension != unit.dimension:
                raise spot[text]["guess"].error(f"the guess for {name} must be {unit.dimension}.")
            guesses[name] = guess.si if guess.unit.text else unit.to_si(guess.value)
    return guesses
