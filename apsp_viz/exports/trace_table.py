"""The trace table: a row a round, as Table 2.3 of Hashim 2013. The matrix methods have a matrix a round.

A row shows the distances when its round has ended: after the arcs of the vertex that joined were tried.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from apsp_viz import progress
from apsp_viz.errors import InputError
from apsp_viz.events import Event
from apsp_viz.exact import INF, Distance
from apsp_viz.graphs.model import Graph
from apsp_viz.solvers.columns import Columns, as_cell
from apsp_viz.solvers.events import Join, Relax, Start
from apsp_viz.solvers.negative.events import Cycle, Expand, HalfIteration, Pass, Search
from apsp_viz.solvers.pair_wise.events import Extension, PairFinal
from apsp_viz.solvers.pairs.events import AddSource, Cell, Fill, Pivot, Restore, Shortcut, Squaring
from apsp_viz.solvers.queue import Dequeue, Enqueue
from apsp_viz.solvers.run import Run
from apsp_viz.solvers.scanning.events import Draw
from apsp_viz.solvers.searches.events import JoinBackwards, RelaxBackwards
from apsp_viz.terms import USUAL, Terms

MAX_CELLS, MAX_EVENTS_TABULATED = 500_000, 2_000_000


class Row(NamedTuple):
    about: dict[str, str]  # by heading: the round, and what happened in it
    distances: Sequence[Distance]
    changed: Sequence[bool]
    parents: Sequence[str] = ()  # in the form of a course
    settled: frozenset[int] = frozenset()  # their cells are blank

    def cell(self, v: int, write: Callable[[Distance], str]) -> str:
        if v in self.settled:
            return ""
        distance = write(self.distances[v])
        parent = self.parents[v] if self.parents else ""
        return f"{distance} ({parent})" if parent else distance


@dataclass(frozen=True)
class TraceTable:
    title: str
    about: list[str]  # the headings of the first columns
    vertices: list[str]  # the headings of the distances
    rows: list[Row]
    remark: str = ""
    terms: Terms = USUAL

    def heading(self, about: str) -> str:
        """Return how one of the first columns is headed for the reader."""
        return self.terms.heading(about)

    def words(self, row: Row) -> list[str]:
        return [row.about.get(heading, "") for heading in self.about]

    def opens_block(self, i: int) -> bool:
        """Whether this row begins another matrix, phase or source."""
        above, here = self.rows[max(0, i - 1)].about, self.rows[i].about
        return any(above.get(key) != here.get(key) for key in ("Pivot", "Squaring", "Phase", "Source"))


def trace_table(run: Run, most: int = MAX_CELLS) -> TraceTable:
    graph, cycles = run.graph, []

    def events() -> Iterator[Event]:
        steps = run.steps()
        for happened in progress.reporting("Making the table", islice(steps, MAX_EVENTS_TABULATED)):
            if isinstance(happened, Cycle):
                tails = [graph.labels[graph.arcs[a].tail] for a in happened.arcs]
                cycles.append("→".join([*tails, tails[0]]))
            yield happened
        if next(steps, None):
            raise InputError(
                f"a trace table takes a run of up to {MAX_EVENTS_TABULATED:,} events, and this has more"
            )

    traits = run.algorithm.traits
    matrix = bool(traits.matrix_round)
    column = "{}" if matrix else traits.distance_heading
    tabulate = _matrices if matrix else _rounds
    if traits.heap_of_pairs:
        tabulate = _pairs
    rows = list(islice(tabulate(run, events()), most // graph.n + 1))
    if len(rows) * graph.n > most:
        raise InputError(f"the trace table of this run has more than {most:,} cells, which is the limit")
    if not rows and run.target is not None and run.source == run.target:
        raise InputError("the source is its own target, so the run has no round to put in a trace table")
    if not rows and not cycles:
        raise InputError(
            f"a trace table has a row for each round, and {run.algorithm.name} has no rounds: "
            "its solver must yield Join for each vertex that it takes"
        )
    start = "all pairs" if run.source is None or matrix else f"from {graph.labels[run.source]}"
    start += "" if run.target is None else f" to {graph.labels[run.target]}"
    return TraceTable(
        f"{run.algorithm.title}, {start}",
        _headings(rows),
        [column.format(label) for label in graph.labels],
        rows,
        "".join(f"The run stops at the negative cycle {cycle}." for cycle in cycles),
        run.terms,
    )


_HEADINGS = (
    *("Phase", "Source", "Half-iteration", "Round", "Pass", "Search", "Pivot", "Squaring"),
    *("From", "Relaxed", "Expanded", "Dirty draws", "S"),
)


def _headings(rows: Sequence[Row]) -> list[str]:
    """List the usual headings that these rows have, and then the algorithm's own as they come."""
    used = dict.fromkeys(heading for row in rows for heading in row.about)
    usual = [heading for heading in _HEADINGS if heading in used]
    return usual + [heading for heading in used if heading not in usual]


def _rounds(run: Run, events: Iterator[Event]) -> Iterator[Row]:
    """Yield a row for each round. An event that begins a round also ends the one before, whose row is then due."""
    graph, name = run.graph_of_events, run.graph.labels
    d: list[Distance] = [INF] * graph.n
    before = list(d)
    context: dict[str, str] = {}  # what holds for several rows
    begun: dict[str, str] = {}  # the row whose round has not ended yet
    solved: list[str] = []
    number = dirty = 0
    new_columns = run.algorithm.traits.columns
    queue: list[str] | None = None  # if the solver uses a `Queue`
    columns: Columns | None = None
    round_events: list[Event] = []  # from the round's join on, for an algorithm with columns of its own
    backwards: list[Distance] = []  # A search from both ends has a d for each.
    forwards = d

    def next_row(about: dict[str, str]) -> Iterator[Row]:
        """Yield the row that was begun, if there is one. Then begin a row with these cells, if there are any."""
        nonlocal begun, before
        if begun:
            if columns and isinstance(round_events[0], Join):
                begun |= columns(round_events[0], round_events, d)
            if queue is not None:
                begun["Queue"] = as_cell(queue)
            yield Row(begun, tuple(d), [old != new for old, new in zip(before, d, strict=True)])
            before = list(d)
        begun = context | about if about else {}

    for happened in events:
        match happened:
            case AddSource(vertices):
                context["Phase"] = "heights h"
                d = [0 if v in vertices else INF for v in range(graph.n)]
                before = list(d)
            case Start(source):
                yield from next_row({})
                forwards = [0 if v == source else INF for v in range(graph.n)]
                backwards = [0 if v == run.target else INF for v in range(graph.n)]
                d = forwards
                columns = new_columns(run.problem()) if new_columns else None
                before, solved, number, dirty = list(d), [], 0, 0
                if run.source is None:
                    context["Source"] = name[source]
                if "Phase" in context:
                    context["Phase"] = "new weights"
            case Relax(arc, offered) if happened.improved:
                tail, head, _ = graph.arcs[arc]
                d[tail if isinstance(happened, RelaxBackwards) else head] = offered
            case Draw(clean=False):
                dirty += 1
            case HalfIteration():
                context["Half-iteration"] = str(happened.number)
            case Enqueue(v):
                queue = queue or []
                queue.append(name[v])
            case Expand(v):
                number += 1
                yield from next_row({"Round": str(number), "Expanded": name[v]})
                round_events = []
                if isinstance(happened, Dequeue) and queue:
                    begun["Pass"] = str(happened.pass_number)
                    del queue[0]
            case Join() if columns:
                number += 1
                yield from next_row({"Round": str(number)})
                d = backwards if isinstance(happened, JoinBackwards) else forwards
                round_events = []
                before = list(d)
            case Join(v, distance):
                solved.append(name[v])
                draws = {"Dirty draws": str(dirty)} if run.algorithm.traits.sorted_lists else {}
                yield from next_row({"Round": str(len(solved)), **draws, "S": f"{{{', '.join(solved)}}}"})
                d[v], dirty = distance, 0
            case Search(_, _, arc):
                relaxed = "none" if arc is None else graph.arc_name(arc)
                yield from next_row({"Search": str(happened.number), "Relaxed": relaxed})
            case Pass():
                begun = context | {"Pass": str(happened.number)}
                yield from next_row({})
            case Restore(_, v, _, distance):
                if begun["Phase"] != "true weights":
                    yield from next_row({"Phase": "true weights"})
                d[v] = distance
        if columns:
            round_events.append(happened)
    yield from next_row({})


def _lightest_arcs(graph: Graph) -> list[list[Distance]]:
    every = range(graph.n)
    d: list[list[Distance]] = [[0 if u == v else INF for v in every] for u in every]
    for u, v, weight in graph.arcs:
        d[u][v] = min(d[u][v], weight)
    return d


def _pairs(run: Run, events: Iterator[Event]) -> Iterator[Row]:
    """After the first matrix, a round has the row of the pair that became final, and each other row that changed."""
    graph, name, d = run.graph, run.graph.labels, _lightest_arcs(run.graph)
    due: dict[int, dict[str, str]] = {}  # the rows of this round, each with its own words
    changed: set[tuple[int, int]] = set()
    number = 0

    def rows() -> Iterator[Row]:
        for u, words in due.items():
            about = {"Round": str(number or "(start)"), "From": name[u]} | words
            yield Row(about, tuple(d[u]), [(u, v) in changed for v in range(graph.n)])
        changed.clear()

    for happened in events:
        match happened:
            case Fill(vertices):
                due = {u: {} for u in vertices}
            case PairFinal(u, v):
                yield from rows()
                number += 1
                due = {u: {"Final to": name[v]}}
            case Extension(arc, v, offered, before) if offered < before:
                u = graph.arcs[arc].tail
                d[u][v] = offered
                changed.add((u, v))
                due.setdefault(u, {})
    yield from rows()


def _matrices(run: Run, events: Iterator[Event]) -> Iterator[Row]:
    graph, every, d = run.graph, range(run.graph.n), _lightest_arcs(run.graph)
    heading = run.algorithm.traits.matrix_round
    begun, vertices = "(start)", tuple(every)
    changed: set[tuple[int, int]] = set()

    def matrix() -> Iterator[Row]:
        for u in vertices:
            yield Row(
                {heading: begun, "From": graph.labels[u]}, tuple(d[u]), [(u, v) in changed for v in every]
            )
        changed.clear()

    for happened in events:
        match happened:
            case Fill():
                vertices = happened.vertices
            case Pivot() | Squaring():
                yield from matrix()
                begun = graph.labels[happened.vertex] if isinstance(happened, Pivot) else str(happened.number)
            case Shortcut(u, v, _, value) | Cell(u, v, _, value) if value < d[u][v]:
                d[u][v] = value
                changed.add((u, v))
    yield from matrix()
