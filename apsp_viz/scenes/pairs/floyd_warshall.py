"""Floyd–Warshall: the pivot's row and column, the two cells that are added, and the path that they make."""

from __future__ import annotations

from apsp_viz.events import Level
from apsp_viz.exact import INF, spell
from apsp_viz.scenes.core.layouts import beside_matrix
from apsp_viz.scenes.core.notation import plus, show
from apsp_viz.scenes.core.recording import Json, Question
from apsp_viz.scenes.core.scene import on
from apsp_viz.scenes.pairs.matrix import MatrixScene
from apsp_viz.solvers.answer import Answer
from apsp_viz.solvers.pairs.events import Detour, Fill, Pivot, Shortcut, Unchanged
from apsp_viz.solvers.pairs.matrix import MAX_DETAILED
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.run import Run
from apsp_viz.words import counted


class FloydWarshallScene(MatrixScene):
    counters_shown = ("comparisons", "pivots", "improvements")

    def __init__(self, run: Run, problem: Problem) -> None:
        super().__init__(run, problem)
        self.pivots: list[int] = []
        self.improved: list[tuple[int, int]] = []
        self.stage.recording.legend = {
            "marked": "pivot",
            "solved": "earlier pivot",
            "workspace": "pivot's row",
            "active": "pivot's column",
            "hand": "added",
            "good": "improved",
        }

    def arrange(self) -> Json:
        return beside_matrix(self.graph.n)

    def retire_pivot(self) -> None:
        for u, v in self.improved:
            self.matrix.put(u, v, self.M[u][v])
        self.improved = []

    @on(Fill)
    def fill(self, e: Fill) -> str:
        if len(e.vertices) > MAX_DETAILED:
            self.stage.recording.notice = (
                f"Past {MAX_DETAILED} vertices, cells that do not improve get no step."
            )
        return super().fill(e)

    @on(Pivot)
    def pivot(self, e: Pivot) -> str:
        k, name = e.vertex, self.name[e.vertex]
        self.retire_pivot()
        before = f"may pass only through {self.names(self.pivots)}" if self.pivots else "are single arcs"
        if self.pivots:
            self.set_state(self.pivots[-1], "solved")
        self.pivots.append(k)
        self.set_state(k, "marked")
        self.stage.band(f"k = {name}")
        self.matrix.subtitle(f"pivot {name}")
        self.matrix.cross(k, k)
        self.matrix.follow(k, k)
        others = [v for v in self.vertices if v != k]
        for way, lengths in (
            ("into", (self.M[v][k] for v in others)),
            ("out of", (self.M[k][v] for v in others)),
        ):
            if all(length == INF for length in lengths):
                return f"{name} is the pivot, but no known path leads {way} it, so no cell can gain by it."
        return (
            f"So far paths {before}. Now {name} is the pivot: each pair tries the way to {name}, "
            f"in {name}'s column, plus the way on from {name}, in its row."
        )

    @on(Detour)
    def detour(self, e: Detour) -> str:
        i, j, k, better = e.row, e.column, e.pivot, isinstance(e, Shortcut)
        if not better and self.stage.recording.finest < Level.DETAIL:
            return ""
        first, second, cell = self.paths[i][k], self.paths[k][j], self.cell_name(i, j)
        say = f"{self.cell_name(i, k)} + {self.cell_name(k, j)} = {plus(self.M[i][k], self.M[k][j])}, "
        if better:
            self.M[i][j], self.paths[i][j] = e.offered, first + second
            self.improved.append((i, j))
            self.matrix.put(i, j, e.offered, "good")
            say += (
                f"less than {show(e.before)}. So {cell} becomes {show(e.offered)}, by "
                f"{self.way(first + second)}."
            )
        else:
            say += f"no better than {cell} = {show(e.before)}. Going through {self.name[k]} does not help."
        self.matrix.light(i, k)
        self.matrix.light(k, j)
        self.matrix.point(i, j, "good" if better else "hand")
        self.light_path(first + second, "good" if better else "hand")
        self.picture.light_vertex(i)
        self.picture.light_vertex(j)
        # Some cells that stay are asked about too, or the question would betray a change. The sum scatters them,
        # about two to a row.
        is_sampled = (i + 2 * j + 3 * k) % max(2, self.graph.n // 2) == 0
        if i != j and (better or is_sampled):
            prompt = f"{cell} is tried next, with the pivot {self.name[k]}. What is it afterwards?"
            answers = [spell(min(e.offered, e.before))]
            self.stage.ask(Question(prompt, "number", answers, say), at=self.stage.now)
        return say

    @on(Unchanged)
    def unchanged(self, e: Unchanged) -> str:
        self.matrix.point(e.row, self.pivots[-1])
        return f"In the row of {self.name[e.row]}, the pivot did not help {counted(e.cells, 'cell')}."

    def end_pivots(self) -> None:
        self.retire_pivot()
        self.matrix.subtitle("")
        for k in self.pivots:
            self.set_state(k, "plain")

    def closing(self, result: Answer) -> str:
        self.end_pivots()
        return super().closing(result)
