"""Up to four heaps doing the same operations. An operation is a round."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from operator import attrgetter

from apsp_viz.errors import InputError
from apsp_viz.events import Event, Level
from apsp_viz.exact import Distance, spell
from apsp_viz.heaps.binary import BinaryHeap
from apsp_viz.heaps.costs import CHANGES, COSTS, Cost
from apsp_viz.heaps.events import Compare, Flush, Fold, HeapEvent, keys_given
from apsp_viz.heaps.protocol import Heap
from apsp_viz.heaps.work import (
    Done,
    HeapChoice,
    Operation,
    fullest,
    keys_in,
    make_heap,
    most_held,
    perform,
    sizes,
)
from apsp_viz.scenes.core.combine import Position, by_round, combine, panels_in
from apsp_viz.scenes.core.notation import notation_for, show
from apsp_viz.scenes.core.panels import NotePanel, ref
from apsp_viz.scenes.core.recording import Json, Question, Recording
from apsp_viz.scenes.core.scene import Scene, on, record_scene
from apsp_viz.scenes.core.sweeping import FED_PANEL, SWEEP
from apsp_viz.scenes.heaps.accounts import Bookkeeper
from apsp_viz.scenes.heaps.buckets import BucketView
from apsp_viz.scenes.heaps.examples import operation_ends
from apsp_viz.scenes.heaps.introduction import introduce
from apsp_viz.scenes.heaps.layouts import MOST_WITH_ACCOUNTS, layout_of
from apsp_viz.scenes.heaps.questions import heap_question
from apsp_viz.scenes.heaps.race import Ledger, add_race
from apsp_viz.scenes.heaps.sentences import heap_sentence
from apsp_viz.scenes.heaps.view import HeapView
from apsp_viz.scenes.heaps.views import view_of
from apsp_viz.scenes.practice import heap_practice
from apsp_viz.words import counted, listed

MAX_HEAPS, MAX_OPERATIONS, MAX_KEYS = 4, 1500, 128
_QUICKLY_RECORDED = 400  # operations, of all heaps together; that many take about 0.2 s
EASY_FRAMES = 20_000  # A heap with more events than this gets no frames for its comparisons.
# These steps are too common to get a mark on the timeline when they first happen.
_EVERYDAY = {
    "insert",
    "decrease-key",
    "delete-min",
    "compare",
    "charge",
    "minimum",
    "place",
    "workspace",
    "move",
    "compose",
    "second-heap",
}


def step_name(happened: HeapEvent) -> str:
    """Return the kind of an event, or its case where the cases have names, such as "fold below"."""
    return happened.line.replace("-", " ") if isinstance(happened, (Fold, Flush)) else happened.kind


def _each_change(counts: Counter[str]) -> list[str]:
    """Say how many structural changes of each kind have been made, such as "3 swaps"."""
    return [
        counted(counts[many], one, many.replace("_", " "))
        for many, one in CHANGES.items()
        if counts.get(many)
    ]


class HeapScene(Scene[list[Distance]]):
    def __init__(
        self, heap: Heap, operations: Sequence[Operation], cost: Cost, heaps: int = 1, *, intro: bool = False
    ) -> None:
        """`heaps` says how many stand side by side. Among others, one has no room for its array.

        An `intro` leaves out the potential.
        """
        self.intro = intro
        self.among_others = heaps > 1
        verbs = {operation.verb for operation in operations}
        super().__init__(heap.title, heap.code_for(verbs))
        self.heap, self.operations, stage = heap, operations, self.stage
        self.refs: dict[int, str] = {}
        self.ref_of = self.refs.__getitem__
        array_title = "" if self.among_others else "As an array"
        self.view = view_of(stage, heap, array_title, alias=self.ref_of)
        if isinstance(heap, BinaryHeap) and isinstance(self.view, HeapView):
            self.view.number_places(heap.options.first_index, heap.degree)
        if "meld" in verbs and isinstance(self.view, BucketView):
            self.view.add_second()
        self.ledger = Ledger(heap.title, cost, verbs)
        self.doing = NotePanel(stage, "operation", "")
        self.begun = self.finished = 0  # operations
        self.counts_before: Counter[str] = Counter()  # as they were when the last operation ended
        self.verb = ""  # of the operation last begun
        self.has_new_counts = True  # The ledger and the heading have not had them yet.
        self.tally = ""  # the counts in words, for the heading
        self.tied = False  # The last comparison was of equal keys.
        self.steps_seen = set(_EVERYDAY)
        if self.among_others:
            self.counters_shown = ()
        stage.recording.legend = {"hand": "in hand"}
        self.view.forest.spec["large"] = heaps <= 2
        self.books: Bookkeeper | None = None
        if heap.analysis and heaps <= MOST_WITH_ACCOUNTS and not intro:
            self.books = Bookkeeper(self.view.forest, heap, operations)

    def opening(self) -> str:
        return f"The heap is empty. {self.heap.idea}".strip()

    @on(HeapEvent)
    def step(self, happened: HeapEvent) -> str:
        self.rename(happened)
        self.view.notice(happened)
        if self.books:
            self.books.notice(happened)
        if happened.counts():
            self.has_new_counts = True
        if self.begun == self.finished:
            self.begun, self.verb = self.begun + 1, self.operations[self.finished].verb
            self.doing.text(announce(self.operations, self.finished))
        heap = self.heap.second_heap if self.heap.second_is_at_work else self.heap
        assert heap is not None
        say = heap_sentence(happened, heap, self.view.label)
        if heap is not self.heap:
            say = f"In the second heap: {say}"
        if isinstance(happened, Compare):
            self.tied = happened.first_key == happened.second_key
        if happened.level <= self.stage.recording.finest:
            question = heap_question(happened, heap, self.ref_of, self.view.label, say, self.tied)
            if question:
                self.stage.ask(question)
        if (name := step_name(happened)) not in self.steps_seen:
            self.steps_seen.add(name)
            self.stage.mark(f"first {name}")
        return say

    def rename(self, happened: HeapEvent) -> None:
        """A typed answer names a node by the key that it has then, so each new key gets a ref of its own."""
        for item, key in keys_given(happened).items():
            self.refs[item] = f"{ref(item)}={spell(key)}" if item in self.refs else ref(item)
            self.stage.recording.names[self.refs[item]] = show(key)

    @on(Done)
    def done(self, e: Done) -> str:
        self.close_account()
        self.finished += 1
        self.view.operation_ended()
        spent = self.counts - self.counts_before
        self.counts_before = self.counts.copy()
        what = str(e.operation)
        if e.operation.verb == "delete-min":
            what = f"delete-min returned {show(e.operation.key)} and"
        return f"Done: {what} took {self.bill(spent)}. The heap holds {counted(len(self.heap), 'key')}."

    def close_account(self) -> None:
        if self.books:
            self.books.enter(self.finished, self.counts, done=True)

    def bill(self, spent: Counter[str]) -> str:
        """Say what was spent. Changes are named where the race counts them, or the heap compares no keys."""
        comparisons = counted(spent["comparisons"], "comparison")
        if self.ledger.cost != COSTS["comparisons"]:
            return f"{comparisons} and {counted(COSTS['changes'].of(spent), 'structural change')}"
        return comparisons if self.heap.compares_keys else listed([comparisons, *_each_change(spent)])

    def line(self, happened: Event) -> int | None:
        """The end of an operation points at the line where that operation begins."""
        if not isinstance(happened, Done):
            return self.code.line_of(happened)
        openings = (f"{happened.operation.verb}:", f"{happened.operation.verb}-key:")
        return next((at for at, text in enumerate(self.code.lines) if text.startswith(openings)), None)

    def settle(self) -> None:
        self.view.draw(self.heap)
        if self.has_new_counts:
            self.ledger.charge(self.stage.now, self.verb, self.counts)
            self.has_new_counts, self.tally = False, self.counts_in_words()
        potential = "" if self.intro else self.view.potential
        if self.books:
            potential = f"potential {self.books.draw()}"
            if self.begun > self.finished:
                self.books.enter(self.finished, self.counts, done=False)
        self.view.forest.subtitle(f"{self.tally} · {potential}" if potential else self.tally)

    def counts_in_words(self) -> str:
        """Among other heaps there is no room to name each kind of change."""
        comparisons = counted(self.counts["comparisons"], "comparison")
        if not self.among_others:
            return " · ".join([comparisons, *_each_change(self.counts)])
        changes = COSTS["changes"].of(self.counts)
        return f"{comparisons} · {counted(changes, 'structural change')}" if changes else comparisons

    def sample(self) -> dict[str, float]:
        return {self.heap.title: self.counts["comparisons"]}

    def closing(self, result: list[Distance]) -> str:
        total, n = self.ledger.total, len(self.operations)
        mean = f": {total / n:.2f} {self.ledger.cost.unit} an operation on average" if total else ""
        return f"{counted(n, 'operation')} took {self.bill(self.counts)}{mean}."


def announce(operations: Sequence[Operation], index: int) -> str:
    return f"Operation {index + 1} of {len(operations)}: {operations[index]}"


def announce_done(operations: Sequence[Operation], done: int, *, at_fullest: bool) -> str:
    """The page opens where the heaps are fullest, so that frame also says what is being shown."""
    if not at_fullest:
        return f"{announce(operations, done - 1)}, done."
    return (
        f"These heaps hold the same {counted(most_held(operations), 'key')}, each arranged by its own rule. "
        f"They are at their fullest, after operation {done} of {len(operations)}: {operations[done - 1]}."
    )


def is_quickly_recorded(heaps: int, operations: Sequence[Operation]) -> bool:
    return heaps * len(operations) <= _QUICKLY_RECORDED


def check_size(heaps: int, operations: Sequence[Operation]) -> None:
    if not 1 <= heaps <= MAX_HEAPS:
        raise InputError(f"choose from 1 to {MAX_HEAPS} heaps, not {heaps}")
    if len(operations) > MAX_OPERATIONS or most_held(operations) > MAX_KEYS:
        raise InputError(
            f"the player takes {MAX_OPERATIONS:,} operations on {MAX_KEYS} keys at a time, "
            f"and this work has {len(operations):,} on {most_held(operations):,}"
        )


def playable(operations: Sequence[Operation]) -> Sequence[Operation]:
    """Return as many of the first operations as the player takes."""
    operations = operations[:MAX_OPERATIONS]
    for done, held in enumerate(sizes(operations)):
        if held > MAX_KEYS:
            return operations[: done - 1]
    return operations


def record_heaps(
    heaps: Sequence[HeapChoice],
    operations: Sequence[Operation],
    cost: str = "comparisons",
    sweep: bool = False,
    scope: str = "",
    intro: bool = False,
) -> Recording:
    """Record one to four heaps on one timeline, in a race by this cost. `sweep` adds the panel that a page feeds.

    Frame k of level ROUND ends operation k. A frame keeps the event of the first heap that moved in it, and
    each sample holds the comparisons so far by the heaps' titles. `scope` says what the race is of, if that
    is not the work that was asked for. `intro` is for the two heaps of introduction.py.
    """
    check_size(len(heaps), operations)
    with notation_for(keys_in(operations)):
        recorded = [_record(choice, operations, COSTS[cost], len(heaps), intro) for choice in heaps]
    sides, ledgers = zip(*recorded, strict=True)
    recording = arrange(sides, ledgers, operations, sweep=sweep, scope=scope, intro=intro)
    if intro:
        introduce(recording, operation_ends(recording)[fullest(operations)], operations)
    for i, choice in enumerate(heaps):
        heap = make_heap(choice, ())
        if type(heap) is BinaryHeap:  # Only this one can be worked by hand.
            code = heap.code_for({operation.verb for operation in operations})
            recording.practice = heap_practice(code, operations, f"{i}." if len(heaps) > 1 else "")
    return recording


def arrange(
    sides: Sequence[Recording],
    ledgers: Sequence[Ledger],
    operations: Sequence[Operation],
    *,
    sweep: bool,
    scope: str,
    intro: bool,
) -> Recording:
    """Put the heaps' own recordings under one layout, with the race and a place for the sweep."""
    recording, layout = sides[0], layout_of(sides, sweep=sweep, intro=intro)
    if len(sides) > 1:
        recording, went = _together(sides, ledgers, operations, layout, scope)
        add_race(recording, ledgers, went, scope)
    elif sweep:
        add_race(recording, ledgers, [range(len(recording.frames))], scope)
    recording.layout = layout
    if sweep:
        recording.panels.append(dict(FED_PANEL))
    return recording


def _together(
    sides: Sequence[Recording],
    ledgers: Sequence[Ledger],
    operations: Sequence[Operation],
    layout: Json,
    scope: str,
) -> tuple[Recording, list[list[int]]]:
    done_at_fullest = fullest(operations)
    under_way = [f"{announce(operations, index)}…" for index in range(len(operations))]

    def headline(position: Position, _frames: Sequence[int]) -> str:
        rounds, steps, *_ = position
        number = int(rounds)  # of the operation, from 1
        if number == 0:
            return f"{len(sides)} empty heaps will do the same {counted(len(operations), 'operation')}."
        if number > len(operations):
            totals = sorted((ledger.total, ledger.title) for ledger in ledgers)
            ranking = "; ".join(f"{title} {total:,}" for total, title in totals)
            of_what = f" (for {scope})" if scope else ""
            return f"{ledgers[0].cost.unit.capitalize()} in all{of_what}: {ranking}."
        if steps == math.inf:
            return announce_done(operations, number, at_fullest=number == done_at_fullest)
        return under_way[number - 1]

    merged, went = combine(sides, by_round, layout, headline)
    for spec in merged.panels:
        if spec["kind"] == "pseudocode":
            is_under_its_heap = len(sides) == 2 and SWEEP in panels_in(layout)
            if not is_under_its_heap:
                side, _, _ = spec["id"].partition(".")
                spec["title"] = sides[int(side)].title
    merged.questions = _one_at_a_time(merged.questions)
    merged.samples = [
        {title: value for sample in samples for title, value in sample.items()}
        for samples in zip(*(side.samples for side in sides), strict=True)
    ]
    return merged, went


def _record(
    choice: HeapChoice, operations: Sequence[Operation], cost: Cost, heaps: int, intro: bool
) -> tuple[Recording, Ledger]:

    def record(finest: Level, cap: int | None) -> tuple[Recording, Ledger]:
        heap = make_heap(choice, operations)
        scene = HeapScene(heap, operations, cost, heaps, intro=intro)
        return record_scene(scene, perform(heap, operations), finest, cap), scene.ledger

    recording, ledger = record(Level.DETAIL, EASY_FRAMES)
    was_cut_short = bool(recording.notice)
    if was_cut_short:
        recording, ledger = record(Level.STEP, None)
        recording.notice = f"It takes over {EASY_FRAMES:,} steps, so comparisons are counted but not shown."
    return recording, ledger


def _one_at_a_time(questions: Sequence[Question]) -> list[Question]:
    """Where several heaps would ask at once, they take turns."""
    kept: list[Question] = []
    for at, group in groupby(questions, key=attrgetter("at")):
        last_is_answered = not kept or at > kept[-1].reveal
        if last_is_answered:
            rivals = list(group)
            kept.append(rivals[len(kept) % len(rivals)])
    return kept
