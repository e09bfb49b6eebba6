"""The manifest of a build: writing it, reading it, and getting back from it to what was issued."""

import json
from dataclasses import fields
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from psetgen.generator.build.issued import Issued, Key, Manifest, Question
from psetgen.generator.build.staging import unfinished
from psetgen.generator.classlist.roster import Student
from psetgen.generator.derive.cache import plan_for
from psetgen.generator.derive.plan import Plan
from psetgen.generator.errors import InputError
from psetgen.generator.solve.variant import Variant, solve
from psetgen.generator.spec.model import Problem
from psetgen.notation.errors import PsetgenError
from psetgen.notation.memo import by_identity
from psetgen.notation.write import formula_text

FORMAT = 1
MANIFEST = "manifest.json"


@cache
def _adapter() -> TypeAdapter[Manifest]:
    return TypeAdapter(Manifest)


def manifest_bytes(manifest: Manifest) -> bytes:
    stored = _adapter().dump_python(manifest, mode="json")
    for key, problem in stored["problems"].items():
        problem["name"] = key
        _relocate(problem, key, problem["place"]["file"])
    return json.dumps(stored, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"


def _relocate(stored: Any, key: str, own_file: str) -> None:
    """Places are named by problem, so that a manifest says nothing of the machine that built it."""
    if isinstance(stored, dict):
        if stored.keys() == {"file", "line"} and not isinstance(stored["line"], str | list | dict):
            stored["file"] = f"{key}.yaml" if stored["file"] == own_file else Path(stored["file"]).name
        stored = list(stored.values())
    for child in stored if isinstance(stored, list) else ():
        _relocate(child, key, own_file)


def read_manifest(folder: Path) -> Manifest:
    path = folder if folder.name == MANIFEST and folder.is_file() else folder / MANIFEST
    if unfinished(path.parent, "build"):
        raise InputError("a build was cut off while replacing these files. Run `psetgen build` again.", folder)
    if not path.is_file():
        raise InputError(f"there is no {MANIFEST} here. Give the folder that `psetgen build` wrote.", folder)
    try:
        stored = json.loads(path.read_bytes())
        if (version := stored["format"]) > FORMAT:
            message = f"this manifest has format {version}, and this psetgen reads up to {FORMAT}. Upgrade psetgen."
        else:
            return _whole(_adapter().validate_python(stored))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError, PsetgenError):
        message = "this is damaged, or is not a psetgen manifest. Restore it, or build again into a new folder."
    raise InputError(message, path)


def _whole(manifest: Manifest) -> Manifest:
    for question in (question for sheet in manifest.sheets for question in sheet.questions):
        if question.data.keys() != manifest.problems[question.problem].given.keys():
            raise ValueError("the data are not the problem's")
    return manifest


@by_identity(500)
def plan_of(problem: Problem) -> Plan:
    """`plan_for`, once a process."""
    return plan_for(problem)


def variant_for_marking(problem: Problem, question: Question) -> Variant:
    """The values along the way to the issued keys. It lacks the discarded roots that a solution tells of."""
    stated: dict[str, dict[str, float]] = {}
    for key in question.keys:
        if key.value is not None:
            stated.setdefault(key.letter, {})[key.name] = key.value
    return solve(plan_of(problem), question.data, stated)


def variant_of(manifest: Manifest, question: Question) -> Variant:
    return solve(plan_of(manifest.problems[question.problem]), question.data)


def student_of(issued: Issued) -> Student:
    return Student(**{field.name: getattr(issued, field.name) for field in fields(Student)})


def question_of(problem_key: str, variant: Variant, number: int) -> Question:
    """`number` is the problem's position on the sheet, from 1."""
    keys = tuple(
        Key(
            f"{number}{answer.label}",
            answer.part.letter,
            answer.name,
            answer.points,
            None if answer.value is None else float(answer.value),
            formula_text(answer.derivation.result) if answer.derivation else None,
            answer.option,
        )
        for answer in variant.answers
    )
    return Question(problem_key, dict(variant.data), keys)
