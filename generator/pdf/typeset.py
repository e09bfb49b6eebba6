"""A batch of sheets turned into .tex files and PDFs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from psetgen.generator.pdf.diagnosis import diagnosed
from psetgen.generator.pdf.dialects import LATEX, TYPST
from psetgen.generator.pdf.runs import Run, document, run
from psetgen.generator.pdf.writer import Writer
from psetgen.generator.sheets.model import Sheet


@dataclass(frozen=True)
class Typeset:
    """`assets` belong beside the .tex files, by relative path. `seconds` were spent inside the typesetter."""

    tex: tuple[str, ...]
    pdfs: tuple[bytes, ...]
    assets: dict[str, bytes]
    warnings: tuple[str, ...]
    seconds: float


def typeset(sheets: Sequence[Sheet], engine: str, templates: Path | None = None) -> Typeset:
    """`engine` comes from `choose_engine`. The same sheets, batched the same way, give the same bytes."""
    latex = Writer(LATEX, templates)
    preambles = {paper: latex.preamble(paper) for paper in {sheet.paper for sheet in sheets}}
    bodies, warnings = [], []
    for sheet in sheets:
        bodies.append(latex.body(sheet))
        if latex.missing:
            warnings.append(_missing(sheet, "".join(latex.missing)))
            latex.missing.clear()
    folder = (TYPST if engine == "builtin" else LATEX).folder
    if templates and not (templates / folder).is_dir():
        warnings.append(f"{templates} has no {folder} folder, so --engine {engine} uses the standard layout.")
    runs: list[Run] = []
    if engine == "builtin":
        typst = Writer(TYPST, templates)
        runs += _runs(engine, typst, sheets, [typst.body(sheet) for sheet in sheets])
    elif engine != "none":
        runs += _runs(engine, latex, sheets, bodies)
    return Typeset(
        tuple(document(preambles[sheet.paper], body) for sheet, body in zip(sheets, bodies, strict=True)),
        tuple(pdf for done in runs for pdf in done.pdfs),
        latex.assets,
        tuple(dict.fromkeys(warnings)),
        sum(done.seconds for done in runs),
    )


def _runs(engine: str, writer: Writer, sheets: Sequence[Sheet], bodies: Sequence[str]) -> Iterator[Run]:
    def fails(sheet: Sheet) -> bool:
        alone = Writer(writer.dialect, writer.templates)
        body = alone.body(sheet)
        return bool(run(engine, alone.preamble(sheet.paper), [body], alone.assets, trial=True).fault)

    for paper, group in groupby(zip(sheets, bodies, strict=True), key=lambda pair: pair[0].paper):
        batch = list(group)
        done = run(engine, writer.preamble(paper), [body for _, body in batch], writer.assets)
        if done.fault:
            raise diagnosed([sheet for sheet, _ in batch[done.finished :]], engine, done.fault, fails)
        yield done


def _missing(sheet: Sheet, characters: str) -> str:
    codes = ", ".join(f"U+{ord(char):04X}" for char in characters)
    return (
        f"no font on this machine can show {codes}, so the sheet for '{sheet.id}' has ? instead. "
        "Install a font for that script, such as one of the Noto family."
    )
