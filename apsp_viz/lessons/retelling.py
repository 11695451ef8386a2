"""A lesson in a course's own words (see terms.py). What a lecturer wrote herself is never rewritten."""

from __future__ import annotations

import re
from dataclasses import replace

from apsp_viz.exports.subjects import terms_of, told_in
from apsp_viz.lessons.model import Lesson
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.core.rewording import reworded_question
from apsp_viz.terms import Terms, guarded, unguarded


def with_runs_in(lesson: Lesson, terms: Terms) -> Lesson:
    """Return the lesson with the runs of all its parts told in these words."""
    then = lesson.then and with_runs_in(lesson.then, terms)
    return replace(lesson, subject=told_in(lesson.subject, terms), then=then)


def retold(lesson: Lesson, terms: Terms, *, is_built_in: bool) -> Lesson:
    """Return the lesson in the words that a link or a flag chooses. If that chooses none, it keeps its own."""
    return replace(with_runs_in(lesson, terms), rewords_stops=is_built_in) if terms else lesson


def reword_stops(recording: Recording, lesson: Lesson) -> None:
    """Rewrite the stops of a built-in lesson, once it has been staged."""
    terms, s_is_a_vertex = terms_of(lesson.subject), _has_vertex_s(lesson)

    def say(text: str) -> str:
        if s_is_a_vertex:
            text = re.sub(r"\bS\b", guarded("S"), text)
        return unguarded(terms(text))

    recording.title = say(recording.title)
    recording.stops = [
        stop._replace(
            title=say(stop.title),
            text=say(stop.text),
            question=stop.question and reworded_question(stop.question, say),
        )
        for stop in recording.stops
    ]


def _has_vertex_s(lesson: Lesson) -> bool:
    """Tell whether S names a vertex or a maze's start. No lesson of the library then uses it for the set."""
    graphs = [run.graph for run in lesson.subject.runs]
    is_here = any(graph.extras.grid or "S" in graph.labels for graph in graphs)
    return is_here or (lesson.then is not None and _has_vertex_s(lesson.then))
