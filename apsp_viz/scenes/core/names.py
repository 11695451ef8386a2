"""What a run calls its vertices and arcs, in every panel and sentence."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import count

from apsp_viz.graphs.labels import isolated
from apsp_viz.scenes.core.abbreviation import NAME, abbreviated
from apsp_viz.terms import unguarded

MAX_NAME = 40
_LETTERS_ACROSS = 30  # of all the names together; more would push the last columns of a table out
_SHORT = 3  # letters
# Nobody reads these as names: OpenStreetMap's numbers, hashes, UUIDs.
_ID = re.compile(r"[A-Za-z]{0,4}[-_:/]?[0-9]{7,}|(?=.*[0-9])[0-9a-fA-F-]{16,}")
_CELL = re.compile(r"[0-9]{1,6},[0-9]{1,6}")  # Bare, it would run into the numbers of a sentence.
_MARKS = re.compile("[\u2061-\u2064\ufdd0]")


def short_names(labels: Sequence[str]) -> list[str]:
    """Return names that all differ. An id gives way to the vertex's number, and a very long name loses its middle."""
    shorts = [f"#{v + 1}" if _ID.fullmatch(label) else _shortened(label) for v, label in enumerate(labels)]
    uses = Counter(shorts)
    return [
        _standing_for(label, short if uses[short] == 1 else label)
        for label, short in zip(labels, shorts, strict=True)
    ]


def short_name(name: str) -> str:
    """Shorten a name that need not differ from others, such as a street's."""
    return _standing_for(name, _shortened(name))


def first_letters(labels: Sequence[str]) -> dict[str, str]:
    """If the names are too wide to head a table, return the long ones' first letters, numbered where they clash."""
    if sum(map(len, labels)) <= _LETTERS_ACROSS:
        return {}
    short: dict[str, str] = {}
    for label in sorted(label for label in labels if len(label) > _SHORT + 1):
        start = label[:_SHORT].strip()
        is_shared = sum(other.startswith(start) for other in labels) > 1
        choices = (f"{start}{number}" for number in count(1)) if is_shared else iter([start])
        short[label] = next(each for each in choices if each not in labels and each not in short.values())
    return short


def column_names(labels: Sequence[str]) -> list[str]:
    """Return names that are short enough for the cells of a matrix. Each tells its full form."""
    letters = first_letters(list(map(unguarded, labels)))
    names = short_names(labels)
    for v, label in enumerate(labels):
        if (start := letters.get(unguarded(label))) is not None:
            names[v] = _standing_for(label, f"{start}…")
    return names


def _standing_for(name: str, short: str) -> str:
    name, short = (_MARKS.sub("\N{REPLACEMENT CHARACTER}", text) for text in (name, short))
    return isolated(name) if short == name else abbreviated(NAME, isolated(short), name)


def _shortened(name: str) -> str:
    """The end is kept too, since long names often begin alike."""
    if _CELL.fullmatch(name):
        return f"({name})"
    if len(name) <= MAX_NAME:
        return name
    return f"{name[: MAX_NAME - 12].rstrip()}…{name[-10:].lstrip()}"
