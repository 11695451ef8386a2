"""A table with an arc a row. A row with one name is a vertex alone.

A header, if there is one, says which columns hold what; without one they are tail, head and weight.
Gephi's Type column gives the direction, and columns such as source_x give positions.
"""

from __future__ import annotations

from collections import Counter
from functools import cache

from apsp_viz.errors import InputError
from apsp_viz.graphs.attributes import end_of_arc, is_identifier, names_weight, position, words
from apsp_viz.graphs.formats.draft import Draft, counted, listed, quoted
from apsp_viz.graphs.formats.numbers import is_no_arc, is_numeric
from apsp_viz.graphs.formats.rows import Row, filled, ignore, unescaped
from apsp_viz.graphs.labels import distinct, tidy

_TOP = 20  # rows in which a header may stand
_SAMPLE = 1000
_AXES = frozenset({"x", "y", "lat", "lon", "lng", "latitude", "longitude"})
_TYPES = {"directed": True, "undirected": False, "mutual": False}


def is_header(cells: list[str]) -> bool:
    """Whether the names alone show that this row heads a list of arcs."""
    names = filled(cells)
    if len(names) < 2 or any(is_numeric(cell) or is_no_arc(cell) or cell.lower() == "nan" for cell in names):
        return False
    roles = [end_of_arc(name) for name in names]
    ends = {"tail", "head"} <= set(roles) or roles.count("vertex") >= 2
    return ends or (len(names) > 2 and any(map(names_weight, names)))


def _find_header(rows: list[Row]) -> tuple[int, bool]:
    """Where the arcs begin, and whether the row before is a header rather than a title."""
    sample = [filled(cells) for _, cells in rows[:_SAMPLE]]
    widths = Counter(len(cells) for cells in reversed(sample) if len(cells) > 1)
    width = widths.most_common(1)[0][0] if widths else 1
    uses = Counter(cell for cells in sample for cell in cells[:2])

    def is_arc(cells: list[str]) -> bool:
        return len(cells) == width and any(map(is_numeric, cells[2:] or cells))

    def is_known(cells: list[str]) -> bool:
        # `u v` is an arc, not a header, if u or v comes again; so is `Start End` in a flow chart.
        again = any(uses[cell] > sample.count(cells) for cell in cells[:2])
        return is_header(cells) and (not again or any(map(names_weight, cells)))

    first = next((r for r, cells in enumerate(sample[:_TOP]) if is_arc(cells)), None)
    known = [r for r, cells in enumerate(sample[:_TOP]) if is_known(cells)]
    above = [r for r in known if first is None or r < first]
    if above or known:
        chosen = above[-1] if above and first is not None else known[0]
        if above or not all(map(is_arc, sample[first : chosen + 1][:-1])) or chosen == 1:
            return chosen + 1, True
    start = 0
    for r, cells in enumerate(sample[: first or 0]):
        lone = len(cells) == 1 and " " not in cells[0]
        letters = all(len(cell) == 1 and cell.isalpha() for cell in cells[:2] + sample[first or 0][:2])
        if not lone and not letters and all(uses[cell] == 1 for cell in cells[:2] if cell):
            numbers = any(map(is_numeric, cells))
            if not (len(cells) == 2 and all(map(is_numeric, cells))) and "nan" not in map(str.lower, cells):
                start = r + 1
                if len(cells) == width and not numbers and r + 1 == first:
                    return start, True
    return start, False


def _ends(names: list[str], body: list[Row], headed: bool) -> tuple[int, int]:
    columns = [c for c, name in enumerate(names) if not _axis(name)]
    roles = {c: end_of_arc(names[c]) if headed else None for c in columns}
    tails, heads, vertices = ([c for c in columns if roles[c] == role] for role in ("tail", "head", "vertex"))
    if tails and heads:
        return tails[0], heads[0]
    if len(vertices) > 1:
        return vertices[0], vertices[1]
    if headed:
        columns = [c for c in columns if not names_weight(names[c])]
        named = [c for c in columns if not is_identifier(names[c]) or roles[c]]
        columns = named if len(named) > 1 else columns
    sample = [cells for _, cells in body[:_SAMPLE] if len(cells) >= len(names)]
    wordy = [c for c in columns if not any(is_numeric(cells[c]) for cells in sample)]
    # Two columns of names beside columns of numbers are the ends, wherever they stand.
    if len(wordy) == 2 and len(sample) > 1:
        columns = wordy
    return (columns[0], columns[1]) if len(columns) > 1 else (0, 1)


def _axis(name: str) -> str | None:
    parts = words(name)
    return parts[-1] if len(parts) > 1 and parts[-1] in _AXES and end_of_arc(parts[0]) else None


def read(rows: list[Row], draft: Draft) -> None:
    draft.format = "edge-list"
    start, headed = _find_header(rows)
    ignore(rows[: start - headed], draft)
    header = filled(rows[start - 1][1]) if headed else []
    body = [row for row in rows[start:] if not headed or row[1] != rows[start - 1][1]]
    if not body:
        raise InputError(f"there is a header, {quoted(' '.join(header))}, but no arc below it")
    widths = Counter(len(filled(cells)) for _, cells in body[:_SAMPLE])
    width = max((count, w) for w, count in (widths + Counter({2: 0.5})).items() if w > 1)[1]  # type: ignore[dict-item]
    if not headed:
        width = 3 if width == 2 and widths[3] else width
    elif width == len(header) + 1 and all(cells[0] == str(r) for r, (_, cells) in enumerate(body[:9], 1)):
        header = ["", *header]  # R gives its column of row numbers no name
    names = header + [
        f"column {c + 1}" for c in range(len(header), 0 if headed and len(header) > 2 else width)
    ]
    names = list(distinct(names))
    tail, head = _ends(names, body, headed)
    if headed:
        say = draft.notices.append if is_header(header) else draft.guess
        place = draft.place(rows[start - 1][0])
        say(f"The header is {place}; each arc goes from {quoted(names[tail])} to {quoted(names[head])}.")
    _read_arcs(body, names, tail, head, draft)


def _read_arcs(body: list[Row], names: list[str], tail: int, head: int, draft: Draft) -> None:
    width = len(names)
    axes = {c: axis for c, name in enumerate(names) if (axis := _axis(name))}
    others = [(c, name) for c, name in enumerate(names) if c not in (tail, head, *axes)]
    kind = next((c for c, name in others if name.lower() == "type"), None)
    if kind is not None and any(
        kind < len(cells) and cells[kind].lower() in _TYPES for _, cells in body[:50]
    ):
        others = [(c, name) for c, name in others if c != kind]
    else:
        kind = None

    @cache
    def vertex(cell: str) -> str:
        draft.mention(name := tidy(unescaped(cell)))
        return name

    for at, cells in body:
        if len(cells) != width:
            if any(cells[width:]):
                found = quoted(" ".join(cells))
                raise draft.error(
                    at, f"{found} has {len(filled(cells))} fields, but the other rows have {width}"
                )
            cells = (cells + [""] * width)[:width]
        one_way = None if kind is None else _TYPES.get(cells[kind].lower())
        data = {name: cells[c] for c, name in others}
        if cells[tail] and cells[head]:
            draft.edge(at, vertex(cells[tail]), vertex(cells[head]), data, one_way)
        elif cells[tail] and not any(data.values()):
            vertex(cells[tail])
            draft.directed = draft.directed if one_way is None else one_way
        else:
            missing = "end" if cells[tail] else "start"
            raise draft.error(at, f"the arc {quoted(' '.join(filter(None, cells)))} has no {missing}")
        for end, role in ((tail, "tail"), (head, "head")) if axes else ():
            point = position({axis: cells[c] for c, axis in axes.items() if end_of_arc(names[c]) == role})
            if point and cells[end]:
                draft.positions[vertex(cells[end])] = point
    alone = draft.vertices.keys() - {end for tail, head, _ in draft.edges for end in (tail, head)}
    if alone:
        lone = [name for name in draft.vertices if name in alone]
        draft.notices.append(f"{counted(len(lone), 'vertex has', 'vertices have')} no arcs: {listed(lone)}.")
