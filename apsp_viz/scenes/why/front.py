"""Bellman–Ford's proof: with each pass, the front of final vertices moves one arc down the tree."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import ClassVar

from apsp_viz.events import Event
from apsp_viz.exact import INF
from apsp_viz.invariants.passes import Passes
from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.records import Claim
from apsp_viz.scenes.why.proof import CHOSEN, NOTHING_FAILED, SHOWN, Proof, holds, unproved
from apsp_viz.solvers.events import Relax, Start
from apsp_viz.solvers.negative.events import Pass
from apsp_viz.words import counted

_MOST_ROWS, _MOST_COLUMNS = 7, 8  # of a tree that is laid out by depth
_MOST_NAMED = 3  # of the vertices that the next pass adds
# Where a vertex stands in its share of a row. Odd and even rows differ, or a chain of single vertices would hide the
# arcs that skip one.
_CENTRE, _LEFT, _RIGHT = 0.5, 0.3, 0.7
_FLAT = 0.3  # A picture that is less tall than this, for its width, has no room for rows.


class FrontProof(Proof):
    legend: ClassVar[dict[str, str]] = {
        "region": "front",
        f"band.{CHOSEN}": "final after the next pass",
        f"band.{SHOWN}": "rest of the shortest-path tree",
    }
    passes: Passes
    places: dict[int, tuple[float, float]]  # where the vertices go while the proof is shown

    def opening(self) -> Claim:
        return holds("After pass i, every vertex whose shortest path has up to i arcs is final.")

    def see(self, happened: Event) -> None:
        if isinstance(happened, Relax):
            cycle = self.passes.lower(happened.arc, happened.offered) if happened.improved else []
            if cycle:
                head = self.name[self.scaled.heads[happened.arc]]
                fell = f"{head} fell to {show(happened.offered)} by way of itself, so that is the length of no path."
                self.fail_by_cycle(fell, cycle)
        elif isinstance(happened, Pass):
            late = self.passes.end_pass(is_last=not happened.improvements)
            if late is not None:
                self.fail(f"{self.name[late]} is not final after pass {happened.number}.", NOTHING_FAILED)
            self.show(self.front)
        elif isinstance(happened, Start):
            self.start([happened.source])
            self.places = self.by_depth() if self.is_drawn else {}

    def start(self, sources: Sequence[int]) -> None:
        self.passes, self.places = Passes(self.scaled, sources), {}
        self.show(self.front)

    def end(self) -> None:
        """The claim of the last pass stays."""

    def front(self) -> Claim:
        passes = self.passes
        if self.is_drawn:
            self.draw()
        done, count = passes.done, len(passes.final)
        if passes.front > done:
            return holds(
                f"Pass {done:,} changed nothing, so later ones would not either, though the front would move on "
                f"to paths of {passes.front:,} arcs. So all {count:,} vertices that can be reached are final."
            )
        when = f"After pass {done:,}" if done else "Before pass 1"
        arcs = f"up to {counted(done, 'arc')}" if done else "no arcs"
        who = f"the {count:,} vertices whose shortest paths have {arcs} are final"
        if count < 2:
            who = f"the vertex whose shortest path has {arcs} is final" if count else "no vertex is final"
        if dragged := passes.truth.cycle_before:
            lost = counted(len(dragged), "vertex", "vertices")
            return unproved(f"{when}, {who}. The front will never reach {lost}, behind a negative cycle.")
        if coming := passes.layers.get(done + 1):
            more = self.scene.names(coming) if len(coming) <= _MOST_NAMED else f"{len(coming):,} more"
            return holds(
                f"{when}, {who}. Pass {done + 1:,} tries every arc, so it adds {more}, one arc further down."
            )
        return holds(f"{when}, {who}. No shortest path needs more, so the front has passed the whole tree.")

    def draw(self) -> None:
        passes, picture = self.passes, self.picture
        final = f"final: up to {counted(passes.front, 'arc')}" if passes.front else "final: no arcs"
        picture.region(passes.final, final)
        for v, place in self.places.items():
            picture.move(v, place)
        if not picture.spec["dense"] and passes.final:
            for each in range(len(self.graph.arcs)):
                picture.arc(each, "plain")
        for depth, layer in passes.layers.items():
            for v in layer:
                if depth <= passes.front:
                    picture.vertex(v, "solved")
                if (a := passes.truth.last_arc[v]) is None:
                    continue
                if depth <= passes.front:
                    picture.arc(a, "tree")
                else:
                    picture.light_arc(a, CHOSEN if depth == passes.done + 1 else SHOWN)
        picture.keep_halos()

    def by_depth(self) -> dict[int, tuple[float, float]]:
        """Lay the tree out with a row for each number of arcs. Vertices without a shortest path go below it."""
        truth, spec = self.passes.truth, self.picture.spec
        width, height = (max(axis) for axis in zip(*spec["points"], strict=True))
        if truth.cycle_before or spec.get("geographic") or min(width, height) <= _FLAT * max(width, height):
            return {}
        children = defaultdict(list)
        for v in sorted(range(self.graph.n), key=lambda v: spec["points"][v][0]):
            if (a := truth.last_arc[v]) is not None:
                children[self.graph.arcs[a].tail].append(v)
        rows = [self.passes.layers[0]]
        while below := [v for u in rows[-1] for v in children[u]]:
            rows.append(below)
        if lost := [v for v in range(self.graph.n) if truth.d[v] == INF]:
            rows.append(lost)
        if not 1 < len(rows) <= _MOST_ROWS or max(map(len, rows)) > _MOST_COLUMNS:
            return {}
        return _spread(rows, width, height)


def _spread(rows: Sequence[Sequence[int]], width: float, height: float) -> dict[int, tuple[float, float]]:
    """Place two or more rows of vertices so that they fill the picture's width and height."""
    across: dict[int, float] = {}
    for depth, row in enumerate(rows):
        offset = _LEFT if depth % 2 else _RIGHT
        if depth == 0:
            offset = _CENTRE
        across |= {v: (column + offset) / len(row) for column, v in enumerate(row)}
    left, right = min(across.values()), max(across.values())
    places: dict[int, tuple[float, float]] = {}
    for depth, row in enumerate(rows):
        y = round(depth / (len(rows) - 1) * height, 3)
        places |= {v: (round((across[v] - left) / (right - left) * width, 3), y) for v in row}
    return places
