"""The empty table that a student fills in. Its layout is known, so nothing about it has to be read."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from apsp_viz.checking.catalog import rules_of
from apsp_viz.checking.reading.cells import Vocabulary
from apsp_viz.checking.reading.grid import Cell
from apsp_viz.checking.reading.markup import plain
from apsp_viz.checking.reading.rounds import without_end
from apsp_viz.checking.reading.whole import MAX_ROWS, read_as_g, settle_dashes
from apsp_viz.checking.rules import Rules
from apsp_viz.checking.table import Choice, Entry, Row, Table, Turn
from apsp_viz.errors import InputError
from apsp_viz.solvers.run import Run

MAX_VERTICES_FILLED = 12
MAX_CELL = 500  # characters

_CELLS = "A cell is a distance, **5**, or with its predecessor, **5 (B)**. For none yet, write **inf**, **∞** or **-**."
_HINTS = {
    "nearest": f"A row for the start, then one for each round. {_CELLS} Settled vertices may be left blank.",
    "passes": f"A row for the start, then one for each pass, made in place or from the pass before. {_CELLS}",
    "pivots": "A matrix for each pivot, one under the other. For no path, write **inf**, **∞** or **-**. "
    "A blank cell is as in the matrix before.",
}


def hint_for(run: Run) -> str:
    """Return how to write the table, in Markdown."""
    return (
        f"{run.terms(_HINTS[run.algorithm.traits.hand_trace])} Any order that the algorithm allows is right."
    )


class Form(NamedTuple):
    headings: list[str]
    rows: list[list[str]]
    fixed: int  # how many of the first columns are given


def blank_form(run: Run) -> Form:
    """Return a form with the start and a round for each vertex, or more if A* needs them.

    So the form's length does not give away how many rounds the run takes.
    """
    rules, labels = rules_of(run), run.graph.labels
    kind = run.algorithm.traits.hand_trace
    letter = "g" if "estimate" in run.algorithm.settings else "d"
    distances = [f"{letter}[{label}]" for label in labels]
    if kind == "pivots":
        rows = [[k, u] + [""] * len(labels) for k in ("(start)", *labels) for u in labels]
        return Form(["Pivot", "From", *distances], rows, fixed=2)
    headings = ["Pass", *distances] if kind == "passes" else ["Round", "Chosen", *distances]
    needed = len(list(rules.rest(rules.start())))
    rounds = min(MAX_ROWS - 1, max(len(labels), needed))
    rows = [[str(number)] + [""] * (len(headings) - 1) for number in range(rounds + 1)]
    return Form(headings, rows, fixed=1)


def read_form(rules: Rules, filled: Sequence[Sequence[str]]) -> Table:
    run, n = rules.run, rules.graph.n
    kind = run.algorithm.traits.hand_trace
    words = Vocabulary(run.graph, has_estimates="estimate" in run.algorithm.settings)
    width = n + (1 if kind == "passes" else 2)
    height = n if kind == "pivots" else 1  # the lines of one round
    if any(len(line) != width for line in filled) or len(filled) % height or len(filled) > MAX_ROWS * height:
        raise InputError("the table does not have the shape of this exercise's form")
    texts = [[text.strip()[:MAX_CELL] for text in line] for line in filled]
    rows = [_row(run, texts[at : at + height], words) for at in range(0, len(texts), height)]
    if kind == "pivots":
        for k, row in enumerate(rows[1 : n + 1]):
            row.chosen = Choice(rules.name[k], frozenset([k]))
    # The rounds that were left empty at the end are dropped. A pivot is given, so it is no sign of work.
    while rows and _is_empty(rows[-1]) and (kind == "pivots" or rows[-1].chosen is None):
        rows.pop()
    table = Table(rows, list(range(n)), "Matrix" if kind == "pivots" else "Row", is_form=True)
    for number, row in enumerate(rows):
        row.number = number + 1
        name = row.chosen.text if kind == "pivots" and row.chosen else number
        row.label = f"{rules.round_name.title()} {name}" if number else "The start"
        if number == 0 and _is_empty(row):  # The start earns no marks, and may be left out.
            row.entries = {}
        is_start = number == 0
        table.turns.append(
            Turn(row, chosen_in=row if row.chosen and not is_start else None, is_start=is_start)
        )
    if any(rules.h):
        read_as_g(table, run, rules.h, {"g"})
    settle_dashes(table, run)
    return table


def _is_empty(row: Row) -> bool:
    return not any(entry.text for entry in row.entries.values())


def _row(run: Run, lines: list[list[str]], words: Vocabulary) -> Row:
    n, kind = run.graph.n, run.algorithm.traits.hand_trace
    entries: dict[int, Entry] = {}
    for u, line in enumerate(lines):
        for v, text in enumerate(line[-n:]):
            entry = words.entry(Cell(text, 0))
            entries[n * u + v] = entry._replace(
                route=None if kind == "pivots" else without_end(entry.route, v)
            )
    row = Row(entries)
    name = lines[0][1]  # the cell under "Chosen"
    if kind == "nearest" and not words.is_nothing(name):
        chosen = words.chosen(name)
        row.chosen = Choice(plain(name)[:30], frozenset([] if chosen is None else [chosen]))
    return row
