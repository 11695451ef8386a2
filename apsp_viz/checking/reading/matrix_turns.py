"""Lines up matrices with the rounds of Floyd–Warshall: which is the start, which the result, and which are left out."""

from __future__ import annotations

import re
from itertools import pairwise

from apsp_viz.checking.reading.roles import number_in, says_result, says_start
from apsp_viz.checking.table import Choice, Row, Table, Turn
from apsp_viz.graphs.model import Graph

_PIVOT_NUMBER = re.compile(r"\b(?:k ?=|pivot|via|through)(?: vertex| node)? ?(\d{1,3})\b", re.IGNORECASE)
_MATRIX_NUMBER = re.compile(r"\b[A-Z][\^_{( ]*(\d{1,3})\b")


def line_up_matrices(table: Table, graph: Graph) -> None:
    rows, first, n = table.rows, table.rows[0], graph.n
    if rounds := _numbered_rounds(table, graph):
        table.turns = _turns(table, rounds)
        return
    is_called_start, is_unnamed = says_start(first.label), not any(row.chosen for row in rows)
    is_before_and_after = is_unnamed and len(rows) == 2 and n > 2
    if len(rows) == 1:
        first.is_result = is_unnamed and not is_called_start
    elif len(rows) <= n:
        rows[-1].is_result = says_result(rows[-1].label) or is_before_and_after
    arcs = {n * u + v for u, v, _ in graph.arcs} | {n * v + v for v in range(n)}
    # The start has a number only where there is an arc, and on the diagonal.
    has_only_arcs = all(cell in arcs for cell, entry in first.entries.items() if entry.is_finite)
    from_start, from_first_pivot = list(range(len(rows))), list(range(1, len(rows) + 1))
    if first.is_result or first.chosen:
        table.turns = _turns(table, from_first_pivot)
    elif is_called_start or len(rows) > n or (has_only_arcs and len(rows) < n):
        table.turns = _turns(table, from_start)
    else:
        table.turns = _turns(table, from_first_pivot)
        table.other_turns = [] if has_only_arcs else _turns(table, from_start)


def _numbered_rounds(table: Table, graph: Graph) -> list[int] | None:
    """Return each matrix's round, if their titles number them. `D^(2)` counts rounds, and `k = 2` may count from 0."""
    rows, n = table.rows, graph.n
    if any(row.chosen for row in rows):
        return None
    pivots = [int(found[1]) for row in rows if (found := _PIVOT_NUMBER.search(row.label))]
    from_zero = (table.counts_from_zero or "0" in graph.labels) and n not in pivots
    rounds: list[int] = []
    for row in rows:
        number = 0 if row is rows[0] and says_start(row.label) else _round_in(row.label, from_zero=from_zero)
        if number is None and row is rows[-1] and rounds and says_result(row.label):
            row.is_result = True
            number = rounds[-1] + 1
        if number is None:
            return None
        rounds.append(number)
    numbered = [number for number, row in zip(rounds, rows, strict=True) if not row.is_result]
    if numbered[-1] > n or any(a >= b for a, b in pairwise(numbered)):
        return None
    return rounds


def _round_in(title: str, *, from_zero: bool) -> int | None:
    if found := _MATRIX_NUMBER.search(title):
        return int(found[1])
    if found := _PIVOT_NUMBER.search(title):
        return int(found[1]) + 1 if from_zero else int(found[1])
    return number_in(title)


def _turns(table: Table, rounds: list[int]) -> list[Turn]:
    """Return a turn for every round up to the last. Where matrices are left out, the pivots go by the columns' order."""
    written = dict(zip(rounds, table.rows, strict=True))
    numbers = range(min(rounds[0], 1), rounds[-1] + 1)
    has_gaps = len(written) < len(numbers)
    turns = []
    for number in numbers:
        row = written.get(number)
        if number == 0:
            turns.append(Turn(row, is_start=True))
        elif has_gaps and not (row and row.is_result):
            pivot = Choice("", frozenset([table.columns[number - 1]]))
            turns.append(Turn(row, chosen_in=Row({}, chosen=pivot)))
        else:
            turns.append(Turn(row, chosen_in=row if row and row.chosen else None))
    return turns
