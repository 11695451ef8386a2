"""Where to draw each vertex. It depends on the graph alone, so the picture holds still between runs."""

from __future__ import annotations

import math
import weakref

from apsp_viz.graphs.model import Graph, Point
from apsp_viz.graphs.projection import Projection, span
from apsp_viz.graphs.spreading import packed, spread
from apsp_viz.graphs.stress import Links, Neighbours, Points, neighbours_of, ring, search
from apsp_viz.graphs.untangling import untangled

_SMALL = 30  # vertices; up to here, keeping each clear of every link matters more than filling the panel
# A graph of more vertices than _LARGE may have very many components, so there is no time to untangle each.
_LARGE, _MOST_IN_RING = 200, 8
_TANGLED = 3.5  # the vertices that a line passes, on average
_placed: weakref.WeakKeyDictionary[Graph, list[Point]] = weakref.WeakKeyDictionary()


def place(graph: Graph) -> list[Point]:
    """Return points in the unit square, with y growing downwards. A file's coordinates keep their proportions."""
    if graph.positions:
        return Projection(graph.positions, geographic=graph.extras.geographic)(graph.positions)
    if (points := _placed.get(graph)) is None:
        computed = [(point.real, -point.imag) for point in _computed(graph)]
        _placed[graph] = points = Projection(computed)(computed)
    return points


def is_dense(vertices: int, lines: int) -> bool:
    """Say whether so many lines would hide each other. A large graph's lines are drawn thinner, so it can bear more."""
    return lines > max(40, (4 if vertices <= 100 else 6) * vertices)


def is_tangled(graph: Graph) -> bool:
    """Say whether a large graph's lines are long even in its layout, as a random graph's are in any."""
    if graph.positions or graph.n <= 100 or not graph.edges:
        return False
    points = place(graph)
    xs, ys = zip(*points, strict=True)
    spacing = math.sqrt(span(xs) * span(ys) / graph.n)
    total = sum(math.dist(points[u], points[v]) for u, v, _ in graph.edges)
    return total / len(graph.edges) > _TANGLED * spacing


def _computed(graph: Graph) -> Points:
    """Lay out each component on its own, and then pack them."""
    links = _skeleton(graph)
    components = sorted(_components(neighbours_of(graph.n, links)), key=len, reverse=True)
    component_of = {v: c for c, component in enumerate(components) for v in component}
    index_within = {v: i for component in components for i, v in enumerate(component)}
    links_within: list[Links] = [{} for _ in components]
    for (u, v), length in links.items():
        links_within[component_of[u]][index_within[u], index_within[v]] = length
    parts = [_connected(len(component), links_within[c], graph.n) for c, component in enumerate(components)]
    if len(parts) > 1:
        parts = packed(parts)
    return [parts[component_of[v]][index_within[v]] for v in range(graph.n)]


def _components(neighbours: Neighbours) -> list[list[int]]:
    components, seen = [], set()
    for start in range(len(neighbours)):
        if start in seen:
            continue
        seen.add(start)
        component = [start]
        for u in component:
            found = [v for v, _ in neighbours[u] if v not in seen]
            seen.update(found)
            component += found
        components.append(sorted(component))
    return components


def _connected(n: int, links: Links, whole: int) -> Points:
    """Lay out one component of a graph of `whole` vertices."""
    if n <= 2:
        return [complex(v) for v in range(n)]
    if whole > _LARGE:
        return ring(n) if n <= _MOST_IN_RING else spread(n, links)
    return untangled(n, links) if n <= _SMALL else spread(n, links)


def _skeleton(graph: Graph) -> Links:
    """Return the links that should be short. Of a dense graph little but its tree is shown, so it is laid out by one."""
    arcs = sorted(((u, v, abs(float(w))) for u, v, w in graph.arcs if u != v), key=lambda arc: arc[2])
    lightest: Links = {}
    for u, v, length in arcs:
        lightest.setdefault((min(u, v), max(u, v)), length)
    if not is_dense(graph.n, len(lightest)):
        return lightest
    leaving: Neighbours = [[] for _ in range(graph.n)]
    for u, v, length in arcs:
        leaving[u].append((v, length))
    _, parents = search(leaving, 0)
    reached = {0, *parents}
    tree = {(min(v, parent), max(v, parent)) for v, parent in parents.items()}
    return {link: length for link, length in lightest.items() if link in tree or not reached.issuperset(link)}
