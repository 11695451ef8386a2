"""Tells a sentence above or below a graph from a line of the graph."""

from __future__ import annotations

import re

from apsp_viz.files.parsing.majority import is_half_or_more
from apsp_viz.files.parsing.wording import DIRECTION

_NUMBER = "#"

_SMALL_WORDS = re.compile(
    r"(?i)^an? (?=[a-z]{3})|\b(?:the|this|these|that|following|below|above|is|are|has|have|of|with|and|for|each|all"
    r"|at|on|in|as|we|it|use|let|given|graph|network|edges|starting|shortest|path|algorithm|dijkstra|run|find)\b"
)
_TASK = re.compile(r"(?i)\b(?:shortest|find|dijkstra|algorithm|starting)\b")
_COMMAND = re.compile(r"(?i)(?:start\w*|begin|dijkstra\S*|run) (?:at|from) \w")
_CODE = re.compile(
    r"""^[\[{"']|^\((?!\w\) )|^(?:for|if|elif|while|def|class|import|return|from \S+ import) |\w\(["'\d]"""
    r"""|[\[{(]$|=\s*+[\[{(]\s*+[\[{("'\d]|= new |\);$"""
)


def is_sentence(line: str) -> bool:
    """Say whether the line reads like a sentence, whatever stands around it."""
    pieces, words = line.split(), re.findall(r"[^\W\d_]{2,}", line)
    has_few_words = 2 * len(words) < len(pieces) - 2  # fewer than half, beyond the two ends of a path
    if _CODE.search(line) or has_few_words:
        return False
    if len(_SMALL_WORDS.findall(line)) > 1 or _COMMAND.match(line):
        return len(pieces) > len(_marks(line))
    ends_as_sentence = len(words) > 3 and line.endswith((".", ":", "?", "!")) and line[-2].isalpha()
    return not _marks(line) and (ends_as_sentence or bool(DIRECTION.search(line)))


def is_prose(line: str, others: list[str]) -> bool:
    """Say whether it is a sentence, and unlike the other lines. `Isle of Man,Port of Spain,4` is an arc."""
    line = line.rstrip(",;\t ")
    is_quoted_phrase = re.fullmatch(r'"[^" ]+ [^" ]+ [^"]+"', line)  # as a spreadsheet saves a title
    if not is_sentence(line[1:-1] if is_quoted_phrase else line):
        return False
    return not any(_are_alike(line, other.rstrip(",;\t ")) for other in others)


def _marks(line: str) -> list[str]:
    """Return the punctuation that parts cells or joins vertices, of which a sentence has little."""
    return re.findall(r"\t|\||[,;](?! )|->|--|[→↔]| {2,}", re.sub(r'"[^"]*"', "", line))


def _are_alike(line: str, other: str) -> bool:
    if _TASK.search(line):
        return False
    if marks := _marks(line):
        return set(marks) == set(_marks(other))
    words, other_words = _words(line), _words(other)
    has_same_cells = line.count(",") > 1 and line.count(",") == other.count(",")
    if has_same_cells and words[-1:] == other_words[-1:] == [_NUMBER]:
        return True
    # Arcs in words have their numbers in the same places, and start with names or with the same words.
    places = _places_of_numbers(words)
    if not places or places != _places_of_numbers(other_words):
        return False
    same = sum(word == other_word for word, other_word in zip(words, other_words, strict=False))
    starts_with_names = not _SMALL_WORDS.search(" ".join(words[:2])) and not DIRECTION.match(line)
    return starts_with_names or is_half_or_more(same, len(words))


def _words(line: str) -> list[str]:
    """Return the line's words and commas, with _NUMBER for each number."""
    return re.findall(rf"{_NUMBER}|[^\W\d]\w*|,", re.sub(r"\b\d[\d.]*", _NUMBER, line))


def _places_of_numbers(words: list[str]) -> list[int]:
    return [k for k, word in enumerate(words) if word == _NUMBER]
