"""A graph as plain lists, and as a short text for a link: `1.<base64 of zlib of JSON>`."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from apsp_viz.errors import InputError
from apsp_viz.exact import parse_weight, spell
from apsp_viz.files.grid_links import PREFIX, pack_grid, unpack_grid
from apsp_viz.files.parsing.draft import quoted
from apsp_viz.files.parsing.version import VERSION, check_version
from apsp_viz.files.squeezing import TooLongError, squeeze, unsqueeze
from apsp_viz.graphs.grids import graph_of
from apsp_viz.graphs.labels import tidy
from apsp_viz.graphs.model import Arc, Extras, Graph

MAX_PACKED = 7_000  # characters: many servers refuse an address of more than 8 kB
MAX_UNPACKED = 200_000  # bytes


_EXTRAS = ("start", "goal", "geographic", "street_names", "bends", "is_direction_assumed", "is_start_assumed")
_DAMAGED = "the graph in this link is damaged; perhaps the link was cut short when it was copied"


def to_lists(graph: Graph) -> dict[str, Any]:
    """Weights travel as text, to stay exact."""
    return {
        "labels": list(graph.labels),
        "edges": [[u, v, spell(weight)] for u, v, weight in graph.edges],
        "directed": graph.directed,
        "positions": graph.positions and [list(point) for point in graph.positions],
    }


def from_lists(data: Any) -> Graph:
    """The inverse of `to_lists`, for data that came from a browser and may hold anything."""
    try:
        labels = tuple(tidy(label) for label in data["labels"])
        edges = tuple(Arc(u, v, parse_weight(weight)) for u, v, weight in data["edges"])
        points = data["positions"] and tuple((float(x), float(y)) for x, y in data["positions"])
        sound = (
            isinstance(data["directed"], bool)
            and all(type(end) is int and 0 <= end < len(labels) for edge in edges for end in edge[:2])
            and (not points or len(points) == len(labels))
            and all(abs(c) < 1e15 for point in points or () for c in point)
        )
    except InputError:
        raise
    except (TypeError, ValueError, LookupError, AttributeError, OverflowError):
        sound = False
    if not sound:
        raise InputError("the graph's data is damaged")
    if not labels:
        raise InputError("the graph has no vertices")
    if not all(labels) or len(set(labels)) < len(labels):
        twice = next(label for label in labels if not label or labels.count(label) > 1)
        raise InputError(f"the name {quoted(twice)} is empty, or belongs to two vertices")
    return Graph(labels, edges, data["directed"], points or None)


def is_plain_grid(graph: Graph) -> bool:
    """Whether its grid says all of it: it has not been edited since."""
    return graph.extras.grid is not None and graph_of(graph.extras.grid) == graph


def _fullest_first(graph: Graph) -> Iterator[dict[str, Any]]:
    """The graph with its extras, then without those that take much room. An older reader ignores them."""
    lists, blank = to_lists(graph), Extras()
    extras = {
        name: value for name in _EXTRAS if (value := getattr(graph.extras, name)) != getattr(blank, name)
    }
    yield lists | extras
    for name in ("bends", "street_names"):
        if extras.pop(name, None):
            yield lists | extras


def _extras(data: dict[str, Any], graph: Graph) -> Extras:
    try:
        bends = tuple(tuple((float(x), float(y)) for x, y in line) for line in data.get("bends", ()))
        names = tuple(tidy(name) for name in data.get("street_names", ()))
    except (TypeError, ValueError, AttributeError, OverflowError):
        raise InputError(_DAMAGED) from None
    start, goal = data.get("start"), data.get("goal")
    points = [*(graph.positions or ()), *(point for line in bends for point in line)]
    sound = (
        all(v is None or (type(v) is int and 0 <= v < graph.n) for v in (start, goal))
        and {len(bends), len(names)} <= {0, len(graph.edges)}
        and all(abs(c) < 1e15 for point in points for c in point)
    )
    if not sound:
        raise InputError(_DAMAGED)
    on_globe = bool(graph.positions) and all(abs(x) <= 360 and abs(y) <= 90 for x, y in points)
    return Extras(
        data.get("geographic") is True and on_globe,
        bends,
        names,
        start,
        goal,
        is_direction_assumed=data.get("is_direction_assumed") is True,
        is_start_assumed=data.get("is_start_assumed") is True,
    )


def pack(graph: Graph) -> str:
    if graph.extras.grid and is_plain_grid(graph) and len(text := pack_grid(graph.extras.grid)) <= MAX_PACKED:
        return text
    for lists in _fullest_first(graph) if graph.n + len(graph.edges) < MAX_UNPACKED // 4 else ():
        data = json.dumps(lists, separators=(",", ":")).encode()
        text = f"{VERSION}.{squeeze(data)}"
        if len(data) <= MAX_UNPACKED and len(text) <= MAX_PACKED:
            return text
    raise InputError(
        f"this graph is too large for a link (the limit is {MAX_PACKED:,} characters); save it as a file"
    )


def unpack(text: str) -> Graph:
    if len(text) > MAX_PACKED:
        raise InputError(f"the graph in this link is longer than the limit of {MAX_PACKED:,} characters")
    if text.startswith(PREFIX):
        return graph_of(unpack_grid(text))
    parts = re.fullmatch(r"([0-9]{1,6})\.(.*)", text.strip())
    if not parts:
        raise InputError(_DAMAGED)
    check_version(parts[1])
    try:
        lists = json.loads(unsqueeze(parts[2], MAX_UNPACKED))
    except TooLongError:
        raise InputError(
            f"the graph in this link, once unzipped, is past the limit of {MAX_UNPACKED // 1000} kB"
        ) from None
    except (ValueError, RecursionError):
        raise InputError(_DAMAGED) from None
    graph = from_lists(lists)
    return replace(graph, extras=_extras(lists, graph))
