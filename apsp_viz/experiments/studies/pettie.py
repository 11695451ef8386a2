"""Pettie's algorithm against n runs of Dijkstra's, with all its phases counted."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from random import Random

from apsp_viz.events import finish
from apsp_viz.experiments.catalog import PETTIE_GRAPHS, PETTIE_RIVALS
from apsp_viz.experiments.chart import Chart, Series, growth, lines, pair
from apsp_viz.experiments.results import Results
from apsp_viz.experiments.rows import Plan, Row, Trial, grouped, where
from apsp_viz.experiments.samples import generator
from apsp_viz.graphs.model import Graph
from apsp_viz.graphs.pettie_families import FAMILIES, broom
from apsp_viz.solvers.catalog import algorithm_named
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.run import Run

KEYS = ("graph", "algorithm", "n")
REMARKS = (
    "Counted are the comparisons of weights for all pairs, in all three of Pettie's phases, divided by n². "
    "Phases 1 and 2 are paid once, so their share shrinks, and phase 3 levels off while a heap's cost climbs "
    "with log n. Where Dijkstra's heap stays small, as on a ring, there is no sorting to save, and Pettie loses. "
    "This is not a running time: Pettie adds more often, and phase 2 compares integers about as often as "
    "Dijkstra compares weights; the table has both. The heap matters too: on the broom's tied lengths a binary "
    "heap beats them all. Phase 2 and the filing in buckets are a reconstruction, the paper's time bound is not "
    "reached, and its available text has no measurements."
)
_PHASES = {"phase_1": "Phase 1: groups", "phase_2": "Phase 2: predictions", "phase_3": "Phase 3: visits"}
_FIRST_COOL_COLOUR = 5  # of the palette's series, so that no area resembles a rival's line
_LEVEL = 0.99  # a smaller lead does not show in the verdict's figures
_SMALL_HEAP = ("ring", "nested")  # Dijkstra's cost does not grow with log n on these
TITLES = {
    **PETTIE_GRAPHS,
    **PETTIE_RIVALS,
    **_PHASES,
    "per_pair": "Comparisons for each pair",
    "additions_per_pair": "Additions for each pair",
    "integers_per_pair": "Integer comparisons for each pair",
}


def trials(plan: Plan) -> Iterator[Trial]:
    return (
        partial(measure, plan, kind, algorithm, n, sample)
        for n in plan["n"]
        for kind in plan["graphs"]
        for sample in range(1 if kind == "nested" else plan["samples"])
        for algorithm in plan["algorithms"]
    )


def run_of(graph: Graph, algorithm: str) -> Run:
    name, _, variant = algorithm.partition("-")
    if name == "dijkstra":
        return Run(graph, algorithm_named(name), None, Settings(variant))
    # All nodes together span at most 4n buckets, so with that k none is big.
    return Run(graph, algorithm_named(name), None, Settings(k=4 * graph.n if variant else None))


def measure(plan: Plan, kind: str, algorithm: str, n: int, sample: int) -> list[Row]:
    graph = FAMILIES[kind](n, Random(int(generator(plan, n, sample).integers(2**32))))
    _, counts = finish(run_of(graph, algorithm).steps())
    totals = {"per_pair": counts["comparisons"]}
    if algorithm.startswith("pettie"):
        totals |= {phase: counts[f"{phase}_comparisons"] for phase in _PHASES}
        totals |= {
            "additions_per_pair": counts["additions"],
            "integers_per_pair": counts["integer_comparisons"],
        }
    else:
        totals["additions_per_pair"] = counts["relaxations"]
    row = {"graph": kind, "algorithm": algorithm, "n": n, "sample": sample}
    return [
        row | {name: total / n**2 for name, total in totals.items()} | {"comparisons": counts["comparisons"]}
    ]


def published(row: Row) -> dict[str, float]:
    return {}


def charts(results: Results) -> list[Chart]:
    found = []
    for (kind,), rows in grouped(results.rows, "graph").items():
        series = [
            *_phases(where(rows, algorithm="pettie")),
            *lines(rows, "algorithm", "n", "per_pair", PETTIE_RIVALS),
        ]
        if (heap := where(rows, algorithm="dijkstra-fibonacci")) and kind not in _SMALL_HEAP:
            series.append(growth("log n", heap, "per_pair", math.log2))
        found.append(
            Chart(PETTIE_GRAPHS[kind], "Vertices, n", "Comparisons of weights / n²", series, log="x")
        )
    return found


def _phases(rows: list[Row]) -> Iterator[Series]:
    """Phase 3 lies at the bottom, where it is seen to be level."""
    for colour, phase in enumerate(reversed(_PHASES), _FIRST_COOL_COLOUR):
        for series in pair(rows, "n", phase, _PHASES[phase], colour):
            yield replace(series, error=(), stacked=True)


def verdict(results: Results) -> str:
    return " ".join(_verdict(kind, rows) for (kind,), rows in grouped(results.rows, "graph").items())


def _verdict(kind: str, rows: list[Row]) -> str:
    """Set Pettie's algorithm against the best of Dijkstra's, at each size for which both have been measured."""
    by_size = []  # the largest first; each has its rows by algorithm
    for _, of_one_size in sorted(grouped(rows, "n").items(), reverse=True):
        by_size.append({row["algorithm"]: row for row in of_one_size})
    duels = []
    for size in by_size:
        rivals = [row for name, row in size.items() if name.startswith("dijkstra")]
        if rivals and "pettie" in size:
            duels.append((size["pettie"], min(rivals, key=lambda row: row["per_pair"])))
    if not duels:
        costs = (f"{row['per_pair']:.1f} for {PETTIE_RIVALS[name]}" for name, row in by_size[0].items())
        n = max(row["n"] for row in rows)
        return f"{PETTIE_GRAPHS[kind]}, n = {n:,}: comparisons of weights a pair are {' and '.join(costs)}."
    outcome = "is not ahead"
    for ours, theirs in duels:
        if ours["per_pair"] >= _LEVEL * theirs["per_pair"]:
            break
        outcome = f"is ahead from n = {ours['n']:,} on"
    ours, theirs = duels[0]
    return (
        f"{PETTIE_GRAPHS[kind]}: Pettie {outcome}, with {ours['per_pair']:.1f} comparisons of weights a pair at "
        f"n = {ours['n']:,} (and {ours['integers_per_pair']:.1f} of integers) against {theirs['per_pair']:.1f} for "
        f"{PETTIE_RIVALS[theirs['algorithm']]}."
    )


def example(plan: Plan) -> Run:
    return Run(broom(12, Random(plan["seed"])), algorithm_named("pettie"), 0)
