"""One picture of the heaps after some operation. A page shows it while a long run is being recorded."""

from __future__ import annotations

from collections.abc import Sequence

from apsp_viz.events import Event, Level, finish
from apsp_viz.heaps.costs import COSTS
from apsp_viz.heaps.events import HeapEvent
from apsp_viz.heaps.work import Done, HeapChoice, Operation, fullest, keys_in, make_heap, perform
from apsp_viz.scenes.core.notation import notation_for
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.core.scene import record_scene
from apsp_viz.scenes.heaps.introduction import introduce
from apsp_viz.scenes.heaps.scene import HeapScene, announce, announce_done, arrange


class _StillScene(HeapScene):
    """Counts every operation, and draws only the ends of those that are kept."""

    kept: Sequence[int] = ()  # numbers of operations, from 1

    def step(self, happened: HeapEvent) -> str:
        self.rename(happened)
        if self.books:
            self.books.notice(happened)
        return ""

    def done(self, e: Done) -> str:
        self.ledger.charge(self.stage.now, e.operation.verb, self.counts)
        if self.finished + 1 not in self.kept:
            self.close_account()
            self.finished += 1
            self.counts_before = self.counts.copy()
            return ""
        self.doing.text(announce(self.operations, self.finished))
        self.has_new_counts = True
        self.view.stale = True
        return super().done(e)

    def level(self, happened: Event) -> Level:
        return Level.ROUND if isinstance(happened, Done) and self.finished + 1 in self.kept else Level.DETAIL


def record_still(
    heaps: Sequence[HeapChoice],
    operations: Sequence[Operation],
    done: int,
    cost: str,
    scope: str = "",
    intro: bool = False,
) -> Recording:
    """Record a few frames, and mark the one that `record_heaps` has after `done` operations.

    The others show the fullest moment and the final costs, since the panels take their scales from those.
    """
    kept = sorted({0, done, fullest(operations)})
    sides, ledgers = [], []
    with notation_for(keys_in(operations)):
        for choice in heaps:
            heap = make_heap(choice, operations)
            scene = _StillScene(heap, operations, COSTS[cost], len(heaps), intro=intro)
            scene.kept = kept
            drawn, rest = operations[: kept[-1]], operations[kept[-1] :]
            sides.append(record_scene(scene, perform(heap, drawn), Level.ROUND))
            _, counts_of_rest = finish(perform(heap, rest))
            scene.ledger.total += COSTS[cost].of(counts_of_rest)
            ledgers.append(scene.ledger)
    recording = arrange(sides, ledgers, operations, sweep=True, scope=scope, intro=intro)
    at = kept.index(done)
    recording.marks = [(at, "still")]
    if done and len(heaps) > 1:
        say = announce_done(operations, done, at_fullest=done == fullest(operations))
        recording.frames[at] = recording.frames[at]._replace(say=say)
    if intro:
        introduce(recording, kept.index(fullest(operations)), operations)
    return recording
