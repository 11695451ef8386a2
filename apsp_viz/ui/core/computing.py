"""Work that a page waits for. It runs in a worker, under caps on memory and time, and once for all visitors."""

from __future__ import annotations

import logging
import secrets
import time
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.workers.lanes import FILE_POOL, QUICK_POOL
from apsp_viz.workers.pool import Task
from apsp_viz.workers.process import Length, WorkerError
from apsp_viz.workers.shared import Identity, SharedWork

T = TypeVar("T")

SHARED = SharedWork(QUICK_POOL)
_PRIVATE = SharedWork(FILE_POOL)
_SECONDS_BEFORE_BAR, _SECONDS_BETWEEN_BARS = 0.3, 0.25
_SECONDS_BEFORE_TOAST, _SECONDS_BETWEEN_TOASTS = 2, 4


def compute_once(
    identity: Identity, work: Callable[[], T], doing: str = "Solving", *, is_long: bool = False
) -> T:
    """Return the work's result, and show a progress bar meanwhile.

    `identity` must hold everything that `work` depends on, and tell it from all other work.
    """
    return _behind_a_bar(SHARED, identity, work, doing, Length.LONG if is_long else Length.SMALL)


def begin(identity: Identity, work: Callable[[], object]) -> None:
    """Start what `compute_once` will ask for in a moment, so that a worker is at it while the page goes on."""
    with SHARED.awaited(identity, work):
        pass


def compute_privately(work: Callable[[], T], doing: str, name: str = "") -> T:
    """As `compute_once`, but the result is for this visitor alone, and the server does not keep it.

    With an unguessable `name`, a page that runs again meanwhile goes on waiting for the same work.
    """
    identity = (name or secrets.token_hex(16),)
    result = _behind_a_bar(_PRIVATE, identity, work, doing, Length.SMALL)
    _PRIVATE.forget(identity)
    return result


def compute_aside(
    identity: Identity | None, work: Callable[[], T], doing: str, length: Length = Length.SMALL
) -> T:
    """As `compute_once`, but it takes no place on the page, so a callback or a toolbar may call it.

    With no identity, the result is neither shared nor kept.
    """
    name = identity or (secrets.token_hex(16),)
    try:
        with SHARED.awaited(name, work, length) as task:
            began = time.monotonic()
            task.wait(_SECONDS_BEFORE_TOAST)
            while not task.ended:
                st.toast(_status(task, doing, time.monotonic() - began).words)
                task.wait(_SECONDS_BETWEEN_TOASTS)
    finally:
        if identity is None:
            SHARED.forget(name)
    return _result(task, doing)


def _behind_a_bar(
    shared: SharedWork, identity: Identity, work: Callable[[], T], doing: str, length: Length
) -> T:
    # The bar has its place even if it is not shown, or what follows would change places and be built anew in the browser.
    place = st.empty()
    with shared.awaited(identity, work, length) as task:
        began = time.monotonic()
        if not task.wait(_SECONDS_BEFORE_BAR):
            while not task.ended:
                status = _status(task, doing, time.monotonic() - began)
                # Streamlit ends the script in this call, if the visitor has left or changed a setting.
                place.progress(status.share, status.words)
                task.wait(_SECONDS_BETWEEN_BARS)
            place.empty()
    return _result(task, doing)


def _result(task: Task[T], doing: str) -> T:
    try:
        return task.result()
    except WorkerError as error:
        logging.getLogger(__name__).exception("%s failed", doing)
        raise InputError(f"{doing.lower()} failed: {error}") from None


class _Status(NamedTuple):
    share: float  # of the work that is done; 0 if that is not known
    words: str


def _status(task: Task[Any], doing: str, seconds: float) -> _Status:
    if task.pool and (place := task.pool.place_of(task)):
        return _Status(0, f"Waiting for other work to end. This is number {place} in the queue.")
    progress = task.progress
    doing = progress.doing or doing
    if not progress.total:
        return _Status(0, f"{doing}, after {seconds:.0f} s")
    share = min(1, progress.done / progress.total)
    return _Status(share, f"{doing}: {share:.0%}, after {seconds:.0f} s")
