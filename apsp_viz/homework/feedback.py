"""A student's page of feedback: her tables with the slips marked and explained, and her runs in the player."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from apsp_viz.checking.marked import STYLE as MARKED_STYLE
from apsp_viz.exports.worksheet import listings
from apsp_viz.homework.marking import Result, Status
from apsp_viz.homework.pages import page, style
from apsp_viz.homework.work import Marked, Work
from apsp_viz.player.bundle import stylesheet
from apsp_viz.player.payload import pack

_STATUSES = {
    Status.MISSING: "No hand-in of yours was found. If you sent one, tell your lecturer.",
    Status.UNREADABLE: "Something that you handed in could not be read, so it has no mark yet. Ask your lecturer.",
    Status.FOREIGN: "Something that you handed in answers work that was not set for your id. Ask your lecturer.",
    Status.REPEATED: "More than one answer came under your id. This page shows the one that counts.",
}
_NO_ANSWER = "There was no answer to mark."
_ALL_RIGHT = "All right."
_FOLLOW_THROUGH = "Each slip costs once: what comes after it is judged from your own values."
_SHOW_STEP, _SHOW_RUN = "Show this step", "Play the run"


class Replays:
    """Gathers the recordings that the buttons of one page open (see `web/replay.js`)."""

    def __init__(self) -> None:
        self._packed: list[str] = []

    def card(self, work: Work, marked: Marked, heading: str, shown: Sequence[int], remark: str) -> str:
        """`heading` is HTML, and `shown` are the numbers of the slips to explain."""
        replay = marked.replay()
        self._packed.append(pack(replay.recording))
        slips = "".join(
            f"<li><p><b>#{at + 1} {escape(marked.slips[at].kind)}.</b> {escape(marked.slips[at].words)}</p>"
            f'<button type="button" data-frame="{replay.frames[at]}">{_SHOW_STEP}</button></li>'
            for at in shown
        )
        return (
            f'<section class="card" data-run="{len(self._packed) - 1}"><header>{heading}</header>'
            f'<div class="sides"><div><figure>{work.picture()}</figure>{listings(work.facts())}</div>'
            f'<div>{marked.table}<p class="muted">{escape(remark)}</p></div></div>'
            f'<ol class="slips">{slips}</ol>'
            f'<button type="button" data-frame="{replay.start}">{_SHOW_RUN}</button></section>'
        )

    def page(self, title: str, body: str) -> str:
        styles = style("picture") + MARKED_STYLE + style("marked")
        if not self._packed:
            return page(title, styles, body)
        return page(title, styles, body, "replay.js", self._packed, stylesheet())


def feedback_page(result: Result) -> str:
    student, replays = result.student, Replays()
    who = f"{student.name} ({student.id})" if student.name else student.id
    total = "" if result.score is None else _score(result.score, result.out_of)
    parts = [f'<header><h1>Your homework</h1><p class="muted">{escape(who)}</p>{total}</header>']
    if result.status in _STATUSES:
        parts.append(f'<p class="card warning">{_STATUSES[result.status]}</p>')
    if result.status == Status.UNREADABLE:
        parts += (f'<p class="card">{escape(fault)}</p>' for fault in result.unreadable)
    for work in result.works:
        heading = f"<h2>{escape(work.title)}</h2>"
        if marked := result.marked.get(work.name):
            remark = f"{_FOLLOW_THROUGH if marked.slips else _ALL_RIGHT} {marked.note}"
            if len(result.works) > 1:
                heading += _score(marked.score, work.out_of)
            parts.append(replays.card(work, marked, heading, range(len(marked.slips)), remark))
        elif result.marked or result.status == Status.INCOMPLETE:
            parts.append(f'<section class="card">{heading}<p>{_NO_ANSWER}</p></section>')
    return replays.page("Your homework", "".join(parts))


def _score(score: int, out_of: int) -> str:
    return f'<p class="score"><b>{score}</b> of {out_of}</p>'
