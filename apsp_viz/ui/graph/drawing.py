"""The drawing editor as a Streamlit component."""

from __future__ import annotations

import secrets
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any

from apsp_viz.errors import InputError
from apsp_viz.files.drawings import from_drawing, is_outlined, to_drawing
from apsp_viz.graphs.editing import is_drawable
from apsp_viz.ui.core.component import mount
from apsp_viz.ui.core.computing import compute_aside
from apsp_viz.ui.core.text import complain
from apsp_viz.ui.graph.edit_session import EditSession

_EDITOR = Path(__file__).parents[2] / "editor"
PAGE_STYLE = _EDITOR / "page.css"


@cache
def _stylesheet() -> str:
    return (_EDITOR / "editor.css").read_text(encoding="utf-8")


def _drawing_of(session: EditSession) -> dict[str, Any]:
    """Return the drawing. A worker places the vertices of a graph that is too large to edit, once for each stamp."""
    graph = session.graph
    if is_drawable(graph) or not is_outlined(graph):
        return to_drawing(graph)
    return compute_aside(("outline", session.stamp), partial(to_drawing, graph), "Placing the vertices")


def draw(session: EditSession) -> None:
    def edited(edit: object) -> None:
        # An edit with an old stamp was made before the browser got the present graph.
        if not isinstance(edit, dict) or edit.get("stamp") != session.stamp:
            return
        try:
            graph = from_drawing(edit.get("drawing"))
        except InputError as error:
            session.show(session.graph, "elsewhere")
            session.problems["drawing"] = str(error)
            return
        if edit.get("tidy"):
            session.choose(session.arranged(replace(graph, positions=None), "drawing"), "elsewhere")
        elif edit.get("travelled"):
            session.travel(graph)
        else:
            session.choose(graph, "drawing")

    data = {"stamp": session.stamp, "drawing": _drawing_of(session)}
    if is_drawable(session.graph):
        # Streamlit sends a message that it has sent before as a reference to the browser's cache. Quick edits
        # age it out of that cache on the way, which ends the connection. So no two messages are the same.
        data["run"] = secrets.token_hex(4)
    mount("editor", _EDITOR / "main.js", "drawing", data, _stylesheet(), edit=edited)
    if problem := session.problems.get("drawing"):
        complain(problem)
