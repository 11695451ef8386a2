"""Solving on a shared server, where no run may go on for ever."""

from __future__ import annotations

from collections import Counter
from itertools import islice

from apsp_viz.events import Counted
from apsp_viz.solvers.answer import Answer
from apsp_viz.solvers.run import Run


def finish_within(run: Run, events: int) -> tuple[Answer, Counter[str]] | None:
    """The answer and the counts, or None if the run has more events than this."""
    running = Counted(run.steps())
    if next(islice(running, events, None), None) is not None:
        return None
    return running.result, running.counts
