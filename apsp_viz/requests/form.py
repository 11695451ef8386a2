"""Settings as data, and the form that reads their values from a link.

A setting's range, its default and whether it applies may depend on other settings and on the graph. So they may be
given as functions of the form, which works each out when it is first asked for.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeVar

from apsp_viz.errors import InputError
from apsp_viz.graphs.model import Graph
from apsp_viz.requests.kinds import Kind, TooLong, spelled
from apsp_viz.requests.links import Link

T = TypeVar("T")


def not_valid(key: str, text: str) -> str:
    return f"this link's {key}, {text[:40]!r}, is not valid here, so the default is used"


def always(form: Form) -> bool:
    return True


@dataclass(frozen=True, eq=False)
class Setting(Generic[T]):
    key: str  # in a link
    label: str  # of its widget; empty if it has none of its own
    kind: Kind[T] | Callable[[Form], Kind[T]]
    when: Callable[[Form], object] = always  # whether it applies
    about: str | None = None  # its widget's help
    per_side: bool = False  # each side of a comparison has its own, under the key KEY-SIDE


@dataclass(frozen=True, eq=False)
class Form:
    """The settings of one link. A value that is not valid gives its default, and is noted in `faults`."""

    link: Link
    graphs: Callable[[str], Graph]  # makes the graph that a recipe stands for
    side: str = ""  # of a comparison
    faults: dict[str, str] = field(default_factory=dict)  # by key
    _known: dict[tuple[object, str], Any] = field(default_factory=dict)  # what `once` has worked out

    def __getitem__(self, setting: Setting[T]) -> T:
        """Return the setting's value, or its default where it does not apply."""
        kind, key = self.kind_of(setting), self.key_of(setting)
        text = self.link.values.get(key)
        if text is None or not setting.when(self):
            return kind.default
        try:
            return kind.parse(text)
        except TooLong as error:
            raise InputError(f"the {key} in this link is {error}") from None
        except ValueError:
            self.faults[key] = not_valid(key, text)
            return kind.default

    def kind_of(self, setting: Setting[T]) -> Kind[T]:
        if not callable(setting.kind):
            return setting.kind
        # What all sides share is worked out once for all of them.
        owner = self if setting.per_side else self.on_side("")
        return owner.once(setting.kind)

    def key_of(self, setting: Setting[Any]) -> str:
        return f"{setting.key}-{self.side}" if setting.per_side and self.side else setting.key

    def on_side(self, side: str) -> Form:
        """Return the same form, as one side of a comparison sees it."""
        return replace(self, side=side)

    def once(self, work_out: Callable[[Form], T]) -> T:
        """Return what a function makes of this form, calling it only the first time."""
        if (work_out, self.side) not in self._known:
            self._known[work_out, self.side] = work_out(self)
        value: T = self._known[work_out, self.side]
        return value

    def applying(self, settings: Iterable[Setting[Any]]) -> Iterator[Setting[Any]]:
        return (setting for setting in settings if setting.when(self))

    def values_of(self, settings: Iterable[Setting[Any]]) -> dict[str, Any]:
        """Return the values of those that apply, by their keys without a side."""
        return {setting.key: self[setting] for setting in self.applying(settings)}

    def changed(self, settings: Iterable[Setting[Any]]) -> dict[str, str]:
        """Return those that apply and differ from their defaults, as a link writes them."""
        return {
            self.key_of(setting): spelled(self[setting])
            for setting in self.applying(settings)
            if self[setting] != self.kind_of(setting).default
        }
