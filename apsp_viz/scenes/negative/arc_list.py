"""Ford and Bellman–Ford: the arc list with the arc in hand, and the distances as they fall."""

from __future__ import annotations

from apsp_viz.scenes.core.layouts import with_history
from apsp_viz.scenes.core.notation import plus, show
from apsp_viz.scenes.core.panels import StripPanel
from apsp_viz.scenes.core.recording import Json, Question
from apsp_viz.scenes.core.scene import on
from apsp_viz.scenes.negative.correcting import CorrectingScene, History, arc_ref
from apsp_viz.solvers.events import Relax, Start
from apsp_viz.solvers.negative.events import Pass, Search
from apsp_viz.solvers.negative.ford import PATIENCE
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.run import Run
from apsp_viz.words import counted


class ArcListScene(CorrectingScene):
    history_title: str

    def __init__(self, run: Run, problem: Problem) -> None:
        super().__init__(run, problem)
        self.list = StripPanel(self.stage, "arcs", "Arc list", spans=True)
        self.list.length(len(self.graph.arcs))
        for a in range(len(self.graph.arcs)):
            self.list_arc(self.list, a, a)
        self.history = History(self, self.history_title)
        legend = self.stage.recording.legend
        legend["frontier"] = "reached, may still drop"
        del legend["workspace"]

    def arrange(self) -> Json:
        return with_history("arcs", on_a_map=self.on_a_map)

    @on(Start)
    def start(self, e: Start) -> str:
        say = super().start(e)
        self.history.begin("start", range(self.graph.n))
        return f"{say} To relax an arc u→v is to lower d[v] to d[u] + w, if that is less."

    @on(Relax)
    def relax(self, e: Relax) -> str:
        say = super().relax(e)
        self.list.light(arc_ref(e.arc), "good" if e.improved else "hand")
        self.list.follow(e.arc)
        if e.improved:
            self.history.write(self.graph.arcs[e.arc].head)
        return say


class FordScene(ArcListScene):
    history_title = "What each search changed"
    counters_shown = ("comparisons", "searches", "improvements")

    def __init__(self, run: Run, problem: Problem) -> None:
        super().__init__(run, problem)
        self.stage.recording.names |= {arc_ref(a): self.arc_ends(a) for a in range(len(self.graph.arcs))}
        self.stage.band("Searches")

    @on(Search)
    def search(self, e: Search) -> str:
        self.list.span("nothing to gain", 0, e.passed, "skipped")
        if e.arc is None:
            self.stage.mark("Nothing left to relax")
            return (
                f"Search {e.number:,} reads the whole list and finds no arc with d[u] + w < d[v]. "
                "Then no path can be shorter than the distances, so they are final."
            )
        u, v, weight = self.graph.arcs[e.arc]
        self.history.begin(str(e.number))
        self.list.light(arc_ref(e.arc))
        self.list.follow(e.arc)
        self.picture.light_arc(e.arc)
        passing = f", passes {counted(e.passed, 'arc')} with nothing to gain," if e.passed else ""
        say = f"Search {e.number:,} starts at the top{passing} and stops at {self.arc_name(e.arc)}"
        # The next step asks for the sum, so this sentence must not work it out.
        why = f"{say}: {plus(self.d[u], weight)}, less than {show(self.d[v])}."
        if e.number % 2:  # Every second search is asked about.
            prompt = "Which is the first arc in the list that can be relaxed?"
            self.stage.ask(Question(prompt, "pick", [arc_ref(e.arc)], why, about="arcs"))
        return f"{say}, the first that can be relaxed."


class BellmanFordScene(ArcListScene):
    history_title = "Distances, pass by pass"
    counters_shown = ("comparisons", "passes", "improvements")

    def __init__(self, run: Run, problem: Problem) -> None:
        super().__init__(run, problem)
        self.improving: list[int] = []

    @on(Relax)
    def relax(self, e: Relax) -> str:
        if e.arc == 0:
            number = self.counts["passes"] + 1
            self.stage.band(f"Pass {number}")
            self.list.subtitle(f"pass {number} of at most {self.graph.n}")
            self.history.begin(f"pass {number}", range(self.graph.n))
            for a in self.improving:
                self.list_arc(self.list, a, a)
            self.improving = []
        if e.improved:
            self.improving.append(e.arc)
            self.list_arc(self.list, e.arc, e.arc, "good")
        self.list.span("tried in this pass", 0, e.arc + 1, "zone")
        return super().relax(e)

    @on(Pass)
    def passed(self, e: Pass) -> str:
        return pass_sentence(e, self.graph.n)


def pass_sentence(e: Pass, n: int) -> str:
    if not e.improvements:
        return f"Pass {e.number} changed nothing, so neither would another: every value is final."
    say = f"Pass {e.number} made {counted(e.improvements, 'improvement')}."
    if e.number >= n:
        longest = f"A path that repeats no vertex has at most {counted(n - 1, 'arc')}"
        return f"{say} {longest}, and all those were covered before: only a negative cycle can do this."
    if e.number >= PATIENCE:
        return (
            f"{say} If the via pointers form a cycle by now, the run stops; otherwise another pass follows."
        )
    if e.number == n - 1:
        return (
            f"{say} That covers every path without a repeated vertex. One more pass looks for a negative "
            "cycle."
        )
    covered = f"Every path of up to {counted(e.number, 'arc')} is now covered"
    return f"{say} {covered}; a longer one may still be lighter, so another pass follows."
