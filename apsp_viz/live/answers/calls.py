"""The one way in: a call by name, as JSON, and its answer (the other side is python/host.js)."""

from __future__ import annotations

import gc
import importlib
import json
import sys
import time
from collections.abc import Callable

from apsp_viz import progress

# The module of each call. It is imported when it is first needed, since importing is most of the time to start.
_MODULES = {
    "explore": "answers.exploring",
    "check": "answers.tables",
    "show_graph": "answers.graphs",
    "read_text": "answers.graphs",
    "read_file": "answers.graphs",
    "read_drawing": "answers.graphs",
    "watch": "answers.programs",
    "compiled": "bytecode",
}
_REPORT_EVERY = 0.25  # seconds


def answer(call: str, report: Callable[[str, float], None]) -> str:
    """Carry out a call. If it lacks a package, answer with its name, so that the page can send it and ask again."""
    asked = json.loads(call)
    try:
        with progress.listening(_throttled(report)):
            function = prepare if asked["name"] == "prepare" else _function(asked["name"])
            return json.dumps(function(**asked["args"]))
    except ModuleNotFoundError as error:
        sys.path_importer_cache.clear()  # Python must look again, once the page has sent it.
        return json.dumps({"needs": error.name})


def _function(name: str) -> Callable[..., object]:
    function: Callable[..., object] = getattr(
        importlib.import_module(f"apsp_viz.live.{_MODULES[name]}"), name
    )
    return function


def prepare(calls: list[str]) -> None:
    """Import what these calls need."""
    gc.set_threshold(50_000)  # Modules and recordings are many small objects that stay alive.
    for name in calls:
        _function(name)


def _throttled(report: Callable[[str, float], None]) -> Callable[[progress.Progress | None], None]:
    last = time.monotonic()

    def listener(news: progress.Progress | None) -> None:
        nonlocal last
        if news and news.doing and (news.long or time.monotonic() - last > _REPORT_EVERY):
            last = time.monotonic()
            report(news.doing, news.done / news.total if news.total else 0)

    return listener
