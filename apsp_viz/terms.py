"""A course's own words for the same things: edge for arc, π for via, and so on.

All text is written in the usual words: arc, via, delete-min and S. `Terms` rewrites a finished text by the tables
below, in one pass and the longest phrase first. player/terms.js applies the same tables to the player's own sentences.

A user's text never passes through it unprotected. Either it is filled in afterwards, or it is `guarded` first.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from apsp_viz.errors import InputError

# For each thing, the names of its words in links, lessons and flags, and how each is shown. The usual one is first.
THINGS = (
    {"arc": "arc", "edge": "edge"},
    {"via": "via", "pi": "π", "prev": "prev", "parent": "parent"},
    {"delete-min": "delete-min", "extract-min": "extract-min"},
    {"S": "S", "settled": "settled", "visited": "visited"},
)
OTHER_WORDS = {name: shown for thing in THINGS for name, shown in list(thing.items())[1:]}

GUARD = "\u2060"  # It is invisible. No phrase matches the word that follows it.
# Every phrase holds one of these words.
_TERM = re.compile(r"\b(?=(?:S|(?i:arcs?|via|delete-mins?|(?:un)?settl\w+|join\w*))\b)")
# A lesson's formula, between the marks of scenes/core/abbreviation.py. It matches as a whole, and so stays as it is.
_FORMULA = "\ufdd0[^\u2064]*\u2064"

_SETTLED = {
    "S": "the settled set",
    "|S|": "|settled|",
    "S, before": "settled, before",
    "S first": "settled first",
    "S, the solution set, holds the vertices": "the settled vertices are those",
    "Solution set S, in order of joining": "Settled vertices, in order",
    "solution set S": "settled set",
    "settled vertices form the solution set S": "settled vertices form a set",
    "S begins with s": "settle s",
    "S is not full": "some are unsettled",
    "S is full": "all vertices are settled",
    "S is empty": "none is settled",
    "S has only the source": "only the source is settled",
    "S; behind": "settled; behind",
    "add u to S": "mark u settled",
    "add it to S": "mark it settled",
    "joins S": "is settled",
    "has joined S": "has been settled",
    "has just joined S": "has just been settled",
    "joined S": "was settled",
    "that joined S": "that were settled",
    "join S": "are settled",
    "to join S": "to be settled",
    "left to join": "left to settle",
    "for each join": "for each vertex settled",
    "the last join": "the last vertex was settled",
    "the next join": "settling the next vertex",
    "that joined N": "settled N",
    "it joined late": "it was settled late",
    "order of joining": "order of settling",
    "in S": "settled",
    "outside S": "unsettled",
    "is outside S": "is not settled",
    "vertex in S": "settled vertex",
    "vertex of S": "settled vertex",
    "vertex outside S": "unsettled vertex",
    "a vertex outside S": "an unsettled vertex",
    "vertices in S": "settled vertices",
    "vertices of S": "settled vertices",
    "vertices outside S": "unsettled vertices",
    "starts in S": "starts at a settled vertex",
    "ends in S": "ends at a settled vertex",
    "ends inside S": "ends at a settled vertex",
    "ends outside S": "ends at an unsettled vertex",
    "end in S": "end at settled vertices",
    "end inside S": "end at settled vertices",
    "end outside S": "end at unsettled vertices",
    "ending outside S": "ending at unsettled vertices",
    "or outside S": "or outside the settled set",
    "ends outside S, and dirty if inside": "ends at an unsettled vertex, and dirty otherwise",
}
_TO_VISIT = {
    "settle": "visit",
    "settles": "visits",
    "settled": "visited",
    "settling": "visiting",
    "unsettled": "unvisited",
}


def _with_visits(text: str) -> str:
    """Return the text with each form of "settle" changed to that of "visit"."""
    forms = _with_capitals(_TO_VISIT)
    return re.sub(r"\w+", lambda word: forms.get(word[0], word[0]), text)


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _with_capitals(phrases: dict[str, str]) -> dict[str, str]:
    return {_capital(old): _capital(new) for old, new in phrases.items()} | phrases


_PHRASES = {
    "edge": _with_capitals({"arc": "edge", "arcs": "edges"}),
    "pi": {"via": "π", "Via": "π"},
    "prev": _with_capitals({"via": "prev"}),
    "parent": _with_capitals({"via": "parent"}),
    "extract-min": _with_capitals(
        {
            "delete-min": "extract-min",
            "delete-mins": "extract-mins",
            "delete-min…": "extract-min…",
            "a delete-min": "an extract-min",
        }
    ),
    "settled": _with_capitals(_SETTLED),
    "visited": _with_capitals({old: _with_visits(new) for old, new in _SETTLED.items()} | _TO_VISIT),
}


@dataclass(frozen=True)
class Terms:
    """The words that are chosen in place of the usual ones. Calling it rewrites a text."""

    chosen: tuple[str, ...] = ()  # keys of OTHER_WORDS, in its order

    @classmethod
    def named(cls, names: Iterable[str]) -> Terms:
        """Raise InputError for an unknown word, and for two words for one thing."""
        spellings = {
            spelling.casefold(): name
            for thing in THINGS
            for name, shown in thing.items()
            for spelling in (name, shown)
        }
        given = set()
        for name in filter(None, map(str.strip, names)):
            if name.casefold() not in spellings:
                known = "; ".join(", ".join(thing) for thing in THINGS)
                raise InputError(f"{name[:40]!r} is not among the words to choose from: {known}")
            given.add(spellings[name.casefold()])
        for thing in THINGS:
            if len(rivals := [name for name in thing if name in given]) > 1:
                raise InputError(f"{' and '.join(rivals)} are words for the same thing; choose one")
        return cls(tuple(name for name in OTHER_WORDS if name in given))

    def __bool__(self) -> bool:
        return bool(self.chosen)

    @property
    def phrases(self) -> dict[str, str]:
        return _phrases(self.chosen)

    def __call__(self, text: str) -> str:
        if not self.chosen:
            return text
        phrases = self.phrases

        def replaced(found: re.Match[str]) -> str:
            new = phrases.get(found[0], found[0])
            before = text[: found.start()]
            # "S" is a capital wherever it stands, so only its place tells whether its replacement needs one.
            opens_sentence = before.endswith((". ", "? ", "\n")) or (not before and "." in text)
            return _capital(new) if opens_sentence and found[0].startswith("S") else new

        return _pattern(self.chosen).sub(replaced, text)

    def heading(self, text: str) -> str:
        """Rewrite the heading of a table's column, where S stands alone."""
        return _capital(self("in S")) if text == "S" and "S" in self.phrases else self(text)


USUAL = Terms()


@cache
def _phrases(chosen: tuple[str, ...]) -> dict[str, str]:
    return {old: new for name in chosen for old, new in _PHRASES[name].items()}


@cache
def _pattern(chosen: tuple[str, ...]) -> re.Pattern[str]:
    """Return the pattern of all phrases to replace, as whole words."""
    longest_first = "|".join(map(re.escape, sorted(_phrases(chosen), key=len, reverse=True)))
    # A word beside an ellipsis may be the stump of a long name.
    phrase = f"(?<![\\w…{GUARD}])(?:{longest_first})(?![\\w…])"
    return re.compile(f"{_FORMULA}|{phrase}")


def guarded(name: str) -> str:
    """Return a user's text in a form that looks the same, and that `Terms` leaves alone."""
    return _TERM.sub(GUARD, name)


def unguarded(text: str) -> str:
    return re.sub(GUARD + _TERM.pattern, "", text) if GUARD in text else text
