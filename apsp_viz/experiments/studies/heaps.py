"""The heaps under Dijkstra's algorithm from vertex 0."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from statistics import fmean

from apsp_viz.errors import InputError
from apsp_viz.experiments.catalog import COUNTINGS, GRAPHS, HEAP_TITLES
from apsp_viz.experiments.chart import Chart, growth, lines
from apsp_viz.experiments.dijkstra import cost, thesis_arcs
from apsp_viz.experiments.published import HEAPS, REFERENCE_PROGRAMS, look_up
from apsp_viz.experiments.results import REFERENCE, Results, spelled, winner
from apsp_viz.experiments.rows import Plan, Row, Trial, grouped, largest, where
from apsp_viz.experiments.samples import generator
from apsp_viz.graphs.families import thesis_graph
from apsp_viz.heaps.catalog import heap_named
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.solvers.catalog import algorithm_named
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.run import Run

KEYS = ("graph", "heap", "counting", "n")
_TWO_THREE = "; ".join(
    f"{kind}, {by_size[2000]:,} against {HEAPS[kind]['comparisons'].at('2-3', 2000):,.0f}"
    for kind, by_size in REFERENCE_PROGRAMS["2-3"].items()
)
REMARKS = (
    "Only comparisons inside the heap count; Table 3.2 adds Dijkstra's distance tests on the frontier. "
    "Counting as the thesis means an eager Fibonacci heap, and a binary heap whose sift-down is not charged "
    "for testing whether to stop, which flatters it; the table's column “in full” counts those tests too. "
    "The 2-3 heap is Takaoka's, and counts as Saunders's reference program does, which the thesis's figures "
    f"do not. At n = 2,000, the reference against the thesis: {_TWO_THREE}. The table has the reference's "
    "other figures. On acyclic graphs the dimensional heap wins from n = 4,000, as the thesis says, but not "
    "at 2,000: there its count swings with small choices, such as the order in which children are placed. "
    "The thesis's acyclic cost (v − 1)(n − u) was meant to make every arc a decrease-key, but causes only "
    "n − 2; the cost 2(v − u) − 1 does. Acyclic graphs have no randomness, so they are run once."
)
_UNIT = "comparisons in the heap for one source"
QUADRATIC_LIMIT = 2000  # vertices, where the heap does n²/2 operations or comparisons
TITLES = {
    **GRAPHS,
    **HEAP_TITLES,
    **COUNTINGS,
    "in_full": "As textbooks count",
    "with_tests": "With the tests of arcs",
}


def trials(plan: Plan) -> Iterator[Trial]:
    if max(plan["n"]) > QUADRATIC_LIMIT and ("acyclic-worst" in plan["graphs"] or "array" in plan["heaps"]):
        raise InputError(
            f"n is at most {QUADRATIC_LIMIT:,} with the array heap or the graph acyclic-worst, "
            f"which take n² steps, not {max(plan['n']):,}"
        )
    return (
        partial(measure, plan, kind, heap, n, sample)
        for n in plan["n"]
        for kind in plan["graphs"]
        for sample in range(1 if "acyclic" in kind else plan["samples"])
        for heap in plan["heaps"]
    )


def options(plan: Plan) -> HeapOptions:
    return HeapOptions(counting=plan["counting"], eager=plan["counting"] == "thesis", cache=False)


def measure(plan: Plan, kind: str, heap: str, n: int, sample: int) -> list[Row]:
    arcs = thesis_arcs(kind, n, int(generator(plan, n, sample).integers(2**32)))
    make = heap_named(heap)
    comparisons, decrease_keys, tests = cost(arcs, n, make(options(plan), n))
    in_full = comparisons
    if plan["counting"] == "thesis" and "counting" in make.settings:  # The thesis spares this heap some.
        in_full = cost(arcs, n, make(replace(options(plan), counting="all"), n)).comparisons
    return [
        {"graph": kind, "heap": heap, "counting": plan["counting"], "n": n, "sample": sample}
        | {"comparisons": comparisons, "in_full": in_full}
        | {"decrease_keys": decrease_keys, "with_tests": comparisons + tests}
    ]


def published(row: Row) -> dict[str, float]:
    figures = look_up(HEAPS.get(row["graph"], {}), row["heap"], row["n"])
    known = REFERENCE_PROGRAMS.get(row["heap"], {}).get(row["graph"], {})
    lazy = row["heap"] == "fibonacci" and row["counting"] == "all"  # The reference's is eager.
    if row["n"] in known and not lazy:
        figures[REFERENCE] = float(known[row["n"]])
    return figures


def charts(results: Results) -> list[Chart]:
    found, x = [], "Vertices, n"
    for (kind,), rows in grouped(results.rows, "graph").items():
        series = lines(rows, "heap", "n", "comparisons", HEAP_TITLES)
        if kind == "acyclic-worst":
            series.append(growth("n²", rows, "comparisons", lambda n: n * n))
        else:
            series.append(growth("n log n", rows, "comparisons", lambda n: n * math.log2(n)))
        source = f"Table {HEAPS[kind]['comparisons'].number}" if kind in HEAPS else ""
        wide = "array" in results.plan["heaps"]
        found.append(Chart(GRAPHS[kind], x, "Comparisons in the heap", series, source, "y" if wide else ""))
    if rows := where(results.rows, graph="sparse", heap="binary"):
        series = lines(rows, "heap", "n", "with_tests", HEAP_TITLES)
        series.append(growth("n log n", rows, "with_tests", lambda n: n * math.log2(n)))
        found.append(Chart("Sparse, with distance tests", x, "Comparisons", series, "Table 3.2"))
    return found


def verdict(results: Results) -> str:
    return " ".join(
        _verdict(group, GRAPHS[kind]) for (kind,), group in grouped(results.observations, "graph").items()
    )


def _verdict(observations: list[Row], graph: str) -> str:
    """Where the thesis's counting spares a heap, it also says what the full count gives."""
    rows = largest(observations)
    spared = {row["heap"] for row in rows if row["in_full"] != row["comparisons"]}
    if not spared:
        return winner(rows, "heap", "comparisons", HEAP_TITLES, f"{_UNIT}, all counted", graph)
    flattered = winner(rows, "heap", "comparisons", HEAP_TITLES, _UNIT, f"{graph}, counted as in the thesis")
    in_full = winner(rows, "heap", "in_full", HEAP_TITLES, on="With every comparison counted")
    by_heap = {heap: group for (heap,), group in grouped(rows, "heap").items()}
    leader = min(by_heap, key=lambda heap: fmean(row["comparisons"] for row in by_heap[heap]))
    if leader not in spared:
        return f"{flattered} It leads with every comparison counted, too."
    means = {heap: fmean(row["in_full"] for row in group) for heap, group in by_heap.items()}
    sentences = [flattered, in_full]
    for heap, mean in means.items():
        if heap in spared and mean > min(means.values()):
            place = ", and comes last" if mean == max(means.values()) else ""
            sentences.append(f"{HEAP_TITLES[heap]} then takes {spelled(mean)}{place}.")
    return " ".join(sentences)


def example(plan: Plan) -> Run:
    graph = thesis_graph(plan["graphs"][-1], 12, plan["seed"])
    return Run(graph, algorithm_named("dijkstra"), 0, Settings(plan["heaps"][-1], options(plan)))
