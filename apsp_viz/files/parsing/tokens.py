"""Lines and tokens, each of which can say where it stands in the file."""

from __future__ import annotations

import re
from bisect import bisect_left
from functools import cached_property

from apsp_viz.errors import InputError
from apsp_viz.files.parsing.draft import quoted
from apsp_viz.files.parsing.places import Place, on_line, slip
from apsp_viz.graphs.limits import MAX_ARCS, MAX_CELLS, MAX_VERTICES, LimitError

_FIELD = re.compile(r'"([^"]*)"(?!\S)|“([^”]*)”|(\S+)')


def check_lines(text: str) -> None:
    """Refuse far too many lines. A header, titles and vertices take lines too, so the arcs themselves are counted later."""
    most = MAX_ARCS + 2 * MAX_VERTICES
    count = text.count("\n", 0, -1) + 1
    if count > MAX_CELLS or (count > most and count - text.count("\n\n") > most):
        raise LimitError(f"the file has more than {most:,} lines, and the limit is {MAX_ARCS:,} arcs")


def lines(text: str, comment: str | tuple[str, ...] = ()) -> list[tuple[int, str]]:
    """Return the lines that are neither blank nor comments, stripped and numbered from 1."""
    check_lines(text)
    stripped = enumerate(map(str.strip, text.split("\n")), 1)
    return [(at, line) for at, line in stripped if line and not line.startswith(comment)]


def fields(line: str) -> list[str]:
    """Split at white space, except inside double quotes."""
    if '"' not in line and "“" not in line:
        return line.split()
    return ["".join(groups) for groups in _FIELD.findall(line)]


class Tokens:
    """The tokens of a text, read one by one. The pattern's only group is the token; the rest is skipped."""

    def __init__(self, pattern: re.Pattern[str], text: str) -> None:
        self._pattern, self._text = pattern, text
        self._tokens = [token for token in pattern.findall(text) if token]
        self._tokens.append("")
        self.at = 0
        self.next: str = self._tokens[0]  # "" at the end

    def take(self) -> str:
        token = self.next
        if not token:
            raise self.error("the text ends too early; is a closing bracket missing?")
        self.at += 1
        self.next = self._tokens[self.at]
        return token

    def accept(self, token: str) -> bool:
        """Take the next token if it is this one, and say whether it was."""
        return self.next == token and bool(self.take())

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise self.unexpected(quoted(token))

    @cached_property
    def _lines(self) -> list[int]:
        """The line of each token, and of the end. They are only counted when somebody asks."""
        breaks = [match.start() for match in re.finditer("\n", self._text)]
        starts = [match.start(1) for match in self._pattern.finditer(self._text) if match[1]]
        return [bisect_left(breaks, start) + 1 for start in (*starts, len(self._text.rstrip()))]

    def place(self, at: int) -> Place:
        return on_line(self._lines[min(at, len(self._lines) - 1)])

    def error(self, cause: str) -> InputError:
        return slip(self.place(self.at), cause)

    def unexpected(self, wanted: str) -> InputError:
        return self.error(f"expected {wanted}, but found {quoted(self.next) if self.next else 'the end'}")
