"""Algorithm 2 of McAuley and Caetano on two Gaussian lists with correlation c."""

from __future__ import annotations

import math
from collections.abc import Iterator

from apsp_viz.experiments.chart import Chart, lines, theory
from apsp_viz.experiments.results import Results, spelled
from apsp_viz.experiments.rows import Plan, Row, Trial, largest, where
from apsp_viz.experiments.samples import each_sample, generator, small_complete
from apsp_viz.solvers.pairs.least_sum import least_sum
from apsp_viz.solvers.run import Run

KEYS = ("correlation", "n")
REMARKS = (
    "The side is how far down each sorted list the search reads. It depends on ranks alone, so Gaussian "
    "lists at c = 0 behave as the paper's uniform ones. The figures give no numbers, so the published points "
    "are those that the text states: 1 in the best case and ⌊n/2⌋ in the worst. The worst case is really one "
    "more, since a square of side ⌊n/2⌋ just misses the anti-diagonal. The bound √n is that of equation 9 "
    "with f = √n, and the expectation tends to 0.886√n."
)
TITLES = {"side": "Side of the square", "sums": "Sums formed"}


def trials(plan: Plan) -> Iterator[Trial]:
    return each_sample(measure, plan)


def measure(plan: Plan, n: int, sample: int) -> list[Row]:
    a, noise = generator(plan, n, sample).standard_normal((2, n))
    rows = []
    for c in plan["correlations"]:
        found = least_sum(a.tolist(), (c * a + math.sqrt(1 - c * c) * noise).tolist())
        rows.append({"correlation": c, "n": n, "sample": sample, "side": found.side, "sums": found.read})
    return rows


def expected_side(n: int) -> float:
    """Equation 5: the sum over m of the chance that a square of side m holds no dot."""
    total, empty = 0.0, 1.0
    for m in range(n // 2 + 1):
        total += empty
        empty *= (n - 2 * m) * (n - 2 * m - 1) / (n - m) ** 2
    return total


def published(row: Row) -> dict[str, float]:
    if row["correlation"] == -1:
        return {"side": float(row["n"] // 2)}
    if row["correlation"] == 1:
        return {"side": 1.0}
    return {}


def charts(results: Results) -> list[Chart]:
    rows, x, y = results.rows, "Length of the lists, n", "Entries read in each list"
    titles = {c: f"c = {c:g}".replace("-", "−") for c in results.plan["correlations"]}
    expectation = theory("expectation at c = 0, equation 5", rows, "n", expected_side)
    every = [*lines(rows, "correlation", "n", "side", titles), expectation]
    found = [Chart("Correlated lists", x, y, every, "section 3", "xy")]
    if alone := lines(where(rows, correlation=0), "correlation", "n", "side", titles):
        bound = theory("the bound √n", rows, "n", math.sqrt)
        found.insert(0, Chart("Independent lists", x, y, [*alone, expectation, bound], log="x"))
    return found


def verdict(results: Results) -> str:
    last = sorted(largest(results.rows), key=lambda row: row["side"])
    n = last[0]["n"]
    least, most = (f"{spelled(row['side'])} at c = {row['correlation']:g}" for row in (last[0], last[-1]))
    read = f"from {least} to {most}" if len(last) > 1 else least
    sentence = f"Of n = {n:,} entries, the search reads {read}."
    for row in where(last, correlation=0):
        sentence += f" At c = 0 it reads {spelled(row['side'])}; equation 5 expects {expected_side(n):.4g}."
    return sentence.replace("-", "−")


def example(plan: Plan) -> Run:
    return small_complete(plan, "min-plus-sorted", n=8)
