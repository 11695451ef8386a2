"""The built-in runs whose graphs need NumPy. They are recorded with the site, and fetched when a link asks for one."""

from __future__ import annotations

import pickle
from collections.abc import Iterator
from importlib import import_module

from apsp_viz.graphs.model import PackedArcs
from apsp_viz.lessons.catalog import library
from apsp_viz.lessons.model import Lesson
from apsp_viz.requests.home import RACE
from apsp_viz.requests.links import HOME, Link, Request
from apsp_viz.requests.packed import Order, Shown
from apsp_viz.requests.pages import form_of, request_of

MODULE = "recordings"


def _needs_numpy(lesson: Lesson | None) -> bool:
    while lesson:
        if any(isinstance(run.graph.edges, PackedArcs) for run in lesson.subject.runs):
            return True
        lesson = lesson.then
    return False


def _links() -> Iterator[Link]:
    yield Link(HOME, {RACE.key: "1"})
    yield from (
        Link("Lessons", {"lesson": name}) for name, lesson in library().items() if _needs_numpy(lesson)
    )


def as_module() -> dict[str, bytes]:
    """Record these runs, and return the file that `recorded_ahead` imports."""
    texts = [request_of(form_of(link)).text for link in _links()]
    recordings = pickle.dumps({text: Order(text, {}).shown() for text in texts})
    return {f"site-packages/{MODULE}.py": f"PICKLED = {recordings!r}\n".encode()}


def recorded_ahead(request: Request) -> Shown | None:
    """Return the request's run, if it was recorded. If the module is missing, the ImportError makes the page send it."""
    if request.page not in (HOME, "Lessons"):
        return None
    recordings: dict[str, Shown] = pickle.loads(import_module(MODULE).PICKLED)
    return recordings.get(request.text)
