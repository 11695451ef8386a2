"""A student's arrays after each operation on a binary heap: reading them, and finding her slips."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from apsp_viz.errors import InputError
from apsp_viz.homework.sifting import Array, Sifting, Step, follow, sift
from apsp_viz.words import counted

POSITIONS = 8  # the most keys that the heap ever holds
# A row with more foreign keys than this is no slip, so the next row is not judged from it.
_MOST_KEYS_ASTRAY = 2
# After the last key, these stand for an unused position. No key is 0.
_UNUSED = ("", "-", "−", "∞", "0")

_OPERATION = re.compile(
    r"(?P<start>start|initial\w*)"
    r"|insert\W*\d+\)?"
    r"|decrease(?:[-_ ]?key)?\W*\d+(?:\W+|\s*to\s*)\d+\)?"
    r"|(?:delete|extract|remove)[-_ ]?min(?:\(\))?",
    re.IGNORECASE,
)
_ROW_NUMBER = re.compile(r"^\s*\d+[.:)]\s")
_LETTER = re.compile(r"[^\W\d_]")
_FEWEST_KEYS = 3  # A line with fewer numbers, above the table, is a title.


class JudgedRow(NamedTuple):
    cells: list[str]
    should: Array  # going on from her own rows
    slip: str = ""  # its kind, a key of `wording.HEAP_SLIPS`
    sifted_key: int = 0


class _TypedRow(NamedTuple):
    keys: list[str]
    names_operation: bool


def judge_rows(start: Array, steps: Sequence[Step], rows: list[list[str]]) -> Iterator[JudgedRow]:
    """A row is right if it follows from her row above, or is the true one: she may have mended her slip."""
    above = start
    for at, (step, true) in enumerate(zip(steps, follow(start, steps), strict=True)):
        cells = [cell.strip() for cell in rows[at][:POSITIONS]] if at < len(rows) else []
        written = _array(cells)
        from_above = sift(above, step) or true
        if written in (from_above.result, true.result):
            yield JudgedRow(cells, written)
        else:
            kind = _kind_of_slip(written, above, step, from_above)
            yield JudgedRow(cells, from_above.result, kind, from_above.key)
        above = written if written and _is_near(written, from_above.result) else from_above.result


def _array(cells: list[str]) -> Array | None:
    """Return None unless the cells are keys, with no gap."""
    keys = list(cells)
    while keys and keys[-1] in _UNUSED:
        keys.pop()
    return tuple(map(int, keys)) if all(re.fullmatch(r"[0-9]{1,9}", key) for key in keys) else None


def _is_near(written: Array, right: Array) -> bool:
    foreign, missing = Counter(written) - Counter(right), Counter(right) - Counter(written)
    return max(foreign.total(), missing.total()) <= _MOST_KEYS_ASTRAY


def _kind_of_slip(written: Array | None, above: Array, step: Step, right: Sifting) -> str:
    if written is None:
        return "unreadable"
    if not written:
        return "empty"
    if sorted(written) != sorted(right.result):
        return "keys"
    if written in right.arrays:
        return "unsifted" if written == right.arrays[0] else "early"
    if step.verb == "delete-min" and written == above[1:]:
        return "shifted"
    by_larger_child = sift(above, step, max)
    if by_larger_child and written in by_larger_child.arrays:
        return "child"
    return "sorted" if list(written) == sorted(written) else "other"


def typed_rows(text: str, start: Array, operations: int) -> list[list[str]]:
    """Read a typed table: a line an operation, with or without its name, its number and the start."""
    rows = _lines_of_keys(text)
    if rows and len(rows) != operations and not rows[0].names_operation and _array(rows[0].keys) == start:
        del rows[0]
    if len(rows) != operations:
        raise InputError(f"it has {counted(len(rows), 'array')}, and there are {operations} operations")
    if all(row.keys[:1] == [str(number)] for number, row in enumerate(rows, 1)):
        raise InputError(
            "I cannot tell whether each row begins with its number or with a key; write 1. or 1:"
        )
    return [row.keys for row in rows]


def _lines_of_keys(text: str) -> list[_TypedRow]:
    rows: list[_TypedRow] = []
    for number, line in enumerate(text.splitlines(), 1):
        operation = _OPERATION.search(line)
        rest = line[operation.end() :] if operation else _ROW_NUMBER.sub("", line)
        keys = re.findall(r"\d+", rest)
        is_start = operation and operation["start"]
        is_heading = len(keys) >= _FEWEST_KEYS and " ".join(keys) in "0 1 2 3 4 5 6 7 8"
        is_title = not rows and not operation and len(keys) < _FEWEST_KEYS
        if is_start or is_heading or is_title or not (keys or operation):
            continue
        if _LETTER.search(rest) or len(keys) > POSITIONS:
            raise InputError(f"line {number} is not an array of up to {POSITIONS} keys")
        rows.append(_TypedRow(keys, names_operation=operation is not None))
    return rows
