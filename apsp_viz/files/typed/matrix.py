"""A square table of weights, with or without names along its top and down its side."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from apsp_viz.files.parsing.draft import Draft, Fit, listed, quoted
from apsp_viz.files.parsing.numbers import is_cell, is_empty_cell, is_numeric
from apsp_viz.files.parsing.places import Place
from apsp_viz.files.parsing.rows import Row, filled, is_whole, unescaped
from apsp_viz.files.parsing.wording import set_aside
from apsp_viz.files.typed import triangle
from apsp_viz.files.typed.columns import counts_rows
from apsp_viz.files.typed.matrix_cells import add_cells
from apsp_viz.files.typed.matrix_shapes import Shape, find, has_blank_diagonal, name_key, names_first
from apsp_viz.files.typed.page import Page, UnfitError
from apsp_viz.graphs.labels import numbered, tidy
from apsp_viz.words import counted


def read(page: Page, draft: Draft) -> None:
    rows = page.table(draft)
    if not draft.forced and triangle.fits(rows):
        raise UnfitError("this is half of a matrix")
    read_rows(rows, draft, forced=draft.forced)


def read_rows(rows: list[Row], draft: Draft, *, forced: bool) -> None:
    rows = names_first(rows, draft)
    if not (shape := find(rows, forced)):
        raise UnfitError("expected a square table")
    draft.tabular = True
    if draft.start is not None:
        draft.start_in_title = True
    shape = _with_or_without_names(rows, shape, draft)
    first_row = shape.start if shape.top is None else shape.start - 1
    set_aside(rows[:first_row], draft)
    if shape.top:
        draft.roles[rows[shape.start - 1][0]] = "the names"
    _read_cells(rows, shape, draft)
    for at, cells in rows[shape.end :]:
        asked = filled(cells)
        if set(asked) <= draft.vertices.keys():
            draft.start, draft.goal = asked[0], asked[1] if len(asked) > 1 else None
            draft.roles[at] = "the start and the goal" if draft.goal else "the start"
        else:
            set_aside([(at, cells)], draft, "a note")


def _with_or_without_names(rows: list[Row], shape: Shape, draft: Draft) -> Shape:
    """Decide whether a first row and column of numbers are names. In a symmetric matrix, weights look just like them."""
    if not (shape.top and shape.side and all(map(is_cell, shape.top))):
        return shape
    bare = Shape(shape.start - 1, shape.end, None, side=False)
    body = rows[bare.start : bare.end]
    diagonal = {cells[r] if r < len(cells) else "" for r, (_, cells) in enumerate(body)}
    if len(diagonal) > 1 or not is_empty_cell(min(diagonal)) or len(body[0][1]) < len(body):
        return shape
    numbers = [int(name) for name in shape.top if is_whole(name)]
    ascending = len(numbers) == len(shape.top) and numbers == sorted(set(numbers))
    if not ascending:
        ways = ["unnamed"]
    elif numbers[-1] - numbers[0] == len(numbers) - 1 and (numbers[0] <= 1 or diagonal == {""}):
        ways = ["named"]
    else:
        ways = ["named", "unnamed"] if diagonal == {""} else ["unnamed"]
    return bare if draft.fork("variant", *ways) == "unnamed" else shape


def _read_cells(rows: list[Row], shape: Shape, draft: Draft) -> None:
    body = rows[shape.start : shape.end]
    if not shape.top and not shape.side:
        # Without names, a square may be rows of another kind, such as three arcs below their counts.
        is_below_counts = len(body) == 3 and any(len(numbers) > 1 for _, numbers in draft.bare_numbers)
        draft.rate(Fit.USUAL if has_blank_diagonal(body, 0) and not is_below_counts else Fit.UNUSUAL)
        if counts_rows([cells[0] for _, cells in body]) and not has_blank_diagonal(body, 0):
            draft.rate(Fit.ODD)
    side = [tidy(unescaped(cells[0])) for _, cells in body] if shape.side else None
    if side and all(name.endswith(":") for name in side):
        side = [name[:-1].strip() for name in side]
    top = [tidy(unescaped(name)) for name in shape.top] if shape.top else None
    tails, heads = _names(side, top, body, rows[max(shape.start - 1, 0)][0], draft)
    grid = [cells[1:] if shape.side else cells for _, cells in body]
    n = len(heads)
    lengths = [len(cells) for cells in grid]
    is_lower_triangle = lengths in (list(range(len(grid))), list(range(1, len(grid) + 1)))
    for (at, _), cells in zip(body, grid, strict=True):
        if any(cells[n:]) or (len(cells) < n and not is_lower_triangle):
            found = counted(len(filled(cells)), "weight")
            raise draft.error(at, f"this row has {found}, but the matrix is {n} by {n}")
    grid = [cells[:n] + [""] * (n - len(cells)) for cells in grid]
    draft.roles |= {at: f"{tail}, with no arcs out" for (at, _), tail in zip(body, tails, strict=True)}

    def cell_place(at: int) -> Place:
        row = draft.row_place(body[at // n][0])
        return Place(f"{row}, column {quoted(heads[at % n])}", row.line)

    draft.place = cell_place
    add_cells(draft, tails, heads, grid)
    _orient_triangle(grid, draft)


def _orient_triangle(grid: list[list[str]], draft: Draft) -> None:
    """Doubt the direction if just one triangle is full: it is a table of distances, or a complete graph without cycles."""
    n = len(grid)
    if n < 3 or draft.directed is not None:
        return
    below = sum(at // n > at % n for _, _, at in draft.edges)  # An arc's place is n * row + column.
    above = sum(at // n < at % n for _, _, at in draft.edges)
    if {below, above} != {0, n * (n - 1) // 2}:
        return
    other_triangle = [cells[r + 1 :] if below else cells[:r] for r, cells in enumerate(grid)]
    is_other_blank = not any(map(any, other_triangle))
    if is_other_blank and (n > 3 or below):
        draft.fork("directed", True, False)
    else:
        draft.guess(
            "Only one triangle of the matrix is filled. If its distances go both ways, choose undirected."
        )


def _names(
    side: list[str] | None, top: list[str] | None, body: list[Row], at: int, draft: Draft
) -> tuple[Sequence[str], Sequence[str]]:
    """Return the vertex of each row, and that of each column."""
    tails = side or top or numbered(len(body))
    for names in (side or [], top or []):
        if twice := [name for name, count in Counter(names).items() if count > 1 or not name]:
            raise draft.error(at, f"the name {quoted(twice[0])} is empty or stands twice in the matrix")
    if top and len(top) != len(body):
        odd = sorted(set(top) ^ set(side or top))
        hint = f"; {listed(odd)} has only a row or only a column" if odd else ""
        raise draft.error(at, f"the matrix has {len(top)} columns but {counted(len(body), 'row')}{hint}")
    draft.vertices = dict.fromkeys(tails)
    if not side and not top:
        draft.notices.append("The matrix has no names, so the vertices are numbered from 0.")
    if not side or not top:
        return tails, tails
    if set(side) == set(top):
        return side, top
    by_key = {name_key(name): name for name in side}
    if len(by_key) == len(side) and by_key.keys() == set(map(name_key, top)):
        return side, [by_key[name_key(name)] for name in top]
    for row, column in zip(side, top, strict=True):
        if row != column and (column in draft.vertices or (is_numeric(row) and set(top) & set(side))):
            odd = sorted(set(top) ^ set(side))
            raise draft.error(at, f"the rows and the columns have different names: {listed(odd)}")
    draft.guess("The columns are not named as the rows are, and were taken to be in the same order.")
    return side, side
