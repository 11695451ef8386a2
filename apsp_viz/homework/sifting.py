"""The binary heap's operations on a plain array, which need not be a heap: a student's row may not be one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

Array = tuple[int, ...]


class Step(NamedTuple):
    verb: str  # insert, decrease or delete-min
    keys: tuple[int, ...] = ()  # the key to insert, or the old key and the new


class Sifting(NamedTuple):
    key: int  # the one that moves
    arrays: list[Array]  # before its first swap, and after each

    @property
    def result(self) -> Array:
        return self.arrays[-1]


def sift(before: Array, step: Step, choose_child: Callable[..., Any] = min) -> Sifting | None:
    """Return None if the step cannot be done on this array. Choosing a child by `max` makes a common slip."""
    if step.verb == "insert":
        return _rising([*before, step.keys[0]], len(before))
    if step.verb == "delete-min":
        return _sinking([before[-1], *before[1:-1]], choose_child) if len(before) > 1 else None
    old, new = step.keys
    if old not in before:
        return None
    at = before.index(old)
    return _rising([*before[:at], new, *before[at + 1 :]], at)


def follow(start: Array, steps: Sequence[Step]) -> list[Sifting]:
    siftings, array = [], start
    for step in steps:
        sifting = sift(array, step)
        if sifting is None:
            raise ValueError(f"{step} cannot be done on {array}")
        siftings.append(sifting)
        array = sifting.result
    return siftings


def _rising(array: list[int], at: int) -> Sifting:
    sifting = Sifting(array[at], [tuple(array)])
    while at > 0:
        parent = (at - 1) // 2
        if array[parent] <= array[at]:
            break
        array[at], array[parent] = array[parent], array[at]
        sifting.arrays.append(tuple(array))
        at = parent
    return sifting


def _sinking(array: list[int], choose_child: Callable[..., Any]) -> Sifting:
    sifting, at = Sifting(array[0], [tuple(array)]), 0
    while True:
        children = [child for child in (2 * at + 1, 2 * at + 2) if child < len(array)]
        smaller = [child for child in children if array[child] < array[at]]
        if not smaller:
            return sifting
        child = choose_child(smaller, key=lambda child: array[child])
        array[at], array[child] = array[child], array[at]
        sifting.arrays.append(tuple(array))
        at = child
