"""The line of the Why switch, in the view from above.

A second search of millions of arcs would double the wait. So each join is compared with the distances that the
checker certifies at the end. A run without certified distances gets no line.
"""

from __future__ import annotations

from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.core.records import Claim
from apsp_viz.scenes.why.proof import NOTHING_FAILED, holds
from apsp_viz.solvers.answer import Answer, trees_in
from apsp_viz.solvers.checker import certify
from apsp_viz.solvers.events import Join
from apsp_viz.solvers.run import Run, negative_arc


def add_claims(recording: Recording, panel: str, run: Run, answer: Answer | None) -> None:
    if (
        answer is None
        or negative_arc(run.graph) is not None
        or not certify(run.graph, run.sources, answer).ok
    ):
        return
    [spec] = [each for each in recording.panels if each["id"] == panel]
    spec["why"] = {"title": run.algorithm.title, "legend": {}}
    recording.frames[0].changes[panel, "claim"] = holds(
        "Every vertex in S has its true distance. S is empty so far."
    )
    certified = trees_in(answer)[0].distances
    joins = [(frame, frame.event) for frame in recording.frames if isinstance(frame.event, Join)]
    in_order = sorted(certified[join.vertex] for _, join in joins)
    for size, (frame, join) in enumerate(joins, 1):
        number, distance = f"Vertex number {size:,} of S", show(join.distance)
        if not join.distance == certified[join.vertex] == in_order[size - 1]:
            frame.changes[panel, "claim"] = Claim(
                f"{number} cannot be at {distance}. {NOTHING_FAILED}", "broken"
            )
            return
        reason = "no path out of S is shorter, and no weight is negative"
        frame.changes[panel, "claim"] = holds(f"{number} is final at {distance}: {reason}.")
