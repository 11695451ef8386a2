"""Dijkstra's algorithm on the real heaps, with each vertex's arcs relaxed at once by NumPy.

The heap sees the same operations in the same order as under `solvers.dijkstra`. A graph is a function from
a vertex to its arcs, so the hundred million arcs of the largest dense one are never in memory together.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from apsp_viz.events import Steps, finish
from apsp_viz.graphs.families import thesis_graph
from apsp_viz.graphs.model import Graph
from apsp_viz.heaps.protocol import Heap

Out: TypeAlias = tuple[NDArray[np.int64], NDArray[np.int64]]  # distinct heads, and their weights
Arcs: TypeAlias = Callable[[int], Out]

_UNSEEN = np.iinfo(np.int64).max


class Cost(NamedTuple):
    comparisons: int  # inside the heap
    decrease_keys: int
    tests: int  # of an offered distance against that of a vertex in the heap


def cost(arcs: Arcs, n: int, heap: Heap, source: int = 0) -> Cost:
    d, solved = np.full(n, _UNSEEN), np.zeros(n, bool)
    decrease_keys = tests = 0

    def steps() -> Steps[None]:
        nonlocal decrease_keys, tests
        d[source] = 0
        yield from heap.insert(source, 0)
        while heap:
            u, _ = yield from heap.delete_min()
            solved[u] = True
            heads, weights = arcs(u)
            offered, before = d[u] + weights, d[heads]
            tests += int(np.count_nonzero((before < _UNSEEN) & ~solved[heads]))
            better = offered < before
            d[heads[better]] = offered[better]
            for v, key in zip(heads[better].tolist(), offered[better].tolist(), strict=True):
                decrease_keys += (known := v in heap)
                yield from heap.decrease_key(v, key) if known else heap.insert(v, key)

    _, counts = finish(steps())
    return Cost(counts["comparisons"], decrease_keys, tests)


def arcs_of(graph: Graph) -> Arcs:
    table = np.array(graph.arcs, dtype=np.int64)
    return [(table[list(out), 1], table[list(out), 2]) for out in graph.out].__getitem__


def thesis_arcs(kind: str, n: int, seed: int) -> Arcs:
    """The graphs of `thesis_graph`. The dense one has the same distribution, from a faster generator."""
    vertices = np.arange(n)

    def dense(u: int) -> Out:
        return np.delete(vertices, u), np.random.default_rng([seed, u]).integers(1000, size=n - 1)

    def acyclic(u: int) -> Out:
        v = vertices[u + 1 :]
        return v, (v - 1) * (n - u) if kind == "acyclic" else 2 * (v - u) - 1

    return arcs_of(thesis_graph(kind, n, seed)) if kind == "sparse" else dense if kind == "dense" else acyclic
