"""Mends a grid whose heading takes two lines, or whose columns go on in a second table."""

from __future__ import annotations

from itertools import pairwise

from apsp_viz.checking.reading.cells import Vocabulary
from apsp_viz.checking.reading.grid import Line
from apsp_viz.checking.reading.markup import CELL_END, plain
from apsp_viz.checking.reading.roles import role_of
from apsp_viz.checking.reading.sections import vertex_columns


def with_one_heading(lines: list[Line], words: Vocabulary) -> list[Line]:
    """Join vertices or rounds that each span two columns to the `d` and `p` below them."""
    for at, (upper, lower) in enumerate(pairwise(lines)):
        roles = [role_of(text) for text in lower.texts]
        pairs = roles.count("distance")
        has_pairs = not lower.is_spaced and pairs >= 2 and pairs == roles.count("parent")
        if not has_pairs or sum(map(bool, upper.texts)) < pairs:
            continue
        cells, spanning = [], ""
        for place, cell in enumerate(lower.cells):
            above = upper.texts[place] if place < len(upper.cells) else ""
            spanning = above or spanning
            if roles[place] in ("distance", "parent"):
                is_vertex = words.vertex(spanning) is not None
                letter = "d" if roles[place] == "distance" else "p"
                cells.append(cell._replace(text=f"{letter}[{plain(spanning)}]" if is_vertex else letter))
            else:
                cells.append(cell._replace(text=cell.text or above))
        return [*lines[:at], lower._replace(cells=cells), *lines[at + 2 :]]
    return lines


def side_by_side(lines: list[Line], words: Vocabulary) -> list[Line]:
    """Join a LaTeX or HTML table that was too wide for its page, and goes on below with the same first columns."""
    heading = next((line.texts for line in lines if CELL_END in line.text), None)
    shared = _repeated_columns(heading, words) if heading else 0
    if not heading or not shared:
        return lines
    tops = [at for at, line in enumerate(lines) if line.texts[:shared] == heading[:shared]]
    headings = {tuple(lines[top].texts) for top in tops}
    if len(tops) < 2 or len(headings) < len(tops):
        return lines
    height = tops[1] - tops[0]
    parts = [lines[top : top + height] for top in tops]
    first_columns = [[line.texts[:shared] for line in part] for part in parts]
    if any(each != first_columns[0] for each in first_columns):
        return lines
    joined = [
        left._replace(cells=left.cells + [cell for line in rest for cell in line.cells[shared:]])
        for left, *rest in zip(*parts, strict=True)
    ]
    return lines[: tops[0]] + joined + lines[tops[-1] + height :]


def _repeated_columns(heading: list[str], words: Vocabulary) -> int:
    """Count the columns before the first vertex. An `S` there heads the settled vertices, even if a vertex has that name."""
    count = min(vertex_columns(heading, words), default=0)
    heads_settled = heading[count] == "S" and words.heading(heading[-1]) != words.heading("S")
    return count + 1 if heads_settled else count
