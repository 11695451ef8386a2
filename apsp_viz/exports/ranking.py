"""Every algorithm that accepts a graph, on one question, with preparation and search counted apart."""

from __future__ import annotations

from typing import NamedTuple

from apsp_viz import progress
from apsp_viz.graphs.model import Graph
from apsp_viz.scenes.record import MAX_ARCS
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.answer import NegativeCycle, Route
from apsp_viz.solvers.bounded import finish_within
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.checker import certify
from apsp_viz.solvers.costs import answers_more, costs_of
from apsp_viz.solvers.run import Run, refusal

MAX_EVENTS_RANKED = 2_000_000
MAX_PREPARATION_RANKED = 10_000_000  # comparisons, where the events do not bound them
_ALWAYS = {"total": "Total", "preparation": "Preparation", "search": "Search"}
_IF_ANY = {
    "heap_comparisons": "In the heap",
    "relaxations": "Arcs tried",
    "extensions": "Paths tried",
    "scans": "Scans",
    "updates": "Updates",
    "of_weights": "Weights only",
    "of_integers": "Integers",
    "extractions": "Extractions",
    "settled": "Settled",
}


class _Row(NamedTuple):
    title: str
    figures: dict[str, int]  # empty if the run was stopped
    verdict: str


def is_too_large_for_all(graph: Graph) -> bool:
    """Whether only the algorithms that can be shown from above are quick enough on it."""
    return len(graph.edges) > MAX_ARCS


def _is_ranked(algorithm: Algorithm, graph: Graph, target: int | None) -> bool:
    if algorithm.traits.needs_target and target is None:
        return False
    if is_too_large_for_all(graph) and not algorithm.traits.from_above:
        return False
    return refusal(algorithm, graph) is None


def _row(run: Run) -> _Row:
    title = run.algorithm.title
    prepares = run.algorithm.traits.preparation
    if prepares and prepares.fits and not prepares.fits(run.graph, MAX_PREPARATION_RANKED):
        return _Row(title, {}, f"not ranked: stopped at {MAX_PREPARATION_RANKED:,} comparisons")
    if not (finished := finish_within(run, MAX_EVENTS_RANKED)):
        return _Row(title, {}, f"not ranked: stopped at {MAX_EVENTS_RANKED:,} events")
    answer, counts = finished
    figures = dict(counts) | costs_of(run, counts)._asdict()
    if isinstance(answer, Route):
        figures["settled"] = answer.settled
    is_cycle = isinstance(answer, NegativeCycle)
    if answers_more(run) and not is_cycle:
        title += " (finds all pairs)"
    if not certify(run.graph, run.sources, answer).ok:
        return _Row(title, figures, "✗ wrong")
    return _Row(title, figures, "✓ found a negative cycle" if is_cycle else "✓ certified")


def ranking_table(graph: Graph, source: int | None, target: int | None) -> str:
    """Return a table in Markdown, with the least total first."""
    ranked = [algorithm for algorithm in ALGORITHMS.values() if _is_ranked(algorithm, graph, target)]
    rows: list[_Row] = []
    for algorithm in ranked:
        progress.report(f"Running {algorithm.title}", len(rows), len(ranked))
        rows.append(_row(Run(graph, algorithm, source, target=target)))
    rows.sort(key=lambda row: (not row.figures, row.figures.get("total", 0), row.title))
    used = {name: title for name, title in _IF_ANY.items() if any(row.figures.get(name) for row in rows)}
    columns = _ALWAYS | used
    lines = [["Algorithm", *columns.values(), "Result"], ["-", *["-:"] * len(columns), "-"]]
    lines += [[row.title, *(_cell(row, name) for name in columns), row.verdict] for row in rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _cell(row: _Row, name: str) -> str:
    """A zero is left blank, except in the columns that every algorithm has."""
    if not row.figures:
        return ""
    is_shown = row.figures.get(name) or name in (*_ALWAYS, "of_weights")
    return f"{row.figures[name]:,}" if is_shown else ""
