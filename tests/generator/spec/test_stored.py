"""A stored formula reads back exactly, and a damaged one not at all."""

import pytest
from pydantic import TypeAdapter, ValidationError

from psetgen.generator.spec.stored import Condition
from psetgen.notation.errors import NotationError
from psetgen.notation.formulas import read_relations

STORED = TypeAdapter(Condition)


def test_a_stored_relation_is_the_one_written():
    stored = ["<=", ["max", "a", ["-", "b"]], ["#", "2", "m"]]
    assert (STORED.validate_python(stored),) == read_relations("max(a, -b) <= 2 [m]")


@pytest.mark.parametrize(
    "stored", [["~", "a", "b"], "=ab", ["=", "a", ["sqr", "b"]], ["=", "a", ["sqrt"]], ["=", "a", ["+"]]]
)
def test_a_damaged_relation_is_refused(stored):
    with pytest.raises((ValidationError, NotationError)):
        STORED.validate_python(stored)
