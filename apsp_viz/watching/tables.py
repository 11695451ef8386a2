"""A container as a table from keys to single values, and such a table's history during one search."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, product
from typing import Any, Literal, NamedTuple

from apsp_viz.watching.trace import Variable
from apsp_viz.watching.values import Record, hashable, is_key, is_number, items_of, may_stand_for_infinity

_MAX_FIELDS = 6  # of a record
_SETUP_STEPS = 20  # The last few changes before a search tell which line gave an entry its first value.


class Column(NamedTuple):
    """How entries are read: as they stand, by row and column, or as one field of each record (−1 for the last)."""

    shape: Literal["flat", "nested", "field"] = "flat"
    field: Any = None

    def read(self, container: Any) -> dict[Any, Any]:
        entries = items_of(container) or []
        if self.shape == "flat":
            return dict(entries)
        if self.shape == "nested":
            return {(i, j): each for i, row in entries for j, each in items_of(row) or ()}
        if self.field == -1:
            return {key: row[-1] if type(row) is list and row else None for key, row in entries}
        return {key: dict(items_of(row) or ()).get(self.field) for key, row in entries}

    def entry(self, name: str, key: Any) -> str:
        """Spell an entry as the program would."""
        if self.shape == "nested":
            return f"{name}[{key[0]}][{key[1]}]"
        return f"{name}[{key}]" + (f"[{self.field!r}]" if self.shape == "field" else "")


def columns_of(container: Any) -> Iterator[Column]:
    """Yield each way in which the container could be read as a table."""
    entries = items_of(container)
    if not entries:
        return
    first_key, first_row = entries[0]
    if not is_key(first_key):
        return
    yield Column()
    fields = max((items_of(row) or [] for _, row in entries), key=len)
    if not fields:
        return
    yield Column("nested")
    # A matrix may have an unused column 0. Its columns are not the fields of records.
    is_square = len(fields) > 2 and len(fields) in (len(entries), len(entries) + 1)
    is_matrix = type(first_row) is not Record and is_square and all(is_number(each) for _, each in fields)
    if len(fields) <= _MAX_FIELDS and not is_matrix:
        rows = [dict(items_of(row) or ()) for _, row in entries if row is not None]
        yield from (Column("field", name) for name, _ in fields if all(name in row for row in rows))


def numeric_columns(container: Any) -> Iterator[Column]:
    """Yield the columns that hold numbers, and at most one other value (None or a word) for "not reached"."""
    for column in columns_of(container):
        others = {hashable(each) for each in column.read(container).values() if not is_number(each)}
        if len(others) < 2 and all(each is None or type(each) is str for each in others):
            yield column


def is_sentinel(value: Any) -> bool:
    """Whether a table could be filled with this to say "not reached"."""
    return value is None or (is_number(value) and (value == -1 or may_stand_for_infinity(value)))


class Write(NamedTuple):
    time: int
    key: Any
    value: Any


@dataclass(eq=False)
class Table:
    """The writes to one table, before and during a search. An entry that is deleted keeps its last value."""

    variable: Variable
    column: Column
    setup: list[Write]  # the entries as the search's loop began, each with the time at which it was written
    progress: list[Write]
    spell: Callable[[Any], str]  # how the program would write the entry for a key
    is_row: bool = False  # of a matrix for all pairs
    # If the table is made up of a queue's entries, these are all the keys that each vertex was queued with.
    queued: dict[Any, list[Any]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.variable.name

    @cached_property
    def writes(self) -> list[Write]:
        return [*self.setup, *self.progress]

    @cached_property
    def final(self) -> dict[Any, Any]:
        return {write.key: write.value for write in self.writes}

    @cached_property
    def sentinel(self) -> Any:
        """The number, other than ∞, that the program writes for "not reached", if there is one."""
        values = [write.value for write in self.setup]
        if len(values) < 2 or not all(map(is_number, values)) or math.inf in values:
            return None
        commonest = max(set(values), key=lambda value: (values.count(value), value))
        if len(values) - values.count(commonest) <= 1:  # All entries are alike, but perhaps the source's.
            if -1 in values:
                return -1
            return 0 if set(values) == {0, 1} else commonest
        if is_sentinel(max(values)):
            return max(values)
        return -1 if commonest == -1 else None

    def is_blank(self, value: Any) -> bool:
        return not is_number(value) or value in (math.inf, self.sentinel)

    @cached_property
    def starts(self) -> dict[Any, Any]:
        """The entries that may be the source's as the search begins: those of 0, or else the only one."""
        given = {write.key: write.value for write in self.setup if not self.is_blank(write.value)}
        zeros = {key: 0 for key, value in given.items() if value == 0}
        if zeros:
            return zeros
        return given if len(given) == 1 else {}

    @property
    def looks_set_up(self) -> bool:
        """Whether it began with ∞ or a large sentinel, as hardly anything but distances does."""
        return any(write.value == math.inf for write in self.setup) or (self.sentinel or 0) > 1

    @property
    def is_ready(self) -> bool:
        """Whether it began as distances may: filled with a sentinel, with the source alone, or with a diagonal of 0."""
        if self.column.shape == "nested" and len(self.starts) > 1 and all(i == j for i, j in self.starts):
            return True
        is_source_alone = self.column.shape == "flat" and [write.value for write in self.setup] == [0]
        return self.looks_set_up or self.sentinel in (0, -1) or is_source_alone

    def row(self, first: Any) -> Table:
        """Return one row of a matrix as a table of its own."""

        def own(writes: list[Write]) -> list[Write]:
            return [Write(time, key[1], value) for time, key, value in writes if key[0] == first]

        row = Table(
            self.variable,
            self.column,
            own(self.setup),
            own(self.progress),
            lambda key: self.spell((first, key)),
            is_row=True,
        )
        row.sentinel = self.sentinel
        return row


def table_of(variable: Variable, column: Column, start: int, end: int) -> Table:
    """Return the table whose setup is the variable's value at `start`, and whose progress lasts until `end`."""
    setup, progress = _setup(variable, column, start), _progress(variable, column, start, end)
    return Table(variable, column, setup, progress, lambda key: column.entry(variable.name, key))


def _setup(variable: Variable, column: Column, start: int) -> list[Write]:
    """Go back from `start`, to find since when each entry has had the value that it has then."""
    state = column.read(variable.at(start))
    since = dict.fromkeys(state, variable.last_set(start))
    unchanged = set(state)
    for time, value in reversed(variable.between(-1, start)[-_SETUP_STEPS:]):
        earlier = column.read(value)
        unchanged = {key for key in unchanged if key in earlier and earlier[key] == state[key]}
        since |= dict.fromkeys(unchanged, time)
    writes = [Write(since[key], key, value) for key, value in state.items()]
    return sorted(writes, key=lambda write: write.time)


def _progress(variable: Variable, column: Column, start: int, end: int) -> list[Write]:
    writes, before = [], variable.at(start)
    for time, value in variable.between(start, end):
        # Only the rows that changed are read, as a matrix is large.
        rows = dict(items_of(before) or ())
        changed = {key: row for key, row in items_of(value) or () if key not in rows or rows[key] != row}
        old = column.read({key: rows[key] for key in changed if key in rows})
        for key, new in column.read(changed).items():
            if key not in old or old[key] != new:
                writes.append(Write(time, key, new))
        before = value
    return writes


def is_queue(variable: Variable) -> bool:
    """Whether it is a list that grows and shrinks by one entry at a time."""
    if not all(type(value) is list for value in variable.values):
        return False
    moves = [len(after) - len(before) for before, after in pairwise(variable.values)]
    moves = [move for move in moves if move]
    return -1 in moves and moves.count(1) + moves.count(-1) >= len(moves) / 2


class _QueueEntry(NamedTuple):
    """An entry such as (7, "B"), with each of its parts that may be its vertex or its distance.

    Both are keyed by where they were found: at an index, at two indices for a cell, or in a path that it carries.
    """

    time: int
    vertices: dict[Any, Any]
    costs: dict[Any, Any]


def tables_from_queue(queue: Variable, start: int, end: int) -> Iterator[Table]:
    """Yield the tables that a queue's entries make up, since a program may keep its distances nowhere else.

    Each part that may be the vertex is tried with each other part that may be its distance.
    """
    entries = _entries_put_in(queue, start, end)
    if not entries:
        return
    for vertex_at, cost_at in product(entries[0].vertices, entries[0].costs):
        is_cell = type(vertex_at) is tuple and vertex_at[0] != "last"
        overlaps = cost_at in vertex_at if is_cell else cost_at == vertex_at
        if overlaps or not all(vertex_at in each.vertices and cost_at in each.costs for each in entries):
            continue
        queued: dict[Any, list[Any]] = defaultdict(list)
        writes = []
        for time, vertices, costs in entries:
            v, cost = vertices[vertex_at], costs[cost_at]
            if cost < min(queued[v], default=math.inf):
                writes.append(Write(time, v, cost))
            queued[v].append(cost)
        yield Table(
            queue,
            Column(),
            setup=[write for write in writes if write.time <= start],
            progress=[write for write in writes if write.time > start],
            spell=lambda key: f"{key}'s distance in {queue.name}",
            queued=dict(queued),
        )


def _entries_put_in(queue: Variable, start: int, end: int) -> list[_QueueEntry]:
    """Return each different entry that the queue held, with the time at which it was first seen."""
    found: dict[str, _QueueEntry] = {}
    length = 0
    for time, entries in [(queue.last_set(start), queue.at(start)), *queue.between(start, end)]:
        if len(entries) >= length:
            for entry in entries:
                if repr(entry) not in found:
                    found[repr(entry)] = _taken_apart(time, entry)
        length = len(entries)
    return list(found.values())


def _taken_apart(time: int, entry: Any) -> _QueueEntry:
    parts = list(entry) if isinstance(entry, list | tuple) else []
    vertices: dict[Any, Any] = {at: each for at, each in enumerate(parts) if is_key(each) and each != ()}
    costs: dict[Any, Any] = {at: each for at, each in enumerate(parts) if is_number(each)}
    for at, (row, column) in enumerate(pairwise(parts)):
        if type(row) is int and type(column) is int:
            vertices[at, at + 1] = row, column
    # The entry, or a part of it, may be the path so far. Its distance is then its number of arcs.
    for place, path in [("whole", entry), *enumerate(parts)]:
        if type(path) is list and all(map(is_key, path)):
            ends_at_its_vertex = path and (place == "whole" or path[-1] in vertices.values())
            costs["steps", place] = len(path) - 1 if ends_at_its_vertex else len(path)
            if path:
                vertices["last", place] = path[-1]
    return _QueueEntry(time, vertices, costs)
