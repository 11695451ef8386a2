"""Save a graph. Each format opens again as the same graph: labels, order, weights and positions."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable, Iterator
from html import escape
from typing import NamedTuple

from apsp_viz.exact import Weight, spell
from apsp_viz.files.parsing.draft import MARK_NAMES
from apsp_viz.files.parsing.framing import is_statement
from apsp_viz.files.parsing.rows import inert
from apsp_viz.files.parsing.version import VERSION
from apsp_viz.graphs.model import Arc, Graph


def _text(lines: list[str]) -> str:
    return "".join(line + "\n" for line in lines)


def _string(label: str) -> str:
    return json.dumps(label, ensure_ascii=False)


def _points(graph: Graph) -> list[tuple[str, ...]]:
    """Return each vertex's x and y with every digit, or nothing. Adding 0.0 turns −0.0 into 0.0."""
    if graph.positions is None:
        return [()] * graph.n
    return [tuple(repr(float(c) + 0.0).removesuffix(".0") for c in point) for point in graph.positions]


def _marks(graph: Graph) -> dict[str, int]:
    """Return the start and the goal by their roles, if the graph has them."""
    marks = {"start": graph.extras.start, "goal": graph.extras.goal}
    return {role: v for role, v in marks.items() if v is not None}


def to_json(graph: Graph) -> str:
    """networkx's node-link layout, written out here so that decimals keep every digit."""

    def number(weight: Weight) -> str:
        return _string(text) if "/" in (text := spell(weight)) else text

    names = [_string(label) for label in graph.labels]
    nodes = [
        f'    {{"id": {name}' + (', "x": {}, "y": {}'.format(*point) if point else "") + "}"
        for name, point in zip(names, _points(graph), strict=True)
    ]
    edges = [
        f'    {{"source": {names[u]}, "target": {names[v]}, "weight": {number(w)}{_street(graph, e)}}}'
        for e, (u, v, w) in enumerate(graph.edges)
    ]
    head = {"format": "apsp-viz-graph", "version": VERSION, "directed": graph.directed, "multigraph": True}
    about = {role: graph.labels[v] for role, v in _marks(graph).items()}
    about |= {"crs": "epsg:4326"} if graph.extras.geographic else {}
    head |= {"graph": about} if about else {}
    members = [f"  {_string(key)}: {json.dumps(value)}" for key, value in head.items()]
    members += [
        f'  "{key}": [\n' + ",\n".join(rows) + "\n  ]" for key, rows in (("nodes", nodes), ("edges", edges))
    ]
    return "{\n" + ",\n".join(members) + "\n}\n"


def _street(graph: Graph, e: int) -> str:
    """An edge's name and its line, as OSMnx calls them."""
    members = f', "name": {_string(name)}' if (name := graph.street_name(e)) else ""
    if graph.positions and (bends := graph.bends(e)):
        line = graph.positions[graph.edges[e].tail], *bends, graph.positions[graph.edges[e].head]
        points = ", ".join(f"{x} {y}" for x, y in line)
        members += f', "geometry": "LINESTRING ({points})"'
    return members


def _in_order(graph: Graph) -> Iterator[int | Arc]:
    """Yield the edges, with a vertex put in wherever first mention alone would lose it or its place."""
    seen = 0  # The vertices below this one have been mentioned.
    for edge in graph.edges:
        while True:
            new = [v for v in dict.fromkeys((edge.tail, edge.head)) if v >= seen]
            if new == list(range(seen, seen + len(new))):
                break
            yield seen
            seen += 1
        seen += len(new)
        yield edge
    yield from range(seen, graph.n)


def to_csv(graph: Graph) -> str:
    """Gephi's columns. A label that a spreadsheet would run as a formula gets an apostrophe in front."""

    def cell(label: str) -> str:
        text = inert(label)
        return text if text.isalnum() else '"' + text.replace('"', '""') + '"'

    names, points = [cell(label) for label in graph.labels], _points(graph)
    kind = "Directed" if graph.directed else "Undirected"
    rows = ["source,target,weight,type" + (",source_x,source_y,target_x,target_y" if graph.positions else "")]
    for item in _in_order(graph):
        if isinstance(item, Arc):
            u, v, weight = item
            rows.append(",".join((names[u], names[v], spell(weight), kind, *points[u], *points[v])))
        else:
            rows.append(",".join((names[item], "", "", kind, *points[item], *[""] * len(points[item]))))
    for role, v in _marks(graph).items():  # a column with one filled cell
        cells = [MARK_NAMES[role], names[v], *[""] * len(rows)]
        rows = [f"{row},{cell}" for row, cell in zip(rows, cells, strict=False)]
    # Excel needs the byte-order mark to read anything but ASCII.
    return _text(rows) if all(map(str.isascii, names)) else "\ufeff" + _text(rows)


def to_graphml(graph: Graph) -> str:
    weights = [spell(edge.weight) for edge in graph.edges]
    kind = "string" if any("/" in weight for weight in weights) else "double"
    keys = [("label", "node", "string"), ("weight", "edge", kind)]
    keys += [(axis, "node", "double") for axis in "xy" if graph.positions]
    marks = {MARK_NAMES[role]: v for role, v in _marks(graph).items()}
    keys += [(name, "graph", "string") for name in marks]
    names = [escape(label, quote=False).replace('"', "&quot;") for label in graph.labels]

    def data(**values: str) -> str:
        return "".join(f'<data key="{key}">{value}</data>' for key, value in values.items())

    return _text(
        [
            '<?xml version="1.0" encoding="UTF-8"?>',
            '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
            *(f'  <key id="{k}" for="{owner}" attr.name="{k}" attr.type="{t}"/>' for k, owner, t in keys),
            f'  <graph edgedefault="{"directed" if graph.directed else "undirected"}">',
            *(f"    {data(**{name: names[v]})}" for name, v in marks.items()),
            *(
                f'    <node id="{name}">{data(label=name, **dict(zip("xy", point, strict=False)))}</node>'
                for name, point in zip(names, _points(graph), strict=True)
            ),
            *(
                f'    <edge source="{names[u]}" target="{names[v]}">{data(weight=weight)}</edge>'
                for (u, v, _), weight in zip(graph.edges, weights, strict=True)
            ),
            "  </graph>",
            "</graphml>",
        ]
    )


def to_dot(graph: Graph) -> str:
    """Weights are labels, because Graphviz's own `weight` must be a whole number and steers the layout."""

    def string(text: str) -> str:
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'

    names = [string(label) for label in graph.labels]
    lines = ["digraph {" if graph.directed else "graph {"]
    if scale := _units_to_an_inch(graph):
        lines.append(f'  inputscale="{scale:.6g}";')
    lines += [f"  {MARK_NAMES[role]}={names[v]};" for role, v in _marks(graph).items()]
    for label, name, point in zip(graph.labels, names, _points(graph), strict=True):
        attributes = [f"label={string(label.replace('&', '&amp;'))}"] if "&" in label else []
        attributes += [f'pos="{",".join(point)}!"'] if point else []
        lines.append(f"  {name} [{', '.join(attributes)}];" if attributes else f"  {name};")
    arrow = "->" if graph.directed else "--"
    lines += [f'  {names[u]} {arrow} {names[v]} [label="{spell(w)}"];' for u, v, w in graph.edges]
    return _text([*lines, "}"])


def _units_to_an_inch(graph: Graph) -> float:
    """Return the scale that gives the picture room for its vertices, and no more. neato takes positions for inches."""
    if not graph.positions:
        return 0
    span: float = max(max(axis) - min(axis) for axis in zip(*graph.positions, strict=True))
    inches = min(2 + 2 * math.sqrt(graph.n), 100)
    return span / inches


def to_dimacs(graph: Graph) -> str:
    """Other programs skip the comments, and see an undirected edge as two arcs."""
    lines = [f"c apsp-viz version {VERSION}", f"p sp {graph.n} {len(graph.arcs)}"]
    lines += [] if graph.directed else ["c undirected"]
    lines += [f"c {MARK_NAMES[role]} {v + 1}" for role, v in _marks(graph).items()]
    if any(label != str(v) for v, label in enumerate(graph.labels, 1)):
        lines += [f"c label {v} {label}" for v, label in enumerate(graph.labels, 1)]
    lines += [f"c position {v} {' '.join(point)}" for v, point in enumerate(_points(graph), 1) if point]
    for u, v, weight in graph.edges:
        ways = [(u, v)] if graph.directed else [(u, v), (v, u)]
        lines += [f"a {tail + 1} {head + 1} {spell(weight)}" for tail, head in ways]
    return _text(lines)


def to_arrows(graph: Graph) -> str:
    """The text that the Graph page offers for editing. It keeps neither positions nor the vertices' order."""
    names = [label if re.fullmatch(r"\w+", label) else _string(label) for label in graph.labels]
    arrow = "->" if graph.directed else "--"
    joined = {end for edge in graph.edges for end in edge[:2]}
    lines = [f"{names[u]} {arrow} {names[v]}: {spell(weight)}" for u, v, weight in graph.edges]
    alone = [name for v, name in enumerate(names) if v not in joined]
    # Bare, these would be taken for a count or a statement.
    alone = [
        _string(name) if name[0] != '"' and (name.isdigit() or is_statement(name)) else name for name in alone
    ]
    return _text(lines + alone)


class Writer(NamedTuple):
    title: str
    extension: str
    mime: str
    write: Callable[[Graph], str]


WRITERS = {
    "json": Writer("JSON", ".json", "application/json", to_json),
    "csv": Writer("CSV", ".csv", "text/csv", to_csv),
    "graphml": Writer("GraphML", ".graphml", "application/xml", to_graphml),
    "dot": Writer("DOT", ".dot", "text/vnd.graphviz", to_dot),
    "dimacs": Writer("DIMACS", ".gr", "text/plain", to_dimacs),
}
