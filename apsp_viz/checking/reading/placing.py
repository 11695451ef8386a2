"""Puts each cell of a section under its heading, so that all its lines are equally long."""

from __future__ import annotations

from itertools import pairwise

from apsp_viz.checking.reading.cells import Vocabulary
from apsp_viz.checking.reading.grid import Cell, Line
from apsp_viz.checking.reading.roles import role_of
from apsp_viz.checking.reading.sections import vertex_columns
from apsp_viz.errors import InputError
from apsp_viz.files.parsing.majority import is_most

Cells = list[Cell]

_MOST_OFFSET = 2  # characters by which a cell may stand beside its heading, and still be lined up with it


def placed(head: Line, body: list[Line], words: Vocabulary, source: int | None) -> list[Cells]:
    """Return the heading and the rows. A heading may lack the cells over the first columns."""
    if not head.is_spaced:
        body = [_with_pairs_joined(line, head, words) for line in body]
    heading = [Cell("", head.number)] * _unheaded_columns(head, body) + head.cells
    is_ragged = _drops_settled_vertices(heading, body, words)
    rows = [heading]
    for line in body:
        if any(line.texts[len(heading) :]):
            raise InputError(f"line {line.number} of the table has more cells than its heading")
        if len(line.cells) == 1 and not line.is_spaced and words.heading(heading[0].text):
            raise InputError(
                f"line {line.number} of the table has one distance, and does not show whose it is"
            )
        if line.is_spaced and len(line.cells) < len(heading):
            rows.append(_by_position(line, heading) or _by_counting(line, rows, words, source))
        elif is_ragged and len(line.cells) < len(heading):
            rows.append(_by_counting(line, rows, words, source))
        else:
            rows.append(padded(line, len(heading)))
    return rows


def _unheaded_columns(head: Line, body: list[Line]) -> int:
    """Count the first columns that have no cell in the heading."""
    longer = [len(line.cells) for line in body if len(line.cells) > len(head.cells)]
    is_indented = head.is_spaced and head.cells[0].start > 0
    if not longer or not (is_indented or is_most(len(longer), len(body))):
        return 0
    if not head.is_spaced and not any(line.texts[-1] for line in body):
        return 0  # The rows only end in a separator.
    return min(longer) - len(head.cells)


def _drops_settled_vertices(heading: Cells, body: list[Line], words: Vocabulary) -> bool:
    """Say whether the rows get shorter with no empty cell anywhere, as they do if settled vertices are left out."""
    last_vertex = max(vertex_columns([cell.text for cell in heading], words), default=0)
    has_no_empty_cell = all(all(line.texts) for line in body[1:])
    short_rows = sum(1 < len(line.cells) < len(heading) for line in body)
    return last_vertex == len(heading) - 1 and has_no_empty_cell and short_rows > 1


def padded(line: Line, width: int) -> Cells:
    return line.cells[:width] + [Cell("", line.number)] * (width - len(line.cells))


def _with_pairs_joined(line: Line, head: Line, words: Vocabulary) -> Line:
    """Join each value to its predecessor where commas part those as well as the cells: `A,0,4,A,2,A`."""
    if len(line.cells) <= len(head.cells) or line.text.count(",") < len(line.cells) - 1:
        return line
    first = min(vertex_columns(head.texts, words), default=0)
    cells: Cells = []
    for cell in line.cells:
        is_name = words.vertex(cell.text) is not None and not words.is_distance(cell.text)
        if is_name and len(cells) > first and words.entry(cells[-1]).is_finite:
            cells[-1] = cells[-1]._replace(text=f"{cells[-1].text},{cell.text}")
        else:
            cells.append(cell)
    return line._replace(cells=cells)


def _by_position(line: Line, heading: Cells) -> Cells | None:
    """Place the cells by where they stand, if the table is laid out in columns."""
    named = [cell for cell in heading if cell.text]
    gaps = [b.start - a.start - len(a.text) for cells in (named, line.cells) for a, b in pairwise(cells)]
    if max(gaps, default=0) < 2 and line.cells[0].start == 0:
        return None  # Single blanks line nothing up.

    def offset(cell: Cell, above: Cell) -> float:
        """Return how far the cell is from being flush left, centred or flush right under a heading."""
        ends = cell.start + len(cell.text) - above.start - len(above.text)
        return min(abs(cell.start - above.start), abs(cell.middle - above.middle), abs(ends))

    places = [min(range(len(heading)), key=lambda at: offset(cell, heading[at])) for cell in line.cells]
    if any(a >= b for a, b in pairwise(places)):
        return None
    # Cells that stand between two columns were not lined up by the writer.
    if any(
        offset(cell, heading[at]) > _MOST_OFFSET and heading[at].text
        for cell, at in zip(line.cells, places, strict=True)
    ):
        return None
    cells = dict(zip(places, line.cells, strict=True))
    return [cells.get(at, Cell("", line.number)) for at in range(len(heading))]


def _by_counting(line: Line, rows: list[Cells], words: Vocabulary, source: int | None) -> Cells:
    """Give a short row's distances to the vertices that the rows have not named as settled so far."""
    heading, blank = rows[0], Cell("", line.number)
    columns = {at: each.vertex for at, each in vertex_columns([cell.text for cell in heading], words).items()}
    if not columns:
        return padded(line, len(heading))
    # The row's distances stand between `first` and `end`, with the other columns before and behind them.
    first = min(columns)
    end = len(line.cells) - (len(heading) - 1 - max(columns))
    is_unbroken = max(columns) - first + 1 == len(columns)
    if len(rows) == 1 and is_unbroken and end >= len(columns):  # The row for the start names no vertex.
        lead = line.cells[: end - len(columns)]
        if all(words.is_distance(cell.text) for cell in line.cells[len(lead) : end]):
            return lead + [blank] * (first - len(lead)) + line.cells[len(lead) :]
    lead, values, tail = line.cells[:first], line.cells[first:end], line.cells[max(first, end) :]
    beside = [at for at in range(len(heading)) if at not in columns and role_of(heading[at].text) != "count"]
    row = lead + [blank] * (len(heading) - len(lead) - len(tail)) + tail

    def named(cells: Cells) -> set[int]:
        return {v for at in beside for v in words.members(cells[at].text) or ()}

    before = {v for cells in rows[1:] for v in named(cells)}
    # The row may leave out its own vertex too, only the earlier ones, only the source, or every distance.
    for settled in (before | named(row) | {source}, before | {source}, {source}, set(columns.values())):
        places = [at for at, v in columns.items() if v not in settled]
        if len(places) == len(values):
            for at, cell in zip(places, values, strict=True):
                row[at] = cell
            return row
    raise InputError(
        f"line {line.number} of the table has fewer cells than its heading, and it is not plain whose they are; "
        "line them up, or write - for an empty cell"
    )
