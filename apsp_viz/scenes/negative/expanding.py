"""Algorithm B: vertices leave the set U to have their arcs tried, and with negative arcs they may return."""

from __future__ import annotations

from collections import Counter

from apsp_viz.exact import INF
from apsp_viz.scenes.core.layouts import around_graph, with_history
from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.panels import StripPanel, box, ref, snug
from apsp_viz.scenes.core.recording import Json, Question
from apsp_viz.scenes.core.scene import on
from apsp_viz.scenes.negative.correcting import CorrectingScene, History
from apsp_viz.solvers.events import Relax, Start
from apsp_viz.solvers.negative.events import Expand, Order
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.run import Run
from apsp_viz.words import counted

U_EXPLAINED = "U is the set of vertices whose arcs still have to be tried."


class TopologicalScene(CorrectingScene):
    counters_shown = ("comparisons", "expansions", "improvements")

    def __init__(self, run: Run, problem: Problem) -> None:
        self.place: dict[int, int] = {}
        super().__init__(run, problem)
        self.order = StripPanel(self.stage, "order", "Topological order", spans=True)
        self.order.length(self.graph.n)
        self.history = History(self, "What each vertex's arcs changed")
        self.waiting = 1
        del self.stage.recording.legend["workspace"]

    def arrange(self) -> Json:
        return with_history("order", on_a_map=self.on_a_map)

    def set_state(self, v: int, state: str) -> None:
        super().set_state(v, state)
        if v in self.place:
            self.order.cell(ref(v), self.place[v], self.name[v], state)

    @on(Start)
    def start(self, e: Start) -> str:
        self.stage.band("Sort")
        say = super().start(e)
        self.history.begin("start", range(self.graph.n))
        return f"{say} {U_EXPLAINED}"

    @on(Order)
    def ordered(self, e: Order) -> str:
        self.place = {v: place for place, v in enumerate(e.vertices)}
        for v in e.vertices:
            self.set_state(v, self.states[v])
        return (
            "The graph has no cycle, so its vertices fit on a line where every arc leads to the right. "
            "The weights play no part in this order, which is why they may be negative."
        )

    @on(Expand)
    def expand(self, e: Expand) -> str:
        self.stage.band("One sweep")
        u, name = e.vertex, self.name[e.vertex]
        say = (
            f"{name} is the leftmost vertex of U. Every arc into it comes from further left, where nothing "
            f"is left to try, so its distance {show(e.distance)} is final."
        )
        if self.waiting > 1:
            self.stage.ask(Question("Which vertex leaves U next?", "pick", [ref(u)], say))
        self.waiting -= 1
        self.set_state(u, "solved")
        self.history.begin(name)
        self.history.write(u, "solved")
        self.light(u)
        self.order.light(ref(u))
        self.order.follow(self.place[u])
        self.order.span("swept", 0, self.place[u] + 1, "solved")
        return say

    @on(Relax)
    def relax(self, e: Relax) -> str:
        say = super().relax(e)
        if e.before == INF:
            self.waiting += 1
        if e.improved:
            self.history.write(self.graph.arcs[e.arc].head)
        return say


class ReopenScene(CorrectingScene):
    counters_shown = ("comparisons", "expansions", "improvements", "heap_comparisons")
    MOST_MARKS = 40

    def __init__(self, run: Run, problem: Problem) -> None:
        super().__init__(run, problem)
        self.log = StripPanel(self.stage, "log", "Expansions, in order")
        self.times: Counter[int] = Counter()
        self.stage.recording.legend["dirty"] = "back in U"
        self.stage.band("As Dijkstra's algorithm")

    def arrange(self) -> Json:
        if self.on_a_map:
            return around_graph(box("heap"), snug("distances"), under=[snug("log")])
        return around_graph(box("heap"), under=[snug("distances"), snug("log")])

    def heap_state(self, item: int) -> str:
        return "dirty" if self.times[item] else "frontier"

    @on(Start)
    def start(self, e: Start) -> str:
        return f"{super().start(e)} {U_EXPLAINED} It is kept in a heap."

    @on(Expand)
    def expand(self, e: Expand) -> str:
        u, name, at = e.vertex, self.name[e.vertex], self.counts["expansions"] - 1
        self.times[u] += 1
        again = self.times[u] > 1
        self.set_state(u, "workspace")
        self.light(u)
        self.log.length(at + 1)
        self.log.cell(f"e{at}", at, name, "dirty" if again else "workspace", sub=show(e.distance))
        self.log.light(f"e{at}")
        self.log.follow(at)
        if again:
            return (
                f"{name} is expanded again, now at distance {show(e.distance)}: that makes "
                f"{counted(self.times[u], 'time')}. What its arcs offered before is out of date."
            )
        hope = (
            "No arc is negative, so that distance is final"
            if self.safe
            else "A negative arc may yet lower that distance"
        )
        return (
            f"{name} has left U at distance {show(e.distance)}, and is expanded: its arcs are tried. {hope}."
        )

    @on(Relax)
    def relax(self, e: Relax) -> str:
        say, v = super().relax(e), self.graph.arcs[e.arc].head
        if e.improved:
            self.set_state(v, self.heap_state(v))
        if not e.improved or not self.times[v] or v in self.waiting_keys:
            return say
        self.stage.band("Vertices return")
        if len(self.stage.recording.marks) < self.MOST_MARKS:
            self.stage.mark(f"{self.name[v]} returns to U")
        return f"{say} {self.name[v]} had left U, and returns, which Dijkstra's algorithm never allows."
