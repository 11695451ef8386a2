"""Lessons as a static site: an index, and one self-contained page for each."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from urllib.parse import quote

from apsp_viz.errors import InputError
from apsp_viz.exports.document import document
from apsp_viz.lessons.catalog import COURSES, NAMES, introduction
from apsp_viz.lessons.model import Lesson
from apsp_viz.lessons.staging import stage
from apsp_viz.player.page import page
from apsp_viz.scenes.core.glossary import GLOSSARY
from apsp_viz.words import counted

_STYLE = """
main { max-width: 66rem; }
ol, ul { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(19rem, 100%), 1fr)); gap: 0.8rem; padding: 0; }
li { position: relative; list-style: none; padding: 0.8rem 1rem; border: 1px solid var(--border);
  border-radius: 0.5rem; background: var(--panel); }
li:hover, li:focus-within { border-color: var(--accent); }
li a { font-size: 1.15rem; font-weight: 700; text-decoration: none; }
li a::after { content: ""; position: absolute; inset: 0; }
li p { margin: 0.3rem 0; }
dl { columns: 19rem; column-gap: 2rem; }
dl div { break-inside: avoid; padding-bottom: 0.6rem; }
dt { font-weight: 700; }
dd { margin: 0; }
"""
_OWN_WORK = (
    '<h2>Your own work</h2><ul><li><a href="explore.html">Explore</a>'
    "<p>Paste, open or draw a graph. Watch any algorithm on it, do it yourself, and check your table.</p></li>"
    '<li><a href="program.html">My program</a>'
    "<p>Paste your Python program. See it run on its graph, and find out where it goes wrong.</p></li></ul>"
    "<h2>Lessons</h2>"
)
_BAR = '<nav style="display:flex;justify-content:space-between;gap:1em;height:26px;font:15px sans-serif;color-scheme:light dark">'


def lesson_page(lesson: Lesson, links: str = "", hiding: list[str] | None = None) -> str:
    """The lesson as one file. `links` is markup for a line above the player.

    `hiding` takes the place of the lesson's own choice of panels to hide.
    """
    recording, hidden = stage(lesson)
    hidden = hidden if hiding is None else hiding
    if not links:
        return page(recording, hidden=hidden)
    html = page(recording, hidden=hidden, height="max(560px, 100dvh - 42px)")
    return html.replace("<main>", f"{_BAR}{links}</nav><main>", 1)


def site(lessons: Mapping[str, Lesson], *, live: bool = False) -> dict[str, str]:
    """The text of each file, by its name. With `live`, the index also leads to the live pages."""
    files, cards, names = {}, {}, list(lessons)
    for number, (name, lesson) in enumerate(lessons.items(), 1):
        links = _link("index", "All lessons")
        if number < len(names):
            links += _link(names[number], f"Next: {lessons[names[number]].title}")
        try:
            files[f"{name}.html"] = lesson_page(lesson, links)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        size = f'<span class="muted">{size_of(lesson)}</span>'
        cards[name] = (
            f"<li>{_link(name, f'{number}. {lesson.title}')}<p>{escape(lesson.summary)}</p>{size}</li>"
        )
    terms = (
        f"<div><dt>{escape(term)}</dt><dd>{escape(text)}</dd></div>"
        for term, text in sorted(GLOSSARY.items())
    )
    body = (
        "<h1>Shortest paths, step by step</h1>"
        f"{_OWN_WORK if live else ''}"
        "<p>Each lesson plays a real run and pauses to explain or to ask. Step with the arrow keys or a clicker.</p>"
        f"{_listing(cards)}<h2>Glossary</h2><dl>{''.join(terms)}</dl>"
    )
    return files | {"index.html": document("Lessons", _STYLE, body)}


def _listing(cards: dict[str, str]) -> str:
    """The built-in lessons stand in their courses, and a lecturer's own in one list."""
    if tuple(cards) != NAMES:
        return f"<ol>{''.join(cards.values())}</ol>"
    return "".join(
        f"<h2>{escape(course.title)}</h2><p>{escape(introduction(course))}</p>"
        f"<ol>{''.join(cards[name] for name in course.lessons)}</ol>"
        for course in COURSES
    )


def size_of(lesson: Lesson) -> str:
    stops = list(lesson.stops)
    while lesson.then:
        lesson = lesson.then
        stops += lesson.stops
    questions = sum(stop.predict or stop.quiz is not None for stop in stops)
    return f"{counted(len(stops), 'stop')}, {counted(questions, 'question')}"


def _link(name: str, label: str) -> str:
    return f'<a href="{quote(name)}.html">{escape(label)}</a>'
