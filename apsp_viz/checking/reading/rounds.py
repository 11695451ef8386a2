"""Reads a section in which each vertex has a column. One with a line for each vertex is transposed first, or *turned*."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import NamedTuple

from apsp_viz.checking.reading.beside import Column, read_beside
from apsp_viz.checking.reading.cells import Heading, Vocabulary
from apsp_viz.checking.reading.grid import Cell
from apsp_viz.checking.reading.markup import plain
from apsp_viz.checking.reading.roles import Role, role_of, titles_parents
from apsp_viz.checking.reading.sections import no_distance
from apsp_viz.checking.table import Choice, Entry, Row
from apsp_viz.errors import InputError
from apsp_viz.files.parsing.majority import is_half_or_more, is_most
from apsp_viz.words import counted


class Strip(NamedTuple):
    """One thing that is said of every vertex: its distance, its predecessor, whether it is known, its h or its f."""

    role: Role
    cells: dict[int, Cell]


class Part(NamedTuple):
    """What one section holds. Its strips may belong to the rows of another section."""

    rows: list[Row]
    strips: list[Strip]
    unchecked: list[str]
    unit: str = "Row"
    letter: str = ""  # "f" or "g", if the headings say which of A*'s numbers the cells hold
    is_order: bool = False


class _Hints(NamedTuple):
    """What the words around a row say that it holds."""

    heading: Role
    labels: list[Role]  # the row's own
    says_parents: bool  # The title above it, or the table's corner, announces predecessors.


def rises(lines: list[list[Cell]], words: Vocabulary) -> int:
    """Count the distances that are greater than the one above. Time runs the way in which they fall."""
    values = [[words.entry(cell).value for cell in cells] for cells in lines]
    pairs = (pair for above, below in pairwise(values) for pair in zip(above, below, strict=False))
    return sum(a is not None and b is not None and a < b for a, b in pairs)


def read_rounds(
    grid: list[list[Cell]],
    columns: dict[int, Heading],
    titles: list[str],
    words: Vocabulary,
    *,
    settles: bool,
    is_turned: bool,
) -> Part:
    """Read a heading and its rows. `titles` has the words above each row."""
    heading, *body = grid
    others = [at for at in range(len(heading)) if at not in columns]
    roles = {each.role for each in columns.values()}
    # Where a vertex has several columns, as in d[B] and π[B], those of the main role make the rows.
    main = next(role for role in ("distance", "", "f", "parent") if role in roles)
    corner = role_of(heading[0].text) if others else ""
    rows, strips, lines_of_rows, unchecked = [], [], [], []
    is_called_distance = main == "distance"
    # `F` may head the round that settles F, or A*'s f. It is the vertex if other headings can only be vertices.
    has_worded_labels = is_turned and all(
        role_of(cells[0].text) or not _names_vertices(cells[0], words) for cells in body
    )
    is_under_parents = False  # The last title announced predecessors.
    for cells, title in zip(body, titles, strict=True):
        by_role = {
            role: {each.vertex: cells[at] for at, each in columns.items() if each.role == role}
            for role in roles
        }
        if title:
            is_under_parents = titles_parents(title)
        labels = [
            cells[at].text for at in others if has_worded_labels or not _names_vertices(cells[at], words)
        ]
        hints = _Hints(
            main,
            [role_of(label) for label in labels[:2]],
            says_parents=corner == "parent" or is_under_parents,
        )
        role = _role(hints, list(by_role[main].values()), words, is_labelled=is_turned)
        if role == "other":
            name = plain(labels[0])[:30] if labels else ""
            unchecked.append(f"the {'column' if is_turned else 'row'} {name!r}")
        elif role == "distance":
            entries = {v: distance_in(cell, v, words) for v, cell in by_role[main].items()}
            rows.append(Row(entries, cells[-1].line, title))
            lines_of_rows.append(cells)
            strips += [Strip(each, by_role[each]) for each in sorted(roles - {main}) if each]
            is_called_distance = is_called_distance or "distance" in map(role_of, labels)
        else:
            strips.append(Strip(role, by_role[main]))
    beside = [Column(heading[at].text, [cells[at] for cells in lines_of_rows]) for at in others]
    if is_turned:  # The first line heads the rounds, so its own heading says nothing of them.
        beside[0] = Column("", beside[0].cells if len(rows) > 1 else [])
    # A cell that only says "distance" has done its work.
    beside = [column for column in beside if any(role_of(cell.text) != "distance" for cell in column.cells)]
    unchecked += read_beside(beside, rows, words, settles=settles)
    letter = "g" if is_called_distance else ""
    if main == "f":
        letter = "f"
    return Part(rows, strips, unchecked, "Column" if is_turned else "Row", letter)


def _names_vertices(cell: Cell, words: Vocabulary) -> bool:
    return bool(words.members(cell.text)) or words.chosen(cell.text) is not None


def _role(hints: _Hints, cells: list[Cell], words: Vocabulary, *, is_labelled: bool) -> Role:
    """Tell what a row holds from the kind of its cells, and where they are numbers, from the words that go with it."""
    texts = [cell.text for cell in cells if plain(cell.text)]
    values = sum(words.has_value(cell.text) for cell in cells)
    are_routes = all(words.route(text) is not None for text in texts)
    are_known = all(words.is_known(text) is not None for text in texts)
    for role in hints.labels:
        if role in ("distance", "f", "h", "other") or (role == "known" and are_known):
            return role
        if role == "parent" and (are_routes or not is_most(values, len(texts))):
            return role
    if hints.heading == "parent" or (hints.says_parents and are_routes and len(texts) > 0):
        return "parent"
    if is_half_or_more(values, len(texts)) or all(words.is_distance(text) for text in texts):
        return "distance"
    if are_routes or are_known:
        return "parent" if are_routes else "known"
    return "other" if is_labelled and values == 0 and "count" not in hints.labels else "distance"


def distance_in(cell: Cell, v: int, words: Vocabulary) -> Entry:
    entry = words.entry(cell)
    if not entry.is_readable:
        raise no_distance(cell)
    return entry._replace(route=without_end(entry.route, v))


def without_end(route: tuple[int, ...] | None, v: int) -> tuple[int, ...] | None:
    """Return a route without the vertex that it leads to."""
    return route[:-1] if route and len(route) > 1 and route[-1] == v else route


def attach(strips: list[Strip], rows: list[Row], words: Vocabulary) -> None:
    """Give the rows their predecessors, f and marks of "known". A single strip speaks of the last row."""
    for role, what in (("parent", "predecessors"), ("known", '"known"'), ("f", "f")):
        found = [strip for strip in strips if strip.role == role]
        if (
            role == "parent" and len(found) == 2 and len(rows) == 1
        ):  # a column of predecessors, and one of routes
            for v, cell in found.pop().cells.items():
                second = with_route(Entry(), cell, v, words).route
                rows[0].entries[v] = rows[0].entries[v]._replace(second_route=second)
        if len(found) not in (0, 1, len(rows)):
            raise InputError(
                f"the table has {counted(len(rows), 'round')} of distances but {len(found)} of {what}, "
                "so it is not plain which belong together"
            )
        for strip, row in zip(reversed(found), reversed(rows), strict=False):
            if role == "known":
                _mark_known(strip, row, words)
                continue
            for v, cell in strip.cells.items():
                entry = row.entries.get(v, Entry(line=cell.line))
                row.entries[v] = (
                    with_route(entry, cell, v, words) if role == "parent" else _with_f(entry, cell, words)
                )


def with_route(entry: Entry, cell: Cell, v: int, words: Vocabulary) -> Entry:
    """Return the entry of v with the predecessor or route that stands in a cell of its own."""
    if not plain(cell.text):
        return entry
    route = words.route(cell.text)
    if route is None:
        raise InputError(
            f"line {cell.line} of the table: {plain(cell.text)[:30]!r} is no predecessor and no route"
        )
    # `A, C` is first A and then C. So is `A C`, beside distances that replace each other too, as in `∞ 10 8`.
    lists_distances = len(re.findall(r"∞|inf|\d+(?:[.,/]\d+)?", entry.text)) > 1 and entry.total is None
    is_history = len(route) > 1 and route[-1] != v and ("," in cell.text or lists_distances)
    return entry._replace(route=route[-1:] if is_history else without_end(route, v), route_line=cell.line)


def _with_f(entry: Entry, cell: Cell, words: Vocabulary) -> Entry:
    f = words.entry(cell)
    if not f.is_readable:
        raise no_distance(cell)
    return entry._replace(total=f.value if f.total is None else f.total)


def _mark_known(strip: Strip, row: Row, words: Vocabulary) -> None:
    known = frozenset(v for v, cell in strip.cells.items() if words.is_known(cell.text))
    if known:
        row.settled = Choice(", ".join(words.graph.labels[v] for v in sorted(known)), known)
