"""Arcs as people type them: `A -> B: 2.5`, `A → B 4`, `A -- B 3`, `A -3-> B`, `A -> B -> C`."""

from __future__ import annotations

import json
import re
from itertools import pairwise

from apsp_viz.files.parsing.draft import Draft, Fit, quoted
from apsp_viz.files.parsing.numbers import is_no_arc, is_numeric
from apsp_viz.files.parsing.rows import is_whole
from apsp_viz.files.parsing.wording import set_aside
from apsp_viz.files.typed.arrow_marks import ARROW, WORDED
from apsp_viz.files.typed.page import SAMPLE, Line, Page, UnfitError
from apsp_viz.graphs.labels import tidy

_PLAIN = re.compile(r"(\w+) (-[->]) (\w+):? (-?[\d.]+)", re.ASCII)
_NAME = r'(?:\w++|"(?:[^"\\]|\\.)*+")'
_OURS = re.compile(rf"{_NAME} -[->] {_NAME}: -?[\d./]++|(?!\d++$){_NAME}")  # as the Graph page writes it
_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*+"?')  # an unclosed one takes the rest, and is refused
# A weight within the arrow: `-3->` or `--(3)--`.
_INLINE = re.compile(r"(?<=\s)-{1,2}[(\[ ]?([-−]?[\d.,]+)[)\] ]?(-{1,2}>|--)")
# The head and its weight with a mark between them: `B: 3`, `B = 3`, `B (3)` or `B, 3`.
_MARKED = re.compile(
    r"(.*?\S)\s*(?:[:=]|[(\[](?=.*[)\]]$)(?:\w+ ?[=:])?|,(?<!\d,)|,\s)\s*([^:=()\[\]]*)[)\]]?"
)


def read(page: Page, draft: Draft) -> None:
    if not page.has_arrows and not draft.forced:
        raise UnfitError("expected arrows")
    draft.tabular, draft.weight_place = True, "the number after each arc"
    if all(_OURS.fullmatch(line) for _, line in page.head):
        draft.fit = Fit.STATED
        draft.names_are_stated = len(page.head) == len(page.lines)
    for at, line in _without_titles(page.lines, draft):
        if plain := _PLAIN.fullmatch(line):  # what we write ourselves, and most of any long file
            tail, arrow, head, weight = plain.groups()
            draft.mention(tail)
            draft.mention(head)
            draft.edge(at, tail, head, {"weight": weight}, arrow == "->")
            continue
        names = _QUOTED.findall(line) if '"' in line else []
        if names and not re.fullmatch(r'"(?:[^"\\]|\\.)*+"', names[-1]) and " #" not in line:
            raise draft.error(at, f"the quotation mark in {quoted(line)} is never closed")
        # A quoted name may hold anything, so a NUL stands in for it while the line is taken apart.
        bare = (_QUOTED.sub("\0", line) if names else line).partition(" #")[0]
        for statement in _statements(bare):
            _read_statement(statement, names, at, draft)
    draft.remark_on_lone_vertices()


def _without_titles(lines: list[Line], draft: Draft) -> list[Line]:
    """Set aside the counts and titles above the arrows, and the notes below them. A name alone is a vertex."""

    def is_apart(line: str) -> bool:
        words = line.replace(",", " ").split()
        if ARROW.search(line) or WORDED.fullmatch(line) or '"' in line:
            return False
        is_arc = (
            len(words) == 3 and is_numeric(words[2]) and any(word in arrows.split() for word in words[:2])
        )
        is_phrase = len(words) > 1 or line.endswith(":")
        return is_phrase and not is_arc and line not in arrows

    arrows = " ".join(line for _, line in lines[:SAMPLE] if ARROW.search(line) or WORDED.fullmatch(line))
    if not arrows:
        return lines
    texts = [line for _, line in lines]
    start, end = 0, len(lines)
    while is_apart(texts[start]) or is_whole(texts[start]):
        start += 1
    while is_apart(texts[end - 1]) and not texts[end - 1].istitle():  # `New York` is a vertex.
        end -= 1
    set_aside(lines[:start], draft)
    set_aside(lines[end:], draft, "a note")
    return lines[start:end]


def _statements(line: str) -> list[str]:
    """Cut the line at semicolons, and at commas before another arrow."""
    parts = re.split(r";|,(?=[^,]*(?:->|--|→))", line) if ";" in line or "," in line else [line]
    return [part for raw in parts if (part := raw.strip().rstrip(","))]


def _read_statement(statement: str, names: list[str], at: int, draft: Draft) -> None:
    if worded := WORDED.fullmatch(statement):
        statement = f"{worded[1]} {'->' if worded[2] == ' to ' else '--'} {worded[3]}: {worded[4]}"
    inline = _INLINE.findall(statement)
    bare = _INLINE.sub(r"\2", statement) if inline else statement
    arrows, ends = ARROW.findall(bare), ARROW.split(bare)
    weight = ""
    if not arrows and len(words := bare.split()) > 1 and is_numeric(words[-1]):
        if len(words) != 3:
            raise draft.error(at, f"expected an arc such as 'A -> B: 2', but found {quoted(statement)}")
        arrows, ends, weight = [""], words[:2], words[2]
    elif arrows and not inline:
        ends[-1], weight = _head_and_weight(ends[-1].strip())
    nameless = any(end.strip() in (":", "=") for end in ends)
    in_quotes = ["\0" in end for end in ends]
    ends = [_name(end, names) for end in ends]
    draft.quoted_names.update(end for end, is_quoted in zip(ends, in_quotes, strict=True) if is_quoted)
    if nameless or not all(ends):
        raise draft.error(at, f"{quoted(statement)} needs a vertex at each end of the arrow")
    for end in ends:
        draft.mention(end)
    if not arrows:
        draft.mention_alone(at, ends[0])
    if inline and len(inline) != len(arrows):
        raise draft.error(at, f"some arrows of {quoted(statement)} have no weight")
    for a, (arrow, (tail, head)) in enumerate(zip(arrows, pairwise(ends), strict=True)):
        forwards, backwards = arrow.endswith((">", *"→⟶⇒➔➜")), arrow.startswith(("<", "←", "⟵"))
        if backwards and not forwards:
            tail, head = head, tail
        data = {"weight": inline[a][0] if inline else weight}
        one_way = forwards != backwards if arrow else None
        draft.edge(at, tail, head, data, one_way)


def _head_and_weight(text: str) -> tuple[str, str]:
    if len(text) < 2000 and (marked := _MARKED.fullmatch(text)):
        return marked[1], marked[2].strip()
    words = text.split()
    for count in (2, 1):  # The weight may be two words, as in `12 km`.
        weight = " ".join(words[-count:])
        with_unit = count == 1 or text[-1:].isalpha()
        if len(words) > count and with_unit and (is_numeric(weight) or is_no_arc(weight)):
            return " ".join(words[:-count]), weight
    # After a quoted name or a single letter, another word can only be meant as the weight.
    if len(words) == 2 and (len(words[0]) == 1 or words[1].lower() == "nan"):
        return words[0], words[1]
    return text, ""


def _name(end: str, names: list[str]) -> str:
    """Return the name at one end of an arrow. For each NUL in it, the next of the line's quoted names is used up."""
    if "\0" not in end:
        return tidy(end)
    if end.strip() != "\0":
        return tidy(re.sub("\0", lambda _: names.pop(0), end))
    name = names.pop(0)
    try:
        return tidy(json.loads(name, strict=False))
    except json.JSONDecodeError:
        return tidy(name[1:-1])
