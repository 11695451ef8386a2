"""Reads the columns beside the distances: the round's number, the chosen vertex, and the settled vertices."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

from apsp_viz.checking.reading.cells import Vocabulary
from apsp_viz.checking.reading.grid import Cell
from apsp_viz.checking.reading.markup import plain
from apsp_viz.checking.reading.roles import number_in, role_of, says_result, says_start
from apsp_viz.checking.table import Choice, Row
from apsp_viz.errors import InputError
from apsp_viz.exact import INF, Distance
from apsp_viz.files.parsing.majority import is_half_or_more, is_most


class Column(NamedTuple):
    heading: str
    cells: list[Cell]  # one for each row


# A "key" is the chosen vertex's distance, and an "arc" column makes each row one arc. "" is not understood.
_Kind: TypeAlias = Literal["", "label", "chosen", "settled", "key", "arc"]

_KEY = re.compile(r"[dgf]\b|[dgf]_|dist|key|min", re.IGNORECASE)
_STALE = re.compile(r"stale|skip|ignor|outdated|already|discard", re.IGNORECASE)
_NEXT = re.compile(r"next|nächst|suivant", re.IGNORECASE)


def read_beside(columns: list[Column], rows: list[Row], words: Vocabulary, *, settles: bool) -> list[str]:
    """Give the rows their labels and choices. Return the names of the columns that are not used."""
    unused = []
    kinds = [_kind(column, words) for column in columns]
    with_kinds = list(zip(columns, kinds, strict=True))
    taken = set()
    for (heading, cells), kind in sorted(with_kinds, key=lambda pair: _precedence(pair[0])):
        if kind == "chosen" and not settles and plain(heading) and role_of(heading) != "vertex":
            kind = ""  # It may list what the pass changed.
        if kind == "arc" or (kind == "chosen" and not settles):
            what = "arc" if kind == "arc" else "vertex"
            raise InputError(
                f"the table seems to have a row for each {what} that is tried (line {cells[-1].line}); "
                f"write a row for each {'round' if settles else 'pass'}"
            )
        if kind == "key" and "chosen" in kinds:
            continue  # It is read below, once the rows have their choices.
        if kind in taken or kind in ("", "key") or (kind == "settled" and not settles):
            if any(plain(cell.text) for cell in cells):
                unused.append(
                    f"the column {plain(heading)[:30]!r}" if plain(heading) else "a column with no heading"
                )
            continue
        taken.add(kind)
        for row, cell in zip(rows, cells, strict=True):
            _read_into(row, kind, cell, words)
    for column, kind in with_kinds:
        if kind == "key":
            _read_keys(column, rows, words)
    if any(_has_unread_number(row.chosen, words) for row in rows if row.chosen):
        unused.append("the numbers beside the chosen vertices")
    _mark_stale(columns, rows)
    return unused


def _precedence(column: Column) -> tuple[bool, bool]:
    """Return a sort key. Of two columns of one kind, one with a known heading counts, and one headed "next" does not."""
    return role_of(column.heading) == "", bool(_NEXT.search(column.heading))


def _read_keys(column: Column, rows: list[Row], words: Vocabulary) -> None:
    letter = "f" if role_of(column.heading) == "f" else "g"
    for row, cell in zip(rows, column.cells, strict=True):
        value = words.entry(cell).value
        if row.chosen and value is not None:
            row.chosen = row.chosen._replace(keys=(*row.chosen.keys, (letter, value)))


def _has_unread_number(choice: Choice, words: Vocabulary) -> bool:
    """Say whether a choice such as `B (2)` or `B = 2` has a number that was not taken as its key."""
    has_number = bool(re.search(r"[(=](?!tied)\D{0,5}\d", choice.text))
    return has_number and not choice.keys and words.vertex(choice.text) is None


def _mark_stale(columns: list[Column], rows: list[Row]) -> None:
    """Mark the rows that are no rounds: a queue without decrease-key gives a vertex again, with its older distance."""
    first_keys: dict[frozenset[int], Distance] = {}
    for at, row in enumerate(rows):
        if row.chosen is None:
            continue
        key = min((value for _, value in row.chosen.keys), default=INF)
        if row.chosen.vertices in first_keys:
            is_said = any(_STALE.search(cells[at].text) for _, cells in columns)
            row.is_stale = is_said or first_keys[row.chosen.vertices] < key < INF
        first_keys.setdefault(row.chosen.vertices, key)


def _read_into(row: Row, kind: _Kind, cell: Cell, words: Vocabulary) -> None:
    text = plain(cell.text)
    if kind == "label":
        row.label = text or row.label
    elif kind == "chosen" and (v := _chosen(cell.text, words)) is not None:
        row.chosen = Choice(text, frozenset([v]), _key_beside(text, v, words))
    elif kind == "settled" and (members := words.members(cell.text)) is not None:
        row.settled = Choice(text, frozenset(members)) if members else None
    elif kind == "settled" and text.casefold() in ("all", "v"):
        row.settled = Choice(text, frozenset(range(words.graph.n)))
    elif says_start(text) or says_result(text):
        row.label = text
    elif words.route(cell.text) != () and not words.is_nothing(cell.text):
        raise InputError(f"line {cell.line} of the table: {text[:30]!r} does not name vertices of this graph")


def _key_beside(text: str, v: int, words: Vocabulary) -> tuple[tuple[str, Distance], ...]:
    """Read the 2 in `B (2)` or `(2, B)`. Among numbered vertices it may be a predecessor, and is left."""
    if words.has_numbered_vertex:
        return ()
    items = words.listed(Cell(_without_remark(text), 0)) or []
    values = [entry.value for u, entry in items if u == v and entry.total is None]
    return tuple(("", value) for value in values if value is not None)


def _without_remark(text: str) -> str:
    return re.sub(rf"(?i)(?<=\S)[ ,(–—-]+(?:{_STALE.pattern}).*", "", text)


def _chosen(text: str, words: Vocabulary) -> int | None:
    """Read a vertex, or the vertex in a label such as `2 (B)` or `Step 2: visit B`."""
    if (v := words.chosen(_without_remark(text))) is not None:
        return v
    counted = re.fullmatch(r"(?:[^\W\d]+ ?)?\d+[ .:)]+(\D.*)|after (.+)", plain(text), re.IGNORECASE)
    return words.chosen(counted[1] or counted[2]) if counted else None


def _kind(column: Column, words: Vocabulary) -> _Kind:
    """Tell what a column holds, from its heading and from the kind of its cells."""
    heading, cells = column
    role = role_of(heading)
    texts = [cell.text for cell in cells if not words.is_nothing(cell.text)]
    are_numbers = all(words.has_value(text) for text in texts)
    if texts and role in ("distance", "f") and are_numbers and _KEY.match(plain(heading)):
        return "key"
    if not texts or role in ("waiting", "other", "f", "h", "distance", "parent"):
        return ""

    def mostly(count: int) -> bool:
        """Say whether so many cells are most of the column. A first cell such as "Start" decides a tie."""
        return is_most(count, len(texts)) or (is_half_or_more(count, len(texts)) and says_start(texts[0]))

    sets = [members for text in texts if (members := words.members(text))]
    if role == "arc":
        holds_single_arcs = (
            mostly(sum(len(members) == 2 for members in sets)) and "edge" in heading.casefold()
        )
        has_more_rows_than_rounds = len(cells) > words.graph.n + 2  # Two more are the start and the result.
        return "arc" if holds_single_arcs or has_more_rows_than_rounds else ""
    numbers = [number for text in texts if (number := number_in(text)) is not None]
    are_bare_numbers = mostly(sum(plain(text).isdigit() for text in texts))
    counts_up = all(b == a + 1 for a, b in pairwise(numbers))
    if are_bare_numbers and (role == "count" or (counts_up and role not in ("vertex", "known"))):
        return "label"
    are_single = mostly(sum(_chosen(text, words) is not None for text in texts))
    if mostly(len(sets)) and (_are_growing(sets) or (role == "known" and not are_single)):
        return "settled"
    if are_single:
        return "chosen"
    if role == "count":
        return "label"
    reads_as_labels = mostly(len(numbers)) or says_start(texts[0]) or says_result(texts[-1])
    return "label" if reads_as_labels and not any(words.listed(cell) for cell in cells) else ""


def _are_growing(sets: list[list[int]]) -> bool:
    """Say whether the sets grow as the settled vertices do. Only the first four count against it, as A* may reopen some."""
    growths = sum(len(a) < len(b) for a, b in pairwise(sets))
    early_halts = sum(len(a) >= len(b) for a, b in pairwise(sets[:4]))
    return growths > early_halts
