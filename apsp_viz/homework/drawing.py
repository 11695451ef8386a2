"""Pictures of an exercise as SVG, in type that can be read on a phone. `web/picture.css` colours them.

The player's painters take a tenth of a second to place and draw a graph, which is too long for a class. These
graphs need no placing, and no line of theirs crosses another.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from html import escape

from apsp_viz.exact import show
from apsp_viz.graphs.model import Graph, Point

_WIDTH, _HEIGHT = 340, 200
_RADIUS, _MARGIN = 15, 21
_HEAD_LENGTH, _HEAD_HALF_WIDTH = 11, 4.5  # of an arrow
_DIGIT_WIDTH, _TEXT_HEIGHT, _TEXT_PADDING = 9, 18, 3
_HEAP_MARGIN = 31  # above and below; the root's position stands above it
_POSITION_LEFT, _POSITION_UP = 25, 8  # from a node's centre to the number of its position


def draw_graph(graph: Graph, description: str, ends: Sequence[int] = ()) -> str:
    """The graph has positions. Its source and its target, the `ends`, stand out."""
    positions = graph.positions or ()
    xs = _spread([x for x, _ in positions], _WIDTH, _MARGIN)
    ys = _spread([-y for _, y in positions], _HEIGHT, _MARGIN)  # In SVG, y grows downwards.
    points = list(zip(xs, ys, strict=True))
    arrows = [_arrow(points[u], points[v]) for u, v, _ in graph.arcs]
    weights = [_weight(points[u], points[v], show(weight)) for u, v, weight in graph.arcs]
    nodes = [
        _node(points[v], label, "node end" if v in ends else "node") for v, label in enumerate(graph.labels)
    ]
    return _svg(description, arrows + weights + nodes)


def draw_heap(keys: Sequence[int], description: str) -> str:
    """Each node has its position in the array, from 1, beside it."""
    heights = _spread(range(len(keys).bit_length()), _HEIGHT, _HEAP_MARGIN)
    points: dict[int, Point] = {}
    for position in range(1, len(keys) + 1):
        level = position.bit_length() - 1
        places_in_level = 2**level  # This is also the level's first position.
        points[position] = (_WIDTH * (position - places_in_level + 0.5) / places_in_level, heights[level])
    shapes = [_line(point, points[position // 2]) for position, point in points.items() if position > 1]
    for (position, (x, y)), key in zip(points.items(), keys, strict=True):
        shapes.append(_node((x, y), str(key), "node"))
        shapes.append(_text((x - _POSITION_LEFT, y - _POSITION_UP), str(position), "index"))
    return _svg(description, shapes)


def _svg(description: str, shapes: list[str]) -> str:
    frame = f'viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{escape(description)}"'
    return f'<svg class="picture" {frame}>{"".join(shapes)}</svg>'


def _spread(values: Sequence[float], room: int, margin: int) -> list[float]:
    """Scale the values so that they reach from one margin of the room to the other."""
    least, span = min(values), max(values) - min(values)
    return [margin + (value - least) / span * (room - 2 * margin) for value in values]


def _at(point: Point) -> str:
    x, y = point
    return f"{x:.1f} {y:.1f}"


def _along(start: Point, end: Point, forwards: float, sideways: float = 0) -> Point:
    """Return the point that lies so far from `start` towards `end`, and so far to the side."""
    (x, y), (end_x, end_y), length = start, end, math.dist(start, end)
    dx, dy = (end_x - x) / length, (end_y - y) / length
    return x + dx * forwards - dy * sideways, y + dy * forwards + dx * sideways


def _line(start: Point, end: Point) -> str:
    return f'<path class="line" d="M{_at(start)}L{_at(end)}"></path>'


def _arrow(tail: Point, head: Point) -> str:
    to_tip = _RADIUS + 1
    to_base = to_tip + _HEAD_LENGTH
    tip = _along(head, tail, to_tip)
    left, right = (
        _along(head, tail, to_base, _HEAD_HALF_WIDTH),
        _along(head, tail, to_base, -_HEAD_HALF_WIDTH),
    )
    arrowhead = f'<path class="head" d="M{_at(tip)}L{_at(left)}L{_at(right)}z"></path>'
    return _line(tail, _along(head, tail, to_base)) + arrowhead


def _weight(tail: Point, head: Point, text: str) -> str:
    """The weight stands in the middle of the arrow's shaft, on a box that hides the line."""
    x, y = _along(tail, head, (math.dist(tail, head) - _HEAD_LENGTH) / 2)
    width = _DIGIT_WIDTH * len(text) + 2 * _TEXT_PADDING
    box = f'x="{round(x - width / 2)}" y="{round(y - _TEXT_HEIGHT / 2)}" width="{width}" height="{_TEXT_HEIGHT}"'
    return f'<rect class="backing" {box} rx="6"></rect>' + _text((x, y), text, "weight")


def _node(point: Point, label: str, style: str) -> str:
    x, y = point
    circle = f'<circle class="{style}" cx="{round(x)}" cy="{round(y)}" r="{_RADIUS}"></circle>'
    return circle + _text(point, label, "name")


def _text(point: Point, text: str, style: str) -> str:
    x, y = point
    return f'<text class="{style}" x="{round(x)}" y="{round(y)}">{escape(text)}</text>'
