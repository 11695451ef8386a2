"""A short text that carries its full form: a rounded number, or a stand-in for a long name.

The marks travel inside ordinary strings, so any slot or sentence can hold one. The player shows the short
form, and the full one on pointing (player/abbreviations.js). A lesson's formula travels in the same way: in plain
letters, with its MathML in the place of the full form.
"""

from __future__ import annotations

import re

# An abbreviation is NUMBER or NAME, the short form, BETWEEN, the full form, and END. These four are invisible.
NUMBER, NAME, BETWEEN, END = "\u2061", "\u2062", "\u2063", "\u2064"
ABBREVIATION = re.compile(f"[{NUMBER}{NAME}]([^{BETWEEN}]*){BETWEEN}([^{END}]*){END}")
FORMULA = "\ufdd0"  # Unicode keeps this code for a program's own use.
_FORMULAS = re.compile(f"{FORMULA}([^{BETWEEN}]*){BETWEEN}[^{END}]*{END}")
_ISOLATES = re.compile(
    "[\u2068\u2069]"
)  # They keep a right-to-left name from reordering the words around it.


def abbreviated(kind: str, short: str, full: str) -> str:
    return f"{kind}{short}{BETWEEN}{full}{END}"


def as_shown(text: str) -> str:
    """Return the text as a viewer sees it, with the short forms."""
    return text if text.isascii() else _without_marks(ABBREVIATION.sub(r"\1", text))


def in_full(text: str) -> str:
    return text if text.isascii() else _without_marks(ABBREVIATION.sub(r"\2", text))


def _without_marks(text: str) -> str:
    return _ISOLATES.sub("", _FORMULAS.sub(r"\1", text) if FORMULA in text else text)


def length(text: str) -> int:
    """Count the characters that take room."""
    return len(as_shown(text))
