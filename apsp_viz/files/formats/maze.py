"""Mazes typed with `#` and `.`, or with blanks for ground; `~` is slow ground."""

from __future__ import annotations

import re

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.draft import Draft
from apsp_viz.files.parsing.places import on_line, slip
from apsp_viz.graphs.cells import COSTS, FREE, SLOW, WALL, Cell, Grid
from apsp_viz.graphs.limits import check_cells

_STARTS, _GOALS = "SsA", "GgEeBTtF"
_TYPED = {WALL: WALL, "█": WALL, FREE: FREE, " ": FREE, SLOW: SLOW} | dict.fromkeys(_STARTS + _GOALS, FREE)
_NEIGHBOURS = re.compile(r"\s*neighbou?rs[ :=]+(\d{1,9})\s*", re.IGNORECASE)
_SIZE = re.compile(r"\s*(\d{1,9})[ \t]+(\d{1,9})\s*")


def fits(head: str) -> bool:
    """Say whether nearly all of the text is walls and ground, and no banner of comments above a list of arcs."""
    lines = [line for line in head.splitlines() if line.strip()]
    if lines and (_NEIGHBOURS.fullmatch(lines[0]) or _SIZE.fullmatch(lines[0])):
        lines = lines[1:]
    signs = "".join("".join(lines).split())
    terrain = sum(signs.count(sign) for sign in (WALL, FREE, SLOW, "█"))
    if terrain < 2 or len(signs) - terrain > 2 + len(signs) // 10 or any(map(str.isdigit, signs)):
        return False
    return all(not set(line).isdisjoint((WALL, FREE, SLOW, "█")) for line in lines)


def read(text: str, draft: Draft) -> None:
    lines = [(number, line.rstrip()) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    stated = _NEIGHBOURS.fullmatch(lines[0][1])
    size = _SIZE.fullmatch(lines[0][1])
    if not (lines := _unindented(lines[1:] if stated or size else lines)):
        raise InputError("the maze has no rows")
    # Editors trim the blanks at the end of a line, which in a maze of blanks are ground.
    width, padded = max(len(line) for _, line in lines), any(" " in line for _, line in lines)
    width = width if padded else len(lines[0][1])
    check_cells(width * len(lines))
    rows = [row_of(line.ljust(width) if padded else line, number, width, _TYPED) for number, line in lines]
    if size and sorted(map(int, size.groups())) != sorted((width, len(rows))):
        raise InputError(
            f"the first line says {size[1]} by {size[2]}, but the maze has {len(rows)} rows of {width}"
        )
    start, goal = _marked(lines, _STARTS, "start"), _marked(lines, _GOALS, "goal")
    draft.grid = Grid(tuple(rows), int(stated[1]) if stated else 4, start, goal)
    if not stated:
        draft.notices.append(
            "The maze has four neighbours to a cell; a first line “neighbours 8” allows diagonals."
        )
    if any(SLOW in row for row in rows):
        draft.notices.append(f"Slow ground ({SLOW}) costs {COSTS[SLOW]} to cross.")


def to_maze(grid: Grid) -> str:
    """A start or a goal on slow ground is read back on plain ground."""
    rows = [list(row) for row in grid.rows]
    for cell, sign in ((grid.goal, "G"), (grid.start, "S")):
        if cell:
            rows[cell[1]][cell[0]] = sign
    return "".join(f"{line}\n" for line in (f"neighbours {grid.neighbours}", *map("".join, rows)))


def _unindented(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Return the lines without their indent, and without the blanks of a maze that has one after every cell."""
    indent = min((len(line) - len(line.lstrip()) for _, line in lines), default=0)
    lines = [(number, line[indent:]) for number, line in lines]
    spaced = all(not line[1::2].strip() for _, line in lines)
    return [(number, line[::2]) for number, line in lines] if spaced else lines


def row_of(line: str, number: int, width: int, meanings: dict[str, str]) -> str:
    if odd := next((at for at, sign in enumerate(line, 1) if sign not in meanings), None):
        known = " ".join(sign for sign in meanings if sign != " ")
        raise slip(on_line(number), f"cell {odd} is {line[odd - 1]!r}, and a cell is one of {known}")
    if len(line) != width:
        raise slip(on_line(number), f"this row has {len(line):,} cells, and not {width:,}")
    return "".join(map(meanings.__getitem__, line))


def _marked(lines: list[tuple[int, str]], signs: str, role: str) -> Cell | None:
    found = [(x, y) for y, (_, line) in enumerate(lines) for x, sign in enumerate(line) if sign in signs]
    if len(found) > 1:
        raise slip(on_line(lines[found[1][1]][0]), f"a second {role} is marked, and a maze has one")
    return found[0] if found else None
