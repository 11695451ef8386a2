"""Breadth-first search: the graph beside its queue."""

from __future__ import annotations

from apsp_viz.exact import spell
from apsp_viz.scenes.core.layouts import around_graph
from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.panels import box, snug, spare
from apsp_viz.scenes.core.recording import Json, Question
from apsp_viz.scenes.core.scene import on
from apsp_viz.scenes.paths.queue import QueueView
from apsp_viz.scenes.paths.scene import PathScene
from apsp_viz.solvers.events import Extract, Join, Relax, Start
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.run import Run, refusal
from apsp_viz.solvers.searches.events import Discover, Seen
from apsp_viz.words import counted


class BreadthFirstScene(PathScene):
    counters_shown = ("extractions", "arcs_followed", "discoveries")

    def __init__(self, run: Run, problem: Problem) -> None:
        super().__init__(run, problem)
        self.layer: dict[int, int] = {}
        self.queue = QueueView(self)
        self.misused = refusal(run.algorithm, run.graph) is not None
        self.unit = all(edge.weight == 1 for edge in run.graph.edges)
        step = "1" if self.unit else "w"
        self.code_panel.spec["lines"] = [line.replace("one arc", step) for line in self.code.lines]

    def arrange(self) -> Json:
        table = spare("distances") if self.on_a_map else snug("distances")
        return around_graph(box("queue"), under=[table])

    def set_state(self, v: int, state: str) -> None:
        super().set_state(v, state)
        self.queue.paint(v)

    def enqueue(self, v: int, layer: int) -> None:
        self.layer[v] = layer
        self.queue.put(v)

    def away(self, v: int) -> str:
        arcs = f"{counted(self.layer[v], 'arc')} from the source"
        return arcs if self.unit else f"{arcs}, by a path of length {show(self.d[v])}"

    @on(Start)
    def start(self, e: Start) -> str:
        super().start(e)
        self.enqueue(e.source, 0)
        say = f"The source {self.name[e.source]} goes into the queue, at distance 0."
        if self.misused:
            say += " These arcs weigh differently, but the queue knows only their number."
        return say

    @on(Extract)
    def extract(self, e: Extract) -> str:
        self.light(e.vertex)
        if not self.on_a_map:  # A map has too many layers to name.
            self.stage.band(counted(self.layer[e.vertex], "arc"))
        return self.queue.take(e.vertex)

    @on(Join)
    def join(self, e: Join) -> str:
        say = super().join(e)
        if e.arc is None:
            return say
        why = (
            "No path has fewer arcs, but one with as many or more may weigh less."
            if self.misused
            else "That is final: every vertex that is fewer arcs away has had its turn."
        )
        return f"{self.name[e.vertex]} joins S, {self.away(e.vertex)}. {why}"

    @on(Discover)
    def discover(self, e: Discover) -> str:
        u, v, _ = self.graph.arcs[e.arc]
        self.relax(e)
        self.enqueue(v, self.layer[u] + 1)
        new = f"{self.arc_name(e.arc)} leads to {self.name[v]}, which is new"
        return self.ask_distance(e.arc, f"{new}. It goes to the back of the queue, {self.away(v)}.")

    def explain_offer(self, e: Relax) -> str:
        """It compares no distances, so `discover` has its own words."""
        return ""

    @on(Seen)
    def seen(self, e: Seen) -> str:
        v = self.graph.arcs[e.arc].head
        say = f"{self.arc_name(e.arc)} is skipped: {self.name[v]} was reached before"
        if mistake := self.skip(e.arc):
            return say + mistake
        say += f", {self.away(v)}."
        return self.ask_distance(e.arc, say) if self.states[v] == "frontier" else say

    def ask_distance(self, a: int, say: str) -> str:
        v = self.graph.arcs[a].head
        prompt = f"The arc {self.arc_name(a)} is next. What is d[{self.name[v]}] after it?"
        self.stage.ask(Question(prompt, "number", [spell(self.d[v])], say))
        return say
