"""What a stop points at: from names such as `B`, `A→B` and `A,C` to the slots that show them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from apsp_viz.errors import InputError
from apsp_viz.graphs.model import Graph
from apsp_viz.lessons.facts import Side
from apsp_viz.scenes.core.abbreviation import in_full
from apsp_viz.scenes.core.recording import Json, Slot

_ARROW, _COMMA = "→|->", ","
# How the key of an item's slot begins, by the kind of panel.
_ITEM_PREFIXES = {"strip": "c", "forest": "n", "buckets": "n"}


def pointed(names: Sequence[str], sides: Sequence[Side], frame: int) -> dict[str, list[str]]:
    """For each panel, list the keys of the slots that show these things in a frame that the sides share."""
    points: dict[str, list[str]] = {}
    shown = [side.slots(side.own_frame(frame)) for side in sides] if names else []
    for name in names:
        found = [
            (f"{number}.{panel}" if len(sides) > 1 else panel, key)
            for number, (side, slots) in enumerate(zip(sides, shown, strict=True))
            for panel, key in _showing(name, side, slots)
        ]
        if not found:
            raise InputError(f"it points at {name[:40]!r}, but {_what_can_be_pointed_at(sides[0].graph)}")
        for panel, key in found:
            points.setdefault(panel, []).append(key)
    return points


def rival_path(names: Sequence[str], graph: Graph | None) -> tuple[int, ...]:
    """Return the numbers of a path's vertices, and refuse it if it is no path."""
    if graph is None:
        raise InputError("a rival path needs a graph")
    path = tuple(map(graph.vertex, names))
    for tail, head in pairwise(path):
        if not _arcs(graph, tail, head):
            raise InputError(f"the rival path has no arc {graph.labels[tail]}→{graph.labels[head]} to follow")
    return path


def _what_can_be_pointed_at(graph: Graph | None) -> str:
    if graph is None:
        return "no heap holds that key here"
    return "no panel shows such a vertex (B), arc (A→B) or cell (row,column) here"


def _showing(name: str, side: Side, slots: dict[Slot, Json]) -> Iterator[Slot]:
    """Yield the slots that show what is named. A vertex's name means that vertex, even with an arrow or a comma."""
    graph = side.graph
    if graph is None:
        for ref in _items_with_key(name, slots):
            yield from _showing_item(ref, side, slots)
    elif name in graph.labels:
        yield from _showing_item(f"v{graph.labels.index(name)}", side, slots)
    else:
        for tail, head in _halves(name, _ARROW):
            if tail in graph.labels and head in graph.labels:
                yield from _showing_arcs(graph.labels.index(tail), graph.labels.index(head), side, slots)
        for row, column in _halves(name, _COMMA):
            yield from _showing_cell(row, column, side)


def _halves(name: str, separator: str) -> Iterator[tuple[str, str]]:
    """Yield each way to split a name in two, since the separator may also stand inside a vertex's name."""
    for match in re.finditer(separator, name):
        yield name[: match.start()].strip(), name[match.end() :].strip()


def _items_with_key(name: str, slots: dict[Slot, Json]) -> list[str]:
    nodes = ((key, node) for (panel, key), node in slots.items() if panel == "heap" and key.startswith("nv"))
    return [key[1:] for key, node in nodes if node and in_full(node.text) == name.replace("-", "−")]


def _showing_item(ref: str, side: Side, slots: dict[Slot, Json]) -> Iterator[Slot]:
    for spec in side.own.panels:
        if spec["kind"] == "graph":
            yield spec["id"], ref
        elif spec["kind"] in _ITEM_PREFIXES:
            slot = spec["id"], _ITEM_PREFIXES[spec["kind"]] + ref
            if slots.get(slot):
                yield slot


def _arcs(graph: Graph, tail: int, head: int) -> list[int]:
    return [number for number, arc in enumerate(graph.arcs) if (arc.tail, arc.head) == (tail, head)]


def _showing_arcs(tail: int, head: int, side: Side, slots: dict[Slot, Json]) -> Iterator[Slot]:
    """An arc stands in the graph, and in the sorted list of its tail."""
    assert side.graph
    for spec in side.own.panels:
        if spec["kind"] == "graph":
            yield from ((spec["id"], f"a{arc}") for arc in _arcs(side.graph, tail, head))
        elif spec.get("miniature") == "lists":
            for place in range(spec["width"]):
                slot = spec["id"], f"{tail},{place}"
                cell = slots.get(slot)
                if cell and cell.text == side.name[head]:
                    yield slot


def _showing_cell(row: str, column: str, side: Side) -> Iterator[Slot]:
    for spec in side.own.panels:
        if spec["kind"] == "grid" and spec["columns"]:
            rows, columns = ([in_full(heading) for heading in spec[axis]] for axis in ("rows", "columns"))
            if row in rows and column in columns:
                yield spec["id"], f"{rows.index(row)},{columns.index(column)}"
