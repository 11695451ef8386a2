"""Cuts a typed or pasted table into lines of cells, whatever separates them."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from apsp_viz.checking.reading.markup import CELL_END, numbered_lines, plain
from apsp_viz.errors import InputError

MAX_CHARACTERS = 200_000
MAX_LINE, MAX_LINES = 4_000, 3_000

REMARK_MARKS = ("←", "<-", "#", "//")  # They begin a remark behind a printed row.

_RULE = re.compile(r"[\s|:+=_─━═┼┬┴├┤┌┐└┘╋╔╗╚╝╠╣╦╩╬-]*")
# Anywhere but under the heading, `|-|-|` is a row of dashes.
_SHORT_MARKDOWN_RULE = re.compile(r"\s*\|?(?: ?- ?\|)+(?: ?- ?)?\s*")
_RULE_STROKE = re.compile(r"[-=─━═_]{2}|:-|-:")
_PRINTED_LISTS = re.compile(
    r"(?P<label>(?:[^\[\]|\t]{1,40}[ :=])?) *"
    r"(?P<lists>\[?(?:\[ *(?:[-−\d∞]|(?i:inf))[^\[\]]*\],? *)+\]?),? *"
    r"(?P<remark>(?:←|<-|#|//).*)?"
)
_BOUND_BLANK = "\0"  # stands for a blank within a cell, while a line is cut at the others
_ROUND_LABEL = re.compile(
    r"\b(?:after +)?(?:step|round|pass|iteration|iter|[ik] ?=) ?\d+\b(?=:|  )", re.IGNORECASE
)
# With blanks between cells, `5 (B)`, `5, B`, `5 via B`, `5 + 3 = 8`, `A -> B` and `{A, B}` are still one cell each.
_PIECE = r"(?:\{[^{}]*\}|\[[^\[\]]*\]|\([^()]*\)|[^\s{}\[\]()])+"
_JOINT = r"(?<=,) | (?:via|from|[+=/→]|->) |(?<=[\d∞f]) (?=\([^\d∞,)][^,)]*\)|\(\d+\))"
_JOINED = re.compile(rf"{_PIECE}(?:(?:{_JOINT}){_PIECE})*")


class Cell(NamedTuple):
    text: str
    line: int
    start: int = 0  # its place in the line, in characters, where blanks separate the cells

    @property
    def middle(self) -> float:
        return self.start + len(self.text) / 2


class Line(NamedTuple):
    number: int
    text: str
    cells: list[Cell]
    is_spaced: bool = False  # Blanks separate the cells, so an empty cell leaves no trace but a gap.

    @property
    def texts(self) -> list[str]:
        return [cell.text for cell in self.cells]


def grids(text: str, labels: Sequence[str]) -> Iterator[list[Line]]:
    """Yield the lines as each separator in the text would cut them, the least ambiguous separator first."""
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"the table has {len(text):,} characters, and the limit is {MAX_CHARACTERS:,}")
    lines = list(_lines(text))
    if not lines:
        raise InputError("the table is empty")
    if len(lines) > MAX_LINES:
        raise InputError(f"the table has {len(lines):,} lines, and the limit is {MAX_LINES:,}")
    for mark in "|\t;,":
        if any(mark in line or CELL_END in line for _, line in lines):
            yield [_cut(number, line, mark) for number, line in lines]
    long_names = sorted((label for label in labels if " " in label), key=len, reverse=True)
    yield [_spaced(number, line, long_names) for number, line in lines]


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the lines that hold more than a rule."""
    piped_lines = 0  # how many lines in a row have had a bar, up to this one
    for number, line in numbered_lines(text):
        piped_lines = piped_lines + 1 if "|" in line else 0
        if piped_lines == 2 and _SHORT_MARKDOWN_RULE.fullmatch(line):
            continue
        line = re.sub("[│┃║]", "|", line)
        line = re.sub("[⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠]", " ", line)
        if len(line) > MAX_LINE:
            raise InputError(f"line {number} of the table has more than {MAX_LINE:,} characters")
        for part in _printed_rows(line):
            is_rule = _RULE.fullmatch(part) and _RULE_STROKE.search(part)
            has_separator = re.search(
                f"[,\t{CELL_END}]", part.replace("],", "")
            )  # as a row of empty cells has
            is_empty = not plain(part).strip("[], ") and not has_separator
            if not (is_rule or is_empty):
                yield number, part


def _printed_rows(line: str) -> list[str]:
    """Cut numbers in square brackets, as programs print them: `D = [[0, 4], [2, 0]]`, `A [ 0 4 ]  ← new`."""
    found = _PRINTED_LISTS.fullmatch(line)
    if not found:
        return [line]
    label, remark = found["label"].strip(" :="), found["remark"] or ""
    lists = re.findall(r"\[([^\[\]]*)\]", found["lists"])
    rows = [CELL_END.join(re.split("," if "," in each else " +", each.strip())) for each in lists]
    if not all(CELL_END in row for row in rows):
        return [line]
    if label and not found["lists"].startswith("[["):  # The label names a row, and not a matrix.
        return [label + CELL_END + rows[0], *rows[1:], remark]
    return [label, *rows, remark]


def _cut(number: int, line: str, mark: str) -> Line:
    return Line(number, line, [Cell(text.strip(), number) for text in _split(line, mark)])


def _split(line: str, mark: str) -> list[str]:
    if CELL_END in line:
        return line.split(CELL_END)
    if mark == "|":
        bare = line.strip()
        return re.split(r"(?<!\\)\|", bare[1:].removesuffix("|") if bare.startswith("|") else bare)
    has_quoted_cell = re.search(rf'(?:^|{mark}) *"[^{mark}\s]', line)  # A " alone is a ditto mark.
    if has_quoted_cell and line.count('"') % 2 == 0:
        return next(csv.reader([line], delimiter=mark, skipinitialspace=mark != "\t"))
    if mark in ",;" and re.search(r"[})\]]", line):
        outside_brackets = rf"{mark}(?![^{{(\[]*[}})\]])"
        return re.split(outside_brackets, line)
    return line.split(mark)


def _spaced(number: int, line: str, long_names: Sequence[str]) -> Line:
    """Cut at blanks. A bar or a colon may set the first column apart."""
    if CELL_END in line:
        return _cut(number, line, CELL_END)
    text = _ROUND_LABEL.sub(lambda found: found[0].replace(" ", _BOUND_BLANK), line.expandtabs())
    text = re.sub(r"\||:(?=\s|$)", " ", text)
    for name in long_names:
        text = text.replace(name, name.replace(" ", _BOUND_BLANK))
    cells = [
        Cell(found[0].replace(_BOUND_BLANK, " "), number, found.start()) for found in _JOINED.finditer(text)
    ]
    return Line(number, line, cells, is_spaced=True)
