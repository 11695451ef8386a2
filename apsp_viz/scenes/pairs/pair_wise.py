"""The pair-wise algorithms: the matrix fills in order of distance, and the arcs that matter light up."""

from __future__ import annotations

from apsp_viz.exact import INF, spell
from apsp_viz.scenes.core.abbreviation import length
from apsp_viz.scenes.core.layouts import FEW_COLUMNS, words
from apsp_viz.scenes.core.notation import plus, show
from apsp_viz.scenes.core.panels import box, column, ref, row, snug
from apsp_viz.scenes.core.recording import Json, Question
from apsp_viz.scenes.core.scene import on
from apsp_viz.scenes.pairs.matrix import MatrixScene, Path
from apsp_viz.scenes.paths.scene import HEAP, MOST_TIES_ASKED
from apsp_viz.solvers.answer import Answer
from apsp_viz.solvers.pair_wise.events import (
    ArcsQueued,
    Essential,
    Extension,
    PairFinal,
    PairPlaced,
    item_of,
    pair_of,
)
from apsp_viz.solvers.pairs.events import Fill
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.run import Run
from apsp_viz.words import counted

_MOST_ROWS_ABOVE_CODE = 6  # A matrix of more rows needs the pseudocode's room too.
_LONGEST_REPEATED = 40  # characters; a sentence names a longer path once only


class PairWiseScene(MatrixScene):
    """A cell of the matrix and its pair's node in the heap have one ref, so pointing at one lights the other."""

    def __init__(self, run: Run, problem: Problem) -> None:
        super().__init__(run, problem)
        self.final: set[tuple[int, int]] = set()
        self.essential_arcs: list[int] = []
        self.stage.recording.legend = {
            "frontier": "waits in the heap",
            "solved": "final",
            "tree": "essential arc",
            "hand": "in hand",
            "good": "better path",
        }

    def arrange(self) -> Json:
        if self.graph.n > FEW_COLUMNS:
            return row(box("matrix", 4.7), box("graph", 4.2), words(box("heap"), share=3.3))
        if self.graph.n > _MOST_ROWS_ABOVE_CODE:
            return row(
                column(box("graph"), row(box("heap", 1.2), box("code"), snug=True), share=7),
                column(box("matrix"), snug("counters"), share=5.2),
            )
        return row(
            column(box("graph", 1.5), box("heap"), snug("counters"), share=7),
            column(box("matrix"), snug("code"), share=5.2),
        )

    @property
    def most_in_heap(self) -> int:
        return self.graph.n**2

    def item_name(self, item: int) -> str:
        return self.pair_name(*pair_of(item, self.graph.n))

    def pair_name(self, u: int, v: int) -> str:
        return f"{self.name[u]}…{self.name[v]}"

    def put(self, u: int, v: int, state: str) -> None:
        name = ref(item_of(u, v, self.graph.n))
        self.stage.recording.names[name] = self.pair_name(u, v)
        self.matrix.put(u, v, self.M[u][v], state, ref=name)

    def point_at(self, u: int, v: int, path: Path, role: str) -> None:
        self.matrix.point(u, v, role)
        self.light_path(path, role)
        self.picture.light_vertex(u)
        self.picture.light_vertex(v)

    def draw_essential(self, a: int) -> None:
        self.essential_arcs.append(a)
        self.picture.arc(a, "tree")
        self.picture.subtitle(counted(len(self.essential_arcs), "essential arc"))

    def why_tried(self, path: Path) -> str:
        """Return the start of a sentence, which names the path and the rule that lets it be tried."""
        raise NotImplementedError

    @on(Fill)
    def fill(self, e: Fill) -> str:
        say = super().fill(e)
        for u in e.vertices:
            for v in e.vertices:
                if self.M[u][v] != INF:
                    self.put(u, v, "solved" if u == v else "frontier")
        return say

    @on(ArcsQueued)
    def arcs_queued(self, e: ArcsQueued) -> str:
        if not e.pairs:
            return "No arc joins two different vertices here, so the heap stays empty."
        return (
            f"One heap serves all sources. It holds {counted(e.pairs, 'pair')}: u…v stands for the best path "
            "so far from u to v, and its key is that path's length."
        )

    @on(PairFinal)
    def pair_final(self, e: PairFinal) -> str:
        u, v, path = e.row, e.column, self.paths[e.row][e.column]
        self.stage.band("Pairs, in order of distance")
        self.final.add((u, v))
        self.put(u, v, "solved")
        self.matrix.subtitle(f"{counted(len(self.final), 'pair')} final")
        self.point_at(u, v, path, "hand")
        by = f"the arc {self.way(path)} alone" if len(path) == 1 else self.way(path)
        say = f"{self.cell_name(u, v)} = {show(e.distance)} is final, by {by}. "
        if not self.problem.heap:
            return f"{say}It was the only pair in the heap."
        say += "No pair in the heap has a smaller key, and extending a path never shortens it."
        self.ask_pair(e, say)
        return say

    def ask_pair(self, e: PairFinal, why: str) -> None:
        # Finding the ties takes a look at every key, so a large heap is asked about only once for each n pairs.
        is_asked = len(self.waiting_keys) <= MOST_TIES_ASKED or len(self.final) % self.graph.n == 0
        if not is_asked:
            return
        tied = [item for item, key in self.waiting_keys.items() if key == e.distance]
        if len(tied) <= MOST_TIES_ASKED:
            answers = [ref(item) for item in (item_of(e.row, e.column, self.graph.n), *tied)]
            prompt = "Which pair becomes final next? Pick its cell."
            self.stage.ask(Question(prompt, "pick", answers, why, hide=HEAP))

    @on(Extension)
    def extension(self, e: Extension) -> str:
        u, second, _ = self.graph.arcs[e.arc]
        v, path = e.column, (e.arc, *self.paths[second][e.column])
        say = "" if self.stage.quiet else self.explain_extension(e, path)
        if e.taken:
            beaten = self.paths[u][v]
            if e.offered < e.before and len(beaten) == 1:
                self.picture.arc(beaten[0], self.picture.faded)
                if self.picture.faded:
                    self.stage.recording.legend["faint"] = "faded arc: a path beats it"
            self.M[u][v], self.paths[u][v] = e.offered, path
            self.put(u, v, "frontier")
        self.matrix.light(u, second)
        self.matrix.light(second, v)
        self.point_at(u, v, path, "good" if e.taken else "hand")
        return say

    def explain_extension(self, e: Extension, path: Path) -> str:
        """Return the sentence and ask the question, before anything is redrawn."""
        u, second, weight = self.graph.arcs[e.arc]
        cell = self.cell_name(u, e.column)
        say = f"{self.why_tried(path)} {plus(weight, self.M[second][e.column])}, {self.outcome(e, path)}."
        after = e.offered if e.taken else e.before
        prompt = f"The path {self.way(path)} is tried next. What is {cell} afterwards?"
        self.stage.ask(Question(prompt, "number", [spell(after)], say))
        return say

    def outcome(self, e: Extension, path: Path) -> str:
        u, v = self.graph.arcs[e.arc].tail, e.column
        cell, before = self.cell_name(u, v), show(e.before)
        if e.before == INF:
            return f"the first path for its pair, so {cell} becomes {show(e.offered)}"
        if (u, v) in self.final:
            return f"but {cell} = {before} is final already"
        if e.offered < e.before:
            return f"less than {before}, so {cell} drops to {show(e.offered)}"
        if e.offered > e.before:
            return f"more than {cell} = {before}, which stays"
        rule = "fewer arcs" if len(path) != len(self.paths[u][v]) else "the earlier second vertex"
        return f"a tie at {before}: the {'new' if e.taken else 'old'} path is kept, for it has {rule}"

    @on(PairPlaced)
    def pair_placed(self, e: PairPlaced) -> str:
        self.matrix.point(e.row, e.column, "good")
        if self.heap_view:
            self.heap_view.light(item_of(e.row, e.column, self.graph.n))
        return f"The pair {self.pair_name(e.row, e.column)} now waits in the heap with key {show(e.key)}."

    def closing(self, result: Answer) -> str:
        self.matrix.subtitle("")
        for (u, v), distance in list(self.matrix.values.items()):
            self.matrix.put(u, v, distance)
        if self.run.source is not None:
            # The picture now turns to the one tree that was asked for.
            self.picture.subtitle("")
            self.stage.recording.legend["tree"] = "essential arc; at the end, the tree"
            for a in self.essential_arcs:
                self.picture.arc(a, None)
        say = super().closing(result)
        if self.run.target is not None:
            return say
        tried, pairs = self.counts["extensions"], len(self.final)
        return f"{say} It tried {counted(tried, 'path')} for {counted(pairs, 'pair')}."


class HiddenPathsScene(PairWiseScene):
    def why_tried(self, path: Path) -> str:
        return f"The essential arc {self.way(path[:1])} goes before the final path {self.way(path[1:])}:"

    @on(Essential)
    def essential(self, e: Essential) -> str:
        u, v, _ = self.graph.arcs[e.arc]
        self.draw_essential(e.arc)
        self.point_at(u, v, (e.arc,), "hand")
        return (
            f"{self.arc_name(e.arc)} is itself a shortest path, so it is essential. It is tried before each "
            f"final path from {self.name[v]}, now and later, unless that leads back to {self.name[u]}."
        )


class LocallyShortestScene(PairWiseScene):
    @on(PairFinal)
    def pair_final(self, e: PairFinal) -> str:
        path = self.paths[e.row][e.column]
        if len(path) == 1:
            self.draw_essential(path[0])
        return super().pair_final(e)

    def why_tried(self, path: Path) -> str:
        if length(self.way(path)) > _LONGEST_REPEATED:
            return f"{self.way(path)} is final without its first arc, and without its last, so it is tried:"
        return f"{self.way(path[:-1])} and {self.way(path[1:])} are both final, so {self.way(path)} is tried:"
