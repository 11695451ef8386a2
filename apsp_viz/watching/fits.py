"""How well a table's writes agree with a graph, which tells what the table is and how to explain a wrong answer."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from apsp_viz.watching.answers import Keying, Question
from apsp_viz.watching.tables import Table
from apsp_viz.watching.values import close, is_number

_MOST_WRITES_SCORED = 300
_MOST_STALE = 4  # A sum may use one of the tail's last few distances, as an old entry of a heap does.


class Fit(NamedTuple):
    table: Table
    keying: Keying
    sums: int  # writes that are d[u] + w along an arc
    slips: int  # writes that are the weight alone, or d[u] + 1, or d[u] − w
    others: int

    @property
    def is_flawless(self) -> bool:
        return not self.slips and not self.others

    @property
    def score(self) -> float:
        """A slip counts half, as it shows that distances were meant. Starting at ∞ counts as much as one sum."""
        for_its_setup = 1 if self.table.looks_set_up else 0
        return self.sums + (self.slips - self.others) / 2 + for_its_setup

    @property
    def is_convincing(self) -> bool:
        return self.score >= 1


def keyings(question: Question, keys: list[Any], is_list: bool) -> Iterator[Keying]:
    """Yield the ways in which a table with these keys could stand for the graph's vertices."""
    vertices = question.reading.vertices
    if not is_list or question.is_of_a_grid:
        yield "same"
    elif type(vertices[0]) is not int:
        if len(set(keys)) == len(vertices):
            yield "in order"
    else:
        ends = [end for u, v, _ in question.reading.arcs for end in (u, v)] or vertices
        size = len(set(keys))
        if max(ends) < size:
            yield "same"
        if min(ends) > 0 and max(ends) <= size:
            yield "one less"


def vertex_of(question: Question, table: Table, keying: Keying, key: Any) -> Any:
    if table.column.shape == "nested" and not table.is_row:
        return key if key in question.reading.out else None
    return question.keyed(key, keying)


def fits_of(question: Question, table: Table) -> Iterator[Fit]:
    """Yield a fit for each way in which the table could hold this question's distances."""
    is_list = type(table.variable.at(table.writes[-1].time)) is list and not table.queued
    if question.source is None:
        if all(type(key) is tuple and len(key) == 2 for key in table.final):
            columns = [column for _, column in table.final]
            yield from (_matrix_fit(table, keying) for keying in keyings(question, columns, is_list))
        return
    for keying in keyings(question, list(table.final), is_list):
        vertices = {key: vertex_of(question, table, keying, key) for key in table.final}
        if not _has_the_right_keys(question, table, vertices):
            continue
        fit = _fit(question, table, keying)
        if (
            fit.is_flawless
            or table.looks_set_up
            or table.queued
            or not _holds_tails(question, table, vertices)
        ):
            yield fit


def _has_the_right_keys(question: Question, table: Table, vertices: dict[Any, Any]) -> bool:
    """Tell whether the table's entries are those of vertices, and whether it starts at the question's source."""
    if all(v is None for v in vertices.values()):
        return False
    starts = [vertices[key] for key in table.starts]
    if table.column.shape == "nested" and question.is_of_a_grid:  # It has entries for the walls too.
        return question.source in starts or not any(starts)
    strangers = {
        key for key, value in table.final.items() if vertices[key] is None and not table.is_blank(value)
    }
    return strangers <= {0} and (question.source in starts or not starts)  # Place 0 may be unused.


def _holds_tails(question: Question, table: Table, vertices: dict[Any, Any]) -> bool:
    """Tell whether every write may be a predecessor. Where vertices are numbers, some are also sums by chance."""
    weight = question.reading.weight
    return all(weight(question.vertex(value), vertices[key]) != math.inf for _, key, value in table.progress)


def _fit(question: Question, table: Table, keying: Keying) -> Fit:
    into = defaultdict(list)
    for u, v, weight in question.reading.both_ways():
        into[v].append((u, float(weight)))
    held = defaultdict(list, {question.source: [question.offset]})  # every distance that a vertex has had
    for _, key, value in table.setup:
        if not table.is_blank(value):
            held[vertex_of(question, table, keying, key)].append(float(value))
    sums = slips = others = 0
    for _, key, value in table.progress[:_MOST_WRITES_SCORED]:
        v = vertex_of(question, table, keying, key)
        if table.is_blank(value) or (v == question.source and value == question.offset):
            continue
        offers = [(d, weight) for u, weight in into[v] for d in held[u][-_MOST_STALE:]]
        if any(close(d + weight, value) for d, weight in offers):
            sums += 1
        elif any(close(slip, value) for d, weight in offers for slip in (weight, d + 1, d - weight)):
            slips += 1
        else:
            others += 1
        held[v].append(float(value))
    return Fit(table, keying, sums, slips, others)


def _matrix_fit(table: Table, keying: Keying) -> Fit:
    """Score a table for all pairs, in which each write should be the sum of two entries."""
    entries = {round(float(write.value), 9) for write in table.setup if is_number(write.value)}
    sums = others = 0
    for _, _, value in table.progress[:_MOST_WRITES_SCORED]:
        if not table.is_blank(value):
            if any(round(float(value) - each, 9) in entries for each in entries):
                sums += 1
            else:
                others += 1
            entries.add(round(float(value), 9))
    return Fit(table, keying, sums, 0, others)
