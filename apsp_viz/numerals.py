"""The one rule by which a number that a person typed is read. `player/numerals.js` is its twin.

A point is a decimal point, and so is a comma: 2.5 and 2,5. Thousands may be grouped by spaces, apostrophes,
commas or points wherever that cannot be a decimal mark: 1 500, 1,500.25, 1.500,25, 1,500,000. That leaves one
comma before three digits, as in 1,500. It is read only where the context says what it means.
"""

from __future__ import annotations

import re
from typing import Literal

from apsp_viz.errors import InputError
from apsp_viz.exact import Weight, parse_weight, spell

Comma = Literal["thousands", "decimal"]

_ASCII = str.maketrans("０１２３４５６７８９．，－＋−–’", "0123456789.,-+--'")
_UNCLEAR = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
# One to three digits, then groups of three behind one and the same mark, and perhaps decimals.
_GROUPED = re.compile(
    r"[-+]?[1-9][0-9]{0,2}(?P<mark>[,.'\s])[0-9]{3}(?:(?P=mark)[0-9]{3})*(?P<decimals>[.,][0-9]*)?"
)
_WITH_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]*,[0-9]+(?:[eE][-+]?[0-9]+)?")


def read_number(text: str, comma: Comma | None = None) -> Weight:
    """Read a typed number exactly. `comma` says what the comma in 1,500 means; without it, that is refused."""
    word = text.strip()
    if comma is None and is_unclear(word):
        large, small = (spell(read_number(word, meaning)) for meaning in ("thousands", "decimal"))
        raise InputError(f"{word!r} may mean {large} or {small}; write the one that you mean")
    return parse_weight(plain_spelling(word, comma))


def is_unclear(text: str) -> bool:
    """Whether the number has a comma that may group thousands and may be a decimal comma."""
    return _UNCLEAR.fullmatch(in_ascii(text.strip())) is not None


def plain_spelling(text: str, comma: Comma | None = None) -> str:
    """Return the number as `parse_weight` reads it. What is no number, or is unclear, comes back as it was."""
    word = in_ascii(text.strip())
    if _UNCLEAR.fullmatch(word):
        if comma is None:
            return text
        return word.replace(",", "" if comma == "thousands" else ".")
    grouped = _GROUPED.fullmatch(word)
    if grouped and _groups_thousands(word, grouped["mark"], grouped["decimals"] or ""):
        word = word.replace(grouped["mark"], "")
    if _WITH_DECIMAL_COMMA.fullmatch(word):
        return word.replace(",", ".")
    return text if "," in word else word


def in_ascii(text: str) -> str:
    """Return the text with plain digits and signs in place of wide and typographic ones."""
    return text.translate(_ASCII)


def _groups_thousands(word: str, mark: str, decimals: str) -> bool:
    is_decimal_point = mark == "." and word.count(".") == 1 and not decimals
    return not is_decimal_point and not decimals.startswith(mark)
