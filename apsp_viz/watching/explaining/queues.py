"""The helpers of a search: its queue, and its record of the vertices that are done."""

from __future__ import annotations

from collections.abc import Collection
from itertools import pairwise
from typing import Any

from apsp_viz.watching.trace import Variable
from apsp_viz.watching.values import is_key, items_of


def entries_of(vertex: Any, queue: list[Any] | None) -> list[Any]:
    """Return the entries that stand for this vertex: the vertex itself, or (key, vertex, …)."""
    return [
        each
        for each in queue or ()
        if each == vertex or (isinstance(each, list | tuple) and vertex in each[1:2])
    ]


def markings(variable: Variable, vertices: Collection[Any], during: range) -> list[tuple[int, Any]]:
    """Return when each vertex was marked as done, if that is what this variable records, or else nothing.

    It may gain vertices, lose them, or hold a flag for each. It does so one at a time, and never takes a mark back.
    """
    history = [(t, value) for t, value in zip(variable.times, variable.values, strict=True) if t in during]
    if variable.times[0] < during.start:
        history.insert(0, (during.start, variable.at(during.start)))
    if all(type(value) is dict and not _members(value) for _, value in history):
        return _keys_lost(history, vertices)
    states = [(time, _members(value)) for time, value in history]
    sets = [(time, members) for time, members in states if members is not None]
    if len(sets) < len(states) or len(sets) < 3:  # Fewer than two changes show too little.
        return []
    sizes = [len(members) for _, members in sets]
    holds_those_left = sizes[-1] < max(sizes)  # It is filled first, and then emptied.
    sets = sets[sizes.index(max(sizes)) :] if holds_those_left else [(during.start, set()), *sets]
    marks = []
    for (_, before), (time, after) in pairwise(sets):
        gained, lost = after - before, before - after
        done, undone = (lost, gained) if holds_those_left else (gained, lost)
        if undone or len(done) > 1 or not done <= set(vertices):
            return []
        marks += [(time, v) for v in done]
    return marks


def _keys_lost(history: list[tuple[int, Any]], vertices: Collection[Any]) -> list[tuple[int, Any]]:
    """Return when a dict lost each key, if each is another vertex and is lost in a step of its own."""
    lost = [(time, v) for (_, before), (time, after) in pairwise(history) for v in before if v not in after]
    times, keys = {time for time, _ in lost}, {v for _, v in lost}
    return lost if len(times) == len(keys) == len(lost) and keys <= set(vertices) else []


def _members(value: Any) -> set[Any] | None:
    """Return the members of a set or a list, or the keys whose flags are set. Any other value gives None."""
    if isinstance(value, set):
        return value
    entries = items_of(value)
    if entries is None:
        return None
    if entries and all(
        type(row) is list and all(each in (True, False) for each in row) for _, row in entries
    ):
        entries = [((r, c), flag) for r, row in entries for c, flag in enumerate(row)]
    flags = [flag for _, flag in entries]
    are_booleans = bool(flags) and all(type(flag) is bool for flag in flags)
    # [0, 1] may be two vertices, but a longer list of those has to be flags.
    are_bits = len(flags) > 2 and all(type(flag) is int and flag in (0, 1) for flag in flags)
    if are_booleans or are_bits:
        return {key for key, flag in entries if flag}
    return set(flags) if type(value) is list and all(map(is_key, flags)) else None
