"""One round of a run from above, in full detail.

The usual scenes speak and ask. In place of the graph and of all lists, which cannot be drawn at this size,
stand the view from above and the one list that is in hand.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import cast

from apsp_viz.errors import InputError
from apsp_viz.events import Event, Level
from apsp_viz.exact import INF
from apsp_viz.heaps.binary import BinaryHeap
from apsp_viz.scenes.above.panel import DepthsPanel
from apsp_viz.scenes.above.scene import parts_of_work, phase_after
from apsp_viz.scenes.above.survey import SPENT, Survey
from apsp_viz.scenes.core.combine import panels_in
from apsp_viz.scenes.core.excerpt import Framing, pass_over, record_events
from apsp_viz.scenes.core.graph_panel import GraphPanel
from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.panels import StripPanel, box, column, ref, row, snug
from apsp_viz.scenes.core.recording import Json, Recording
from apsp_viz.scenes.paths.scene import PathScene
from apsp_viz.scenes.scanning.scene import ScanningScene
from apsp_viz.solvers.answer import Answer
from apsp_viz.solvers.events import Ignore, Join, Relax
from apsp_viz.solvers.run import Run
from apsp_viz.solvers.scanning.events import Draw, Purge, Scan, Update

WINDOW = 16  # edges of the list in hand


class _NoPicture:
    """Takes all that a scene tells its graph panel, and draws none of it."""

    def __init__(self) -> None:
        self.spec: Json = {}

    def __getattr__(self, name: str) -> Callable[..., None]:
        return lambda *arguments, **options: None


class CloseUp(PathScene):
    def __init__(self, survey: Survey) -> None:
        heap = survey.problem.heap
        super().__init__(survey.run, survey.problem)
        if heap is not None:  # The scene made one of its own, to learn its kind.
            survey.problem.heap = heap
        self.survey = survey
        self.depths = DepthsPanel(self.stage, survey.run)
        self.list = StripPanel(self.stage, "list", "List in hand")
        self.on_view: tuple[int, int] | None = None  # whose list, and from which place
        self.cells: set[str] = set()
        self.rank: dict[int, int] = {}
        self.stage.recording.legend |= {"plain": "outside S", "hand": "in hand"}

    def new_picture(self) -> GraphPanel:
        self.stage.recording.names.update({ref(v): name for v, name in enumerate(self.name)})
        return cast("GraphPanel", _NoPicture())

    def arrange(self) -> Json:
        under = [] if self.run.algorithm.traits.sorted_lists else [snug("distances")]
        aside = column(box("code"), snug("counters"))
        return row(box("depths", 3), column(snug("list"), *under, row(box("heap", 1.3), aside), share=7))

    def resume(self) -> None:
        """Take up the state that the survey has reached."""
        pass_over(self, self.survey.joins)
        for u, place in self.survey.row.items():
            self.depths.tip(place, *self.survey.tip(u))

    def show_list(self, u: int, edges: Sequence[int], place: int) -> None:
        """A cell is coloured by its end, which is what decides whether a pointer may rest on it."""
        whose, first = self.on_view or (None, 0)
        if whose != u or not first <= place < first + WINDOW:
            first = max(0, place - 1)
        self.on_view = u, first
        arcs = [self.graph.arcs[edges[at]] for at in range(first, min(len(edges), first + WINDOW))]
        before, self.cells = self.cells, set()
        self.list.length(WINDOW)
        for at, (_, w, weight) in enumerate(arcs):
            name = ref(w)
            if name in self.cells:  # Parallel arcs share their end, and each needs a cell.
                name += f".{at}"
            self.cells.add(name)
            self.list.cell(name, at, self.name[w], self.end_state(w), sub=show(weight))
            if first + at == place:
                self.list.light(name)
        for name in sorted(before - self.cells):
            self.list.drop(name)
        span = f"edges {first + 1:,} to {first + len(arcs):,} of {len(edges):,}" if arcs else "no edge left"
        self.list.subtitle(
            f"of {self.name[u]}, at distance {show(self.d[u])}: {span}, each an end over a weight"
        )
        self.depths.in_hand(self.rank[u])

    def end_state(self, w: int) -> str:
        if w not in self.rank:
            return "plain"
        return "purged" if self.states[w] == "purged" else "solved"

    def settle(self) -> None:
        super().settle()
        self.depths.work(self.counts["comparisons"], parts_of_work(self.run, self.counts))


class ArcsCloseUp(CloseUp):
    """For an algorithm that reads each list from end to end."""

    counters_shown = ("comparisons", "heap_comparisons", "relaxations", "improvements", "extractions")
    read = -1  # arcs of the newest vertex of S, once it has joined in this round

    def resume(self) -> None:
        super().resume()
        for v, e in self.survey.best.items():
            if v not in self.rank:
                self.set_state(v, "frontier")
                self.set_distance(v, e.offered, e.arc)
        self.read = -1
        self.stage.recording.legend["frontier"] = "frontier"

    def join(self, e: Join) -> str:
        self.rank[e.vertex], self.read = len(self.solved), 0
        return super().join(e)

    def relax(self, e: Relax) -> str:
        self.read += 1
        return super().relax(e)

    def ignore(self, e: Ignore) -> str:
        self.read += 1
        return super().ignore(e)

    def end_state(self, w: int) -> str:
        return "frontier" if w not in self.rank and self.d[w] != INF else super().end_state(w)

    def settle(self) -> None:
        super().settle()
        self.depths.ribbon(len(self.solved), 0)
        if self.read >= 0:
            u = self.solved[-1]
            self.depths.tip(self.rank[u], self.read, SPENT)
            self.show_list(u, self.graph.out[u], self.read - 1)


class PointersCloseUp(CloseUp, ScanningScene):
    def __init__(self, survey: Survey) -> None:
        self.in_hand: int | None = None
        self.moved: set[int] = set()
        self.view_before_move: tuple[int, int] | None = None
        self.met = (0, 0)  # the clean and the dirty candidates, until S is full
        super().__init__(survey)

    def resume(self) -> None:
        super().resume()
        survey = self.survey
        for u in survey.row:
            self.pointer[u] = survey.depth[u] - 1
            if u in survey.candidate:
                self.pointer[u] -= 1  # Its last scan is replayed below, and moves it on again.
        ends = {u: self.head(e.arc) for u, e in survey.candidate.items()}
        pass_over(self, (replace(e, clean=ends[u] not in self.rank) for u, e in survey.candidate.items()))
        if survey.purged:
            pass_over(self, [Purge(tuple(self.solved[: survey.purged]), ())])
        self.turn_to_least()

    def turn_to_least(self) -> None:
        """Between two moves, the list in hand is that of the heap's minimum."""
        heap = self.problem.heap
        self.in_hand = heap.minimum()[0] if isinstance(heap, BinaryHeap) and heap else None

    def paint_list(self, u: int, state: str) -> None:
        """No list is painted whole."""

    def paint(self, u: int, place: int, state: str) -> None:
        self.moved.add(u)

    def release(self, u: int) -> None:
        self.moved.add(u)
        super().release(u)

    def draw(self, e: Draw) -> str:
        self.in_hand = e.vertex
        self.counts["wasted_draws"] += 0 if e.clean else 1
        return super().draw(e)

    def join(self, e: Join) -> str:
        say = super().join(e)
        self.in_hand = e.vertex
        return say

    def scan(self, e: Scan) -> str:
        if not self.skips:
            self.view_before_move = self.on_view
        self.in_hand = e.vertex
        return super().scan(e)

    def ask_stop(self, e: Scan, why: str) -> None:
        """Ask only if the edges that decide the answer were on view before the pointer moved."""
        u, first = self.view_before_move or (None, 0)
        if u == e.vertex and self.pointer[e.vertex] < first + WINDOW:
            super().ask_stop(e, why)

    def update(self, e: Update) -> str:
        self.turn_to_least()
        return super().update(e)

    def settle(self) -> None:
        super().settle()
        full = len(self.solved) == self.graph.n
        if not full:
            self.met = self.tally["clean"], self.tally["dirty"]
            for u in self.moved:
                self.depths.tip(
                    self.rank[u], self.pointer[u] + 1, self.heap_state(u) if u in self.candidate else SPENT
                )
        self.moved.clear()
        self.depths.ribbon(len(self.solved), self.purged)
        self.depths.candidates(*self.met, last=full)
        if self.in_hand is not None:
            self.show_list(self.in_hand, self.lists[self.in_hand], self.pointer[self.in_hand])
        self.stage.recording.legend.pop("skipped", None)


def within_the_run(framing: Framing, n: int) -> Framing:
    """From above, the closing frame is no round of its own, so it opens the last one."""
    return framing._replace(round=n) if framing.round == n + 1 else framing


def record_close_up(run: Run, framing: Framing, cap: int) -> Recording:
    framing = within_the_run(framing, run.graph.n)
    survey = Survey(run, cap)
    before = survey.advance(framing.round - 1)
    if len(before) < framing.round - 1:
        raise InputError(f"there is no round {framing.round:,}: this run has {len(before):,}")
    scene = PointersCloseUp(survey) if run.algorithm.traits.sorted_lists else ArcsCloseUp(survey)
    scene.resume()
    if before and (phase := phase_after(run, before)):
        scene.stage.band(phase)
    for done in before:
        scene.counts.update(done.counts)
    scene.counts["wasted_draws"] = scene.counts["extractions"] - max(0, len(before) - 1)

    def counted() -> Iterator[Event]:
        for happened in survey.round_events():
            scene.counts.update(happened.counts())
            yield happened

    def result() -> Answer | None:
        """A run ends only when it is asked for another event."""
        return None if next(survey.round_events(), None) else survey.answer

    recording = record_events(scene, counted(), framing, Level.DETAIL, result)
    shown = set(panels_in(recording.layout))
    recording.panels = [spec for spec in recording.panels if spec["id"] in shown]
    # Among a thousand vertices, the heap and the list are all that a student has to go on.
    recording.questions = [replace(question, hide=(), about="list") for question in recording.questions]
    return recording
