"""`all_pairs`: drop the arcs that cannot matter, then take the cheapest of three methods.

An arc u→v that is heavier than the detour u → hub → v lies on no shortest path. On a complete random graph
that test leaves about 2 ln n arcs a vertex, and nothing has to be sorted. What remains is swept by
Bellman–Ford, for many targets at once in vector registers. Sweeps need few passes when shortest paths have
few arcs. When they do not, the sweeps stop at a budget, and Dijkstra or Floyd–Warshall takes over.
"""

from __future__ import annotations

import math
from threading import Event

import numpy as np
from numpy.typing import ArrayLike

from apsp_viz.errors import InputError
from apsp_viz.fast import kernels
from apsp_viz.fast.compiled import Floats, shares, spread
from apsp_viz.fast.kernels import LANES, PIVOTS, Lists
from apsp_viz.fast.matrix import make_whole, square, working_copy
from apsp_viz.fast.negative import potentials

HUB_PASSES = 4
# Rough nanoseconds a step. They only choose between methods that give the same answer.
SWEEP_STEP, PIVOT_STEP, HEAP_LEVEL, ARC_STEP = 12.0, 0.11, 6.0, 1.5


def distances(matrix: ArrayLike) -> Floats:
    given = square(matrix)
    d, least = working_copy(given)
    scale = make_whole(d, single=given.dtype == np.float32)
    h, doubtful = np.zeros(len(d)), False
    if least < 0:
        h, doubtful = potentials(given, d, least * (scale or 1), whole=scale is not None)
    if doubtful:
        # Laps of a cycle that rounding makes negative would never end. Reweighted, no arc is negative.
        d = np.maximum(d + (h[:, None] - h), 0)
        _solve(d, np.zeros(len(d)))
        d -= h[:, None] - h
    elif len(d):
        _solve(d, h)
    if given.dtype.kind != "f" and max(d.max(initial=0), -d.min(initial=0)) >= 2**53:
        u, v = np.argwhere(np.abs(d) >= 2**53)[0]
        raise InputError(
            f"the distance from {u} to {v} reaches 2**53, where floats skip integers; "
            "apsp_viz.solve is exact at any size"
        )
    if scale and scale > 1:
        d /= scale
    return d


def floyd_warshall(d: Floats) -> None:
    """Turn weights with a zero diagonal into distances, in place."""
    n = len(d)
    for start in range(0, n, PIVOTS):
        stop = min(start + PIVOTS, n)
        for k in range(start, stop):
            kernels.pivot(d, k, k + 1, start, stop)
        spread(lambda job: kernels.pivot(d, *job), [(start, stop, *rows) for rows in shares(n)], n // 2)


def _solve(d: Floats, h: Floats) -> None:
    n = len(d)
    before, after = _detours(d)
    first = kernels.count_arcs(d, before, after)
    m = int(first[n])
    by_pivots = PIVOT_STEP * n**3
    by_heap = n * (HEAP_LEVEL * n * math.log2(n) + ARC_STEP * m)
    blocks = range(0, n, LANES)
    budget = min(by_pivots, by_heap) / SWEEP_STEP / len(blocks)
    if budget < 2 * m and by_pivots < by_heap:
        return floyd_warshall(d)
    arcs = kernels.list_arcs(d, before, after, first)
    order = np.argsort(before + h, kind="stable")
    stalled = Event()

    def sweep(start: int) -> None:
        if not stalled.is_set() and not kernels.sweep(arcs, order, d, start, 1.5 * budget):
            stalled.set()

    spread(sweep, blocks, n)
    if not stalled.is_set():
        return None
    if by_pivots < by_heap:
        return floyd_warshall(d)  # columns already swept hold true distances, which do no harm
    return from_each_source(arcs, h, d)


def from_each_source(arcs: Lists, h: Floats, d: Floats) -> None:
    n = len(d)
    spread(lambda low: kernels.dijkstra(arcs, h, d, low, min(low + 64, n)), range(0, n, 64), n)


def _detours(d: Floats) -> tuple[Floats, Floats]:
    """Bounds a little above the distances to and from a hub, so that rounding drops no arc."""
    n = len(d)
    some = np.arange(0, n, math.ceil(n / 16))
    few = min(3, n - 1)
    reach = sum(np.partition(lines, few)[:, : few + 1].sum(axis=1) for lines in (d[some], d[:, some].T))
    hub = int(some[np.argmin(reach)])
    ways = (kernels.distances_to, kernels.distances_from)
    before, after = spread(lambda way: way(d, hub, HUB_PASSES), ways, n)
    largest = max(np.abs(side[side < np.inf]).max() for side in (before, after))
    return before + (largest * 1e-9 + 1e-300), after
