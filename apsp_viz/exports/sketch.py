"""A small picture of a graph, by which to tell one reading of a text from another."""

from __future__ import annotations

import math
from html import escape

from apsp_viz.exact import show
from apsp_viz.graphs.editing import is_drawable
from apsp_viz.graphs.layout import place
from apsp_viz.graphs.model import Graph, Point

_WIDTH, _HEIGHT, _MARGIN = 220, 150, 18
_MOST_NAMED, _MOST_WEIGHED = 16, 16  # vertices, and edges
_GREY, _BLUE = "#7d8799", "#1f7ab5"  # these suit both themes


def sketch(graph: Graph) -> str | None:
    """Return SVG, or None for a graph that is too large to be made out."""
    if not is_drawable(graph):
        return None
    xs, ys = zip(*place(graph), strict=True)
    points = list(zip(_spread(xs, _WIDTH), _spread(ys, _HEIGHT), strict=True))
    radius = 10 if graph.n <= _MOST_NAMED else 3
    pairs = {edge[:2] for edge in graph.edges}
    shapes = []
    for u, v, weight in graph.edges:
        label = show(weight)[:6] if len(graph.edges) <= _MOST_WEIGHED else ""
        bend = 14 if (v, u) in pairs else 0
        shapes.append(_edge(points[u], points[v], radius, bend, label, graph.directed))
    for (x, y), name in zip(points, graph.labels, strict=True):
        shapes.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{_BLUE}"/>')
        if graph.n <= _MOST_NAMED:
            shapes.append(_text((x, y), name[:3], "#fff", 12 if len(name) < 3 else 9))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}" font-family="sans-serif">'
        '<marker id="tip" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="6" markerHeight="6" orient="auto">'
        f'<path d="M0 0L8 4L0 8z" fill="{_GREY}"/></marker>{"".join(shapes)}</svg>'
    )


def _spread(values: tuple[float, ...], size: int) -> list[float]:
    low, span = min(values), max(values) - min(values)
    if span <= 0.01:
        return [size / 2] * len(values)
    return [_MARGIN + (value - low) / span * (size - 2 * _MARGIN) for value in values]


def _text(at: Point, text: str, colour: str, size: int) -> str:
    style = f'font-size="{size}" font-weight="600" text-anchor="middle" fill="{colour}"'
    return f'<text x="{at[0]:.1f}" y="{at[1] + size / 3:.1f}" {style}>{escape(text)}</text>'


def _edge(tail: Point, head: Point, radius: int, bend: int, label: str, directed: bool) -> str:
    x, y = tail
    length = math.dist(tail, head)
    if not length:  # a loop
        return f'<circle cx="{x + radius:.1f}" cy="{y - radius:.1f}" r="7" fill="none" stroke="{_GREY}"/>'
    dx, dy = (head[0] - x) / length, (head[1] - y) / length

    def point(along: float, aside: float) -> Point:
        return x + along * dx + aside * dy, y + along * dy - aside * dx

    corners = point(radius, bend / 4), point(length / 2, bend), point(length - radius, bend / 4)
    start, control, end = (f"{px:.1f} {py:.1f}" for px, py in corners)
    tip = ' marker-end="url(#tip)"' if directed else ""
    line = f'<path d="M{start}Q{control} {end}" fill="none" stroke="{_GREY}" stroke-width="1.3"{tip}/>'
    return line + _text(point(length / 2, bend / 2 + 9), label, _GREY, 11)
