"""A vertex's neighbours with their weights. Where both are numbers, which comes first has to be told."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from apsp_viz.files.parsing.draft import Draft, Fit
from apsp_viz.files.parsing.rows import is_whole

WEIGHT_FIRST = "In each pair the weight was taken to come first, as the second numbers name the vertices."
Out = tuple[str, Sequence[str]]  # a vertex, and what would be its neighbours


def is_range(names: Collection[str]) -> bool:
    """Say whether these are all the whole numbers from 0 or 1 up to some number."""
    if not names or not all(map(is_whole, names)):
        return False
    numbers = set(map(int, names))
    return min(numbers) <= 1 and max(numbers) - min(numbers) == len(numbers) - 1


def strangers(rows: Sequence[Out]) -> set[str]:
    """Return the neighbours that have no row of their own."""
    return {head for _, heads in rows for head in heads} - {tail for tail, _ in rows}


def fit_of(rows: Sequence[Out]) -> Fit:
    """Rate how like the neighbours of numbered vertices these are."""
    unknown = strangers(rows)
    lists_sinks = not all(heads for _, heads in rows)
    if unknown and (lists_sinks or not is_range(unknown | {tail for tail, _ in rows})):
        return Fit.ODD
    repeats = any(tail in heads or len(set(heads)) < len(heads) for tail, heads in rows)
    return Fit.UNUSUAL if repeats else Fit.USUAL


def weight_is_first(rows: Sequence[tuple[str, Sequence[Sequence[str]]]], draft: Draft) -> bool:
    """Say whether the weight comes first in these pairs of numbers. That is only offered if it makes a plainer graph."""
    if draft.asked.variant in ("vertex-first", "weight-first") and draft.offered != "variant":
        return draft.asked.variant == "weight-first"
    usual, swapped = (fit_of([(tail, [pair[k] for pair in out]) for tail, out in rows]) for k in (0, 1))
    if swapped >= usual:
        return False
    first: bool = draft.fork("variant", "vertex-first", "weight-first") == "weight-first"
    draft.rate(Fit.UNUSUAL if first else usual)
    if first:
        draft.guess(WEIGHT_FIRST)
    return first
