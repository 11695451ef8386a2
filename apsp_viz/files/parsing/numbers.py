"""Numbers as people write them: 2,5 and 1,234.5 and 12 km, and the ways to say "no arc"."""

from __future__ import annotations

import re
from collections.abc import Collection

from apsp_viz.files.parsing.draft import Draft, quoted
from apsp_viz.numerals import Comma, in_ascii, plain_spelling

_INFINITY = frozenset(
    {"inf", "+inf", "∞", "+∞", "infinity", "+infinity", "infty", "\\infty", "$\\infty$", "oo", "1.#inf"}
)
# The largest number, as programs name it.
_LARGEST = re.compile(
    r"(?:int|uint|long|llong|dbl|flt|int32|int64)_max|max_?int|sys\.max(?:size|int)|0x(?:3f3f3f3f|7fffffff)"
    r"|\w+(?:\.|::)(?:max|max_?value|max_safe_integer|positive_?infinity|inf|infinity)|float\(['\"]inf['\"]\)"
)
_DASHES = frozenset({"-", "--", "---", "–", "—", "−"})
_EMPTY_CELLS = frozenset({"", "x", "×", ".", "/", "*", "_", "na", "n/a", "#n/a", "none", "null", "nil"})
_UNIT = r"km|mi|miles?|m|cm|ft|ms|s|sec|mins?|minutes?|h|hrs?|hours?|days?|[€$£¥]|eur|usd"
_WITH_UNIT = re.compile(rf"(?P<currency>[€$£¥]?)\s?(?P<number>.*[0-9])\s?(?P<unit>{_UNIT})?", re.IGNORECASE)
_NUMERIC = re.compile(
    rf"[€$£¥]?\s?[-+]?[.,]?[0-9][0-9.,'’\s]*(?:e[-+]?[0-9]+|/[0-9]+)?\s?(?:{_UNIT})?", re.IGNORECASE
)
_GROUPED = {
    ",": re.compile(r"[-+]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(\.[0-9]*)?"),
    ".": re.compile(r"[-+]?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(,[0-9]*)?"),
}


def is_numeric(word: str) -> bool:
    return len(word) < 1000 and _NUMERIC.fullmatch(word if word.isascii() else in_ascii(word)) is not None


def is_no_arc(word: str) -> bool:
    lower = word.lower()
    return lower in _INFINITY or word in _DASHES or (len(word) > 5 and _LARGEST.fullmatch(lower) is not None)


def is_empty_cell(word: str) -> bool:
    """Say whether a matrix's cell means "no arc", for which it has more ways than a list of arcs has."""
    return is_no_arc(word) or word.lower() in _EMPTY_CELLS


def is_cell(word: str) -> bool:
    return is_numeric(word) or is_empty_cell(word)


def is_zero_or_blank(word: str) -> bool:
    return is_empty_cell(word) or re.fullmatch(r"0+([.,]0*)?(e[-+]?0+)?", word) is not None


def plain_numbers(words: Collection[str], draft: Draft) -> dict[str, str]:
    """Return each word as `parse_weight` reads it. What 1,500 and 1.500 mean is judged once, from all the words."""
    plain = {word: word for word in words}
    are_plain = not re.search(r"[^-+0-9.eE/]|\.[0-9]{3}\.", "+".join(words))
    if are_plain and not draft.comma_is_decimal:
        return plain
    numbers = _without_unit({word: in_ascii(word) for word in words if is_numeric(word)}, draft)
    separator = _thousands_separator(numbers.values(), draft)
    comma: Comma = "thousands" if separator == "," else "decimal"
    for word, number in numbers.items():
        is_grouped_by_points = separator == "." and _GROUPED["."].fullmatch(number)
        plain[word] = plain_spelling(number.replace(".", "") if is_grouped_by_points else number, comma)
    return plain


def _without_unit(numbers: dict[str, str], draft: Draft) -> dict[str, str]:
    """Drop a unit that all numbers but 0 share. Mixed units stay, and are refused as words."""
    parts = {word: match for word, number in numbers.items() if (match := _WITH_UNIT.fullmatch(number))}
    units = {
        (part["currency"] + (part["unit"] or "")).lower() for part in parts.values() if part["number"] != "0"
    }
    if len(units) != 1 or units == {""}:
        return numbers
    draft.notices.append(f"The unit {quoted(units.pop())} was dropped from the weights.")
    return numbers | {word: part["number"] for word, part in parts.items()}


def _thousands_separator(numbers: Collection[str], draft: Draft) -> str | None:
    commas = [number for number in numbers if "," in number]
    points = [number for number in numbers if "." in number]
    if not commas:
        if draft.comma_is_decimal and points and all(map(_GROUPED["."].fullmatch, points)):
            if any(number.count(".") > 1 for number in points):
                return "."
            draft.guess(f"The point in {quoted(points[0])} was read as a decimal point, not as thousands.")
        return None
    if all(map(_GROUPED[","].fullmatch, commas)):
        has_decimal_point = not all(map(_GROUPED["."].fullmatch, points))
        sure = has_decimal_point or any(number.count(",") > 1 for number in commas)
        if sure or not draft.comma_is_decimal:
            say = draft.notices.append if sure else draft.guess
            say(f"The comma in {quoted(commas[0])} was read as a thousands separator.")
            return ","
        draft.guess(f"The comma in {quoted(commas[0])} was read as a decimal comma.")
    else:
        draft.notices.append("Commas in numbers were read as decimal commas.")
    if not all(map(_GROUPED["."].fullmatch, points)):
        return None
    if points:
        draft.guess(f"The point in {quoted(points[0])} was read as a thousands separator.")
    return "."
