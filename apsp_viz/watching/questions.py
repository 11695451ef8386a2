"""The questions that a search may be answering: each sound reading of its graph, with its source and its goals."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from apsp_viz.errors import InputError
from apsp_viz.watching.answers import Question
from apsp_viz.watching.fits import Fit, fits_of
from apsp_viz.watching.goals import stops_at
from apsp_viz.watching.graph_readings import GraphReading, WeightPlace, graph_readings
from apsp_viz.watching.grids import grid_readings, is_grid, moves_in
from apsp_viz.watching.searches import Search
from apsp_viz.watching.syntax import adds, comparisons, name_of, walk
from apsp_viz.watching.tables import Table
from apsp_viz.watching.trace import Variable
from apsp_viz.watching.values import hashable, is_key, pairs_in


class Hints(NamedTuple):
    """What the user says where the program does not make it plain."""

    graph: str | None = None
    distances: str | None = None
    source: object = None
    target: object = None
    weight: WeightPlace | None = None
    can_be_given: bool = True  # They cannot on the site, which has no flags.

    def advice(self, words: str) -> str:
        """Return advice about the flags, to be put at the end of a doubt, if the user could follow it."""
        return f"; {words}" if self.can_be_given else ""


class CannotTell(InputError):
    """Its text completes "I cannot tell, because …"."""


@dataclass(eq=False)
class Posed:
    """A question as one search seems to pose it."""

    search: Search
    hints: Hints
    holder: Variable  # of the graph
    question: Question

    @property
    def graph(self) -> Any:
        """As it was when the search began, since some programs use their graph up."""
        return _untouched(self.search, self.holder)

    def writes_into_grid(self, fit: Fit) -> bool:
        return self.question.is_of_a_grid and fit.table.variable is self.holder

    @cached_property
    def fits(self) -> list[Fit]:
        """The best first. The keys in a queue count only where no table seems to hold distances."""
        named = self.hints.distances
        tables = [each for each in self.search.tables if not named or each.variable.goes_by(named)]
        tables = [each for each in tables if each.variable is not self.holder or each.column.shape != "field"]
        # A search that adds nothing keeps predecessors or marks, and no distances.
        counts = not self.search.code or any(isinstance(node, ast.Add) for node in walk(self.search.code))
        tables = [
            each
            for each in tables
            if counts or named or each.looks_set_up or (each.starts and self.question.reading.weighted)
        ]
        fits = [fit for table in tables for fit in fits_of(self.question, table)]
        if not any(fit.score >= 1 or fit.table.looks_set_up or named for fit in fits):
            queued = [fit for table in self.search.queue_tables for fit in fits_of(self.question, table)]
            fits += [fit for fit in queued if fit.score > 0 or not fits]
        # Of a table of tentative distances and one of final ones, the first shows where a mistake is made.
        return sorted(
            fits,
            key=lambda fit: (-fit.score, [write.time for write in fit.table.progress if write.value][:1]),
        )

    @cached_property
    def rank(self) -> tuple[bool, bool, float, int]:
        """An unusual reading must not win by explaining one slip of a wrong program."""
        unusual = self.question.reading.unusual + self.question.is_flipped
        if not self.fits:
            return False, False, 0, -unusual
        fit = self.fits[0]
        return fit.score >= 1, fit.is_flawless, fit.score - (0 if fit.is_flawless else unusual), -unusual

    @cached_property
    def stops(self) -> list[tuple[Any, int]]:
        """The vertices at which the search would stop early, each with the time of its last test for that."""
        if self.hints.target is None:
            return stops_at(self.search, self.question)
        named = [v for v in self.question.reading.vertices if str(v) == str(self.hints.target)]
        if not named:
            raise CannotTell(f"the graph has no vertex {str(self.hints.target)!r} to be the target")
        return [(named[0], self.search.end)]


def questions_of(search: Search, hints: Hints) -> list[Posed]:
    """Those that the run fits best come first."""
    found = []
    for holder in search.variables:
        if holder in search.queues or (hints.graph and not holder.goes_by(hints.graph)):
            continue
        value = _untouched(search, holder)
        for reading in _readings(search, value):
            if hints.weight in (None, reading.weight_place or hints.weight):
                found += [Posed(search, hints, holder, each) for each in _in_graph(search, hints, reading)]
        if is_grid(value):
            found += [Posed(search, hints, holder, each) for each in _in_grid(search, holder)]
    return sorted(found, key=lambda each: (each.rank, each.holder in search.constants), reverse=True)


def _untouched(search: Search, holder: Variable) -> Any:
    """A search that marks cells in its grid may have marked its source just before the loop."""
    value, earlier = holder.at(search.start - 1), holder.at(holder.last_set(search.start - 1) - 1)
    is_marked = (
        holder not in search.constants
        and search.trace.steps[holder.last_set(search.start - 1)].call is search.call
    )
    if is_marked and search.queues and is_grid(value) and is_grid(earlier) and len(value) == len(earlier):
        changes = sum(
            a != b for rows in zip(value, earlier, strict=True) for a, b in zip(*rows, strict=False)
        )
        return earlier if changes == 1 else value
    return value


def _readings(search: Search, value: Any) -> Iterator[GraphReading]:
    """A search that neither adds nor compares distances may mean to count arcs, whatever they weigh."""
    counts_arcs = bool(search.code) and not adds(search.code) and not any(comparisons(search.code))
    counts_arcs = counts_arcs and not any("heap" in name for name in search.names)
    for reading in graph_readings(value):
        yield reading
        if reading.weighted and (counts_arcs or "bfs" in search.call.name.lower()):
            arcs = [(u, v, 1) for u, v, _ in reading.arcs]
            yield replace(
                reading,
                arcs=arcs,
                form=f"{reading.form}, where each arc counts 1",
                unusual=reading.unusual + 1,
                weighted=False,
            )


def _starts(search: Search) -> Iterator[list[tuple[Any, Any]]]:
    """What may be the source, with its own distance. The surest evidence comes first."""
    sure = [table for table in search.tables if table.looks_set_up or len(table.setup) == 1]
    yield [pair for table in sure if len(table.starts) <= 2 for pair in table.starts.items()]
    yield [
        pair
        for table in search.tables
        if table.sentinel in (0, -1, None) and table.progress and len(table.starts) == 1
        for pair in table.starts.items()
    ]
    yield [
        (write.key, write.value)
        for table in search.queue_tables
        for write in table.setup
        if len(table.setup) == 1
    ]
    waiting = [each.at(search.start - 1) for each in search.variables if each not in search.constants]
    yield [(next(iter(each)), 0) for each in waiting if isinstance(each, list | set) and len(each) == 1]
    yield [(write.key, 0) for table in search.tables for write in table.progress[:1] if write.value == 0]
    given = list(search.call.arguments.values())
    yield [(each, 0) for each in [*given, *pairs_in(given)]]


def _in_graph(search: Search, hints: Hints, reading: GraphReading) -> Iterator[Question]:
    names = _other_names(search, reading)
    probe = Question(reading, None, names=names)
    has_own_source = any(len(table.starts) == 1 and table.column.shape == "flat" for table in search.tables)
    stored = {
        name_of(node) for node in walk(search.code) if isinstance(getattr(node, "ctx", None), ast.Store)
    }
    idle = (
        []
        if has_own_source
        else [table for table in search.tables if any(map(table.variable.goes_by, stored))]
    )
    working = [table for table in search.tables if table.progress] or idle
    matrices = [table for table in working if _are_pairs(probe, table)]
    if not search.loop or (matrices and adds(search.code)):
        yield probe
        if not has_own_source and not search.queues and any(len(table.starts) > 2 for table in matrices):
            return
    if hints.source is not None:
        yield from (
            Question(reading, v, names=names) for v in reading.vertices if str(v) == str(hints.source)
        )
        return
    if (source := _implied_source(search, probe)) is not None:
        yield Question(reading, source, names=names)
        return
    for starts in _starts(search):
        if found := list(_from(probe, starts)):
            yield from found
            return


def _from(probe: Question, starts: list[tuple[Any, Any]]) -> Iterator[Question]:
    """The questions whose source one of these keys stands for."""
    reading = probe.reading
    keys = [(key, 0 if reading.weighted else own) for key, own in starts if own in (0, 1)]
    if 1 in reading.out and 0 not in reading.out:  # Its table may count from 0 all the same.
        keys += [(key + 1, 0) for key, own in starts if type(key) is int and own == 0]
    for source, offset in sorted(
        {(probe.vertex(key), own) for key, own in keys}, key=lambda each: (each[1], repr(each))
    ):
        if source is not None:
            yield replace(probe, source=source, offset=offset)
    # A list of arcs does not name a source that has none.
    lone = [
        key
        for key, own in starts
        if own == 0 and type(key) is type(reading.vertices[0]) and key not in reading.out
    ]
    if len(starts) == len(lone) == 1 and reading.layout.kind != "matrix":
        yield Question(
            replace(reading, vertices=[*reading.vertices, *lone], unusual=reading.unusual + 5), lone[0]
        )


def _implied_source(search: Search, question: Question) -> Any:
    """A table may begin with the source's arcs, and with no 0. Then it often has no entry for the source at all."""
    reading = question.reading
    for table in search.tables:
        given = {question.vertex(key): value for _, key, value in table.setup if not table.is_blank(value)}
        if table.progress and given and 0 not in given.values() and table.column.shape == "flat":
            absent = [v for v in reading.vertices if v not in table.final] if table.looks_set_up else []
            sources = [v for v in reading.vertices if reading.out[v] == given and reading.weighted] or absent
            if len(sources) == 1:
                return sources[0]
    return None


def _are_pairs(question: Question, table: Table) -> bool:
    """Whether the table has an entry for each two vertices, as one for all pairs has."""
    keys = [
        key for key in table.final if type(key) is tuple and len(key) == 2 and key not in question.reading.out
    ]
    return len(keys) >= len(question.reading.arcs)


def _other_names(search: Search, reading: GraphReading) -> dict[Any, Any]:
    """A program may number its vertices for the search, and show them by the names in a list."""
    if not all(type(v) is int for v in reading.vertices):
        return {}
    for each in search.trace.variables:
        value = each.at(search.start)
        if (
            type(value) in (list, tuple)
            and len(value) == len(reading.vertices)
            and all(type(name) is str for name in value)
        ):
            return dict(zip(value, sorted(reading.vertices), strict=True))
    return {}


def _in_grid(search: Search, holder: Variable) -> Iterator[Question]:
    rows = _untouched(search, holder)
    moves = moves_in(search.code, [each.at(search.start) for each in search.constants if each is not holder])
    cells = [(r, c) for r, row in enumerate(rows) for c in range(len(row))]
    values = [each for row in rows for each in row]
    marked = {
        each: cells[values.index(each)]
        for each in set(values)
        if values.count(each) == 1 and type(each) is str
    }
    for starts in _starts(search):
        pairs = [(hashable(key), own) for key, own in starts]
        pairs = [
            (key, own)
            for key, own in pairs
            if is_key(key) and type(key) is tuple and len(list(pairs_in(key))) == len(key) - 1 == 1
        ]
        for (start, own), is_flipped in (
            (pair, flip) for pair in dict.fromkeys(pairs) for flip in (False, True)
        ):
            source = start[::-1] if is_flipped else start
            for reading in grid_readings(rows, source, moves):
                if own in (0, rows[source[0]][source[1]] if reading.weighted else 1):
                    yield Question(reading, source, own, marked, is_flipped)
                if (
                    own == 0
                    and holder not in search.constants
                    and holder.at(search.start)[source[0]][source[1]] == 1
                ):
                    yield Question(
                        reading, source, 1, marked, is_flipped
                    )  # It counts on from the cell's own 1.
        if pairs:
            return
