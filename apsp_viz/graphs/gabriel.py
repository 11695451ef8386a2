"""The Gabriel graph of scattered points: two are joined if the circle with them as a diameter is empty."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import product

from apsp_viz.graphs.model import Point

# Coordinates have two decimals, so a product of two is zero or at least a hundred times this.
_ZERO = 1e-6


def gabriel_edges(points: Sequence[Point]) -> list[tuple[int, int]]:
    """Return the edges in order. The points have no negative coordinates, and about one to a unit of area."""
    near = _Squares(points)
    longest = 2 * near.widest_gap()
    edges: list[tuple[int, int]] = []
    doubtful: list[tuple[int, int]] = []
    for u, point in enumerate(points):
        others = [v for v in near.within(point, longest) if v != u]
        for rank, v in enumerate(others):
            # Whatever lies in the circle, or on it, is nearer to u than v is.
            if v < u or any(_angle(point, points[w], points[v]) < -_ZERO for w in others[:rank]):
                continue
            on_circle = [w for w in others[:rank] if _angle(point, points[w], points[v]) < _ZERO]
            sides = {_is_left(point, points[v], points[w]) for w in on_circle}
            if len(sides) == 2:
                doubtful.append((u, v))
            else:
                edges.append((u, v))
    return sorted(edges + _in_triangulation(doubtful, points))


def _angle(a: Point, corner: Point, b: Point) -> float:
    """Return a number that is negative if the angle at the corner is obtuse, and zero if it is right."""
    return (a[0] - corner[0]) * (b[0] - corner[0]) + (a[1] - corner[1]) * (b[1] - corner[1])


def _is_left(tail: Point, head: Point, point: Point) -> bool:
    return (head[0] - tail[0]) * (point[1] - tail[1]) > (head[1] - tail[1]) * (point[0] - tail[0])


def _in_triangulation(edges: list[tuple[int, int]], points: Sequence[Point]) -> list[tuple[int, int]]:
    """Return those of the edges that Qhull's Delaunay triangulation has.

    Four points on one circle have two diagonals, and only one may be kept. That is rare, but a released link must still
    give the same graph, so the choice stays Qhull's.
    """
    if not edges:
        return []
    from scipy.spatial import Delaunay

    triangles = Delaunay(points, qhull_options="QJ").simplices.tolist()
    return [(u, v) for u, v in edges if any(u in corners and v in corners for corners in triangles)]


class _Squares:
    """The points by the unit square that each lies in."""

    def __init__(self, points: Sequence[Point]) -> None:
        self.points = points
        self.squares: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
        for v, (x, y) in enumerate(points):
            self.squares[int(x), int(y)].append(v)

    def within(self, centre: Point, radius: float) -> list[int]:
        """Return the points within the radius, the nearest first."""
        columns, rows = (range(int(at - radius), int(at + radius) + 1) for at in centre)
        found = (v for square in product(columns, rows) for v in self.squares.get(square, ()))
        by_distance = sorted((math.dist(centre, self.points[v]), v) for v in found)
        return [v for distance, v in by_distance if distance <= radius]

    def widest_gap(self) -> float:
        """Return a radius such that no larger circle with its centre among the points is empty."""
        columns, rows = (range(int(max(axis)) + 1) for axis in zip(*self.points, strict=True))
        radius = 1.0
        for x, y in product(columns, rows):
            while not self.within((x + 0.5, y + 0.5), radius):
                radius += 0.25
        return radius + math.sqrt(0.5)  # No place is further than this from the middle of its square.
