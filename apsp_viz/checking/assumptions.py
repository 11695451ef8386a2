"""Keeps a table from being marked against a direction or a source that nobody stated.

A file that states no direction is read as directed, and a run without a source starts at the first vertex. A table
that is wrong for that run may be right for the one that the student had in mind. It then gets no verdict, but a
question. The other readings are only ever used to ask: they never make a table right.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from apsp_viz.checking.rules import Rules
from apsp_viz.checking.table import Table
from apsp_viz.checking.verdict import Verdict
from apsp_viz.errors import InputError
from apsp_viz.graphs.model import Graph
from apsp_viz.solvers.run import Run
from apsp_viz.words import counted

# Another reading fits a table if it leaves at most one slip in this many. So a single slip of the student's own does
# not bring back all the false ones.
SLIPS_FOR_EACH_LEFT = 3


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
    rules: Rules, table: Table, slips: int, unstated: Unstated, check: Callable[[Run], Verdict]
) -> None:
    """Raise InputError if a table that has this many slips fits another direction or source."""
    run = rules.run
    directions = [True, False] if unstated.direction and run.graph.directed else [run.graph.directed]
    sources = [run.source, *(_other_sources(rules, table) if unstated.source else ())]
    fitting: list[tuple[int, Run]] = []
    for source in sources:
        for directed in directions:
            if (source, directed) == (run.source, run.graph.directed):
                continue
            try:
                other = replace(run, graph=replace(run.graph, directed=directed), source=source)
                slips_left = len(check(other).mistakes)
            except InputError:
                continue  # The algorithm refuses that graph, or the table has no column that it would need.
            if slips_left * SLIPS_FOR_EACH_LEFT <= slips:
                fitting.append((slips_left, other))
    if fitting:
        slips_left, other = min(fitting, key=lambda fit: fit[0])
        raise InputError(_question(run, other, slips_left, unstated))


def _other_sources(rules: Rules, table: Table) -> Iterator[int]:
    """Yield the vertices that could be the table's source: their first value, if any, is at most 0, or A*'s h."""
    if table.unit == "Matrix":
        return
    for v in range(rules.graph.n):
        values = (row.entries[v].value for row in table.rows if v in row.entries)
        first = next((value for value in values if value is not None), 0)
        if v != rules.run.source and first <= rules.h[v]:
            yield v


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
