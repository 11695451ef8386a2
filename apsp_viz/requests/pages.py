"""From a link to its request, and from a request to its recording. Neither needs Streamlit.

request = request_of(form_of(parse_link("/Explore?algorithm=spira")))
record(request.text).recording
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from apsp_viz import progress
from apsp_viz.exports.subjects import Comparison, Heaps, Subject
from apsp_viz.graphs.model import Graph
from apsp_viz.heaps.work import fullest
from apsp_viz.lessons.staging import stage
from apsp_viz.requests import heaps, home, lessons, runs
from apsp_viz.requests.form import Form
from apsp_viz.requests.kept import NO_FILES, Files, graph_named
from apsp_viz.requests.links import HOME, Link, Request, parse_link
from apsp_viz.requests.terms import terms_in
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.core.rewording import reworded
from apsp_viz.scenes.heaps.examples import operation_ends
from apsp_viz.scenes.heaps.scene import is_quickly_recorded, record_heaps
from apsp_viz.scenes.scanning.valley import make_room_for_valley
from apsp_viz.scenes.wave import record_wave


class Recorded(NamedTuple):
    recording: Recording
    subject: Subject  # what it shows; for a lesson, its first part
    step: int = 0  # the frame that it opens on, if the link names none
    hidden: tuple[str, ...] = ()  # the panels that start hidden
    left_out: tuple[int, ...] = ()  # the sides of a race that have ended before the round that it shows


_SETTINGS: dict[str, Callable[[Form], dict[str, str]]] = {
    HOME: home.settings_of_home,
    "Explore": runs.settings_of_one_run,
    "All_Pairs": runs.settings_of_one_run,
    "Compare": runs.settings_of_race,
    "Heaps": heaps.settings_of_heaps,
    "Lessons": lessons.settings_of_lesson,
}
_SUBJECTS: dict[str, Callable[[Form], Subject]] = {
    HOME: home.shown_at_home,
    "Explore": runs.explored,
    "All_Pairs": runs.all_pairs,
    "Compare": runs.race,
    "Heaps": heaps.heaps_at_work,
}


def form_of(link: Link, graphs: Callable[[str], Graph] = graph_named) -> Form:
    """Begin to read a link. `graphs` makes the graph of a recipe, when a setting first depends on it."""
    if link.page == "Heaps":
        link = Link(link.page, heaps.with_present_keys(dict(link.values)))
    return Form(link, graphs)


def request_of(form: Form) -> Request:
    """Return what the form asks for. Its `faults` then name each value that had to give way to a default."""
    return Request(form.link.page, tuple(sorted(_SETTINGS[form.link.page](form).items())))


def record(text: str, files: Files = NO_FILES, *, sweep: bool = False) -> Recorded:
    """Record a request's text, or any link. Raise InputError if it cannot be played.

    `files` has what the request names by a digest. `sweep` adds the panel that a page feeds: the heaps' sweep, or a run's valley.
    """
    form = form_of(parse_link(text), partial(graph_named, files=files))
    if form.link.page == "Lessons":
        lesson = lessons.lesson_named(form[lessons.LESSON], files, terms_in(form))
        recording, hidden = stage(lesson)
        return Recorded(recording, lesson.subject, hidden=tuple(hidden))
    subject = _SUBJECTS[form.link.page](form)
    if isinstance(subject, Heaps):
        return _record_heaps(form, subject, sweep)
    if form.link.page == HOME and form[home.RACE]:
        return Recorded(home.record_race(subject), subject, step=home.RACE_OPENS_AT, hidden=home.RACE_HIDES)
    if form.link.page == HOME:
        return Recorded(record_wave(subject.runs[0]), subject)
    if isinstance(subject, Comparison):
        recording, ended = runs.record_race(subject)
        return Recorded(recording, runs.without(subject, ended), left_out=ended)
    recording = subject.record()
    if sweep:
        make_room_for_valley(recording)
        return Recorded(recording, subject, step=len(recording.frames) - 1)
    return Recorded(recording, subject)


def _record_heaps(form: Form, show: Heaps, sweep: bool) -> Recorded:
    """The recording opens where the heaps are fullest, or in the sandbox on its last operation."""
    if not is_quickly_recorded(len(show.heaps), show.operations):
        progress.expect_long("Recording")
    recording = record_heaps(show.heaps, show.operations, show.cost, sweep, show.scope, show.intro)
    recording.notice = f"{heaps.notice_of(form)} {recording.notice}".strip()
    done = len(show.operations) if heaps.script_setting(form) else fullest(show.operations)
    return Recorded(reworded(recording, show.terms), show, step=operation_ends(recording)[done])
