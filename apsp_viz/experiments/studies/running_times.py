"""Processor time of the all-pairs methods on complete graphs with weights uniform in [0, 1)."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from apsp_viz.errors import InputError
from apsp_viz.events import finish
from apsp_viz.experiments.catalog import CODES, METHODS, SCANNERS
from apsp_viz.experiments.chart import Chart, Series, growth, lines
from apsp_viz.experiments.published import SECONDS, look_up
from apsp_viz.experiments.results import Results, winner
from apsp_viz.experiments.rows import Plan, Row, Trial, where
from apsp_viz.experiments.samples import generator, small_complete
from apsp_viz.graphs.labels import numbered
from apsp_viz.graphs.model import Arc, Graph
from apsp_viz.solvers.catalog import algorithm_named
from apsp_viz.solvers.run import Run

KEYS = ("method", "code", "n")
REMARKS = (
    "Times are processor seconds, presort included, so a seed repeats the graphs and the steps but not the "
    "times. The thesis timed C on a Core 2 Quad. McAuley and Caetano timed plain Python, and say only "
    "where the sorted method draws ahead. That depends on the price of a step: compiled, Floyd–Warshall and "
    "plain squaring form several sums in one vector instruction, while the sorted search forms one and jumps "
    "about in memory. Counted in sums, it too passes Floyd–Warshall near n = 90. "
    "Our Python is the animated code, which also yields events. apsp_viz.all_pairs is "
    "always compiled, and counts no steps."
)
PYTHON_LIMIT = 256
_LEAST_SECONDS = 0.02  # A shorter call is repeated, as some systems' clocks tick every 15 ms.
_SORTED = "min-plus-sorted"
_OVERTAKES = {"floyd-warshall": 90, "min-plus": 4}  # McAuley and Caetano, section 4.3
TITLES = METHODS | CODES


def trials(plan: Plan) -> Iterator[Trial]:
    if plan["code"] == "python" and max(plan["n"]) > PYTHON_LIMIT:
        raise InputError(f"n is at most {PYTHON_LIMIT} for the Python code, not {max(plan['n']):,}")
    return (
        partial(measure, plan, method, n, sample)
        for n in plan["n"]
        for sample in range(plan["samples"])
        for method in plan["methods"]
    )


def prepare(plan: Plan, method: str, n: int, sample: int) -> Callable[[], int | None]:
    """Return the call to time. That returns its steps: sums formed, or a scanning algorithm's comparisons."""
    rng = generator(plan, n, sample)
    matrix = rng.random((n, n)) * (1 - np.eye(n))
    if plan["code"] == "python" and method != "all-pairs":
        whole = (matrix * 2**53).astype(np.int64).tolist()  # the same weights, in exact units
        arcs = tuple(Arc(u, v, whole[u][v]) for u in range(n) for v in range(n) if u != v)
        run = Run(Graph(numbered(n), arcs), algorithm_named(method))
        return partial(_count_of, run, "entries_read" if "min-plus" in method else "comparisons")
    from apsp_viz.experiments.kernels.min_plus import min_plus
    from apsp_viz.experiments.kernels.scanning import presort, scan_all
    from apsp_viz.fast.choose import distances
    from apsp_viz.fast.tiles import floyd_warshall

    def solve() -> int | None:
        if method in SCANNERS:
            _, counts = scan_all(method, presort(matrix, rng))
            return counts.total
        if "min-plus" in method:
            _, sums = min_plus(matrix, sort=method == _SORTED)
            return sums
        if method == "floyd-warshall":
            floyd_warshall(matrix.copy())
            return n * (n - 1) ** 2
        distances(matrix)
        return None

    return solve


def _count_of(run: Run, counter: str) -> int:
    _, counts = finish(run.steps())
    return counts[counter]


def measure(plan: Plan, method: str, n: int, sample: int) -> list[Row]:
    # Compile off the clock. Which kernels a method calls depends on the size.
    for small in (4, 16, 256) if method == "all-pairs" else (4, 16):
        prepare(plan, method, small, 0)()
    solve = prepare(plan, method, n, sample)
    repeats, start = 0, time.process_time()
    while not repeats or time.process_time() - start < _LEAST_SECONDS:
        steps = solve()
        repeats += 1
    seconds = (time.process_time() - start) / repeats
    row = {"method": method, "code": plan["code"], "n": n, "sample": sample, "seconds": seconds}
    return [row if steps is None else row | {"steps": steps}]


def published(row: Row) -> dict[str, float]:
    return look_up({"seconds": SECONDS}, row["method"], row["n"])


def _ratios(rows: list[Row], rival: str) -> dict[int, float]:
    """Return the sorted method's time over the rival's, by n."""
    theirs = {row["n"]: row["seconds"] for row in where(rows, method=rival)}
    ours = where(rows, method=_SORTED)
    return {row["n"]: row["seconds"] / theirs[row["n"]] for row in ours if row["n"] in theirs}


def charts(results: Results) -> list[Chart]:
    rows, x = results.rows, "Vertices, n"
    seconds, steps = (lines(rows, "method", "n", y, METHODS) for y in ("seconds", "steps"))
    orders: dict[str, tuple[str, Callable[[int], float]]] = {
        "floyd-warshall": ("n³", lambda n: n**3),
        _SORTED: ("n²√n log n", lambda n: n**2.5 * math.log2(n)),
        "moffat-takaoka": ("n² log n", lambda n: n**2 * math.log2(n)),
    }
    for method, (name, order) in orders.items():
        if own := where(rows, method=method):
            seconds.append(growth(name, own, "seconds", order))
            steps.append(growth(name, own, "steps", order))
    crossing = []
    for rival, n in _OVERTAKES.items():
        if ratios := _ratios(rows, rival):
            name, colour = f"Against {METHODS[rival]}", list(METHODS).index(rival)
            crossing += [
                Series("measured", name, list(ratios), list(ratios.values()), colour=colour),
                Series("published", name, [n], [1], colour=colour),
            ]
    found = [
        Chart("Time", x, "Processor seconds", seconds, "Hashim, Table 4.10", "xy"),
        Chart("Steps", x, "Sums or comparisons", steps, log="xy"),
        Chart("Where sorting pays", x, "Sorted min-plus's time over the other's", crossing, "Figure 5", "xy"),
    ]
    return [chart for chart in found if chart.series]


def verdict(results: Results) -> str:
    standings = []
    for rival in _OVERTAKES:
        if ratios := _ratios(results.rows, rival):
            last_behind = max((n for n, ratio in ratios.items() if ratio >= 1), default=0)
            ahead_from = min((n for n in ratios if n > last_behind), default=None)
            name = METHODS[rival]
            standings.append(
                f"ahead of {name} from n = {ahead_from:,}" if ahead_from else f"still behind {name}"
            )
    fastest = winner(results.observations, "method", "seconds", METHODS, "s for all pairs (presort included)")
    return f"{fastest} Sorted min-plus is {' and '.join(standings)}." if standings else fastest


def example(plan: Plan) -> Run:
    method = next((method for method in plan["methods"] if method != "all-pairs"), "floyd-warshall")
    return small_complete(plan, method, n=8)
