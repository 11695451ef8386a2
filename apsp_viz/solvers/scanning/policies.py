"""The policies differ only in which edges a moving pointer skips, and in who else must move."""

from __future__ import annotations

import math
from collections.abc import Sequence

from apsp_viz.events import Steps
from apsp_viz.solvers.scanning.events import CleaningStage, CriticalPoint, Expiry, Purge
from apsp_viz.solvers.scanning.loop import Scanner


def buffer_size(n: int, k: float | None) -> int:
    """N = ⌊k·n / log n⌋, at most n. The logarithm of 1 counts as 1."""
    return math.floor(min(n, (1 if k is None else k) * n / math.log2(max(n, 2))))


def buffer_factor(n: int, size: int) -> float:
    """Return a k of few digits for which N is this size, or the nearest size that there is."""
    size = max(0, min(n, size))
    if size == 0:
        return 0.0
    middle = (size + 0.5) * math.log2(max(n, 2)) / n
    roundings = (float(round(middle, digits)) for digits in range(15))
    return next(k for k in (1.0, *roundings) if buffer_size(n, k) == size)


class Spira(Scanner):
    """Skips nothing."""


class Bloniarz(Scanner):
    def allowance(self, u: int) -> int:
        return math.ceil(math.log2(self.n))


class TakaokaMoffat(Scanner):
    def allowance(self, u: int) -> int:
        return self.n // (self.n - self.T[u])  # The last vertex to join never moves, so T[u] < n.


class Dantzig(Scanner):
    """Purges each vertex as it joins, so every candidate is clean."""

    def on_join(self, v: int) -> Steps[Sequence[int]]:
        self.purged = self.T[v]
        movers = tuple(self.L[v])
        yield Purge((v,), movers)
        return movers


class MoffatTakaoka(Dantzig):
    """Dantzig's algorithm up to the critical point; after it, nothing more is purged."""

    @property
    def critical(self) -> int:
        return self.n - buffer_size(self.n, self.settings.k)

    def on_join(self, v: int) -> Steps[Sequence[int]]:
        if self.T[v] > self.critical:
            return ()
        return (yield from super().on_join(v))

    def after_round(self) -> Steps[None]:
        if len(self.order) == max(self.critical, 1):
            yield CriticalPoint(self.critical)


class BufferZone(Scanner):
    """Purges each vertex N joins late."""

    def on_join(self, v: int) -> Steps[Sequence[int]]:
        self.purged = max(0, self.T[v] - buffer_size(self.n, self.settings.k))
        if not self.purged:
            return ()
        expired = self.order[self.purged - 1]
        movers = tuple(self.L[expired])
        yield Expiry(expired, movers)
        return movers


class Fredman(Scanner):
    """Purges all of S whenever the vertices outside it have halved."""

    def stages(self) -> list[int]:
        """List the sizes of S at which the heap is cleaned: n/2, 3n/4, …, n − 1."""
        return [self.n - (self.n >> i) for i in range(1, self.n.bit_length())]

    def on_join(self, v: int) -> Steps[Sequence[int]]:
        if not self.purged:  # As in the 1985 paper, the source is purged from the start.
            self.purged = 1
            yield Purge((v,), (), line="start")
        return ()

    def after_round(self) -> Steps[None]:
        j, stages = len(self.order), self.stages()
        if j not in stages:
            return
        yield CleaningStage(stages.index(j) + 1, len(stages), j)
        fresh, self.purged = tuple(self.order[self.purged :]), j
        dirty = tuple(u for w in fresh for u in self.L[w])
        yield Purge(fresh, dirty)
        yield from self.update(dirty, rebuild=True)


class FastSp(Fredman):
    """Stops cleaning before it gets dear."""

    def stages(self) -> list[int]:
        count = math.ceil(math.log2(math.log2(self.n))) if self.n >= 4 else 0
        return super().stages()[:count]
