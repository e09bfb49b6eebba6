"""A block of equations turned into steps: closed forms where they are short, else a numerical search."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import combinations

from psetgen.generator.derive.blocks import Block, structure
from psetgen.generator.derive.isolate import Isolated, isolate, joined, rearrangements
from psetgen.generator.derive.plan import Explicit, Implicit, Root, Source, Step
from psetgen.generator.derive.provisos import as_checks
from psetgen.notation.algebra import tidy
from psetgen.notation.tree import Call, Expr, Name, Power, Product, Ratio, Relation

#: The largest block, and the longest formula in nodes, for which elimination is worth a reader's while.
MAX_ELIMINATED = 8
MAX_FORMULA = 70

Simplify = Callable[[Expr], Expr]


def steps_for(blocks: Iterable[Block], simplify: Simplify | None, longest: int = MAX_FORMULA) -> list[Step]:
    """Without `simplify`, coupled equations are left to the numerical search."""
    return [step for block in blocks for step in _steps(block, simplify, longest)]


def sturdy_steps(blocks: Iterable[Block]) -> list[Step]:
    """With no elimination and no quadratic formula, each of which divides by something that may be zero."""
    return [
        _implicit(block) if isinstance(step, Explicit) and step.quadratic else step
        for block in blocks
        for step in _steps(block, None, MAX_FORMULA)
    ]


def _steps(block: Block, simplify: Simplify | None, longest: int) -> list[Step]:
    if len(block.unknowns) == 1:
        return [_explicit(block.sources[0], block.unknowns[0]) or _implicit(block)]
    if simplify and len(block.unknowns) <= MAX_ELIMINATED and (steps := _eliminated(block, simplify, longest)):
        return steps
    return [_implicit(block)]


def _explicit(source: Source, name: str) -> Explicit | None:
    found = isolate(source.relation, name)
    if found is None:
        return None
    sides, formulas = (source.relation.left, source.relation.right), [root.formula for root in found.roots]
    as_written = Name(name) in sides and formulas[0] in sides
    checks = () if as_written else (source.relation, *as_checks(found.provisos, sides, formulas))
    return Explicit(name, found.roots, (source,), checks, found.quadratic)


def _eliminated(block: Block, simplify: Simplify, longest: int) -> list[Step] | None:
    """One unknown in closed form by substitution, then the others from it."""
    options = [
        (found, name, last)
        for name in block.unknowns
        for last in block.sources
        if (found := _substituted(block, name, last, longest))
    ]
    options.sort(key=lambda option: (option[0].size, len(option[0].roots)))
    for found, name, last in options[:3]:
        roots = tuple(dict.fromkeys(Root(simplify(root.formula), root.spare) for root in found.roots))
        known = {n for source in block.sources for n in source.relation.names} - set(block.unknowns) | {name}
        rest = structure([source for source in block.sources if source is not last], known)
        if roots[0].formula.size > longest or rest.free:
            continue
        *steps, final = steps_for(rest.blocks, simplify, longest)
        if isinstance(final, Explicit):
            checks = as_checks(found.provisos, (), [root.formula for root in roots])
            first = Explicit(name, roots, block.sources, checks, found.quadratic)
            return [first, *steps, replace(final, checks=(*final.checks, last.relation))]
    return None


def _substituted(block: Block, keep: str, last: Source, longest: int) -> Isolated | None:
    """Put the other equations into `last`, and solve it for `keep`."""
    others = [source.relation for source in block.sources if source is not last]
    branches = [(others, last.relation)]
    left = [name for name in block.unknowns if name != keep]
    while left:
        ways = [
            (len(found.roots), sum(n in left for n in relation.names), found.size, index, name)
            for index, relation in enumerate(branches[0][0])
            for name in left
            if name in relation.names and (found := isolate(relation, name))
        ]
        if not ways or min(ways)[2] > 2 * longest:
            return None
        *_, index, name = min(ways)
        left.remove(name)
        grown = []
        for relations, closing in branches:
            found = isolate(relations[index], name) if name in relations[index].names else None
            if found is None or any(root.spare for root in found.roots):
                return None
            for root in found.roots:
                rest = [_put(relation, name, root.formula) for relation in relations[:index] + relations[index + 1 :]]
                grown.append((rest, _put(closing, name, root.formula)))
        branches = grown
        if len(branches) > 4:
            return None
    results = [isolate(closing, keep) if keep in closing.names else None for _, closing in branches]
    solved = [result for result in results if result]
    if len(solved) < len(results):
        return None
    every = joined(solved)
    roots = tuple(dict.fromkeys(every.roots))
    quadratic = solved[0].quadratic if roots == solved[0].roots else None
    return Isolated(roots, quadratic, every.provisos) if len(roots) <= 4 else None


def _put(relation: Relation, name: str, formula: Expr) -> Relation:
    return relation.map(lambda side: tidy(side.substitute({name: formula}), True) if name in side.names else side)


def _implicit(block: Block) -> Implicit:
    linear = all(_is_linear(s.relation.left, block) and _is_linear(s.relation.right, block) for s in block.sources)
    torn = min(_with_one_tear(block), key=_awkwardness, default=None) or _with_more_tears(block)
    return replace(torn, linear=linear)


def _is_linear(expr: Expr, block: Block) -> bool:
    holders = [child for child in expr.children if not set(block.unknowns).isdisjoint(child.names)]
    if not holders:
        return True
    if isinstance(expr, Power | Call) or (isinstance(expr, Ratio) and expr.bottom in holders):
        return False
    return not (isinstance(expr, Product) and holders[1:]) and all(_is_linear(child, block) for child in holders)


def _chain(block: Block, tears: tuple[str, ...], sources: list[Source], most_roots: int) -> list[Explicit]:
    """The unknowns that follow one by one from the tears."""
    left, sources, chain = [name for name in block.unknowns if name not in tears], list(sources), []
    while links := [
        link
        for source in sources
        if len(names := [name for name in source.relation.names if name in left]) == 1
        and (link := _explicit(source, names[0]))
        and len(link.roots) <= most_roots
    ]:
        link = min(links, key=lambda link: len(link.roots))
        chain.append(link)
        left.remove(link.name)
        sources.remove(link.sources[0])
    return chain


def _with_one_tear(block: Block) -> Iterator[Implicit]:
    if len(block.unknowns) > 2 * MAX_ELIMINATED:
        return
    for tear in block.unknowns:
        for last in block.sources:
            chain = _chain(block, (tear,), [source for source in block.sources if source is not last], 2)
            if len(chain) + 1 == len(block.unknowns) and sum(len(link.roots) - 1 for link in chain) <= 3:
                updates = rearrangements(last.relation, tear)
                yield Implicit((tear,), tuple(chain), (last,), block.sources, tuple(updates))


def _awkwardness(step: Implicit) -> tuple[bool, int, int]:
    """A textbook iterates on the equation that is implicit in itself, with few ± on the way."""
    closing, tear = step.closing[0].relation, step.tears[0]
    natural = tear in closing.names and isolate(closing, tear) is None
    size = sum(link.roots[0].formula.size for link in step.chain)
    return not natural, sum(len(link.roots) for link in step.chain), size


def _with_more_tears(block: Block) -> Implicit:
    """Tear at whichever unknown lets the most others follow, until all do."""
    sources = list(block.sources)
    tears: tuple[str, ...] = ()
    chain: list[Explicit] = []
    while left := [name for name in block.unknowns if name not in (*tears, *(link.name for link in chain))]:
        width = 2 if not tears and 2 < len(left) <= 2 * MAX_ELIMINATED else 1
        trials = [(*tears, *more) for more in combinations(left, width)]
        tears, chain = max(((t, _chain(block, t, sources, 1)) for t in trials), key=lambda pair: len(pair[1]))
    closing = tuple(source for source in sources if all(link.sources[0] is not source for link in chain))
    return Implicit(tears, tuple(chain), closing, block.sources)
