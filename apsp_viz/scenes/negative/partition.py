"""Two sets of arcs, each with its own U, that take turns."""

from __future__ import annotations

from collections.abc import Sequence

from apsp_viz.events import Event, Level
from apsp_viz.scenes.core.layouts import around_graph, words
from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.panels import StripPanel, box, column, ref, row, snug, spare
from apsp_viz.scenes.core.recording import Json, Question
from apsp_viz.scenes.core.scene import on
from apsp_viz.scenes.negative.correcting import CorrectingScene, arc_ref
from apsp_viz.solvers.answer import Answer
from apsp_viz.solvers.events import Placed, Relax, Start
from apsp_viz.solvers.negative.events import Expand, HalfIteration, Order, Partition
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.run import Run
from apsp_viz.words import counted


class _Side:
    def __init__(self, scene: PartitionScene, number: int, words: str, order: str | None) -> None:
        """`order` says how its set U is sorted. Without one, that set is the heap."""
        self.scene, self.number, self.words = scene, number, words
        self.arcs = StripPanel(scene.stage, f"x{number}", f"X{number}: {words}")
        self.line = StripPanel(scene.stage, f"u{number}", f"U{number}, {order}") if order else None
        self.members: dict[int, int] = {}  # arc → its place
        self.waiting: set[int] = set()
        self.place: dict[int, int] = {}

    def line_up(self, order: Sequence[int]) -> None:
        self.place = {v: place for place, v in enumerate(order)}
        for v in order:
            self.put(v, v in self.waiting)

    def put(self, v: int, waiting: bool) -> None:
        if waiting:
            self.waiting.add(v)
        else:
            self.waiting.discard(v)
        if self.line and v in self.place:
            self.line.length(len(self.place))
            self.line.cell(ref(v), self.place[v], self.scene.name[v], "frontier" if waiting else "faint")


class PartitionScene(CorrectingScene):
    counters_shown = ("comparisons", "half_iterations", "expansions", "improvements")

    def __init__(self, run: Run, problem: Problem) -> None:
        self.by_sign = run.algorithm.heaps != "none"
        super().__init__(run, problem)
        if self.by_sign:
            self.sides = _Side(self, 1, "arcs ≥ 0", None), _Side(self, 2, "negative arcs", "sorted along X2")
            assert self.heap_view is not None
            self.heap_view.forest.spec["title"] = "U1, nearest first"
        else:
            self.sides = (
                _Side(self, 1, "forward arcs", "forwards"),
                _Side(self, 2, "backward arcs", "backwards"),
            )
            self.sides[0].line_up(range(self.graph.n))
            self.sides[1].line_up(range(self.graph.n)[::-1])
        self.side_of = [self.sides[1]] * len(self.graph.arcs)
        self.working: _Side | None = None
        legend = self.stage.recording.legend
        legend |= {
            "frontier": "in U1 or U2",
            "workspace": "in neither",
            "active": "the side at work",
            "faint": "the side that waits",
        }

    def arrange(self) -> Json:
        first = box("heap") if self.by_sign else snug("u1")
        sides = snug("x1"), first, snug("x2"), snug("u2")
        if self.on_a_map:
            under = row(box("x1"), box("x2"), snug=True)
            return around_graph(first, snug("u2"), spare("distances"), under=[under])
        return row(
            column(box("graph"), snug("distances"), share=5), column(*sides, share=4), words(share=3.2)
        )

    def level(self, happened: Event) -> Level:
        return Level.STEP if isinstance(happened, Expand) else super().level(happened)

    def resting(self, a: int) -> str | None:
        if self.working is None or self.picture.spec["dense"]:
            return None
        return "active" if self.working is self.side_of[a] else "faint"

    def paint_sides(self) -> None:
        for side in self.sides:
            side.arcs.length(len(side.members))
            state = "plain"
            if self.working:
                state = "active" if side is self.working else "faint"
            for a, at in side.members.items():
                self.list_arc(side.arcs, a, at, state)
                if self.parents[self.graph.arcs[a].head] != a:
                    self.picture.arc(a, self.resting(a))

    @on(Start)
    def start(self, e: Start) -> str:
        self.stage.band("Split")
        for side in self.sides:
            side.put(e.source, True)
        return (
            f"{super().start(e)} U1 and U2 hold the vertices whose arcs in X1, or in X2, are yet to be tried."
        )

    @on(Partition)
    def partition(self, e: Partition) -> str:
        for a in e.first:
            self.side_of[a] = self.sides[0]
        for a, side in enumerate(self.side_of):
            side.members[a] = len(side.members)
        self.paint_sides()
        first, second = (counted(len(side.members), "arc") for side in self.sides)
        if self.by_sign:
            return (
                f"X1 takes the {first} of weight ≥ 0, on which Dijkstra's rule is safe. X2 takes the other "
                f"{second}."
            )
        return (
            f"X1 takes the {first} leading to a later vertex in the list, and X2 the other {second}. "
            "Within one set a path only ever moves one way, so a single sweep follows it to its end."
        )

    @on(Order)
    def ordered(self, e: Order) -> str:
        self.sides[1].line_up(e.vertices)
        return (
            "The negative arcs within reach form no cycle, so the vertices fit on a line where every "
            "negative arc leads to the right. U2 is emptied in that order."
        )

    @on(HalfIteration)
    def half_iteration(self, e: HalfIteration) -> str:
        self.working = working = self.sides[e.side - 1]
        self.stage.band(f"{e.number}: X{e.side}")
        for side in self.sides:
            side.arcs.subtitle(f"half-iteration {e.number}" if side is working else "waits")
        self.paint_sides()
        say = f"Half-iteration {e.number} uses only X{e.side}, the {working.words}."
        return f"{say} It runs until U{e.side}, which holds {self.names(sorted(working.waiting))}, is empty."

    @on(Expand)
    def expand(self, e: Expand) -> str:
        side, u = self.working, e.vertex
        assert side is not None
        arcs = sum(self.side_of[a] is side for a in self.graph.out[u])
        tries = f"It has {counted(arcs, 'arc') if arcs else 'no arc'} in X{side.number} to try."
        if side.line:
            has_loop = any(self.graph.arcs[a].head == u for a in self.graph.out[u] if self.side_of[a] is side)
            cannot = "only its own loop could lower" if has_loop else "this sweep cannot lower"
            say = f"{self.name[u]} is the leftmost in U{side.number}, so {cannot} its {show(e.distance)}. {tries}"
            if len(side.waiting) > 1:
                self.stage.ask(Question(f"Which vertex leaves U{side.number} next?", "pick", [ref(u)], say))
            side.line.light(ref(u))
            side.line.follow(side.place[u])
        else:
            say = (
                f"{self.name[u]} is the nearest in U1, so arcs ≥ 0 cannot lower its {show(e.distance)}. "
                f"{tries}"
            )
        side.put(u, False)
        if not any(u in other.waiting for other in self.sides):
            self.set_state(u, "workspace")
        self.light(u)
        return say

    @on(Relax)
    def relax(self, e: Relax) -> str:
        v, side = self.graph.arcs[e.arc].head, self.side_of[e.arc]
        back = self.states[v] == "workspace"
        say = super().relax(e)
        side.arcs.light(arc_ref(e.arc), "good" if e.improved else "hand")
        side.arcs.follow(side.members[e.arc])
        if not e.improved:
            return say
        for each in self.sides:
            each.put(v, True)
        if self.by_sign:  # U1 is the heap, whose work comes next.
            return f"{say} {self.name[v]} {'must return to' if back else 'belongs in'} both U1 and U2."
        return f"{say} {self.name[v]} {'returns to' if back else 'is now in'} both U1 and U2."

    @on(Placed)
    def placed(self, e: Placed) -> str:
        super().placed(e)
        return f"{self.name[e.vertex]} is now in U1, the heap, with key {show(e.key)}."

    def closing(self, result: Answer) -> str:
        self.working = None
        for side in self.sides:
            side.arcs.subtitle("")
        self.paint_sides()
        return super().closing(result)
