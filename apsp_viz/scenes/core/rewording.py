"""Puts a finished recording into a course's own words (see terms.py).

Scenes know nothing of this. They record a copy of the run whose names are guarded, and all text is rewritten afterwards.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from apsp_viz.scenes.core.recording import Json, Question, Recording
from apsp_viz.scenes.core.records import Region
from apsp_viz.solvers.run import Run
from apsp_viz.terms import USUAL, Terms, guarded, unguarded

# The parts of a panel's spec that name things for the player, and so must stay. It words counters' names itself.
_IDENTIFIERS = {"id", "kind", "coins", "names"}


def with_guarded_names(run: Run) -> Run:
    """Return the run in the usual words, with the names of its vertices and streets guarded."""
    graph, extras = run.graph, run.graph.extras
    labels, streets = (tuple(map(guarded, names)) for names in (graph.labels, extras.street_names))
    if (labels, streets) != (graph.labels, extras.street_names):
        graph = replace(graph, labels=labels, extras=replace(extras, street_names=streets))
    return replace(run, graph=graph, terms=USUAL)


def reworded(recording: Recording, terms: Terms) -> Recording:
    """Rewrite all that it shows, in place, and take the guards off its names."""
    if not terms:
        return recording
    say = cache(lambda text: unguarded(terms(text)))

    def shown(value: Json) -> Json:
        # A region's name takes the short form of S that a column's heading takes.
        if type(value) is Region and value.name == "S":
            return value._replace(name=terms.heading("S").lower() if "S" in terms.phrases else "S")
        return _throughout(value, say)

    def reworded_spec(spec: Json) -> Json:
        words = {key: shown(value) for key, value in spec.items() if key not in _IDENTIFIERS}
        return spec | words | {"phrases": terms.phrases}

    recording.terms = terms
    recording.title, recording.notice = say(recording.title), say(recording.notice)
    recording.panels = list(map(reworded_spec, recording.panels))
    recording.frames = [
        frame._replace(say=say(frame.say), changes=shown(frame.changes)) for frame in recording.frames
    ]
    recording.legend, recording.names = shown(recording.legend), shown(recording.names)
    recording.marks, recording.landmarks = shown(recording.marks), shown(recording.landmarks)
    recording.bands, recording.exits = shown(recording.bands), shown(recording.exits)
    recording.questions = [reworded_question(question, say) for question in recording.questions]
    recording.acts = [
        act._replace(legend=shown(act.legend), notice=say(act.notice)) for act in recording.acts
    ]
    if practice := recording.practice:
        # Its names stay guarded, since the player words its sentences.
        words = {key: shown(practice[key]) for key in ("legend", "refusal") if key in practice}
        recording.practice = practice | words | {"phrases": terms.phrases}
    return recording


def reworded_question(question: Question, say: Callable[[str], str]) -> Question:
    return replace(
        question,
        prompt=say(question.prompt),
        why=say(question.why),
        choices=list(map(say, question.choices)),
        answers=list(map(say, question.answers)),
    )


def _throughout(value: Json, say: Callable[[str], str]) -> Json:
    """Rewrite every string in a value, but for the keys of dictionaries."""
    if isinstance(value, str):
        return say(value)
    if isinstance(value, dict):
        return {key: _throughout(part, say) for key, part in value.items()}
    if isinstance(value, list | tuple):
        parts = [_throughout(part, say) for part in value]
        return type(value)(*parts) if hasattr(value, "_fields") else type(value)(parts)
    return value
