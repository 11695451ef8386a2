"""The lecturer's page for the next lecture. It names nobody until she opens the list at its end."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from html import escape
from statistics import mean, median
from typing import NamedTuple

from apsp_viz.homework.assignment import TITLES
from apsp_viz.homework.feedback import Replays
from apsp_viz.homework.marking import Marking
from apsp_viz.homework.work import Marked, Work
from apsp_viz.words import counted

_MISTAKES_SHOWN = 3  # for each exercise
_MOST_BARS = 17


class _Answer(NamedTuple):
    work: Work
    marked: Marked


def summary_page(marking: Marking) -> str:
    replays, exercises = Replays(), marking.assignment.exercises
    parts = [f'<header><h1>How the class did</h1><p class="muted">{escape(marking.tally())}</p></header>']
    totals = [result.score for result in marking.results if result.score is not None]
    if totals and len(exercises) > 1:
        spread = _spread(totals, marking.results[0].out_of)
        parts.append(f'<h2 class="exercise">All exercises</h2><section class="card">{spread}</section>')
    for at, name in enumerate(exercises):
        answered = (result for result in marking.results if name in result.marked)
        answers = [_Answer(result.works[at], result.marked[name]) for result in answered]
        parts.append(f'<h2 class="exercise">{escape(TITLES[name])}</h2>')
        parts += _exercise(answers, replays) if answers else ["<p>There was no answer to mark.</p>"]
    parts.append(_to_look_at(marking))
    return replays.page("How the class did", "".join(parts))


def _exercise(answers: list[_Answer], replays: Replays) -> Iterator[str]:
    by_kind: dict[str, list[_Answer]] = defaultdict(list)
    for answer in answers:
        for kind in dict.fromkeys(slip.kind for slip in answer.marked.slips):
            by_kind[kind].append(answer)
    commonest = sorted(by_kind, key=lambda kind: -len(by_kind[kind]))
    spread = _spread([answer.marked.score for answer in answers], answers[0].work.out_of)
    bars = ""
    for kind in commonest:
        students = len(by_kind[kind])
        bars += f'<li style="--share:{students / len(answers):.3f}">{escape(kind)} <b>{students}</b></li>'
    caption = "How many students made each at least once." if bars else "Nobody made one."
    yield (
        f'<section class="card sides"><div>{spread}</div>'
        f'<div><h3>Mistakes</h3><p class="muted">{caption}</p><ul class="kinds">{bars}</ul></div></section>'
    )
    for kind in commonest[:_MISTAKES_SHOWN]:
        # The table with the fewest other slips shows this one most clearly.
        work, marked = min(by_kind[kind], key=lambda answer: len(answer.marked.slips))
        first = [slip.kind for slip in marked.slips].index(kind)
        share = f"{len(by_kind[kind])} of {counted(len(answers), 'student')}"
        heading = f'<h3>{escape(kind)}</h3><p class="muted">{share}</p>'
        yield replays.card(work, marked, heading, [first], "One student's table.")


def _spread(scores: list[int], out_of: int) -> str:
    """A bar stands for one mark, or for several if there are many. The last bar ends at full marks."""
    width = math.ceil((out_of + 1) / _MOST_BARS)
    counts = Counter((out_of - score) // width for score in scores)
    bars = []
    for below_full in reversed(range(out_of // width + 1)):
        highest = out_of - below_full * width
        lowest, count = max(0, highest - width + 1), counts[below_full]
        label = str(highest) if lowest == highest else f"{lowest}–<wbr>{highest}"
        share = count / max(counts.values())
        bars.append(f'<li><b>{count or ""}</b><i style="--share:{share:.3f}"></i><span>{label}</span></li>')
    averages = f"median {median(scores):g}, mean {mean(scores):.1f}"
    figures = f"Out of {out_of}, for {counted(len(scores), 'student')}: {averages}."
    return f'<h3>Marks</h3><p class="muted">{figures}</p><ol class="spread">{"".join(bars)}</ol>'


def _to_look_at(marking: Marking) -> str:
    lines = [
        f"<li><b>{escape(result.student.id)}</b> {escape(result.student.name)}: {escape(result.status)}. "
        f"{escape(' '.join(result.notes))}</li>"
        for result in marking.results
        if result.notes or result.score is None
    ]
    lines += [f"<li><b>Owner not known:</b> {escape(stray)}</li>" for stray in marking.strays]
    if not lines:
        return ""
    heading = f"{len(lines):,} to look at (this list names students)"
    return f'<details class="card"><summary>{heading}</summary><ul>{"".join(lines)}</ul></details>'
