"""Where a link points in a recording. Nothing here needs a page or a server.

Format 2 names a frame by its event, so that a run's story can change without moving a link:

    at=relax.a7        the first relaxation of arc 7        at=pass.3          the third pass
    at=join.v3         vertex 3 joins S                     at=2.join.v3       the same, on the second side
    at=relax.a7.2      the second relaxation of arc 7       at=opening, at=closing
    at=join.v3.stop2   the second of a lesson's stops on that frame

`by` is the step size, and `why=1` turns Why on. `step` is a frame's number in format 1, and means that in a link of any format.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cache

from apsp_viz.errors import InputError
from apsp_viz.events import Event
from apsp_viz.scenes.core.recording import Frame, Merger, Recording
from apsp_viz.scenes.format_one import is_as_released, released_frames, released_together

KEYS = ("at", "by", "step", "why")
SIZES = {"stop": -1, "round": 0, "step": 1, "detail": 2}
_LATER_STOP = re.compile(r"(?P<frame>.+)\.stop(?P<stop>[1-9][0-9]{0,2})")
# The fields that say what an event is about, best first, with their letters in a name.
_ABOUT = {"vertex": "v", "arc": "a", "item": "v"}


@dataclass(frozen=True)
class Places:
    """The names and old numbers of a recording's frames. Every cached recording has them, so they are kept small."""

    text: str  # a line for each frame, with a name for each side that moves in it
    released: array[int]  # for each frame number of format 1, today's

    def names(self) -> list[str]:
        """List the name that a link gives each frame."""
        return [line.partition(" ")[0] for line in self.text.split("\n")]

    def name_of(self, frame: int) -> str:
        """Return what a link calls this frame. A frame past the end is the end."""
        names = self.names()
        return names[min(frame, len(names) - 1)]

    def frame_of(self, name: str) -> int:
        for frame, line in enumerate(self.text.split("\n")):
            if name in line.split(" "):
                return frame
        raise InputError(f"the link names the step {name[:40]!r}, which this recording does not have")

    def frame_numbered(self, step: str) -> int:
        """Find the frame that format 1 gave this number. A number past the end is the end."""
        try:
            number = int(step)
        except ValueError:
            number = -1
        if number < 0:
            raise InputError(f"the link's step, {step[:40]!r}, is not valid here")
        return self.released[min(number, len(self.released) - 1)]

    def opening(self, query: Mapping[str, str]) -> dict[str, int]:
        """Return the player's options for the place in a link. They are empty if it names none."""
        options = {}
        if later := _LATER_STOP.fullmatch(query.get("at", "")):
            options = {"step": self.frame_of(later["frame"]), "nthStop": int(later["stop"]) - 1}
        elif "at" in query:
            options["step"] = self.frame_of(query["at"])
        elif "step" in query:
            options["step"] = self.frame_numbered(query["step"])
        if "by" in query:
            if query["by"] not in SIZES:
                raise InputError(f"the link's step size, {query['by'][:40]!r}, is none of {', '.join(SIZES)}")
            options["by"] = SIZES[query["by"]]
        if query.get("why") == "1":
            options["why"] = 1
        return options


def places_of(recording: Recording) -> Places:
    return Places("\n".join(_lines(recording)), array("l", _released(recording)))


def names_of(recording: Recording) -> list[str]:
    """List the name that a link gives each frame."""
    return [line.partition(" ")[0] for line in _lines(recording)]


def _first_act(recording: Recording) -> Sequence[Frame]:
    later = sum(len(sequel.frames) for sequel in recording.sequels)
    return recording.frames[: len(recording.frames) - later]


def _lines(recording: Recording) -> list[str]:
    """List each frame's names, with spaces between them. A lesson's later part has `then.` before each of its names."""
    frames = _first_act(recording)
    lines = _side_by_side(recording.merger, len(frames)) if recording.merger else list(_names(frames))
    for sequel in recording.sequels:
        lines += [" ".join(f"then.{name}" for name in line.split()) for line in _lines(sequel)]
    return lines


def _released(recording: Recording) -> list[int]:
    """List today's frame for each number of format 1. Side by side, the first side that moved decides."""
    frames, merger = _first_act(recording), recording.merger
    if all(map(is_as_released, merger.sides if merger else [recording])):
        numbers = list(range(len(frames)))
    elif merger:
        firsts = (moved[0] for moved in released_together(merger))
        numbers = [merger.went[side][at] for side, at in firsts]
    else:
        numbers = [each.at for each in released_frames(frames, recording.work_once_placed)]
    start = len(frames)
    for sequel in recording.sequels:
        numbers += [start + at for at in _released(sequel)]
        start += len(sequel.frames)
    return numbers


def _side_by_side(merger: Merger, count: int) -> list[str]:
    moving: list[list[str]] = [[] for _ in range(count)]
    for number, (side, went) in enumerate(zip(merger.sides, merger.went, strict=True), 1):
        for name, at in zip(_names(side.frames), went, strict=True):
            moving[at].append(f"{number}.{name}")
    return [" ".join(names) for names in moving]


def _names(frames: Sequence[Frame]) -> Iterator[str]:
    """Name the frames of one run. Only its opening and its closing have no event."""
    seen: dict[str, int] = {}
    for at, frame in enumerate(frames):
        end = "closing" if at else "opening"
        name = frame.event.kind + _subject(frame.event) if frame.event else end
        times = seen[name] = seen.get(name, 0) + 1
        yield name if times == 1 else f"{name}.{times}"


def _subject(happened: Event) -> str:
    """Return the part of a name that says what the event is about, such as `.v3`."""
    kind: type = type(happened)
    for field in _fields_about(kind):
        index = getattr(happened, field)
        if isinstance(index, int):
            return f".{_ABOUT[field]}{index}"
    return ""


@cache
def _fields_about(kind: type) -> list[str]:
    has = {field.name for field in fields(kind)}
    return [name for name in _ABOUT if name in has]
