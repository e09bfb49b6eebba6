"""A solved variant worked again as a student might: rounded, with a slip, or from a wrong earlier answer."""

import math
from collections.abc import Callable, Iterable, Sequence

from psetgen.generator.derive.plan import Explicit, Implicit, Step
from psetgen.generator.solve.numeric import chain_of, newton, residuals_of, roots_of, satisfied
from psetgen.generator.spec.model import Problem
from psetgen.notation.evaluate import Values, evaluate
from psetgen.notation.memo import by_identity


def rework(
    problem: Problem,
    steps: Sequence[Step],
    known: Values,
    truth: Values,
    settle: Callable[[str, float], float] | None = None,
) -> dict[str, float]:
    """Values from `known`, taking at each step the root most like the true one. NaN where there is none.

    `settle` is applied to each result before it is used again.
    """
    values = dict(known)
    for step in steps:
        found: Iterable[tuple[str, float]]
        if isinstance(step, Explicit):
            found = ((step.name, _explicit(step, values, truth)),)
        else:
            found = _implicit(problem, step, values, truth).items()
        for name, value in found:
            values[name] = settle(name, value) if settle and not math.isnan(value) else value
    return values


def _unlike(value: float, true: float) -> tuple[bool, bool, float]:
    return math.isnan(value), (value < 0) != (true < 0), abs(value - true)


def _explicit(step: Explicit, values: Values, truth: Values) -> float:
    if len(step.roots) == 1:
        return evaluate(step.roots[0].formula, values)
    if all(name in truth for name in (step.name, *step.inputs)):
        for root in step.roots:  # stay on the branch that the key took
            if math.isclose(evaluate(root.formula, truth), truth[step.name], rel_tol=1e-7):
                return evaluate(root.formula, values)
    true = truth.get(step.name, 1.0)
    return min((evaluate(root.formula, values) for root in step.roots), key=lambda value: _unlike(value, true))


def _implicit(problem: Problem, step: Implicit, known: Values, truth: Values) -> Values:
    inputs = tuple(known[name] for name in step.inputs)
    if any(map(math.isnan, inputs)):
        return dict.fromkeys(step.names, math.nan)
    return _nearest_root(problem, step, inputs, tuple(map(truth.get, (*step.names, *step.inputs))))


@by_identity(20_000, objects=2)
def _nearest_root(
    problem: Problem, step: Implicit, inputs: tuple[float, ...], true: tuple[float | None, ...]
) -> Values:
    """Kept, because each of a student's later answers passes through the same step with the same slips."""
    known = dict(zip(step.inputs, inputs, strict=True))
    truth = {name: value for name, value in zip((*step.names, *step.inputs), true, strict=True) if value is not None}
    if len(truth) == len(true):
        values = dict(known)
        residuals = residuals_of(step.tears, chain_of(step, truth), [s.relation for s in step.closing], values)
        root = newton(residuals, [truth[name] for name in step.tears])
        if root and not math.isnan(residuals(root)[0]) and all(satisfied(check, values) for check in step.checks):
            return {name: values[name] for name in step.names}
    first = step.names[0]
    return min(
        roots_of(step, known, problem.units, problem.guesses),
        key=lambda solution: _unlike(solution[first], truth.get(first, 1.0)),
        default=dict.fromkeys(step.names, math.nan),
    )
