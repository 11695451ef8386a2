"""What happens inside a heap. Under a solver the items are vertices."""

from __future__ import annotations

from apsp_viz.events import Event, Level, Vertex, event
from apsp_viz.exact import Distance


@event
class HeapEvent(Event):
    """Yielded after the change that it names, so the heap's shape already shows it."""


@event
class Insert(HeapEvent):
    kind = "insert"
    tally = ("inserts",)
    item: Vertex
    key: Distance


@event
class DecreaseKey(HeapEvent):
    kind = "decrease-key"
    tally = ("decrease_keys",)
    item: Vertex
    before: Distance
    key: Distance


@event
class IncreaseKey(HeapEvent):
    kind = "increase-key"
    tally = ("increase_keys",)
    item: Vertex
    before: Distance
    key: Distance


@event
class DeleteMin(HeapEvent):
    kind = "delete-min"
    tally = ("delete_mins",)
    item: Vertex
    key: Distance
    filler: Vertex | None = None  # in an array, the last item, which took the empty place


@event
class Remove(HeapEvent):
    kind = "remove"
    item: Vertex
    key: Distance
    filler: Vertex | None = None


@event
class Build(HeapEvent):
    """The keys are all in the heap, which is not in order yet."""

    kind = "build"
    items: tuple[Vertex, ...]
    keys: tuple[Distance, ...]


@event
class Beside(HeapEvent):
    """An empty second heap stands beside the first, to be built from these keys."""

    kind = "second-heap"
    keys: tuple[Distance, ...]


@event
class Meld(HeapEvent):
    """The meld of two heaps of these sizes begins."""

    kind = "meld"
    first: int
    second: int


@event
class Compose(HeapEvent):
    """An operation begins that the heap has no way of its own to do, and makes from the others."""

    kind = "compose"
    verb: str
    item: Vertex | None = None


@event
class Compare(HeapEvent):
    kind = "compare"
    level = Level.DETAIL
    first: Vertex
    second: Vertex
    first_key: Distance
    second_key: Distance
    smaller: bool  # whether the first came out smaller
    counted: bool = True

    def counts(self) -> tuple[str, ...]:
        return ("comparisons", "heap_comparisons") if self.counted else ()


@event
class Swap(HeapEvent):
    kind = "swap"
    tally = ("swaps",)
    risen: Vertex
    sunk: Vertex


@event
class Heapify(HeapEvent):
    """It is this item's turn to sink, in a bottom-up build."""

    kind = "heapify"
    item: Vertex


@event
class Charge(HeapEvent):
    """The comparison that the thesis's tables count for each delete-min of a binary heap."""

    kind = "charge"
    level = Level.DETAIL
    tally = ("comparisons", "heap_comparisons")


@event
class Minimum(HeapEvent):
    kind = "minimum"
    item: Vertex
    candidates: int


@event
class Place(HeapEvent):
    """A tree, or a run of trees, comes to rest in an empty root slot."""

    kind = "place"
    items: tuple[Vertex, ...]
    slot: int


@event
class Link(HeapEvent):
    kind = "link"
    tally = ("links",)
    winner: Vertex
    loser: Vertex
    rank: int  # the winner's, afterwards


@event
class Cut(HeapEvent):
    kind = "cut"
    tally = ("cuts",)
    item: Vertex
    parent: Vertex


@event
class Cascade(Cut):
    kind = "cascade"


@event
class Mark(HeapEvent):
    kind = "mark"
    item: Vertex


@event
class Merge(HeapEvent):
    kind = "merge"
    tally = ("merges",)
    items: tuple[Vertex, ...]
    dimension: int


@event
class Carry(HeapEvent):
    kind = "carry"
    tally = ("carries",)
    head: Vertex
    members: tuple[Vertex, ...]
    dimension: int  # the head's, afterwards


@event
class BreakUp(HeapEvent):
    """A node lets go of its trunks: the minimum itself, or one of its ancestors."""

    kind = "break-up"
    item: Vertex
    freed: tuple[Vertex, ...]
    ancestor: bool

    def counts(self) -> tuple[str, ...]:
        return ("repairs",) if self.ancestor else ()


@event
class Workspace(HeapEvent):
    """The item's trunk of this dimension is empty. The repair will use only its workspace."""

    kind = "workspace"
    item: Vertex
    dimension: int


@event
class Repair(HeapEvent):
    """One way to mend the item's empty trunk of this dimension."""

    tally = ("repairs",)
    item: Vertex
    dimension: int


@event
class Borrow(Repair):
    kind = "borrow"
    lender: Vertex
    moved: Vertex


@event
class Fold(Repair):
    kind = "fold"
    neighbour: Vertex
    below: bool  # whether the neighbour follows the item


@event
class Bend(Repair):
    kind = "bend"
    neighbour: Vertex
    risen: Vertex


@event
class Shrink(Repair):
    kind = "shrink"


@event
class Relink(Repair):
    kind = "relink"
    parent: Vertex
    sibling: Vertex
    winner: Vertex


@event
class Demote(Repair):
    kind = "demote"
    parent: Vertex


@event
class Slide(HeapEvent):
    kind = "slide"
    tally = ("swaps",)
    item: Vertex
    passed: Vertex


@event
class Activate(HeapEvent):
    kind = "activate"
    item: Vertex
    head: Vertex
    active: int
    tolerance: int


@event
class Deactivate(HeapEvent):
    kind = "deactivate"
    item: Vertex
    head: Vertex


@event
class Rearrange(HeapEvent):
    kind = "rearrange"
    tally = ("repairs",)
    item: Vertex  # the active node that moved
    partner: Vertex  # the active node whose trunk it joined
    exchanged: Vertex  # the inactive node that went the other way


@event
class Promote(HeapEvent):
    kind = "promote"
    tally = ("repairs",)
    item: Vertex
    head: Vertex


@event
class Cache(HeapEvent):
    kind = "cache"
    item: Vertex
    behind: Vertex | None


@event
class Flush(HeapEvent):
    kind = "flush"
    items: tuple[Vertex, ...]
    full: bool

    def counts(self) -> tuple[str, ...]:
        return ("carries",) if self.full else ()


@event
class Move(HeapEvent):
    """From one bucket to another."""

    kind = "move"
    tally = ("bucket_moves",)
    item: Vertex
    left: int
    bucket: int


@event
class Advance(HeapEvent):
    """The pointer passes empty buckets, to the first that holds a key."""

    kind = "advance"
    start: int
    stop: int
    steps: int

    def counts(self) -> dict[str, int]:
        return {"pointer_steps": self.steps}


@event
class Split(HeapEvent):
    """The lower buckets take over this one's range of keys."""

    kind = "split"
    bucket: int
    low: int
    high: int


def keys_given(happened: Event | None) -> dict[int, Distance]:
    """Return the items that get a key in this event, with those keys."""
    if isinstance(happened, (Insert, DecreaseKey, IncreaseKey)):
        return {happened.item: happened.key}
    if isinstance(happened, Build):
        return dict(zip(happened.items, happened.keys, strict=True))
    return {}
