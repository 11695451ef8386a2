"""What happens inside a heap. Under a solver the items are vertices."""

from __future__ import annotations

from collections.abc import Iterable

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
    filler: Vertex | None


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

    def counts(self) -> Iterable[str]:
        return ("comparisons", "heap_comparisons") if self.counted else ()


@event
class Swap(HeapEvent):
    kind = "swap"
    tally = ("swaps",)
    risen: Vertex
    sunk: Vertex
