"""The scanning algorithms: sorted edge lists with their pointers, and the solution set as a ribbon."""

from __future__ import annotations

from collections import Counter

from apsp_viz.events import Level
from apsp_viz.scenes.core.layouts import words
from apsp_viz.scenes.core.notation import plus, show
from apsp_viz.scenes.core.panels import GridPanel, StripPanel, box, column, ref, row, snug, spare
from apsp_viz.scenes.core.recording import Json, Question
from apsp_viz.scenes.core.scene import on
from apsp_viz.scenes.paths.scene import HEAP, PathScene
from apsp_viz.scenes.scanning.phases import first_phase, phase_from
from apsp_viz.solvers.answer import Answer
from apsp_viz.solvers.events import Join, Start
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.run import Run
from apsp_viz.solvers.scanning.events import (
    CleaningStage,
    CriticalPoint,
    Draw,
    Exhausted,
    Expiry,
    Purge,
    Scan,
    Update,
)
from apsp_viz.solvers.scanning.policies import buffer_size
from apsp_viz.words import counted

FEW_LISTS = 20  # More do not fit above the distances.
_MOST_KEYS_LISTED = 6


class ScanningScene(PathScene):
    counters_shown = ("comparisons", "heap_comparisons", "scans", "updates", "extractions")

    def __init__(self, run: Run, problem: Problem) -> None:
        super().__init__(run, problem)
        n, stage = self.graph.n, self.stage
        self.lists = problem.sorted_lists
        self.grid = GridPanel(
            stage, "lists", "Sorted edge lists", self.name, max(map(len, self.lists)), miniature="lists"
        )
        stage.subject = "lists"
        self.ribbon = StripPanel(stage, "ribbon", "Solution set S, in order of joining", spans=True)
        self.ribbon.length(n)
        self.pointer = [-1] * n
        self.candidate: dict[int, int] = {}  # vertex → arc
        self.pointing: list[set[int]] = [set() for _ in range(n)]
        self.rank: dict[int, int] = {}  # vertex → its place in S
        self.purged = 0
        self.tally: Counter[str] = Counter()  # of the present candidates: clean and dirty
        self.at_draw: dict[str, float] = {}
        self.move_began, self.skips = 0, 0
        self.N = buffer_size(n, run.settings.k)
        self.zone = "expiry" in self.code.tags
        if "critical-point" in self.code.tags:
            self.ribbon.marker("critical point", n - self.N)
        stage.recording.legend = {
            "solved": "in S",
            "tree": "tree",
            "frontier": "clean candidate",
            "dirty": "dirty candidate",
            "hand": "in hand",
            "pointer": "pointer",
        }
        for u in range(n):
            self.grid.row_head(u, ref=ref(u))
            self.paint_list(u, "faint")

    def arrange(self) -> Json:
        if self.on_a_map:
            side = column(snug("code"), box("lists"), spare("distances"), spare("array"), share=3.8)
            under = row(box("ribbon", 5), box("heap", 3.4), box("counters", 3.8), snug=True)
            return column(row(box("graph", 8.4), side), under)
        if self.graph.n > FEW_LISTS:
            pictures = row(box("lists", 4.3), column(box("graph", 2), box("heap"), share=5.4))
            return row(
                column(pictures, snug("ribbon"), share=9.7),
                words(box("distances"), spare("array"), share=3.5),
            )
        return row(
            column(box("lists"), snug("ribbon"), snug("distances"), share=5.6),
            column(box("graph", 3), box("heap", 1.7), share=4.1),
            column(snug("code"), snug("counters"), snug("array"), share=3.5),
        )

    def head(self, arc: int) -> int:
        return self.graph.arcs[arc].head

    def paint(self, u: int, place: int, state: str) -> None:
        _, w, weight = self.graph.arcs[self.lists[u][place]]
        self.grid.cell(u, place, self.name[w], state, sub=show(weight), ref=ref(w))

    def paint_list(self, u: int, state: str) -> None:
        for place in range(len(self.lists[u])):
            self.paint(u, place, state)

    def set_state(self, v: int, state: str) -> None:
        super().set_state(v, state)
        if v in self.rank:
            self.grid.row_head(v, state, note=show(self.d[v]), ref=ref(v))
            self.ribbon.cell(ref(v), self.rank[v], self.name[v], state)

    def heap_state(self, item: int) -> str:
        arc = self.candidate.get(item)
        if arc is None:
            return "plain"
        return "dirty" if self.head(arc) in self.rank else "frontier"

    def light_pointer(self, u: int) -> None:
        self.grid.light(u, self.pointer[u])
        self.grid.follow(u, self.pointer[u])
        if u in self.candidate:
            self.picture.light_arc(self.candidate[u])

    def mark_candidate(self, u: int) -> None:
        """Colour the candidate of u by whether it is clean. A tree arc stays one."""
        arc, state = self.candidate[u], self.heap_state(u)
        in_tree = self.parents[self.head(arc)] == arc
        self.paint(u, self.pointer[u], "tree" if in_tree else state)
        self.picture.arc(arc, "tree" if in_tree else state)
        if self.heap_view:
            self.heap_view.restate(u)

    def release(self, u: int) -> None:
        """The pointer of u leaves its candidate, which by now always ends in S."""
        arc = self.candidate.pop(u, None)
        if arc is None:
            return
        self.pointing[self.head(arc)].discard(u)
        if self.heap_view:
            self.heap_view.restate(u)
        self.tally["dirty"] -= 1
        if self.parents[self.head(arc)] != arc:
            self.picture.arc(arc, None)
            self.paint(u, self.pointer[u], "skipped")
            self.stage.recording.legend["skipped"] = "passed over"

    def purge(self, vertices: tuple[int, ...], movers: tuple[int, ...]) -> None:
        self.purged += len(vertices)
        self.stage.recording.legend["purged"] = "purged"
        for v in vertices:
            self.set_state(v, "purged")
            self.ribbon.light(ref(v))
        for u in movers:
            self.light_pointer(u)
        self.draw_spans()

    def draw_spans(self) -> None:
        self.ribbon.span("purged", 0, self.purged, "purged")
        if self.zone:
            self.stage.recording.legend["zone"] = "buffer zone"
            self.ribbon.span("buffer zone", max(0, len(self.solved) - self.N), len(self.solved), "zone")

    def must_move(self, movers: tuple[int, ...]) -> str:
        if len(self.solved) == self.graph.n:
            return "S is full, so no pointer needs to move."
        if not movers:
            return "No candidate ends there, so this moves no pointer."
        return f"The {'pointer' if len(movers) == 1 else 'pointers'} of {self.names(movers)} must move on."

    def sample(self) -> dict[str, float]:
        return super().sample() | self.at_draw

    @on(Start)
    def start(self, e: Start) -> str:
        self.light(e.source)
        size, N = "", f"N = ⌊k·n / log n⌋ = {self.N}"
        if phase := first_phase(self.code):
            self.stage.band(phase)
        if "critical-point" in self.code.tags:
            size = f" The critical point comes with {N} left to join."
        elif self.zone:
            size = f" The buffer zone is the newest {N} of S."
        return (
            "Each vertex has a list of its edges, lightest first. A vertex of S will point at one of them, its "
            f"candidate; a candidate is clean if it ends outside S, and dirty otherwise.{size}"
        )

    @on(Draw)
    def draw(self, e: Draw) -> str:
        u, v, weight = self.graph.arcs[e.arc]
        say = f"The heap's minimum is drawn. It is {self.name[u]}'s key, {plus(self.d[u], weight)}, for {self.arc_name(e.arc)}. "
        if e.clean:
            say += f"{self.name[v]} is outside S, so this candidate is clean."
        else:
            say += f"{self.name[v]} is in S already, so this candidate is dirty and the draw is wasted."
        if self.stage.recording.finest > Level.ROUND:
            self.ask_about(e, say)
        self.at_draw = {"clean_share": self.tally["clean"] / self.tally.total()}
        self.light_pointer(u)
        self.light(v)
        if self.heap_view:
            self.heap_view.light(u)
        return say

    def ask_about(self, e: Draw, why: str) -> None:
        # Asking by turns keeps the kind of question from betraying the answer.
        if self.counts["extractions"] % 2 == 0:
            prompt = f"The heap's minimum has the candidate {self.arc_name(e.arc)}. Is it clean or dirty?"
            answer, hide = "clean" if e.clean else "dirty", (*HEAP, "lists", "graph")
            self.stage.ask(
                Question(prompt, "choice", [answer], why, ("clean", "dirty"), hide, about="ribbon")
            )
        elif e.clean:
            nearest = set()
            for u in self.candidate:
                for place in range(self.pointer[u], len(self.lists[u])):  # A slice would sort all of it.
                    arc = self.lists[u][place]
                    if self.d[u] + self.graph.arcs[arc].weight > e.key:
                        break
                    nearest.add(self.head(arc))
            answers = [ref(w) for w in sorted(nearest) if w not in self.rank]
            self.stage.ask(Question("Which vertex joins S next?", "pick", answers, why, hide=HEAP))

    @on(Join)
    def join(self, e: Join) -> str:
        v = e.vertex
        self.rank[v], self.d[v] = len(self.solved), e.distance
        say = super().join(e)
        self.paint_list(v, "plain")
        for u in sorted(self.pointing[v]):
            self.mark_candidate(u)
        self.tally.update(clean=-len(self.pointing[v]), dirty=len(self.pointing[v]))
        self.ribbon.light(ref(v))
        self.ribbon.follow(self.rank[v])
        self.grid.rank(v, self.rank[v])
        self.grid.follow(v, 0)
        self.draw_spans()
        return say

    def why_final(self, e: Join) -> str:
        if not self.safe:
            return super().why_final(e)
        return "That is final: no edge out of S has a smaller key, as all edges behind the pointers end in S."

    @on(Scan)
    def scan(self, e: Scan) -> str:
        u, w, weight = self.graph.arcs[e.arc]
        if not self.skips:
            self.move_began = self.stage.step_began
        self.release(u)
        self.pointer[u] += 1
        self.grid.pointer(u, self.pointer[u])
        self.picture.light_arc(e.arc)
        self.light_pointer(u)
        edge, end = self.arc_name(e.arc), self.name[w]
        if e.skipped:
            self.skips += 1
            self.paint(u, self.pointer[u], "skipped")
            self.stage.recording.legend["skipped"] = "passed over"
            if e.allowance is None:
                return f"{self.name[u]}'s pointer skips {edge}: {end} is purged, so that edge is of no use."
            return f"{self.name[u]}'s pointer skips {edge}: {end} is in S (skip {self.skips} of at most {e.allowance})."
        self.skips = 0
        self.candidate[u] = e.arc
        self.pointing[w].add(u)
        self.tally["clean" if e.clean else "dirty"] += 1
        self.mark_candidate(u)
        if e.clean:
            self.set_state(w, "frontier")
        say = f"{self.name[u]}'s pointer stops on {edge}, with key {plus(self.d[u], weight)}. {self.why_stop(e, end)}"
        if "skip" in self.code.tags:
            self.ask_stop(e, say)
        return say

    def ask_stop(self, e: Scan, why: str) -> None:
        limit = "" if e.allowance is None else f" It may skip at most {counted(e.allowance, 'edge')}."
        prompt = f"{self.name[e.vertex]}'s pointer moves next.{limit} At which vertex's edge does it stop?"
        self.stage.ask(Question(prompt, "pick", [ref(self.head(e.arc))], why), at=self.move_began)

    def why_stop(self, e: Scan, end: str) -> str:
        if e.clean:
            return f"{end} is outside S: a clean candidate."
        if e.allowance is not None:
            return f"It is dirty, but the move has used up its {counted(e.allowance, 'skip')}."
        if self.zone:
            return f"It is dirty, but {end} is in the buffer zone, where that is tolerated."
        if "skip" in self.code.tags:
            return f"It is dirty, but {end} is not purged, and only purged ends are skipped."
        return f"It is dirty, as {end} is in S, but this algorithm never skips."

    @on(Exhausted)
    def exhausted(self, e: Exhausted) -> str:
        self.release(e.vertex)
        self.skips = 0
        self.grid.pointer(e.vertex, None)
        self.grid.follow(e.vertex, max(0, self.pointer[e.vertex]))
        self.light(e.vertex)
        return f"{self.name[e.vertex]} has no edge left in its list, so it has no candidate and no place in the heap."

    @on(Update)
    def update(self, e: Update) -> str:
        heap = self.problem.heap
        assert heap is not None
        assert self.heap_view is not None
        present = [u for u in e.vertices if u in heap]
        for u in present:
            self.heap_view.light(u)
        if e.how == "rebuild":
            return "The heap is rebuilt from the bottom up, in linear time. Every candidate in it is clean."
        if not present:
            return f"The heap goes on without {self.names(e.vertices)}: it holds {counted(len(heap), 'vertex', 'vertices')}."
        if len(present) == 1:
            verb = "enters the heap with" if e.how == "insert" else "takes its place in the heap for"
            return f"{self.name[present[0]]} {verb} its new candidate's key, {show(heap.keys[present[0]])}."
        keys = ", ".join(f"{self.name[u]} {show(heap.keys[u])}" for u in present[:_MOST_KEYS_LISTED])
        if len(present) > _MOST_KEYS_LISTED:
            keys += ", …"
        way = "in one batch, from the bottom up" if e.how == "batch" else "one key at a time"
        return f"The heap takes {len(present)} new keys ({keys}) and is repaired {way}."

    @on(Purge)
    def purged_now(self, e: Purge) -> str:
        self.purge(e.vertices, e.movers)
        if not e.vertices:
            return "All of S is purged already, so this moves no pointer."
        verb, them = ("is", "it") if len(e.vertices) == 1 else ("are", "them")
        what = f"{self.names(e.vertices)} {verb} purged"
        return f"{what}: from now on every pointer skips edges to {them}. {self.must_move(e.movers)}"

    @on(CleaningStage)
    def cleaning_stage(self, e: CleaningStage) -> str:
        self.stage.mark(f"Cleaning stage {e.number}")
        self.stage.band(phase_from(e))
        for u in self.candidate:
            if self.heap_state(u) == "dirty":
                self.light_pointer(u)
        last = " This is the last stage." if e.number == e.stages else ""
        stage = f"Cleaning stage {e.number} of {e.stages}: S holds {e.size} of the {self.graph.n} vertices"
        dirty = counted(self.tally["dirty"], "dirty candidate")
        why = (
            f"before its {dirty} can waste a draw"
            if self.tally["dirty"]
            else "although no candidate is dirty just now"
        )
        return f"{stage}, so those outside it have halved. The heap is cleaned {why}.{last}"

    @on(CriticalPoint)
    def critical_point(self, e: CriticalPoint) -> str:
        self.stage.mark("Critical point", landmark=True)
        self.stage.band(phase_from(e))
        where = f"The critical point is n − N = {self.graph.n} − {self.N} = {e.size}"
        if not e.size:
            return f"{where}, so nothing is ever purged: this run is Spira's from start to end."
        return (
            f"{where}, and S has reached it, so nothing more is purged. With {counted(self.N, 'vertex', 'vertices')} "
            "left outside S, the algorithm would rather waste draws than search far down the lists for clean candidates."
        )

    @on(Expiry)
    def expiry(self, e: Expiry) -> str:
        self.stage.mark(f"{self.name[e.vertex]} expires")
        self.stage.band(phase_from(e))
        self.purge((e.vertex,), e.movers)
        return (
            f"{self.name[e.vertex]} expires: the buffer zone holds only the newest {self.N} of S, so "
            f"{self.name[e.vertex]} is purged. {self.must_move(e.movers)}"
        )

    def closing(self, result: Answer) -> str:
        for arc in self.candidate.values():
            self.picture.arc(arc, None)
        return super().closing(result)
