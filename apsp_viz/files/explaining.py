"""How each line of a text was taken, for the Graph page to show beside it."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import NamedTuple

from apsp_viz.files.parsing.draft import Draft
from apsp_viz.files.parsing.numbers import is_no_arc
from apsp_viz.words import counted

MAX_EXPLAINED = 400  # lines
_MOST_LISTED = 8  # arcs of one line


class _Shown(NamedTuple):
    tail: str
    sign: str
    head: str
    weight: str


def explain(text: str, draft: Draft, weight: str | None, directed: bool) -> dict[int, str]:
    lines = text.rstrip().split("\n")
    if len(lines) > MAX_EXPLAINED or len(draft.edges) > 50 * MAX_EXPLAINED:
        return {}
    weights = draft.attributes[weight] if weight else {}
    arcs: defaultdict[int, list[_Shown]] = defaultdict(list)
    for e, (tail, head, at) in enumerate(draft.edges):
        both_ways = not directed or (draft.asked.directed is None and draft.one_way.get(e) is False)
        value = weights.get(e, "1")
        value = "no arc" if is_no_arc(value) or value == draft.no_edge else value
        tail_name, head_name = draft.vertices.get(tail) or tail, draft.vertices.get(head) or head
        line = draft.line_of.get(at) or draft.place(at).line
        arcs[line].append(_Shown(tail_name, "–" if both_ways else "→", head_name, value))
    taken = {at: draft.other_lines for at, line in enumerate(lines, 1) if line.strip() and draft.other_lines}
    taken |= draft.roles
    for line, found in arcs.items():
        role = draft.roles.get(line, "")
        states_more = role.startswith("the") and re.search("start|goal|size", role)
        taken[line] = _summary(found) + (f"; {role}" if states_more else "")
    taken.pop(0, None)  # the arcs whose line is not known
    return taken


def _summary(arcs: list[_Shown]) -> str:
    """Return the arcs of one line in short. An end that they all share is named once."""
    first, listed = arcs[0], arcs[:_MOST_LISTED]
    rest = f" and {len(arcs) - _MOST_LISTED:,} more" if len(arcs) > _MOST_LISTED else ""
    if all(arc.sign == first.sign for arc in arcs):
        if all(arc.tail == first.tail for arc in arcs):
            return (
                f"{first.tail} {first.sign} "
                + ", ".join(f"{arc.head}: {arc.weight}" for arc in listed)
                + rest
            )
        if first.sign == "–" and all(arc.head == first.head for arc in arcs):
            return f"{first.head} – " + ", ".join(f"{arc.tail}: {arc.weight}" for arc in listed) + rest
    each = ", ".join(f"{arc.tail}{arc.sign}{arc.head}: {arc.weight}" for arc in listed)
    return f"{counted(len(arcs), 'arc' if first.sign == '→' else 'edge')}: {each}{rest}"
