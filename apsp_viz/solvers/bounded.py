"""Solving on a shared server, where no run may go on for ever."""

from __future__ import annotations

from collections import Counter, deque
from typing import NamedTuple

from apsp_viz.events import Counted, Limited
from apsp_viz.solvers.answer import Answer
from apsp_viz.solvers.run import Run


class Finished(NamedTuple):
    answer: Answer
    counts: Counter[str]


def finish_within(run: Run, events: int) -> Finished | None:
    """Run to the end, or return None if the run has more events than this."""
    running = Counted(run.steps())
    within = Limited(running, events)
    deque(within, maxlen=0)  # This is the quickest way to exhaust an iterator.
    return None if within.is_cut else Finished(running.result, running.counts)
