"""Answers the panel "Your graph". It reads a text, a file or a drawing, and says how that was understood."""

from __future__ import annotations

import base64
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, replace

from apsp_viz.errors import InputError
from apsp_viz.exports.sketch import sketch
from apsp_viz.files.drawings import from_drawing, to_drawing
from apsp_viz.files.options import VARIANTS
from apsp_viz.files.outcome import UnreadError
from apsp_viz.files.own_graphs import is_small_edit, title_of
from apsp_viz.files.parsing.places import SlipError
from apsp_viz.files.reading import FORMATS, Reading, ReadOptions, describe, read_bytes
from apsp_viz.files.resolving import UNWEIGHTED
from apsp_viz.files.writers import to_arrows
from apsp_viz.graphs.editing import Origin, arranged
from apsp_viz.graphs.model import Graph
from apsp_viz.live.answers.controls import choice
from apsp_viz.live.answers.kept import Copies, graph_from, recipe_and_copy
from apsp_viz.live.answers.messages import Answer, Changes, message

_MAX_LISTED = 3_000  # lines of text
_EMPTY = Graph((), ())
_DIRECTIONS = {"directed": True, "undirected": False}


def show_graph(recipe: str, kept: Copies) -> Answer:
    graph = _known(recipe, kept)
    return {"text": _as_text(graph), "drawing": to_drawing(graph)}


def read_text(text: str, options: Changes, base: str, kept: Copies) -> Answer:
    """`base` is the recipe of the graph that the text may be an edit of."""
    if not text.strip():
        return _blank_answer() | {"drawing": to_drawing(_EMPTY)}
    data = text.encode(errors="replace")
    return _read(lambda how: read_bytes(data, options=how, explain=True), options, "text", _known(base, kept))


def read_file(name: str, data: str, options: Changes, coordinates: str | None = None) -> Answer:
    content, places = base64.b64decode(data), base64.b64decode(coordinates) if coordinates else None
    return _read(lambda how: read_bytes(content, name, how, places), options, "file", _EMPTY)


def read_drawing(drawing: object, tidy: bool, base: str, kept: Copies) -> Answer:
    """The editor owns the drawing, so it gets one back only when it asks for a fresh layout."""
    answer, old = _blank_answer(), _known(base, kept)
    try:
        graph = from_drawing(drawing)
    except InputError as error:
        return answer | {"messages": [message("bad", error)]}
    graph = arranged(old, replace(graph, positions=None) if tidy else graph, "drawing")
    answer["text"] = _as_text(graph)
    if graph.n:
        answer |= _chosen(graph, old)
    if tidy:
        answer["drawing"] = to_drawing(graph)
    return answer


def _blank_answer() -> Answer:
    return {"own": None, "isSmallEdit": False, "messages": [], "lines": {}, "choices": [], "controls": []}


def _known(recipe: str, kept: Copies) -> Graph:
    with suppress(InputError):
        return graph_from(recipe, kept)
    return _EMPTY


def _as_text(graph: Graph) -> str:
    return to_arrows(graph) if 0 < max(graph.n, len(graph.edges)) <= _MAX_LISTED else ""


def _chosen(graph: Graph, old: Graph) -> Answer:
    recipe, copy = recipe_and_copy(graph)
    own = {"recipe": recipe, "title": title_of(graph), "file": copy}
    return {"own": own, "isSmallEdit": bool(old.n) and is_small_edit(old, graph)}


def _read(read: Callable[[ReadOptions], Reading], options: Changes, origin: Origin, old: Graph) -> Answer:
    answer = _blank_answer() | {"controls": _overrides(options, ())}
    try:
        reading = read(_as_options(options))
    except InputError as error:
        return answer | _unread(error, origin)
    graph = arranged(old, reading.graph, origin)
    plain = " ".join(notice for notice in reading.notices if notice not in reading.guesses)
    answer["messages"] = [message("good", plain), *(message("warning", guess) for guess in reading.guesses)]
    answer |= {"lines": dict(reading.lines), "controls": _overrides(options, reading.weight_choices)}
    if origin == "file":
        answer["text"] = _as_text(graph)
    return answer | _chosen(graph, old) | {"drawing": to_drawing(graph)}


def _unread(error: InputError, origin: Origin) -> Answer:
    """Say why no graph was read, and offer the readings that the student may still choose."""
    choices = [_as_choice(*each) for each in error.choices] if isinstance(error, UnreadError) else []
    if len(choices) > 1:
        question = "This can be read in more than one way. Which graph do you mean?"
        return {"messages": [message("warning", question)], "choices": choices}
    words = f"{str(error).rstrip('.')}. The previous graph stays"
    if choices:
        words += ", unless you take this reading all the same"
    line = error.line if isinstance(error, SlipError) and origin == "text" else 0
    return {
        "messages": [message("bad", words)],
        "choices": choices,
        "lines": {line: "← not understood"} if line else {},
    }


def _as_options(options: Changes) -> ReadOptions:
    given = {key: value for key, value in options.items() if value}
    directed = _DIRECTIONS.get(given.pop("directed", ""))
    return ReadOptions(directed=directed, **given)


def _as_choice(title: str, options: ReadOptions, reading: Reading) -> Answer:
    spelled = asdict(options)
    if options.directed is not None:
        spelled["directed"] = "directed" if options.directed else "undirected"
    words = f"{title[:1].upper()}{title[1:]}: {describe(reading.graph)}."
    return {"title": words, "svg": sketch(reading.graph), "options": spelled}


def _overrides(options: Changes, weights: tuple[str, ...]) -> list[Answer]:
    """Return the widgets under "Read it differently". Their keys are the fields of ReadOptions."""

    def listed(key: str, label: str, titles: dict[str, str]) -> Answer:
        return choice(key, label, {"": "Automatic"} | titles, options.get(key) or "")

    def typed(key: str, label: str) -> Answer:
        return {"key": key, "label": label, "kind": "text", "value": options.get(key) or "", "most": 100}

    named = {name: name for name in (*weights, options.get("weight")) if name}
    return [
        listed("directed", "Direction", {name: name.title() for name in _DIRECTIONS}),
        listed("weight", "Weight", named | {UNWEIGHTED: "None: all 1"}),
        listed("format", "Format", {key: key for key in FORMATS}),
        listed("variant", "Variant", {name: name for name in VARIANTS}),
        typed("no_edge", "No-edge value"),
        typed("ends", "Columns of the two ends, such as 2,3"),
    ]
