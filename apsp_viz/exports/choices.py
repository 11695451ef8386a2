"""What a person wants of a recording: which frames, which panels, and what stands around them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from apsp_viz.errors import InputError
from apsp_viz.events import Level
from apsp_viz.scenes.core.abbreviation import as_shown
from apsp_viz.scenes.core.recording import Json, Recording
from apsp_viz.scenes.places import SIZES

STEP_SIZES = tuple(SIZES)
MAX_FRAMES = 26  # of a figure: (a) to (z)


@dataclass(frozen=True)
class Choices:
    """These are the flags of `export`, except `hidden` and `nth_stop`, which come from a link or the player."""

    by: str | None = None  # one of STEP_SIZES
    panels: Sequence[str] = ()  # as a person names them; none: all that are not hidden
    bare: bool = False
    frames: Sequence[int] = ()  # of a figure
    questions: bool = False  # whether slides ask those of Predict
    why: bool = False
    hidden: Sequence[str] = ()  # the ids of panels
    nth_stop: int = 0  # which of a lesson's stops on one frame

    def __post_init__(self) -> None:
        if self.by not in (None, *STEP_SIZES):
            raise InputError(f"the step size must be one of {', '.join(STEP_SIZES)}, not {self.by!r}")
        if len(self.frames) > MAX_FRAMES:
            raise InputError(f"a figure has up to {MAX_FRAMES} frames, (a) to (z), not {len(self.frames)}")


USUAL = Choices()


def frames_by(recording: Recording, by: str) -> list[int]:
    """List the frames at which the player halts with this step size."""
    stops = {stop.at for stop in recording.stops}
    if by != "stop":
        level = Level[by.upper()]
        return sorted(stops | {at for at, frame in enumerate(recording.frames) if frame.level <= level})
    if not stops:
        raise InputError("only a lesson has stops; go by round, step or detail")
    return sorted(stops | {0, len(recording.frames) - 1})


def thinned(recording: Recording, by: str, most: int, limit: str) -> tuple[list[int], str]:
    """Return up to `most` frames, and a sentence that begins with `limit` if some had to be left out."""
    wanted = frames_by(recording, by)
    if len(wanted) <= most:
        return wanted, ""
    reason = f"{limit}, and the run has {len(wanted):,} {by}s"
    if by == "detail" and len(steps := frames_by(recording, "step")) <= most:
        return steps, f"{reason}, so it shows whole steps."
    rounds = frames_by(recording, "round")
    if len(rounds) <= most:
        return rounds, f"{reason}, so it shows whole rounds."
    spread = [rounds[i * (len(rounds) - 1) // (most - 1)] for i in range(most)]
    return spread, f"{reason}, so it shows {most} of the {len(rounds):,} rounds, evenly spaced."


def frames_numbered(recording: Recording, numbers: Sequence[int], by: str | None = None) -> list[int]:
    """Find the frames that have these numbers in the player. Without a step size, every frame counts."""
    frames = frames_by(recording, by) if by else range(len(recording.frames))
    unit = by or "frame"
    for number in numbers:
        if not -len(frames) <= number < len(frames):
            raise InputError(f"there is no {unit} {number}: this run has the {unit}s 0 to {len(frames) - 1}")
    return [frames[number] for number in numbers]


def _boxes(layout: Json) -> Iterator[Json]:
    if "panel" in layout:
        yield layout
    for part in layout.get("row") or layout.get("column") or ():
        yield from _boxes(part)


def _all_boxes(recording: Recording) -> list[Json]:
    layouts = [recording.layout, *(act.layout for act in recording.acts)]
    return [box for layout in layouts for box in _boxes(layout)]


def _placed(recording: Recording) -> list[Json]:
    """List the panels that some layout of the run has. Notes are left out, since they hold its sentences."""
    ids = {box["panel"] for box in _all_boxes(recording)}
    return [spec for spec in recording.panels if spec["id"] in ids and spec["kind"] != "note"]


def _name_of(spec: Json) -> str:
    """Runs side by side have a prefix before their panels' ids, and share the name that follows it."""
    return str(spec["id"]).rpartition(".")[2]


def hidden_panels(recording: Recording, choices: Choices) -> list[str]:
    """List the ids of the panels that are left out. One may be chosen by its name, its id or its heading."""
    placed = _placed(recording)
    if not choices.panels:
        return [*choices.hidden, *(box["panel"] for box in _all_boxes(recording) if box.get("spare"))]
    chosen = set()
    for name in choices.panels:
        wanted = name.casefold()
        found = [spec for spec in placed if wanted in (_name_of(spec), spec["id"])]
        found = found or [spec for spec in placed if wanted == as_shown(spec["title"]).casefold()]
        if not found:
            names = ", ".join(dict.fromkeys(map(_name_of, placed)))
            raise InputError(f"there is no panel {name!r}: this run has {names}")
        chosen |= {spec["id"] for spec in found}
    return [spec["id"] for spec in placed if spec["id"] not in chosen]


def main_panel(recording: Recording, choices: Choices) -> str:
    """Name the picture that a figure shows if none is chosen: the matrix, else the graph, else the heap."""
    hidden = hidden_panels(recording, choices)
    names = [_name_of(spec) for spec in _placed(recording) if spec["id"] not in hidden]
    if not names:
        raise InputError("every panel is hidden, so there is nothing to draw")
    return next((name for name in ("matrix", "graph", "heap") if name in names), names[0])
