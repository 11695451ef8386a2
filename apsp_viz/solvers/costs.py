"""What a run cost, in a form that can stand beside another algorithm's.

The counter `comparisons` cannot: it includes the preparation of some algorithms, and not that of others.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias

from apsp_viz.events import finish
from apsp_viz.solvers.dijkstra import DIJKSTRA
from apsp_viz.solvers.run import Run
from apsp_viz.words import counted

Question: TypeAlias = Literal["one route", "one source", "all pairs"]


class Costs(NamedTuple):
    """Comparisons. As in Hashim 2013, a scan and a pointer's update count as one each."""

    question: Question
    preparation: int  # before any source starts
    search: int
    total: int
    of_weights: int  # the total without scans and updates
    of_integers: int  # Pettie's rounded lengths, which are outside the total


def question_of(run: Run) -> Question:
    if run.source is None:
        return "all pairs"
    return "one source" if run.target is None else "one route"


def preparation_of(run: Run, counts: Mapping[str, int]) -> int:
    prepares = run.algorithm.traits.preparation
    return prepares.comparisons(run.problem(), run.sources, counts) if prepares else 0


def costs_of(run: Run, counts: Mapping[str, int]) -> Costs:
    """`counts` are those of the finished run."""
    prepares, preparation = run.algorithm.traits.preparation, preparation_of(run, counts)
    search = counts["comparisons"] - (preparation if prepares and prepares.is_counted else 0)
    total = preparation + search
    of_weights = total - counts.get("scans", 0) - counts.get("updates", 0)
    return Costs(
        question_of(run), preparation, search, total, of_weights, counts.get("integer_comparisons", 0)
    )


def answers_more(run: Run) -> bool:
    """Tell whether it works on all pairs, though it was asked for less."""
    return run.source is not None and bool(run.algorithm.traits.matrix_round)


def payback_in_words(run: Run, counts: Mapping[str, int]) -> str:
    """Say after how many such queries the preparation has paid, against Dijkstra's algorithm on the same heap."""
    prepares = run.algorithm.traits.preparation
    if not prepares or not prepares.pays_back:
        return ""
    preparation, own = preparation_of(run, counts), counts["comparisons"]
    _, plain_counts = finish(replace(run, algorithm=DIJKSTRA).steps())
    plain = plain_counts["comparisons"]
    both = f"The query took {counted(own, 'comparison')}, and Dijkstra's algorithm takes {plain:,}."
    cost = f"The {preparation:,} for {prepares.what}"
    if own >= plain:
        return f"{both} {cost} never pay on such queries."
    queries = counted(math.ceil(preparation / (plain - own)), "such query", "such queries")
    return f"{both} {cost} have paid after {queries}."


def costs_in_words(run: Run, costs: Costs) -> str:
    words = f"Comparisons for {costs.question}: {costs.total:,}"
    if costs.preparation and (prepares := run.algorithm.traits.preparation):
        words += f", of which {costs.preparation:,} for {prepares.what} and {costs.search:,} for the search"
    if costs.of_weights != costs.total:
        words += f". The search counts {costs.total - costs.of_weights:,} scans and updates as one each"
    if costs.of_integers:
        words += f". Integers were compared {costs.of_integers:,} times besides"
    if answers_more(run):
        words += ". It works on all pairs of the vertices that the source reaches"
    return f"{words}. {payback_in_words(run, {'comparisons': costs.search})}".rstrip()
