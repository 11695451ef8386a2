"""Reads sections in which the vertices have no columns: a row for each settled vertex, or a list in each row."""

from __future__ import annotations

import re

from apsp_viz.checking.reading.beside import Column, read_beside
from apsp_viz.checking.reading.cells import Vocabulary
from apsp_viz.checking.reading.grid import Cell, Line
from apsp_viz.checking.reading.markup import CELL_END, plain
from apsp_viz.checking.reading.roles import number_in, role_of
from apsp_viz.checking.reading.rounds import Part, Strip, attach, distance_in
from apsp_viz.checking.table import Choice, Entry, Row
from apsp_viz.errors import InputError

_Items = list[tuple[int, Entry]]  # vertices with their distances

_LIST_ROLES = ("distance", "", "arc", "waiting")  # Those that are likely to list more vertices come first.
_IN_ORDER = re.compile(r"chosen|select|pick|taken|settled|expand|extract|current|popped", re.IGNORECASE)


def read_lists(grid: list[list[Cell]], words: Vocabulary, *, settles: bool) -> Part | None:
    """Read rows that list their distances in one cell: `B=4, C=2`, `[0, 4, 2]`, or the open list `B(4), C(2)`."""
    heading, *body = grid
    found = _column_of_lists(grid, words)
    if found is None:
        return None
    place, lists = found
    rows = [Row({}, cells[0].line) for cells in body]
    beside = [
        Column(cell.text, [cells[at] for cells in body]) for at, cell in enumerate(heading) if at != place
    ]
    unchecked = read_beside(beside, rows, words, settles=settles)
    for row, items in zip(rows, lists, strict=True):
        if len({v for v, _ in items}) < len(items):
            raise InputError(
                f"line {row.line} of the table lists a vertex twice, as a queue with stale entries does; "
                "list each vertex once, with its least distance"
            )
        row.entries = dict.fromkeys(range(words.graph.n), Entry(line=row.line)) | dict(items)
    return Part(rows, [], unchecked)


def _column_of_lists(grid: list[list[Cell]], words: Vocabulary) -> tuple[int, list[_Items]] | None:
    """Return the place of the likeliest column in which every cell is a list, and those lists."""
    heading, *body = grid
    roles = [role_of(cell.text) for cell in heading]
    places = [at for wanted in _LIST_ROLES for at, role in enumerate(roles) if role == wanted]
    for at in places:
        read = [words.listed(cells[at]) for cells in body]
        if roles[at] == "distance" and None in read:
            read = [_vector(heading[at], cells[at], words) for cells in body]
        lists = [items for items in read if items is not None]
        if len(lists) == len(body) and any(len(items) > 1 for items in lists):
            return at, lists
    return None


def _vector(heading: Cell, cell: Cell, words: Vocabulary) -> _Items | None:
    """Read a distance for each vertex, in the order that the heading gives, or else by name."""
    parts = re.split(r"\s*[,;]\s*|\s+", plain(cell.text).strip("[](){} "))
    entries = [words.entry(Cell(part, cell.line)) for part in parts]
    if len(entries) != words.graph.n or not all(words.is_distance(part) for part in parts):
        return None
    named = [v for name in re.findall(r"\w+", plain(heading.text)) if (v := words.vertex(name)) is not None]
    order = named[-words.graph.n :]
    return list(zip(order if len(set(order)) == words.graph.n else words.by_name, entries, strict=True))


def as_lists(lines: list[Line], words: Vocabulary) -> list[Line]:
    """Cut lines such as `Pass 1: A=0, B=4` into a label and a list, and put a heading above them."""
    cut = []
    for line in lines:
        label, rest = "", line.text.strip(" -*")
        if words.listed(Cell(rest, 0)) is None and (found := re.fullmatch(r"(.+?)[:=] *(.+)", rest)):
            label, rest = found.groups()
        is_list = len(words.listed(Cell(rest, 0)) or ()) > 1
        texts = [label, rest] if is_list else [line.text]
        cut.append(Line(line.number, CELL_END.join(texts), [Cell(text, line.number) for text in texts]))
    first = next((at for at, line in enumerate(cut) if len(line.cells) == 2), None)
    if first is not None:
        number = cut[first].number
        cut.insert(
            first, Line(number, f"Step{CELL_END}Distances", [Cell("Step", number), Cell("Distances", number)])
        )
    return cut


def is_in_order(grid: list[list[Cell]], place: int) -> bool:
    """Say whether the headings claim that the vertices, named in this column, stand in the order of settling."""
    # A word such as "Step" does. A short heading such as "#" or "No." may only number the lines.
    has_steps = any(role_of(cell.text) == "count" and len(plain(cell.text)) > 3 for cell in grid[0])
    return has_steps or bool(_IN_ORDER.search(grid[0][place].text))


def read_order(grid: list[list[Cell]], place: int, words: Vocabulary) -> Part:
    """Read a row for each settled vertex, with its distance and perhaps its predecessor or route."""
    heading, *body = grid
    roles = [role_of(cell.text) if at != place else "vertex" for at, cell in enumerate(heading)]
    if "distance" not in roles and "f" not in roles:
        raise InputError(f"line {heading[0].line} of the table: no column is headed as the distance")
    if "count" in roles:
        body = _by_step(body, roles.index("count"))
    distance_column = roles.index("distance" if "distance" in roles else "f")
    extra_columns = [
        roles.index(role)
        for role in ("parent", "f", "h")
        if role in roles and roles.index(role) != distance_column
    ]
    rows, estimates = [], []
    for cells in body:
        v = words.chosen(cells[place].text)
        if v is None:
            raise InputError(
                f"line {cells[0].line} of the table: {plain(cells[place].text)[:30]!r} is no vertex"
            )
        choice = Choice(plain(cells[place].text), frozenset([v]))
        rows.append(Row({v: distance_in(cells[distance_column], v, words)}, cells[0].line, chosen=choice))
        strips = [Strip(roles[at], {v: cells[at]}) for at in extra_columns]
        attach(strips, rows[-1:], words)
        estimates += [strip for strip in strips if strip.role == "h"]
    unused = [
        at
        for at, role in enumerate(roles)
        if at not in (place, distance_column, *extra_columns) and role != "count"
    ]
    unchecked = [f"the column {plain(heading[at].text)[:30]!r}" for at in unused]
    return Part(
        rows, estimates, unchecked, letter="f" if roles[distance_column] == "f" else "g", is_order=True
    )


def _by_step(body: list[list[Cell]], place: int) -> list[list[Cell]]:
    """Sort the rows by their steps, since a table may list the vertices by name and number them."""
    steps = [number_in(cells[place].text) for cells in body]
    numbered = [step for step in steps if step is not None]
    if len(set(numbered)) < len(numbered) or not all(plain(cells[place].text) for cells in body):
        raise InputError("the table has several rows for one step; write one for each vertex that is settled")
    if len(numbered) < len(steps):
        return body
    return [body[at] for at in sorted(range(len(body)), key=numbered.__getitem__)]
