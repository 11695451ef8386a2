"""Graphs and lessons that no link can hold. They wait in the server's memory, under the digest of their bytes."""

from __future__ import annotations

import threading
from collections import OrderedDict

import streamlit as st

from apsp_viz.requests.kept import name_of

MAX_BYTES = 40_000_000  # over all visitors; the oldest files go first

_files: OrderedDict[str, bytes] = OrderedDict()
_lock = threading.Lock()


def keep_file(content: bytes, role: str) -> str:
    """Keep a file, and return its name. A visitor's latest file in each role lasts as long as their session."""
    name = name_of(content)
    _own()[role] = name, content
    with _lock:
        _files[name] = content
        _files.move_to_end(name)
        while len(_files) > 1 and sum(map(len, _files.values())) > MAX_BYTES:
            _files.popitem(last=False)
    return name


def files_named(*names: str) -> dict[str, bytes]:
    """Return those of these files that are still there."""
    own = dict(_own().values())
    with _lock:
        found = {name: own.get(name) or _files.get(name) for name in names}
    return {name: content for name, content in found.items() if content is not None}


def _own() -> dict[str, tuple[str, bytes]]:
    """Return this visitor's latest file in each role, as its name and its content."""
    own: dict[str, tuple[str, bytes]] = st.session_state.setdefault("own files", {})
    return own
