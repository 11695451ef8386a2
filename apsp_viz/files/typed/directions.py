"""A column that gives each arc its direction, such as oneway, or the weight of its way back, as reverse_cost."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import TypeVar

from apsp_viz.files.parsing.draft import Draft, quoted
from apsp_viz.files.parsing.numbers import is_empty_cell
from apsp_viz.graphs.attributes import known_weight, names_weight, words

T = TypeVar("T")
FORWARDS, BOTH, BACKWARDS = range(3)
_BACK = frozenset({"reverse", "rev", "back", "backward", "backwards", "return", "opposite", "ba"})
_FORTH = frozenset({"forward", "forwards", "fwd", "forth", "there", "out", "outbound", "ab"})


def _meaning_of(names: str, meaning: T) -> dict[str, T]:
    return dict.fromkeys(names.split(" "), meaning)


_YES = "yes y true t 1 1.0 x ja oui si sí wahr"
_NO = "no n false f 0 0.0 nein non falsch "  # the last is an empty cell
_WAYS = (
    _meaning_of("oneway 1way one directed forward forwards ft -> → >", FORWARDS)
    | _meaning_of("twoway 2way two both bothways undirected bidirectional mutual <-> ↔", BOTH)
    | _meaning_of("-1 reverse backward backwards tf <- ← <", BACKWARDS)
)
_ONE_WAY = _WAYS | _meaning_of(_YES, FORWARDS) | _meaning_of(_NO, BOTH)
_TWO_WAY = _WAYS | _meaning_of(_YES, BOTH) | _meaning_of(_NO, FORWARDS)
_NAMES = _meaning_of("oneway 1way directed unidirectional einbahn einbahnstrasse sensunique", _ONE_WAY)
_NAMES |= _meaning_of(
    "twoway 2way both bothways bothdirections bidirectional bidir undirected symmetric", _TWO_WAY
)


def _column_key(name: str) -> str:
    return "".join(words(name)).removeprefix("is")


def _cell_key(cell: str) -> str:
    """Return the cell so that `One-Way` and `oneway` are the same. A sign such as `->` or `-1` keeps its dash."""
    return re.sub(r"[-_\s]", "", cell.lower()) if cell[:1].isalnum() else cell.lower()


def apply(draft: Draft) -> None:
    """Take such a column out of the attributes, and give the edges their directions."""
    for name in draft.attributes:
        if (forward := _forward_twin(name, draft)) and draft.asked.weight != name:
            _add_ways_back(draft, forward, name)
            return
    for name, column in draft.attributes.items():
        meanings = _NAMES.get(_column_key(name))
        # A column of any name will do if all its cells name a way, and some say "both".
        if meanings is None and len(column) == len(draft.edges) and _cell_key(column[0]) in _WAYS:
            values = set(map(_cell_key, set(column.values())))
            meanings = _WAYS if values <= _WAYS.keys() and BOTH in map(_WAYS.get, values) else None
        if meanings is not None:
            _orient(draft, name, meanings)
            return


def _forward_twin(name: str, draft: Draft) -> str | None:
    """Return the column for which this one holds the weight of the way back, as `cost` for `reverse_cost`."""
    parts = ("reverse", "cost") if name.lower() in ("rcost", "reversecost") else words(name)
    stem = [part for part in parts if part not in _BACK]
    if len(stem) == len(parts) or (stem and not names_weight(" ".join(stem))):
        return None
    if not any(re.match(r"[-−–]?\d", cell) for cell in draft.attributes[name].values()):
        return None
    for other in draft.attributes:
        if [part for part in words(other) if part not in _FORTH] == stem:
            return other
    # A column `back` goes with any weight. One called `reverse` is more likely a flag.
    if stem or name.lower() == "reverse":
        return None
    return known_weight(set(draft.attributes) - {name})


def _add_ways_back(draft: Draft, forward: str, backward: str) -> None:
    """Make two arcs of each row. In pgRouting's columns a negative cost says that there is no such arc."""
    rows, table = draft.edges, draft.attributes
    draft.edges, draft.attributes, draft.one_way = [], defaultdict(dict), {}
    is_pgrouting = re.match("r(everse)?cost", "".join(words(backward))) is not None
    for e, (tail, head, at) in enumerate(rows):
        data = {name: column.get(e, "") for name, column in table.items() if name != backward}
        for ends, weight in (((tail, head), data[forward]), ((head, tail), table[backward].get(e, ""))):
            if not is_empty_cell(weight) and not (is_pgrouting and weight.startswith(("-", "−", "–"))):
                draft.edge(at, *ends, data | {forward: weight}, one_way=True)
    draft.weight_column = forward
    draft.notices.append(f"{quoted(backward)} is the weight of the way back.")
    if is_pgrouting:
        draft.notices.append("A negative cost means no arc, as in pgRouting.")
    elif "-1" in draft.attributes[forward].values() and draft.no_edge is None:
        draft.guess("−1 was read as a weight. If it means no arc, make it the no-edge value.")


def _orient(draft: Draft, name: str, meanings: dict[str, int]) -> None:
    column = draft.attributes.pop(name)
    known = {cell: meanings.get(_cell_key(cell)) for cell in {"", *column.values()}}
    ways = [known[column.get(e, "")] for e in range(len(draft.edges))]
    if None in ways:
        e = ways.index(None)
        raise draft.error(
            draft.edges[e][2], f"{quoted(name)} must be yes or no, not {quoted(column.get(e, ''))}"
        )
    # OSMnx marks a street as two-way and also lists each of its directions.
    pairs = {(tail, head) for tail, head, _ in draft.edges}
    two_way = [edge for edge, way in zip(draft.edges, ways, strict=True) if way == BOTH]
    is_listed = all((head, tail) in pairs for tail, head, _ in two_way)
    for e, way in enumerate(ways):
        draft.one_way[e] = way != BOTH or is_listed
        if way == BACKWARDS:
            tail, head, at = draft.edges[e]
            draft.edges[e] = head, tail, at
    if two_way and is_listed:
        draft.notices.append(f"Each row that {quoted(name)} makes two-way has its way back in another row.")
        return
    draft.notices.append(f"{quoted(name)} says which rows can be used both ways.")
