"""From the cells of a matrix to arcs: which values mean that there is none."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from apsp_viz.errors import InputError
from apsp_viz.exact import Weight, parse_weight, show
from apsp_viz.files.parsing.draft import Draft, quoted
from apsp_viz.files.parsing.numbers import is_empty_cell, plain_numbers
from apsp_viz.graphs.limits import check_arcs
from apsp_viz.words import counted

# What programs write for infinity: 999…9, a round million or more, or the largest integer.
HUGE = re.compile(
    r"9{3,}|10{6,}|1e\+?(?:0?[6-9]|\d\d)|32767|65535|1061109567|2147483647|4294967295|9223372036854775807"
)
# What people write, and what may be a weight too.
_ROUND = re.compile(r"99|[1-9]0{2,}")
_BIG_NAMES = frozenset({"m", "i", "n", "max", "big", "large"})


def add_cells(draft: Draft, tails: Sequence[str], heads: Sequence[str], grid: list[list[str]]) -> None:
    """Add an arc for each cell that holds one. The place of the cell in row r and column c is r·n + c."""
    n = len(heads)
    column = {head: c for c, head in enumerate(heads)}
    counts = Counter(cell for cells in grid for cell in cells)
    plain = plain_numbers(counts, draft)
    values: dict[str, Weight] = {}
    for cell in counts:
        with suppress(InputError):
            values[cell] = parse_weight(plain[cell])
    diagonal = Counter(cells[column[tail]] for tail, cells in zip(tails, grid, strict=True))
    off_diagonal = counts - diagonal
    absent = {cell for cell in counts if is_empty_cell(cell)}
    if n > 1 and len(diagonal) == 1 and draft.no_edge is None:
        absent |= {cell for cell in diagonal if HUGE.fullmatch(cell)}
    words = counts.keys() - values.keys() - absent
    if len(words) == 1 and (word := min(words)).lower() in _BIG_NAMES and draft.no_edge is None:
        absent.add(word)
        draft.guess(f"{quoted(word)} was read as no arc.")
    marks = sorted(absent & off_diagonal.keys())
    if marks:
        shown = " or ".join(quoted(mark) if mark else "an empty cell" for mark in marks[:4])
        draft.notices.append(f"No arc is written as {shown}.")
    tally: Counter[Weight] = Counter()
    for cell in off_diagonal.keys() & values.keys():
        tally[values[cell]] += off_diagonal[cell]
    if draft.no_edge is None or draft.offered == "no_edge":
        _guess_no_edge(draft, tally, sum(off_diagonal[mark] for mark in marks))
    elif draft.asked.no_edge is not None:
        draft.notices.append(f"A cell that holds {quoted(draft.no_edge)} is no arc, as asked.")
    with suppress(InputError):
        no_edge = parse_weight(draft.no_edge or "")
        absent |= {cell for cell, value in values.items() if value == no_edge}
    absent |= {cell for cell in counts if cell.lower() == (draft.no_edge or "").lower()}
    check_arcs(sum(count for cell, count in off_diagonal.items() if cell not in absent))
    draft.weight_place, draft.comma_is_decimal = "the cell in the tail's row and the head's column", False
    for r, (tail, cells) in enumerate(zip(tails, grid, strict=True)):
        for c, cell in enumerate(cells):
            if cell not in absent and (heads[c] != tail or values.get(cell) != 0):
                draft.edge(r * n + c, tail, heads[c], {"weight": plain[cell]})


def _guess_no_edge(draft: Draft, tally: Counter[Weight], marked: int) -> None:
    """Guess which of 99999, −1 and 0 means "no arc". `marked` counts the cells that have a plain mark for it, such as ∞."""
    ordered = sorted(tally)
    choice: Weight | None = None
    if marked and ordered and HUGE.fullmatch(str(ordered[-1])) and tally[ordered[-1]] > max(2, marked):
        choice = ordered[-1]
    elif not marked and ordered:
        if _stands_for_infinity(tally, draft):
            choice = ordered[-1]
        elif ordered[0] == -1 and tally[-1] >= tally[0]:
            choice = -1
        elif tally[0]:
            choice = 0
    if choice is not None and draft.no_edge in (None, str(choice)):
        draft.no_edge = str(choice)
        draft.guess(
            f"{show(choice)} was read as no arc, in {counted(tally[choice], 'cell')}. "
            "If it is a weight, set the no-edge value to inf."
        )
    for value in (0, -1):
        if tally[value] and value != choice:
            draft.guess(f"{show(value)} was read as a weight. If it means no arc, make it the no-edge value.")


def _stands_for_infinity(tally: Counter[Weight], draft: Draft) -> bool:
    """Say whether the largest value means ∞. Where its digits suggest it but it does not lead by far, both are offered."""
    *others, largest = sorted(tally)
    below = max((max(value, -value) for value in others), default=0)
    is_huge, is_often = HUGE.fullmatch(str(largest)) is not None, tally[largest] > 2
    if is_huge and below and (largest >= 10 * below or (is_often and largest > below)):
        return True
    if not below or tally[0] or tally[-1] or not (is_huge or _ROUND.fullmatch(str(largest))):
        return False
    if (is_huge or is_often) and largest > 3 * below:
        return True
    if is_huge or is_often or largest > 3 * below:
        no_edge: str = draft.fork("no_edge", "inf", str(largest))
        return no_edge != "inf"
    return False
