"""Equations, conditions, laws used by name, and regimes."""

from dataclasses import dataclass, replace
from pathlib import Path

from psetgen.generator.errors import listed, suggestion
from psetgen.generator.spec.bank import read_shelved
from psetgen.generator.spec.dimensions import Scope
from psetgen.generator.spec.model import Cases, Equation, Mistake
from psetgen.generator.spec.prose import checked_prose
from psetgen.generator.spec.rules import read_share
from psetgen.generator.spec.schema import CaseKeys, EquationKeys, LawKeys, MistakeKeys
from psetgen.generator.spec.yamlfile import Spot
from psetgen.notation.algebra import pruned
from psetgen.notation.formulas import read_formula, read_relations
from psetgen.notation.tree import Call, Expr, Name, Relation
from psetgen.notation.units import read_unit
from psetgen.notation.write import formula_text


@dataclass(frozen=True)
class Context:
    """What a problem's equations and text may refer to."""

    scope: Scope
    givens: tuple[str, ...]
    folder: Path

    def prose(self, text: str, spot: Spot) -> str:
        with spot.place.reading():
            return checked_prose(text, self.givens)


def read_equation(text: str, scope: Scope, spot: Spot) -> Relation:
    with spot.place.reading():
        relation, *more = read_relations(text)
        if more or relation.op != "=":
            raise spot.error("an equation is 'lhs = rhs', with one equals sign. Conditions go under 'require'.")
        scope.check(relation)
    return relation


def read_condition(text: str, scope: Scope, spot: Spot) -> tuple[Relation, ...]:
    """One relation for `a < b`, two for `a < b < c`."""
    with spot.place.reading():
        relations = read_relations(text)
        for relation in relations:
            scope.check(relation)
            nodes = (*relation.left.walk(), *relation.right.walk())
            if any(isinstance(node, Call) and node.function in ("integrate", "diff") for node in nodes):
                raise spot.error("a condition takes no calculus. Give that an unknown of its own.")
    return relations


def read_conditions(texts: list[str], scope: Scope, spot: Spot) -> tuple[Relation, ...]:
    return tuple(relation for index, text in enumerate(texts) for relation in read_condition(text, scope, spot[index]))


def read_equations(entries: list[EquationKeys], context: Context, spot: Spot) -> tuple[Cases, ...]:
    return tuple(_cases(entry, context, spot[index]) for index, entry in enumerate(entries))


def _cases(entry: EquationKeys, context: Context, spot: Spot) -> Cases:
    if not entry.cases:
        return (_equation(entry, context, spot),)
    if entry.eq or entry.law or entry.mapping or entry.mistakes:
        raise spot.error("with 'cases', each equation or law goes inside a case.")
    cases: list[Equation] = []
    for index, case in enumerate(entry.cases):
        at = spot["cases"][index]
        if not case.when and index + 1 < len(entry.cases):
            raise at.error("only the last case may have no 'when'. Add one.")
        equation = _equation(case, context, at)
        cases.append(
            replace(
                equation,
                say=equation.say or context.prose(entry.say or "", spot["say"]),
                when=read_conditions(case.when, context.scope, at["when"]),
                unless=tuple(earlier.when for earlier in cases),
                so=context.prose(case.so, at["so"]),
            )
        )
    return tuple(cases)


def _equation(keys: EquationKeys | CaseKeys, context: Context, spot: Spot) -> Equation:
    if (keys.eq is None) == (keys.law is None) or (keys.mapping and not keys.law):
        raise spot.error("an equation has either 'eq', or 'law' and perhaps 'with'.")
    if keys.eq is None:
        equation = _law(keys, context, spot)
    else:
        equation = Equation(read_equation(keys.eq, context.scope, spot["eq"]), spot["eq"].place)
    return replace(
        equation,
        say=context.prose(keys.say, spot["say"]) if keys.say else equation.say,
        mistakes=_mistakes(keys.mistakes, context.scope, spot["mistakes"]) + equation.mistakes,
    )


def _mistakes(entries: list[MistakeKeys], scope: Scope, spot: Spot) -> tuple[Mistake, ...]:
    return tuple(
        Mistake(
            keys.name or keys.say,
            keys.say.strip(),
            read_equation(keys.eq, scope, spot[index]["eq"]),
            read_share(keys.credit, spot[index]["credit"]),
        )
        for index, keys in enumerate(entries)
    )


def _law(keys: EquationKeys | CaseKeys, context: Context, spot: Spot) -> Equation:
    law, law_spot = read_shelved("laws", keys.law or "", LawKeys, context.folder, spot["law"].place)
    with law_spot["symbols"].place.reading():
        scope = Scope({name: read_unit(unit) for name, unit in law.symbols.items()})
    relation = read_equation(law.eq, scope, law_spot["eq"])
    valid = read_conditions(law.valid, scope, law_spot["valid"])
    with law_spot["say"].place.reading():
        say = checked_prose(law.say)

    for name in keys.mapping:
        if name not in law.symbols:
            mend = suggestion(name, law.symbols) or f" Its symbols are {listed(law.symbols)}."
            raise spot["with"][name].error(f"the law '{keys.law}' has no symbol '{name}'.{mend}")
    needed = {name for condition in (relation, *valid) for name in condition.names}
    mapping: dict[str, Expr] = {}
    for name, unit in scope.units.items():
        at = spot["with"][name]
        text = keys.mapping.get(name, name if name in context.scope.units else law.defaults.get(name))
        if text is None and name in needed:
            role = "" if name in relation.names else ", to check its range"
            raise at.error(
                f"the law '{keys.law}' needs {name} ({unit.dimension}){role}. "
                f"Declare it, or map it: with: {{{name}: your_name}}."
            )
        if text is not None:
            with at.place.reading():
                mapping[name] = read_formula(text) if text != name else Name(name)
                dimension = context.scope.dimension(mapping[name])
            if dimension not in (None, unit.dimension):
                raise at.error(
                    f"in the law '{keys.law}', {name} is {unit.dimension}, but {formula_text(mapping[name])} "
                    f"is {dimension}. Map it to the right quantity: with: {{{name}: your_name}}."
                )

    def mapped(condition: Relation) -> Relation:
        return condition.substitute(mapping).map(pruned)

    mistakes = tuple(
        replace(mistake, relation=mapped(mistake.relation))
        for mistake in _mistakes(law.mistakes, scope, law_spot["mistakes"])
        if set(mistake.relation.names) <= set(mapping) and mapped(mistake.relation) != mapped(relation)
    )
    return Equation(mapped(relation), spot.place, say, tuple(map(mapped, valid)), mistakes)
