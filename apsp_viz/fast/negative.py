"""Johnson's potentials for a matrix with negative arcs, and an exact verdict on negative cycles.

Floats cannot tell a cycle of weight zero from a slightly negative one. So Bellman–Ford runs in floats and
ignores gains that rounding could explain. Any cycle that is still in doubt then lies among the arcs that
the potentials leave almost tight, and these few go through Bellman–Ford again, in whole numbers.
"""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from apsp_viz.errors import InputError
from apsp_viz.fast.compiled import Floats, Ints, Vertices, kernel
from apsp_viz.fast.kernels import count_arcs, list_arcs


def potentials(given: NDArray[Any], weights: Floats, least: float, whole: bool) -> tuple[Floats, bool]:
    """h with weight + h[u] − h[v] ≥ 0 up to rounding, and whether rounding could tip a cycle below zero."""
    n = len(weights)
    for u in np.flatnonzero(weights.diagonal() < 0):
        _refuse(given, [int(u)])
    depth = -least * n  # no path is lighter than −depth, so no arc of a negative cycle is heavier
    precision = np.finfo(given.dtype if given.dtype.kind == "f" and not whole else np.float64).eps
    noise = 0.0 if whole and depth < 2**50 else 4 * max(float(precision), 2.0**-52)
    bound = np.full(n, depth)
    arcs = list_arcs(weights, bound, bound, count_arcs(weights, bound, bound))
    h, parent = np.zeros(n), np.full(n, -1)
    if (on_cycle := _bellman_ford(*arcs, h, parent, noise)) >= 0:
        _refuse(given, _cycle(parent, on_cycle))
    if not noise:
        return h, False
    tails = np.repeat(np.arange(n), np.diff(arcs.first))
    tight = arcs.weights + h[tails] - h[arcs.heads] <= 4 * n * noise * max(-h.min(), -least)
    return h, _settle_doubts(given, tails[tight], arcs.heads[tight])


def _settle_doubts(given: NDArray[Any], tails: Ints, heads: Vertices) -> bool:
    """Whether a cycle of these arcs holds a negative one. Refuses a negative cycle."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    n = len(given)
    _, part = connected_components(coo_array((np.ones(len(tails)), (tails, heads)), (n, n)), True, "strong")
    inside = part[tails] == part[heads]
    doubtful = inside & np.isin(part[tails], part[tails[inside & (given[tails, heads] < 0)]])
    if not doubtful.any():
        return False
    # Where very many arcs are in doubt, rounding has usually left a negative cycle among any few vertices.
    few = np.unique(tails[doubtful])[:32]
    for chosen in (doubtful & np.isin(tails, few) & np.isin(heads, few), doubtful):
        _check_exactly(given, tails[chosen], heads[chosen])
    return True


def _check_exactly(given: NDArray[Any], tails: Ints, heads: Vertices) -> None:
    n = len(given)
    values, which = np.unique(given[tails, heads], return_inverse=True)
    exact = [Fraction(str(value)) for value in values]
    scale = math.lcm(*{value.denominator for value in exact})
    scaled = np.array([int(value * scale) for value in exact], dtype=object)[which]
    first, parent = np.searchsorted(tails, np.arange(n + 1)), np.full(n, -1)
    uncompiled = getattr(_bellman_ford, "py_func", _bellman_ford)  # Python's integers never round
    if (on_cycle := uncompiled(first, heads.tolist(), scaled.tolist(), [0] * n, parent, 0)) >= 0:
        _refuse(given, _cycle(parent, on_cycle))


@kernel()
def _bellman_ford(first: Ints, heads: Any, weights: Any, h: Any, parent: Ints, noise: float) -> int:
    """Lower h until no arc gains more than rounding. Returns a vertex on a negative cycle, or −1."""
    n = len(parent)
    waiting = np.ones(n, np.bool_)
    passes, moving = 0, True
    while moving:
        moving = False
        passes += 1
        for i in range(n):
            u = i if passes % 2 else n - 1 - i
            if waiting[u]:
                waiting[u] = False
                for a in range(first[u], first[u + 1]):
                    v = heads[a]
                    if h[u] + weights[a] + noise * (abs(weights[a]) - h[u]) < h[v]:
                        h[v], parent[v] = h[u] + weights[a], u
                        waiting[v] = moving = True
        # A cycle among the parents is negative, and one appears soon if there is any.
        walk = np.full(n, -1)
        for start in range(n):
            at = start
            while at >= 0 and walk[at] < 0:
                walk[at] = start
                at = parent[at]
            if at >= 0 and walk[at] == start:
                return at
    return -1


def _cycle(parent: Ints, vertex: int) -> list[int]:
    cycle = [int(vertex)]
    while parent[cycle[-1]] != vertex:
        cycle.append(int(parent[cycle[-1]]))
    return cycle[::-1]


def _refuse(given: NDArray[Any], cycle: list[int]) -> NoReturn:
    lowest = cycle.index(min(cycle))
    cycle = cycle[lowest:] + cycle[: lowest + 1]
    weight = sum(Fraction(str(value)) for value in given[cycle[:-1], cycle[1:]])
    shown = cycle if len(cycle) <= 12 else [*cycle[:10], "…", cycle[-1]]
    raise InputError(
        f"the matrix has a negative cycle, {' → '.join(map(str, shown))}, of weight {float(weight):g}"
    )
