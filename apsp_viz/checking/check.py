"""Checks a table that was pasted, or a form that was filled in."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from apsp_viz.checking.assumptions import ALL_STATED, Unstated, ask_if_another_reading_fits
from apsp_viz.checking.catalog import rules_of
from apsp_viz.checking.form import read_form
from apsp_viz.checking.judging import judge
from apsp_viz.checking.reading.whole import read_table
from apsp_viz.checking.rules import Rules
from apsp_viz.checking.scoring import out_of
from apsp_viz.checking.table import Table
from apsp_viz.checking.verdict import Verdict
from apsp_viz.errors import InputError
from apsp_viz.solvers.run import Run

_TELLING_WORDS = {
    "bellman-ford": r"bellman|\bpass\b",
    "floyd-warshall": r"floyd|\bpivot\b",
    "dijkstra": "dijkstra",
}


def check_table(
    run: Run, text: str, *, in_listed_order: bool = False, unstated: Unstated = ALL_STATED
) -> Verdict:
    """Check a pasted table. Raise InputError, with the reason, if it is not plain what the table means.

    `in_listed_order` holds Bellman–Ford to passes in place, with the arcs in the graph's order.
    """
    return _check(run, lambda rules: read_table(rules.run, text, rules.h), in_listed_order, unstated)


def check_form(
    run: Run, rows: Sequence[Sequence[str]], *, in_listed_order: bool = False, unstated: Unstated = ALL_STATED
) -> Verdict:
    """Check the rows of `blank_form(run)`, filled in. A cell that cannot be read is a mistake like any other."""
    return _check(run, lambda rules: read_form(rules, rows), in_listed_order, unstated)


def _check(run: Run, read: Callable[[Rules], Table], in_listed_order: bool, unstated: Unstated) -> Verdict:
    def rules_and_table(of: Run) -> tuple[Rules, Table]:
        rules = rules_of(of, in_listed_order=in_listed_order)
        return rules, read(rules)

    rules, table = rules_and_table(run)
    verdict = judge(rules, table)
    if not verdict.is_right:
        ask_if_another_reading_fits(rules, table, len(verdict.mistakes), unstated, rules_and_table)
    return verdict


def refuse_if_of_another_algorithm(run: Run, text: str) -> None:
    """Raise InputError if the table's words point to another algorithm. This is for a run whose algorithm nobody named."""
    for name, words in _TELLING_WORDS.items():
        if name != run.algorithm.name and (found := re.search(words, text, re.IGNORECASE)):
            raise InputError(
                f"the table says {found[0]!r}, so it may be of {name} and not of {run.algorithm.name}; give --algorithm"
            )


def marks_for(run: Run) -> int:
    """Return what every table of this run is marked out of: the choices and improvements that it calls for."""
    return out_of(rules_of(run))
