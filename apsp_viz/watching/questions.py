"""The questions that a search may be answering: each sound reading of its graph, with its source and its goals.

Every variable that the search uses is read as a graph in every way that it can be. The source is the vertex for which
there is the best evidence, such as the 0 in a table. The questions are then ranked by how well the writes to some
table agree with them.
"""

from __future__ import annotations

import ast
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

from apsp_viz.errors import InputError
from apsp_viz.watching.answers import Question
from apsp_viz.watching.fits import Fit, fits_of
from apsp_viz.watching.goals import stops_at
from apsp_viz.watching.graph_readings import GraphReading, WeightPlace, graph_readings
from apsp_viz.watching.grids import grid_readings, is_grid, lists_moves, moves_in
from apsp_viz.watching.searches import Search
from apsp_viz.watching.syntax import adds, compares, name_of, walk
from apsp_viz.watching.tables import Table
from apsp_viz.watching.trace import Variable
from apsp_viz.watching.values import hashable, pairs_in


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


class Rank(NamedTuple):
    """How well a question fits the run. The greater rank is the better, field by field."""

    is_convincing: bool
    is_flawless: bool
    score: float
    usualness: int


@dataclass(eq=False)
class Posed:
    """A question as one search seems to pose it."""

    search: Search
    hints: Hints
    holder: Variable  # of the graph
    question: Question

    @property
    def graph(self) -> Any:
        """The holder's value as the search began, since some programs use their graph up."""
        return _untouched(self.search, self.holder)

    def writes_into_grid(self, fit: Fit) -> bool:
        return self.question.is_of_a_grid and fit.table.variable is self.holder

    @cached_property
    def fits(self) -> list[Fit]:
        """The tables that may be the distances, the best first. A queue's keys count only if there is no other."""
        fits = [fit for table in self._candidate_tables() for fit in fits_of(self.question, table)]
        if not any(fit.is_convincing or fit.table.looks_set_up or self.hints.distances for fit in fits):
            queued = [fit for table in self.search.queue_tables for fit in fits_of(self.question, table)]
            fits += [fit for fit in queued if fit.score > 0 or not fits]

        def order(fit: Fit) -> tuple[float, list[int]]:
            # Of a table of tentative distances and one of final ones, the first to be written shows a mistake.
            first_write = [write.time for write in fit.table.progress if write.value][:1]
            return -fit.score, first_write

        return sorted(fits, key=order)

    def _candidate_tables(self) -> list[Table]:
        search, named = self.search, self.hints.distances
        tables = [
            each for each in search.tables if each.variable is not self.holder or each.column.shape != "field"
        ]
        if named:
            return [each for each in tables if each.variable.goes_by(named)]
        if not search.code or any(isinstance(node, ast.Add) for node in walk(search.code)):
            return tables
        # A search that adds nothing mostly keeps predecessors or marks, and no distances.
        return [
            each for each in tables if each.looks_set_up or (each.starts and self.question.reading.weighted)
        ]

    @property
    def best_fit(self) -> Fit | None:
        return self.fits[0] if self.fits else None

    @cached_property
    def rank(self) -> Rank:
        unusual = self.question.reading.unusual + (1 if self.question.is_flipped else 0)
        fit = self.best_fit
        if fit is None:
            return Rank(False, False, 0, -unusual)
        # An unusual reading must not win by explaining one slip of a wrong program.
        score = fit.score if fit.is_flawless else fit.score - unusual
        return Rank(fit.is_convincing, fit.is_flawless, score, -unusual)

    @cached_property
    def stops(self) -> dict[Any, int]:
        """The vertices at which the search would stop early, each with the time of its last test for that."""
        if self.hints.target is None:
            return stops_at(self.search, self.question)
        named = [v for v in self.question.reading.vertices if str(v) == str(self.hints.target)]
        if not named:
            raise CannotTell(f"the graph has no vertex {str(self.hints.target)!r} to be the target")
        return {named[0]: self.search.end}


def questions_of(search: Search, hints: Hints) -> list[Posed]:
    """Return all the questions. Those that the run fits best come first."""
    found = []
    for holder in search.variables:
        if holder in search.queues or (hints.graph and not holder.goes_by(hints.graph)):
            continue
        value = _untouched(search, holder)
        if lists_moves(value):
            continue
        for reading in _readings(search, value):
            if not hints.weight or reading.weight_place in (None, hints.weight):
                found += [Posed(search, hints, holder, each) for each in _in_graph(search, hints, reading)]
        if is_grid(value):
            found += [Posed(search, hints, holder, each) for each in _in_grid(search, holder)]
    return sorted(found, key=lambda each: (each.rank, each.holder in search.constants), reverse=True)


def _untouched(search: Search, holder: Variable) -> Any:
    """Return the holder's value before the search, which may have marked its source in a grid just before its loop."""
    last_change = holder.last_set(search.start - 1)
    value, earlier = holder.at(search.start - 1), holder.at(last_change - 1)
    may_be_marked = holder not in search.constants and search.trace.steps[last_change].call is search.call
    if may_be_marked and search.queues and is_grid(value) and is_grid(earlier) and len(value) == len(earlier):
        cells = (pair for rows in zip(value, earlier, strict=True) for pair in zip(*rows, strict=False))
        if sum(now != before for now, before in cells) == 1:
            return earlier
    return value


def _readings(search: Search, value: Any) -> Iterator[GraphReading]:
    """Yield the value's readings. For a search that neither adds nor compares, yield each without weights too."""
    uses_weights = adds(search.code) or compares(search.code) or any("heap" in name for name in search.names)
    counts_arcs = bool(search.code) and not uses_weights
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
    """Yield lists of what may be the source, each with its own distance. The surest evidence comes first."""
    # It is the 0 in a table that has been set up. An unused place 0 may be a second one.
    sure = [table for table in search.tables if table.looks_set_up or len(table.setup) == 1]
    yield [pair for table in sure if len(table.starts) <= 2 for pair in table.starts.items()]
    # It is the one entry that stands out in a table of 0 or −1.
    plain = [table for table in search.tables if table.sentinel in (0, -1, None) and table.progress]
    yield [pair for table in plain if len(table.starts) == 1 for pair in table.starts.items()]
    # It is in the queue's only entry, or is the only member of a container that will change.
    firsts = [table.setup[0] for table in search.queue_tables if len(table.setup) == 1]
    yield [(write.key, write.value) for write in firsts]
    waiting = [each.at(search.start - 1) for each in search.variables if each not in search.constants]
    yield [(next(iter(each)), 0) for each in waiting if isinstance(each, list | set) and len(each) == 1]
    # It gets a 0 in the loop's first write.
    yield [(write.key, 0) for table in search.tables for write in table.progress[:1] if write.value == 0]
    # It is one of the function's arguments.
    given = list(search.call.arguments.values())
    yield [(each, 0) for each in [*given, *pairs_in(given)]]


def _in_graph(search: Search, hints: Hints, reading: GraphReading) -> Iterator[Question]:
    """Yield the questions about one reading: for all pairs, and for each likely source."""
    all_pairs = Question(reading, None, names=_other_names(search, reading))
    has_one_source = any(len(table.starts) == 1 and table.column.shape == "flat" for table in search.tables)
    working = [table for table in search.tables if table.progress]
    if not working and not has_one_source:  # A matrix may have been right from the start.
        stores = (node for node in walk(search.code) if isinstance(getattr(node, "ctx", None), ast.Store))
        stored = set(map(name_of, stores))
        working = [table for table in search.tables if any(map(table.variable.goes_by, stored))]
    matrices = [table for table in working if _are_pairs(all_pairs, table)]
    if not search.loop or (matrices and adds(search.code)):
        yield all_pairs
        has_a_diagonal = any(len(table.starts) > 2 for table in matrices)
        if has_a_diagonal and not has_one_source and not search.queues:
            return
    if hints.source is not None:
        yield from (replace(all_pairs, source=v) for v in reading.vertices if str(v) == str(hints.source))
    elif (source := _implied_source(search, all_pairs)) is not None:
        yield replace(all_pairs, source=source)
    else:
        for starts in _starts(search):
            if found := list(_from(all_pairs, starts)):
                yield from found
                return


def _from(all_pairs: Question, starts: list[tuple[Any, Any]]) -> Iterator[Question]:
    """Yield the questions whose source one of these keys stands for."""
    reading = all_pairs.reading
    # Only a search without weights may count from 1.
    keys = [(key, 0 if reading.weighted else own) for key, own in starts if own in (0, 1)]
    if 1 in reading.out and 0 not in reading.out:  # Its table may count from 0 all the same.
        keys += [(key + 1, 0) for key, own in starts if type(key) is int and own == 0]
    sources = {(offset, all_pairs.vertex(key)) for key, offset in keys}
    for offset, source in sorted(sources, key=repr):
        if source is not None:
            yield replace(all_pairs, source=source, offset=offset)
    # A source that has no arcs is not in a list of arcs. That is less usual than any other reading.
    if len(starts) == 1 and reading.layout.kind != "matrix":
        [(key, own)] = starts
        if own == 0 and type(key) is type(reading.vertices[0]) and key not in reading.out:
            yield Question(
                replace(reading, vertices=[*reading.vertices, key], unusual=reading.unusual + 5), key
            )


def _implied_source(search: Search, question: Question) -> Any:
    """Find the source of a table that begins with no 0: the vertex whose arcs it holds, or the one that it lacks."""
    reading = question.reading
    for table in search.tables:
        given = {question.vertex(key): value for _, key, value in table.setup if not table.is_blank(value)}
        if table.progress and given and 0 not in given.values() and table.column.shape == "flat":
            sources = [v for v in reading.vertices if reading.out[v] == given and reading.weighted]
            if not sources and table.looks_set_up:
                sources = [v for v in reading.vertices if v not in table.final]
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
    """Return the vertices by their names, if the program numbers them for the search and has a list of names."""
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
    letters = _lone_letters(rows)
    for (start, own), is_flipped in product(_starting_cells(search), (False, True)):
        source = r, c = start[::-1] if is_flipped else start
        for reading in grid_readings(rows, source, moves):
            # The source's own cell may be counted, or paid for.
            if own in (0, rows[r][c] if reading.weighted else 1):
                yield Question(reading, source, own, letters, is_flipped)
            # A search that writes into its grid may count on from a 1 that the source's cell holds.
            if own == 0 and holder not in search.constants and holder.at(search.start)[r][c] == 1:
                yield Question(reading, source, 1, letters, is_flipped)


def _lone_letters(rows: Any) -> dict[Any, Any]:
    """Return the cell of each letter that stands just once, as S and G do."""
    counts = Counter(each for row in rows for each in row)
    cells = {each: (r, c) for r, row in enumerate(rows) for c, each in enumerate(row)}
    return {each: cell for each, cell in cells.items() if counts[each] == 1 and type(each) is str}


def _starting_cells(search: Search) -> list[tuple[Any, Any]]:
    """Return the cells for which there is the best evidence of being the source, each with its own distance."""
    for starts in _starts(search):
        cells = [(hashable(key), own) for key, own in starts if _is_a_cell(hashable(key))]
        if cells:
            return list(dict.fromkeys(cells))
    return []


def _is_a_cell(key: Any) -> bool:
    return type(key) is tuple and len(key) == 2 and all(type(each) is int for each in key)
