"""Where to draw each vertex. It depends on the graph alone, so the picture holds still between runs."""

from __future__ import annotations

import weakref

import numpy as np
from numpy.typing import NDArray

from apsp_viz.graphs.model import Graph

Points = NDArray[np.float64]

_SMALL = 120  # Kamada and Kawai's layout is quadratic in every iteration.
_PIVOTS = 40
_placed: weakref.WeakKeyDictionary[Graph, list[tuple[float, float]]] = weakref.WeakKeyDictionary()


def place(graph: Graph) -> list[tuple[float, float]]:
    """Points in the unit square, with y growing downwards. A file's coordinates keep their proportions."""
    if (points := _placed.get(graph)) is None:
        raw = np.array(graph.positions, dtype=float) * (1, -1) if graph.positions else _computed(graph)
        raw = raw / (np.abs(raw).max() or 1)
        raw = (raw - raw.min(axis=0)) / (np.ptp(raw, axis=0).max() or 1)
        _placed[graph] = points = [(round(x, 5), round(y, 5)) for x, y in raw.tolist()]
    return points


def _computed(graph: Graph) -> Points:
    if graph.n <= 2:
        return np.array([(v, 0) for v in range(graph.n)], dtype=float)
    links = _skeleton(graph)
    points = _upright(_springs(graph.n, links) if graph.n <= _SMALL else _pivot_scaling(graph.n, links))
    return _untangled(points, links) if graph.n <= _SMALL else points


def _skeleton(graph: Graph) -> dict[tuple[int, int], float]:
    """The links that should be short. A dense graph shows little but its tree, so it is laid out by one."""
    lightest: dict[tuple[int, int], float] = {}
    for u, v, weight in sorted(graph.edges, key=lambda arc: arc.weight):
        if u != v:
            lightest.setdefault((min(u, v), max(u, v)), abs(float(weight)))
    if len(lightest) <= 4 * graph.n:
        return lightest
    import networkx as nx  # Slow to import, and graphs with coordinates never need it.

    network = nx.DiGraph()
    network.add_weighted_edges_from(
        (u, v, abs(w)) for u, v, w in sorted(graph.arcs, key=lambda arc: -arc.weight)
    )
    network.add_node(0)
    parents, _ = nx.dijkstra_predecessor_and_distance(network, 0)
    tree = {(min(v, tied[0]), max(v, tied[0])) for v, tied in parents.items() if v != 0}
    return {
        ends: length for ends, length in lightest.items() if ends in tree or not set(ends) <= parents.keys()
    }


def _springs(n: int, links: dict[tuple[int, int], float]) -> Points:
    import networkx as nx

    network = nx.empty_graph(n)
    network.add_edges_from(links)
    hops = dict(nx.all_pairs_shortest_path_length(network))
    apart = 1 + max(max(row.values()) for row in hops.values())
    wanted = {u: {v: hops[u].get(v, apart) for v in network} for u in network}
    found = nx.kamada_kawai_layout(network, dist=wanted)
    return np.array([found[v] for v in range(n)])


def _pivot_scaling(n: int, links: dict[tuple[int, int], float]) -> Points:
    """Multidimensional scaling from a few pivots (Brandes and Pich 2007). Road lengths give back the map."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import dijkstra

    rng = np.random.default_rng(0)
    if not links:
        return rng.random((n, 2))
    lengths = np.array(list(links.values()))
    typical = float(np.median(lengths)) or 1
    ends = np.array(list(links), dtype=np.int32).T
    matrix = coo_array((np.clip(lengths / typical, 0.5, 3), ends), shape=(n, n)).tocsr()
    far = dijkstra(matrix, directed=False, indices=rng.choice(n, _PIVOTS, replace=False)).T
    far[np.isinf(far)] = far[np.isfinite(far)].max() + 1
    squares = far**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    left, scales, _ = np.linalg.svd(centred, full_matrices=False)
    points: Points = left[:, :2] * np.sqrt(scales[:2])
    # Vertices that no pivot tells apart would share a point.
    return points + rng.normal(scale=np.ptp(points) / (6 * np.sqrt(n)), size=(n, 2))


def _upright(points: Points) -> Points:
    """Turn the long axis level, with the first vertex towards the top left."""
    centred = points - points.mean(axis=0)
    turned: Points = centred @ np.linalg.svd(centred, full_matrices=False)[2].T
    return turned * np.where(turned[0] > 0, -1, 1)


def _untangled(points: Points, links: dict[tuple[int, int], float]) -> Points:
    """Push vertices off each other, and off the links that are not theirs."""
    n = len(points)
    points /= np.maximum(np.ptp(points, axis=0), np.ptp(points) / 3)
    points += np.random.default_rng(0).normal(scale=1e-3, size=points.shape)
    room = 1.25 / np.sqrt(n)
    tails, heads = np.array(list(links), dtype=int).reshape(-1, 2).T
    for _ in range(60 if n <= 60 else 15):
        along = points[heads] - points[tails]
        from_tail = points[:, None] - points[tails]
        share = np.clip((from_tail * along).sum(axis=2) / (along**2).sum(axis=1), 0, 1)
        off_link = _push(from_tail - share[..., None] * along, room / 3.5)
        points += 0.25 * (_push(points[:, None] - points, room) + off_link)
        points /= np.maximum(np.ptp(points, axis=0), 1)
    return points


def _push(offsets: Points, room: float) -> Points:
    gaps = np.linalg.norm(offsets, axis=2, keepdims=True)
    force = np.where(gaps > 1e-9, np.maximum(room - gaps, 0) / np.maximum(gaps, 1e-9), 0)
    total: Points = (offsets * force).sum(axis=1)
    return total
