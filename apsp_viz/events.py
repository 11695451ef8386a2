"""What solvers and heaps yield. An event says what happened, never how it looks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import MISSING, dataclass, field, fields
from enum import IntEnum
from functools import cache
from typing import (
    Annotated,
    Any,
    ClassVar,
    Generic,
    TypeAlias,
    TypeVar,
    cast,
    dataclass_transform,
    get_args,
    get_type_hints,
)

from apsp_viz import progress

T = TypeVar("T")

_EVENTS_BETWEEN_CHECKPOINTS = 256

# Fields of these types are written with the graph's labels when a trace is printed.
Vertex: TypeAlias = Annotated[int, "vertex"]
ArcId: TypeAlias = Annotated[int, "arc"]


class Level(IntEnum):
    """The three step sizes. Stepping by one of them also stops at the coarser ones."""

    ROUND = 0
    STEP = 1
    DETAIL = 2


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def event(cls: type[T]) -> type[T]:
    """Make a class of events: small and immutable."""
    made: Any = dataclass(frozen=True, slots=True)(cls)
    plain = all(each.init and each.default_factory is MISSING for each in fields(made))
    if plain and not hasattr(made, "__post_init__"):
        made.__init__ = _quick_init(made)
    return cast("type[T]", made)


def _quick_init(cls: Any) -> Callable[..., None]:
    """Return an `__init__` with the signature of the dataclass's own, which sets the slots directly.

    A frozen dataclass looks each slot up by its name, and a run makes millions of events. The source that is made here
    reads `def __init__(self, vertex, *, line): _set_vertex(self, vertex); _set_line(self, line)`.
    """
    positional = [each.name for each in fields(cls) if not each.kw_only]
    by_keyword = [each.name for each in fields(cls) if each.kw_only]
    names = [*positional, *by_keyword]
    scope = {f"_set_{name}": getattr(cls, name).__set__ for name in names}
    parameters = ", ".join(["self", *positional])
    if by_keyword:
        parameters += ", *, " + ", ".join(by_keyword)
    body = "; ".join(f"_set_{name}(self, {name})" for name in names)
    # As dataclasses does; the names are the class's own.
    exec(f"def __init__({parameters}): {body or 'pass'}", scope)
    init = scope["__init__"]
    for part in ("__defaults__", "__kwdefaults__", "__annotations__", "__qualname__"):
        setattr(init, part, getattr(cls.__init__, part))
    return cast("Callable[..., None]", init)


@event
class Event:
    kind: ClassVar[str]
    level: ClassVar[Level] = Level.STEP
    tally: ClassVar[tuple[str, ...]] = ()
    # It only sums up the events before it, so no limit on a run's length counts it.
    sums_up: ClassVar[bool] = False

    # The tag of its line of pseudocode, where that is not its kind.
    line: str = field(default="", kw_only=True)

    def counts(self) -> tuple[str, ...] | dict[str, int]:
        """Return the counters that it adds to. Every count in the project is a sum of these."""
        return self.tally


def meanings(happened: Event) -> dict[str, str]:
    """Return what each of the event's fields holds: "vertex", "arc", or "" for anything else."""
    kind: type = type(happened)
    return _meanings(kind)


@cache
def _meanings(kind: type) -> dict[str, str]:
    def meaning(hint: object) -> str:
        if marks := getattr(hint, "__metadata__", ()):
            return str(marks[0])
        for inner in get_args(hint):  # such as the Vertex in tuple[Vertex, ...]
            if found := meaning(inner):
                return found
        return ""

    hints = get_type_hints(kind, include_extras=True)
    return {each.name: meaning(hints[each.name]) for each in fields(kind) if each.name != "line"}


Steps: TypeAlias = Generator[Event, None, T]


class Counted(Generic[T]):
    """Iterates over a run and sums its counters. `result` is set once the run has ended."""

    result: T

    def __init__(self, steps: Steps[T]) -> None:
        self.counts: Counter[str] = Counter(comparisons=0)
        self._steps = steps

    def __iter__(self) -> Generator[Event, None, None]:
        steps, counts = self._steps, self.counts
        while True:
            progress.checkpoint()
            for _ in range(_EVENTS_BETWEEN_CHECKPOINTS):
                try:
                    happened = next(steps)
                except StopIteration as end:
                    self.result = end.value
                    return
                # `Counter.update` takes longer to tell these two apart than to add them.
                if isinstance(added := happened.counts(), dict):
                    for name, times in added.items():
                        counts[name] += times
                else:
                    for name in added:
                        counts[name] += 1
                yield happened


class Limited:
    """Iterates over the first so many events. Afterwards `is_cut` tells whether the run has more."""

    def __init__(self, events: Iterable[Event], limit: int | None) -> None:
        self._events, self._limit = events, limit
        self.is_cut = False

    def __iter__(self) -> Iterator[Event]:
        count = 0
        for happened in self._events:
            if not happened.sums_up:
                count += 1
            if self._limit is not None and count > self._limit:
                self.is_cut = True
                return
            yield happened


def finish(steps: Steps[T]) -> tuple[T, Counter[str]]:
    """Run to the end, for the result and the counts."""
    run = Counted(steps)
    for _ in run:
        pass
    return run.result, run.counts


class Pseudocode:
    """Lines written as `tags | text`. An event points at the line that has its tag."""

    def __init__(self, listing: str) -> None:
        rows = [row.partition("|") for row in listing.splitlines() if row.strip()]
        self.lines = tuple(text[1:].rstrip() for _, _, text in rows)
        self.tags = {tag: number for number, (tags, _, _) in enumerate(rows) for tag in tags.split()}

    def __add__(self, below: Pseudocode) -> Pseudocode:
        both = Pseudocode("")
        both.lines = self.lines + below.lines
        both.tags = self.tags | {tag: len(self.lines) + number for tag, number in below.tags.items()}
        return both

    def line_of(self, happened: Event) -> int | None:
        return self.tags.get(happened.line or happened.kind)
