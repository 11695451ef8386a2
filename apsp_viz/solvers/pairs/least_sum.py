"""Algorithm 2 of McAuley and Caetano: the least a[x] + b[x], from two sorted lists.

Give each index a dot at (rank in a, rank in b), and grow a square from the corner until it holds a dot.
An index that was not read by then ranks behind that dot in both lists, so its sum cannot be smaller.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from apsp_viz.exact import INF, Distance


class Ranked(NamedTuple):
    values: Sequence[Distance]
    order: Sequence[int]  # the indices by value: the paper's p
    rank: Sequence[int]  # its inverse


class LeastSum(NamedTuple):
    best: int  # the index
    least: Distance
    side: int  # of the square
    read: int  # indices whose sum was formed


def ranked(values: Sequence[Distance], order: Sequence[int] | None = None) -> Ranked:
    """Equal values go by index."""
    order = order or sorted(range(len(values)), key=values.__getitem__)
    return Ranked(values, order, sorted(range(len(values)), key=order.__getitem__))


def grow(a: Ranked, b: Ranked) -> Iterator[tuple[int, Distance, int, int]]:
    """The fields of LeastSum, after each side. It also stops at an infinite entry: all later ones are."""
    (va, pa, rank_a), (vb, pb, rank_b) = a, b
    least: Distance = INF
    best, read = pa[0], 0
    for start, (x, y) in enumerate(zip(pa, pb, strict=True)):
        # A sum is formed once, in the list that reaches its index first.
        if rank_b[x] >= start:
            read += 1
            if (total := va[x] + vb[x]) < least:
                best, least = x, total
        if rank_a[y] > start:
            read += 1
            if (total := va[y] + vb[y]) < least:
                best, least = y, total
        yield best, least, start + 1, read
        if rank_b[x] <= start or rank_a[y] <= start or va[x] == INF or vb[y] == INF:
            return


def least_sum(a: Sequence[Distance], b: Sequence[Distance]) -> LeastSum:
    """Algorithm 2 by itself, on two lists of the same length, at least 1."""
    *_, last = grow(ranked(a), ranked(b))
    return LeastSum(*last)
