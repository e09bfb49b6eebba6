"""Results kept by an object's address."""

from psetgen.notation.memo import by_identity


def test_an_object_that_comes_back_is_not_worked_on_again():
    calls = []
    total = by_identity(10)(lambda items, start: calls.append(items) or sum(items, start))
    items = [1, 2]
    assert [total(items, 0), total(items, 0), total(items, 5), total([1, 2], 0)] == [3, 3, 8, 3]
    assert len(calls) == 3


def test_a_new_object_at_an_old_address_never_gets_the_old_result():
    first = by_identity(7)(lambda items: items[0])
    assert [first([number]) for number in range(100)] == list(range(100))
