"""What was seen of a program's run: the lines in order, and every value that each variable took."""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from apsp_viz.watching.syntax import Source


@dataclass(eq=False)
class Call:
    """One call of one of the program's functions, or the program's top level."""

    name: str
    file: str
    first_line: int
    parent: Call | None
    arguments: dict[str, Any] = field(default_factory=dict)
    returned: Any = None
    end: int | None = None  # the time of its last step, if it returned
    raised: bool = False  # whether it ended in an exception
    shares: set[Variable] = field(default_factory=set)  # its callers' containers, under names of its own
    objects: set[int] = field(default_factory=set)  # the ids of the program's objects that it could use

    @property
    def function(self) -> tuple[str, int]:
        return self.file, self.first_line

    @property
    def is_top_level(self) -> bool:
        return self.name == "<module>"

    def lineage(self) -> list[Call]:
        """Return this call, its caller, and so on outwards."""
        calls: list[Call] = [self]
        while parent := calls[-1].parent:
            calls.append(parent)
        return calls


class Step(NamedTuple):
    """A line that has just been carried out. Its index in the trace is its time."""

    call: Call
    line: int


@dataclass(eq=False)
class Variable:
    name: str
    call: Call | None  # None for a global or an attribute
    aliases: set[str] = field(default_factory=set)  # what inner functions call the same object
    times: list[int] = field(default_factory=list)
    values: list[Any] = field(default_factory=list)
    owner: object = None  # the object of which it is an attribute
    of_vertices: type | None = None  # the class, if it is one field of all vertices that are objects

    @property
    def bare_name(self) -> str:
        return self.name.rpartition(".")[2]

    def at(self, time: int) -> Any:
        """Return its value after that step, or None if it had none yet."""
        index = bisect_right(self.times, time)
        return self.values[index - 1] if index else None

    def last_set(self, time: int) -> int:
        """Return the time of its last change up to that step, or of its first value if that came later."""
        return self.times[max(0, bisect_right(self.times, time) - 1)]

    def between(self, start: int, end: int) -> list[tuple[int, Any]]:
        """Return the values that it took after `start` and up to `end`, each with its time."""
        first, last = bisect_right(self.times, start), bisect_right(self.times, end)
        return list(zip(self.times[first:last], self.values[first:last], strict=True))

    def lives_at(self, time: int) -> bool:
        ended = self.call is not None and self.call.end is not None and self.call.end < time
        return self.times[0] <= time and not ended

    def goes_by(self, name: str) -> bool:
        return name in (self.name, self.bare_name, *self.aliases)


class Trouble(NamedTuple):
    """Why the run did not end well."""

    words: str  # a sentence without its full stop
    time: int
    # A failure, the program's own `raise`, a limit of the tracer, or a missing file, module or input.
    kind: Literal["failure", "on purpose", "limit", "surroundings"] = "failure"

    @property
    def clause(self) -> str:
        """The same words, as they stand inside a longer sentence."""
        return self.words[0].lower() + self.words[1:]

    def as_endless(self) -> Trouble:
        return self._replace(words=f"{self.words}: it seems never to end")


@dataclass
class Trace:
    steps: list[Step] = field(default_factory=list)
    variables: list[Variable] = field(default_factory=list)
    sources: dict[str, Source] = field(default_factory=dict)  # by file
    calls: list[Call] = field(default_factory=list)
    printed: list[tuple[int, str]] = field(default_factory=list)  # with the time of each piece
    trouble: Trouble | None = None
    result: Any = None  # what the watched function returned

    def text_of(self, step: Step) -> str:
        lines = self.sources[step.call.file].lines
        return lines[step.line - 1].rstrip() if step.line <= len(lines) else ""

    def depth_of(self, time: int) -> int:
        text = self.text_of(self.steps[time])
        return len(text) - len(text.lstrip())

    def first_word(self, time: int) -> str:
        return next(iter(re.findall(r"\w+", self.text_of(self.steps[time]))), "")

    def named_at(self, time: int) -> list[Variable]:
        """Return the variables in reach that this step's line mentions."""
        step = self.steps[time]
        names = set(re.findall(r"\w+", self.text_of(step)))
        near = (each for each in self.variables if each.call in (step.call, None) and each.lives_at(time))
        return [each for each in near if any(map(each.goes_by, names))]

    def named_just_before(self, time: int, steps: int) -> set[Variable]:
        """Return the variables that are mentioned by this step, or by the few steps before it."""
        return {each for at in range(max(0, time - steps), time + 1) for each in self.named_at(at)}

    def printed_between(self, start: int, end: int) -> str:
        return "".join(text for at, text in self.printed if start <= at <= end)
