"""A typed text or a sheet, in the views that its readers share. Each view is made once, if at all."""

from __future__ import annotations

import re
from contextlib import suppress
from functools import cached_property

from apsp_viz.errors import InputError
from apsp_viz.files.parsing import framing, latex, markup
from apsp_viz.files.parsing.draft import Draft
from apsp_viz.files.parsing.literal import OPENING
from apsp_viz.files.parsing.rows import Row, filled
from apsp_viz.files.parsing.tokens import lines
from apsp_viz.files.parsing.wording import without_comments
from apsp_viz.files.typed import arrow_marks, table

Line = tuple[int, str]

SAMPLE = 200  # lines that show a text's shape
_HEAD = 200_000  # characters
# `(0, 1),(0, 2),5` is a row of a table whose names have brackets.
_BRACKETED_NAMES = re.compile(r"[\[(][^\[\](){}\n]*+[\])][ ,;\t]*+(?:[\[(][^\[\]()\n]*+[\])][ ,;\t]*+)?[-\w]")


class UnfitError(InputError):
    """The text is not of a reader's shape at all. That is an error only if the user chose the reader."""


def _filled_lines(text: str) -> list[Line]:
    """Return the lines, without the empty rows that a spreadsheet writes as bare separators."""
    return [(at, line) for at, line in lines(text) if line.strip(",;\t ")]


class Page:
    def __init__(self, raw: str, base: Draft, sheet: list[Row] | None = None) -> None:
        self.raw = raw
        self.base = base  # what the comments and the statements around the graph have said
        self.sheet = sheet

    @cached_property
    def excerpt(self) -> str:
        return self.raw[:_HEAD]

    @cached_property
    def program(self) -> str:
        """Return the text for the readers of code, which has comments of its own: only sentences and bullets go."""
        return markup.without_bullets(framing.without_prose(self.raw, Draft()))

    @cached_property
    def text(self) -> str:
        """Return the text with its comments and statements blanked, so that the lines keep their numbers."""
        text = framing.without_statements(without_comments(self.raw, self.base), self.base)
        return markup.without_markup(text, self.base)

    @cached_property
    def lines(self) -> list[Line]:
        if self.sheet is not None:
            return [(at, "\t".join(filled(cells)).strip()) for at, cells in self.sheet]
        return _filled_lines(self.text)

    @cached_property
    def head(self) -> list[Line]:
        """Return the first lines, without cutting all of a long text into lines."""
        if self.sheet is not None or len(self.text) <= _HEAD:
            return self.lines[:SAMPLE]
        start = len(self.text) - len(self.text.lstrip())
        end = self.text.find("\n", start + _HEAD)
        return _filled_lines(self.text[:end] if end > 0 else self.text)[:SAMPLE]

    @cached_property
    def rows(self) -> list[Row]:
        rows = self.sheet
        if rows is None:
            rows = latex.rows(self.text, self.base) or table.split(self.text, self.base)
        return table.tidied(rows, self.base)

    @cached_property
    def has_arrows(self) -> bool:
        return self.sheet is None and arrow_marks.has_arrows([line[:2000] for _, line in self.head[:100]])

    @cached_property
    def is_literal(self) -> bool:
        """Say whether the text opens as a list or a dictionary does in JSON or a program."""
        start = self.program.lstrip()[:_HEAD]
        opening = OPENING.match(start)
        return opening is not None and not _BRACKETED_NAMES.match(start, opening.end())

    def take_remarks_around_program(self, draft: Draft) -> None:
        """Take the sentences, and the comments above the first line of code. Later comments only explain the code."""
        framing.without_prose(self.raw, draft)
        above = re.match(r"(?:\s*+(?:#|//).*+)*+", self.program)
        without_comments(above[0] if above else "", draft)

    def prepare(self) -> None:
        """Make the views that add to `base`, before the readers take their copies of it."""
        if "rows" not in vars(self) and self.head and not self.is_literal and not self.has_arrows:
            with suppress(InputError):  # each reader of rows will meet it again
                _ = self.rows

    def table(self, draft: Draft) -> list[Row]:
        """Return the rows, for a reader of tables. Raise UnfitError if the text is arrows or code."""
        if not draft.forced and (self.is_literal or self.has_arrows):
            raise UnfitError("this is not a table")
        return self.rows
