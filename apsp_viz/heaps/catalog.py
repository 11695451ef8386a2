"""The heaps by their public names."""

from __future__ import annotations

from apsp_viz.errors import InputError
from apsp_viz.heaps.array import ArrayHeap
from apsp_viz.heaps.binary import BinaryHeap
from apsp_viz.heaps.binomial import BinomialHeap
from apsp_viz.heaps.d_ary import DaryHeap
from apsp_viz.heaps.dimensional import DimensionalHeap
from apsp_viz.heaps.fibonacci import FibonacciHeap
from apsp_viz.heaps.pairing import PairingHeap
from apsp_viz.heaps.protocol import Heap, HeapOptions
from apsp_viz.heaps.trinomial import QuaternaryHeap, TrinomialHeap
from apsp_viz.heaps.two_three import TwoThreeHeap

HEAPS: dict[str, type[Heap]] = {
    "array": ArrayHeap,
    "binary": BinaryHeap,
    "d-ary": DaryHeap,
    "binomial": BinomialHeap,
    "pairing": PairingHeap,
    "fibonacci": FibonacciHeap,
    "2-3": TwoThreeHeap,
    "trinomial": TrinomialHeap,
    "quaternary": QuaternaryHeap,
    "dimensional": DimensionalHeap,
}


def heap_named(name: str) -> type[Heap]:
    if name not in HEAPS:
        raise InputError(f"there is no heap {name!r}; the heaps are {', '.join(HEAPS)}")
    return HEAPS[name]


# What can stand side by side: each heap, and the two options that make it another structure.
VARIANTS: dict[str, tuple[str, HeapOptions]] = {name: (name, HeapOptions()) for name in HEAPS} | {
    "fibonacci-eager": ("fibonacci", HeapOptions(eager=True)),
    "quaternary-uncached": ("quaternary", HeapOptions(cache=False)),
}
