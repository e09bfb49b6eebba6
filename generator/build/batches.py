"""The jobs that a worker does, each for one batch of students."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from psetgen.generator.build.dealing import Deck, deal, link
from psetgen.generator.build.issued import Issued, Manifest
from psetgen.generator.build.keys import key_sheet
from psetgen.generator.build.staging import Stage
from psetgen.generator.build.workers import split
from psetgen.generator.classlist.roster import Student
from psetgen.generator.derive.plan import Plan
from psetgen.generator.pdf.pages import joined
from psetgen.generator.pdf.typeset import typeset
from psetgen.generator.sheets.compose import handout, solution
from psetgen.generator.solve.variant import solve

Item = TypeVar("Item")
#: The time to typeset a student's row of the key, over the time for their two sheets.
_KEY_COST = 0.05


@dataclass(frozen=True)
class Press:
    """What every batch shares. The sheets come with each job, so `manifest` is without them.

    `absent` are the ids to leave out of print.pdf.
    """

    manifest: Manifest
    plans: dict[str, Plan]
    engine: str
    templates: Path | None
    stage: Stage
    absent: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Printed:
    """`seconds` were spent in the typesetter. `handouts` is a part of print.pdf, and `key` of key.pdf."""

    warnings: tuple[str, ...]
    seconds: float
    handouts: bytes = b""
    key: bytes = b""


def batches(items: Sequence[Item]) -> list[Sequence[Item]]:
    """The size rests on the class alone: the bytes of a PDF may depend on its batch, and must not on `--jobs`."""
    return split(items, max(15, min(50, -(-len(items) // 8))))


def print_batches(sheets: Sequence[Issued], engine: str, hands: int) -> list[Sequence[Issued]]:
    """Typst writes each PDF by itself, so its batches can follow the cores: two for each of `hands`.

    Every run starts by loading fonts and laying out what all sheets share. The last batch is a short one, which evens
    out the time that the key took.
    """
    if engine != "builtin":
        return batches(sheets)
    return split(sheets, max(15, min(80, math.ceil(len(sheets) * (1 + _KEY_COST) / (2 * hands)))))


def deal_batch(students: Sequence[Student], deck: Deck) -> list[Issued]:
    return [deal(deck, student) for student in students]


def print_batch(issued: Sequence[Issued], press: Press) -> Printed:
    cover = press.manifest.cover
    sheets, names = [], []
    for one in issued:
        variants = [solve(press.plans[question.problem], question.data) for question in one.questions]
        sheets.append(handout(cover, variants, one.id, one.name, link(cover, one)))
        sheets.append(solution(cover, variants, one.id, one.name))
        names += [f"handouts/{one.stem}", f"solutions/{one.stem}"]
    result = typeset(sheets, press.engine, press.templates)
    for name, tex in zip(names, result.tex, strict=True):
        press.stage.write(f"{name}.tex", tex.encode())
    for name, pdf in zip(names, result.pdfs, strict=press.engine != "none"):
        press.stage.write(f"{name}.pdf", pdf)
    # A solution's chart shows the answer, so each folder gets only the figures that its own sheets name.
    for folder, texts in (("handouts", result.tex[::2]), ("solutions", result.tex[1::2])):
        text = "".join(texts)
        for asset, content in result.assets.items():
            if Path(asset).stem in text:
                press.stage.write(f"{folder}/{asset}", content)
    wanted = [pdf for one, pdf in zip(issued, result.pdfs[::2], strict=False) if one.id not in press.absent]
    return Printed(result.warnings, result.seconds, joined(wanted, fresh_leaf=True) if wanted else b"")


def print_key(issued: Sequence[Issued], press: Press) -> Printed:
    result = typeset([key_sheet(press.manifest, issued)], press.engine, press.templates)
    return Printed(result.warnings, result.seconds, key=result.pdfs[0])
