"""What editing a graph needs: a place for every vertex, places that outlast an edit, and a table of arcs."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import product

from apsp_viz.errors import InputError
from apsp_viz.exact import parse_weight, spell
from apsp_viz.graphs.labels import tidy
from apsp_viz.graphs.layout import place
from apsp_viz.graphs.model import Arc, Graph

Point = tuple[float, float]
TableRow = tuple[str, str, str]  # from, to, weight; a vertex alone has only the first

MAX_DRAWN_VERTICES = 150
MAX_DRAWN_EDGES = 1_000


def is_drawable(graph: Graph) -> bool:
    return graph.n <= MAX_DRAWN_VERTICES and len(graph.edges) <= MAX_DRAWN_EDGES


def positioned(graph: Graph) -> Graph:
    """The graph with its own positions, or else with the player's layout, widened to suit a screen."""
    if graph.positions or not graph.n:
        return graph
    return replace(graph, positions=tuple((round(13 * x, 2), round(-10 * y, 2)) for x, y in place(graph)))


def carried_over(old: Graph, new: Graph) -> Graph:
    """If `new` is an edit of `old`, its vertices keep their order and their places."""

    def pairs(graph: Graph) -> set[frozenset[str]]:
        return {frozenset((graph.labels[u], graph.labels[v])) for u, v, _ in graph.edges}

    # Another graph altogether may well use the same letters.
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
    return Graph(tuple(labels), edges, new.directed, tuple(points))


def _free_place(v: int, points: list[Point], edges: tuple[Arc, ...]) -> Point:
    """Near the new vertex's neighbours, and clear of the other vertices and their edges."""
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
    """A row is filled in cell by cell, so a half-finished one is no error: a missing weight is 1."""
    vertices: list[str] = []
    edges = []
    for r, (start, end, weight) in enumerate(rows, 1):
        tail, head = tidy(start), tidy(end)
        vertices += filter(None, (tail, head))
        if tail and head:
            try:
                edges.append((tail, head, parse_weight(weight.replace(",", ".").strip() or "1")))
            except InputError as error:
                raise InputError(f"row {r}: the weight {error}") from None
    return Graph.from_edges(edges, vertices=vertices, directed=directed)
