"""What each answer would be after a known mistake, for one student's own data."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from psetgen.generator.derive.blocks import blocks_for, structure
from psetgen.generator.derive.plan import Route, Source, Step, leading_to
from psetgen.generator.derive.steps import steps_for
from psetgen.generator.solve.rework import rework
from psetgen.generator.solve.variant import Answer, Variant
from psetgen.generator.spec.model import Mistake, Problem
from psetgen.notation.evaluate import Values
from psetgen.notation.memo import by_identity
from psetgen.notation.render import math_text
from psetgen.notation.tree import Call
from psetgen.notation.typeset import Typesetter
from psetgen.notation.units import Unit, working_unit


@dataclass(frozen=True)
class Slip:
    """`value` is the answer that the mistake leads to, in SI units."""

    name: str
    say: str
    value: float
    credit: float = 0.0


def steps_from(problem: Problem, sources: Sequence[Source], name: str) -> list[Step]:
    """The steps to a name from these equations. Empty if there are none."""
    found = structure(sources, {*problem.given, *problem.symbols})
    blocks = blocks_for(found.blocks, [name])
    if any(source in found.excess.sources for block in blocks for source in block.sources):
        return []
    return steps_for(blocks, None)


class Detours:
    """The other ways to one name on a route. They are the same for every student, so they are kept."""

    def __init__(self, problem: Problem, route: Route, name: str) -> None:
        self.problem, self.route, self.name = problem, route, name
        self.steps = [route.steps[index] for index in leading_to(route.steps, [name])]
        self.inputs = {used for step in self.steps for used in step.inputs}

    @cached_property
    def mistaken(self) -> list[tuple[Mistake, list[Step]]]:
        """Each mistake made in one equation; and made throughout, where several equations share it."""
        used = [source for source in self.route.sources if any(source in step.sources for step in self.steps)]
        by_name: dict[str, list[tuple[Source, int]]] = {}
        for source in used:
            for index, mistake in enumerate(source.equation.mistakes):
                by_name.setdefault(mistake.name, []).append((source, index))
        found = []
        for places in by_name.values():
            for group in [places] * (len(places) > 1) + [[place] for place in places]:
                changed = {source: replace(source, relation=source.slips[index]) for source, index in group}
                sources = [changed.get(source, source) for source in self.route.sources]
                if steps := steps_from(self.problem, sources, self.name):
                    found.append((group[0][0].equation.mistakes[group[0][1]], shared_steps(self.route, steps)))
        return found

    @cached_property
    def angles(self) -> set[str]:
        """The names inside sin, cos or tan."""
        sides = [side for step in self.steps for s in step.sources for side in (s.relation.left, s.relation.right)]
        calls = [node for side in sides for node in side.walk() if isinstance(node, Call)]
        return {name for call in calls if call.function in ("sin", "cos", "tan") for name in call.names}


_detours = by_identity(2000, objects=2)(Detours)


@by_identity(500)
def _steps_met(route: Route) -> dict[Step, Step]:
    return {step: step for step in route.steps}


def shared_steps(route: Route, steps: Sequence[Step]) -> list[Step]:
    """Equal steps as one object on all the detours from a route, so that what is kept for one serves the others."""
    return [_steps_met(route).setdefault(step, step) for step in steps]


def slips(variant: Variant, answer: Answer, own: Values | None = None) -> Iterator[Slip]:
    """The author's and the laws' mistakes, then those that anyone may make with the data. Found as asked for.

    `own` holds a student's earlier values, to be used in place of what the steps give.
    """
    settle = own.get if own else None
    worked = variant.worked[answer.part.letter]
    problem, truth, detours = variant.problem, worked.values, _detours(variant.problem, worked.route, answer.name)
    for mistake, steps in detours.mistaken:
        value = rework(problem, steps, truth, truth, settle)[answer.name]
        if not math.isnan(value):
            yield Slip(mistake.name, mistake.say, value, mistake.credit)
    for name, say, changed in _misread_data(variant, answer, detours):
        value = rework(problem, detours.steps, truth | changed, truth, settle)[answer.name]
        if not math.isnan(value) and not math.isclose(value, truth[answer.name]):
            yield Slip(name, say, value)
    unit = problem.units[answer.name]
    if unit.is_angle and unit.scale != 1:
        say = "This looks like the angle in radians, with degrees as its unit."
        yield Slip("degrees taken as radians", say, unit.to_si(truth[answer.name]))
    if unit.offset:
        say = f"This looks like the absolute temperature, with {unit.pretty} as its unit."
        yield Slip("°C used for K", say, unit.to_si(truth[answer.name] / unit.scale))


def _misread_data(variant: Variant, answer: Answer, detours: Detours) -> Iterator[tuple[str, str, dict[str, float]]]:
    """A given's number used as if it were in working units: each alone, then all that share a unit."""
    groups: dict[Unit, dict[str, float]] = {}
    setter = Typesetter(variant.problem.latex)
    for name, datum in variant.part_data[answer.part.letter].items():
        if name in detours.inputs and datum.unit is not None:
            bare = working_unit(datum.unit, variant.problem.system).to_si(float(datum.text))
            if not math.isclose(bare, datum.si):
                groups.setdefault(datum.unit, {})[name] = bare
    for unit, group in groups.items():
        alone = [] if unit.offset or len(group) == 1 else [{name: value} for name, value in group.items()]
        for changed in (group, *alone):
            if unit.offset:
                yield "°C used for K", f"Use absolute temperature here, not {unit.pretty}.", changed
            elif unit.is_angle and detours.angles & changed.keys():
                yield "degrees taken as radians", "Check that your calculator is set to degrees.", changed
            else:
                symbols = " and ".join(math_text(setter.name(name)) for name in changed)
                yield "a given left unconverted", f"Check that you converted {symbols} from {unit.pretty}.", changed


def scale_slip(answer_value: float, got: float, unit: Unit, width: float) -> Slip | None:
    """A wrong sign or power of ten, told from the two values alone. `width` is the tolerance."""
    true, typed = answer_value - unit.offset, got - unit.offset
    if not true or not typed:
        return None
    if abs(typed + true) <= width:
        return Slip("sign", "Check the sign of your answer.", got)
    power = round(math.log10(abs(typed)) - math.log10(abs(true)))
    if 0 < abs(power) <= 12 and abs(typed / 10**power - true) <= width:
        return Slip("power of ten", "Check the power of ten, and the prefix of your unit.", got)
    return None
