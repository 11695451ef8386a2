"""Draws any heap from the shape that it describes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import fields

from apsp_viz.exact import show
from apsp_viz.heaps.events import HeapEvent
from apsp_viz.heaps.protocol import Heap
from apsp_viz.scenes.panels import ForestPanel, StripPanel, ref


class HeapView:
    def __init__(
        self,
        forest: ForestPanel,
        strip: StripPanel | None = None,
        *,
        label: Callable[[int], str] = lambda item: "",
        state: Callable[[int], str] = lambda item: "plain",
    ) -> None:
        self.forest, self.strip, self.label, self.state = forest, strip, label, state
        self.stale = True
        self._drawn: set[int] = set()

    def notice(self, happened: HeapEvent) -> None:
        """Light the items that the event names, and remember that the shape may have changed."""
        self.stale = self.stale or happened.kind != "compare"
        for spec in fields(happened):
            if "Vertex" in str(spec.type) and (value := getattr(happened, spec.name)) is not None:
                for item in value if isinstance(value, tuple) else (value,):
                    self.light(item)

    def light(self, item: int) -> None:
        self.forest.light(ref(item))
        if self.strip:
            self.strip.light(ref(item))

    def draw(self, heap: Heap | None) -> None:
        if heap is None or not self.stale:
            return
        self.stale = False
        shape = heap.shape()
        self.forest.groups(shape.groups, binary=shape.binary)
        self.forest.subtitle("" if shape.potential is None else f"potential {shape.potential}")
        siblings: dict[int | None, int] = {}
        for item, parent, group, edge, flag, badge in shape.nodes:
            siblings[parent] = order = siblings.get(parent, -1) + 1
            self.forest.node(
                ref(item),
                None if parent is None else ref(parent),
                order,
                show(heap.keys[item]),
                sub=self.label(item),
                state=flag or self.state(item),
                edge=edge,
                group=group,
                badge=badge,
            )
        present = {node.item for node in shape.nodes}
        for item in sorted(self._drawn - present):
            self.forest.drop(ref(item))
            if self.strip:
                self.strip.drop(ref(item))
        self._drawn = present
        if self.strip and shape.array is not None:
            self.strip.length(len(shape.array))
            for at, item in enumerate(shape.array):
                self.strip.cell(ref(item), at, show(heap.keys[item]), self.state(item), sub=self.label(item))
