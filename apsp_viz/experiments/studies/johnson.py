"""Johnson's exponential families under his partition methods, and his heap of fixed height."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from apsp_viz.events import finish
from apsp_viz.experiments.chart import Chart, lines, theory
from apsp_viz.experiments.dijkstra import Arcs, Out, cost
from apsp_viz.experiments.results import Results, spelled
from apsp_viz.experiments.rows import Plan, Row, Trial, grouped, largest, where
from apsp_viz.experiments.samples import generator
from apsp_viz.graphs.families import ford_worst_case, reopen_worst_case
from apsp_viz.heaps.d_ary import DaryHeap, degree_for
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run

KEYS = ("graph", "algorithm", "n", "degree", "height")
REMARKS = (
    "The paper proves bounds and measures nothing, so there are curves but no published points. A round is "
    "one search of the arc list for Ford, and one expansion of a vertex for the others. Ford's network of "
    "order n has n vertices; the chain of order n has n triangles. The heap of height k has β = ⌈n^(1/k)⌉ "
    "children a node. Theorem 1 favours low heaps on dense graphs, but only if most arcs decrease a key. On "
    "the hostile graphs all do, and send it to the top; with random weights few do."
)
# Each family of graphs, and the algorithm that suffers on it.
_WORST_CASES = {
    "ford-network": (ford_worst_case, "ford"),
    "triangles": (reopen_worst_case, "dijkstra-reopen"),
}
_GRAPHS = {
    "ford-network": "Ford's network",
    "triangles": "The chain of triangles",
    "hostile": "Heap height, hostile weights",
    "random": "Heap height, random weights",
}
_TITLES = {
    name: ALGORITHMS[name].title for name in ("ford", "dijkstra-reopen", "partition-index", "partition-sign")
}
TITLES = {**_GRAPHS, **_TITLES, "dijkstra": ALGORITHMS["dijkstra"].title}


def degrees(n: int) -> list[int]:
    return sorted({2, round(n**0.5), n // 3, n - 1})


def trials(plan: Plan) -> Iterator[Trial]:
    yield from (partial(worst_cases, n) for n in plan["n"])
    for degree in degrees(plan["vertices"]):
        for sample in range(plan["samples"]):
            yield from (partial(heights, plan, kind, degree, sample) for kind in ("hostile", "random"))


def worst_cases(n: int) -> list[Row]:
    rows = []
    for kind, (family, victim) in _WORST_CASES.items():
        for algorithm in (victim, "partition-index", "partition-sign"):
            _, counts = finish(Run(family(n), ALGORITHMS[algorithm], 0).steps())
            rows.append(
                {"graph": kind, "algorithm": algorithm, "n": n, "degree": None, "height": None, "sample": 0}
                | {"comparisons": counts["comparisons"], "rounds": counts["searches"] + counts["expansions"]}
            )
    return rows


def graph_of(kind: str, n: int, degree: int, rng: np.random.Generator) -> Arcs:
    """Each vertex has an arc to the next one round a ring, and degree − 1 others."""
    out: list[Out] = []
    for u in range(n):
        if kind == "random":
            others = rng.permutation(n - 2)[: degree - 1] + 2
            out.append(((u + np.append(1, others)) % n, rng.integers(1000, size=degree)))
        else:
            # The ring costs nothing, and every other arc leads ahead and undercuts all earlier ones.
            # Vertex 0 has every arc, to fill the heap.
            ahead = rng.permutation(np.arange(u + 2, n))[: degree - 1 if u else n]
            out.append((np.append(ahead, (u + 1) % n), np.append(n * (n - u) - np.arange(len(ahead)), 0)))
    return out.__getitem__


def heights(plan: Plan, kind: str, degree: int, sample: int) -> list[Row]:
    n, rows = plan["vertices"], []
    arcs = graph_of(kind, n, degree, generator(plan, n, sample))
    # Several heights can share a β; the least of them is the true one.
    least_height: dict[int, int] = {}
    for height in range(1, n.bit_length() + 1):
        least_height.setdefault(degree_for(height, n), height)
    for height in least_height.values():
        comparisons, decrease_keys, _ = cost(arcs, n, DaryHeap(HeapOptions(height=height), n))
        rows.append(
            {"graph": kind, "algorithm": "dijkstra", "n": n, "degree": degree, "height": height}
            | {"sample": sample, "comparisons": comparisons, "decrease_keys": decrease_keys}
        )
    return rows


def published(row: Row) -> dict[str, float]:
    return {}


def charts(results: Results) -> list[Chart]:
    found, n = [], results.plan["vertices"]
    for (kind,), rows in grouped(results.rows, "graph").items():
        if rows[0]["height"] is None:
            series = lines(rows, "algorithm", "n", "rounds", _TITLES)
            if kind == "triangles":
                series.append(theory("3·2ⁿ − 2", rows, "n", lambda order: 3 * 2**order - 2))
            else:
                series.append(theory("2ⁿ⁻¹, Theorem 2", rows, "n", lambda order: 2 ** (order - 1)))
            found.append(Chart(_GRAPHS[kind], "Order, n", "Searches or expansions", series, log="y"))
        else:
            series = lines(rows, "degree", "height", "comparisons", {d: f"Degree {d}" for d in degrees(n)})
            bound = partial(_bound, n, max(row["decrease_keys"] for row in rows))
            series.append(theory("the bound k(βn + n + decreases), densest", rows, "height", bound))
            found.append(Chart(_GRAPHS[kind], "Height, k", f"Comparisons at n = {n:,}", series, log="y"))
    return found


def _bound(n: int, decrease_keys: float, height: int) -> float:
    """A delete-min compares β keys on each level, and an insert or a decrease-key one."""
    return height * (degree_for(height, n) * n + n + decrease_keys)


def verdict(results: Results) -> str:
    sentences = []
    for (kind,), rows in grouped(results.rows, "graph").items():
        if rows[0]["height"] is None:
            victim, *others = largest(rows)
            sentences.append(
                f"At order {victim['n']}, {_TITLES[victim['algorithm']]} takes {spelled(victim['rounds'])} "
                f"rounds, the partitions {' and '.join(spelled(row['rounds']) for row in others)}."
            )
        else:
            ends = dict.fromkeys((rows[0]["degree"], rows[-1]["degree"]))
            best = (min(where(rows, degree=degree), key=lambda row: row["comparisons"]) for degree in ends)
            listed = " and ".join(f"{row['height']} at degree {row['degree']}" for row in best)
            sentences.append(
                f"With {kind} weights the height with the fewest heap comparisons for one source is {listed}."
            )
    return " ".join(sentences)


def example(plan: Plan) -> Run:
    return Run(ford_worst_case(5), ALGORITHMS["ford"], 0)
