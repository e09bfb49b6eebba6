"""Results kept for as long as the same object comes back: a plan, a route or a formula serves a whole class."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


def by_identity(limit: int, objects: int = 1) -> Callable[[Function], Function]:
    """Like `lru_cache`, but the first `objects` arguments are known by address, and so are never hashed.

    All arguments are positional. Past `limit` results, all are dropped.
    """

    def decorate(function: Function) -> Function:
        # An entry holds on to its arguments, so that no other object can take their addresses.
        kept: dict[object, tuple[object, object]] = {}

        @wraps(function)
        def remembered(*arguments: object) -> object:
            key = (*map(id, arguments[:objects]), *arguments[objects:])
            if (entry := kept.get(key)) is None:
                if len(kept) >= limit:
                    kept.clear()
                entry = kept[key] = (arguments, function(*arguments))
            return entry[1]

        return cast(Function, remembered)

    return decorate
