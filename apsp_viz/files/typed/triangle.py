"""Half of a symmetric table of distances, as in PHYLIP or a road atlas: each row is one cell longer or shorter."""

from __future__ import annotations

from itertools import takewhile
from typing import NamedTuple

from apsp_viz.files.parsing.draft import Draft, Fit
from apsp_viz.files.parsing.numbers import is_cell, is_numeric, is_zero_or_blank
from apsp_viz.files.parsing.rows import Row, filled, is_whole
from apsp_viz.files.parsing.wording import set_aside
from apsp_viz.files.typed.matrix_cells import add_cells
from apsp_viz.files.typed.page import Page, UnfitError
from apsp_viz.graphs.labels import numbered, tidy
from apsp_viz.graphs.limits import MAX_COLUMNS, check_cells


class _Row(NamedTuple):
    at: int
    name: str  # empty if the rows have none
    cells: list[str]


Half = list[_Row]


def fits(rows: list[Row]) -> bool:
    return _find(rows) is not None


def read(page: Page, draft: Draft) -> None:
    if not (found := _find(page.table(draft))):
        raise UnfitError(
            "expected a triangle of distances, in which each row is one cell longer than the last"
        )
    _read(*found, draft)


def _find(rows: list[Row]) -> tuple[list[Row], Half, bool] | None:
    """Return the rows above the triangle, the triangle, and whether it is the lower one."""
    if len(rows) > 8 * MAX_COLUMNS or min(len(filled(cells)) for _, cells in rows[:4] + rows[-1:]) > 3:
        return None
    for skip in range(3):
        half = _half(rows[skip:], wrapped=skip > 0)
        if (lower := _is_lower(half)) is not None and _may_stand_above(rows[:skip], half):
            return rows[:skip], half, lower
    return None


def _half(rows: list[Row], wrapped: bool) -> Half:
    half: Half = []
    for at, row in rows:
        cells = filled(row)
        if "" in cells and (len(cells) < len(row) or not cells[0]):  # a full matrix with empty cells
            return []
        if len(cells) < 3 and any(" " in cell for cell in cells):  # tabs and spaces are mixed
            cells = " ".join(cells).split()
        name = list(takewhile(lambda cell: not is_cell(cell) or cell in ("x", "X"), cells))
        if len(name) > 1 and not wrapped:  # without a count above, two names in a row are an arc
            return []
        weights = [word for cell in cells[len(name) :] for word in cell.split() or [""]]
        if wrapped and not name and half and half[-1].name:  # PHYLIP carries a long row over
            half[-1].cells.extend(weights)
        elif len(half) > 1 and len(half[-1].cells) == len(
            half[-2].cells
        ):  # spares reading a long list of arcs
            return []
        else:
            half.append(_Row(at, tidy(" ".join(name).rstrip(":")), weights))
    return half


def _is_lower(half: Half) -> bool | None:
    """Say whether the rows grow, or shrink, by one cell each. Return None if they are no triangle."""
    lengths = [len(cells) for _, _, cells in half]
    if len(half) < 3 or len({bool(name) for _, name, _ in half}) > 1:
        return None
    if any(is_numeric(name) for _, name, _ in half):  # `1: 2 3` lists neighbours
        return None
    if not all(is_cell(cell) for _, _, cells in half for cell in cells[:3]):
        return None
    rising = list(range(min(lengths), min(lengths) + len(half)))
    if rising[0] > 1 or lengths not in (rising, rising[::-1]):
        return None
    return lengths == rising


def _may_stand_above(rows: list[Row], half: Half) -> bool:
    if any(sum(map(is_numeric, cells)) > 1 and not all(map(is_cell, cells)) for _, cells in rows):
        return False
    numeric = [filled(cells) for _, cells in rows if all(map(is_cell, cells))]
    return all(
        len(cells) == 1 and is_whole(cells[0]) and int(cells[0]) - len(half) in (0, 1) for cells in numeric
    )


def _read(above: list[Row], half: Half, lower: bool, draft: Draft) -> None:
    if not lower:  # An upper triangle is turned by half a circle, which makes it a lower one.
        half = [row._replace(cells=row.cells[::-1]) for row in reversed(half)]
    first = half[0]
    diagonal = all(cells and is_zero_or_blank(cells[-1]) for _, _, cells in half)
    header = [tidy(cell) for cell in above[-1][1] if cell] if above else []
    names = [name for _, name, _ in half if name]
    if first.cells and not diagonal:  # the vertex whose row would be empty has been left out
        missing = [name for name in (header if lower else header[::-1]) if name not in names]
        if names and not 0 < len(missing) <= 2:
            raise UnfitError(f"{draft.place(first.at)}: the triangle lacks the name of one vertex")
        if names:  # Of two missing names, the one at the header's left is only its corner.
            names.insert(0, missing[-1] if lower else missing[0])
        half = [_Row(first.at, "", []), *half]
    n = len(half)
    check_cells(n * n)
    is_headed = len(header) >= n - 1 > 0 and (not names or len(set(header) - set(names)) <= 1)
    names = names if lower else names[::-1]
    is_in_order = [name for name in header if name in names] == [name for name in names if name in header]
    if is_headed and not is_in_order:
        raise draft.error(above[-1][0], "the columns of the triangle are not in the order of its rows")
    names = names or (header[-n:] if is_headed and len(header) >= n else list(numbered(n)))
    if len(set(names)) < n:
        raise UnfitError(f"{draft.place(first.at)}: a name stands twice in the triangle")
    is_counted = any(filled(cells) == [str(n)] for _, cells in above)
    draft.rate(Fit.USUAL if diagonal or half[-1].name or is_counted else Fit.UNUSUAL)
    set_aside(above[:-1] if is_headed else above, draft)
    if is_headed:
        draft.roles[above[-1][0]] = "the names"
    both_ways = not draft.said_directed
    grid = [[""] * n for _ in range(n)]
    for r, (at, _, cells) in enumerate(half):
        draft.roles[at] = names[r if lower else n - 1 - r]
        for c, cell in enumerate(cells[:r]):
            u, v = (r, c) if lower else (n - 1 - r, n - 1 - c)
            grid[u][v], grid[v][u] = cell, cell if both_ways else ""

    def line_of(at: int) -> int:
        r, c = divmod(at, n)
        return half[max(r, c) if lower else n - 1 - min(r, c)].at

    draft.place = lambda at: draft.row_place(line_of(at))
    draft.vertices = dict.fromkeys(names)
    draft.tabular, draft.directed, draft.mirrored = True, not both_ways, both_ways
    if is_counted and half[-1].name and draft.no_edge is None:
        draft.no_edge = "inf"  # in PHYLIP, 0 is the distance between equals
    add_cells(draft, names, names, grid)
    draft.weight_place = "the cell where two vertices meet"
    if both_ways:
        draft.notices.append("Only half of the table is given, so each distance holds both ways.")
