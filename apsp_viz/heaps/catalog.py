"""The heaps by their public names."""

from __future__ import annotations

from apsp_viz.errors import InputError
from apsp_viz.heaps.binary import BinaryHeap
from apsp_viz.heaps.protocol import Heap

HEAPS: dict[str, type[Heap]] = {
    "binary": BinaryHeap,
}


def heap_named(name: str) -> type[Heap]:
    if name not in HEAPS:
        raise InputError(f"there is no heap {name!r}; the heaps are {', '.join(HEAPS)}")
    return HEAPS[name]
