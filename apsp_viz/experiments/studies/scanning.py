"""The scanning algorithms on complete random graphs."""

from __future__ import annotations

import math
from collections.abc import Iterator

from apsp_viz.experiments.catalog import SCANNERS
from apsp_viz.experiments.chart import Chart, growth, lines, pair, theory
from apsp_viz.experiments.published import SCANNING, look_up
from apsp_viz.experiments.results import Results, winner
from apsp_viz.experiments.rows import Plan, Row, Trial, largest
from apsp_viz.experiments.samples import complete_lists, each_sample, small_complete
from apsp_viz.solvers.run import Run

KEYS = ("algorithm", "n")
REMARKS = (
    "The total adds comparisons in the heap, one for each pointer update and one for each edge scanned, over "
    "all n sources; the presort is left out. The thesis does not state its weights. Integers from 1 to 1,000 "
    "come closest; reals have no ties, and cost more. One hard-to-reach vertex lengthens the scans from "
    "every source, so totals vary by several per cent from graph to graph, and so do means of a few graphs."
)
UNIT = "comparisons for all pairs (presort left out)"
_PARTS = {"heap": "Heap", "updates": "Updates", "scans": "Scans"}
TITLES = SCANNERS | {
    "heap": "In the heap",
    "per_n2_log_n": "Total / (n² log n)",
    "draws_per_vertex": "Draws for each vertex",
}


def n2_log_n(n: int) -> float:
    return n * n * math.log2(n)


def trials(plan: Plan) -> Iterator[Trial]:
    return each_sample(measure, plan)


def measure(plan: Plan, n: int, sample: int) -> list[Row]:
    from apsp_viz.experiments.kernels.scanning import scan_all

    lists, rows = complete_lists(plan, n, sample), []
    for algorithm in plan["algorithms"]:
        _, counts = scan_all(algorithm, lists)
        rows.append(
            {"algorithm": algorithm, "n": n, "sample": sample, "total": counts.total}
            | {part: getattr(counts, part) for part in _PARTS}
            | {"per_n2_log_n": counts.total / n2_log_n(n), "draws_per_vertex": counts.draws / n**2}
        )
    return rows


def published(row: Row) -> dict[str, float]:
    return look_up(SCANNING, row["algorithm"], row["n"])


def charts(results: Results) -> list[Chart]:
    rows = results.rows
    last = [row | {"title": SCANNERS[row["algorithm"]]} for row in largest(rows)]
    totals, scaled, spread, draws = (
        lines(rows, "algorithm", "n", y, SCANNERS)
        for y in ("total", "per_n2_log_n", "total_cv", "draws_per_vertex")
    )
    split = []
    for colour, (part, name) in enumerate(_PARTS.items()):
        split += pair(last, "title", part, name, colour)
    totals.append(growth("n² log n", rows, "total", n2_log_n))
    scaled.append(growth("a constant", rows, "per_n2_log_n", lambda n: 1))
    draws.append(theory("H(n − 1), for Spira", rows, "n", lambda n: sum(1 / i for i in range(1, n))))
    many = len(results.plan["algorithms"]) > 2
    return [
        Chart("Totals", "Vertices, n", "Comparisons", totals, "Table 4.5", "xy" if many else ""),
        Chart("Over n² log n", "Vertices, n", "Total / (n² log n)", scaled, "Table 4.2", "y" if many else ""),
        Chart("Split", f"At n = {last[0]['n']:,}", "Comparisons", split, "Tables 4.11 to 4.13", bars=True),
        Chart(
            "Spread",
            "Vertices, n",
            "Standard deviation, % of the mean",
            spread,
            "Tables 4.3 and 4.4",
            if_empty="A spread needs at least two samples of one size.",
        ),
        Chart("Draws", "Vertices, n", "Draws from the heap for each vertex", draws),
    ]


def verdict(results: Results) -> str:
    return winner(results.observations, "algorithm", "total", SCANNERS, UNIT)


def example(plan: Plan) -> Run:
    return small_complete(plan, plan["algorithms"][-1])
