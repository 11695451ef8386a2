"""The numbers by which links of format 1 name frames.

When that format was made, a heap's work came before the event that causes it, and `Placed` did not exist:

    format 1:   insert, compare, swap, Relax
    today:      Relax, insert, compare, swap, Placed

So a cause has the number, and the count of comparisons, that its `Placed` would have had. Whoever adds, drops or
moves a frame of a released run must undo that change here. `tests/released/test_steps.py` fails until they do.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from apsp_viz.heaps.events import HeapEvent
from apsp_viz.scenes.core.combine import together
from apsp_viz.scenes.core.recording import Frame, Merger, Recording
from apsp_viz.solvers.events import Placed, Relax


class Numbered(NamedTuple):
    at: int  # among today's frames
    frame: Frame  # with the count of comparisons that it had, by which runs are lined up


def is_as_released(recording: Recording) -> bool:
    """Return whether a run has none of the events that have moved, as a run of heaps alone has not."""
    kinds = {type(frame.event) for frame in recording.frames}
    return not recording.work_once_placed and not any(issubclass(kind, Placed | Relax) for kind in kinds)


def released_frames(frames: Sequence[Frame], work_once_placed: dict[int, int]) -> list[Numbered]:
    """List the frames of one run in the order of format 1."""
    order: list[Numbered] = []
    for at, frame in enumerate(frames):
        if frame.event is None and at:
            _mend_cut(frames[:at], order)
        if at in work_once_placed:
            order.append(Numbered(at, frame._replace(work=work_once_placed[at])))
        elif not isinstance(frame.event, Placed):
            order.append(Numbered(at, frame))
        elif _before_heap_work(order):
            _put_cause_last(order, frame.work)
        else:
            order = _without_cause(order, Numbered(at, frame), frame.event)
    _mend_cut(frames, order)
    return order


def released_together(merger: Merger) -> Iterator[list[tuple[int, int]]]:
    """For each frame of runs side by side in format 1, list the sides that moved, each with its own frame today."""
    orders = [released_frames(side.frames, side.work_once_placed) for side in merger.sides]
    for _, moved in together([[each.frame for each in order] for order in orders], merger.align):
        yield [(side, orders[side][number].at) for side, number in moved]


def _put_cause_last(order: list[Numbered], work: int) -> None:
    """Move the last event that is not the heap's behind the heap's work that follows it."""
    first = _before_heap_work(order)
    cause, *heap_work = order[first:]
    assert cause.frame.event
    its_own = Counter(cause.frame.event.counts())["comparisons"]
    earlier = [Numbered(at, frame._replace(work=frame.work - its_own)) for at, frame in heap_work]
    order[first:] = [*earlier, Numbered(cause.at, cause.frame._replace(work=work))]


def _before_heap_work(order: Sequence[Numbered]) -> int:
    """Find the last frame that is not the heap's. It is 0, the opening, if there is no other."""
    return next(i for i in reversed(range(len(order))) if not isinstance(order[i].frame.event, HeapEvent))


def _without_cause(order: list[Numbered], placed: Numbered, happened: Placed) -> list[Numbered]:
    """Number the start of an excerpt whose first `Placed` has its cause in the excerpt before."""
    opening, *heap_work = order
    if happened.line == "start":  # The start of a source ended the round before, heap and all.
        return [opening]
    # The cause took one frame of the earlier part, and so pushed one frame of the heap's into this part.
    return [opening, *[*heap_work, placed][1:]]


def _mend_cut(frames: Sequence[Frame], order: list[Numbered]) -> None:
    """Put a cause last even though its `Placed` is missing, because a cap or the end of a part cut it off."""
    last = order[_before_heap_work(order)]
    happened, after = last.frame.event, frames[last.at + 1 :]
    is_cut = bool(after) and all(isinstance(frame.event, HeapEvent) for frame in after)
    if is_cut and isinstance(happened, Relax) and happened.improved:
        _put_cause_last(order, frames[-1].work)
