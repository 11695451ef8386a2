"""Floyd–Warshall's proof: a cell's path, split at the pivot."""

from __future__ import annotations

from typing import ClassVar

from apsp_viz.events import Event
from apsp_viz.exact import INF
from apsp_viz.invariants.pivots import Cell, Pivots
from apsp_viz.scenes.core.abbreviation import length
from apsp_viz.scenes.core.notation import plus, show
from apsp_viz.scenes.core.records import Claim
from apsp_viz.scenes.pairs.matrix import MatrixScene
from apsp_viz.scenes.why.proof import CHOSEN, NOTHING_FAILED, Proof, holds
from apsp_viz.solvers.pairs.events import Detour, Fill, Pivot, ReadPath, Shortcut
from apsp_viz.words import counted

# The two halves have the colours of the pivot's column and row, where their lengths stand.
_THERE, _ONWARD, _AVOIDING = "active", "workspace", "frontier"
_ALL_PIVOTS = "Every vertex has been a pivot, so each cell is the shortest of all paths."
_MOST_LETTERS = 20  # in a list of the pivots


class SplitProof(Proof):
    legend: ClassVar[dict[str, str]] = {
        "region": "allowed inside a path",
        f"band.{_THERE}": "to the pivot",
        "tree": "on from it",
        f"band.{_AVOIDING}": "without it",
    }
    scene: MatrixScene
    pivots: Pivots

    def opening(self) -> Claim:
        return holds(
            "Each cell is the shortest path whose inner vertices are pivots. With none yet, it is one arc."
        )

    def see(self, happened: Event) -> None:
        if isinstance(happened, Detour):
            self.detour(happened)
        elif isinstance(happened, Pivot):
            self.check_round()
            self.pivots.begin(happened.vertex)
            self.show(self.new_pivot)
        elif isinstance(happened, ReadPath):
            self.check_round()
            self.show(lambda: holds(_ALL_PIVOTS))
        elif isinstance(happened, Fill):
            self.pivots = Pivots(self.scaled, happened.vertices)
            for v in happened.vertices:
                self.check_is_path(v, v)

    def end(self) -> None:
        self.check_round()
        self.show(self.closing)

    def check_round(self) -> None:
        if missed := self.pivots.missed():
            pivot = self.name[self.pivots.pivots[-1]]
            self.fail(f"{self.scene.cell_name(*missed)} missed its way through {pivot}.", NOTHING_FAILED)

    def check_is_path(self, i: int, j: int) -> None:
        if cycle := self.pivots.cycle_in(i, j):
            cell = f"{self.scene.cell_name(i, j)} became {show(self.pivots.length(i, j))}"
            self.fail_by_cycle(f"{cell} by a walk that repeats a vertex, so it is no path.", cycle)

    def detour(self, e: Detour) -> None:
        cell = e.row, e.column
        avoiding = self.pivots.path(*cell)
        if isinstance(e, Shortcut):
            if not self.pivots.lower(*cell, e.offered):
                self.fail(f"{self.scene.cell_name(*cell)} cannot be {show(e.offered)}.", NOTHING_FAILED)
            self.check_is_path(*cell)
        self.show(lambda: self.split(cell, avoiding, "is"))

    def new_pivot(self) -> Claim:
        """Show the cell that this pivot will give the path of most arcs."""
        pivots, k = self.pivots, self.pivots.pivots[-1]
        cells = [(i, j) for i, j in pivots.due if i != j]
        if cells and not self.is_drawn:
            return holds(
                f"A shortest path within {self.allowed()} passes {self.name[k]} once or not at all. For "
                f"{counted(len(pivots.due), 'cell')}, once is shorter."
            )
        if cells:
            arc_counts = {(i, j): len(pivots.path(i, k)) + len(pivots.path(k, j)) for i, j in cells}
            cell = max(cells, key=arc_counts.__getitem__)
            return self.split(cell, pivots.path(*cell), "will be")
        if self.is_drawn:
            self.picture.region(pivots.pivots, "pivots so far")
        return holds(
            f"No path between two vertices gains by {self.name[k]}, so each is shortest within {self.allowed()}."
        )

    def allowed(self) -> str:
        pivots = self.pivots.pivots
        as_set = "{" + ", ".join(self.name[v] for v in pivots) + "}"
        if len(pivots) > 1 and length(as_set) > _MOST_LETTERS:
            return f"the first {len(pivots)} pivots"
        return as_set

    def split(self, cell: Cell, avoiding: tuple[int, ...], verb: str) -> Claim:
        """Compare a cell's path through the newest pivot with its best path `avoiding` that pivot."""
        pivots, (i, j), k = self.pivots, cell, self.pivots.pivots[-1]
        there, onward = pivots.length(i, k), pivots.length(k, j)
        without = self.scaled.length(avoiding) if avoiding or i == j else INF
        if self.is_drawn:
            self.light(avoiding, _AVOIDING)
            self.draw(cell, k, pivots.path(i, k), pivots.path(k, j))
            self.scene.matrix.light(i, j, CHOSEN if there + onward < without else "hand")
        ends, pivot = f"from {self.name[i]} to {self.name[j]}", self.name[k]
        return holds(
            f"With inner vertices from {self.allowed()}, a path {ends} avoids {pivot} ({show(without)}) or splits "
            f"there ({plus(there, onward)}). So {self.scene.cell_name(i, j)} {verb} {show(min(without, there + onward))}."
        )

    def draw(self, cell: Cell, k: int, there: tuple[int, ...], onward: tuple[int, ...]) -> None:
        (i, j), picture, matrix = cell, self.picture, self.scene.matrix
        matrix.spec["overlaid"] = True
        picture.region(self.pivots.pivots, "pivots so far")
        self.light(there, _THERE)
        self.light(onward, _ONWARD)
        for half, bold in ((there, "marked"), (onward, "tree")):
            for a in half:
                picture.arc(a, bold)
        picture.tag(
            k, f"split: {show(self.scaled.length(there))} + {show(self.scaled.length(onward))}", "marked"
        )
        picture.tag(j, "to", "plain")
        picture.tag(i, "from" if i != j else "from and to", "plain")
        matrix.light(i, k, _THERE)
        matrix.light(k, j, _ONWARD)

    def closing(self) -> Claim:
        """Show the path of most arcs, split at the last of its pivots."""
        pivots = self.pivots
        cell = max(pivots.paths, key=lambda each: len(pivots.paths[each]), default=None)
        if cell is None or len(pivots.paths[cell]) < 2:
            return holds(_ALL_PIVOTS)
        path = pivots.paths[cell]
        inner = [self.scaled.heads[a] for a in path[:-1]]
        k = max(inner, key=pivots.pivots.index)
        if self.is_drawn:
            self.draw(cell, k, path[: inner.index(k) + 1], path[inner.index(k) + 1 :])
            self.scene.matrix.light(*cell)
        found = f"{self.scene.cell_name(*cell)} = {show(pivots.length(*cell))}"
        return holds(
            f"{_ALL_PIVOTS} {found}, by {self.way(path)}, was put together at its last pivot, {self.name[k]}."
        )
