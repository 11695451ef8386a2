"""What a line in a diagram means: its tips give the direction, and its text gives the weight."""

from __future__ import annotations

import re
from collections.abc import Mapping
from enum import IntEnum

from apsp_viz.files.parsing.draft import Draft
from apsp_viz.files.parsing.numbers import is_numeric
from apsp_viz.graphs.attributes import names_weight

_LABELLED_NUMBER = re.compile(r"[(\[]?\s*(?:(?P<word>[^\W\d]+)\s*[:= ]\s*)?(?P<number>[^()\[\]]+?)\s*[)\]]?")


class Tip(IntEnum):
    NONE = 0
    MARK = 1  # a circle, a cross or a diamond
    ARROW = 2


def add_line(
    draft: Draft, at: int, start: tuple[str | None, Tip], end: tuple[str | None, Tip], data: Mapping[str, str]
) -> None:
    """Add an arc that points to the end whose tip is more like an arrow. A line with like tips goes both ways."""
    (tail, tail_tip), (head, head_tip) = start, end
    if tail_tip > head_tip:
        tail, head = head, tail
    draft.edge(at, tail, head, data, one_way=tail_tip != head_tip)


def weight_in(label: str) -> str:
    """Return the number in a label such as `w = 4`, `cost: 4` or `(4)`. Any other label comes back as it is."""
    found = _LABELLED_NUMBER.fullmatch(label) if len(label) < 100 and not label.isdecimal() else None
    if found and is_numeric(found["number"]) and (not found["word"] or names_weight(found["word"])):
        return found["number"]
    return label


def yed_tip(name: str | None) -> Tip:
    """Return the tip that yEd calls so, in GraphML and in GML."""
    if name in (None, "none"):
        return Tip.NONE
    return Tip.MARK if re.search("circle|diamond|dash|t_shape|crows_foot", name or "") else Tip.ARROW
