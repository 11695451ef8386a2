"""Finds which columns of a list of arcs are its two ends, which is the weight, and which only numbers the rows."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import pairwise
from operator import eq

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.draft import Draft, Fit, listed, quoted
from apsp_viz.files.parsing.majority import is_most
from apsp_viz.files.parsing.numbers import is_no_arc, is_numeric
from apsp_viz.files.parsing.rows import filled
from apsp_viz.graphs.attributes import end_of_arc, is_identifier, names_weight, words

_AXES = frozenset({"x", "y", "lat", "lon", "lng", "latitude", "longitude"})
# `node1 2.5` and `node0: node1` are parts of adjacency lists, and `add(u` of code.
_DATA = re.compile(r"\d[\s:=,(\[|]++-?\d|\d\s*+(?:[:=|]|->)|\w\(\w*$|\w\(['\"]")
_COUNTER = re.compile(r"(\D{0,5})(\d{1,9})[.):]?")


def names_ends(cells: list[str]) -> bool:
    roles = [end_of_arc(name) for name in cells]
    return {"tail", "head"} <= set(roles) or roles.count("vertex") >= 2


def is_header(cells: list[str]) -> bool:
    """Say whether the names alone show that this row heads a list of arcs."""
    names = filled(cells)
    if any(is_numeric(cell) or is_no_arc(cell) or cell.lower() == "nan" for cell in names):
        return False
    if any(map(_DATA.search, names)):
        return False
    return names_ends(names) or (len(names) > 2 and any(map(names_weight, names)))


def axis(name: str) -> str | None:
    """Return the axis that a column such as `source_x` gives, or None for any other column."""
    parts = words(name)
    return parts[-1] if len(parts) > 1 and parts[-1] in _AXES and end_of_arc(parts[0]) else None


def counts_rows(column: list[str]) -> bool:
    """Say whether the column counts up, as 1, 2, 3 or e0, e1, e2 do."""
    matches = [match for cell in column if (match := _COUNTER.fullmatch(cell))]
    if len(matches) < max(3, len(column)) or len({match[1] for match in matches}) > 1:
        return False
    first = int(matches[0][2])
    return first <= 1 and all(int(match[2]) == number for number, match in enumerate(matches, first))


def choose_ends(names: list[str], table: list[list[str]], draft: Draft) -> tuple[int, int]:
    """Return the columns of the tail and the head. `table` has the first cells of each column."""
    if draft.asked.ends and draft.offered != "ends":
        return _as_asked(draft.asked.ends, names)
    if named := _by_name(names):
        return named
    free = [c for c, name in enumerate(names) if not axis(name) and not names_weight(name)]
    no_ids = [c for c in free if not is_identifier(names[c]) or end_of_arc(names[c])]
    if len(no_ids) > 1:
        free = no_ids
    elif len(free) < 2:
        free = [0, 1]
    if len(table[0]) > 1 and len(free) > 3:
        free = _without_fillers(free, table)
    wordy = [c for c in free if not any(map(is_numeric, table[c]))]
    if len(wordy) == 2 and len(table[0]) > 1:  # beside columns of numbers, wherever they stand
        return wordy[0], wordy[1]
    if len(free) < 4 or free[0] != 0 or not counts_rows(table[0]):
        return free[0], free[1]
    # The first column numbers the rows, or else it holds the tails of a path or a tree.
    if not set(table[0][1:]) <= set(table[1]) or any(map(eq, table[0], table[1])):
        return 1, 2
    draft.rate(Fit.UNUSUAL)
    return (1, 2) if draft.fork("ends", "2,3", "1,2") == "2,3" else (0, 1)


def _without_fillers(free: list[int], table: list[list[str]]) -> list[int]:
    """Leave out a column of e1, e2, e3, and those that hold one word throughout, as in `edge A to B`."""
    wordy = [c for c in free if not is_numeric(table[c][0])]
    fillers = [c for c in wordy if len(set(table[c])) == 1 and table[c][0].isalnum()]
    is_numbered = 0 in wordy and counts_rows(table[0]) and set(table[0]).isdisjoint(table[1])
    left_out = {*fillers, 0} if is_numbered else set(fillers)
    names = [table[c][0] for c in wordy if c not in left_out]
    if (
        len(names) == 1
    ):  # Then one such word is the tail of every arc: the last that has the same case as the heads.
        alike = [c for c in fillers if table[c][0].islower() == names[0].islower()]
        left_out -= set(alike[-1:])
    rest = [c for c in free if c not in left_out]
    return rest if len(rest) > 1 else free


def choose_weight(names: list[str], table: list[list[str]], ends: tuple[int, int], draft: Draft) -> None:
    """Find the column that numbers the rows, and that of the weight. If two would do, each is offered."""
    spare = [
        c for c, name in enumerate(names) if c not in ends and not axis(name) and not is_identifier(name)
    ]
    numeric = [c for c in spare if is_most(sum(map(is_numeric, table[c])), len(table[c]))]
    if 0 in numeric and not names_weight(names[0]) and _numbers_rows(table[0], is_alone=len(numeric) == 1):
        draft.row_numbers = names[numeric.pop(0)]
    unnamed = [c for c in (*numeric, *spare) if c > max(ends) and names[c] == f"column {c + 1}"]
    draft.weight_column = names[unnamed[0]] if unnamed else ""
    if len({tuple(table[c]) for c in numeric}) > 1 and not any(names_weight(names[c]) for c in spare):
        ways = [names[c].removeprefix("column ") for c in numeric]
        draft.asked = replace(draft.asked, weight=draft.fork("weight", *ways))
    vertices = {*table[ends[0]], *table[ends[1]]}
    has_third_name = any(cell in vertices and not is_numeric(cell) for c in spare for cell in table[c])
    if not draft.has_header and (has_third_name or len(numeric) > 1):  # as adjacency lists and matrices have
        draft.rate(Fit.ODD if has_third_name or len(spare) > 2 else Fit.UNUSUAL)


def _numbers_rows(column: list[str], is_alone: bool) -> bool:
    """Say whether the column's numbers rise. If no other column could be the weight, they must also count the rows."""
    numbers = [float(cell) for cell in column if re.fullmatch(r"[0-9]+(\.[0-9]*)?(E\+[0-9]+)?", cell)]
    is_rising = len(numbers) == len(column) > 2 and all(a < b for a, b in pairwise(numbers))
    return is_rising and (not is_alone or (counts_rows(column) and len(column) > 3))


def _as_asked(ends: str, names: list[str]) -> tuple[int, int]:
    known = {str(c + 1): c for c in range(len(names))} | {name.casefold(): c for c, name in enumerate(names)}
    wanted = [word.strip() for word in ends.split(",")]
    if len(wanted) != 2 or wanted[0] == wanted[1]:
        raise InputError(f"the ends must be two columns, such as 2,3 or from,to, not {quoted(ends)}")
    for word in wanted:
        if word.casefold() not in known:
            raise InputError(f"there is no column {quoted(word)}; the columns are {listed(names, 12)}")
    return known[wanted[0].casefold()], known[wanted[1].casefold()]


def _by_name(names: list[str]) -> tuple[int, int] | None:
    roles = {c: end_of_arc(name) for c, name in enumerate(names) if not axis(name)}
    tails, heads, vertices = ([c for c in roles if roles[c] == role] for role in ("tail", "head", "vertex"))
    if tails and heads:
        return tails[0], heads[0]
    if len(vertices) > 1:
        return vertices[0], vertices[1]
    # Where one end is named, and the column beside it has no name at all, that is the other.
    pairs = [(c, c + 1) for c in tails] + [(c - 1, c) for c in heads if len(names[c]) > 1]
    unnamed = {c for c, name in enumerate(names) if not words(name)}
    return next((pair for pair in pairs if unnamed.intersection(pair) and len(names) > 2), None)
