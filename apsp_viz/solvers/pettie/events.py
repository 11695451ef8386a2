"""What happens in Pettie's three phases. Node v < n of the hierarchy is the vertex v by itself."""

from __future__ import annotations

from collections.abc import Mapping

from apsp_viz.events import ArcId, Event, Level, Vertex, event
from apsp_viz.exact import Distance, Weight


@event
class LengthClass(Event):
    """The arcs with a length from `norm` to just below twice that were added. Norm 0: those of length 0."""

    kind = "class"
    level = Level.ROUND
    norm: Weight
    base: Weight  # of its stratum
    arcs: tuple[ArcId, ...]


@event
class Component(Event):
    """A node of the hierarchy. A leaf has no children; several vertices in one are 0 apart."""

    kind = "component"
    node: int
    vertices: tuple[Vertex, ...]
    children: tuple[int, ...] = ()  # by rank
    norm: Weight = 0
    bound: Weight = 0  # U: no two of its vertices are further apart

    @property
    def buckets(self) -> int:
        return -(-self.bound // self.norm) + 1


@event
class Roots(Event):
    """The hierarchy is complete. Arcs between its roots lead from left to right."""

    kind = "roots"
    level = Level.ROUND
    nodes: tuple[int, ...]


@event
class Size(Event):
    """A node is big if its bound is more than k times its norm."""

    kind = "size"
    level = Level.ROUND
    node: int
    k: Weight
    big: bool


@event
class Approach(Event):
    """One backward search gave every vertex its distance h to a big node."""

    kind = "approach"
    tally = ("preparatory_searches",)
    node: int
    distances: tuple[Distance, ...]  # by vertex


@event
class Round(Event):
    """The reduced lengths were rounded down to whole units of norm/n."""

    kind = "round"
    node: int
    lengths: tuple[int | None, ...]  # by arc; None: discarded
    searches: int  # on these lengths

    def counts(self) -> Mapping[str, int]:
        return {"preparatory_searches": self.searches}


@event
class Relative(Event):
    """For each source, A: how many buckets after its parent's first vertex a child is reached, at least."""

    kind = "relative"
    node: int
    sources: tuple[Vertex, ...]
    estimates: tuple[int, ...]


@event
class Open(Event):
    """Visit entered a node for the first time, and laid out its buckets from `origin` (t0) on."""

    kind = "open"
    node: int
    distance: Distance
    origin: Distance
    limit: Distance  # b


@event
class Resume(Event):
    kind = "resume"
    node: int
    limit: Distance


@event
class Place(Event):
    """A node's distance was looked up among the buckets first…last of its parent."""

    kind = "place"
    node: int
    distance: Distance
    first: int
    last: int
    bucket: int | None  # None: it lies beyond them
    comparisons: int

    def counts(self) -> Mapping[str, int]:
        return {"comparisons": self.comparisons, "placements": 1}


@event
class Take(Event):
    """A node, the lowest in rank, left its parent's current bucket to be visited."""

    kind = "take"
    node: int


@event
class Carry(Event):
    """A node came back from its visit unfinished, and waits in the next bucket."""

    kind = "carry"
    node: int
    bucket: int


@event
class Advance(Event):
    """The bucket under a node's cursor is empty, so the cursor moved to this one."""

    kind = "advance"
    tally = ("comparisons", "buckets_scanned")
    node: int
    bucket: int
