"""The kinds of value that a setting has. Each knows its range and its default, and reads a link's text."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from apsp_viz.errors import InputError

T_co = TypeVar("T_co", covariant=True)
N = TypeVar("N", int, float)

MAX_TEXT = 4_000  # characters


class TooLong(InputError):
    """A text is past its limit. No default may stand in for it, since its writer would lose it."""


class Kind(Protocol[T_co]):
    @property
    def default(self) -> T_co: ...

    def parse(self, text: str) -> T_co:
        """Return the value that a link's text stands for, or raise ValueError."""


@dataclass(frozen=True)
class Choice:
    options: Mapping[str, str]  # from a value to its title
    default: str

    def parse(self, text: str) -> str:
        if text not in self.options:
            raise ValueError(text)
        return text


@dataclass(frozen=True)
class Choices:
    options: Mapping[str, str]
    default: tuple[str, ...]
    most: int

    def parse(self, text: str) -> tuple[str, ...]:
        names = tuple(dict.fromkeys(name for name in text.split(",") if name))
        if len(names) > self.most or any(name not in self.options for name in names):
            raise ValueError(text)
        return names


@dataclass(frozen=True)
class Number(Generic[N]):
    """A number in a range. It must be whole if its default is an int."""

    low: N
    high: N
    default: N
    step: N | None = None

    def parse(self, text: str) -> N:
        value = type(self.default)(text)
        if not self.low <= value <= self.high:
            raise ValueError(text)
        return value


@dataclass(frozen=True)
class Flag:
    default: bool = False

    def parse(self, text: str) -> bool:
        if text not in ("0", "1"):
            raise ValueError(text)
        return text == "1"


@dataclass(frozen=True)
class Text:
    default: str = ""
    most: int = MAX_TEXT

    def parse(self, text: str) -> str:
        if len(text) > self.most:
            raise TooLong(f"past the limit of {self.most:,} characters")
        return text


@dataclass(frozen=True)
class Vertex:
    """A vertex by its label. The empty text, which is no label, stands for none."""

    labels: tuple[str, ...]
    default: str
    optional: bool = False

    def parse(self, text: str) -> str:
        if text not in self.labels and not (self.optional and text == ""):
            raise ValueError(text)
        return text


@dataclass(frozen=True)
class Indices:
    """Vertices by index, in order."""

    n: int
    default: tuple[int, ...] = ()

    def parse(self, text: str) -> tuple[int, ...]:
        indices = tuple(map(int, text.split(",")))
        if not all(0 <= v < self.n for v in indices):
            raise ValueError(text)
        return indices


def spelled(value: object) -> str:
    """Return a value as a link writes it."""
    if isinstance(value, list | tuple):
        return ",".join(map(str, value))
    if isinstance(value, bool):
        return "1" if value else "0"
    return str(value)
