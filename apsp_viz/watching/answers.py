"""A question, an answer to it, and whether that is right. Nothing here looks at how the answer was found."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Literal, NamedTuple, TypeAlias

from apsp_viz.watching.graph_readings import GraphReading
from apsp_viz.watching.tables import Column, is_sentinel
from apsp_viz.watching.values import Record, close, hashable, is_number

# How a table's keys stand for vertices: as themselves; counted from 0 where vertices count from 1; or by their
# place among the sorted vertices, or among those other than the source.
Keying: TypeAlias = Literal["same", "one less", "in order", "without the source"]
Kind: TypeAlias = Literal["distances", "length", "path", "parents", "routes", "greatest"]

_BETWEEN_VERTICES = re.compile(
    r"\s*(?:[-=]*>|<[-=]*|[→←,]|-+)\s*|\s+"
)  # an arrow, a comma, a dash or a space
_MOST_DECIMALS = 6  # to which a program may round its distances


@dataclass(eq=False)
class Question:
    reading: GraphReading
    source: Any  # None for all pairs
    offset: Any = 0  # the source's own distance, where a program counts cells and not steps
    names: dict[Any, Any] = field(default_factory=dict)  # what else the program calls a vertex
    is_flipped: bool = False  # whether it writes a cell as (column, row)

    @property
    def sources(self) -> list[Any]:
        return self.reading.vertices if self.source is None else [self.source]

    @property
    def is_of_a_grid(self) -> bool:
        return self.reading.layout.kind == "grid"

    @property
    def has_negative_cycle(self) -> bool:
        return any(self.reading.distances(source) is None for source in self.sources)

    def distance(self, source: Any, v: Any) -> Any:
        return (self.reading.distances(source) or {}).get(v, math.inf)

    def vertex(self, value: Any) -> Any:
        """Return the vertex that a value stands for, or None."""
        if type(value) is Record:
            parts = [value[:2], *value]  # Its first two fields may be a row and a column.
            return next((v for v in map(self.vertex, parts) if v is not None), None)
        if type(value) in (bool, float) or value is None:
            return None
        key = hashable(value)
        if self.is_flipped and type(key) is tuple:
            key = key[::-1]
        return key if key in self.reading.out else self.names.get(key)

    def keyed(self, key: Any, keying: Keying) -> Any:
        """Return the vertex that a table's key stands for, or None."""
        if keying == "same":
            return self.vertex(key)
        if type(key) is not int:
            return None
        if keying == "one less":
            return self.vertex(key + 1)
        order = [v for v in self.reading.vertices if keying == "in order" or v != self.source]
        if type(order[0]) is int:
            order.sort()
        return order[key] if 0 <= key < len(order) else None

    def length(self, path: list[Any]) -> Any:
        return sum(self.reading.weight(u, v) for u, v in pairwise(path))

    def path(self, value: Any) -> list[Any] | None:
        """Return the vertices in a list, or in a text such as "A -> B" or "ABC". Anything else gives None."""
        if type(value) is str:
            by_text = {str(v): v for v in [*self.reading.vertices, *self.names]}
            words = _BETWEEN_VERTICES.split(value.strip(" ->[]").replace("'", ""))
            if len(words) == 1 and value not in by_text:
                words = list(value)
            value = [by_text.get(word) for word in words]
        if type(value) not in (list, tuple):
            return None
        path = [self.vertex(each) for each in value]
        return None if None in path else path


class Place(NamedTuple):
    """Where an answer is found when the search is called again."""

    function: tuple[str, int]
    variable: str | None = None  # None for what the function returns
    part: tuple[Any, ...] = ()  # the indices that lead into that
    of_vertices: type | None = None
    is_attribute: bool = False


class Claim(NamedTuple):
    """One part of a program's answer."""

    kind: Kind
    value: Any
    told: str  # where it was found, in words that follow a noun: "that is returned", "in dist"
    time: int
    place: Place | None = None
    goal: Any = None  # the only vertex that it speaks of
    column: Column = Column()
    keying: Keying = "same"
    blank: Any = None  # a number that this program writes for "not reached"
    # Two flaws pass in a table that the user never sees: a wrong entry for the source, and a huge sentinel from
    # which negative arcs have taken a little.
    is_shown: bool = True


class Fault(NamedTuple):
    claim: Claim
    source: Any
    vertices: list[Any]  # all for which the claim is wrong
    given: Any  # what it has for the first of them


def rows_of(question: Question, claim: Claim) -> dict[Any, dict[Any, Any]]:
    """Return a table's entries by source and vertex. Keys that are no vertices become None."""
    cells = claim.column.read(claim.value)
    if question.source is None:
        rows: dict[Any, dict[Any, Any]] = {}
        for key, value in cells.items():
            if type(key) is tuple and len(key) == 2:
                u, v = (question.keyed(end, claim.keying) for end in key)
                rows.setdefault(u, {})[v] = value
        return rows
    if claim.column.shape == "nested":  # It is indexed as the grid is, however the program writes a cell.
        row = {key if key in question.reading.out else None: value for key, value in cells.items()}
    else:
        row = {question.keyed(key, claim.keying): value for key, value in cells.items()}
    return {question.source: row}


def fault_in(question: Question, claim: Claim) -> Fault | None:
    is_right = _CHECKS[claim.kind]
    if claim.kind in ("length", "path", "greatest"):
        if is_right(question, claim, question.source, claim.goal, claim.value):
            return None
        return Fault(claim, question.source, [claim.goal], claim.value)
    rows = rows_of(question, claim)
    for source in question.sources:
        row = rows.get(source, {})
        asked = _asked(question, claim, source, row)
        wrong = [v for v in asked if not is_right(question, claim, source, v, row.get(v))]
        if not wrong and claim.kind == "parents" and question.source is not None:
            wrong = _in_a_circle(question, row, asked)
        if wrong:
            return Fault(claim, source, wrong, row.get(wrong[0]))
    return None


def _asked(question: Question, claim: Claim, source: Any, row: dict[Any, Any]) -> list[Any]:
    """Return the vertices whose entries have to be right: all, the goal, or the goal and its predecessors."""
    if claim.goal is None:
        is_one_row = claim.kind == "distances" and question.source is not None
        own_entry_counts = is_one_row and claim.is_shown and source in row
        return [v for v in question.reading.vertices if v != source or own_entry_counts]
    asked: dict[Any, None] = {}
    v = claim.goal
    while v not in (source, None) and v not in asked:
        asked[v] = None
        v = question.vertex(row.get(v)) if claim.kind == "parents" else None
    return list(asked)


def says_no_way(value: Any, blank: Any = None) -> bool:
    return not is_number(value) or value == blank or is_sentinel(value)


def _is_distance(question: Question, claim: Claim, source: Any, v: Any, value: Any) -> bool:
    truth = question.distance(source, v)
    if truth == math.inf:
        return _is_unreached(claim, value)
    if not is_number(value):
        return False
    if close(value, truth + question.offset):
        return True
    roundings = (round(truth, places) + question.offset for places in range(1, _MOST_DECIMALS + 1))
    return type(value) is float and value in roundings


def _is_unreached(claim: Claim, value: Any) -> bool:
    huge = claim.blank or 0
    is_large = huge > 1 and is_number(value) and bool(value > huge / 2)
    if is_large and not claim.is_shown:
        return True
    was_lowered = is_large and value < huge  # by a negative arc from another vertex that is not reached
    return says_no_way(value, claim.blank) and not was_lowered


def _is_length(question: Question, claim: Claim, source: Any, goal: Any, value: Any) -> bool:
    if question.distance(source, goal) == math.inf and value == 0:
        return True
    return _is_distance(question, claim, source, goal, value)


def _is_greatest(question: Question, claim: Claim, source: Any, _goal: Any, value: Any) -> bool:
    """Accept the distance of the farthest vertex that can be reached, or "no way" if some vertex cannot be."""
    reached = question.reading.distances(source) or {}
    is_cut_off = len(reached) < len(question.reading.vertices)
    return (is_cut_off and says_no_way(value, claim.blank)) or (
        is_number(value) and close(value, max(reached.values()))
    )


def _is_path(question: Question, claim: Claim, source: Any, goal: Any, value: Any) -> bool:
    """Accept any shortest path. It may run from the goal back, and may leave out its ends."""
    path, truth = question.path(value), question.distance(source, goal)
    if truth == math.inf:
        return path is None or len(path) < 2
    if path is None:
        return False
    if not path and claim.kind != "routes" and source != goal:
        return False  # An empty path says that there is no way.
    for way in (list(path), path[::-1]):
        if way[:1] != [source]:
            way.insert(0, source)
        if way[-1] != goal:
            way.append(goal)
        if close(question.length(way), truth):
            return True
    return False


def _is_route(question: Question, claim: Claim, source: Any, v: Any, value: Any) -> bool:
    return question.distance(source, v) == math.inf or _is_path(question, claim, source, v, value)


def _is_stop(question: Question, claim: Claim, source: Any, v: Any, value: Any) -> bool:
    """Accept a predecessor of v. For all pairs any stop on a shortest way will do, as programs keep different ones."""
    truth, weight = question.distance(source, v), question.reading.weight
    if truth == math.inf:
        return True
    stop = question.vertex(value)
    if question.source is None and claim.keying != "same":
        stop = question.keyed(value, claim.keying)
    is_direct = close(weight(source, v), truth)
    if stop in (None, source, v):
        return is_direct
    if value == claim.blank and is_direct:  # What the table was filled with may also be a vertex.
        return True
    rest = question.distance(stop, v) if question.source is None else weight(stop, v)
    return close(question.distance(source, stop) + rest, truth)


def _in_a_circle(question: Question, parents: dict[Any, Any], vertices: list[Any]) -> list[Any]:
    """Return a vertex whose predecessors never lead to the source. On a cycle of weight 0, each alone may be right."""
    if all(weight > 0 for _, _, weight in question.reading.arcs):
        return []
    for first in vertices:
        v, seen = first, set()
        while (
            v not in seen
            and v not in (None, question.source)
            and question.distance(question.source, v) != math.inf
        ):
            seen.add(v)
            v = question.vertex(parents.get(v))
        if v in seen:
            return [first]
    return []


_CHECKS: dict[Kind, Callable[[Question, Claim, Any, Any, Any], bool]] = {
    "distances": _is_distance,
    "length": _is_length,
    "path": _is_path,
    "parents": _is_stop,
    "routes": _is_route,
    "greatest": _is_greatest,
}
