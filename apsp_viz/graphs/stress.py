"""Places the vertices of a connected graph so that distances on paper follow distances along its links.

Layouts are plain Python, because the browser's Python has no NumPy, and a graph must be drawn there as it is in
the app. Wherever symmetry would let a rounding error decide, seeded noise does.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from heapq import heappop, heappush
from operator import mul
from random import Random

from apsp_viz import progress
from apsp_viz.graphs.projection import span

Points = list[complex]  # with y growing downwards
Links = dict[tuple[int, int], float]  # the lower vertex and the higher → the length between them
Neighbours = list[list[tuple[int, float]]]
Rows = Sequence[Sequence[float]]


def neighbours_of(n: int, links: Links) -> Neighbours:
    neighbours: Neighbours = [[] for _ in range(n)]
    for (u, v), length in links.items():
        neighbours[u].append((v, length))
        neighbours[v].append((u, length))
    return neighbours


def search(neighbours: Neighbours, source: int) -> tuple[list[float], dict[int, int]]:
    """Return each vertex's distance from the source, and the parent of each other vertex that it reaches."""
    progress.checkpoint()
    distances = [math.inf] * len(neighbours)
    distances[source] = 0.0
    parents: dict[int, int] = {}
    waiting = [(0.0, source)]
    while waiting:
        distance, u = heappop(waiting)
        if distance > distances[u]:
            continue
        for v, length in neighbours[u]:
            if distance + length < distances[v]:
                distances[v], parents[v] = distance + length, u
                heappush(waiting, (distance + length, v))
    return distances, parents


def ring(n: int) -> Points:
    """Return n points on the unit circle, clockwise from the top."""
    return [cmath.rect(1, math.tau * v / n - math.pi / 2) for v in range(n)]


def extent(points: Points) -> tuple[float, float]:
    """Return the width and the height of the box around the points."""
    return span([point.real for point in points]), span([point.imag for point in points])


def shaken(points: Points, reach: float, rng: Random) -> Points:
    return [point + reach * complex(rng.uniform(-1, 1), rng.uniform(-1, 1)) for point in points]


def scaled(distances: Rows, pivots: Sequence[int], rng: Random) -> Points:
    """Return a first placing from each pivot's distances, by multidimensional scaling (Brandes and Pich 2007)."""
    # The squared distances are centred by rows and by columns. The two main axes of that matrix give x and y.
    rows = [_less_mean([distance * distance for distance in row]) for row in distances]
    means = [sum(column) / len(rows) for column in zip(*rows, strict=True)]
    rows = [[value - mean for value, mean in zip(row, means, strict=True)] for row in rows]
    lower = [[_dot(row, other) for other in rows[: i + 1]] for i, row in enumerate(rows)]
    products = [[lower[max(i, j)][min(i, j)] for j in range(len(rows))] for i in range(len(rows))]
    first, across = _take_main_axis(products, rng)
    second, upward = _take_main_axis(products, rng)
    # A path has no second axis: what was found is rounding error.
    height = (first / second) ** 0.25 if second > 1e-9 * first else 0
    points = [
        complex(_dot(column, across), height * _dot(column, upward)) for column in zip(*rows, strict=True)
    ]
    drawn = sum(abs(point - points[pivots[0]]) for point in points)
    scale = sum(distances[0]) / (drawn or 1)
    return [point * scale for point in points]


def _dot(left: Sequence[float], right: Sequence[float]) -> float:
    return sum(map(mul, left, right))  # type: ignore[no-any-return]


def _less_mean(values: list[float]) -> list[float]:
    mean = sum(values) / len(values)
    return [value - mean for value in values]


def _take_main_axis(matrix: list[list[float]], rng: Random) -> tuple[float, list[float]]:
    """Return a symmetric matrix's greatest eigenvalue and its vector, and subtract their part of the matrix."""
    value, axis = 0.0, [rng.uniform(-1, 1) for _ in matrix]
    for _ in range(60):  # power iteration
        image = [_dot(row, axis) for row in matrix]
        value = math.hypot(*image)
        axis = [part / (value or 1) for part in image]
    for row, own in zip(matrix, axis, strict=True):
        row[:] = [entry - value * own * other for entry, other in zip(row, axis, strict=True)]
    return value, axis


def relaxed(points: Points, distances: Rows, rounds: int) -> Points:
    """Move each vertex in turn to the mean of where the others want it, the near ones most.

    This is stress majorization (Gansner, Koren and North 2004). `distances` has the distances between all pairs.
    """
    points = list(points)
    pushes = [[1 / distance if distance else 0.0 for distance in row] for row in distances]
    pulls = [[push * push for push in row] for row in pushes]
    for _ in range(rounds):
        progress.checkpoint()
        moved = 0.0
        for v, at in enumerate(points):
            wanted = sum(
                pull * other + push * offset / abs(offset)
                for other, pull, push in zip(points, pulls[v], pushes[v], strict=True)
                if (offset := at - other)
            )
            # Going past the mean converges several times as fast.
            step = 1.6 * (wanted / sum(pulls[v]) - at)
            points[v] += step
            moved = max(moved, abs(step))
        if moved < 1e-3:
            break
    return points


def upright(points: Points) -> Points:
    """Turn the long axis level, with the first vertex towards the top left."""
    middle = sum(points) / len(points)
    points = [point - middle for point in points]
    # Squaring doubles each angle, so that the two ends of the long axis add up.
    doubled = sum(point * point for point in points)
    if abs(doubled) > 0.01 * sum(abs(point) ** 2 for point in points):
        turned = _turned(points, cmath.phase(doubled) / 2)
    else:
        # There is no long axis. A square stands best on a side, and a hexagon on its corners.
        first = cmath.phase(next((point for point in points if abs(point) > 0.05), 1))
        level, diagonal = _turned(points, first), _turned(points, first + math.pi / 4)
        turned = diagonal if math.prod(extent(diagonal)) < 0.8 * math.prod(extent(level)) else level
    across = _towards_first([point.real for point in turned])
    down = _towards_first([point.imag for point in turned])
    return [complex(-across * point.real, -down * point.imag) for point in turned]


def _turned(points: Points, angle: float) -> Points:
    return [point * cmath.rect(1, -angle) for point in points]


def _towards_first(values: list[float]) -> float:
    """Return the sign of the first value that is clearly not zero."""
    return next((math.copysign(1, value) for value in values if abs(value) > 0.05), 1)
