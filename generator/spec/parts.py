"""The `parts` section: what is asked, under which data, and for how many points."""

from collections.abc import Collection
from string import ascii_lowercase

from psetgen.generator.errors import listed, suggestion
from psetgen.generator.spec.equations import Context, read_conditions, read_equations
from psetgen.generator.spec.givens import check_difference, read_name
from psetgen.generator.spec.model import Given, Option, Part
from psetgen.generator.spec.rules import read_points, read_rules
from psetgen.generator.spec.schema import PartKeys
from psetgen.generator.spec.yamlfile import Spot
from psetgen.notation.names import name_latex
from psetgen.notation.quantities import read_quantity
from psetgen.notation.tree import Expr, Name, Number
from psetgen.notation.units import Unit


def read_part(
    index: int, keys: PartKeys, context: Context, givens: dict[str, Given], unknowns: Collection[str], spot: Spot
) -> Part:
    units = context.scope.units
    if bool(keys.find) == bool(keys.options):
        raise spot.error("a part has either 'find', naming an unknown, or 'options' to choose from.")
    find = _names(keys.find, unknowns, "an unknown", spot["find"])
    in_terms_of = None
    if keys.in_terms_of is not None:
        in_terms_of = _names(keys.in_terms_of, units, "a declared quantity", spot["in_terms_of"])
        if not find or set(find) & set(in_terms_of):
            raise spot["in_terms_of"].error("'in_terms_of' lists other names than those in 'find'.")
    rules = read_rules(keys, spot)
    for name in find:
        if rules.tolerance and not rules.tolerance.fits(units[name]):
            raise spot["tolerance"].error(
                f"the tolerance {keys.tolerance} does not fit {name}, which is {units[name].dimension}. "
                "Give a percentage, or a quantity of that kind."
            )
    default_ask = f"Find {listed(f'${name_latex(name)}$' for name in find)}." if find else "Choose one."
    return Part(
        ascii_lowercase[index],
        context.prose(keys.ask or default_ask, spot["ask"]),
        read_points(keys.points, spot["points"]),
        spot.place,
        find,
        in_terms_of,
        _options(keys, context, spot["options"]),
        dict(_replacement(*entry, context, givens, unknowns, spot["set"]) for entry in keys.replace.items()),
        read_equations(keys.equations, context, spot["equations"]),
        rules,
        _expected(keys, find or ("choice",), spot["expect"]),
    )


def _names(texts: list[str], known: Collection[str], role: str, spot: Spot) -> tuple[str, ...]:
    names = tuple(read_name(word.strip(), spot) for text in texts for word in text.split(","))
    for name in names:
        if name not in known:
            raise spot.error(f"'{name}' is not {role}.{suggestion(name, known) or ' Declare it as one.'}")
        if names.count(name) > 1:
            raise spot.error(f"'{name}' is listed twice. Keep one.")
    return names


def _options(keys: PartKeys, context: Context, spot: Spot) -> tuple[Option, ...]:
    options = tuple(
        Option(context.prose(o.say, spot[i]), read_conditions(o.when, context.scope, spot[i]["when"]))
        for i, o in enumerate(keys.options)
    )
    if options and (len({o.say.lower() for o in options}) < max(2, len(options))):
        raise spot.error("a choice needs two or more options, all different.")
    if options and sum(not option.when for option in options) > 1:
        raise spot.error("every option but one needs a 'when' that says for which data it is right.")
    return options


def _replacement(
    text: str, by: str, context: Context, givens: dict[str, Given], unknowns: Collection[str], spot: Spot
) -> tuple[str, Expr]:
    spot, units = spot[text], context.scope.units
    settable = [name for name in (*givens, *units) if name not in unknowns]
    name = read_name(text, spot)
    if name not in settable:
        mend = " An unknown is fixed by a part's 'equations'." if name in unknowns else suggestion(name, settable)
        raise spot.error(f"'set' replaces a given or a symbol, and '{name}' is neither.{mend}")
    value: Expr
    if by[:1].isalpha():
        allowed = list(givens) if name in givens else settable
        value = Name(_names([by], allowed, "a given", spot)[0])
        unit = units.get(value.name)
    else:
        with spot.place.reading():
            quantity = read_quantity(by)
        bare_zero = quantity.value == 0 and not quantity.unit.text and name in units and not units[name].offset
        unit = units[name] if bare_zero else quantity.unit
        value = Number(quantity.text, unit if unit.text else None)
    _check_kind(name, units.get(name), by, unit, spot)
    return name, value


def _check_kind(name: str, own: Unit | None, by: str, unit: Unit | None, spot: Spot) -> None:
    kinds = [u.dimension if u is not None else "a table's row" for u in (own, unit)]
    if kinds[0] != kinds[1]:
        raise spot.error(f"{name} is {kinds[0]}, but {by} is {kinds[1]}. Set it to one of its own kind.")
    if own is None or unit is None:
        return
    check_difference(name, unit, spot)
    if (own.offset and unit.is_difference) or (own.is_difference and unit.offset):
        raise spot.error(
            f"one of {name} and {by} is a temperature, and the other a difference of temperatures. "
            f"Set it to a value in {own.text}."
        )


def _expected(keys: PartKeys, names: tuple[str, ...], spot: Spot) -> dict[str, str]:
    if isinstance(keys.expect, dict):
        _names(list(keys.expect), names, "asked for in this part", spot)
        return {read_name(name, spot): text for name, text in keys.expect.items()}
    if len(names) > 1:
        raise spot.error(f"this part has several answers. Write expect: {{{names[0]}: …}}.")
    return {names[0]: keys.expect}
