"""A row of a table, and what the readers of tables all do with rows."""

from __future__ import annotations

import re

Row = tuple[int, list[str]]  # the line's number, and its cells

# A spreadsheet would run a cell that starts so. An apostrophe in front keeps it text.
FORMULA = re.compile(r"'*[=+\-@]")


def inert(label: str) -> str:
    """Return the label so that a spreadsheet will not take it for a formula."""
    return "'" + label if FORMULA.match(label) else label


def filled(cells: list[str]) -> list[str]:
    """Return the cells up to the last that holds something."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def unescaped(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell


def is_whole(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) < 19
