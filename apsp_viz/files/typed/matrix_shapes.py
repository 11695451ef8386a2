"""Finds where in a table a matrix stands, and whether it has names along its top and down its side.

The hard part is to tell a small matrix from a list of arcs: three rows of three numbers may be either. The signs of a
matrix are names that stand both above and beside it, a blank diagonal, and rows wider than an arc. A *cell* here is
a number or a mark for "no arc". `skip` is the number of columns that hold names, 0 or 1.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from apsp_viz.files.parsing.draft import Draft, listed
from apsp_viz.files.parsing.majority import is_most
from apsp_viz.files.parsing.numbers import is_cell, is_numeric, is_zero_or_blank
from apsp_viz.files.parsing.rows import Row, filled, is_whole
from apsp_viz.files.typed import columns
from apsp_viz.files.typed.matrix_cells import HUGE
from apsp_viz.graphs.attributes import end_of_arc, names_weight
from apsp_viz.graphs.labels import numbered

_MOST_TITLES = 10  # rows above a matrix
_MOST_NOTES = 5  # rows below it


@dataclass(frozen=True)
class Shape:
    start: int  # the first row of weights
    end: int
    top: list[str] | None  # the names of the columns
    side: bool  # whether each row starts with a name


def _mostly_cells(rows: Sequence[Row], skip: int, share: float = 0.7) -> bool:
    cells = [cell for _, row in rows[:20] for cell in row[skip : skip + 20]]
    return sum(map(is_cell, cells)) >= share * len(cells)


def _mostly_numbers(cells: list[str]) -> bool:
    return is_most(sum(map(is_numeric, cells)), len(cells))


def has_blank_diagonal(rows: Sequence[Row], skip: int) -> bool:
    diagonal = [row[r + skip] for r, (_, row) in enumerate(rows) if r + skip < len(row)]
    constant = len(set(diagonal)) == 1 and (diagonal[0] == "-1" or HUGE.fullmatch(diagonal[0]) is not None)
    return len(diagonal) > 1 and (constant or all(map(is_zero_or_blank, diagonal)))


def name_key(name: str) -> str:
    return " ".join(name.split()).casefold()


def names_first(rows: list[Row], draft: Draft) -> list[Row]:
    """Bring the column of row names to the front, and drop columns of remarks."""
    for start, (_, header) in enumerate(rows[:_MOST_TITLES]):
        body = [cells for _, cells in rows[start + 1 :][: len(header)]]
        if not 2 < len(rows) - start <= len(header) or any(len(cells) != len(header) for cells in body):
            continue
        if _mostly_numbers(header):
            continue
        for c in range(len(header)):
            names = {cells[c] for cells in body}
            names_most_columns = is_most(len(names), len(header)) and names <= set(header) - {header[c]}
            if len(names) == len(body) and names_most_columns and not all(map(is_cell, names)):
                others = [k for k, name in enumerate(header) if k != c and name not in names]
                remarks = {k for k in others if not any(is_numeric(cells[k]) for cells in body)}
                if titles := [header[k] for k in sorted(remarks) if header[k]]:
                    draft.notices.append(f"Ignored, as they name no row: the columns {listed(titles)}.")
                order = [c, *(k for k in range(len(header)) if k != c and k not in remarks)]
                return rows[:start] + [(at, [cells[k] for k in order]) for at, cells in rows[start:]]
    return rows


def find(rows: list[Row], forced: bool = False) -> Shape | None:
    """Return the matrix in these rows, below any title and above any note, or None if they list arcs."""
    table = [cells for _, cells in rows]
    if not forced and _is_headed_as_arcs(table):
        return None
    end = len(rows)
    while end > max(1, len(rows) - _MOST_NOTES) and _is_note(table[end - 1], rows):
        end -= 1
    ends_in_query = end > 4 and _is_query(filled(table[end - 1]), filled(table[end - 2]))
    for start in range(min(_MOST_TITLES, end)):
        if ends_in_query and (bare := _bare(rows, start, end - 1)):
            columns_of_weights = len(table[end - 2]) - (1 if bare.side else 0)
            if columns_of_weights == bare.end - bare.start:
                return bare
        if shape := _named(rows, start, end) or _bare(rows, start, end):
            return shape
        if not _may_be_title(rows, start, end):
            break
    if not forced:
        return None
    side = not all(is_cell(cells[0]) for cells in table[1:])
    skip = 1 if side else 0
    if _mostly_cells(rows[:1], skip):
        return Shape(0, len(rows), None, side)
    return Shape(1, len(rows), filled(table[0])[skip:], side)


def _is_headed_as_arcs(table: list[list[str]]) -> bool:
    """Say whether the header is such as `from, to, weight`, and those words are not the names of rows."""
    header = table[0]
    if [end_of_arc(name) for name in header[:2]] != ["tail", "head"] or len(header[0]) < 2:
        return False
    row_names = {cells[0] for cells in table[1:]}
    return not row_names.issuperset(header[:2]) and any(map(names_weight, header[2:]))


def _is_query(cells: list[str], above: list[str]) -> bool:
    """Say whether a last row is a start and perhaps a goal, below a row that is wider than an arc."""
    return len(cells) <= 2 and len(above) > 3 and all(map(is_whole, cells))


def _may_be_title(rows: list[Row], r: int, end: int) -> bool:
    """Say whether a matrix may still begin below row r. It may not below the header of arcs, or below an arc."""
    cells = filled(rows[r][1])
    below = rows[r + 1][1] if r + 1 < end else []
    if columns.is_header(cells) and any(map(is_numeric, below)):
        return len(filled(below)) != len(cells) or _named(rows, r + 1, end) is not None
    return len(cells) <= 2 or not _mostly_numbers(cells) or _is_size(cells, end - r - 1)


def _is_size(cells: list[str], n: int) -> bool:
    """Say whether the row is the size, a start and a goal, above a matrix that is wider than they are."""
    return len(cells) == 3 and n > 3 and cells[0] == str(n)


def _is_note(cells: list[str], rows: list[Row]) -> bool:
    """Say whether a last row is words, such as "All distances in km"."""
    named = any(cells[0] in other for _, other in rows[:_MOST_TITLES] if other is not cells)
    return not named and not is_cell(cells[0]) and not any(map(is_numeric, cells[1:]))


def _named(rows: list[Row], start: int, end: int) -> Shape | None:
    """Return the matrix whose column names are in the row `start`, if there is one."""
    header, body = filled(rows[start][1]), rows[start + 1 : end]
    may_be_first_row = header[:1] == ["0"] and _mostly_numbers(header) and len(header) == len(body) + 1
    if may_be_first_row and _bare(rows, start, end):
        return None
    if len({"of", "the", "and", "for", "between"}.intersection(header)) > 1:  # a sentence
        return None
    if not body or len(body) > 2 * len(header) or not _mostly_cells(body, 1):
        return None
    side = {name_key(cells[0]) for _, cells in body}
    widest = max(len(filled(cells)) for _, cells in body)
    corner = header[0]
    # The header may lack the cell above the rows' names. Its first cell is then a name too.
    cornerless = corner != "" and (widest > len(header) or side == set(map(name_key, header)))
    top = header if cornerless else header[1:]
    numeric = all(map(is_cell, header[1:]))
    is_row_of_data = numeric and not cornerless and (is_numeric(corner) or (corner != "" and len(top) == 2))
    if not top or is_row_of_data:
        return None
    with_side, without_side = Shape(start + 1, end, top, side=True), Shape(start + 1, end, header, side=False)
    shared = len(side & set(map(name_key, top)))
    if shared == len(top) == len(body) and (len(top) > 1 or not corner):
        lacks_a_column = cornerless and widest <= len(top) and numeric
        return None if lacks_a_column else with_side
    if numeric and corner:
        counts_up = header in (list(numbered(len(header), first)) for first in (0, 1))
        is_square = len(body) == len(header) == widest
        return (
            without_side if counts_up and is_square and widest > 3 and has_blank_diagonal(body, 0) else None
        )
    if columns.is_header(header) and corner and shared < 2:
        return None
    if is_numeric(corner) and not cornerless:
        return None
    if is_most(shared, max(len(top), len(body))) and len(top) > 2 and len(side) >= len(body) - 1:
        return with_side  # A name is mistyped, and the reader will point at it.
    if ((len(body) == len(top) and len(top) > 2) or not corner) and has_blank_diagonal(body, 1):
        return with_side
    if len(header) == widest and _mostly_cells(body, 0) and not any(map(is_numeric, header)):
        is_square = len(body) == len(header)
        if (has_blank_diagonal(body, 0) and (is_square or widest > 3)) or (is_square and widest > 4):
            return without_side
    return None


def _bare(rows: list[Row], start: int, end: int) -> Shape | None:
    """Return the matrix without column names in these rows. Three rows of three are arcs unless the diagonal is blank."""
    body = rows[start:end]
    n, width = len(body), max(len(filled(cells)) for _, cells in body[:50])
    _, first_row = body[0]
    is_blank = has_blank_diagonal(body, 0)
    is_plainly_matrix = n > 2 and n == width and is_blank
    if n < 2 or not (_mostly_cells(body[:1], 1, share=0.5) or is_plainly_matrix):
        return None
    with_side, without_side = Shape(start, end, None, side=True), Shape(start, end, None, side=False)
    first_column = [cells[0] for _, cells in body]
    has_full_first_row = len(filled(first_row)) > 1
    are_rows_named = not any(is_cell(cell) and cell != "x" for cell in first_column[:50])
    if are_rows_named:
        has_shape = n > 2 and width in (n, n + 1) and has_full_first_row and _mostly_cells(body, 1, share=0.9)
        return with_side if has_shape and (has_blank_diagonal(body, 1) or 4 < n < width) else None
    if n > 2 and width == n + 1 and columns.counts_rows(first_column) and has_blank_diagonal(body, 1):
        return with_side
    if not (_mostly_cells(body, 0) or is_plainly_matrix) or not is_cell(first_row[0]):
        return None
    is_square = all(len(cells) >= n for _, cells in body) and width <= n
    ends = [cell for _, cells in body[:3] for cell in cells[:2]]
    could_be_names = all(cell.isalnum() and cell.lower() != "inf" for cell in ends)
    is_unlike_arcs = n > 3 or (n == 3 and not could_be_names)
    if is_square and (is_blank or (is_unlike_arcs and has_full_first_row and width >= n - 1)):
        return without_side
    # A row may have a cell too many or too few, and the reader will point at it.
    is_nearly_square = n > 2 and max(width, n) > 3 and width >= n - 1
    return without_side if is_blank and is_nearly_square else None
