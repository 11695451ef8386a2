"""Lays out a large connected graph so that it fills a rectangle, and packs the components of any graph.

A first placing comes from the distances to a few random *pivots*. If the graph is small enough, stress majorization
improves it (both are in `stress.py`). Last, the points are evened out, so that no part is crowded. The factors
throughout were chosen by eye.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from random import Random

from apsp_viz import progress
from apsp_viz.graphs.projection import span
from apsp_viz.graphs.stress import (
    Links,
    Neighbours,
    Points,
    extent,
    neighbours_of,
    relaxed,
    scaled,
    search,
    shaken,
    upright,
)

ASPECT = 1.5
_PIVOTS, _FEWEST_PIVOTS = 50, 12
_LINKS_SEARCHED = 200_000  # from all pivots together, unless that leaves too few
_MAX_RELAXED = 500  # vertices; a round of relaxing takes quadratic time
_PAIRS_RELAXED = 2_000_000  # in all rounds together
_SIDE_SHARE = 0.45  # small components together get at most this much of the large ones' area


def spread(n: int, links: Links) -> Points:
    """Return points in a rectangle of the proportions ASPECT to 1. Road lengths give back the map."""
    rng = Random(0)
    typical = sorted(links.values())[len(links) // 2] or 1
    # A link's length on paper follows its weight, within bounds.
    wanted = {link: max(0.5, min(length / typical, 3)) for link, length in links.items()}
    relaxing = n <= _MAX_RELAXED
    if relaxing:
        wanted = {link: max(0.8, min(math.sqrt(length), 1.6)) for link, length in wanted.items()}
    neighbours = neighbours_of(n, wanted)
    count = max(_FEWEST_PIVOTS, min(_LINKS_SEARCHED // len(links), _PIVOTS))
    pivots = sorted(range(n), key=lambda _: rng.random())[:count]
    distances = {v: search(neighbours, v)[0] for v in (range(n) if relaxing else pivots)}
    # Vertices that no pivot tells apart would share a point.
    points = shaken(scaled([distances[v] for v in pivots], pivots, rng), 0.17, rng)
    if relaxing:
        points = relaxed(points, list(distances.values()), rounds=min(40, _PAIRS_RELAXED // n**2))
    return _evened(upright(points), neighbours)


def _evened(points: Points, neighbours: Neighbours) -> Points:
    """Widen the crowded parts at the cost of the empty ones, then move each point towards its cell's middle."""
    xs = _towards_ranks([point.real for point in points])
    ys = _towards_ranks([point.imag for point in points])
    points = [complex(ASPECT * x, y) for x, y in zip(xs, ys, strict=True)]
    chained = {v: [u for u, _ in near] for v, near in enumerate(neighbours) if len(near) == 2}
    for _ in range(10):
        progress.checkpoint()
        # Chains such as railway lines would come out jagged.
        middles = {v: (points[before] + points[after]) / 2 for v, (before, after) in chained.items()}
        for v, middle in middles.items():
            points[v] += 0.6 * (middle - points[v])
        middles = dict(enumerate(_cell_middles(points)))
        points = [point + 0.7 * (middles[v] - point) for v, point in enumerate(points)]
    return points


def _towards_ranks(values: list[float]) -> list[float]:
    """Map the values onto the range from 0 to 1, partly by their size and partly by their rank."""
    least, width = min(values), span(values) or 1
    mapped = [0.0] * len(values)
    for rank, v in enumerate(sorted(range(len(values)), key=values.__getitem__)):
        mapped[v] = 0.4 * (values[v] - least) / width + 0.6 * rank / (len(values) - 1)
    return mapped


def _cell_middles(points: Points) -> Points:
    """Return the middle of the area that is nearest to each point and within its reach (Lloyd 1982).

    Areas are measured by a lattice of probes.
    """
    n = len(points)
    probes = min(30 * n, max(3 * n, 12_000))  # from 3 to 30 for each point
    rows = round(math.sqrt(probes / ASPECT))
    columns = round(ASPECT * rows)
    reach = 1.1 * math.sqrt(ASPECT / n) * rows
    # For each probe: the nearest point so far, or n for none, and the square of its distance.
    owners, gaps = [n] * (rows * columns), [reach * reach] * (rows * columns)
    for v, point in enumerate(points):
        x, y = point.real * rows - 0.5, point.imag * rows - 0.5
        near = range(max(0, math.ceil(x - reach)), min(columns, math.ceil(x + reach)))
        across = [(column, (column - x) ** 2) for column in near]
        for row in range(max(0, math.ceil(y - reach)), min(rows, math.ceil(y + reach))):
            first, down = row * columns, (row - y) ** 2
            for column, aside in across:
                if aside + down < gaps[first + column]:
                    gaps[first + column], owners[first + column] = aside + down, v
    # Each point counts as a probe of its own. The last entry gathers the probes that are out of reach.
    sums, counts = [*points, 0j], [1] * (n + 1)
    for probe, v in enumerate(owners):
        sums[v] += complex(probe % columns + 0.5, probe // columns + 0.5) / rows
        counts[v] += 1
    return [sums[v] / counts[v] for v in range(n)]


def packed(parts: Sequence[Points]) -> list[Points]:
    """Move components, the largest first, into columns from left to right. Each gets room by its size."""
    sizes = [len(part) for part in parts]
    small = sizes[0] / 3  # A component of fewer vertices is drawn at a smaller scale.
    in_small = sum(size for size in sizes if size < small)
    shrink = min(0.4, _SIDE_SHARE * (sum(sizes) - in_small) / (in_small or 1))
    areas = [size * shrink if size < small else size for size in sizes]
    height = math.sqrt(math.fsum(areas) / ASPECT)
    gap = math.sqrt(areas[-1] / sizes[-1])  # between the vertices of small components
    moved: list[Points] = []
    left = 0.0
    while len(moved) < len(parts):
        first = len(moved)
        count = max(1, round(height / math.sqrt(areas[first])))
        column = range(first, min(first + count, len(parts)))
        tall = height / count
        wide = max(areas[first] / tall, gap)
        # A box leaves a gap to the next, but never shrinks to a point.
        width, depth = max(wide - gap, wide / 2), max(tall - gap, tall / 2)
        for row, i in enumerate(column):
            share = math.sqrt(areas[i] / areas[first])
            middle = complex(left + wide / 2, height / 2 + (row - (len(column) - 1) / 2) * tall)
            moved.append(_boxed(parts[i], middle, share * width, share * depth))
        left += wide
    return moved


def _boxed(points: Points, middle: complex, wide: float, tall: float) -> Points:
    """Fit the points into a box around the middle. A thin drawing stays thin."""
    width, height = extent(points)
    thinnest = max(width, height) / 3 or 1
    corner = complex(min(point.real for point in points), min(point.imag for point in points))
    offsets = [point - corner - complex(width, height) / 2 for point in points]
    across, upward = wide / max(width, thinnest), tall / max(height, thinnest)
    return [middle + complex(offset.real * across, offset.imag * upward) for offset in offsets]
