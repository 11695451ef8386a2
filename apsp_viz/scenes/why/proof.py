"""What the proofs behind the player's Why switch share.

A proof sees each event of a run, and passes its numbers to a check from `invariants/`. It then chooses what the next
frame will show: a `Claim`, which is the one line of text, and an overlay on the picture. A claim holds, is unproved
(right so far, though an assumption is false), or is broken. Once it is broken, nothing more is checked.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import ClassVar

from apsp_viz.events import Event, Steps
from apsp_viz.exact import Distance
from apsp_viz.invariants.truth import Scaled
from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.records import Claim
from apsp_viz.scenes.paths.scene import PathScene
from apsp_viz.solvers.answer import Answer

MAX_ARCS_DRAWN = 600
_MOST_ARCS_NAMED = 5  # of a path, in the line
# The proof's colours, as states of the palette: what it speaks of, what it singles out, and what breaks it.
SHOWN, CHOSEN, AGAINST = "active", "good", "breach"
NOTHING_FAILED = "No assumption failed, so the run itself is at fault."


def holds(text: str) -> Claim:
    return Claim(text, "holds")


def unproved(text: str) -> Claim:
    """Make the claim for a step that is right, though an assumption of the proof is false."""
    return Claim(text, "unproved")


def signed(value: Distance) -> str:
    """Write a term that follows a sign: `3`, or `(−3)`."""
    return f"({show(value)})" if value < 0 else show(value)


class Proof(ABC):
    legend: ClassVar[dict[str, str]]  # of its picture

    def __init__(self, scene: PathScene) -> None:
        self.scene, self.stage, self.picture = scene, scene.stage, scene.picture
        self.graph, self.name = scene.run.graph, scene.name
        self.scaled = Scaled(self.graph)
        spec = self.picture.spec
        self.is_drawn = spec["form"] == "diagram" and len(self.graph.arcs) <= MAX_ARCS_DRAWN
        spec["why"] = {
            "title": scene.run.algorithm.title,
            "legend": dict(self.legend) if self.is_drawn else {},
        }
        spec["overlaid"] = self.is_drawn
        self.is_broken = False
        # What the next frame shows, if that differs from the last. It draws, and returns the line.
        self._next: Callable[[], Claim] | None = self.opening
        self.stage.before_cut = self._update

    @abstractmethod
    def opening(self) -> Claim:
        """State the invariant before anything has happened."""

    @abstractmethod
    def see(self, happened: Event) -> None:
        """Check an event, and call `show` or `fail` if the line or the picture must change."""

    @abstractmethod
    def end(self) -> None:
        """Do the same for the end of the run."""

    def following(self, steps: Steps[Answer]) -> Steps[Answer]:
        """Pass a run's events on, and look at each on the way."""
        while not self.is_broken:
            try:
                happened = next(steps)
            except StopIteration as stop:
                self.end()
                answer: Answer = stop.value
                return answer
            self.see(happened)
            yield happened
        return (yield from steps)

    def show(self, draw: Callable[[], Claim]) -> None:
        """Choose what the next frame shows. It is drawn only then, since most events of a long run get no frame."""
        if not self.is_broken:
            self._next = draw

    def fail(self, what: str, assumption: str, draw: Callable[[], None] = lambda: None) -> None:
        """Turn red. The line and the picture then stay for the rest of the run."""

        def broken() -> Claim:
            if self.is_drawn:
                self.picture.spec["why"]["legend"][f"band.{AGAINST}"] = "breaks the proof"
                draw()
            return Claim(f"{what} {assumption}", "broken")

        self.show(broken)
        self.is_broken = True

    def fail_by_cycle(self, what: str, cycle: Sequence[int]) -> None:
        weighs = f"{self.scene.way(cycle)} weighs {show(self.scaled.length(cycle))}"
        assumption = f"The proof assumes that no cycle is negative, but {weighs}."
        self.fail(what, assumption, lambda: self.light(cycle, AGAINST))

    def _update(self) -> None:
        if self._next:
            with self.stage.overlay():
                claim = self._next()
            self.picture.claim(claim)
            self._next = None

    def light(self, arcs: Iterable[int], role: str) -> None:
        for a in arcs:
            self.picture.light_arc(a, role)

    def weighs(self, a: int) -> str:
        return f"{self.scene.arc_ends(a)} weighs {show(self.graph.arcs[a].weight)}"

    def way(self, arcs: Sequence[int]) -> str:
        """Name a path briefly, so that the claim fits on one line."""
        if len(arcs) <= _MOST_ARCS_NAMED and not self.graph.extras.grid:
            return self.scene.way(arcs)
        first, last = self.graph.arcs[arcs[0]].tail, self.graph.arcs[arcs[-1]].head
        between = "→…→" if len(arcs) > 1 else "→"
        return f"{self.name[first]}{between}{self.name[last]}"
