"""A visitor's work, kept in their own browser. The session holds a copy, and the server writes nothing to disk.

An entry's key is `VERSION.SHELF.NAME`, and its text is JSON: `{"at": seconds, "value": …}`. Entries of another version
are left alone. What comes from a browser may hold anything, so each shelf has a function that checks its values.
"""

from __future__ import annotations

import hashlib
import json
import secrets
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

import streamlit as st

from apsp_viz.ui.core.component import mount

VERSION = "1"
MAX_ENTRY = 400_000  # characters
MAX_ENTRIES = 200  # that a session takes from its browser
_REPEAT = 20  # seconds for which a write is sent again, since a run that is overtaken may never be shown
_FULL = "This browser's storage is full or switched off, so your latest work will not outlast a reload."

T = TypeVar("T")


@dataclass
class _Write:
    """A change on its way to the browser. A `text` of None removes the entry."""

    number: int
    text: str | None
    sent: float | None = None


@dataclass
class _Copy:
    """The session's copy of the browser's storage, and the writes that the browser may not have yet."""

    session: str = field(default_factory=lambda: secrets.token_hex(4))
    entries: dict[str, str] = field(default_factory=dict)
    outbox: dict[str, _Write] = field(default_factory=dict)
    writes: int = 0
    restored: int = 0  # the number of the browser's last copy

    def write(self, key: str, text: str | None) -> None:
        self.writes += 1
        self.outbox[key] = _Write(self.writes, text)
        self._apply(key, text)

    def restore(self, entries: dict[str, Any], seen: int) -> None:
        """Take over the browser's entries, and then repeat our writes after the last that it has `seen`."""
        for key, text in entries.items():
            has_room = key in self.entries or len(self.entries) < MAX_ENTRIES
            if has_room and type(text) is str and len(text) <= MAX_ENTRY:
                self.entries[key] = text
        for key, write in self.outbox.items():
            if write.number > seen:
                self._apply(key, write.text)

    def _apply(self, key: str, text: str | None) -> None:
        if text is None:
            self.entries.pop(key, None)
        else:
            self.entries[key] = text


class _Entry(NamedTuple, Generic[T]):
    at: float  # when it was written
    value: T


@dataclass(frozen=True)
class Shelf(Generic[T]):
    """Entries of one kind. Past `most`, the oldest go."""

    name: str
    most: int
    parse: Callable[[Any], T]

    def get(self, name: str) -> T | None:
        found = self._read(_copy().entries.get(self._key(name), ""))
        return found.value if found else None

    def all(self) -> dict[str, T]:
        """Return the values by their names, the newest first."""
        prefix = self._key("")
        found = {}
        for key, text in _copy().entries.items():
            if key.startswith(prefix) and (entry := self._read(text)):
                found[key.removeprefix(prefix)] = entry
        newest_first = sorted(found, key=lambda name: -found[name].at)
        return {name: found[name].value for name in newest_first}

    def put(self, name: str, value: object) -> None:
        _copy().write(self._key(name), json.dumps({"at": time.time(), "value": value}))
        others = [each for each in self.all() if each != name]
        for old in others[self.most - 1 :]:
            self.remove(old)

    def remove(self, name: str) -> None:
        _copy().write(self._key(name), None)

    def _key(self, name: str) -> str:
        return f"{VERSION}.{self.name}.{name}"

    def _read(self, text: str) -> _Entry[T] | None:
        """Return None for a text that is damaged in any way."""
        with suppress(ValueError, TypeError, LookupError, OverflowError, RecursionError):
            entry = json.loads(text)
            return _Entry(float(entry["at"]), self.parse(entry["value"]))
        return None


def text_of(value: object) -> str:
    """Check that a stored value is text, for a shelf's `parse`. Lone surrogates are replaced."""
    if not isinstance(value, str):
        raise TypeError(value)
    return value.encode(errors="replace").decode()


def name_for(*parts: object) -> str:
    """Return an entry's name, as a digest of these parts. The parts' spelling is part of the stored form."""
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:16]


def keep() -> None:
    """End a page: exchange entries with the browser, and tell it that the page is up to date (see keeper.js)."""
    copy, now = _copy(), time.monotonic()
    for key, write in list(copy.outbox.items()):
        write.sent = write.sent or now
        if now - write.sent > _REPEAT:
            del copy.outbox[key]
    data = {
        "session": copy.session,
        "turn": st.session_state.get("keeper", {}).get("turn") or 0,
        "restored": copy.restored,
        "writes": [(write.number, key, write.text) for key, write in copy.outbox.items()],
        "run": secrets.token_hex(4),  # The browser is told only of data that has changed.
    }
    mount(
        "keeper",
        Path(__file__).with_name("keeper.js"),
        "keeper",
        data,
        turn=None,
        copy=_restore,
        full=_say_full,
    )


def _say_full(_: object) -> None:
    st.toast(_FULL, duration="long")


def _restore(sent: Any) -> None:
    with suppress(TypeError, ValueError, LookupError):
        _copy().restore(dict(sent["entries"]), int(sent["seen"]))
        _copy().restored = int(sent["number"])


def _copy() -> _Copy:
    if "kept" not in st.session_state:
        st.session_state["kept"] = _Copy()
    copy: _Copy = st.session_state["kept"]
    return copy
