"""Finds signs that a reading is absurd, whichever reader made it. Each check yields its doubts, and the first counts."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from apsp_viz.files.parsing.draft import Draft, quoted
from apsp_viz.files.parsing.majority import is_half_or_more, is_most
from apsp_viz.files.parsing.numbers import is_no_arc, is_numeric
from apsp_viz.files.parsing.places import Place
from apsp_viz.files.parsing.prose import is_sentence
from apsp_viz.files.parsing.rows import is_whole
from apsp_viz.files.parsing.wording import tells_of_arc
from apsp_viz.graphs.attributes import words

_SAMPLE = 2000
_SYNTAX = re.compile(
    r"""->|<-|=>|[→←↔⟶⇒\\]|\ <$                    # an arrow
    | :\ |^[-&:=|,;?]+$|^[|:=,;]|[|:=,;]$|\|\d     # a separator
    | \w\(.*["',]|^//|\[\w+\]=                    # code
    | \(-?[\d.]+\)[\s,;]*\w|\w[-–]\w+\ ?\(-?\d   # a weight in brackets""",
    re.VERBOSE,
)
_ENDS_IN_NUMBER = re.compile(r"(?:^|[(\[,:=]\s*)[-−]?[\d.]+[)\]]?$")
_ABOUT_A_VERTEX = frozenset({"id", "node", "vertex", "label", "name", "x", "lat", "latitude"})


class Doubt(NamedTuple):
    place: Place
    cause: str
    may_be_meant: bool = True  # so the reading is shown, and the user is asked
    lists_vertices: bool = False


def doubt_of(draft: Draft, text: str) -> Doubt | None:
    """Return the first sign that the reading is not what the author meant."""
    around = _lines_left_over(draft)
    if draft.names_are_stated:
        return next(around, None)
    names = chain(
        _odd_names(draft, text),
        _word_among_numbers(draft),
        _table_of_vertices(draft),
        _weights_as_vertices(draft),
    )
    return next(chain(names, around, _all_negative(draft)), None)


def _lines_left_over(draft: Draft) -> Iterator[Doubt]:
    """Doubt a line that was set aside, but is made of vertices and numbers, or tells of an arc."""
    lines = [(at, " ".join(numbers)) for at, numbers in draft.bare_numbers]
    for at, text, kind in draft.remarks:
        is_like_data = kind in ("a title", "a note", "a header") and _is_like_data(text, draft)
        if is_like_data or (kind == "a sentence" and tells_of_arc(text, draft)):
            lines.append((at, text))
    for at, text in lines:
        cause = f"{quoted(text)} looks like a part of the graph, but does not fit the rest"
        yield Doubt(draft.row_place(at), cause)


def _is_like_data(text: str, draft: Draft) -> bool:
    parts = re.findall(r"\w+(?:\.\d+)?|∞", text)
    known = sum(part in draft.vertices or is_numeric(part) or is_no_arc(part) for part in parts)
    starts_as_arc = bool(parts) and parts[0] in draft.vertices and (len(parts) <= 3 or known > 1)
    return is_most(known, len(parts)) or starts_as_arc


def _odd_names(draft: Draft, text: str) -> Iterator[Doubt]:
    """Doubt a name that holds punctuation, or is what remains of a line that was not understood."""
    arcs = draft.edges[:_SAMPLE]
    first_place = {end: at for tail, head, at in reversed(arcs) for end in (tail, head)}
    names_with_blanks = sum(" " in end for end in first_place)
    for name in islice(draft.vertices, _SAMPLE):
        if name in draft.quoted_names or (name.isalnum() and name not in draft.alone) or f'"{name}"' in text:
            continue
        has_no_arc = name in draft.alone and name not in first_place and 0 < len(arcs) < _SAMPLE
        is_count = (
            has_no_arc and is_whole(name) and draft.alone[name] < arcs[0][2]
        )  # It stands above the arcs.
        is_phrase = " " in name and (not name.istitle() or not first_place.keys().isdisjoint(name.split()))
        is_stray_phrase = has_no_arc and is_phrase and not names_with_blanks
        is_prose = (
            " " in name and is_sentence(name) and not is_half_or_more(names_with_blanks, len(first_place))
        )
        is_junk = _holds_syntax(name, draft)
        if is_junk or is_count or is_prose or is_stray_phrase:
            place = (
                draft.place(first_place[name])
                if name in first_place
                else draft.row_place(draft.alone.get(name, 1))
            )
            yield Doubt(
                place, f"{quoted(name)} does not look like the name of a vertex", may_be_meant=not is_junk
            )


def _word_among_numbers(draft: Draft) -> Iterator[Doubt]:
    """Doubt a word in just one line, where all other vertices are numbers."""
    arcs = [
        (tail, head, at)
        for tail, head, at in draft.edges[:_SAMPLE]
        if not (is_numeric(tail) and is_numeric(head))
    ]
    if len(arcs) == 1 and len(draft.edges) > 3 and draft.format in ("edge-list", "sedgewick", "arrows"):
        [(tail, head, at)] = arcs
        word = head if is_numeric(tail) else tail
        if not (len(word) == 1 and word.isalpha()):
            yield Doubt(draft.place(at), f"{quoted(word)} stands in one line only, among numbered vertices")


def _holds_syntax(name: str, draft: Draft) -> bool:
    is_unpaired = any(name.count(left) != name.count(right) for left, right in ("()", "[]", "{}"))
    if is_unpaired or _SYNTAX.search(name) or (is_no_arc(name) and not name.isalnum()):
        return True
    parts = [part for part in re.split(r"[\s,;:=|()\[\]{}]+", name) if part and part != name]
    vertices, numbers = sum(part in draft.vertices for part in parts), sum(map(is_numeric, parts))
    if parts and name == " ".join(parts):  # `Route 66` is a name, and `A B 4` is not
        return numbers == len(parts) or (parts[0] in draft.vertices and numbers > 0)
    return vertices > 1 or (vertices > 0 and numbers > 0)  # `A,B` or `T(6)`


def _table_of_vertices(draft: Draft) -> Iterator[Doubt]:
    """Doubt a table in which each line starts with another name, and no arc starts where another ends."""
    arcs = [(tail, head, at) for tail, head, at in draft.edges[:_SAMPLE] if tail != head]
    tails, heads = {tail for tail, _, _ in arcs}, {head for _, head, _ in arcs}
    if draft.format != "edge-list" or not arcs or tails & heads:
        return
    header = [column.name for column in draft.columns if not column.name[-1:].isdigit()]
    is_named_so = sum(bool(_ABOUT_A_VERTEX.intersection(words(name))) for name in header) > 1
    is_unlike = all(map(is_numeric, tails)) != all(map(is_numeric, heads))
    is_long = len(arcs) > (2 if draft.has_header else 3) and len(heads) > 1
    if is_named_so or (len(tails) == len(arcs) > 1 and (is_unlike or is_long)):
        cause = "no arc would meet another, so this looks like a table of nodes, not of edges"
        _, _, at = arcs[0]
        yield Doubt(draft.place(at - 1 if draft.has_header else at), cause, lists_vertices=True)


def _weights_as_vertices(draft: Draft) -> Iterator[Doubt]:
    """Doubt many arcs that lead from names to numbers, or one that leads from a whole number to a decimal or to inf."""
    heads = [(head, at) for _, head, at in draft.edges[:_SAMPLE] if head not in draft.quoted_names]
    tails = {tail for tail, _, _ in draft.edges[:_SAMPLE]}
    if all(map(is_whole, tails)):
        odd = [
            (head, at) for head, at in heads if (is_numeric(head) and not is_whole(head)) or is_no_arc(head)
        ]
    else:
        odd = [(head, at) for head, at in heads if _ENDS_IN_NUMBER.search(head)]
        if len(odd) < len(heads) / 3 or any(map(_ENDS_IN_NUMBER.search, tails)):
            return
    for head, at in odd:
        yield Doubt(draft.place(at), f"{quoted(head)} would be a vertex, but may be a weight")


def _all_negative(draft: Draft) -> Iterator[Doubt]:
    """Doubt undirected edges that are all negative. Each would be a negative cycle, so the signs are more likely dashes."""
    weights = draft.attributes.get("weight") or draft.attributes.get(draft.weight_column, {})
    is_undirected = set(draft.one_way.values() or [draft.directed]) == {False}
    if is_undirected and weights and all(re.match(r"[-−–]\d", weight) for weight in weights.values()):
        cause = "every edge would go both ways and have a negative weight"
        yield Doubt(draft.place(draft.edges[0][2]), cause)
