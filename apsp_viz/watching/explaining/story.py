"""A followed search as an algorithm like any other: its events are lines, and its pseudocode is its source."""

from __future__ import annotations

import textwrap
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from apsp_viz.events import Event, Level, Pseudocode, Steps, event
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.answer import Answer
from apsp_viz.solvers.problem import Problem
from apsp_viz.watching.explaining.account import Account
from apsp_viz.watching.explaining.followed import Change
from apsp_viz.watching.explaining.wording import Departure
from apsp_viz.watching.syntax import span
from apsp_viz.watching.trace import Variable

FAMILY = "watched"
# Of a run that was stopped, this many lines are shown from its start, and as many from its end.
_SHOWN_OF_ENDLESS = 400
_PAD = "\N{NO-BREAK SPACE}"  # half a digit wide, and kept when a line is wrapped


@event
class Begun(Event):
    """Tells the scene what was followed. It is the first event, and shows the first line."""

    kind = "begun"
    account: Account


@event
class Executed(Event):
    kind = "line"
    tally = ("lines",)
    number: int
    size: Level
    changes: Sequence[Change]
    marked: Sequence[int]
    queue: Sequence[Any] | None  # if it changed
    assigned: Sequence[tuple[str, Any]]
    departure: Departure | None
    skipped: int  # lines left out before this one


def algorithm_of(account: Account) -> Algorithm:
    run = account.run
    name = "Your program" if run.call.is_top_level else run.call.name

    def solver(_problem: Problem, _sources: Sequence[int]) -> Steps[Answer]:
        yield Begun(account)
        yield from _lines(account)
        return []

    return Algorithm(name, name, "", "", _code(account), solver, "any", "none", FAMILY)


def _times(account: Account) -> list[int]:
    """Return the times of the steps that the player shows."""
    run = account.run
    steps, start, end = run.trace.steps, run.start, run.end
    if not run.call.is_top_level:
        start = min(start, next(time for time, step in enumerate(steps) if step.call is run.call))
    else:  # What the top level does after its search is left out.
        end = run.search.done
    if account.departure:
        start, end = min(start, account.departure.time), max(end, account.departure.time)
    if run.call.end is None and end - start > 2 * _SHOWN_OF_ENDLESS:
        blamed = [account.departure.time] if account.departure else []
        return sorted(
            {*range(start, start + _SHOWN_OF_ENDLESS), *blamed, *range(end - _SHOWN_OF_ENDLESS, end + 1)}
        )
    return list(range(start, end + 1))


def _tag(account: Account, file: str, line: int) -> str:
    return f"{list(account.run.trace.sources).index(file)}:{line}"


def _code(account: Account) -> Pseudocode:
    """Return the listing: the whole of each function that ran, and the stretch of the top level that ran."""
    trace = account.run.trace
    ran = defaultdict(set)
    for call, line in (trace.steps[time] for time in _times(account)):
        ran[call.function].add(line)
    rows: dict[str, str] = {}
    for file, first in sorted(ran, key=lambda function: (function[0], min(ran[function]))):
        source = trace.sources[file]
        function, lines = source.function_at(first), source.lines
        shown = span(function) if function else source.statement_lines(ran[file, first])
        texts = [lines[n - 1].rstrip().expandtabs(4) if n <= len(lines) else f"line {n}" for n in shown]
        for number, text in zip(shown, textwrap.dedent("\n".join(texts)).split("\n"), strict=True):
            if text.strip():
                rows.setdefault(_tag(account, file, number), _numbered(number, text, last=len(lines)))
    return Pseudocode("\n".join(f"{tag} | {text}" for tag, text in rows.items()))


def _numbered(number: int, text: str, last: int) -> str:
    """Put the line's number before it, padded to the width of the last. Indentation shrinks, as the panel is narrow."""
    missing_digits = len(str(last)) - len(str(number))
    indentation = len(text) - len(text.lstrip())
    pads = 2 * (missing_digits + 1) + indentation * 3 // 4
    return f"{number}{_PAD * pads}{' '.join(text.split())}"


def _lines(account: Account) -> Steps[None]:
    run, departure = account.run, account.departure
    times = _times(account)
    changes, marked, assigned = defaultdict(list), defaultdict(list), defaultdict(list)

    def shown_at(time: int) -> int:
        """Return the first step that is shown at or after this time, or else the last."""
        return times[min(bisect_left(times, time), len(times) - 1)]

    for change in run.changes:
        changes[shown_at(change.time)].append(change)
    for time, v in run.marks:
        marked[shown_at(time)].append(v)
    for variable in filter(_is_plain, run.trace.variables):
        for time, value in zip(variable.times, variable.values, strict=True):
            if times[0] <= time <= times[-1]:
                assigned[time].append((variable.name, value))
    queue: Any = None
    for before, time in pairwise([times[0] - 1, *times]):
        step, now = run.trace.steps[time], run.queue.at(time) if run.queue else None
        departs = departure if departure and departure.time == time else None
        popped = queue is not None and now is not None and len(now) < len(queue)
        if departs or marked[time] or (popped and not run.marks):
            size = Level.ROUND
        else:
            size = Level.STEP if changes[time] or now is not queue else Level.DETAIL
        yield Executed(
            number=step.line,
            size=size,
            changes=changes[time],
            marked=marked[time],
            queue=None if now is queue else now,
            assigned=assigned[time],
            departure=departs,
            skipped=time - before - 1,
            line=_tag(account, step.call.file, step.line),
        )
        queue = now


def _is_plain(variable: Variable) -> bool:
    return not isinstance(variable.values[-1], dict | list | set | tuple)
