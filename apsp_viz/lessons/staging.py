"""Turns a lesson into a recording with stops, and says which stop is at fault if it cannot."""

from __future__ import annotations

from dataclasses import replace

from apsp_viz.errors import InputError
from apsp_viz.exact import spell
from apsp_viz.lessons.facts import Facts, Side, sides_of
from apsp_viz.lessons.model import Lesson, LessonStop, Quiz, stop_name
from apsp_viz.lessons.pointing import pointed, rival_path
from apsp_viz.lessons.retelling import reword_stops
from apsp_viz.lessons.texts import fill, fill_words
from apsp_viz.numerals import read_number
from apsp_viz.scenes.core.abbreviation import END, NUMBER, in_full
from apsp_viz.scenes.core.acts import append
from apsp_viz.scenes.core.recording import Question, Recording, Stop
from apsp_viz.scenes.core.sweeping import SWEEP
from apsp_viz.scenes.places import places_of
from apsp_viz.scenes.scanning.valley import add_counted_valley
from apsp_viz.words import counted

_THEN = "then."


def stage(lesson: Lesson) -> tuple[Recording, list[str]]:
    """Return the recording with its stops, and the panels that start hidden."""
    recording = lesson.subject.record()
    sides = sides_of(lesson.subject, recording)
    for number, written in enumerate(lesson.stops, 1):
        try:
            stop = _placed(written, sides, lesson.valley)
            if recording.stops and not _follows(stop, recording, lesson.version):
                raise InputError(f"in the run it does not come after stop {number - 1}")
            if any(each.at == stop.at and _moves_on(each) for each in recording.stops):
                raise InputError("it shares its frame with a prediction, which must be the last stop there")
        except InputError as error:
            raise InputError(f"{stop_name(number, written.title)}: {error}") from None
        recording.stops.append(stop)
    recording.stops.sort(key=lambda stop: stop.at)
    asked = {stop.question.at for stop in recording.stops if stop.question}
    recording.questions = [question for question in recording.questions if question.at not in asked]
    recording.title = lesson.title
    if any(stop.points for stop in recording.stops):
        recording.legend = recording.legend | {"pointed": "pointed at"}
    if lesson.valley:
        add_counted_valley(recording, lesson.subject.runs[0])
    hidden = _hidden(lesson, recording)
    if lesson.then:
        try:
            second, its_hidden = stage(lesson.then)
        except InputError as error:
            raise InputError(f"[then]: {error}") from None
        runs = lesson.then.subject.runs
        untitled = counted(runs[0].graph.n, "vertex", "vertices") if runs else "Heaps"
        append(recording, second, _THEN, lesson.then.title or untitled)
        if not runs:
            recording.names |= second.names
        hidden += [_THEN + panel for panel in its_hidden]
    if lesson.rewords_stops:
        reword_stops(recording, lesson)
    return recording, hidden


def _moves_on(stop: Stop) -> bool:
    """Tell whether the answer to its question shows on a later frame."""
    return stop.question is not None and stop.question.reveal > stop.at


def _follows(stop: Stop, recording: Recording, version: int) -> bool:
    """Tell whether a stop comes after the last one.

    Formats 1 and 2 may have been written when a heap's work came before its cause, so that order counts for them too.
    """
    last = recording.stops[-1].at
    if version >= 3:
        return stop.at >= last
    if any(stop.at == earlier.at for earlier in recording.stops):
        return False
    if stop.at > last:
        return True
    released = places_of(recording).released
    return stop.at in released and last in released and released.index(stop.at) > released.index(last)


def _main_panel(number: int, sides: list[Side]) -> str:
    """Return how the id begins of a side's main picture, for a phone to scroll to. A run by itself needs none."""
    if len(sides) == 1:
        return ""
    has_lists = any(spec["id"] == "lists" for spec in sides[number].own.panels)
    return f"{number}.lists" if has_lists else f"{number}."


def _placed(stop: LessonStop, sides: list[Side], has_valley: bool) -> Stop:
    if not 1 <= stop.anchor.side <= len(sides):
        raise InputError(f"there is no side {stop.anchor.side}: this lesson has {len(sides)}")
    side = sides[stop.anchor.side - 1]
    frame = side.find(stop.anchor)
    at, question = side.shared[frame], None
    if stop.predict:
        question = _own_question(side, frame, len(sides))
        at = question.at - 1
    facts = side.event_facts(frame)
    for number, each in enumerate(sides, 1):
        figures = each.figures(each.own_frame(at))
        if len(sides) > 1:
            facts |= {f"{number}.{name}": value for name, value in figures.items()}
        if each is side:  # Its own figures need no number, but a field of the event keeps its name.
            facts = figures | facts
    about = SWEEP if has_valley else _main_panel(stop.anchor.side - 1, sides)
    if stop.quiz:
        question = replace(asked(stop.quiz, facts, at), about=about)
    points = pointed([in_full(fill_words(name, facts)) for name in stop.point], sides, at)
    rival = rival_path(stop.rival, side.graph) if stop.rival else ()
    title, text = fill(stop.title, facts), fill(stop.text, facts)
    return Stop(at, title, text, question, points or None, stop.show_why, rival, about)


def _own_question(side: Side, frame: int, sides: int) -> Question:
    """Return the question that the run itself asks about the event of this frame."""
    question = next((each for each in side.own.questions if (each.event_at or each.reveal) == frame), None)
    if question is None:
        raise InputError("the run asks no question about this event; write one with 'question'")
    if question.event_at:
        # A stop asks nothing of the heap's part, so the answer shows on the event's own frame.
        question = replace(question, reveal=frame, event_at=0, why=side.own.frames[frame].say)
    if sides == 1:
        return question
    return replace(
        question,
        prompt=f"{side.own.title}: {question.prompt}",
        hide=[f"{i}.{panel}" for i in range(sides) for panel in question.hide],
        at=side.shared[question.at],
        reveal=side.shared[frame],
    )


def asked(quiz: Quiz, facts: Facts, at: int) -> Question:
    """Turn an author's question into one that the player asks on the frame `at`."""
    prompt, answer, why = (fill(text, facts) for text in (quiz.question, quiz.answer, quiz.why))
    spelled = in_full(answer)
    if choices := [fill(choice, facts) for choice in quiz.choices]:
        answer = next((choice for choice in choices if in_full(choice) == spelled), spelled)
        if answer not in choices:
            raise InputError(f"the answer {answer[:40]!r} is not among its choices")
        return Question(prompt, "choice", [answer], why, choices, at=at + 1, reveal=at)
    try:
        # A lesson writes its numbers as the player shows them, where a comma groups thousands.
        number = "inf" if spelled in ("∞", "inf") else spell(read_number(spelled, "thousands"))
    except InputError:
        raise InputError(
            f"the answer {spelled[:40]!r} is not a number, so the question needs 'choices'"
        ) from None
    is_rounded = answer.startswith(NUMBER) and answer.count(END) == 1 and answer.endswith(END)
    return Question(prompt, "number", [answer if is_rounded else number], why, at=at + 1, reveal=at)


def _hidden(lesson: Lesson, recording: Recording) -> list[str]:
    """List the panels that the lesson does not name. `heap` names that panel on every side, and `0.heap` on one.

    The panels of sentences need not be named: each is hidden only if its heap is.
    """
    names = {spec["id"]: spec["id"].rpartition(".")[2] for spec in recording.panels if spec["kind"] != "note"}
    for name in lesson.panels:
        if name not in (*names, *names.values()):
            raise InputError(
                f"there is no panel {name[:40]!r}; this run has {', '.join(dict.fromkeys(names.values()))}"
            )
    if not lesson.panels:
        return []
    hidden = [
        panel for panel, name in names.items() if panel not in lesson.panels and name not in lesson.panels
    ]
    if not lesson.subject.runs:
        hidden += [panel.replace("heap", "say") for panel in hidden if panel.endswith(".heap")]
    return hidden
