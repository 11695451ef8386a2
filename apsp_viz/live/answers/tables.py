"""Answers Check my table."""

from __future__ import annotations

from functools import partial

from apsp_viz.checking.assumptions import unstated_in
from apsp_viz.checking.check import check_form, check_table
from apsp_viz.checking.marked import to_html
from apsp_viz.checking.replay import frame_of, run_as_in
from apsp_viz.checking.verdict import Verdict
from apsp_viz.errors import InputError
from apsp_viz.live.answers.kept import Copies, graph_from
from apsp_viz.live.answers.messages import Answer, Changes, message
from apsp_viz.requests.graph_choice import SOURCE
from apsp_viz.requests.kinds import spelled
from apsp_viz.requests.links import parse_fragment
from apsp_viz.requests.pages import form_of
from apsp_viz.requests.run_settings import ORDER, run_of
from apsp_viz.requests.runs import CAP, RECORD
from apsp_viz.scenes.places import places_of
from apsp_viz.scenes.record import record
from apsp_viz.solvers.run import Run


def check(fragment: str, kept: Copies, text: str = "", rows: list[list[str]] | None = None) -> Answer:
    """Check the form's rows, or else a pasted text, against the run of this link."""
    try:
        link = parse_fragment(fragment)
        run = run_of(form_of(link, partial(graph_from, copies=kept)))
        unstated = unstated_in(
            run.graph,
            is_source_chosen=link.values.get(SOURCE.key) in run.graph.labels,
            for_direction="switch off Directed in the drawing under Your graph",
            for_source="choose {} as the Source",
        )
        verdict = (
            check_table(run, text, unstated=unstated)
            if rows is None
            else check_form(run, rows, unstated=unstated)
        )
    except InputError as error:
        return {"message": message("warning", error), "html": "", "mistakes": []}
    words = f"{verdict.words} {verdict.note}".strip()
    score = f"Marks: {verdict.score} of {verdict.out_of}."
    offers = {} if verdict.is_right else {"Show that step in the player ↑": _first_mistake(run, verdict)}
    return {
        "message": message("good" if verdict.is_right else "bad", f"{words} {score}", offers),
        "html": to_html(verdict),
        "mistakes": [mistake.words for mistake in verdict.mistakes],
    }


def _first_mistake(run: Run, verdict: Verdict) -> Changes:
    """Return the changes that play the run with the student's ties, from the step of her first mistake."""
    shown = run_as_in(run, verdict)
    recording = record(shown)
    at = places_of(recording).name_of(frame_of(recording, shown, verdict.mistakes[0]))
    return {"at": at, ORDER.key: spelled(shown.settings.preferred) or None, RECORD.key: None, CAP.key: None}
