"""The squarings of `solvers.pairs.min_plus`, for complete graphs with no negative cycle."""

from __future__ import annotations

import numpy as np

from apsp_viz.fast.compiled import Floats, Ints, kernel


def min_plus(matrix: Floats, *, sort: bool) -> tuple[Floats, int]:
    """The distances from a matrix with a zero diagonal, and how many sums were formed."""
    n, d, sums = len(matrix), matrix, 0
    for _ in range((n - 1).bit_length()):
        before, d = d, np.empty((n, n))
        if sort:
            columns = np.ascontiguousarray(before.T)
            sums += _sorted_square(before, *_ranked(before), columns, *_ranked(columns), d)
        else:
            _square(before, d)
            sums += n**3
        if np.array_equal(d, before):
            break
    return d, sums


def _ranked(lines: Floats) -> tuple[Ints, Ints]:
    order = np.argsort(lines, kind="stable")
    rank = np.empty_like(order)
    np.put_along_axis(rank, order, np.arange(len(lines)), axis=1)
    return order, rank


@kernel(fastmath={"nnan", "nsz"})
def _square(d: Floats, out: Floats) -> None:
    n = len(d)
    for i in range(n):
        least = out[i]
        least[:] = np.inf
        for x in range(n):
            first, rest = d[i, x], d[x]
            for j in range(n):
                least[j] = min(least[j], first + rest[j])


@kernel()
def _sorted_square(a: Floats, pa: Ints, rank_a: Ints, b: Floats, pb: Ints, rank_b: Ints, out: Floats) -> int:
    """Row i of `a` against row j of `b`, which is column j of the matrix."""
    n, sums = len(a), 0
    for i in range(n):
        for j in range(n):
            least = np.inf
            for start in range(n):
                x, y = pa[i, start], pb[j, start]
                least = min(least, a[i, x] + b[j, x], a[i, y] + b[j, y])
                sums += (rank_b[j, x] >= start) + (rank_a[i, y] > start)
                if rank_b[j, x] <= start or rank_a[i, y] <= start:
                    break
            out[i, j] = least
    return sums
