"""The hand-in that the page writes (`web/handin.js`), a stored format.

    apsp-viz hand-in, version 1, check 9f2c41d0:
    eyJpZCI6InMxMjMiLCJzYXZlZCI6MTc5ODg5MTI4MSwiYW5zd2VycyI6…
    end of hand-in

Between the two lines is JSON in base 64, which no editor corrects and whose line breaks do not matter. `check`
is the start of the JSON's SHA-256: it shows damage, and is no signature.
"""

from __future__ import annotations

import base64
import hashlib
import json
import re
from typing import Any, NamedTuple

from apsp_viz.errors import InputError

VERSION = 1
_MOST_ROWS, _MOST_COLUMNS, _LONGEST_TEXT = 40, 20, 40
_LONGEST_ID = 100

# Editors and email put these in anywhere: blanks, quoting marks, backslashes and invisible places to break a line.
_INSERTED = re.compile(r"[\s>\\\u200b\xad]")
# These are sought in the text without them.
_OPENING = re.compile(r"apsp-vizhand-in,version(\d{1,4}),check([0-9a-f]{8}):", re.IGNORECASE)
_CLOSING = re.compile(r"endofhand-in", re.IGNORECASE)


class Answer(NamedTuple):
    exercise: str
    work: str  # the fingerprint of the graph or the heap that it answers
    rows: list[list[str]]

    @property
    def is_empty(self) -> bool:
        return not any(cell for row in self.rows for cell in row)


class HandIn(NamedTuple):
    id: str  # as she typed it
    saved: float  # seconds since 1970, by her clock
    answers: list[Answer]


def write_handin(handin: HandIn) -> str:
    answers = [answer._asdict() for answer in handin.answers]
    data = json.dumps({"id": handin.id, "saved": handin.saved, "answers": answers}).encode()
    opening = f"apsp-viz hand-in, version {VERSION}, check {_check(data)}:"
    return f"{opening}\n{base64.encodebytes(data).decode()}end of hand-in\n"


def read_handins(text: str) -> list[HandIn]:
    """Return the hand-ins that stand anywhere in the text. One that is damaged is an error, unless another is whole."""
    squeezed = _INSERTED.sub("", text)
    openings = list(_OPENING.finditer(squeezed))
    if not openings:
        if _CLOSING.search(squeezed):
            raise InputError("the hand-in's first line is missing or was changed")
        return []
    ends = [opening.start() for opening in openings[1:]] + [len(squeezed)]
    found, faults = [], []
    for opening, end in zip(openings, ends, strict=True):
        version, check = opening.groups()
        try:
            found.append(_read(int(version), check.lower(), squeezed[opening.end() : end]))
        except InputError as error:
            faults.append(error)
    if not found:
        raise faults[0]
    return found


def _check(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:8]


def _read(version: int, check: str, rest: str) -> HandIn:
    if version != VERSION:
        raise InputError(f"the hand-in is of version {version}, and this apsp-viz reads version {VERSION}")
    closing = _CLOSING.search(rest)
    body = rest[: closing.start()] if closing else rest
    try:
        data = base64.b64decode(body.encode("ascii", "ignore"))
    except ValueError:
        data = b""
    if _check(data) != check:
        raise InputError(f"the hand-in was {'changed after it was made' if closing else 'cut short'}")
    try:
        fields = json.loads(data)
        answers = [_answer(each) for each in fields["answers"]]
        return HandIn(_text(fields["id"], _LONGEST_ID), float(int(fields["saved"])), answers)
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
        raise InputError("the hand-in was not made by the homework page") from None


def _answer(fields: Any) -> Answer:
    rows = [list(map(_text, row[:_MOST_COLUMNS])) for row in fields["rows"][:_MOST_ROWS]]
    return Answer(_text(fields["exercise"]), _text(fields["work"]), rows)


def _text(value: object, longest: int = _LONGEST_TEXT) -> str:
    if not isinstance(value, str):
        raise TypeError
    return "".join(character for character in value[:longest] if character.isprintable())
