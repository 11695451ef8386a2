"""Keeps a table from being marked against a direction or a source that nobody stated.

A file that states no direction is read as directed, and a run without a source starts at the first vertex. A table
that is wrong for that run may be right for the one that the student had in mind. It then gets no verdict, but a
question. The other readings are only ever used to ask: they never make a table right.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from apsp_viz.checking.accounts import Account
from apsp_viz.checking.following import best_account
from apsp_viz.checking.rules import Rules
from apsp_viz.checking.table import Table
from apsp_viz.errors import InputError
from apsp_viz.graphs.model import Graph
from apsp_viz.solvers.run import Run
from apsp_viz.words import counted

# The other sources that are tried, times the vertices. So a graph of up to 12 has all tried, and one of 40 has three.
MOST_WORK = 150


class Unstated(NamedTuple):
    """How the user can state each thing that was only assumed. A field is empty if the thing was stated."""

    direction: str = ""
    source: str = ""  # `{}` stands for the source that the table fits


ALL_STATED = Unstated()


def unstated_in(graph: Graph, *, is_source_chosen: bool, for_direction: str, for_source: str) -> Unstated:
    """Return what neither the user nor the graph's file has stated, with the given advice on how to state it."""
    extras = graph.extras
    is_source_stated = is_source_chosen or (extras.start is not None and not extras.is_start_assumed)
    return Unstated(
        for_direction if extras.is_direction_assumed else "", "" if is_source_stated else for_source
    )


def ask_if_another_reading_fits(
    rules: Rules, table: Table, slips: int, unstated: Unstated, read: Callable[[Run], tuple[Rules, Table]]
) -> None:
    """Raise InputError if a table that has this many slips fits another direction or source.

    It fits if at most half as many slips are left, since the student may have made some of her own as well. It must
    also have more right numbers than slips: an empty table is right for any source that has no arcs out.
    """
    best: tuple[Run, int] | None = None
    most_slips = slips // 2
    for graph, source in _other_readings(rules, table, unstated):
        try:
            other = replace(rules.run, graph=graph, source=source)
            account = best_account(*read(other), most_slips)
        except InputError:
            continue  # The algorithm refuses that graph, or the table lacks a column that it would need.
        if account.slips <= most_slips and _right_numbers(account) > account.slips:
            best = other, account.slips
            if account.slips == 0:
                break
            most_slips = account.slips - 1
    if best:
        raise InputError(_question(rules.run, *best, unstated))


def _right_numbers(account: Account) -> int:
    count = 0
    for step in account.steps:
        entries = step.turn.row.entries if step.turn.row else {}
        count += sum(
            entry.is_finite and entry.value == step.move.true.d[cell] for cell, entry in entries.items()
        )
    return count


def _other_readings(rules: Rules, table: Table, unstated: Unstated) -> Iterator[tuple[Graph, int | None]]:
    """Yield each graph and source that the student may have meant, those that differ in one thing first."""
    sources = _other_sources(rules, table) if unstated.source and table.unit != "Matrix" else []
    for source in sources:
        yield rules.graph, source
    if unstated.direction and rules.graph.directed:
        undirected = replace(rules.graph, directed=False)
        yield undirected, rules.run.source
        for source in sources:
            yield undirected, source


def _other_sources(rules: Rules, table: Table) -> list[int]:
    """Return the vertices that could be the table's source: those that begin with 0, or A*'s h, then those left blank."""
    at_zero, blank = [], []
    for v in range(rules.graph.n):
        if v == rules.run.source:
            continue
        values = (row.entries[v].value for row in table.rows if v in row.entries)
        first = next((value for value in values if value is not None), None)
        if first is None:
            blank.append(v)
        elif first <= rules.h[v]:
            at_zero.append(v)
    return (at_zero + blank)[: MOST_WORK // rules.graph.n]


def _question(run: Run, other: Run, slips_left: int, unstated: Unstated) -> str:
    conditions, assumptions, remedies = [], [], []
    if other.graph.directed != run.graph.directed:
        conditions.append("the edges go both ways")
        assumptions.append("no direction was stated, so the graph was read as directed")
        remedies.append(unstated.direction)
    if other.source != run.source:
        assumed, fitting = (run.graph.labels[each.sources[0]] for each in (run, other))
        conditions.append(f"the source is {fitting}")
        assumptions.append(f"no source was chosen, so {assumed} was taken")
        remedies.append(unstated.source.format(fitting))
    fit = f"has only {counted(slips_left, 'slip')}" if slips_left else "is right"
    return (
        f"I cannot tell: the table {fit} if {' and '.join(conditions)}, but {', and '.join(assumptions)}. "
        f"If that is what you meant, {', and '.join(remedies)}"
    )
