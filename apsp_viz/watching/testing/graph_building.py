"""Rebuilds a function's inputs for another graph: its rows, its tables by vertex, and its vertices if they are objects.

One program may call its vertices by name in one container, and number them from 0 or from 1 in another. So each
container is tried under each of these namings, until it turns out to be the example's graph, a list of its vertices,
or a table with an entry for each. The new container copies the types of the program's own, which is called its sample.
"""

from __future__ import annotations

import copy
import math
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

from apsp_viz.watching.graph_readings import GraphReading, graph_readings
from apsp_viz.watching.objects import Objects
from apsp_viz.watching.testing.building import Build, Builder, Maker, Role, RowMaker, once, shown
from apsp_viz.watching.testing.cases import Graphs, Naming
from apsp_viz.watching.testing.entries import CannotTest, Entry, objects_in
from apsp_viz.watching.testing.shapes import Vertex, entries_of, fresh, like, neighbours, whole_graph
from apsp_viz.watching.values import Foreign, attributes, hashable, is_number

_COORDINATES = ("x", "y", "lat", "lon")


def _namings(graphs: Graphs) -> list[Naming]:
    """Return the program's own labels, and then the numberings that it may use beside them."""
    labels = graphs.naming.labels
    own = [graphs.naming, graphs.other_names] if graphs.other_names else [graphs.naming]
    if type(labels[0]) is int:
        return own + [Naming(tuple(v + step for v in labels)) for step in (1, -1) if labels[0] + step >= 0]
    return own + [Naming(tuple(range(first, first + len(labels)))) for first in (0, 1)]


def _weights_by_number(reading: GraphReading, naming: Naming) -> dict[tuple[Any, Any], Any]:
    index = {key: v for v, key in enumerate(naming.labels)}
    return {(index.get(u), index.get(v)): w for u, heads in reading.out.items() for v, w in heads.items()}


def _is_a_point(value: Any) -> bool:
    return type(value) is tuple and len(value) == 2 and all(map(is_number, value)) and math.inf not in value


class GraphBuilder(Builder):
    def __init__(self, entry: Entry, objects: Objects, graphs: Graphs) -> None:
        super().__init__(entry, objects)
        self.graphs, self.example = graphs, graphs.example
        self.namings = _namings(graphs)
        self.layouts: list[GraphReading] = []  # of each container that holds the graph
        self.estimates: set[str] = set()  # the names of the tables of estimates or coordinates
        self.omits_vertices = False  # whether a vertex without arcs has no row
        n, labels = self.example.n, graphs.naming.labels
        # The first two vertices are in a graph of any size, so it means nothing if the program names those.
        later_names = [each for each in labels[2:] if type(each) is not int]
        self.knows_its_size = self.has_constant([n - 1, n, n + 1, *later_names])
        for original, name in list(
            objects.numbers.items()
        ):  # The copy of a nameless vertex keeps its number.
            if original in entry.copies:
                objects.numbers[id(entry.copies[original])] = name
        found = {
            objects.name_of(each): each for each in objects_in(entry.inputs) if type(each) in objects.naming
        }
        # These are the example's vertices by their numbers, if they are objects.
        self.samples = {labels.index(name): each for name, each in found.items() if name in labels}
        self.fields = self._field_makers() if self.samples else {}
        self.prepare()

    def _field_makers(self) -> dict[str, RowMaker]:
        """Return a maker for each field of a vertex. A field is either the vertex's row of the graph, or an entry."""
        sample, naming = next(iter(self.samples.values())), self.graphs.naming
        makers = {}
        for name in attributes(sample):
            values = {v: getattr(each, name, None) for v, each in self.samples.items()}
            by_label = {naming.labels[v]: self.objects.plain(each) for v, each in values.items()}
            readings = [reading for reading, found, _ in self._as_graph(by_label) if found is naming]
            if readings:
                makers[name] = self._rows(readings[0], naming, is_reversed=False, rows=values)
            else:
                makers[name] = self._entries(values, f"{type(sample).__name__}.{name}")
        return makers

    def make_vertices(self, build: Build) -> None:
        if not self.samples:
            return
        sample, keys = next(iter(self.samples.values())), self.graphs.naming.first(build.case.n)
        build.vertices = [copy.copy(sample) for _ in keys]
        # The names come first, as an object may be hashed by its name.
        for name in sorted(self.fields, key=lambda name: name not in self.objects.naming[type(sample)]):
            values = {}
            for v, each in enumerate(build.vertices):
                self.objects.numbers[id(each)] = keys[v]
                values[keys[v]] = self.fields[name](build, v)
                object.__setattr__(each, name, values[keys[v]])
            if any(isinstance(value, list | dict | set) and value for value in values.values()):
                build.shown[f"{type(sample).__name__}.{name}"] = values

    def vertex(self, build: Build, naming: Naming) -> Vertex:
        keys = naming.first(build.case.n)
        return lambda sample, v: build.vertices[v] if type(sample) in self.objects.naming else keys[v]

    def possible_roles(self, value: Any) -> Iterator[Role]:
        own, plain, graphs = self.example, self.objects.plain(value), self.graphs

        def vertex(end: str, naming: Naming, build: Build) -> Any:
            return self.vertex(build, naming)(value, getattr(build.case, end))

        ends = ["source", "goal"] if graphs.has_goal else ["source"]
        if graphs.question.source is None:
            ends = []
        # A number does not stand for a vertex that has a name.
        namings = self.namings if type(graphs.naming.labels[0]) is int else self.namings[:1]
        for naming, end in product(namings, ends):
            if plain == naming.labels[getattr(own, end)]:
                yield Role(end, partial(vertex, end, naming))
        if type(value) is int and value > 1:
            if -1 <= value - own.n <= 2:  # It may be the last index, or a length with unused places.
                yield Role("size", lambda build: build.case.n + value - own.n)
            if value == len(own.arcs) or (value == 2 * len(own.arcs) and not graphs.directed):
                yield Role("size", lambda build: value // len(own.arcs) * len(build.case.arcs))
        if not graphs.has_goal and plain in graphs.naming.labels:  # It may be a goal that is only printed.
            yield Role("other", partial(vertex, "goal", graphs.naming))

    def _as_graph(self, plain: Any) -> Iterator[tuple[GraphReading, Naming, bool]]:
        """Yield the readings of a value that are the example's graph, each with its naming and whether it is reversed."""
        own = self.graphs.question.reading
        known = _weights_by_number(own, self.graphs.naming)
        if self.samples:  # The function may not have been given every vertex.
            known = {(u, v): w for (u, v), w in known.items() if u in self.samples}
        readings = sorted(graph_readings(plain), key=lambda each: each.unusual)
        for is_reversed, reading, naming in product((False, True), readings, self.namings):
            found = _weights_by_number(reading, naming)
            if is_reversed:
                found = {(v, u): w for (u, v), w in found.items()}
            # The neighbours may be kept apart from the weights.
            has_weights = reading.weighted and own.weighted
            if found == known or (found.keys() == known.keys() and not has_weights):
                yield reading, naming, is_reversed

    def _arcs(self, build: Build, reading: GraphReading, is_reversed: bool) -> list[tuple[int, int, Any]]:
        arcs = [(v, u, w) if is_reversed else (u, v, w) for u, v, w in build.case.arcs]
        if reading.directed and not self.graphs.directed:
            return [each for u, v, w in arcs for each in ((u, v, w), (v, u, w))]
        return arcs

    def container_maker(self, value: Any, name: str) -> Maker | None:
        plain, labels = self.objects.plain(value), self.graphs.naming.labels
        if found := next(self._as_graph(plain), None):
            return shown(name, self._graph(value, *found))
        if isinstance(plain, Foreign):
            return None
        if not isinstance(plain, dict) and (make := self._vertex_list(value, plain)):
            return make
        if not isinstance(plain, set):
            for naming in self.namings:
                values = self._by_vertex(value, naming)
                has_other_keys = isinstance(value, dict) and len(value) > len(values)
                if len(values) == self.example.n and not has_other_keys:
                    return self._table_by_vertex(value, naming, values, name)
        speaks_of_the_graph = any(graph_readings(plain)) or any(hashable(each) in labels for each in plain)
        if self.is_used(name) and speaks_of_the_graph:
            raise CannotTest(f"it is not plain what {name} should hold for another graph")
        return None

    def _vertex_list(self, value: Any, plain: Any) -> Maker | None:
        """Return a maker if the container holds all the vertices, or the source alone."""
        members, sample = sorted(map(repr, plain)), next(iter(value))
        if naming := next((each for each in self.namings if members == sorted(map(repr, each.labels))), None):
            return lambda build: like(
                value, map(partial(self.vertex(build, naming), sample), range(build.case.n))
            )
        if list(plain) == [self.graphs.question.source]:
            return lambda build: like(
                value, [self.vertex(build, self.graphs.naming)(sample, build.case.source)]
            )
        if self.graphs.has_goal and list(plain) == [self.graphs.naming.labels[self.example.goal]]:
            raise CannotTest("it is given a list of goals")
        return None

    def _table_by_vertex(self, sample: Any, naming: Naming, values: dict[int, Any], name: str) -> Maker:
        make = self._entries(values, name)
        table = self._table(sample, naming, make, lambda build: make(build, build.case.goal))
        return shown(name, table) if name in self.estimates else table

    def _by_vertex(self, container: Any, naming: Naming) -> dict[int, Any]:
        keyed = {hashable(self.objects.plain(key)): each for key, each in entries_of(container)}
        return {v: keyed[key] for v, key in enumerate(naming.labels) if key in keyed}

    def _table(
        self, sample: Any, naming: Naming, make: RowMaker, padding: Maker, omits_empty: bool = False
    ) -> Maker:
        """Return a maker of a container with an entry for each vertex. A list keeps its sample's unused places."""

        def table(build: Build) -> Any:
            rows = [make(build, v) for v in range(build.case.n)]
            if isinstance(sample, dict):
                vertex, key = self.vertex(build, naming), next(iter(sample))
                return like(
                    sample, [(vertex(key, v), row) for v, row in enumerate(rows) if row or not omits_empty]
                )
            before = [padding(build) for _ in range(naming.labels[0])]
            after = [padding(build) for _ in range(naming.labels[-1] + 1, len(sample))]
            return like(sample, [*before, *rows, *after])

        return table

    def _graph(self, value: Any, reading: GraphReading, naming: Naming, is_reversed: bool) -> Maker:
        if reading.layout.kind in ("arcs", "pairs", "library"):
            self.has_graph = True
            self.layouts.append(reading)
            return lambda build: whole_graph(
                value,
                reading,
                build.case.n,
                self._arcs(build, reading, is_reversed),
                self.vertex(build, naming),
            )
        rows = self._by_vertex(value, naming)
        make = self._rows(reading, naming, is_reversed, rows)
        omits_empty = isinstance(value, defaultdict)
        self.omits_vertices |= omits_empty
        return self._table(value, naming, make, lambda build: make(build, -1), omits_empty)

    def _rows(
        self, reading: GraphReading, naming: Naming, is_reversed: bool, rows: dict[int, Any]
    ) -> RowMaker:
        """Return a maker of one vertex's row of the graph. For the vertex −1 it makes an unused row."""
        self.has_graph = True
        self.layouts.append(reading)
        own, sample = next((v, row) for v, row in rows.items() if row is not None and len(row))

        def row(build: Build, u: int) -> Any:
            arcs = [arc for arc in self._arcs(build, reading, is_reversed) if arc[0] == u]
            if reading.layout.kind != "matrix":
                return neighbours(sample, reading, arcs, self.vertex(build, naming))
            gap = reading.layout.gap
            diagonal = self._by_vertex(sample, naming)[own]
            weights = {u: diagonal} | {v: weight for _, v, weight in arcs}
            return self._table(sample, naming, lambda _, v: weights.get(v, gap), lambda _: gap)(build)

        return row

    def _entries(self, values: dict[int, Any], name: str) -> RowMaker:
        """Return a maker of the entries of a table that is no graph: names, a filler, estimates or coordinates."""
        plain = {v: self.objects.plain(each) for v, each in values.items()}
        source, goal = self.example.source, self.example.goal
        other = next((v for v in values if v != source), source)
        namings = (each for each in self.namings if all(held == each.labels[v] for v, held in plain.items()))
        if naming := next(namings, None):
            return lambda build, v: self.vertex(build, naming)(values[other], v)
        if all(each == plain[other] for v, each in plain.items() if v != source):
            return self._filler(values.get(source, values[other]), values[other], name)
        is_coordinate = name.rpartition(".")[2] in _COORDINATES
        are_numbers = all(map(is_number, plain.values()))
        if are_numbers and self.graphs.has_goal and plain.get(goal) == 0 and not is_coordinate:
            self.estimates.add(name)
            return lambda build, v: once(build, values, self._estimates)[v]
        if is_coordinate or all(map(_is_a_point, plain.values())):
            self.estimates.add(name)  # All vertices are put at one point, so that every estimate is 0.
        elif self.is_used(name) and not all(type(each) is str for each in plain.values()):
            raise CannotTest(f"it is not plain what {name} should hold for another graph")
        return lambda _build, _v: fresh(values[other])

    def _filler(self, of_the_source: Any, of_the_others: Any, name: str) -> RowMaker:
        """Return a maker of entries that are all alike but for the source's. They may be the rows of a matrix."""
        plain = self.objects.plain(of_the_others)
        is_a_row = isinstance(plain, list | dict) and len(plain) >= max(3, self.example.n)
        if is_a_row and (make_row := self.container_maker(of_the_others, name)):
            return lambda build, _v: make_row(build)
        return lambda build, v: fresh(of_the_source if v == build.case.source else of_the_others)

    def _estimates(self, build: Build) -> list[int]:
        """Return a share of each true distance to the goal, which is both admissible and consistent."""
        question, goal = self.graphs.pose(build.case)
        left = [question.distance(v, goal) for v in question.reading.vertices]
        most, quarters = max(each for each in left if each < math.inf), build.case.quarters
        return [min(each, most) * quarters // 4 for each in left]
