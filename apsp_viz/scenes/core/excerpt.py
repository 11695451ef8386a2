"""One round of a long run, in full detail. A round that is long itself comes in parts."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeVar

from apsp_viz import progress
from apsp_viz.errors import InputError
from apsp_viz.events import Counted, Event, Level, Limited, Steps
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.core.scene import Cutter, Scene

R = TypeVar("R")

PART = 5_000  # events
MAX_ROUND, MAX_PART = 120_001, 2_000  # the highest numbers that a link may ask for


class Framing(NamedTuple):
    """How much of a run is shown, and from where."""

    above: bool = False  # from above, even if the graph is small enough to draw
    round: int = 0  # this round alone: the step that ends in the round's frame; 0 for the whole run
    part: int = 1


WHOLE = Framing()


def pass_over(scene: Scene[R], events: Iterable[Event]) -> None:
    """Bring the scene up to date, and keep no frame."""
    stage = scene.stage
    stage.recording.finest, stage.quiet = Level.ROUND, True
    for happened in progress.reporting("Going to the round", events):
        scene.show(happened)
        stage.dim()
    stage.quiet = False


def record_round(scene: Scene[R], steps: Steps[R], framing: Framing, finest: Level, cap: int) -> Recording:
    run = Counted(steps)
    scene.counts = run.counts
    events = iter(Limited(run, cap))

    def rounds(count: int, *, whole: bool) -> Iterator[Event]:
        """Yield the events of the next `count` rounds. With `whole`, the run must have that many."""
        while count and (happened := next(events, None)):
            if scene.level(happened) == Level.ROUND:
                count -= 1
            yield happened
        if count and whole:
            raise InputError(f"there is no round {framing.round:,}: this run has {framing.round - count:,}")

    scene.opening()
    pass_over(scene, rounds(framing.round - 1, whole=True))
    return record_events(scene, rounds(1, whole=False), framing, finest, lambda: getattr(run, "result", None))


def _earlier_parts(events: Iterator[Event], part: int) -> Iterator[Event]:
    """Yield the events before this part. It reads no further, since the scene draws the live heap."""
    left = (part - 1) * PART
    while left and (happened := next(events, None)):
        if not happened.sums_up:
            left -= 1
        yield happened


def record_events(
    scene: Scene[R], events: Iterator[Event], framing: Framing, finest: Level, result: Callable[[], R | None]
) -> Recording:
    """Record one part of a round. The scene stands at the round's start, and these are its events.

    `result` returns None until the run has ended.
    """
    stage, recording, cut = scene.stage, scene.stage.recording, Cutter(scene)
    number, part = framing.round, framing.part
    pass_over(scene, _earlier_parts(events, part))
    recording.finest = finest
    # The marks of earlier rounds go. The one band that is left is the phase in which this round begins.
    recording.marks, recording.landmarks = [], []
    where = f"Round {number:,}" + (f", part {part:,}" if part > 1 else "")
    state = "as the last part left it" if part > 1 else "as the rounds before it left it"
    begins = "Nothing has happened yet." if number == 1 and part == 1 else f"The picture is {state}."
    cut(f"{recording.title}. {where}, in detail. {begins}", Level.ROUND)
    this_part = Limited(events, PART)
    for happened in progress.reporting("Recording", this_part):
        if happened.sums_up and stage.now == 1 and part > 1:
            continue  # It ended the part before.
        stage.dim()
        say, level = scene.show(happened), scene.level(happened)
        if level <= finest:
            cut(say, level, happened)
    stage.dim()
    recording.exits = [("Whole run", {})]
    recording.notice = f"{where} alone."
    if this_part.is_cut:
        recording.exits.append(("Next part", {"round": number, "part": part + 1}))
        recording.notice = f"{where}: it goes on after these {PART:,} events."
    elif (answer := result()) is not None:
        cut(scene.closing(answer), Level.ROUND)
    else:
        recording.exits.append(("Next round", {"round": number + 1}))
    return recording
