"""A text that is nothing but one JSON value, or its look-alike in another language."""

from __future__ import annotations

import re

from apsp_viz.files.parsing import literal
from apsp_viz.files.parsing.draft import Draft
from apsp_viz.files.typed import json_graph
from apsp_viz.files.typed.page import Page, UnfitError
from apsp_viz.graphs.limits import check_arcs

_SHORT = 50_000  # characters
_KEY = re.compile(r"""\s*+["']?([^"':{]++)["']?\s*+:\s*+[\[{(]""")
_INNERMOST = re.compile(r"[\[({][^\[\](){}]*+[\])}]")
_NO_ROW = re.compile(r"float\([^()]*\)|\w(?:\[\w*\])+")


def read(page: Page, draft: Draft) -> None:
    if not page.is_literal and draft.asked.format != "json":
        raise UnfitError("expected a dictionary or a list")
    # A quick count, so that a file far past the limit is refused before it is parsed.
    check_arcs(max(page.raw.count('"source"'), page.raw.count("],")))
    kind = next((key for key in ("edge-list", "matrix") if key == draft.asked.format), "")
    page.take_remarks_around_program(draft)
    json_graph.read_value(literal.parse(page.program, draft), draft, kind)
    find_lines(page.program, draft)
    draft.other_lines = "data"


def find_lines(text: str, draft: Draft) -> None:
    """Find the line of each edge in a short text: that of its tail's key, its matrix row or its own brackets."""
    if len(text) > _SHORT or not draft.edges:
        return
    lines = [(at, line) for at, line in enumerate(text.split("\n"), 1) if line.strip()]
    places = [at for _, _, at in draft.edges]
    # The line of each innermost pair of brackets, which holds an arc or a row of a matrix.
    groups = [at for at, line in lines for _ in _INNERMOST.findall(_NO_ROW.sub("", line))]
    if len(lines) == 1:
        draft.line_of = dict.fromkeys(places, lines[0][0])
    elif draft.is_keyed_by_tail:
        keys = {key[1]: at for at, line in lines if (key := _KEY.match(line))}
        draft.line_of = {at: keys.get(tail, 0) for tail, _, at in draft.edges}
    elif draft.format == "matrix" and len(groups) == len(draft.vertices):
        draft.line_of = {at: groups[at // len(groups)] for at in places}
    elif draft.format != "matrix" and len(groups) == len(places):
        draft.line_of = dict(zip(places, groups, strict=True))
