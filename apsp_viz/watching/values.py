"""Plain copies of a program's values, and what kind of thing a value is."""

from __future__ import annotations

import math
import numbers
import re
import sys
from collections import OrderedDict, defaultdict, deque
from collections.abc import Callable, Iterator
from decimal import Decimal
from enum import Enum
from functools import lru_cache
from itertools import pairwise
from queue import Queue
from types import SimpleNamespace
from typing import Any, NamedTuple

from apsp_viz.graphs.model import Graph

SCALARS = (int, float, str, bool, type(None))
_COMPARABLE = (list, dict, set, defaultdict, OrderedDict)  # Each of these is equal to its frozen copy.
_MAX_DEPTH = 5  # of containers within containers


class Foreign(NamedTuple):
    """A library's graph. It is read when the run has ended."""

    graph: Any


class Record(tuple[Any, ...]):
    """The copy of an object that only carries a few fields, such as an edge."""

    fields: tuple[str, ...] = ()


class Handle:
    """Stands for one of the program's objects until the run shows whether it is a vertex or a record."""

    __slots__ = ("target",)

    def __init__(self, target: object) -> None:
        self.target = target

    def __eq__(self, other: object) -> bool:
        return self.target is (other.target if type(other) is Handle else other)

    def __hash__(self) -> int:
        return id(self.target)


class _Opaque:
    def __repr__(self) -> str:
        return "…"


OPAQUE = _Opaque()


def is_number(value: object) -> bool:
    if type(value) in SCALARS:
        return type(value) in (int, float) and value == value  # NaN is not equal to itself.
    return isinstance(value, numbers.Real | Decimal)


def close(a: Any, b: Any) -> bool:
    """Tell whether two numbers are equal but for the last digits, which depend on the order in which floats are added."""
    if a == b or (type(a) is int and type(b) is int):
        return bool(a == b)
    return math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-12)


def is_foreign_graph(value: object) -> bool:
    is_networkx = any(kind.__module__.startswith("networkx.classes") for kind in type(value).__mro__)
    return isinstance(value, Graph) or (is_networkx and hasattr(value, "is_directed"))


def is_own_object(value: object) -> bool:
    """Whether it is an instance of a class that the program's author wrote, and no kind of container."""
    return type(value) not in SCALARS and _is_own_class(type(value)) and not is_foreign_graph(value)  # type: ignore[arg-type]


@lru_cache(maxsize=256)
def _is_own_class(kind: type) -> bool:
    if issubclass(kind, dict | list | tuple | set | deque | Queue | Enum | type | Handle | _Opaque):
        return False
    file = getattr(sys.modules.get(kind.__module__), "__file__", None) or ""
    is_library = kind.__module__.partition(".")[0] in sys.stdlib_module_names or "-packages" in file
    return kind is SimpleNamespace or not is_library


def may_stand_for_infinity(value: Any) -> bool:
    """Tell whether a number looks chosen to be huge: 999, 10000, 1e9 or 2**31 − 1, but not a road of 1,250 km."""
    return bool(value >= 10**6 or re.fullmatch(r"99+|[1-9]00+|100+1|32767|65535", f"{float(value):.0f}"))


def attributes(value: object) -> dict[str, Any]:
    """Return the fields that an object stores, and its class's containers. No property of the program is run."""
    slots = getattr(type(value), "__slots__", ())
    if isinstance(slots, str):
        slots = [slots]
    in_slots = {name: getattr(value, name, None) for name in slots}
    of_the_class = {
        name: getattr(value, name)
        for name, each in vars(type(value)).items()
        if type(each) in _COMPARABLE and not name.startswith("_")
    }
    return in_slots | getattr(value, "__dict__", {}) | of_the_class


def same(live: Any, copy: Any) -> bool:
    """Tell quickly whether a value still equals its copy. False may also mean that there is no quick way to tell."""
    if type(live) in SCALARS:
        return type(live) is type(copy) and bool(live == copy)
    try:
        return type(live) in _COMPARABLE and bool(copy == live)
    except Exception:  # The program's own __eq__, or an array's, may raise anything.
        return False


def freeze(value: Any, stand_in: Callable[[Any], Any], depth: int = _MAX_DEPTH) -> Any:
    """Copy a value into lists, tuples, dicts, sets and scalars. `stand_in` replaces each of the program's objects."""
    if type(value) in SCALARS or type(value) is Foreign:
        return value
    if not depth:
        return OPAQUE
    if isinstance(value, Queue):
        value = value.queue
    if isinstance(value, list | deque | tuple | range):
        items = [each if type(each) in SCALARS else freeze(each, stand_in, depth - 1) for each in value]
        return tuple(items) if isinstance(value, tuple) else items
    if isinstance(value, dict):
        keys = [key if type(key) in SCALARS else hashable(freeze(key, stand_in)) for key in value]
        return dict(zip(keys, freeze(list(dict.values(value)), stand_in, depth), strict=True))
    if isinstance(value, set | frozenset):
        return {each if type(each) in SCALARS else hashable(freeze(each, stand_in)) for each in value}
    if type(value) is Handle:
        return stand_in(value.target)
    if type(value).__module__ in ("numpy", "array") and hasattr(value, "tolist"):
        return value.tolist()
    if is_number(value):
        return value
    if isinstance(value, Enum):
        return freeze(value.value, stand_in) if isinstance(value, str) else value.name
    if is_foreign_graph(value):
        return Foreign(value)
    return stand_in(value) if is_own_object(value) else OPAQUE


def hashable(value: Any) -> Any:
    """Turn the containers in a frozen value into tuples, so that it can be a key."""
    if isinstance(value, list | tuple):
        return tuple(map(hashable, value))
    return tuple(sorted(value, key=repr)) if isinstance(value, set | dict) else value


def items_of(value: object) -> list[tuple[Any, Any]] | None:
    """Return a dict's entries, or a list's with their indices. Any other value gives None."""
    if isinstance(value, dict):
        return list(value.items())
    return list(enumerate(value)) if type(value) in (list, tuple, Record) else None  # type: ignore[arg-type]


def is_key(value: object) -> bool:
    """Whether it could name a vertex."""
    if isinstance(value, tuple):
        return not isinstance(value, Foreign) and all(map(is_key, value))
    return type(value) in (int, str)


def pairs_in(values: Any) -> Iterator[tuple[int, int]]:
    """Yield every two whole numbers that stand side by side, as a row and a column may."""
    for first, second in pairwise(values):
        if type(first) is int and type(second) is int:
            yield first, second
