"""A recording as the player reads it (see types.d.ts). It always travels with the player that reads it."""

from __future__ import annotations

import base64
import gzip
import json
import re
from collections import defaultdict
from collections.abc import Container, Sequence
from typing import Any

from apsp_viz.scenes.core.abbreviation import BETWEEN, NUMBER, as_shown
from apsp_viz.scenes.core.glossary import GLOSSARY
from apsp_viz.scenes.core.precision import short_forms
from apsp_viz.scenes.core.recording import Frame, Json, Recording, Slot
from apsp_viz.scenes.places import names_of

# An abbreviated number as JSON spells it: a mark, the short form, a mark, and the full form.
_DIGITS = r"((?:[0-9./e]|\\u2212)+)"
_ROUNDED = re.compile(
    f"({re.escape(json.dumps(NUMBER)[1:-1])}){_DIGITS}({re.escape(json.dumps(BETWEEN)[1:-1])}){_DIGITS}"
)


def to_json(recording: Recording, places: list[str] | None = None) -> str:
    """`places` has the names that links give the frames, if the caller has them already."""
    panel_number = {spec["id"]: i for i, spec in enumerate(recording.panels)}
    numbers, changes, examples = _numbered_changes(recording.frames, panel_number)
    last_frame = len(changes) - 1
    beats = [frame.beat for frame in recording.frames]
    payload = {
        "title": recording.title,
        "panels": recording.panels,
        "layout": recording.layout,
        "legend": recording.legend,
        "names": recording.names,
        "glossary": {term: recording.terms(meaning) for term, meaning in GLOSSARY.items()},
        "slots": [(panel_number[panel], key) for panel, key in numbers],
        "records": _records(examples),
        "says": [frame.say for frame in recording.frames],
        "levels": [int(frame.level) for frame in recording.frames],
        "places": places or names_of(recording),
        "changes": changes,
        "marks": [(min(at, last_frame), as_shown(label)) for at, label in recording.marks],
        "landmarks": [(min(at, last_frame), as_shown(label)) for at, label in recording.landmarks],
        "bands": [(at, as_shown(label)) for at, label in recording.bands],
        "questions": sorted(recording.questions, key=lambda question: question.at),
        "stops": [stop._asdict() for stop in recording.stops],
        "finest": int(recording.finest),
        "notice": recording.notice,
        "practice": recording.practice,
        "beats": beats if any(beats) else [],
        "acts": [act._asdict() for act in recording.acts],
        "exits": recording.exits,
    }
    text = json.dumps(payload, separators=(",", ":"), default=vars, allow_nan=False, check_circular=False)
    is_rounded = bool(_ROUNDED.search(text))
    if is_rounded:
        text = _with_enough_digits(text, recording)
    # This key is known only now, so it goes in before the closing brace.
    return f'{text[:-1]},"rounded":{json.dumps(is_rounded)}}}'


def _numbered_changes(
    frames: Sequence[Frame], panels: Container[str]
) -> tuple[dict[Slot, int], list[list[Json]], dict[int, Json]]:
    """Number the slots of these panels, in order of first use.

    Return those numbers, each frame's changes as [number, value, number, value, …], and a value of each slot.
    """
    numbers: dict[Slot, int] = {}
    examples: dict[int, Json] = {}
    changes = []
    for frame in frames:
        flat: list[Json] = []
        for slot, value in frame.changes.items():
            number = numbers.get(slot)
            if number is None:
                panel, _ = slot
                if panel not in panels:
                    continue
                number = numbers[slot] = len(numbers)
            flat.append(number)
            flat.append(value)
            if value is not None:
                examples[number] = value
        changes.append(flat)
    return numbers, changes, examples


def _records(examples: dict[int, Json]) -> list[Json]:
    """List, for each type of record in use, the names of its fields and the slots that hold it."""
    slots_of: defaultdict[Any, list[int]] = defaultdict(list)
    for number, value in sorted(examples.items()):
        slots_of[type(value)].append(number)
    return [
        {"fields": kind._fields, "slots": slots}
        for kind, slots in slots_of.items()
        if hasattr(kind, "_fields")
    ]


def _with_enough_digits(text: str, recording: Recording) -> str:
    """Give rounded numbers the digits that tell them apart. On the JSON, one pass reaches every slot and sentence."""
    shorts = {_in_json(full): _in_json(short) for full, short in short_forms(recording.sentences()).items()}

    def lengthened(found: re.Match[str]) -> str:
        opening, short, between, full = found.groups()
        return f"{opening}{shorts.get(full, short)}{between}{full}"

    return _ROUNDED.sub(lengthened, text)


def _in_json(text: str) -> str:
    return json.dumps(text)[1:-1]


def pack(recording: Recording, places: list[str] | None = None) -> str:
    """Return the JSON gzipped and in base 64. That is small, and has nothing that HTML would read as markup."""
    zipped = gzip.compress(to_json(recording, places).encode(), compresslevel=3, mtime=0)
    return base64.b64encode(zipped).decode()
