"""Reads the matrices of Floyd–Warshall, one under the other.

The last n cells of a line are a row of a matrix. The cell before them may name the row's vertex, and the cell before
that the pivot. A matrix may have a title above it, and a heading that names its columns.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from apsp_viz.checking.reading.cells import Vocabulary
from apsp_viz.checking.reading.grid import REMARK_MARKS, Cell, Line
from apsp_viz.checking.reading.markup import CELL_END, plain
from apsp_viz.checking.reading.roles import number_in, says_start
from apsp_viz.checking.reading.rounds import with_route
from apsp_viz.checking.reading.sections import is_row, no_distance, set_aside
from apsp_viz.checking.table import Choice, Row, Table
from apsp_viz.errors import InputError
from apsp_viz.exact import INF
from apsp_viz.files.parsing.majority import is_most
from apsp_viz.words import counted

_NAMES_PIVOT = re.compile(
    r"\b(?:k|pivot|via|through|after|intermediate)\b[\s=:(]*(?:(?:pivot|vertex|node)\s+)?([^,:()]+)",
    re.IGNORECASE,
)
_PREDECESSORS = re.compile(r"^\W*(?:[πΠ]|pi\b|pi_|pred|prev|parent)|predecessor", re.IGNORECASE)
# Courses fill these with the next vertex, the last but one, or the last pivot that helped.
_OTHER_VERTICES = re.compile(
    r"^\W*(?:[PRS](?:\b|[_\d])|(?i:next|via\b\W*$))|(?i:(?:path|next|route|sequence|successor) matrix)"
)


@dataclass
class _Matrix:
    title: str
    columns: list[int] | None
    pivot: str = ""  # from a column of pivots
    lines: list[Line] = field(default_factory=list)


def _row_name(line: Line, n: int) -> str:
    return line.texts[-n - 1] if len(line.cells) > n else ""


def _pivot_name(line: Line, n: int) -> str:
    return line.texts[-n - 2] if len(line.cells) > n + 1 else ""


def read_matrices(lines: list[Line], words: Vocabulary, source: int | None) -> Table | None:
    """Return None if the lines, cut as they are, hold no matrix."""
    matrices, prose = _cut(lines, words)
    if not matrices:
        return None
    table = Table([], [], "Matrix", assumed=set_aside(prose, words))
    table.columns = matrices[0].columns or _order_of_columns(matrices[0], words, table)
    table.counts_from_zero = any(re.search(r"\bk ?= ?0\b", line.text, re.IGNORECASE) for line in lines)
    predecessors = []
    for matrix in matrices:
        cells = _cells(matrix, matrix.columns or table.columns, words, source)
        texts = [cell.text for cell in cells.values()]
        are_names = not any(map(words.has_value, texts)) and any(map(words.route, texts))
        if _PREDECESSORS.search(matrix.title):
            predecessors.append(cells)
        elif _OTHER_VERTICES.search(matrix.title) or are_names:
            table.unchecked.append(f"the matrix of vertices in line {matrix.lines[0].number}")
        else:
            table.rows.append(_row(matrix, cells, words, table))
    if not table.rows:
        raise InputError("the table has no matrix of distances")
    _refuse_other_conventions(table.rows[0], words)
    if len(predecessors) not in (0, 1, len(table.rows)):
        raise InputError(
            f"the table has {len(table.rows)} matrices of distances but {len(predecessors)} of predecessors, "
            "so it is not plain which belong together"
        )
    # A single matrix of predecessors goes with the last matrix of distances.
    for cells, row in zip(reversed(predecessors), reversed(table.rows), strict=False):
        for at in cells.keys() & row.entries.keys():
            row.entries[at] = with_route(row.entries[at], cells[at], at % words.graph.n, words)
    return table


def _refuse_other_conventions(first: Row, words: Vocabulary) -> None:
    """Refuse 0 for "no arc", and ∞ on the diagonal. Some courses write so, and the rules here would call it wrong."""
    n = words.graph.n
    values = {divmod(at, n): entry.value for at, entry in first.entries.items()}
    arcs = {(u, v) for u, v, _ in words.graph.arcs}
    diagonal = [value for (u, v), value in values.items() if u == v and (u, v) not in arcs]
    without_arc = [value for (u, v), value in values.items() if u != v and (u, v) not in arcs]
    if len(without_arc) > 1 and all(value == 0 for value in without_arc):
        raise InputError(
            f"the matrix in line {first.line} has 0 wherever there is no arc, which cannot be told from a distance "
            "of 0; write ∞ there"
        )
    if len(diagonal) > 1 and all(value == INF for value in diagonal):
        raise InputError(
            f"the matrix in line {first.line} has ∞ on its diagonal, and that form of the algorithm is not checked; "
            "write 0 or - there"
        )


def _cut(lines: list[Line], words: Vocabulary) -> tuple[list[_Matrix], list[Line]]:
    """Return the matrices, and the lines of words around them."""
    n = words.graph.n
    matrices: list[_Matrix] = []
    prose: list[Line] = []
    title = ""
    columns = None  # A heading holds for all matrices below it.
    is_open = False  # The last matrix still lacks rows.
    for at, line in enumerate(lines):
        if not is_open and not any(line.texts):
            continue
        if not _is_matrix_row(line, words):
            prose.append(line)
            is_behind_row = bool(matrices) and matrices[-1].lines[-1].number == line.number
            if is_behind_row and line.text.startswith(REMARK_MARKS):
                continue
            # A line such as `D =` does not replace the title above it that numbers the matrix.
            is_bare = number_in(line.text) is None and len(plain(line.text)) < 6
            title = f"{plain(line.text)} {title}" if is_bare else plain(line.text)
            is_open = False
        elif not is_open and (heads := _heading(lines, at, words)):
            columns = heads
            corner = [plain(text) for text in line.texts[:-n]]
            if len(corner) == 1 and corner[0]:  # It may be the matrix's title, such as D1.
                title = f"{corner[0]} {title}"
        else:
            pivot = _pivot_name(line, n)
            if not is_open or (pivot and pivot != matrices[-1].pivot):
                matrices.append(_Matrix(title, columns, pivot))
            matrices[-1].lines.append(line)
            title, is_open = "", len(matrices[-1].lines) < n
    return matrices, prose


def _is_matrix_row(line: Line, words: Vocabulary) -> bool:
    """Say whether the line is a row or a heading of a matrix, and not words."""
    n = words.graph.n
    if len(line.cells) < n:
        return False
    cells = line.texts[-n:]
    if not any(cells):  # A blank row, or a title with empty cells behind it.
        return not any(line.texts) or words.heading(_row_name(line, n)) is not None
    if CELL_END in line.text:
        return True
    understood = sum(
        not text or words.is_distance(text) or words.route(text) is not None or bool(words.heading(text))
        for text in cells
    )
    return is_most(understood, n) and (is_row(line, words) or (understood == n and n > 2))


def _heading(lines: list[Line], at: int, words: Vocabulary) -> list[int] | None:
    """Return the vertices that this line heads. Where they are numbers, only the shape tells a heading from a row."""
    n, line = words.graph.n, lines[at]
    heads = [heading.vertex for text in line.texts[-n:] if (heading := words.heading(text))]
    if len(set(heads)) < n:
        return None
    height = _height_of_block(lines, at, words)
    if height == 1:
        return None
    are_rows_named = words.vertex(_row_name(lines[at + 1], n)) is not None
    if are_rows_named:
        return heads if words.vertex(_row_name(line, n)) is None else None
    is_first = not any(_is_matrix_row(each, words) for each in lines[:at])
    are_names = not words.is_distance(line.texts[-1])
    if are_names and is_first:
        return heads
    # A heading is one line more than the matrices need, above each of them or only above the first.
    tops = lines[at : at + height : n + 1]
    heads_each = height % (n + 1) == 0 and all(top.texts == line.texts for top in tops)
    heads_all = height % n == 1 and is_first
    is_ascending = heads == sorted(heads) or line.texts[-n:] == sorted(line.texts[-n:])
    return heads if is_ascending and (heads_each or heads_all) else None


def _height_of_block(lines: list[Line], top: int, words: Vocabulary) -> int:
    """Count the rows that follow each other from `top` on. After a whole matrix, an empty line ends them."""
    height = 1
    for above, line in pairwise(lines[top:]):
        follows_gap = line.number > above.number + 1
        if not any(line.texts) or not _is_matrix_row(line, words) or (height > words.graph.n and follows_gap):
            break
        height += 1
    return height


def _cells(matrix: _Matrix, columns: list[int], words: Vocabulary, source: int | None) -> dict[int, Cell]:
    n, first = words.graph.n, matrix.lines[0]
    for line in matrix.lines:
        name = _row_name(line, n)
        has_distance_for_name = words.is_distance(name) and words.vertex(name) is None
        if len(line.cells) > n + 2 or has_distance_for_name:
            raise InputError(f"line {line.number} of the table has more cells than a matrix of {n} by {n}")
    names = [words.heading(_row_name(line, n)) for line in matrix.lines]
    tails = [name.vertex for name in names if name]
    if len(tails) < len(names):
        tails = columns[: len(names)]
    # From one source, the product's own table has only the rows of the vertices within reach.
    is_whole = len(set(tails)) == n or (
        matrix.pivot and source is not None and set(tails) == _within_reach(words, source)
    )
    if not is_whole or len(set(tails)) < len(tails):
        raise InputError(
            f"the table needs matrices of {n} by {n}, one under the other, but the matrix that begins in line "
            f"{first.number} has {counted(len(set(tails)), 'row')}"
        )
    return {
        n * u + v: cell
        for u, line in zip(tails, matrix.lines, strict=True)
        for v, cell in zip(columns, line.cells[-n:], strict=True)
    }


def _within_reach(words: Vocabulary, source: int) -> set[int]:
    reached = {source}
    while more := {head for tail, head, _ in words.graph.arcs if tail in reached} - reached:
        reached |= more
    return reached


def _row(matrix: _Matrix, cells: dict[int, Cell], words: Vocabulary, table: Table) -> Row:
    entries = {at: words.entry(cell) for at, cell in cells.items()}
    for at, entry in entries.items():
        if not entry.is_readable:
            raise no_distance(cells[at])
    if any(entry.route for entry in entries.values()):
        table.unchecked.append("the vertices beside the distances")
    row = Row({at: entry._replace(route=None) for at, entry in entries.items()}, matrix.lines[0].number)
    row.label = plain(matrix.pivot) or matrix.title
    name = matrix.pivot or _pivot_in(matrix.title, words)
    k = words.vertex(name)
    is_start = says_start(name) and name not in words.graph.labels  # A vertex may be named Start.
    if k is not None and not is_start:
        row.chosen = Choice(plain(name), frozenset([k]))
    return row


def _pivot_in(title: str, words: Vocabulary) -> str:
    """Return the pivot's name. A number in a title may count the rounds, so only a name is believed."""
    for found in _NAMES_PIVOT.finditer(title):
        pieces = found[1].split()
        for count in range(len(pieces), 0, -1):  # A name may have several words, so the longest comes first.
            name = " ".join(pieces[:count])
            if not name.isdigit() and words.vertex(name) is not None:
                return name
    return ""


def _order_of_columns(matrix: _Matrix, words: Vocabulary, table: Table) -> list[int]:
    """Take the vertices by name, unless the graph's own order clearly fits better where the matrix has ∞."""
    graph = words.graph
    by_name = words.by_name

    def arcs_at_infinity(order: Sequence[int]) -> int:
        cells = _cells(matrix, list(order), words, None)
        return sum(not words.entry(cells[graph.n * u + v]).is_finite for u, v, _ in graph.arcs)

    own = list(range(graph.n))
    order = own if arcs_at_infinity(own) == 0 and arcs_at_infinity(by_name) > 1 else by_name
    names = ", ".join(graph.labels[v] for v in order)
    table.assumed.append(f"The matrices have no heading, so their rows and columns were taken as {names}.")
    return order
