"""Writing for programs and for people."""

from __future__ import annotations

import json
import math
import sys
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction

from apsp_viz.cli.console import as_printed
from apsp_viz.exact import is_decimal, spell


def exact_json(value: object) -> str:
    """Write JSON in which a decimal keeps every digit, and an infinity is null."""
    if isinstance(value, Fraction):
        return spell(value) if is_decimal(value) else repr(float(value))
    if isinstance(value, float) and not math.isfinite(value):
        return "null"
    if isinstance(value, Mapping):
        fields = (f"{json.dumps(str(key))}: {exact_json(each)}" for key, each in value.items())
        return "{" + ", ".join(fields) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(exact_json, value)) + "]"
    return json.dumps(value)


def say(*notices: str) -> None:
    """Print on standard error, since the output may be data."""
    print(*filter(None, notices), sep="\n", file=sys.stderr)


@contextmanager
def saying_saved(path: object, *notices: str) -> Iterator[None]:
    """Once the file is written, print the notices, what it had to leave out, and its name."""
    with warnings.catch_warnings(record=True, action="always", category=UserWarning) as left_out:
        yield
    say(*notices, *(str(each.message) for each in left_out), f"Wrote {path}.")


def print_table(rows: Sequence[Sequence[str]]) -> None:
    rows = [list(map(as_printed, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())
