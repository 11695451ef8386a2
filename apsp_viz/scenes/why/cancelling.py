"""The proofs of A* and of Johnson's algorithm: along a path, all estimates or heights cancel but those of its ends."""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar

from apsp_viz.events import Event
from apsp_viz.exact import INF, Distance
from apsp_viz.invariants.settling import Cancelled, first_negative, reduced
from apsp_viz.invariants.truth import Truth
from apsp_viz.scenes.core.abbreviation import NUMBER
from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.records import Claim
from apsp_viz.scenes.pairs.johnson import JohnsonScene
from apsp_viz.scenes.paths.scene import PathScene
from apsp_viz.scenes.why.cut import CutProof
from apsp_viz.scenes.why.front import FrontProof
from apsp_viz.scenes.why.proof import CHOSEN, NOTHING_FAILED, Proof, holds, signed, unproved
from apsp_viz.solvers.events import Join, Start
from apsp_viz.solvers.pairs.events import AddSource, Potentials, Restore, Reweight
from apsp_viz.words import counted

_LEGEND = {f"band.{CHOSEN}": "path, with w′", "cancelled": "cancels"}


def _added(value: Distance, gap: str = "") -> str:
    """Write a value that is added: `+3`, or `−3` if it is negative."""
    return f"+{gap}{show(value)}" if value >= 0 else f"−{gap}{show(-value)}"


def _subtracted(value: Distance, gap: str = "") -> str:
    """Write a value that is taken away: `−3`, or `+3` if it is negative."""
    return f"−{gap}{show(value)}" if value >= 0 else f"+{gap}{show(-value)}"


def _equals(terms: str, total: Distance) -> str:
    is_rounded = NUMBER in terms or NUMBER in show(total)
    return f"{terms} {'≈' if is_rounded else '='} {show(total)}"


def _draw_path(proof: Proof, path: Sequence[int], heights: Sequence[Distance]) -> None:
    """Each arc adds its tail's height and takes away its head's. So an inner vertex is taken away and added again."""
    graph, picture = proof.graph, proof.picture
    if not (path and proof.is_drawn):
        return
    for a in path:
        u, v, weight = graph.arcs[a]
        terms = f"{show(weight)} {_added(heights[u], ' ')} {_subtracted(heights[v], ' ')}"
        picture.weight(a, _equals(terms, reduced(graph, a, heights)))
        picture.light_arc(a, CHOSEN)
        picture.tag(v, f"{_subtracted(heights[v])} {_added(heights[v])}", "cancelled")
    first, last = graph.arcs[path[0]].tail, graph.arcs[path[-1]].head
    picture.tag(first, f"{_added(heights[first])} stays", CHOSEN)
    picture.tag(last, f"{_subtracted(heights[last])} stays", CHOSEN)
    picture.keep_halos()


class EstimatesProof(CutProof):
    """A* is Dijkstra's algorithm on the weights w′ = w − h[u] + h[v], so a closed vertex has its true g."""

    legend: ClassVar[dict[str, str]] = _LEGEND
    settles = "was closed"

    def __init__(self, scene: PathScene) -> None:
        self.h = scene.problem.estimate.h
        self.heights = [-estimate for estimate in self.h]
        super().__init__(scene)
        self.picture.spec["why"].pop("weights", None)

    def false_assumption(self, arcs: Sequence[int]) -> str:
        if negative := super().false_assumption(arcs):
            return negative
        h = [self.scaled.up(estimate) for estimate in self.h]
        for a in arcs:
            u, v, _ = self.graph.arcs[a]
            if h[u] - h[v] > self.scaled.weights[a]:
                fall = show(self.h[u] - self.h[v])
                return f"The proof assumes a consistent estimate, but {self.weighs(a)} and h falls by {fall} along it."
        return ""

    def opening(self) -> Claim:
        return holds("Every closed vertex has its true g. None is closed so far.")

    def see(self, happened: Event) -> None:
        if isinstance(happened, Join | Start):
            super().see(happened)

    def end(self) -> None:
        """The last path that was shown is the route."""

    def is_in_turn(self, v: int) -> bool:
        return True  # Its order is by f, and the line claims none.

    def joined(self, e: Join) -> Claim:
        v, s = e.vertex, self.source
        if self.is_drawn:
            _draw_path(self, self.settled.path(v), self.heights)
            for u, estimate in enumerate(self.h):
                self.picture.note(u, f"h {show(estimate)}")
        name, g = self.name[v], show(e.distance)
        if self.doubt:
            return unproved(f"{name} is right at g = {g}, but that is not proved. {self.doubt}")
        if e.arc is None:
            return holds(f"{name} is final at g = 0. Give each arc w′ = w − h[u] + h[v]: none is negative.")
        total = _equals(
            f"{g} − {signed(self.h[s])} + {signed(self.h[v])}", e.distance - self.h[s] + self.h[v]
        )
        return holds(
            f"Along the path to {name} the estimates cancel: Σw′ = g − h[{self.name[s]}] + h[{name}] = {total}. "
            f"So the least f is the least Σw′, and as no w′ is negative, g = {g} is final."
        )


class HeightsProof(FrontProof):
    """While Bellman–Ford finds the heights, its proof is shown."""

    legend: ClassVar[dict[str, str]] = _LEGEND
    scene: JohnsonScene
    heights: Sequence[Distance] = ()
    cancelled: Cancelled
    tree: Truth | None = None  # from the first source, for a path to show before the searches begin

    def opening(self) -> Claim:
        return holds(
            "Heights change all paths between two vertices by the same amount, so the shortest stays so."
        )

    def see(self, happened: Event) -> None:
        if isinstance(happened, AddSource):
            self.start(happened.vertices)
        elif isinstance(happened, Potentials):
            self.found(happened.heights)
        elif not self.heights:
            super().see(happened)
        elif isinstance(happened, Reweight):
            self.reweight(happened)
        elif isinstance(happened, Start):
            self.cancelled = Cancelled(self.graph, happened.source, self.heights)
        elif isinstance(happened, Join):
            is_right = self.cancelled.add(happened.vertex, happened.arc, happened.distance)
            self.reach(happened.vertex, is_right=is_right)
        elif isinstance(happened, Restore):
            self.reach(happened.vertex, is_right=happened.distance == self.cancelled.lengths[happened.vertex])

    def front(self) -> Claim:
        passes = self.passes
        if self.is_drawn:
            self.picture.region(passes.final, "final heights")
            self.picture.keep_halos()
        when = f"After pass {passes.done:,}" if passes.done else "Before pass 1"
        final = (
            f"A height is the length of a shortest path from q. {when}, those with up to "
            f"{counted(passes.front + 1, 'arc')} are final: {len(passes.final):,} of {len(passes.d):,}."
        )
        if passes.truth.cycle_before:
            return unproved(f"{final} {len(passes.truth.cycle_before):,} lie behind a negative cycle.")
        return holds(final)

    def found(self, heights: Sequence[Distance]) -> None:
        self.heights = heights
        used = [a for a, arc in enumerate(self.graph.arcs) if heights[arc.tail] != INF]
        if (a := first_negative(self.graph, used, heights)) is not None:
            self.fail(f"The heights leave {self.scene.arc_ends(a)} negative.", NOTHING_FAILED)
        self.tree = tree = Truth(self.scaled, self.scene.run.sources[:1])
        deepest = max(range(self.graph.n), key=tree.hops.__getitem__)
        self.show(lambda: self.along(tree.path(deepest)))

    def reweight(self, e: Reweight) -> None:
        if e.weight != reduced(self.graph, e.arc, self.heights):
            self.fail(f"{self.scene.arc_ends(e.arc)} cannot weigh {show(e.weight)}.", NOTHING_FAILED)
        self.show(lambda: self.along(self.ending_in(e.arc)))

    def ending_in(self, a: int) -> list[int]:
        """Return a path that repeats no vertex and ends in this arc, or none for a loop."""
        assert self.tree is not None
        u, v, _ = self.graph.arcs[a]
        before = self.tree.path(u)
        while any(self.graph.arcs[b].tail == v for b in before):
            before.pop(0)
        return [] if u == v else [*before, a]

    def reach(self, v: int, *, is_right: bool) -> None:
        if not is_right:
            self.fail(f"The heights do not cancel on the way to {self.name[v]}.", NOTHING_FAILED)
        cancelled = self.cancelled
        self.show(lambda: self.along(cancelled.path(v)))

    def along(self, path: Sequence[int]) -> Claim:
        if not path:
            return holds("No w′ is negative, and a path from a vertex back to itself keeps its length.")
        _draw_path(self, path, self.heights)
        if self.is_drawn:
            self.scene.heights.spec["overlaid"] = True
            for a in path:
                self.scene.heights.light_arc(a, CHOSEN)
        s, v = self.graph.arcs[path[0]].tail, self.graph.arcs[path[-1]].head
        length, first, last = self.scaled.length(path), self.heights[s], self.heights[v]
        total = _equals(f"{show(length)} + {signed(first)} − {signed(last)}", length + first - last)
        return holds(
            f"Along {self.way(path)} only the ends' heights stay: Σw′ = Σw + h[{self.name[s]}] − h[{self.name[v]}] = "
            f"{total}. All paths between these two change by {show(first - last)}, so the shortest stays so."
        )
