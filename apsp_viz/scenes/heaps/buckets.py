"""The picture of a queue that keeps its keys in buckets."""

from __future__ import annotations

from collections.abc import Callable

from apsp_viz.heaps import events as e
from apsp_viz.heaps.buckets import BucketQueue
from apsp_viz.heaps.protocol import Heap
from apsp_viz.heaps.wording import between
from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.panels import Panel, ref
from apsp_viz.scenes.core.records import BucketItem
from apsp_viz.scenes.core.stage import Stage
from apsp_viz.words import counted


class BucketsPanel(Panel):
    """Numbered buckets with a pointer (the other side is player/panels/buckets.js)."""

    kind = "buckets"

    def __init__(self, stage: Stage, id: str, title: str) -> None:
        super().__init__(stage, id, title, buckets=1, most=0)

    def buckets(self, count: int, pointer: int, held: int) -> None:
        self.spec["buckets"] = max(self.spec["buckets"], count)
        self.spec["most"] = max(self.spec["most"], held)
        self.set("count", count)
        self.set("pointer", pointer)

    def caption(self, bucket: int, text: str) -> None:
        """Set the words after a bucket's number."""
        self.set(f"b{bucket}", text)

    def item(self, name: str, item: BucketItem) -> None:
        self.set(f"n{name}", item)

    def drop(self, name: str) -> None:
        self.set(f"n{name}", None)

    def light(self, name: str, role: str = "hand") -> None:
        self.stage.light(self.id, f"n{name}", role)


class BucketView:
    """Stands in for a HeapView, so its panel too goes by the name `forest`."""

    def __init__(
        self,
        panel: BucketsPanel,
        label: Callable[[int], str],
        state: Callable[[int], str],
        alias: Callable[[int], str],
    ) -> None:
        self.forest, self.label, self.state, self.alias = panel, label, state, alias
        self.stale = True
        self.potential = ""  # what a heading says of it
        self._drawn: dict[int, object] = {}
        self.second: BucketView | None = None  # of the queue that is to be melded with this one

    def add_second(self) -> None:
        panel = BucketsPanel(self.forest.stage, "second", "Second queue")
        self.second = BucketView(panel, self.label, self.state, self.alias)

    def notice(self, happened: e.HeapEvent) -> None:
        self.stale = True
        if isinstance(happened, e.Insert | e.DecreaseKey | e.IncreaseKey | e.Move):
            self.light(happened.item)

    def saw(self, happened: e.HeapEvent) -> None:
        self.stale = True

    def restate(self, item: int) -> None:
        self.stale = True

    def operation_ended(self) -> None:
        self.stale = True

    def light(self, item: int) -> None:
        self.forest.light(ref(item))
        if self.second:
            self.second.light(item)

    def draw(self, heap: Heap | None) -> None:
        if not self.stale or heap is None:
            return
        assert isinstance(heap, BucketQueue)
        if self.second:
            self.second.stale = True
            self.second.draw(heap.empty_twin() if heap.second_heap is None else heap.second_heap)
        self.stale = False
        panel = self.forest
        panel.buckets(heap.count, heap.pointer, len(heap))
        self.potential = counted(heap.count, "bucket")
        panel.subtitle(self.potential)
        if heap.keys_of(0) is not None:
            for bucket in range(heap.count):
                panel.caption(bucket, _range(heap, bucket))
        before, self._drawn = self._drawn, {}
        for item, bucket in heap.where.items():
            key, state = heap.keys[item], self.state(item)
            self._drawn[item] = bucket, key, state
            if before.pop(item, None) != self._drawn[item]:
                # Within a bucket, the items stand in order of their numbers.
                shown = BucketItem(bucket, item, show(key), self.label(item), state, self.alias(item))
                panel.item(ref(item), shown)
        for item in before:
            panel.drop(ref(item))


def _range(heap: BucketQueue, bucket: int) -> str:
    keys = heap.keys_of(bucket)
    return between(keys[0], keys[-1], show) if keys else "none"
