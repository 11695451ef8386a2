"""Turns a program's objects into plain values: a vertex into its name, and an edge into a record of its fields.

The fields of all vertices of a class become tables by name, such as `Town.km`, so nothing else knows of objects.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from apsp_viz.watching.trace import Trace, Variable
from apsp_viz.watching.values import (
    OPAQUE,
    Handle,
    Record,
    attributes,
    freeze,
    hashable,
    is_key,
    is_number,
    is_own_object,
)

# The fields that may name a vertex: those that surely do, and those that do if it has no coordinates.
_SURE_NAMES = ("name", "label", "id", "key")
_OTHER_NAMES = (
    "index",
    "idx",
    "number",
    "num",
    "position",
    "pos",
    "coords",
    "state",
    "vertex",
    "node",
    "value",
    "val",
    "data",
)
_COORDINATES = (("row", "col"), ("row", "column"), ("r", "c"), ("x", "y"), ("i", "j"))
_NO_WEIGHTS = ("x", "y", "lat", "lon", "h", "heuristic")  # numbers that a vertex may have
_FIELD_PREFIX = re.compile(r"^_\w*__|^_|^(node|vertex)_?(?=\w)")  # as in _Town__name, _name and node_id
_MAX_FIELDS = 8


class Objects:
    """Which classes are vertices, and what their objects are called."""

    def __init__(self) -> None:
        self.naming: dict[type, tuple[str, ...]] = {}  # by class of vertices: the fields that name one
        self.numbers: dict[int, str] = {}  # by id: a name for a vertex that has none

    def plain(self, value: object) -> Any:
        """Copy a value, with a name for each vertex in it and a Record for each other object."""
        return freeze(value, self._stand_in)

    def name_of(self, vertex: object) -> Any:
        fields = attributes(vertex)
        parts = [hashable(self.plain(fields.get(name))) for name in self.naming[type(vertex)]]
        if not parts:
            return self.numbers.setdefault(id(vertex), f"#{len(self.numbers) + 1}")
        return parts[0] if len(parts) == 1 else tuple(parts)

    def _stand_in(self, target: object, is_inner: bool = False) -> Any:
        if type(target) in self.naming:
            return self.name_of(target)
        fields = attributes(target)
        if len(fields) > _MAX_FIELDS:
            return OPAQUE

        def inner(each: object) -> Any:
            # Records are followed only two deep, as a chain of them may be long.
            return OPAQUE if is_inner and type(each) not in self.naming else self._stand_in(each, True)

        record = Record(freeze(each, inner) for each in fields.values())
        record.fields = tuple(fields)
        return record


def resolve(trace: Trace, seen: Iterable[object], objects: Objects) -> None:
    """Replace the handles throughout the trace. `seen` are the objects that they stand for."""
    by_class = defaultdict(list)
    for each in seen:
        by_class[type(each)].append(each)
    if not by_class:
        return
    contained, keys = _classes_in_containers(trace)
    # Vertices and edges come in numbers, and are kept in something. A graph or a heap stands alone.
    candidates = [kind for kind, members in by_class.items() if len(members) > 1 and kind in contained]
    for kind in candidates:
        members = by_class[kind]
        if kind not in objects.naming and _are_vertices(members, _fields_of(kind, trace), kind in keys):
            objects.naming[kind] = _naming(members[0])
    for variable in trace.variables:
        variable.values = [objects.plain(value) for value in variable.values]
    for call in trace.calls:
        call.returned, call.arguments = objects.plain(call.returned), objects.plain(call.arguments)
    for kind, naming in objects.naming.items():
        fields = _fields_of(kind, trace)
        if naming:  # Objects without names may be graphs or heaps, whose own fields matter.
            trace.variables = [each for each in trace.variables if type(each.owner) is not kind]
        trace.variables += _by_vertex(kind, fields, objects)
    # The fields of a record are in its copy, so they need no variables of their own.
    records = {kind for kind in candidates if kind not in objects.naming}
    trace.variables = [each for each in trace.variables if type(each.owner) not in records]


def _fields_of(kind: type, trace: Trace) -> list[Variable]:
    return [each for each in trace.variables if type(each.owner) is kind]


def _classes_in_containers(trace: Trace) -> tuple[set[type], set[type]]:
    """Return the classes whose objects are kept in a container or a field, and those that are keys of a dict."""
    contained: set[type] = set()
    keys: set[type] = set()
    for variable in trace.variables:
        # A queue is empty in the end, so the value from halfway through is looked at too.
        halfway, last = variable.values[len(variable.values) // 2], variable.values[-1]
        for value in (halfway, last):
            if variable.owner is not None or type(value) is not Handle:
                contained.update(type(handle.target) for handle in _handles_in(value))
        if isinstance(last, dict):
            keys.update(type(key.target) for key in last if type(key) is Handle)
    return contained, keys


def _handles_in(value: Any) -> Iterator[Handle]:
    if type(value) is Handle:
        yield value
    elif isinstance(value, dict):
        yield from _handles_in([*value, *value.values()])
    elif isinstance(value, list | tuple | set):
        for each in value:
            yield from _handles_in(each)


def _naming(vertex: object) -> tuple[str, ...]:
    """Return the fields that name this vertex. Failing a known one, its first text or its first field does."""
    fields = {name: value for name, value in attributes(vertex).items() if is_key(freeze(value, Handle))}
    by_word = {_FIELD_PREFIX.sub("", name).lower(): name for name in fields}
    known = [*((word,) for word in _SURE_NAMES), *_COORDINATES, *((word,) for word in _OTHER_NAMES)]
    for words in known:
        if all(word in by_word for word in words):
            return tuple(by_word[word] for word in words)
    for name, value in fields.items():
        if type(value) is str:
            return (name,)
    first = next(iter(attributes(vertex)), "")
    return (first,) if first in fields else ()


def _are_vertices(members: list[object], fields: list[Variable], are_keys: bool) -> bool:
    """Tell vertices from edges. A vertex holds its neighbours, or is written to, or has nothing like a weight."""
    naming = _naming(members[0])
    others = {name: value for name, value in attributes(members[0]).items() if name not in naming}
    if any(isinstance(value, list | dict | set) for value in others.values()):
        return True
    if any(len(each.values) > 1 for each in fields):
        names = {repr([attributes(each).get(name) for name in naming]) for each in members}
        return are_keys or len(names) == len(members)
    is_surely_named = set(naming) <= {*_SURE_NAMES, *(name for pair in _COORDINATES for name in pair)}
    has_weight = any(
        is_number(value) or is_own_object(value) for name, value in others.items() if name not in _NO_WEIGHTS
    )
    return bool(naming) and (not others or (is_surely_named and not has_weight))


def _by_vertex(kind: type, fields: list[Variable], objects: Objects) -> Iterator[Variable]:
    """Merge each field of all vertices into one variable, whose values are tables by the vertices' names."""
    writes: dict[str, list[tuple[int, Any, Any, int]]] = defaultdict(list)
    for each in fields:
        name = objects.name_of(each.owner)
        writes[each.bare_name] += [
            (*write, name, id(each.owner)) for write in zip(each.times, each.values, strict=True)
        ]
    for field, history in writes.items():
        merged = Variable(f"{kind.__name__}.{field}", None, of_vertices=kind)
        table: dict[Any, Any] = {}
        owners: dict[Any, int] = {}
        for time, value, name, owner in sorted(history, key=lambda write: write[0]):
            if owners.setdefault(name, owner) != owner:  # A second graph uses the same names.
                table, owners = {}, {name: owner}
            table = table | {name: value}
            merged.times.append(time)
            merged.values.append(table)
        if field not in objects.naming[kind]:
            yield merged
