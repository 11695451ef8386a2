"""Lemma 1 of Moffat and Takaoka 1985: why the scanning algorithms need only look at their candidates."""

from __future__ import annotations

from collections.abc import Mapping
from typing import ClassVar

from apsp_viz.events import Event
from apsp_viz.exact import Distance
from apsp_viz.invariants.settling import Pointers
from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.panels import ref
from apsp_viz.scenes.core.records import Claim, GridCell
from apsp_viz.scenes.scanning.scene import ScanningScene
from apsp_viz.scenes.why.cut import CutProof
from apsp_viz.scenes.why.proof import CHOSEN, NOTHING_FAILED, SHOWN, holds
from apsp_viz.solvers.events import Join
from apsp_viz.solvers.scanning.events import Draw, Exhausted, Scan
from apsp_viz.words import counted


class LemmaProof(CutProof):
    legend: ClassVar[dict[str, str]] = {
        "region": "S; behind a pointer",
        "ahead": "ahead, no lighter",
        f"band.{SHOWN}": "crossing",
        f"band.{CHOSEN}": "the least",
    }
    pointers: Pointers
    cells: dict[tuple[int, str], GridCell]

    def start(self, source: int) -> None:
        super().start(source)
        self.pointers, self.cells = Pointers(self.settled), {}

    def see(self, happened: Event) -> None:
        if isinstance(happened, Scan):
            self.step(happened.vertex, happened.arc)
        elif isinstance(happened, Exhausted):
            self.step(happened.vertex, None)
        elif isinstance(happened, Draw):
            self.show(lambda: self.drawn(happened))
        else:
            super().see(happened)

    def step(self, u: int, arc: int | None) -> None:
        self.has_joined = False
        if self.pointers.step(u, arc):
            self.show(self.between)
        else:
            self.fail(f"The pointer of {self.name[u]} passed an edge that may be needed.", NOTHING_FAILED)

    def lemma(self) -> str:
        passed = self.pointers.passed
        behind = f"All {passed:,} edges behind pointers end in S"
        if passed < 2:
            behind = "The edge behind a pointer ends in S" if passed else "No edge is behind a pointer"
        return f"{behind}, and none ahead is lighter than its candidate."

    def between(self, favourite: int | None = None) -> Claim:
        claim, nearest = super().between(favourite), self.settled.nearest_outside()
        if self.doubt or nearest is None or not self.settled.inside:
            return claim
        return holds(f"{self.lemma()} So the least candidate wins as soon as it is clean.")

    def drawn(self, e: Draw) -> Claim:
        if self.doubt:
            return self.between(self.scaled.heads[e.arc])
        is_dirty = self.scaled.heads[e.arc] in self.settled.inside
        if self.is_drawn:
            self.draw(self.least_crossing(None) if is_dirty else e.arc)
        least = f"The least candidate, {self.scene.arc_ends(e.arc)} at {show(e.key)},"
        if is_dirty:
            return holds(f"{self.lemma()} {least} is dirty: it shows only that no path leaves S at less.")
        return holds(f"{self.lemma()} {least} is clean, so it wins.")

    def joined(self, e: Join) -> Claim:
        claim = super().joined(e)
        if self.doubt or e.arc is None:
            return claim
        among = counted(len(self.pointers.candidates), "candidate")
        return holds(
            f"{self.lemma()} So {self.scene.arc_ends(e.arc)}, clean and the least of {among}, makes "
            f"{self.name[e.vertex]} final at {show(e.distance)}."
        )

    def worth_drawing(self, crossings: Mapping[int, Distance]) -> list[int]:
        """Draw only the clean candidates: by the lemma, no other edge of their lists can be lighter."""
        return [a for a in self.pointers.candidates.values() if a in crossings]

    def draw(self, chosen: int | None, without: int | None = None) -> Mapping[int, Distance]:
        if isinstance(self.scene, ScanningScene):
            self.scene.grid.spec["overlaid"] = True
            for u in self.settled.inside:
                if u != without:
                    self.draw_list(self.scene, u, chosen)
        return super().draw(chosen, without)

    def draw_list(self, scene: ScanningScene, u: int, chosen: int | None) -> None:
        arcs, candidate = scene.lists[u], self.pointers.candidates.get(u)
        if candidate is not None:
            pointer = arcs.index(candidate)
        elif self.pointers.has_moved(u):
            pointer = len(arcs)  # past the end
        else:
            pointer = -1  # before the start
        if chosen in arcs:
            scene.grid.light(u, arcs.index(chosen), CHOSEN)
        for place, a in enumerate(arcs):
            if place != pointer:
                scene.grid.set(f"{u},{place}", self.cell(a, "region" if place < pointer else "ahead"))

    def cell(self, a: int, state: str) -> GridCell:
        """Each move of a pointer draws all the lists again, so their cells are made once."""
        if (a, state) not in self.cells:
            _, head, weight = self.graph.arcs[a]
            self.cells[a, state] = GridCell(self.name[head], show(weight), state, ref(head), None)
        return self.cells[a, state]
