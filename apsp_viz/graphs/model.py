"""The graph that every solver, scene and writer works on."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property, partial
from typing import Any, NamedTuple

from apsp_viz.errors import InputError
from apsp_viz.exact import Distance, Weight, exact
from apsp_viz.graphs.cells import Grid

Point = tuple[float, float]


class Arc(NamedTuple):
    tail: int
    head: int
    weight: Weight


class PackedArcs(Sequence[Arc]):
    """Too many arcs for a tuple (see dense.py). It answers quickly what would take a walk through them all."""

    recipe = ""  # that made it, if one did: no file could hold it

    @property
    @abstractmethod
    def out(self) -> Sequence[Sequence[int]]: ...

    @abstractmethod
    def leaving(self, u: int) -> Iterator[Arc]: ...

    @abstractmethod
    def first_slack(self, d: Sequence[Distance]) -> int | None:
        """The first arc u→v with d[u] + weight < d[v]."""

    @abstractmethod
    def first_negative(self) -> int | None: ...

    @abstractmethod
    def sorted_lists(self, seed: int) -> Sequence[Sequence[int]]:
        """Each vertex's arcs by weight, equal weights in seeded random order."""

    @abstractmethod
    def merge_comparisons(self) -> int:
        """How many comparisons a stable top-down merge sort takes for every vertex's arcs."""


@dataclass(frozen=True)
class Extras:
    """What a file says besides the graph. No distance depends on it."""

    geographic: bool = False  # the positions are longitude and latitude, in degrees
    # These two have an item for each of `Graph.edges`, or are empty.
    bends: tuple[tuple[Point, ...], ...] = ()  # the points between tail and head, placed like the positions
    street_names: tuple[str, ...] = ()  # "" for an edge without one
    start: int | None = None
    goal: int | None = None
    river: tuple[Point, ...] = ()  # the middle of one, to be drawn under the streets
    grid: Grid | None = None  # the cells that the graph was made of
    is_direction_assumed: bool = False  # The graph is directed only because nobody stated a direction.
    is_start_assumed: bool = False  # The start is only the vertex that was written first.


@dataclass(frozen=True)
class Graph:
    """Vertices are 0…n−1, with distinct labels. Loops and parallel edges are kept."""

    labels: tuple[str, ...]
    edges: Sequence[Arc]  # a tuple or PackedArcs, as written: an undirected edge stands once
    directed: bool = True
    positions: tuple[tuple[float, float], ...] | None = None  # y grows upwards, as on a map
    # What else a vertex answers to: its id in the file, or the networkx node.
    ids: tuple[Hashable, ...] | None = field(default=None, compare=False)
    extras: Extras = field(default=Extras(), compare=False, kw_only=True)

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[tuple[object, object, object]],
        *,
        vertices: Sequence[object] = (),
        directed: bool = True,
    ) -> Graph:
        """A graph from (tail, head, weight) triples. Vertices go in order of first mention."""
        index = {label: v for v, label in enumerate(dict.fromkeys(map(str, vertices)))}
        arcs = tuple(
            Arc(index.setdefault(str(u), len(index)), index.setdefault(str(v), len(index)), exact(weight))
            for u, v, weight in edges
        )
        return cls(tuple(index), arcs, directed)

    @property
    def n(self) -> int:
        return len(self.labels)

    @cached_property
    def arcs(self) -> Sequence[Arc]:
        """What solvers walk. Undirected, arc i + len(edges) is edge i backwards."""
        if self.directed:
            return self.edges
        return (*self.edges, *(Arc(head, tail, weight) for tail, head, weight in self.edges))

    @cached_property
    def out(self) -> Sequence[Sequence[int]]:
        """For each vertex, the indices in `arcs` of the arcs that leave it."""
        if isinstance(self.arcs, PackedArcs):
            return self.arcs.out
        lists: list[list[int]] = [[] for _ in self.labels]
        for a, arc in enumerate(self.arcs):
            lists[arc.tail].append(a)
        return tuple(map(tuple, lists))

    def leaving(self, u: int) -> Iterable[tuple[int, Arc]]:
        """The arcs out of u, each after its index."""
        out, arcs = self.out[u], self.arcs
        return zip(
            out, arcs.leaving(u) if isinstance(arcs, PackedArcs) else map(arcs.__getitem__, out), strict=True
        )

    def bends(self, a: int) -> tuple[Point, ...]:
        """The points that arc `a` passes, from its tail to its head."""
        if not (self.extras.bends and self.positions):
            return ()
        points = self.extras.bends[a % len(self.edges)]
        return points if a < len(self.edges) else points[::-1]

    def street_name(self, a: int) -> str:
        return self.extras.street_names[a % len(self.edges)] if self.extras.street_names else ""

    def arc_name(self, a: int) -> str:
        tail, head, _ = self.arcs[a]
        return f"{self.labels[tail]}→{self.labels[head]}"

    def vertex(self, name: object) -> int:
        """The vertex with this label, else with this id."""
        ids = self.ids or ()
        if not isinstance(name, str) and name in ids:
            return ids.index(name)
        for names in (self.labels, tuple(map(str, ids))):
            if str(name) in names:
                return names.index(str(name))
        known = ", ".join(repr(label[:30]) for label in self.labels[:6]) + (", …" if self.n > 6 else "")
        raise InputError(f"there is no vertex {str(name)[:60]!r}; the vertices are {known}")

    def __getstate__(self) -> dict[str, Any]:
        """Pickle the fields alone, with the edges as three columns, which is several times quicker than as arcs."""
        state = {each.name: getattr(self, each.name) for each in fields(self)}
        if isinstance(self.edges, tuple):
            state["edges"] = tuple(
                [edge[column] for edge in self.edges] for column in range(len(Arc._fields))
            )
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        if isinstance(columns := state["edges"], tuple):
            as_arc = partial(tuple.__new__, Arc)  # As Arc._make, but with no call of Python code for each.
            state["edges"] = tuple(map(as_arc, zip(*columns, strict=True)))
        vars(self).update(state)

    def __repr__(self) -> str:
        return f"<Graph: {self.n} vertices, {len(self.edges)} {'arcs' if self.directed else 'edges'}>"
