"""The loop of `solvers.scanning` for complete graphs, where no list runs out. A policy is two tables."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from apsp_viz.fast.compiled import Floats, Ints, Vertices, kernel
from apsp_viz.solvers.scanning.policies import buffer_size


class SortedLists(NamedTuple):
    heads: NDArray[np.uint16]  # a row a vertex
    weights: Floats


class Counts(NamedTuple):
    heap: int
    updates: int
    scans: int
    draws: int  # from the heap

    @property
    def total(self) -> int:
        return self.heap + self.updates + self.scans


def presort(matrix: Floats, rng: np.random.Generator) -> SortedLists:
    """Sort each row but for its diagonal. Weights are whole or distinct; equal ones go in random order."""
    keys = matrix + rng.random(matrix.shape) if np.array_equal(matrix[0], matrix[0] // 1) else matrix.copy()
    np.fill_diagonal(keys, np.inf)
    heads = np.argsort(keys)[:, :-1]
    return SortedLists(heads.astype(np.uint16), np.take_along_axis(matrix, heads, axis=1))


def scan_all(
    algorithm: str, lists: SortedLists, *, k: float | None = None, batch: bool = True
) -> tuple[Floats, Counts]:
    """The distances and the counts of one algorithm from every source."""
    n = len(lists.heads)
    j = np.arange(n + 1)
    purged = np.zeros(n + 1, np.int64)  # by the size of S: how many of its oldest vertices are purged
    allowance = np.zeros(n + 1, np.int64)  # by T[u]: how many other edges into S a move of u may skip
    staged = algorithm in ("fredman", "fast-sp")
    if algorithm == "dantzig":
        purged[:] = j
    elif algorithm == "bloniarz":
        allowance[:] = math.ceil(math.log2(n))
    elif algorithm == "takaoka-moffat":
        allowance[:n] = n // (n - j[:n])
    elif algorithm == "moffat-takaoka":
        purged[:] = np.minimum(j, n - buffer_size(n, k))
    elif algorithm == "buffer-zone":
        purged[:] = np.maximum(j - buffer_size(n, k), 0)
    elif staged:
        few = math.ceil(math.log2(math.log2(n))) if n >= 4 else 0
        stages = [n - (n >> i) for i in range(1, n.bit_length())]
        for size in [1, *(stages if algorithm == "fredman" else stages[:few])]:
            purged[size:] = size
    d = np.empty((n, n))
    return d, Counts(*_scan_all(*lists, purged, allowance, staged, batch, d))


@kernel(inline="always")
def _sift_down(heap: Vertices, keys: Floats, place: Vertices, i: int, size: int) -> int:
    """Returns the comparisons made. keys[size] is infinite, so a lone child needs no special case."""
    item, key, compared = heap[i], keys[i], 0
    while 2 * i + 1 < size:
        child = 2 * i + 1 + (keys[np.uint64(2 * i + 2)] < keys[np.uint64(2 * i + 1)])
        compared += 1 + (2 * i + 2 < size)
        here, below = np.uint64(i), np.uint64(child)
        if not keys[below] < key:
            break
        heap[here], keys[here], place[heap[below]] = heap[below], keys[below], i
        i = child
    heap[i], keys[i], place[item] = item, key, i
    return compared


@kernel(inline="always")
def _insert(heap: Vertices, keys: Floats, place: Vertices, i: int, item: int, key: float) -> int:
    compared = 0
    while i:
        up = (i - 1) >> 1
        compared += 1
        if not key < keys[up]:
            break
        heap[i], keys[i], place[heap[up]] = heap[up], keys[up], i
        i = up
    heap[i], keys[i], place[item] = item, key, i
    return compared


@kernel()
def _scan_all(
    heads: NDArray[np.uint16],
    weights: Floats,
    purged_at: Ints,
    allowance: Ints,
    staged: bool,
    batch: bool,
    out: Floats,
) -> tuple[int, int, int, int]:
    n = len(out)
    compared = updates = scans = draws = 0
    heap, place, keys = np.empty(n, np.uint32), np.empty(n, np.uint32), np.empty(n + 1)
    order, joined, movers = np.empty(n, np.uint32), np.empty(n, np.int32), np.empty(n, np.uint32)
    pointer, candidate = np.empty(n, np.int32), np.empty(n, np.uint32)
    # L[w] is a ring through the sentinel n + w.
    later, earlier = np.empty(2 * n, np.uint32), np.empty(2 * n, np.uint32)

    def move(u: int, purged: int, d: Floats) -> tuple[float, int]:
        """The new key of u, and the edges that its pointer stepped onto."""
        later[earlier[u]], earlier[later[u]] = later[u], earlier[u]
        start = pointer[u]
        at, last = start + 1, start + 1 + allowance[joined[u]]
        while joined[heads[u, np.uint64(at)]] <= (n if at < last else purged):
            at += 1
        pointer[u], candidate[u] = at, heads[u, at]
        ring = n + candidate[u]
        earlier[u], later[u] = earlier[ring], ring
        later[earlier[u]] = earlier[ring] = u
        return d[u] + weights[u, at], at - start

    def pointing_at(low: int, high: int) -> int:
        """Make the movers all who point at order[low:high], and return their number."""
        count = 0
        for t in range(low, high):
            u = later[n + order[t]]
            while u < n:
                movers[count] = u
                count += 1
                u = later[u]
        return count

    for source in range(n):
        d = out[source]
        joined[:], pointer[:], keys[:] = n + 1, -1, np.inf
        for i in range(2 * n):
            later[i] = earlier[i] = i
        j, purged = 0, purged_at[1]
        u, v, key = -1, source, 0.0
        while True:
            count = 0
            if joined[v] > n:
                order[j], joined[v], d[v] = v, j + 1, key
                j += 1
                if j == n:
                    break
                if not staged:
                    count, purged = pointing_at(purged, purged_at[j]), purged_at[j]
                key, steps = move(v, purged, d)
                compared += _insert(heap, keys, place, j - 1, v, key)
                updates, scans = updates + 1, scans + steps
            updates += count
            for i in range(count):
                x = movers[i]
                keys[place[x]], steps = move(x, purged, d)
                scans += steps
                if batch:  # From here on the movers are places in the heap, the lowest first.
                    slot = i
                    while slot and movers[slot - 1] < place[x]:
                        movers[slot] = movers[slot - 1]
                        slot -= 1
                    movers[slot] = place[x]
                else:
                    compared += _sift_down(heap, keys, place, int(place[x]), j)
            for i in range(count if batch else 0):
                compared += _sift_down(heap, keys, place, int(movers[i]), j)
            if u >= 0 and candidate[u] == v:  # It was drawn, and was not among the movers.
                keys[place[u]], steps = move(u, purged, d)
                updates, scans = updates + 1, scans + steps
                compared += _sift_down(heap, keys, place, int(place[u]), j)
            if purged < purged_at[j]:  # a cleaning stage
                count, purged = pointing_at(purged, j), j
                updates += count
                for i in range(count):
                    keys[place[movers[i]]], steps = move(movers[i], purged, d)
                    scans += steps
                for i in range(j // 2 - 1, -1, -1):
                    compared += _sift_down(heap, keys, place, i, j)
            u, v, key = heap[0], candidate[heap[0]], keys[0]
            draws += 1
    return compared, updates, scans, draws
