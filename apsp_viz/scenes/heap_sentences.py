"""A sentence for each thing that happens inside a heap."""

from __future__ import annotations

from collections.abc import Callable

from apsp_viz.exact import show
from apsp_viz.heaps.events import (
    Compare,
    DecreaseKey,
    DeleteMin,
    HeapEvent,
    IncreaseKey,
    Insert,
    Remove,
    Swap,
)
from apsp_viz.heaps.protocol import Heap

_COMPARED = {
    "above": ("it must rise", "it stays under its parent"),
    "below": ("the child must rise above its parent", "the parent stays above its children"),
    "children": ("it is the smallest child so far", "the earlier child remains the smallest"),
}


def heap_sentence(happened: HeapEvent, heap: Heap, label: Callable[[int], str]) -> str:
    """`label` gives an item's name, or "" where items go by their keys alone."""

    def name(item: int) -> str:
        key = show(heap.keys[item])
        return f"{label(item)} ({key})" if label(item) else key

    def filled(filler: int | None) -> str:
        return "" if filler is None else f" The last item, {name(filler)}, fills its place."

    match happened:
        case Insert(item):
            return f"{name(item)} enters the heap."
        case DecreaseKey(item, before, key) | IncreaseKey(item, before, key):
            verb = (
                "stays at"
                if key == before
                else f"{'drops' if key < before else 'grows'} from {show(before)} to"
            )
            return f"The key of {label(item) or 'the node'} {verb} {show(key)}."
        case DeleteMin(item, key, filler):
            return f"The minimum, {label(item) or show(key)}, leaves the heap.{filled(filler)}"
        case Remove(item, filler):
            return f"{label(item)} leaves the heap.{filled(filler)}"
        case Compare(first, second, x, y, smaller):
            relation = "is smaller than" if smaller else "is not smaller than"
            if x == y and smaller:
                relation = "wins the tie, by its smaller index, with"
            outcome = _COMPARED.get(happened.line)
            return f"{name(first)} {relation} {name(second)}" + (
                f", so {outcome[not smaller]}." if outcome else "."
            )
        case Swap(risen, sunk):
            return f"{name(risen)} and {name(sunk)} change places, so that the smaller is above."
    return f"The heap did a {happened.kind} step."
