"""Places in a file, and the error that names one."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from apsp_viz.errors import InputError


class Place(NamedTuple):
    words: str  # such as "line 3, column 'B'" or "edge 2"
    line: int = 0  # 0 if the line is not known

    def __str__(self) -> str:
        return self.words


def on_line(line: int) -> Place:
    return Place(f"line {line}", line)


def counting(what: str) -> Callable[[int], Place]:
    """Return a maker of places such as "edge 2", for data that is not laid out in lines."""
    return lambda number: Place(f"{what} {number}")


class LineCounter:
    """Finds the lines of offsets in a text. The offsets must rise, so that the text is counted only once."""

    def __init__(self, text: str) -> None:
        self._text, self._offset, self._line = text, 0, 1

    def line_at(self, offset: int) -> int:
        self._line += self._text.count("\n", self._offset, offset)
        self._offset = offset
        return self._line


class SlipError(InputError):
    """A fault at one place in a file. The message starts with that place."""

    line = 0


def slip(place: Place, cause: object) -> SlipError:
    error = SlipError(f"{place}: {cause}")
    error.line = place.line
    return error
