"""Rebuilds a function's inputs for another graph, in the program's own representation.

Each input is looked at once, and gives a maker: a function from a case to that input's new value. A container that
reads as the example's graph is made from the case's arcs; one with an entry for each vertex is resized. A number or a
name may have several roles (4 may be the size or the goal), which are left to the caller to choose among.
"""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from types import CodeType
from typing import Any, NamedTuple

from apsp_viz.watching.objects import Objects
from apsp_viz.watching.tables import is_sentinel
from apsp_viz.watching.testing.entries import CannotTest, Entry
from apsp_viz.watching.testing.shapes import fresh
from apsp_viz.watching.values import OPAQUE, attributes, hashable, is_key, is_number, is_own_object


class Role(NamedTuple):
    """What a number or a name among the inputs stands for."""

    kind: (
        str  # "source", "goal", "size", "other" or "constant". In a grid an axis may follow, as in "goal 1".
    )
    value: Callable[[Build], Any]


@dataclass
class Build:
    """The inputs for one case, as they are being made."""

    case: Any
    roles: dict[str, Role]  # by the name of a number or a label
    vertices: list[Any] = field(default_factory=list)  # where they are objects
    # These are keyed by the id of their sample, so that inputs which shared a container still do.
    made: dict[int, Any] = field(default_factory=dict)
    shown: dict[str, Any] = field(default_factory=dict)  # by name: the inputs that say what the case is


Maker = Callable[[Build], Any]
RowMaker = Callable[[Build, int], Any]  # makes the entry of one vertex


class Builder:
    """What is the same for graphs and grids."""

    def __init__(self, entry: Entry, objects: Objects) -> None:
        self.entry, self.objects = entry, objects
        self.mentioned = {name for code in entry.codes for name in code.co_names} | set(entry.inputs)
        self.roles: dict[str, list[Role]] = {}
        self.has_graph = False
        self.knows_its_size = False  # whether its text seems to hold the size of its own graph
        self._makers: dict[int, Maker] = {}

    def prepare(self) -> None:
        self.inputs = {name: self.maker(value, name) for name, value in self.entry.inputs.items()}
        if not self.has_graph:
            raise CannotTest("it is not given its graph, but reads it or builds it itself")

    def build(self, case: Any, roles: dict[str, Role]) -> tuple[dict[str, Any], Build]:
        build = Build(case, roles)
        self.make_vertices(build)
        return {name: make(build) for name, make in self.inputs.items()}, build

    def has_constant(self, values: list[Any]) -> bool:
        """Tell whether one of these values is written into the program's functions. 0 and 1 are in every program."""
        constants = [
            each for code in self.entry.codes for each in code.co_consts if not isinstance(each, CodeType)
        ]
        constants += [part for each in constants if type(each) is tuple for part in each]
        return any(each in values and each not in (0, 1) for each in constants)

    def make_vertices(self, build: Build) -> None:
        """Make the vertices, if they are objects."""

    def possible_roles(self, value: Any) -> Iterator[Role]:
        raise NotImplementedError

    def container_maker(self, value: Any, name: str) -> Maker | None:
        raise NotImplementedError

    def maker(self, value: Any, name: str) -> Maker:
        plain = self.objects.plain(value)
        is_vertex = type(value) in self.objects.naming
        is_simple = is_key(hashable(plain)) and (is_vertex or not is_own_object(value))
        if is_simple and (roles := list(self.possible_roles(value))):
            if not is_vertex:
                roles.append(Role("constant", lambda _: value))
            self.roles[name] = roles
            return shown(name, lambda build: build.roles[name].value(build))
        if id(value) not in self._makers:
            # An object that holds itself finds this stand-in, and does not recur for ever.
            self._makers[id(value)] = lambda build: build.made.get(id(value))
            make = self._new_maker(value, plain, name)
            self._makers[id(value)] = make if is_number(value) else lambda build: once(build, value, make)
        return self._makers[id(value)]

    def is_used(self, name: str) -> bool:
        """Tell whether the program's functions mention an input, or a field such as `graph.size`."""
        return name.rpartition(".")[2] in self.mentioned

    def _new_maker(self, value: Any, plain: Any, name: str) -> Maker:
        is_used = self.is_used(name)
        if is_own_object(value) and type(value) not in self.objects.naming:
            fields = {each: self.maker(held, f"{name}.{each}") for each, held in attributes(value).items()}
            return lambda build: _with_attributes(
                copy.copy(value), {each: make(build) for each, make in fields.items()}
            )
        if type(value) in self.objects.naming and is_used:
            raise CannotTest(f"it is not plain which vertex {name} should be in another graph")
        if is_number(value) and is_used and not is_sentinel(value) and not self.is_harmless(value):
            raise CannotTest(f"it is not plain what {name} = {value} should be for another graph")
        is_filled = isinstance(plain, list | tuple | dict | set) and len(plain) > 0
        if is_filled and (make := self.container_maker(value, name)):
            return make
        return lambda _: value if callable(value) or plain is OPAQUE else fresh(value)

    def is_harmless(self, number: Any) -> bool:
        """Tell whether a number without a role suits any graph, as a flag or a tolerance does."""
        return bool(abs(number) <= 1)


def shown(name: str, make: Maker) -> Maker:
    """Wrap a maker so that a report of the case shows its input."""
    return lambda build: build.shown.setdefault(name, make(build))


def once(build: Build, sample: Any, make: Maker) -> Any:
    if id(sample) not in build.made:
        build.made[id(sample)] = make(build)
    return build.made[id(sample)]


def _with_attributes(target: Any, fields: dict[str, Any]) -> Any:
    for name, value in fields.items():
        object.__setattr__(target, name, value)
    return target
