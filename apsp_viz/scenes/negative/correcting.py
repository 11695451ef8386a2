"""What these scenes share: a distance is only the best so far, and each vertex keeps a parent arc."""

from __future__ import annotations

from collections.abc import Iterable

from apsp_viz.exact import INF, Distance
from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.panels import GridPanel, StripPanel, ref
from apsp_viz.scenes.paths.scene import PathScene
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.run import Run


def arc_ref(a: int) -> str:
    return f"a{a}"


class CorrectingScene(PathScene):
    def __init__(self, run: Run, problem: Problem) -> None:
        super().__init__(run, problem)
        self.stage.recording.legend = {
            "frontier": "in U",
            "workspace": "has left U",
            "solved": "final",
            "tree": "via pointer",
            "hand": "in hand",
        }

    def resting(self, a: int) -> str | None:
        """Return the state of an arc that is no vertex's parent."""
        return None

    def set_distance(self, v: int, distance: Distance, arc: int | None, arc_state: str = "tree") -> None:
        old = self.parents[v]
        super().set_distance(v, distance, arc, "tree")
        if old is not None and old != arc:
            self.picture.arc(old, self.resting(old))

    def list_arc(self, strip: StripPanel, a: int, at: int, state: str = "plain") -> None:
        strip.cell(arc_ref(a), at, self.arc_ends(a), state, sub=show(self.graph.arcs[a].weight))


class History:
    """The distances as they fall, a row at a time."""

    # Further rows take the place of the last, so that a long run stays light.
    MOST_ROWS = 2_000

    def __init__(self, scene: PathScene, title: str) -> None:
        self.scene = scene
        self.rows: list[str] = []
        self.written: list[int] = []  # in the last row
        self.grid = GridPanel(scene.stage, "history", title, self.rows, scene.name)
        for v in range(scene.graph.n):
            self.grid.column_head(v, ref=ref(v))

    def begin(self, heading: str, kept: Iterable[int] = ()) -> None:
        """Begin a new row, which repeats the distances of the `kept` vertices."""
        if len(self.rows) < self.MOST_ROWS:
            self.rows.append("\N{FIGURE SPACE}" * len(heading))  # Keeps room for it, unseen until now.
        else:
            for v in self.written:
                self.grid.clear(len(self.rows) - 1, v)
        self.written = []
        self.grid.row_head(len(self.rows) - 1, text=heading)
        for v in kept:
            self.write(v, "faint" if self.scene.d[v] == INF else "plain")

    def write(self, v: int, state: str = "good") -> None:
        self.written.append(v)
        self.grid.number(len(self.rows) - 1, v, self.scene.d[v], state, ref=ref(v))
        self.grid.follow(len(self.rows) - 1, v if state == "good" else 0)
