"""Seeded random graphs. Vertex 0 reaches every other vertex in all of them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random
from typing import Any

from apsp_viz.errors import InputError
from apsp_viz.exact import Weight, exact
from apsp_viz.graphs import families
from apsp_viz.graphs.families import below
from apsp_viz.graphs.gabriel import gabriel_edges
from apsp_viz.graphs.labels import default_labels
from apsp_viz.graphs.model import Arc, Graph
from apsp_viz.graphs.pettie_families import broom

Points = tuple[tuple[float, float], ...]


# A complete graph of more vertices has over 100,000 arcs, and is kept in NumPy.
MAX_AS_TUPLES, MAX_COMPLETE = 316, 2_500


@dataclass(frozen=True)
class Distribution:
    title: str
    # A weight in units of 1 / scale, from uniform numbers. It is given `math` for one, or `numpy` for arrays.
    units: Callable[..., Any]
    draws: int = 1
    scale: int = 1

    def __call__(self, rng: Random) -> Weight:
        units = int(self.units(math, *(rng.random() for _ in range(self.draws))))
        return units if self.scale == 1 else exact(Fraction(units, self.scale))


def _uniform(title: str, least: int, count: int, scale: int = 1) -> Distribution:
    return Distribution(title, lambda m, x: least + m.floor(x * count), scale=scale)


WEIGHTS = {
    "small": _uniform("Integers 1–20", 1, 20),
    "digits": _uniform("Integers 1–9, with many ties", 1, 9),
    "medium": _uniform("Integers 1–99", 1, 99),
    "large": _uniform("Integers 1–1000", 1, 1000),
    "decimal": _uniform("Decimals 0.1–9.9", 1, 99, scale=10),
    "exponential": Distribution("Exponential, mean 10", lambda m, x: 1 + m.floor(-9.5 * m.log(1 - x))),
    "scales": Distribution(
        "Many scales, 1–9000", lambda m, x, y: (1 + m.floor(x * 9)) * 10 ** m.floor(y * 4), draws=2
    ),
    "unit": Distribution("All 1", lambda m: 1, draws=0),
}


def _weighted(
    n: int, pairs: Iterable[tuple[int, int]], rng: Random, draw: Distribution, positions: Points | None = None
) -> Graph:
    return Graph(default_labels(n), tuple(Arc(u, v, draw(rng)) for u, v in pairs), positions=positions)


def _complete(n: int, rng: Random, draw: Distribution) -> Graph:
    if n <= MAX_AS_TUPLES:
        return _weighted(n, ((u, v) for u in range(n) for v in range(n) if u != v), rng, draw)
    from apsp_viz.graphs.dense import draw_complete  # NumPy is slow to import.

    return Graph(default_labels(n), draw_complete(n, rng, draw.units, draw.draws, draw.scale))


def _by_head(n: int, rng: Random, draw: Distribution) -> Graph:
    """Every arc into v weighs 10·n·(v + 1), plus a random number below n, so all sorted lists have one order."""
    noise, gap = _uniform("", 0, n), 10 * n
    if n <= MAX_AS_TUPLES:
        arcs = _complete(n, rng, noise).edges
        return Graph(default_labels(n), tuple(Arc(u, v, gap * (v + 1) + w) for u, v, w in arcs))
    from apsp_viz.graphs.dense import draw_complete, raised_by_head

    return Graph(default_labels(n), raised_by_head(draw_complete(n, rng, noise.units, 1, 1), gap))


def _sparse(n: int, rng: Random, draw: Distribution) -> Graph:
    pairs = [(u, v) for u in range(n) for v in families.ring_and_chords(rng, u, n, 1 + below(rng, 2))]
    return _weighted(n, pairs, rng, draw)


def _grid(n: int, rng: Random, draw: Distribution) -> Graph:
    side = math.ceil(math.sqrt(n))
    width = next((w for w in range(side, 2 * side - 1) if n % w == 0), side)  # full rows where possible
    across = [(v, v + 1) for v in range(n - 1) if (v + 1) % width]
    down = [(v, v + width) for v in range(n - width)]
    positions = tuple((float(v % width), float(-(v // width))) for v in range(n))
    return replace(_weighted(n, sorted(across + down), rng, draw, positions), directed=False)


def _scatter(n: int, rng: Random) -> Points:
    """One point in each of n random cells of a 3:2 grid, so that no two crowd, from left to right."""
    rows = math.ceil(math.sqrt(n / 1.2))
    cells = [(x, y) for x in range(math.ceil(1.5 * rows)) for y in range(rows)]
    chosen = sorted(cells, key=lambda _: rng.random())[:n]
    return tuple(
        sorted((round(x + 0.5 * rng.random(), 2), round(y + 0.5 * rng.random(), 2)) for x, y in chosen)
    )


def _geometric(n: int, rng: Random, draw: Distribution) -> Graph:
    """The Gabriel graph of scattered points: connected and planar, like a road map."""
    points = _scatter(n, rng)
    edges = [Arc(u, v, round(10 * math.dist(points[u], points[v]))) for u, v in gabriel_edges(points)]
    return Graph(default_labels(n), tuple(edges), directed=False, positions=points)


def _acyclic(n: int, rng: Random, draw: Distribution) -> Graph:
    reach = max(3, math.isqrt(n) + 1)
    pairs = {(v - 1 - below(rng, min(v, reach)), v) for v in range(1, n) for _ in range(3)}
    return _weighted(n, sorted(pairs), rng, draw)


def _negative(n: int, rng: Random, draw: Distribution) -> Graph:
    """Johnson's reweighting run backwards: potentials change no cycle's weight, so all stay positive."""
    graph = _sparse(n, rng, draw)
    potential = [draw(rng) for _ in range(n)]
    if graph.edges and all(w + potential[u] >= potential[v] for u, v, w in graph.edges):
        u, v, w = graph.edges[0]
        potential[v] = potential[u] + w + 1
    return replace(
        graph, edges=tuple(Arc(u, v, exact(w + potential[u] - potential[v])) for u, v, w in graph.edges)
    )


@dataclass(frozen=True)
class Kind:
    title: str
    line: str
    most: int  # vertices
    build: Callable[[int, Random, Distribution], Graph]
    takes_weights: bool = True
    takes_seed: bool = True


def _thesis(kind: str, title: str, line: str, most: int) -> Kind:
    def build(n: int, rng: Random, draw: Distribution) -> Graph:
        seed = below(rng, 2**32)
        if kind == "dense" and n > MAX_AS_TUPLES:
            return _complete(n, Random(seed), _uniform("", 0, 1000))
        return families.thesis_graph(kind, n, seed)

    return Kind(title, line, most, build, takes_weights=False, takes_seed="acyclic" not in kind)


KINDS = {
    "complete": Kind("Complete", "An arc from every vertex to every other.", MAX_COMPLETE, _complete),
    "sparse": Kind("Sparse", "A ring, and one or two more arcs out of each vertex.", 20_000, _sparse),
    "grid": Kind("Grid", "City blocks: each vertex is joined to its four neighbours.", 20_000, _grid),
    "geometric": Kind(
        "Geometric",
        "A road map: near points are joined, and the weight is the distance.",
        5_000,
        _geometric,
        takes_weights=False,
    ),
    "acyclic": Kind("Acyclic", "Every arc leads forwards, so there is no cycle.", 20_000, _acyclic),
    "negative": Kind("Negative arcs", "Some arcs are negative, but no cycle is.", 20_000, _negative),
    "ford-worst-case": Kind(
        "Ford's worst case",
        "Johnson's network: each vertex doubles the work of Ford's algorithm.",
        30,
        lambda n, rng, draw: families.ford_worst_case(n),
        takes_weights=False,
        takes_seed=False,
    ),
    "reopen-worst-case": Kind(
        "Reopening's worst case",
        "A chain of triangles, on an odd number of vertices: each doubles the work of Dijkstra's rule.",
        101,
        lambda n, rng, draw: families.reopen_worst_case((n - 1) // 2),
        takes_weights=False,
        takes_seed=False,
    ),
    "by-head": Kind(
        "By head",
        "Complete, and an arc's weight goes by its head. All sorted lists have one order, which defeats scanning.",
        1_000,
        _by_head,
        takes_weights=False,
    ),
    "broom": Kind(
        "Broom",
        "Pettie's hard case: the arcs from the source to the bush are a shuffle, which must be sorted.",
        2_000,
        lambda n, rng, draw: broom(n, rng),
        takes_weights=False,
    ),
    "thesis-sparse": _thesis(
        "sparse", "Thesis, sparse", "Four arcs out of each vertex, costs 0–999.", 20_000
    ),
    "thesis-dense": _thesis("dense", "Thesis, dense", "Every arc, costs 0–999.", MAX_COMPLETE),
    "thesis-acyclic": _thesis(
        "acyclic", "Thesis, acyclic", "Every forward arc, at cost (v − 1)(n − u).", 700
    ),
    "thesis-acyclic-worst": _thesis(
        "acyclic-worst",
        "Most decrease-keys",
        "Every forward arc, at cost 2(v − u) − 1: each one improves.",
        700,
    ),
}


def generate(kind: str, n: int, seed: int = 0, *, weights: str = "small") -> Graph:
    """A graph of one of the KINDS on n vertices. The same arguments always give the same graph."""
    if kind not in KINDS:
        raise InputError(f"there is no kind of graph {kind[:40]!r}; choose from {', '.join(KINDS)}")
    if weights not in WEIGHTS:
        raise InputError(f"there are no weights {weights[:40]!r}; choose from {', '.join(WEIGHTS)}")
    if not 1 <= n <= KINDS[kind].most:
        raise InputError(
            f"a graph of the kind {kind!r} has from 1 to {KINDS[kind].most:,} vertices, not {n:,}"
        )
    return KINDS[kind].build(n, Random(seed), WEIGHTS[weights])
