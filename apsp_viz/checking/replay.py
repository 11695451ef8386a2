"""Finds a mistake in the player's recording of the run."""

from __future__ import annotations

from dataclasses import replace

from apsp_viz.checking.verdict import Mistake, Moment, Verdict
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.solvers.events import Extract, Ignore, Join, Relax
from apsp_viz.solvers.negative.events import Pass
from apsp_viz.solvers.pairs.events import Detour, Pivot
from apsp_viz.solvers.run import Run


def run_as_in(run: Run, verdict: Verdict) -> Run:
    """Return the run with its ties broken as the table breaks them."""
    if run.algorithm.traits.hand_trace != "nearest":
        return run
    return replace(run, settings=replace(run.settings, preferred=tuple(dict.fromkeys(verdict.order))))


def frame_of(recording: Recording, run: Run, mistake: Mistake) -> int:
    """Return the frame that works out the wrong cell, or else the main frame of its round."""
    frames = _Frames(recording)
    if mistake.moment.round == 0:
        return min(1, frames.last)
    if run.algorithm.traits.hand_trace == "pivots":
        return _frame_in_matrix(frames, mistake.moment)
    return _frame_in_round(frames, run, mistake.moment)


class _Frames:
    def __init__(self, recording: Recording) -> None:
        self.events = {at: frame.event for at, frame in enumerate(recording.frames) if frame.event}
        self.last = len(recording.frames) - 1

    def of_kind(self, kind: type, after: int = 0) -> list[int]:
        return [at for at, event in self.events.items() if isinstance(event, kind) and at > after]


def _frame_in_matrix(frames: _Frames, moment: Moment) -> int:
    if moment.pivot is None:
        return frames.last
    begin = next((at for at, event in frames.events.items() if event == Pivot(moment.pivot)), frames.last)
    end = min(frames.of_kind(Pivot, after=begin), default=frames.last)
    for at, event in frames.events.items():
        is_cell = isinstance(event, Detour) and (event.row, event.column) == (moment.row, moment.vertex)
        if is_cell and begin < at < end:
            return at
    return begin


def _frame_in_round(frames: _Frames, run: Run, moment: Moment) -> int:
    if pass_ends := frames.of_kind(Pass):
        number = min(moment.round, len(pass_ends))
        begin = pass_ends[number - 2] if number > 1 else 0
        end = main = pass_ends[number - 1]
    else:
        choices = frames.of_kind(Extract)
        begin = choices[moment.round - 1] if moment.round <= len(choices) else frames.last
        end = min(frames.of_kind(Extract, after=begin), default=frames.last)
        main = begin if moment.vertex is None else min(frames.of_kind(Join, after=begin), default=begin)
    tried, improved = [], []  # the frames of the arcs into the vertex
    for at, event in frames.events.items():
        if (
            begin < at < end
            and isinstance(event, Relax | Ignore)
            and run.graph.arcs[event.arc].head == moment.vertex
        ):
            tried.append(at)
            if isinstance(event, Relax) and event.improved:
                improved.append(at)
    return max(improved or tried, default=main)
