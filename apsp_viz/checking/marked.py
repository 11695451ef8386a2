"""The table as it was understood, with its slips marked: as cells, as text and as HTML."""

from __future__ import annotations

from collections.abc import Iterable
from html import escape
from typing import TypeAlias

from apsp_viz.checking.rules import Rules
from apsp_viz.checking.table import Choice, Entry, Row, Table, Turn
from apsp_viz.checking.verdict import Shown, ShownCell, Verdict
from apsp_viz.exact import show

CHOSEN, SETTLED = -1, -2  # the columns beside the distances
Marks: TypeAlias = dict[tuple[int, int], ShownCell]  # by a row's number and a column

# The colours are translucent, and the text keeps the page's, so that it suits light and dark.
STYLE = """
.marked-frame { overflow: auto; max-width: 100%; }
.marked { border-collapse: collapse; text-align: center; white-space: nowrap; font-variant-numeric: tabular-nums; }
.marked th, .marked td { padding: 0.25rem 0.7rem; border-bottom: 1px solid #8884; text-align: center; }
.marked .block td { border-top: 2px solid #888; }
.marked-slip { background: #d55e0030; outline: 2px solid #d55e00; outline-offset: -2px; }
.marked-slip ins { text-decoration: none; font-weight: 700; }
.marked-inherited { background: #e69f0026; outline: 1px dashed #b87f00; outline-offset: -2px; font-style: italic; }
.marked-key { margin: 0.5rem 0; line-height: 1.9; }
.marked-key span { padding: 0.2rem 0.5rem; }
"""


def as_understood(rules: Rules, table: Table, turns: list[Turn], marks: Marks) -> Shown:
    """Lay the table out in the product's own form, with its marks."""
    labels = _row_labels(turns)
    if table.unit == "Matrix":
        return _as_matrices(rules, table, labels, marks)
    beside = {}  # the headings of the columns beside the distances
    if any(row.chosen or (row.number, CHOSEN) in marks for row in table.rows):
        names_next_vertex = any(turn.chosen_in not in (None, turn.row) for turn in turns)
        beside[CHOSEN] = "Chosen next" if names_next_vertex else "Chosen"
    if any(row.settled for row in table.rows):
        beside[SETTLED] = rules.say("Settled")
    rows = []
    for row in table.rows:
        choices = {CHOSEN: row.chosen, SETTLED: row.settled}
        names = [_marked(marks, row, column, _names(rules, choices[column])) for column in beside]
        rows.append(
            [ShownCell(labels[row.number]), *names, *_distances(rules, table, row, table.columns, marks)]
        )
    letter = "g" if any(rules.h) else "d"
    if table.holds_f:
        letter = "f"
    headings = [f"{letter}[{rules.name[v]}]" for v in table.columns]
    return Shown([rules.round_name.title(), *beside.values(), *headings], rows)


def _as_matrices(rules: Rules, table: Table, labels: dict[int, str], marks: Marks) -> Shown:
    name, n = rules.name, rules.graph.n
    tails = list(dict.fromkeys(cell // n for row in table.rows for cell in row.entries))
    rows = []
    for matrix in table.rows:
        title = f"pivot {_names(rules, matrix.chosen)}" if matrix.chosen else labels[matrix.number]
        for u in tails:
            first = _marked(marks, matrix, CHOSEN, title) if u == tails[0] else ShownCell("")
            cells = [n * u + v for v in table.columns]
            rows.append([first, ShownCell(name[u]), *_distances(rules, table, matrix, cells, marks)])
    return Shown(["Matrix", "From", *(name[v] for v in table.columns)], rows, block=len(tails))


def _row_labels(turns: list[Turn]) -> dict[int, str]:
    """Return what each row was taken for, by its number: a round, the start, a stale entry or the result."""
    labels, rounds = {}, 0
    for turn in turns:
        if turn.is_idle:
            label = "start" if turn.is_start else "stale"
        else:
            rounds += 1
            label = str(rounds)
        if turn.row:
            labels[turn.row.number] = "result" if turn.row.is_result else label
    return labels


def _marked(marks: Marks, row: Row, column: int, text: str) -> ShownCell:
    return marks.get((row.number, column), ShownCell(""))._replace(text=text)


def _distances(rules: Rules, table: Table, row: Row, cells: Iterable[int], marks: Marks) -> list[ShownCell]:
    return [
        _marked(marks, row, cell, _entry_text(rules, table, cell, row.entries.get(cell, Entry())))
        for cell in cells
    ]


def _names(rules: Rules, choice: Choice | None) -> str:
    if choice is None:
        return ""
    names = ", ".join(rules.name[v] for v in sorted(choice.vertices)) or choice.text[:30]
    keys = ", ".join(f"{letter} {show(value)}".strip() for letter, value in choice.keys)
    return f"{names} at {keys}" if keys else names


def _entry_text(rules: Rules, table: Table, cell: int, entry: Entry) -> str:
    text = entry.text[:30]
    if entry.total is not None and entry.value is not None:
        text = f"g {show(entry.value)}, f {show(entry.total)}"
    elif entry.value is not None:
        text = show(entry.value + rules.h[cell] if table.holds_f else entry.value)
    for route in filter(None, (entry.route, entry.second_route)):
        text += f" ({'→'.join(rules.name[u] for u in route)})"
    return text.strip()


def _marks_in(shown: Shown) -> set[str]:
    return {cell.mark for row in shown.rows for cell in row}


def to_text(verdict: Verdict) -> str:
    """Return the table in columns, for a terminal."""
    shown = verdict.shown
    forms = {"": "{}", "slip": "[{}]!", "inherited": "{}~"}
    lines = [shown.headings, *([forms[cell.mark].format(cell.text) for cell in row] for row in shown.rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    table = ["  ".join(map(str.ljust, line, widths)).rstrip() for line in lines]
    meanings = {"slip": "[ ]! marks a slip.", "inherited": "~ marks a cell that only follows from a slip."}
    key = " ".join(words for mark, words in meanings.items() if mark in _marks_in(shown))
    return "\n".join([*table, key]).rstrip()


def to_html(verdict: Verdict) -> str:
    """Return the table and its key, to go with STYLE. A slip carries its number among the mistakes."""
    shown = verdict.shown
    head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in shown.headings)
    rows = []
    for at, row in enumerate(shown.rows):
        begins_another_matrix = shown.block and at > 0 and at % shown.block == 0
        opening = '<tr class="block">' if begins_another_matrix else "<tr>"
        rows.append(f"{opening}{''.join(map(_html_cell, row))}</tr>")
    meanings = {
        "slip": '<span class="marked-slip"><del>a slip</del> <ins>what is right</ins></span>',
        "inherited": '<span class="marked-inherited">only follows from a slip</span>',
    }
    key = " ".join(words for mark, words in meanings.items() if mark in _marks_in(shown))
    return (
        '<div class="marked-frame" tabindex="0" role="group" aria-label="The table as it was understood">'
        f'<table class="marked"><thead><tr>{head}</tr></thead><tbody>{"".join(rows)}</tbody></table></div>'
        + (f'<p class="marked-key">{key}</p>' if key else "")
    )


def _html_cell(cell: ShownCell) -> str:
    text = f"<bdi>{escape(cell.text)}</bdi>" if cell.text else ""
    if cell.mark == "slip":
        number = f"<sup>#{cell.mistake}</sup>"
        return f'<td class="marked-slip"><del>{text}</del> <ins><bdi>{escape(cell.should)}</bdi></ins> {number}</td>'
    if cell.mark == "inherited":
        return f'<td class="marked-inherited" title="Only follows from a slip">{text}</td>'
    return f"<td>{text}</td>"
