"""Chooses how a heap is drawn: as a forest, with its array if it has one, or as buckets."""

from __future__ import annotations

from collections.abc import Callable

from apsp_viz.heaps.protocol import Heap
from apsp_viz.scenes.core.panels import ForestPanel, StripPanel, ref
from apsp_viz.scenes.core.stage import Stage
from apsp_viz.scenes.heaps.buckets import BucketsPanel, BucketView
from apsp_viz.scenes.heaps.view import HeapView


def view_of(
    stage: Stage,
    heap: Heap,
    array_title: str,
    *,
    panel: str = "heap",
    label: Callable[[int], str] = lambda item: "",
    state: Callable[[int], str] = lambda item: "plain",
    alias: Callable[[int], str] = ref,
    large: bool = False,
) -> HeapView | BucketView:
    """A heap in an array also gets the panel "array", if that has a title."""
    if heap.picture == "buckets":
        return BucketView(BucketsPanel(stage, panel, heap.title), label, state, alias)
    strip = None
    if array_title and heap.shape().array is not None:
        strip = StripPanel(stage, "array", array_title)
    forest = ForestPanel(stage, panel, heap.title)
    return HeapView(forest, strip, label=label, state=state, alias=alias, large=large)
