"""A matrix that is filled one source at a time."""

from __future__ import annotations

from collections.abc import Sequence

from apsp_viz.events import Event, Level
from apsp_viz.exact import INF, Distance, spell
from apsp_viz.scenes.core.layouts import beside_matrix
from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.panels import GridPanel, ref
from apsp_viz.scenes.core.recording import Json, Question
from apsp_viz.scenes.core.scene import on
from apsp_viz.scenes.paths.scene import PathScene, not_final
from apsp_viz.solvers.answer import Answer, NegativeCycle, trees_in
from apsp_viz.solvers.checker import certify
from apsp_viz.solvers.events import Join, Placed, Relax, Start
from apsp_viz.solvers.negative.events import Cycle, Expand
from apsp_viz.solvers.negative.labels import reachable
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.run import Run, refusal
from apsp_viz.words import counted


class MatrixView(GridPanel):
    """A row for each of the given vertices, and a column for every vertex."""

    def __init__(self, scene: PathScene, id: str, title: str, rows: Sequence[int]) -> None:
        super().__init__(scene.stage, id, title, [scene.name[u] for u in rows], scene.name)
        self.row_of = {u: r for r, u in enumerate(rows)}
        self.values: dict[tuple[int, int], Distance] = {}  # those on view, by their two vertices
        for u in rows:
            self.head(u)
            self.wipe(u)
        for v in range(scene.graph.n):
            self.column_head(v, ref=ref(v))

    def head(self, u: int, state: str = "plain") -> None:
        self.row_head(self.row_of[u], state, ref=ref(u))

    def wipe(self, u: int) -> None:
        for v in range(self.spec["width"]):
            self.cell(self.row_of[u], v, "", "faint")
            self.values.pop((u, v), None)

    def put(self, u: int, v: int, distance: Distance, state: str = "plain", *, ref: str = "") -> None:
        self.values[u, v] = distance
        self.number(self.row_of[u], v, distance, state, ref=ref)

    def point(self, u: int, v: int, role: str = "hand") -> None:
        self.light(self.row_of[u], v, role)
        self.follow(self.row_of[u], v)

    def cross(self, u: int | None, v: int | None = None) -> None:
        """Outline the row of u and the column of v."""
        bottom, right = len(self.row_of) - 1, self.spec["width"] - 1
        r = None if u is None else self.row_of.get(u)
        self.frame("row", None if r is None else (r, 0, r, right), "workspace")
        self.frame("column", None if v is None else (0, v, bottom, v), "active")


class PairsScene(PathScene):
    """A scene with a matrix of distances, whose graph can start afresh from another source."""

    matrix_title = "Distances, from row to column"

    def __init__(self, run: Run, problem: Problem) -> None:
        super().__init__(run, problem)
        self.matrix = MatrixView(self, "matrix", self.matrix_title, self.matrix_rows())
        self.source: int | None = None

    def matrix_rows(self) -> Sequence[int]:
        return self.run.sources

    def opening(self) -> str:
        if self.run.source is not None:
            return super().opening()
        return f"{self.run.algorithm.title}, for all pairs. {self.run.algorithm.idea}"

    def clear_graph(self) -> None:
        self.solved = []
        for v, distance in enumerate(self.d):
            if distance != INF:
                self.set_state(v, "plain")
                self.set_distance(v, INF, None)

    def begin_row(self, source: int) -> None:
        self.clear_graph()
        self.source = source
        self.matrix.cross(source)
        self.matrix.follow(self.matrix.row_of[source], source)
        for v in range(self.graph.n):
            self.matrix.put(source, v, INF)

    def unfinished_rows(self) -> Sequence[int]:
        return self.matrix_rows()

    def mark_unfinished(self, cycle: NegativeCycle) -> bool:
        """A cell is final if it is −∞, or if no path at all joins its two vertices."""
        matrix, marked = self.matrix, False
        for u in self.unfinished_rows():
            for v in reachable(self.graph, [u]):
                value = matrix.values.get((u, v))
                if value is not None and value != -INF:
                    matrix.cell(matrix.row_of[u], v, not_final(value), "faint")
                    marked = True
        return marked

    def closing(self, result: Answer) -> str:
        self.matrix.cross(None)
        if isinstance(result, NegativeCycle):
            entry = self.graph.arcs[result.arcs[0]].tail
            for u in self.matrix.row_of:
                if entry in reachable(self.graph, [u]):
                    for v in result.dragged:
                        self.matrix.put(u, v, -INF, "bad")
            return super().closing(result)
        for source, distances, _ in trees_in(result):
            self.matrix.head(source, "solved")
            for v, distance in enumerate(distances):
                self.matrix.put(source, v, distance)
        if self.run.source is not None:
            return super().closing(result)
        self.clear_graph()
        verdict = certify(self.graph, self.run.sources, result)
        if not verdict.ok:
            return super().closing(result)
        lost = sum(tree.distances.count(INF) for tree in trees_in(result))
        reach = (
            f"{counted(lost, 'pair has', 'pairs have')} no path" if lost else "every pair has its distance"
        )
        return f"Done: {reach}. ✓ Certified by the checker, for every row: {verdict.reason}."


class RowByRowScene(PairsScene):
    """Any single-source algorithm, once for each source. It shows what they all have in common."""

    finest = Level.STEP

    def __init__(self, run: Run, problem: Problem) -> None:
        super().__init__(run, problem)
        self.heap_view = None
        self.stage.recording.legend = {
            "frontier": "best so far",
            "solved": "final",
            "tree": "tree",
            "workspace": "this source's row",
            "hand": "in hand",
        }

    def arrange(self) -> Json:
        return beside_matrix(self.graph.n)

    def unfinished_rows(self) -> Sequence[int]:
        return [] if self.source is None else [self.source]

    def mark_unfinished(self, cycle: NegativeCycle) -> bool:
        for v, distance in enumerate(self.d):
            if distance not in (INF, -INF):
                self.picture.note(v, not_final(distance))
        return super().mark_unfinished(cycle)

    def level(self, happened: Event) -> Level:
        if isinstance(happened, Start | Cycle):
            return Level.ROUND
        settles = isinstance(happened, Join) and not isinstance(happened, Expand)
        return Level.STEP if settles or (isinstance(happened, Relax) and happened.improved) else Level.DETAIL

    def show(self, happened: Event) -> str:
        # Here a `Placed` gets no frame, but links of format 1 need its count: see scenes/format_one.py.
        if isinstance(happened, Placed) and self.stage.recording.finest == Level.STEP:
            self.stage.recording.work_once_placed[self.stage.now - 1] = self.counts["comparisons"]
        return "" if self.level(happened) == Level.DETAIL else super().show(happened)

    def opening(self) -> str:
        once = (
            " The edge lists are sorted once, for all of them."
            if self.run.algorithm.traits.sorted_lists
            else ""
        )
        runs = counted(self.graph.n, "run")
        return f"{self.run.algorithm.title} fills the matrix row by row: {runs}, one from each vertex.{once}"

    @on(Start)
    def start(self, e: Start) -> str:
        done = ""
        if self.source is not None:
            is_misused = refusal(self.run.algorithm, self.graph) is not None
            done = f"The row of {self.name[self.source]} is {'taken as final' if is_misused else 'final'}. "
            self.matrix.head(self.source, "solved")
            for v, distance in enumerate(self.d):
                self.matrix.put(self.source, v, distance)
        self.begin_row(e.source)
        self.stage.band(f"From {self.name[e.source]}")
        self.matrix.put(e.source, e.source, 0, "frontier")
        super().start(e)
        return (
            f"{done}Run {e.source + 1} of {self.graph.n} starts afresh from {self.name[e.source]}, at "
            "distance 0."
        )

    @on(Relax)
    def relax(self, e: Relax) -> str:
        self.enter(self.graph.arcs[e.arc].head, e.offered, "frontier")
        return super().relax(e)

    @on(Join)
    def join(self, e: Join) -> str:
        known = self.d[e.vertex] == e.distance
        self.enter(e.vertex, e.distance, "solved")
        super().join(e)
        source, target = self.name[self.source or 0], self.name[e.vertex]
        by = "" if e.arc is None else f", by {self.arc_name(e.arc)}"
        say = (
            f"{target} joins S{by}, so the cell from {source} to {target} is taken as final: "
            f"{show(e.distance)}."
        )
        if not known:
            prompt = f"{target} is the next to join S. How far is it from {source}?"
            self.stage.ask(Question(prompt, "number", [spell(e.distance)], say))
        return say

    def enter(self, v: int, distance: Distance, state: str) -> None:
        assert self.source is not None
        self.matrix.put(self.source, v, distance, state)
        self.matrix.point(self.source, v, "good" if state == "frontier" else "hand")
