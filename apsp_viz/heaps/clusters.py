"""The van Emde Boas tree (1977): a set of whole numbers, in which an operation takes O(log log U) steps.

A cluster spans 2^b numbers. It keeps its least one to itself, and passes each other one to one of 2^(b/2)
smaller clusters. Its summary is a cluster too, which holds the numbers of those that are in use. An operation
goes deep into either a smaller cluster or the summary, never both, so each step halves b.

Only clusters in use exist, in dictionaries. An insert makes at most one for each halving, whatever U is. No
cluster keeps its greatest number, since only the least is ever asked for.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import ClassVar

from apsp_viz.events import Steps, event
from apsp_viz.heaps.events import HeapEvent


@dataclass(slots=True, eq=False)
class Cluster:
    low: int
    bits: int  # a power of two, or 0
    least: int
    in_summary: bool  # whether its numbers are those of clusters, and not keys
    serial: int  # tells it from all others of its tree
    parts: dict[int, Cluster] = field(default_factory=dict)
    summary: Cluster | None = None  # None while it has no parts, or can have only one

    @property
    def high(self) -> int:
        return self.low + (1 << self.bits) - 1

    def part_for(self, number: int) -> int:
        return (number - self.low) >> (self.bits // 2)


@event
class ClusterStep(HeapEvent):
    """One step with a number, in the cluster that spans low…high."""

    tally: ClassVar[tuple[str, ...]] = ("cluster_steps",)
    number: int
    low: int
    high: int
    in_summary: bool


@event
class Enter(ClusterStep):
    """A new number is compared with the cluster's least. The larger of the two goes on to a part."""

    kind = "enter"
    tally = ("cluster_steps", "comparisons", "heap_comparisons")
    least: int  # before
    part: int


@event
class Seek(ClusterStep):
    """A number that must go is compared with the cluster's least. It is that, or else it is in a part."""

    kind = "seek"
    tally = ("cluster_steps", "comparisons", "heap_comparisons")
    part: int | None


@event
class OpenCluster(ClusterStep):
    kind = "open-cluster"


@event
class CloseCluster(ClusterStep):
    kind = "close-cluster"


@event
class Refill(ClusterStep):
    """The least number of the first part in use becomes the cluster's own."""

    kind = "refill"
    part: int


class ClusterTree:
    """A set within low…low + 2^bits − 1. The caller adds only what is absent, and removes only what is there."""

    def __init__(self, bits: int, low: int = 0) -> None:
        self.bits, self.low = bits, low
        self.root: Cluster | None = None
        self.in_hand: Cluster | None = None  # that of the latest step
        self._made = 0

    def __bool__(self) -> bool:
        return self.root is not None

    @staticmethod
    def bits_for(count: int) -> int:
        """Return the least power of two of bits that can tell this many numbers apart."""
        bits = 1
        while 1 << bits < count:
            bits *= 2
        return bits

    @property
    def high(self) -> int:
        return self.low + (1 << self.bits) - 1

    @property
    def least(self) -> int:
        assert self.root is not None
        return self.root.least

    def add(self, number: int) -> Steps[None]:
        if self.root is None:
            self.root = self._new(self.low, self.bits, number, in_summary=False)
            yield OpenCluster(*self._at(self.root, number))
        else:
            yield from self._add(self.root, number)
        self.in_hand = None

    def remove(self, number: int | None = None) -> Steps[None]:
        """Remove a number, or with None the least, which needs no comparison."""
        root = self.root
        assert root is not None
        if (yield from self._remove(root, number)):
            self.root = None
            yield CloseCluster(*self._at(root, root.least))
        self.in_hand = None

    def clusters(self) -> Iterator[tuple[Cluster, Cluster | None]]:
        """Yield each cluster with its parent, from the top down. A summary comes before its cluster's parts."""
        found: list[tuple[Cluster, Cluster | None]] = [(self.root, None)] if self.root else []
        for cluster, _ in found:
            if cluster.summary:
                found.append((cluster.summary, cluster))
            found.extend((cluster.parts[part], cluster) for part in sorted(cluster.parts))
        return iter(found)

    def _new(self, low: int, bits: int, least: int, *, in_summary: bool) -> Cluster:
        self._made += 1
        return Cluster(low, bits, least, in_summary, self._made)

    def _at(self, cluster: Cluster, number: int) -> tuple[int, int, int, bool]:
        """Take the cluster in hand, and return the fields that every step has."""
        self.in_hand = cluster
        return number, cluster.low, cluster.high, cluster.in_summary

    def _add(self, cluster: Cluster, number: int) -> Steps[None]:
        least, half = cluster.least, cluster.bits // 2
        cluster.least, larger = min(number, least), max(number, least)
        part = cluster.part_for(larger)
        yield Enter(*self._at(cluster, number), least, part)
        if part in cluster.parts:
            yield from self._add(cluster.parts[part], larger)
            return
        cluster.parts[part] = self._new(
            cluster.low + (part << half), half, larger, in_summary=cluster.in_summary
        )
        yield OpenCluster(*self._at(cluster.parts[part], larger))
        if cluster.summary:
            yield from self._add(cluster.summary, part)
        elif half:
            cluster.summary = self._new(0, half, part, in_summary=True)
            yield OpenCluster(*self._at(cluster.summary, part), line="open-summary")

    def _remove(self, cluster: Cluster, number: int | None) -> Steps[bool]:
        """Remove a number, or with None the least. Return whether it was the only one, so that the cluster must go."""
        if number is not None:
            is_least = number == cluster.least
            yield Seek(*self._at(cluster, number), None if is_least else cluster.part_for(number))
            if is_least:
                number = None
        if number is not None:
            part = cluster.part_for(number)
        elif cluster.parts:
            part = cluster.summary.least if cluster.summary else next(iter(cluster.parts))
            cluster.least = cluster.parts[part].least
            yield Refill(*self._at(cluster, cluster.least), part)
        else:
            return True
        part_is_empty = yield from self._remove(cluster.parts[part], number)
        if part_is_empty:
            emptied = cluster.parts.pop(part)
            yield CloseCluster(*self._at(emptied, emptied.least))
            summary = cluster.summary
            if summary and (yield from self._remove(summary, None if number is None else part)):
                cluster.summary = None
                yield CloseCluster(*self._at(summary, part), line="close-summary")
        return False
