"""Refuses a lesson file whose shape would cost the TOML parser far more than its size.

The parser's memory grows with the square of the number of dots in a key, and by a kilobyte with each table.
"""

from __future__ import annotations

import re

from apsp_viz.errors import InputError
from apsp_viz.graphs.limits import MAX_NESTING

MAX_KEY_PARTS = 16
MAX_STRUCTURE = 200_000  # characters, without strings, comments and spaces

# Each quantifier is possessive, and a string may lack its end, so that no text is read twice.
_STRING_OR_COMMENT = re.compile(
    r'''"""(?:[^"\\]++|\\.|"(?!""))*+"{0,5}'''
    r"""|'''(?:[^']++|'(?!''))*+'{0,5}"""
    r"""|"(?:[^"\\\n]++|\\[^\n])*+"?"""
    r"""|'[^'\n]*+'?"""
    r"|#[^\n]*+",
    re.DOTALL,
)
_KEY_OR_VALUE = re.compile(r"[^=,\[\]{}]+")


def check_shape(text: str) -> None:
    # Each string and comment shrinks to one letter. Its line ends stay, so that lines keep their numbers.
    structure = _STRING_OR_COMMENT.sub(lambda found: "s" + "\n" * found[0].count("\n"), text)
    spaces = sum(structure.count(space) for space in " \t\n")
    if len(structure) - spaces > MAX_STRUCTURE:
        raise InputError(f"apart from its texts, a lesson file has up to {MAX_STRUCTURE:,} characters")
    depth = 0
    for number, line in enumerate(structure.split("\n"), 1):
        if any(key.count(".") >= MAX_KEY_PARTS for key in _KEY_OR_VALUE.findall(line)):
            raise InputError(f"line {number:,}: a key has more parts than the limit of {MAX_KEY_PARTS}")
        for bracket in re.findall(r"[\[\]{}]", line):
            depth += 1 if bracket in "[{" else -1
            if depth > MAX_NESTING:
                raise InputError(f"line {number:,}: the nesting is deeper than the limit of {MAX_NESTING}")
