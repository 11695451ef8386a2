"""What every single-source scene has: the graph, the distances, perhaps a heap, and the checker's word."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import ClassVar

from apsp_viz.events import Event, Level
from apsp_viz.exact import INF, Distance, spell
from apsp_viz.graphs.model import Graph
from apsp_viz.heaps.events import HeapEvent, Insert
from apsp_viz.scenes.core.graph_panel import GraphPanel
from apsp_viz.scenes.core.ground import ground_legend, picture_of
from apsp_viz.scenes.core.layouts import around_graph, counts_below
from apsp_viz.scenes.core.names import short_name, short_names
from apsp_viz.scenes.core.notation import plus, renotated, show
from apsp_viz.scenes.core.panels import GridPanel, box, ref, row, snug, spare
from apsp_viz.scenes.core.recording import Json, Question
from apsp_viz.scenes.core.scene import Scene, on
from apsp_viz.scenes.heaps.buckets import BucketView
from apsp_viz.scenes.heaps.inner_questions import InnerQuestions
from apsp_viz.scenes.heaps.sentences import heap_sentence
from apsp_viz.scenes.heaps.view import HeapView
from apsp_viz.scenes.heaps.views import view_of
from apsp_viz.scenes.paths.route import show_route, show_shorter
from apsp_viz.solvers.answer import Answer, NegativeCycle, Route, trees_in
from apsp_viz.solvers.checker import certify
from apsp_viz.solvers.events import Arrive, Extract, Ignore, Join, Placed, Relax, Start
from apsp_viz.solvers.negative.events import Cycle
from apsp_viz.solvers.negative.labels import reachable
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.routes import shorter_than
from apsp_viz.solvers.run import Run, negative_arc
from apsp_viz.words import counted, listed

HEAP = ("heap", "array")
MOST_TIES_ASKED = 300  # Each is a right answer, which the recording must list.
LARGE_HEAP = 200  # With more items the heap's array gets no panel of its own.
FEW = 8  # So few distances leave room for the counts beside them.
SMALL_MAP = 40  # With more, a sparse graph needs most of the screen.


def not_final(distance: Distance) -> str:
    """Write a tentative distance as what it is: a bound from above, or no knowledge at all."""
    return "?" if distance == INF else f"≤{show(distance)}"


class PathScene(Scene[Answer]):
    """As it stands it shows Dijkstra's algorithm, and any solver that speaks in the shared events."""

    finest: ClassVar[Level] = Level.DETAIL  # the finest events that it has sentences for
    heavy: ClassVar[bool] = False  # whether each frame redraws whole rows
    table_rows: ClassVar[tuple[str, ...]] = ("d", "via")  # a subclass fills those between these two

    def __init__(self, run: Run, problem: Problem) -> None:
        super().__init__(run.algorithm.title, run.code)
        self.run, self.problem, self.graph = run, problem, run.graph
        self.name = short_names(run.graph.labels)
        n, stage = run.graph.n, self.stage
        self.d: list[Distance] = [INF] * n
        self.parents: list[int | None] = [None] * n
        self.states = ["plain"] * n
        self.solved: list[int] = []
        self.safe = negative_arc(run.graph) is None
        self.picture = self.new_picture()
        self.picture.spec["ends"] = (run.source, run.target)
        self.table = GridPanel(stage, "distances", "Distances", self.table_rows, self.name, miniature="bars")
        self.heap_view: HeapView | BucketView | None = None
        self.fullest = 0  # the most vertices in the heap during this round
        if run.algorithm.heaps != "none":
            large = self.most_in_heap > LARGE_HEAP
            self.heap_view = view_of(
                stage,
                problem.new_heap(),
                "" if large else "Heap as an array",
                label=self.item_name,
                state=self.heap_state,
                large=large,
            )
        stage.subject = "graph"
        # Where the user chooses the heap, it is part of what they came to learn.
        self.inner = InnerQuestions(stage, self.item_name) if run.algorithm.heaps == "any" else None
        stage.recording.legend = {"solved": "in S", "frontier": "frontier", "tree": "tree", "hand": "in hand"}
        stage.recording.legend |= ground_legend(run.graph)
        stage.recording.layout = self.arrange()
        for v in range(n):
            self.table.column_head(v, "plain", ref=ref(v))
            self.set_distance(v, INF, None)

    def new_picture(self) -> GraphPanel:
        grows = not self.run.algorithm.traits.matrix_round
        return picture_of(self.stage, "graph", "Graph", self.pictured(), grows=grows)

    def pictured(self) -> Graph:
        """Return the graph to draw. It may have more vertices and arcs, after the run's own."""
        return self.graph

    @property
    def on_a_map(self) -> bool:
        spec = self.picture.spec
        return "cells" in spec or (self.graph.n > SMALL_MAP and (spec["form"] == "map" or not spec["dense"]))

    def arrange(self) -> Json:
        heap = [box("heap")] if self.heap_view else []
        if self.on_a_map and heap and self.graph.positions is None:
            # Such a graph has a wide frontier, and so a heap that wants the room.
            return counts_below(*heap, spare("array"), snug("distances"))
        if self.on_a_map:
            return around_graph(*heap, spare("array"), snug("distances") if heap else box("distances"))
        if not heap:
            return around_graph(box("distances"))
        if self.graph.n <= FEW:
            return counts_below(*heap, beside=[box("distances", 1.15), box("array", 0.6)])
        return around_graph(*heap, under=[row(box("distances", 1.8), box("array"), snug=True)])

    @property
    def most_in_heap(self) -> int:
        return self.graph.n

    def item_name(self, item: int) -> str:
        """Return what the heap's picture and sentences call one of its items."""
        return self.name[item]

    def heap_state(self, item: int) -> str:
        return "frontier"

    def set_state(self, v: int, state: str) -> None:
        self.states[v] = state
        self.picture.vertex(v, state)
        self.table.column_head(v, state, ref=ref(v))

    def set_distance(self, v: int, distance: Distance, arc: int | None, arc_state: str = "frontier") -> None:
        if (old := self.parents[v]) is not None:
            self.picture.arc(old, None)
        if arc is not None:
            self.picture.arc(arc, arc_state)
        self.d[v], self.parents[v] = distance, arc
        self.picture.reach(v, distance, arc)
        name = ref(v)
        self.table.number(0, v, distance, ref=name)
        via = "" if arc is None else self.name[self.graph.arcs[arc].tail]
        self.table.cell(len(self.table_rows) - 1, v, via, ref=name)

    def light(self, v: int, role: str = "hand", *, row: int = 0) -> None:
        self.picture.light_vertex(v, role)
        self.table.light(row, v, role)
        self.table.follow(row, v)

    def arc_name(self, a: int) -> str:
        """Name an arc for a sentence, with its street if the file names one."""
        street = self.graph.street_name(a)
        return f"{self.arc_ends(a)} ({short_name(street)})" if street else self.arc_ends(a)

    def arc_ends(self, a: int) -> str:
        tail, head, _ = self.graph.arcs[a]
        return f"{self.name[tail]}→{self.name[head]}"

    def names(self, vertices: Sequence[int]) -> str:
        return listed(self.name[v] for v in vertices)

    def way(self, arcs: Sequence[int]) -> str:
        """Write a path as `A→B→C`, and leave out the middle of a long one."""
        walk = [self.name[self.graph.arcs[a].tail] for a in arcs]
        end = self.name[self.graph.arcs[arcs[-1]].head]
        if self.graph.extras.grid:  # A row of cells' names is hard to read, and the picture shows them.
            return f"from {walk[0]} to {end} in {counted(len(arcs), 'move')}"
        return "→".join([*walk, end] if len(walk) < 12 else [*walk[:10], "…", end])

    def level(self, happened: Event) -> Level:
        return Level.DETAIL if isinstance(happened, HeapEvent) else happened.level

    def line(self, happened: Event) -> int | None:
        return None if isinstance(happened, HeapEvent) else super().line(happened)

    def settle(self) -> None:
        if self.heap_view:
            self.heap_view.draw(self.problem.heap)
        if self.inner:
            self.inner.settle()

    def sample(self) -> dict[str, float]:
        fullest, self.fullest = self.fullest, len(self.problem.heap or ())
        return {**self.counts, "heap_size": fullest} if self.heap_view else dict(self.counts)

    def opening(self) -> str:
        source = self.run.source
        if source is not None and self.graph.n > 1 and not self.graph.out[source]:
            return f"{self.heading()} No arc leaves {self.name[source]}, so nothing can be reached. Try another source."
        return f"{self.heading()} {self.run.algorithm.idea}"

    def heading(self) -> str:
        to = "" if self.run.target is None else f" to {self.name[self.run.target]}"
        return f"{self.run.algorithm.title}, from {self.name[self.run.sources[0]]}{to}."

    def ask_least(self, e: Extract, prompt: str, why: str, hide: Sequence[str] = HEAP) -> None:
        """Ask which vertex leaves the heap, if there was a choice."""
        tied = self.tied_with(e)
        if self.problem.heap and len(tied) <= MOST_TIES_ASKED:
            self.stage.ask(Question(prompt, "pick", [ref(v) for v in (e.vertex, *tied)], why, hide=hide))

    def ask_value(self, a: int, entry: str, value: Distance, why: str, given: str = "") -> None:
        """Ask what an entry, such as d[B], is after this arc."""
        arc = f"The arc {self.arc_name(a)}, of weight {show(self.graph.arcs[a].weight)}, is next"
        self.stage.ask(Question(f"{arc}{given}. What is {entry} after it?", "number", [spell(value)], why))

    @property
    def waiting_keys(self) -> Mapping[int, Distance]:
        return self.problem.heap.keys if self.problem.heap else {}

    def tied_with(self, e: Extract) -> list[int]:
        return [v for v, key in self.waiting_keys.items() if key == e.key]

    @on(HeapEvent)
    def inside_heap(self, happened: HeapEvent) -> str:
        assert self.problem.heap is not None
        if type(happened) is Insert:
            self.fullest = max(self.fullest, len(self.problem.heap))
        detailed = self.stage.recording.finest == Level.DETAIL
        if self.heap_view and detailed:
            self.heap_view.notice(happened)
        elif self.heap_view:
            self.heap_view.saw(happened)
        if not detailed:
            return ""
        say = heap_sentence(happened, self.problem.heap, self.item_name)
        if self.inner and self.heap_view:
            self.inner.notice(happened, self.problem.heap, say)
        return say

    @on(Start)
    def start(self, e: Start) -> str:
        self.set_state(e.source, "frontier")
        self.set_distance(e.source, 0, None)
        self.light(e.source)
        return f"The source {self.name[e.source]} is at distance 0 from itself. No other path is known yet."

    @on(Extract)
    def extract(self, e: Extract) -> str:
        if self.stage.quiet:  # The words need a look at every key.
            return ""
        rest, tied = self.waiting_keys, self.tied_with(e)
        say = f"{self.name[e.vertex]} comes out of the heap: its key {show(e.key)} is "
        if not rest:
            say += "the only one."
        elif tied:
            say += f"the smallest, tied with {self.names(tied)}."
        else:
            say += f"the smallest; the next is {show(min(rest.values()))}."
        self.ask_least(e, "Which vertex leaves the heap next?", say)
        self.light(e.vertex)
        return say

    @on(Join)
    def join(self, e: Join) -> str:
        self.solved.append(e.vertex)
        self.set_state(e.vertex, "solved")
        self.set_distance(e.vertex, e.distance, e.arc, "tree")
        self.light(e.vertex)
        say = f"{self.name[e.vertex]} joins S at distance {show(e.distance)}"
        if e.arc is None:
            return f"{say}. S, the solution set, holds the vertices whose distance is final."
        self.picture.light_arc(e.arc)
        return f"{say}, by {self.arc_name(e.arc)}. {self.why_final(e)}"

    def why_final(self, e: Join) -> str:
        if not self.safe:
            return "The algorithm takes that as final, but a negative arc could still undercut it."
        if not self.run.algorithm.traits.nearest_first:
            return "The algorithm takes that as final."
        return f"That is final: any other path leaves S through the frontier, already {show(e.distance)} or more long."

    @on(Arrive)
    def arrive(self, e: Arrive) -> str:
        self.light(e.target, "good")
        self.stage.mark("The target")
        return f"{self.name[e.target]} is the target, and it is settled at {show(e.distance)}. The search stops here."

    @on(Relax)
    def relax(self, e: Relax) -> str:
        v, quiet = self.graph.arcs[e.arc].head, self.stage.quiet
        say = "" if quiet else self.explain_offer(e)
        if e.improved:
            self.set_state(v, "frontier")
            self.set_distance(v, e.offered, e.arc)
        if not quiet:
            self.picture.light_arc(e.arc, "good" if e.improved else "hand")
            self.light(v, "good" if e.improved else "hand")
        self.stage.recording.legend.setdefault("good", "improved")
        return say

    def explain_offer(self, e: Relax) -> str:
        """Return the sentence and ask the question, before anything is redrawn."""
        if e.offered == INF:
            return f"{self.arc_name(e.arc)} offers nothing yet: no path to its tail is known."
        _, v, weight = self.graph.arcs[e.arc]
        name, offer = self.name[v], f"{self.arc_name(e.arc)} offers {plus(e.offered - weight, weight)}"
        if not e.improved:
            say = f"{offer}, no better than the {show(e.before)} that {name} has. Nothing changes."
        elif e.before == INF:
            say = f"{offer}. That is the first path to {name}, so d[{name}] becomes {show(e.offered)}."
        else:
            say = f"{offer}, less than {show(e.before)}. So d[{name}] drops to {show(e.offered)}."
        self.ask_value(e.arc, f"d[{name}]", min(e.offered, e.before), say)
        return say

    @on(Placed)
    def placed(self, e: Placed) -> str:
        if self.stage.quiet:
            return ""
        self.light(e.vertex, "good")
        if self.heap_view:
            self.heap_view.light(e.vertex)
        if e.lowered:
            return f"The heap now has {self.name[e.vertex]} under its lower key, {show(e.key)}."
        return f"{self.name[e.vertex]} now waits in the heap, with key {show(e.key)}."

    @on(Ignore)
    def ignore(self, e: Ignore) -> str:
        v = self.graph.arcs[e.arc].head
        say = f"{self.arc_name(e.arc)} is skipped: {self.name[v]} is in S"
        return say + (self.skip(e.arc) or f", so its distance {show(self.d[v])} is taken as final.")

    def skip(self, a: int) -> str:
        """Light an arc that is passed over. If it would have helped, return the words for that."""
        u, v, weight = self.graph.arcs[a]
        if not self.d[u] + weight < self.d[v]:
            self.picture.light_arc(a)
            return ""
        self.picture.light_arc(a, "bad")
        self.stage.mark("The mistake", landmark=True)
        return f". That is the mistake: it offers {plus(self.d[u], weight)}, less than {show(self.d[v])}."

    @on(Cycle)
    def cycle(self, e: Cycle) -> str:
        self.stage.mark("Negative cycle", landmark=True)
        self.stage.recording.legend["bad"] = "negative cycle, −∞"
        for a in e.arcs:
            self.picture.arc(a, "bad")
        weights = " + ".join(show(self.graph.arcs[a].weight) for a in e.arcs).replace("+ −", "− ")
        total = f"{weights} = {show(e.weight)}" if 1 < len(e.arcs) <= 6 else show(e.weight)
        return f"The cycle {self.way(e.arcs)} weighs {total}. No path through it can be shortest, so the run stops."

    def closing(self, result: Answer) -> str:
        verdict = certify(self.graph, self.run.sources, result)
        if isinstance(result, Route) and verdict.ok:
            return show_route(self, result, verdict)
        if isinstance(result, Route) and (shorter := shorter_than(self.graph, result)):
            return show_shorter(self, result, shorter)
        if not verdict.ok:
            self.stage.recording.legend["bad"] = "wrong"
            if verdict.arc is not None:
                self.picture.arc(verdict.arc, "bad")
            if verdict.vertex is not None:
                self.set_state(verdict.vertex, "bad")
                self.light(verdict.vertex, "bad")
            return f"✗ The checker rejects this result: {renotated(verdict.reason)}."
        if isinstance(result, NegativeCycle):
            return f"{self.show_cycle(result)} ✓ Certified by the checker: {renotated(verdict.reason)}."
        [(_, distances, parents)] = trees_in(result)
        lost = [v for v, distance in enumerate(distances) if distance == INF]
        for v, distance in enumerate(distances):
            if distance != INF:
                self.set_state(v, self.states[v] if self.states[v] == "purged" else "solved")
                self.set_distance(v, distance, parents[v], "tree")
        reach = f"{self.names(lost)} cannot be reached" if lost else "every vertex has its distance"
        return f"Done: {reach}. ✓ Certified by the checker: {verdict.reason}."

    def show_cycle(self, cycle: NegativeCycle) -> str:
        self.stage.recording.legend["bad"] = "negative cycle, −∞"
        for v in sorted(cycle.dragged):
            self.set_state(v, "bad")
            self.set_distance(v, -INF, None)
        for a in cycle.arcs:
            self.picture.arc(a, "bad")
        dragged = counted(len(cycle.dragged), "vertex", "vertices")
        way = self.way(cycle.arcs)
        say = f"{way} is a negative cycle: each lap shortens the path, which drags {dragged} to −∞."
        if not self.mark_unfinished(cycle):
            return say
        return f"{say} Values with ≤ or ? are not final, as the run stops here."

    def mark_unfinished(self, cycle: NegativeCycle) -> bool:
        """Mark each distance that a run which had gone on might have lowered. Return whether there is one."""
        unfinished = set(reachable(self.graph, self.run.sources)) - cycle.dragged
        for v in sorted(unfinished):
            self.table.cell(0, v, not_final(self.d[v]), ref=ref(v))
            self.picture.note(v, not_final(self.d[v]))
        return bool(unfinished)
