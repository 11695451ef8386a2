"""For each named step, a heap that has it and a short script that brings it about."""

from __future__ import annotations

from typing import NamedTuple

from apsp_viz.events import Level
from apsp_viz.heaps.catalog import HEAPS
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.heaps.race import short_title


class Example(NamedTuple):
    step: str
    heap: str
    script: str

    @property
    def title(self) -> str:
        return f"{self.step} ({short_title(HEAPS[self.heap].title)})"


def _example(step: str, heap: str, keys: int, then: str = "") -> Example:
    """Insert 10, 20, 30 and so on; then do more."""
    inserts = "; ".join(f"insert {10 * i}" for i in range(1, keys + 1))
    return Example(step, heap, f"{inserts}; {then}".strip("; "))


_EXAMPLES = (
    _example("swap", "binary", 6, "delete-min"),
    _example("link", "binomial", 4),
    _example("cut", "fibonacci", 5, "delete-min; decrease 40 5"),
    _example("mark", "fibonacci", 5, "delete-min; decrease 50 5"),
    _example("cascade", "fibonacci", 9, "delete-min; decrease 70 5; decrease 80 3"),
    _example("carry", "2-3", 6),
    _example("borrow", "2-3", 6, "decrease 20 7; decrease 30 5"),
    _example("fold below", "2-3", 6, "decrease 20 7; decrease 30 5; decrease 60 3"),
    _example("fold above", "2-3", 6, "decrease 20 7; decrease 30 5; decrease 50 3"),
    _example("bend", "2-3", 6, "decrease 50 7; decrease 60 5"),
    _example("shrink", "2-3", 9, "decrease 40 7; decrease 70 5"),
    _example("slide", "trinomial", 3, "decrease 30 15"),
    _example("activate", "trinomial", 3, "decrease 20 7"),
    _example("deactivate", "trinomial", 3, "decrease 20 7; decrease 30 25"),
    _example("rearrange", "trinomial", 6, "decrease 20 7; decrease 50 5"),
    _example("promote", "trinomial", 3, "decrease 20 7; decrease 30 5"),
    _example("break-up", "trinomial", 9, "decrease 40 7; delete-min"),
    _example("cache", "quaternary", 3),
    _example("flush full", "quaternary", 4),
    _example("flush partial", "quaternary", 3, "insert 5"),
    _example("borrow", "dimensional", 8, "decrease 20 7"),
    _example("relink", "dimensional", 5, "decrease 20 15; decrease 50 5"),
    _example("demote", "dimensional", 8, "decrease 80 7"),
    _example("shrink", "dimensional", 4, "decrease 40 7"),
    Example(
        "advance", "dial", "insert 2; insert 5; insert 5; delete-min; insert 7; decrease 5 4; delete-min"
    ),
    Example(
        "split", "radix", "insert 9; insert 14; insert 11; insert 20; delete-min; decrease 20 12; delete-min"
    ),
    Example("graft", "leftist", "build 10 30 50 70; meld 20 40 60"),
    Example("flip", "skew", "insert 10; insert 20; insert 30; insert 40; insert 50; delete-min"),
    Example("heapify", "binary", "build 70 20 60 40 10 50 30"),
    Example("meld", "binomial", "build 10 20 30 40 50 60 70; meld 15 25 35"),
    Example("refill", "van-emde-boas", "build 2 14 5 7 12 3; delete-min; decrease 14 9; delete-min"),
)
# The names are part of the page's address.
EXAMPLES = {f"{example.heap}-{example.step.replace(' ', '-')}": example for example in _EXAMPLES}


def first_frame(recording: Recording, title: str, step: str) -> int | None:
    """Find the frame in which the heap with this title first takes this step, if it ever does."""
    is_alone = recording.title == title
    wanted = f"first {step}" if is_alone else f"{title}: first {step}"
    return next((at for at, label in recording.marks if label == wanted), None)


def operation_ends(recording: Recording) -> list[int]:
    """List the frames that show the heaps at rest: the empty ones, then one for each operation."""
    return [at for at, frame in enumerate(recording.frames[:-1]) if frame.level == Level.ROUND]
