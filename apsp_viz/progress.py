"""Long loops say how far they are. Whoever started the work may listen, and may end it by raising."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice
from typing import NamedTuple, TypeVar

T = TypeVar("T")

_STRIDE = 128


class Progress(NamedTuple):
    doing: str = ""
    done: int = 0
    total: int = 0  # 0: not known
    long: bool = False  # a long stretch without reports follows


_listener: ContextVar[Callable[[Progress | None], None]] = ContextVar("listener", default=lambda news: None)


@contextmanager
def listening(listener: Callable[[Progress | None], None]) -> Iterator[None]:
    """Send the reports of the work within to the listener. It gets None at a checkpoint."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def report(doing: str, done: int = 0, total: int = 0) -> None:
    _listener.get()(Progress(doing, done, total))


def expect_long(doing: str = "") -> None:
    _listener.get()(Progress(doing, long=True))


def checkpoint() -> None:
    """The work goes on, and has nothing new to say."""
    _listener.get()(None)


def reporting(doing: str, items: Iterable[T], total: int = 0) -> Iterator[T]:
    """Yield the same items, with a report now and then. No item is taken before it is asked for."""
    rest = iter(items)
    for stride, first in enumerate(rest):
        report(doing, stride * _STRIDE, total)
        yield first
        yield from islice(rest, _STRIDE - 1)
