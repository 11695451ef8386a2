"""What editing a graph needs: a place for every vertex, places that outlast an edit, and a table of arcs."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import product
from typing import Any, Literal

from apsp_viz.errors import InputError
from apsp_viz.exact import spell
from apsp_viz.graphs.labels import tidy
from apsp_viz.graphs.layout import place
from apsp_viz.graphs.model import Arc, Extras, Graph
from apsp_viz.graphs.ordering import in_natural_order, in_order_of, is_natural
from apsp_viz.numerals import read_number

Point = tuple[float, float]
TableRow = tuple[str, str, str]  # from, to, weight; a vertex alone has only the first
Origin = Literal["drawing", "text", "table", "file", "elsewhere"]

MAX_DRAWN_VERTICES = 150
MAX_DRAWN_EDGES = 1_000


def is_drawable(graph: Graph) -> bool:
    return graph.n <= MAX_DRAWN_VERTICES and len(graph.edges) <= MAX_DRAWN_EDGES


def positioned(graph: Graph) -> Graph:
    """Return the graph with its own positions, or else with the player's layout, widened to suit a screen."""
    if graph.positions or not graph.n:
        return graph
    return replace(graph, positions=tuple((round(13 * x, 2), round(-10 * y, 2)) for x, y in place(graph)))


def arranged(old: Graph, new: Graph, origin: Origin, natural: bool | None = None) -> Graph:
    """Return the graph that takes the old one's place.

    What is typed or drawn goes in natural order. A file, a link and an edit of either keep theirs. `natural` is the
    user's own choice of order, if any.
    """
    if origin == "elsewhere":
        return new
    placed = carried_over(old, new) if origin in ("text", "table") else new
    is_edit = origin == "drawing" or placed is not new
    placed = with_extras_of(old, placed) if is_edit else placed
    if origin == "drawing":  # A drawing keeps its own start and goal, through renaming and Undo.
        start, goal = new.extras.start, new.extras.goal
        placed = _with_extras(placed, start=start, goal=goal, is_start_assumed=old.extras.is_start_assumed)
    if origin in ("drawing", "table"):  # These only inherit their direction, until the user switches it.
        placed = _with_extras(placed, is_direction_assumed=old.extras.is_direction_assumed and new.directed)
    if natural is False:
        return in_order_of(placed, new.labels)
    if natural or (origin != "file" and (not is_edit or is_natural(old))):
        return in_natural_order(placed if origin == "file" else starting_at_first(placed))
    return placed


def _with_extras(graph: Graph, **changes: Any) -> Graph:
    return replace(graph, extras=replace(graph.extras, **changes))


def carried_over(old: Graph, new: Graph) -> Graph:
    """Give the new graph's vertices their old order and places, if it is an edit of the old graph. Else return it as it is."""

    def pairs(graph: Graph) -> set[frozenset[str]]:
        return {frozenset((graph.labels[u], graph.labels[v])) for u, v, _ in graph.edges}

    # Another graph altogether may well use the same letters, so most of the edges must be the same too.
    before, after, kept = pairs(old), pairs(new), set(old.labels) & set(new.labels)
    alike = len(before & after) >= 0.7 * min(len(before), len(after)) and len(kept) >= 0.6 * new.n
    if new.positions or not alike or not is_drawable(old) or not is_drawable(new):
        return new
    labels = [*(label for label in old.labels if label in kept), *(x for x in new.labels if x not in kept)]
    index = [labels.index(label) for label in new.labels]
    edges = tuple(Arc(index[u], index[v], weight) for u, v, weight in new.edges)
    places = dict(zip(old.labels, positioned(old).positions or (), strict=True))
    points = [places[label] for label in labels if label in kept]
    for v in range(len(points), len(labels)):
        points.append(_free_place(v, points, edges))
    start, goal = (None if v is None else index[v] for v in (new.extras.start, new.extras.goal))
    extras = replace(new.extras, start=start, goal=goal)
    return Graph(tuple(labels), edges, new.directed, tuple(points), extras=extras)


def with_extras_of(old: Graph, new: Graph) -> Graph:
    """Give an edit the old graph's start, goal and street names, and the bends between vertices that stay put."""
    if old.extras == Extras():
        return new
    index = {label: v for v, label in enumerate(new.labels)}

    def marked(own: int | None, before: int | None) -> int | None:
        return index.get(old.labels[before]) if own is None and before is not None else own

    places = dict(zip(old.labels, old.positions or (), strict=False))
    still = {v for v, point in enumerate(new.positions or ()) if places.get(new.labels[v]) == point}
    arcs: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    for a, (u, v, _) in reversed(list(enumerate(old.arcs))):
        arcs[old.labels[u], old.labels[v]].append(a)
    bends, names = [], []
    for u, v, _ in new.edges:
        same = arcs[new.labels[u], new.labels[v]]
        bends.append(old.bends(same[-1]) if same and {u, v} <= still else ())
        names.append(old.street_name(same.pop()) if same else "")
    extras = Extras(
        geographic=old.extras.geographic and 2 * len(still) > new.n,
        bends=tuple(bends) if any(bends) else (),
        street_names=tuple(names) if any(names) else (),
        start=marked(new.extras.start, old.extras.start),
        goal=marked(new.extras.goal, old.extras.goal),
        is_direction_assumed=new.extras.is_direction_assumed,
        is_start_assumed=old.extras.is_start_assumed and new.extras.start is None,
    )
    return replace(new, extras=extras)


def starting_at_first(graph: Graph) -> Graph:
    """Mark the vertex that was written first as the start, so that a run still starts there once the vertices are sorted."""
    if graph.extras.start is not None or not graph.n or in_natural_order(graph).labels[0] == graph.labels[0]:
        return graph
    return _with_extras(graph, start=0, is_start_assumed=True)


def _free_place(v: int, points: list[Point], edges: tuple[Arc, ...]) -> Point:
    """Return a place near the new vertex's neighbours, and clear of the other vertices and their edges."""
    xs, ys = zip(*points, strict=True)
    step = (max(max(xs) - min(xs), max(ys) - min(ys)) or 1) / max(1, math.sqrt(len(points)))
    near = [points[min(a, b)] for a, b, _ in edges if max(a, b) == v and a != b] or points

    def inside(p: Point, q: Point) -> list[Point]:
        return [(p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])) for t in (0.25, 0.5, 0.75)]

    drawn = [(points[a], points[b]) for a, b, _ in edges[:100] if max(a, b) < v]
    taken = points + [point for p, q in drawn for point in inside(p, q)]

    def merit(point: Point) -> float:
        room = min(0.8 * step, *(math.dist(point, other) for other in taken))
        return room - 0.3 * sum(math.dist(point, other) for other in near[:8]) / len(near[:8])

    def ticks(values: tuple[float, ...]) -> list[float]:
        low, high = min(values) - step, max(values) + step
        return [round(low + i * (high - low) / 12, 2 - math.floor(math.log10(step))) for i in range(13)]

    return max(product(ticks(xs), ticks(ys)), key=merit)


def to_table(graph: Graph) -> list[TableRow]:
    joined = {end for edge in graph.edges for end in edge[:2]}
    rows = [(graph.labels[u], graph.labels[v], spell(weight)) for u, v, weight in graph.edges]
    return rows + [(label, "", "") for v, label in enumerate(graph.labels) if v not in joined]


def from_table(rows: Iterable[TableRow], directed: bool) -> Graph:
    """Return the graph of a table. A row is filled in cell by cell, so a half-finished one is no error: a missing weight is 1."""
    vertices: list[str] = []
    edges = []
    for r, (start, end, weight) in enumerate(rows, 1):
        tail, head = tidy(start), tidy(end)
        vertices += filter(None, (tail, head))
        if tail and head:
            try:
                edges.append((tail, head, read_number(weight.strip() or "1")))
            except InputError as error:
                raise InputError(f"row {r}: the weight {error}") from None
    return Graph.from_edges(edges, vertices=vertices, directed=directed)
