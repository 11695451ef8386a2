"""A lesson, as its file states it."""

from __future__ import annotations

from dataclasses import dataclass

from apsp_viz.exports.subjects import Subject


@dataclass(frozen=True)
class Anchor:
    """The nth event of a kind whose fields have these values, or the `opening` or `closing` frame."""

    kind: str
    nth: int = 1  # from 1, or back from −1
    where: tuple[tuple[str, str], ...] = ()
    side: int = 1  # of a comparison, or of several heaps


@dataclass(frozen=True)
class Quiz:
    """A question in the author's words: a choice, or a number if it has no choices."""

    question: str
    answer: str
    why: str
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class LessonStop:
    anchor: Anchor
    title: str
    text: str
    predict: bool = False  # stop just before the event, and ask the run's own question about it
    quiz: Quiz | None = None
    point: tuple[str, ...] = ()  # vertices, arcs and cells, by name
    show_why: bool = False
    rival: tuple[str, ...] = ()  # the vertices of a path, for Why


@dataclass(frozen=True)
class Lesson:
    title: str
    subject: Subject
    stops: tuple[LessonStop, ...]
    summary: str = ""
    panels: tuple[str, ...] = ()  # none: all of them
    then: Lesson | None = None  # a second part, on a graph of its own, which may have a `then` too
    valley: bool = False  # whether the curve of total cost over N stands beside its run
    version: int = 3  # of its file; before 3, no two stops share a frame
    rewords_stops: bool = False  # whether its stops are put into a course's own words; only built-in ones are


def stop_name(number: int, title: object) -> str:
    return f"stop {number} ({title[:50]!r})" if isinstance(title, str) and title else f"stop {number}"
