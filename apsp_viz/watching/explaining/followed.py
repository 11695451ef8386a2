"""One search of a program, put in the project's own terms: a Graph, exact numbers, and the true distances."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

from apsp_viz.events import finish
from apsp_viz.exact import INF, Distance, exact
from apsp_viz.graphs.labels import distinct
from apsp_viz.graphs.model import Arc, Graph
from apsp_viz.solvers.answer import NegativeCycle, Tree, trees_in
from apsp_viz.solvers.routes import path_to
from apsp_viz.solvers.run import Run, suitable
from apsp_viz.watching.answers import Keying
from apsp_viz.watching.explaining.queues import markings
from apsp_viz.watching.fits import vertex_of
from apsp_viz.watching.graph_readings import GraphReading
from apsp_viz.watching.questions import Posed
from apsp_viz.watching.tables import Column, Table
from apsp_viz.watching.trace import Variable
from apsp_viz.watching.values import close


class Change(NamedTuple):
    """A write that changed a vertex's distance."""

    time: int
    vertex: int
    before: Distance
    after: Distance
    arc: int | None  # one that offers this value


class Followed:
    """Vertices are numbered here as in `graph`. `keys` has the program's own value for each, and `index` the reverse."""

    def __init__(self, posed: Posed, source: Any, asked: Collection[Any]) -> None:
        """Of a search for all pairs, the row of `source` is followed. The verdict names the vertices `asked`."""
        self.posed, self.search, self.question = posed, posed.search, posed.question
        self.trace, self.call, self.end = self.search.trace, self.search.call, self.search.end
        self.holder, self.reading = posed.holder, posed.question.reading
        if source is None:  # Any row will do, but one that shows a negative cycle or some arcs is better.
            cycles = (v for v in self.question.sources if self.reading.distances(v) is None)
            leaving = (v for v in self.question.sources if self.reading.out[v])
            source = next(chain(cycles, leaving, self.question.sources))
        self.keys = _vertices(self.reading, source, asked)
        self.index = {key: v for v, key in enumerate(self.keys)}
        arcs = tuple(Arc(self.index[u], self.index[v], exactly(w)) for u, v, w in self.reading.arcs)
        self.graph = Graph(distinct(self.keys), arcs, self.reading.directed, self.reading.positions)
        self.source = self.index[source]
        self.into: dict[int, list[int]] = defaultdict(list)
        for a, arc in enumerate(self.graph.arcs):
            self.into[arc.head].append(a)
        self.offset = exactly(self.question.offset)
        self.is_tabled = bool(posed.fits)  # whether the program keeps distances at all
        self.keying: Keying = posed.fits[0].keying if posed.fits else "same"
        self.table = self._table(source)
        self.start = min([self.search.start, *(write.time for write in self.table.setup)])

    def _table(self, source: Any) -> Table:
        if not self.posed.fits:
            return Table(Variable("none kept", None), Column(), [], [], lambda key: f"the distance of {key}")
        table = self.posed.fits[0].table
        if self.question.source is not None:
            return table
        firsts = (key[0] for key in table.final if self.question.keyed(key[0], self.keying) == source)
        return table.row(next(firsts, source))

    @cached_property
    def truth(self) -> Tree | NegativeCycle:
        answer, _ = finish(Run(self.graph, suitable(self.graph, self.source), self.source).steps())
        if isinstance(answer, NegativeCycle):
            return answer
        tree = trees_in(answer)[0]
        return tree._replace(distances=[d + self.offset for d in tree.distances])

    def vertex(self, key: Any) -> int | None:
        """Return the vertex for a key of the table, or of another table that is indexed as it is."""
        return self.index.get(vertex_of(self.question, self.table, self.keying, key))

    @cached_property
    def table_keys(self) -> list[Any]:
        """By vertex: its key in the table."""
        keys = {self.vertex(key): key for key in self.table.final}
        return [keys.get(v, key) for v, key in enumerate(self.keys)]

    def distance(self, v: int, value: Any) -> Distance:
        """Return an entry of the table as an exact distance. A float within rounding of the true one counts as that."""
        if self.table.is_blank(value):
            return 0 if v == self.source and value == 0 else INF
        if isinstance(self.truth, Tree) and close(value, self.truth.distances[v]):
            return self.truth.distances[v]
        distance: Distance = exactly(value)
        return distance

    @cached_property
    def changes(self) -> list[Change]:
        held: list[list[Distance]] = [[INF] for _ in self.keys]  # every distance that each vertex has had
        held[self.source].insert(0, self.offset)  # The source's 0 may stand in the queue alone.
        writes = [(time, self.vertex(key), value) for time, key, value in self.table.writes]
        # Within one step the source comes first, since the others' values may follow from its value.
        of_the_source = [write for write in writes if write[1] == self.source]
        of_the_others = [write for write in writes if write[1] != self.source]
        in_order = [*(of_the_source or [(self.start, self.source, self.offset)]), *of_the_others]
        changes = []
        for time, v, value in sorted(in_order, key=lambda write: write[0]):
            if v is None:
                continue
            before, after = held[v][-1], self.distance(v, value)
            if after != before:
                changes.append(Change(time, v, before, after, self._arc_that_offers(v, after, held)))
                held[v].append(after)
        return changes

    def _arc_that_offers(self, v: int, value: Distance, held: list[list[Distance]]) -> int | None:
        """An old distance of the tail counts too, as a stale entry of a heap has one. But a newer one is preferred."""
        ages = {}
        for a in reversed(self.into[v]):
            tail, _, weight = self.graph.arcs[a]
            for age, d in enumerate(reversed(held[tail])):
                if d != INF and _alike(d + weight, value):
                    ages[a] = age
                    break
        return min(ages, key=ages.__getitem__, default=None)

    def on_the_ways(self, truth: Tree, goals: Collection[int]) -> set[int]:
        """Return the vertices on the true shortest paths to these goals, without the source."""
        return {self.graph.arcs[a].head for v in goals for a in path_to(self.graph, truth.parents, v)}

    def distances_at(self, time: int) -> list[Distance]:
        d: list[Distance] = [INF] * self.graph.n
        for change in self.changes:
            if change.time <= time:
                d[change.vertex] = change.after
        return d

    @cached_property
    def other_containers(self) -> list[Variable]:
        """The program's other containers that changed during this search."""
        changed = (each for each in self.search.variables if each not in self.search.constants)
        others = (each for each in changed if each not in (self.table.variable, self.holder))
        return [each for each in others if isinstance(each.values[-1], dict | list | set)]

    @cached_property
    def marks(self) -> list[tuple[int, int]]:
        """Each time at which a vertex was marked as done, with that vertex."""
        _, marks = self._done_record
        return [(time, v) for time, key in marks if (v := self.vertex(key)) is not None]

    @cached_property
    def _done_record(self) -> tuple[str, list[tuple[int, Any]]]:
        """The name of the variable that marks the most vertices as done, and its marks."""
        during, own = range(self.search.start - 1, self.search.done + 1), self.table.variable
        records = list(self.other_containers)
        # A program may delete each vertex that is done from its table of distances, or from its graph.
        if self.is_tabled and type(own.values[-1]) is dict:
            records.append(own)
        if type(self.holder.values[-1]) is dict and self.holder.between(self.search.start, self.search.done):
            records.append(self.holder)
        name, marks = "", list[tuple[int, Any]]()
        for record in records:
            found = markings(record, self.table_keys, during)
            if len(found) > len(marks):
                name, marks = record.name, found
        return name, marks

    @cached_property
    def queue(self) -> Variable | None:
        record, _ = self._done_record
        queues = [each for each in self.search.queues if each.name != record]
        return max(queues, key=lambda each: len(each.times), default=None)

    def line(self, time: int) -> int:
        return self.trace.steps[time].line


def _alike(a: Distance, b: Distance) -> bool:
    return a == b or (type(a - b) is not int and close(float(a), float(b)))


def exactly(value: Any) -> Any:
    """Return a program's number in the project's exact arithmetic, without a float's last digits."""
    if abs(value) == INF:
        return value
    return exact(float(f"{value:.12g}") if isinstance(value, float) else value)


def _vertices(reading: GraphReading, source: Any, asked: Collection[Any]) -> list[Any]:
    """Return the vertices to draw. A list is often longer than its graph, and its place 0 may be unused."""
    keys = list(reading.vertices)
    if reading.positions or not all(type(key) is int for key in keys):
        return keys
    used = {source, *(end for u, v, _ in reading.arcs for end in (u, v))}
    return sorted(key for key in keys if key in used or 0 < key < max(used) or key in asked)
