"""The cut around S: the proof of Dijkstra's algorithm, and of breadth-first search."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import ClassVar

from apsp_viz.events import Event
from apsp_viz.exact import Distance
from apsp_viz.invariants.settling import Settled
from apsp_viz.scenes.core.notation import places_shown, plus, show
from apsp_viz.scenes.core.records import Claim, Goal
from apsp_viz.scenes.paths.scene import PathScene
from apsp_viz.scenes.why.proof import AGAINST, CHOSEN, NOTHING_FAILED, SHOWN, Proof, holds, unproved
from apsp_viz.solvers.events import Extract, Join, Start
from apsp_viz.words import counted

# With more vertices, or more arcs across the cut, only the least crossing has room for its sum.
_MOST_VERTICES_FOR_SUMS, _MOST_SUMS = 12, 7


class CutProof(Proof):
    legend: ClassVar[dict[str, str]] = {
        "region": "cut around S",
        f"band.{SHOWN}": "crosses it, at d + w",
        f"band.{CHOSEN}": "least crossing",
    }
    settles = "joined S"

    def __init__(self, scene: PathScene) -> None:
        super().__init__(scene)
        self.source = scene.run.sources[0]
        self.settled: Settled  # from the start of each source's run
        self.has_joined = False  # whether the last event was a join
        # The sentence that names a false assumption of the proof. It is empty if there is none.
        self.doubt = self.false_assumption(range(len(self.graph.arcs)))
        if self.is_drawn:  # For "Try to beat it", which adds weights in the browser.
            weights = [f"{w.numerator}/{w.denominator}" for _, _, w in self.graph.edges]
            self.picture.spec["why"] |= {"weights": weights, "places": places_shown()}

    def false_assumption(self, arcs: Sequence[int]) -> str:
        """Name an assumption of the proof that is false of these arcs, if there is one."""
        weights = self.scaled.weights
        if self.scaled.has_negative_arc:
            lightest = min(arcs, key=weights.__getitem__, default=None)
            if lightest is not None and weights[lightest] < 0:
                return f"The proof assumes that no weight is negative, but {self.weighs(lightest)}."
        if self.scene.run.algorithm.traits.counts_arcs and len({weights[a] for a in arcs}) > 1:
            light = self.weighs(min(arcs, key=weights.__getitem__))
            heavy = self.weighs(max(arcs, key=weights.__getitem__))
            return f"The proof assumes that all arcs weigh the same, but {light} and {heavy}."
        return ""

    def opening(self) -> Claim:
        return holds("Every vertex in S has its true distance. S is empty so far.")

    def see(self, happened: Event) -> None:
        if isinstance(happened, Join):
            self.join(happened)
        elif isinstance(happened, Start):
            self.start(happened.source)
        elif isinstance(happened, Extract) and self.is_drawn:
            self.show(lambda: self.between(happened.vertex))
        elif self.has_joined:
            self.has_joined = False
            self.show(self.between)

    def start(self, source: int) -> None:
        self.source, self.settled, self.has_joined = source, Settled(self.scaled, source), False
        self.show(self.opening)

    def end(self) -> None:
        self.show(self.between)

    def join(self, e: Join) -> None:
        settled, name = self.settled, self.name[e.vertex]
        if not settled.is_true(e.vertex, e.distance):
            self.beaten(e)
        elif not self.is_in_turn(e.vertex):
            self.fail(f"{name} {self.settles} while a nearer vertex was outside.", NOTHING_FAILED)
        else:
            settled.add(e.vertex, e.distance, e.arc)
            self.has_joined = True
            self.show(lambda: self.joined(e))

    def is_in_turn(self, v: int) -> bool:
        return bool(self.doubt) or self.settled.is_nearest(v)

    def beaten(self, e: Join) -> None:
        """Show why the proof broke: the vertex was settled at a distance that is not its true one."""
        truth, v = self.settled.truth, e.vertex
        what = f"{self.name[v]} {self.settles} at {show(e.distance)}"
        if self.scene.run.source is None:
            what = f"From {self.name[self.source]}, {what}"
        if v in truth.cycle_before:
            cycle = truth.cycle_before[v]
            laps = (
                f"each lap of {self.way(cycle)} shortens the way to it by {show(-self.scaled.length(cycle))}"
            )
            self.fail(
                f"{what}, but {laps}.", self.false_assumption(cycle), lambda: self.light(cycle, AGAINST)
            )
            return
        shorter = truth.path(v)
        own = [] if e.arc is None else [*self.settled.path(self.graph.arcs[e.arc].tail), e.arc]

        def draw() -> None:
            self.picture.region(self.settled.inside, f"settled before {self.name[v]}")
            self.light(own, SHOWN)
            self.light(shorter, AGAINST)
            self.picture.light_vertex(v, AGAINST)
            self.picture.tag(v, f"{show(truth.distance(v))} < {show(e.distance)}", AGAINST)

        route = self.way(shorter) if shorter else "its true distance"
        blame = self.false_assumption(shorter) if self.scaled.has_negative_arc else ""
        blame = blame or self.false_assumption([*shorter, *own]) or NOTHING_FAILED
        self.fail(f"{what}, but {route} is {show(truth.distance(v))}.", blame, draw)

    def joined(self, e: Join) -> Claim:
        name, distance = self.name[e.vertex], show(e.distance)
        crossings = self.draw(e.arc, without=e.vertex) if self.is_drawn and e.arc is not None else {}
        if e.arc is None and self.is_drawn:
            self.draw(None)
        if self.doubt:
            return unproved(f"{name} is right at {distance}, but that is not proved. {self.doubt}")
        if e.arc is None:
            return holds(f"{name} is final at 0, as no weight is negative. Every path starts in S.")
        if not crossings:
            return holds(
                f"{name} is final at {distance}: no path leaves S at less, and no weight is negative."
            )
        others = [length for a, length in crossings.items() if a != e.arc]
        rest = (
            f", or by {counted(len(others), 'other arc')} at {show(others[0])} or more"
            if others
            else " alone"
        )
        return holds(
            f"{name} is final: a path to it crosses the cut by {self.scene.arc_ends(e.arc)} at {distance}{rest}"
            ", and no later arc is negative."
        )

    def between(self, favourite: int | None = None) -> Claim:
        """Make the claim between two joins. Of equal crossings, it singles out the one that ends at `favourite`."""
        if not self.settled.inside:
            return self.opening()
        if self.is_drawn:
            self.draw(self.least_crossing(favourite))
        size, nearest = len(self.settled.inside), self.settled.nearest_outside()
        every = "Both" if size == 2 else f"All {size:,}"
        final = f"{every} vertices of S have their true distances" if size > 1 else "S has only the source"
        if nearest is None:
            return holds(f"{final}. No arc crosses the cut, so nothing else can be reached.")
        if self.doubt:
            return unproved(f"{final}, but the next may be wrong. {self.doubt}")
        least = show(self.settled.truth.distance(nearest))
        return holds(f"{final}. Every path out of S crosses the cut at {least} or more, and can only grow.")

    def least_crossing(self, favourite: int | None) -> int | None:
        crossings = self.settled.crossings()
        return min(crossings, key=lambda a: (crossings[a], self.scaled.heads[a] != favourite), default=None)

    def draw(self, chosen: int | None, without: int | None = None) -> Mapping[int, Distance]:
        """Draw the cut, and return the arcs that cross it."""
        settled, picture = self.settled, self.picture
        picture.region([v for v in settled.inside if v != without], "the set S")
        crossings = settled.crossings(without)
        shown = self.worth_drawing(crossings)
        has_room = len(shown) <= _MOST_SUMS and self.graph.n <= _MOST_VERTICES_FOR_SUMS
        for a in shown if chosen is None else {*shown, chosen}:
            tail, _, weight = self.graph.arcs[a]
            if has_room or a == chosen:
                picture.weight(a, plus(settled.inside[tail], weight))
            else:
                picture.weight(a, f"at {show(crossings[a])}")
            picture.light_arc(a, CHOSEN if a == chosen else SHOWN)
        if chosen is not None:
            head, length = self.scaled.heads[chosen], crossings[chosen]
            picture.light_vertex(head, CHOSEN)
            own = (*settled.path(self.graph.arcs[chosen].tail), chosen)
            picture.goal(Goal(self.source, head, own, show(length)))
        if without is None:
            picture.keep_halos()
        return crossings

    def worth_drawing(self, crossings: Mapping[int, Distance]) -> list[int]:
        """A dense graph shows only the least crossing into each vertex, or it would be a hairball."""
        if not self.picture.spec["dense"]:
            return list(crossings)
        least: dict[int, int] = {}
        for a in crossings:
            least.setdefault(self.scaled.heads[a], a)
        return list(least.values())
