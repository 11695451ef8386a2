"""Two waves, the best meeting so far, and the rule for stopping."""

from __future__ import annotations

from typing import ClassVar

from apsp_viz.exact import INF, Distance
from apsp_viz.heaps.events import HeapEvent
from apsp_viz.heaps.protocol import Heap
from apsp_viz.scenes.core.ground import ground_legend
from apsp_viz.scenes.core.notation import plus, show
from apsp_viz.scenes.core.panels import NotePanel, box, column, ref, row, snug, spare
from apsp_viz.scenes.core.recording import Json, Question
from apsp_viz.scenes.core.scene import on
from apsp_viz.scenes.heaps.views import view_of
from apsp_viz.scenes.paths.scene import LARGE_HEAP, PathScene
from apsp_viz.solvers.events import Extract, Ignore, Join, Placed, Relax, Start
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.routes import path_to
from apsp_viz.solvers.run import Run
from apsp_viz.solvers.searches.events import (
    Bound,
    ExtractBackwards,
    IgnoreBackwards,
    JoinBackwards,
    Meet,
    RelaxBackwards,
    StartBackwards,
)

_HEAPS = ("heap", "backward")
_GO_ON, _STOP = "No, it must go on", "Yes, it can stop"


class BidirectionalScene(PathScene):
    """The forward wave is the `PathScene`'s own. A vertex or an arc that is in both is shown as the forward one."""

    table_rows: ClassVar[tuple[str, ...]] = ("d", "b", "via")
    counters_shown: tuple[str, ...] | None = (
        "comparisons",
        "extractions",
        "relaxations",
        "meetings",
    )

    def __init__(self, run: Run, problem: Problem) -> None:
        self.b: list[Distance] = [INF] * run.graph.n
        self.onward: list[int | None] = [None] * run.graph.n  # the first arc of the path to the target
        self.settled_forwards: set[int] = set()
        self.settled_backwards: set[int] = set()
        self.heaps: list[Heap] = []  # the solver's, as each is first used: the forward one first
        self.best: list[int] = []
        self.meeting: int | None = None
        super().__init__(run, problem)
        assert self.heap_view
        self.heap_view.forest.spec["title"] = "Forward heap"
        backward = view_of(
            self.stage,
            problem.new_heap(),
            "",
            panel="backward",
            label=self.name.__getitem__,
            state=lambda item: "active",
            large=run.graph.n > LARGE_HEAP,
        )
        backward.forest.spec["title"] = "Backward heap"
        self.views = self.heap_view, backward
        self.rule = NotePanel(self.stage, "rule", "Stop when least d + least b ≥ best")
        self.stage.recording.legend = {
            "solved": "settled forwards",
            "frontier": "forward frontier",
            "marked": "settled backwards",
            "active": "backward frontier",
            "route": "best route so far",
            "tree": "forward tree",
            "hand": "in hand",
        } | ground_legend(run.graph)
        self.picture.subtitle("d from the source, b to the target")

    def arrange(self) -> Json:
        table = spare("distances") if self.on_a_map else snug("distances")
        heaps = row(box("heap"), box("backward"))
        return row(
            column(box("graph"), table, share=8),
            column(snug("code"), box("rule", px=62), heaps, spare("counters"), share=4.2),
        )

    def settle(self) -> None:
        for view, heap in zip(self.views, self.heaps, strict=False):
            view.draw(heap)
        if self.inner:
            self.inner.settle()

    def sample(self) -> dict[str, float]:
        return {**self.counts, "heap_size": sum(map(len, self.heaps))}

    def paint(self, v: int) -> None:
        d, b = self.d[v], self.b[v]
        states = {
            "route": v == self.meeting,
            "solved": v in self.settled_forwards,
            "marked": v in self.settled_backwards,
            "frontier": d != INF,
            "active": b != INF,
        }
        self.set_state(v, next((state for state, holds in states.items() if holds), "plain"))
        self.table.number(1, v, b, ref=ref(v))
        if b != INF:
            alone = show(b) if self.graph.extras.grid else f"b {show(b)}"
            self.picture.note(v, alone if d == INF else f"{show(d)}+{show(b)}")

    def paint_arc(self, a: int | None) -> None:
        if a is None:
            return
        u, v, _ = self.graph.arcs[a]
        if a in self.best:
            self.picture.arc(a, "route")
        elif self.parents[v] == a:
            self.picture.arc(a, "tree" if v in self.settled_forwards else "frontier")
        elif self.onward[u] == a:
            self.picture.arc(a, "marked" if u in self.settled_backwards else "active")
        else:
            self.picture.arc(a, None)

    def set_distance(self, v: int, distance: Distance, arc: int | None, arc_state: str = "frontier") -> None:
        old = self.parents[v]
        super().set_distance(v, distance, arc, arc_state)
        self.paint(v)
        self.paint_arc(old)
        self.paint_arc(arc)

    def set_remaining(self, v: int, distance: Distance, arc: int | None) -> None:
        old, self.b[v], self.onward[v] = self.onward[v], distance, arc
        self.paint(v)
        self.paint_arc(old)
        self.paint_arc(arc)

    @on(HeapEvent)
    def inside_heap(self, happened: HeapEvent) -> str:
        backwards = self.problem.heap is self.problem.backward_heap
        wave = 1 if backwards else 0
        self.heap_view = self.views[wave]
        is_first_use = len(self.heaps) == wave
        if is_first_use and self.problem.heap is not None:
            self.heaps.append(self.problem.heap)
        return super().inside_heap(happened)

    @on(Start)
    def start(self, e: Start) -> str:
        super().start(e)
        self.stage.band("Apart")
        return f"The forward wave starts at {self.name[e.source]}. It finds d, each vertex's distance from the source."

    @on(StartBackwards)
    def start_backwards(self, e: StartBackwards) -> str:
        self.set_remaining(e.target, 0, None)
        self.light(e.target, row=1)
        begins = f"The backward wave starts at {self.name[e.target]} and goes against the arcs"
        return f"{begins}. It finds b, each vertex's distance to the target."

    @on(Extract)
    def extract(self, e: Extract) -> str:
        backwards = isinstance(e, ExtractBackwards)
        wave, key = ("backward", "b") if backwards else ("forward", "d")
        tied = self.tied_with(e)
        say = f"It is the {wave} wave's turn. In its heap, {self.name[e.vertex]} has the least {key}, {show(e.key)}"
        say += f", tied with {self.names(tied)}." if tied else "."
        self.ask_least(e, f"Which vertex does the {wave} wave take next?", say, _HEAPS)
        self.light(e.vertex, row=int(backwards))
        return say

    @on(Join)
    def join(self, e: Join) -> str:
        backwards = isinstance(e, JoinBackwards)
        if backwards:
            self.settled_backwards.add(e.vertex)
            self.set_remaining(e.vertex, e.distance, e.arc)
            self.light(e.vertex, row=1)
            if e.arc is not None:
                self.picture.light_arc(e.arc)
        else:
            self.settled_forwards.add(e.vertex)
            super().join(e)
        wave, end = ("backward", "target") if backwards else ("forward", "source")
        by = "" if e.arc is None else f", by {self.arc_name(e.arc)}"
        return f"The {wave} wave settles {self.name[e.vertex]}, {show(e.distance)} from the {end}{by}."

    @on(RelaxBackwards)
    def relax_backwards(self, e: Relax) -> str:
        u, _, weight = self.graph.arcs[e.arc]
        name, role = self.name[u], "good" if e.improved else "hand"
        offer = (
            f"{self.arc_name(e.arc)} offers {name} a way of {plus(weight, e.offered - weight)} to the target"
        )
        if not e.improved:
            say = f"{offer}, no better than the {show(e.before)} that it has."
        elif e.before == INF:
            say = f"{offer}. That is its first, so b[{name}] becomes {show(e.offered)}."
        else:
            say = f"{offer}, less than {show(e.before)}. So b[{name}] drops to {show(e.offered)}."
        self.ask_value(e.arc, f"b[{name}]", min(e.offered, e.before), say)
        if e.improved:
            self.set_remaining(u, e.offered, e.arc)
        self.picture.light_arc(e.arc, role)
        self.light(u, role, row=1)
        return say

    @on(Placed)
    def placed(self, e: Placed) -> str:
        backwards = self.problem.heap is self.problem.backward_heap
        self.light(e.vertex, "good", row=int(backwards))
        self.views[backwards].light(e.vertex)
        wave = "backward" if backwards else "forward"
        return f"The {wave} heap now has {self.name[e.vertex]}, with key {show(e.key)}."

    @on(Ignore)
    def ignore(self, e: Ignore) -> str:
        u, v, _ = self.graph.arcs[e.arc]
        wave, end = ("backward", u) if isinstance(e, IgnoreBackwards) else ("forward", v)
        self.picture.light_arc(e.arc)
        return f"{self.arc_name(e.arc)} is skipped: the {wave} wave has settled {self.name[end]}."

    @on(Meet)
    def meet(self, e: Meet) -> str:
        name, length = self.name[e.vertex], plus(e.forward, e.backward)
        self.light(e.vertex, "good" if e.improved else "hand")
        if not e.improved:
            return f"Both waves have reached {name}. That route is {length} long, no better than {show(e.before)}."
        self.draw_best(e.vertex)
        if e.before != INF:
            self.stage.mark("A better meeting")
            better = f"That beats {show(e.before)}, and is the best so far"
            return f"The waves meet again, at {name}, on a route of {length}. {better}."
        self.stage.mark("The first meeting", landmark=True)
        self.stage.band("Met")
        doubt = " It need not be the shortest." if e.forward + e.backward else ""
        return f"The waves meet for the first time, at {name}, on a route of {length}.{doubt}"

    def draw_best(self, meeting: int) -> None:
        old_route, old_meeting = self.best, self.meeting
        self.best, self.meeting = path_to(self.graph, self.parents, meeting), meeting
        v = meeting
        while (a := self.onward[v]) is not None:
            self.best.append(a)
            v = self.graph.arcs[a].head
        for a in (*old_route, *self.best):
            self.paint_arc(a)
        self.paint(meeting)
        if old_meeting is not None:
            self.paint(old_meeting)

    @on(Bound)
    def bound(self, e: Bound) -> str:
        least, best = plus(e.forward, e.backward), show(e.best)
        self.rule.text(f"{least} {'≥' if e.stops else '<'} best {best}. {'Stop' if e.stops else 'Go on'}.")
        if e.stops:
            self.stage.mark("The rule says stop", landmark=True)
        if INF in (e.forward, e.backward):
            dry = "forward" if e.forward == INF else "backward"
            return f"The {dry} wave has nothing left, and never met the other: there is no route."
        if e.best == INF:
            return f"The waves have not met. Any route is at least as long as the least d plus the least b: {least}."
        unseen = f"To be shorter, a route must cross both frontiers, which takes at least {least}"
        say = (
            f"{unseen}. That cannot beat {best}: the search stops."
            if e.stops
            else f"{unseen}. That could beat {best}: go on."
        )
        keys = f"The least d is {show(e.forward)} and the least b {show(e.backward)}"
        prompt = f"The best route so far has length {best}. {keys}. Can the search stop?"
        self.stage.ask(Question(prompt, "choice", [_STOP if e.stops else _GO_ON], say, (_GO_ON, _STOP)))
        return say
