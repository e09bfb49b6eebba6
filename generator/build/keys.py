"""The instructor's answer key, as a table and as a sheet, and the empty table for responses."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from psetgen.generator.build.issued import Issued, Key, Manifest, Question
from psetgen.generator.classlist.tables import shortened, write_csv
from psetgen.generator.sheets.lines import points_text
from psetgen.generator.sheets.model import Block, Section, Sheet
from psetgen.generator.sheets.text import cell, option_letter, option_texts
from psetgen.generator.spec.model import Problem
from psetgen.generator.spec.prose import Paragraph, Span, Spans, Table
from psetgen.notation.formulas import read_formula
from psetgen.notation.numbers import digits
from psetgen.notation.tree import Name, Relation
from psetgen.notation.typeset import Typesetter

_CSV_FIGURES = 6
_SHEET_FIGURES = 4
# A table is never broken across pages, so each is kept to half a page.
_ROWS = 15
_COLUMNS = 4


@dataclass(frozen=True)
class _Row:
    id: str
    position: int
    question: Question


def key_csv(manifest: Manifest) -> bytes:
    rows = (
        (sheet.id, key.label, *_written(manifest.problems[question.problem], question, key), f"{key.points:g}")
        for sheet in manifest.sheets
        for question in sheet.questions
        for key in question.keys
    )
    return write_csv([("id", "answer", "value", "unit", "points"), *rows])


def responses_csv(manifest: Manifest) -> bytes:
    labels = manifest.labels
    return write_csv([("id", "name", *labels), *((s.id, s.name, *[""] * len(labels)) for s in manifest.sheets)])


def _written(problem: Problem, question: Question, key: Key) -> tuple[str, str]:
    """Value and unit, written so as to earn full marks under the part's own rules."""
    part = problem.part(key.letter)
    if key.option is not None:
        return option_texts(problem, part, question.data)[key.option], ""
    if key.value is None:
        return key.formula or "", ""
    unit, rules = problem.units[key.name], part.rules
    tolerance, value = rules.tolerance_for(unit), unit.from_si(key.value)
    for figures in [rules.figures[1]] if rules.figures else range(_CSV_FIGURES, 13):
        number = digits(value, figures)
        if tolerance.accepts(key.value, unit.to_si(float(number)), unit):
            break
    # Trailing zeros before the point would hide how many figures are meant.
    plain = -5 < number.adjusted() < figures and not (rules.figures and re.fullmatch(r"-?\d+0", f"{number:f}"))
    text = f"{number:f}" if plain else f"{number:e}"
    return text.replace(".", ",") if rules.decimal_comma else text, unit.text


def key_sheet(manifest: Manifest, sheets: Sequence[Issued]) -> Sheet:
    """A section for each problem, with a row for each of `sheets` that has it."""
    sections = []
    for number, (name, problem) in enumerate(manifest.problems.items(), 1):
        rows = [
            _Row(sheet.id, position, question)
            for sheet in sheets
            for position, question in enumerate(sheet.questions, 1)
            if question.problem == name
        ]
        if rows:
            blocks = tuple(_blocks(problem, rows, moved=any(row.position != number for row in rows)))
            sections.append(Section(number, problem.name, problem.title, points_text(problem.points), blocks))
    cover = manifest.cover
    return Sheet(
        True, cover.title, cover.course, cover.date, cover.paper, "", "", "", (), tuple(sections), tag="Answer key"
    )


def _blocks(problem: Problem, rows: Sequence[_Row], *, moved: bool) -> Iterator[Block]:
    """With `moved`, the problem's number differs from sheet to sheet. A formula that is everyone's has no column."""
    setter, columns = Typesetter(problem.latex), []
    for index, key in enumerate(rows[0].question.keys):
        formulas = [*dict.fromkeys(filter(None, (row.question.keys[index].formula for row in rows)))]
        for number, formula in enumerate(formulas, 1):
            lead = f"({key.letter}) " + (f"Formula {number}: " if len(formulas) > 1 else "")
            math = setter.relation(Relation(Name(key.name), "=", read_formula(formula)))
            yield Paragraph((Span("text", lead), Span("math", math)))
        if len(formulas) != 1:
            cells = (_cell(problem, row.question, row.question.keys[index], formulas) for row in rows)
            columns.append([_heading(problem, key), *cells])
    margin = [[_text("ID"), *(_text(row.id) for row in rows)]]
    margin += [[_text("Set as no."), *(_text(str(row.position)) for row in rows)]] if moved else []
    for start in range(0, len(columns), _COLUMNS):
        heading, *body = zip(*margin, *columns[start : start + _COLUMNS], strict=True)
        yield from (Table((heading, *body[top : top + _ROWS])) for top in range(0, len(body), _ROWS))


def _text(text: str) -> Spans:
    return (Span("text", text),)


def _heading(problem: Problem, key: Key) -> Spans:
    if key.option is not None:
        return _text(f"({key.letter})")
    unit = problem.units[key.name].latex if key.value is not None else ""
    symbol = Typesetter(problem.latex).name(key.name)
    return (Span("text", f"({key.letter}) "), Span("math", symbol + (rf"\ [{unit}]" if unit else "")))


def _cell(problem: Problem, question: Question, key: Key, formulas: list[str]) -> Spans:
    part = problem.part(key.letter)
    if key.option is not None:
        return _text(
            f"{option_letter(key.option)}. {shortened(option_texts(problem, part, question.data)[key.option], 24)}"
        )
    if key.value is None:
        return _text(f"formula {formulas.index(key.formula or '') + 1}")
    figures = part.rules.figures[1] if part.rules.figures else _SHEET_FIGURES
    return cell(digits(problem.units[key.name].from_si(key.value), figures))
