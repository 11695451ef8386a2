"""Both ends of an arc in one word or cell: `AB3, BC4`, `A-B,4` or `w(A,B) = 4`."""

from __future__ import annotations

import re
from typing import NamedTuple

from apsp_viz.files.parsing.draft import Draft, Fit, quoted
from apsp_viz.files.parsing.numbers import is_numeric
from apsp_viz.files.parsing.rows import Row, filled
from apsp_viz.files.parsing.wording import set_aside
from apsp_viz.files.typed import edge_list
from apsp_viz.files.typed.page import SAMPLE, Page, UnfitError

_DASHES = ("-", "–", "—", "--", "<->", "↔")
_JOIN = r"<->|-{1,2}>|--|[-–—→↔>_/]| to "
_NUMBER = r"[-−]?\d++(?:\.\d++)?"
# `AB`, `w(A,B)` or `A-B`, and perhaps a weight. The ends are the groups a and b, c and d, or e and f.
_ITEM = re.compile(
    rf"""(?:(?P<a>[^\W\d_])(?P<b>[^\W\d_])(?![^\W\d_])
      | \w?[({{\[]\s*+(?P<c>\w++)\s*+[,;]\s*+(?P<d>\w++)\s*+[)}}\]]
      | (?P<e>[^\W_]++)(?P<join>[-–—>/])(?P<f>[^\W_]++)
    )(?:[\s:=,;(]*+(?P<weight>{_NUMBER})\)?(?![-–—>/\w]))?[\s,;.]*+""",
    re.VERBOSE,
)
# A cell that is `A-B`, `(A, B)` or `AB`.
_CELL = re.compile(rf"\(?(.+?)\s*({_JOIN})\s*(.+?)\)?|\(?(\w++)\s*[,; ]\s*(\w++)\)?|([^\W\d_])([^\W\d_])")
_LIKE_ITEM = re.compile(r"\w?[({]|[A-Z]{2}(?![A-Z])|.*(?:->|→)|\w+[-–—>]\w+(?:[,;:=\t]|\s\S*$)")
_LABEL = re.compile(r"[^\W\d]{3}[\w ]*+:\s*+")


class Joined(NamedTuple):
    at: int
    tail: str
    joint: str  # what stands between the ends, if anything
    head: str
    rest: list[str]  # the other cells


def read(page: Page, draft: Draft) -> None:
    header: list[Row] = []
    arcs = _from_items(page, draft)
    if not arcs and not page.is_literal and not (page.has_arrows and len(page.lines) > 5000):
        header, arcs = _from_cells(page.rows)
    has_weights = any(any(arc.rest) for arc in arcs)
    has_plain_joints = all(arc.joint in (*_DASHES, "") for arc in arcs)
    names = [name for arc in arcs[:SAMPLE] for name in (arc.tail, arc.head)]
    shares_a_vertex = len(set(names)) < len(names)
    is_plausible = shares_a_vertex and (has_weights or has_plain_joints)
    if not arcs or not (draft.forced or is_plausible):
        raise UnfitError("expected both ends of each arc in one word, such as 'AB3' or 'A-B,3'")
    if page.has_arrows or not has_weights:
        draft.rate(Fit.UNUSUAL)
    elif page.head and _end_of_label(page.head[0][1]):
        draft.fit = Fit.STATED  # `Graph:` is a label here, and not a vertex with its neighbours
    rows = header + [(arc.at, [arc.tail, arc.head, *arc.rest]) for arc in arcs]
    edge_list.read_arcs(rows, draft, headed=bool(header))
    for e, arc in enumerate(arcs):
        if arc.joint in _DASHES:
            draft.one_way.setdefault(e, False)
    draft.weight_place = draft.weight_place or ("" if header else "the number after each arc")


def _from_items(page: Page, draft: Draft) -> list[Joined]:
    """Read any number of arcs on a line, each with at most a weight. Return none if the text is of another shape."""
    if not any(_ITEM.match(line, _end_of_label(line)) for _, line in page.head[:4]):
        return []
    arcs: list[Joined] = []
    above: list[Row] = []
    slips = []
    for at, line in page.lines:
        start, found = _end_of_label(line), []
        while item := _ITEM.match(line, start):
            if item["join"] == "-" and line.startswith("-", item.end("f")):
                raise draft.error(
                    at, f"in {quoted(item[0].strip(' ,;'))} the second dash may be a minus sign, or not"
                )
            tail, head = (name for name in item.group(*"abcdef") if name)
            found.append(Joined(at, tail, item["join"] or "", head, [item["weight"] or ""]))
            start = item.end()
        if start == len(line) or len(found) > 1:
            arcs += found
        if start == len(line):
            continue
        if arcs or len(above) > 2 or _LIKE_ITEM.match(line):
            slips.append((at, line[start:]))
        else:
            above.append((at, line.split()))
        if len(slips) > 2:
            return []
    if slips and sum(any(arc.rest) for arc in arcs) > len(slips):
        _, arcs_in_cells = _from_cells(page.rows)
        if not arcs_in_cells:
            at, unread = slips[0]
            raise draft.error(at, f"expected an arc and its weight, but found {quoted(unread)}")
    if slips or len(arcs) <= len(above):
        return []
    set_aside(above, draft)
    return arcs


def _end_of_label(line: str) -> int:
    label = _LABEL.match(line)
    return label.end() if label else 0


def _split(cell: str) -> tuple[str, str, str] | None:
    """Return the tail, the joint and the head in a cell."""
    match = _CELL.fullmatch(cell) if len(cell) < 300 and not is_numeric(cell) else None
    if not match or len(re.findall(_JOIN, cell)) > 1:
        return None
    return match[1] or match[4] or match[6], match[2] or "", match[3] or match[5] or match[7]


def _from_cells(rows: list[Row]) -> tuple[list[Row], list[Joined]]:
    """Return the header and the arcs of a table that has both ends in one column, and numbers beside them."""
    for c in (0, 1):
        start = next((r for r, (_, cells) in enumerate(rows[:3]) if _holds_arc(cells, c)), None)
        if start is None or start > 1 or not all(_holds_arc(cells, c) for _, cells in rows[start:]):
            continue
        above = [",".join(cells) for _, cells in rows[:start]]
        if any(_LIKE_ITEM.match(line) or re.search(r"\d", line) for line in above):
            continue  # that is data, and no header
        if len({cells[c] for _, cells in rows[start:]}) == 1:  # a word such as `to`
            continue
        header = [(at, ["from", "to", *cells[:c], *cells[c + 1 :]]) for at, cells in rows[:start]]
        splits = ((at, _split(cells[c]), cells[:c] + cells[c + 1 :]) for at, cells in rows[start:])
        return header, [Joined(at, *split, filled(rest)) for at, split, rest in splits if split]
    return [], []


def _holds_arc(cells: list[str], c: int) -> bool:
    """Say whether cell c joins two ends. It needs a number beside it, or it may be one name, such as Baden-Baden."""
    return (
        len(cells) > 1
        and is_numeric(cells[1 - c])
        and _split(cells[c]) is not None
        and (c == 0 or len(cells) < 3 or is_numeric(cells[2]))
    )
