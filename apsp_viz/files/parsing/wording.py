"""Reads the words around a graph: titles, comments and the text of a task.

Each such line is kept as a remark. What it says of the direction is taken at once (`take_remark`). What it says of the
start and the goal is taken once the vertices are known (`take_start_and_goal`).
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from apsp_viz.files.parsing.draft import Draft, Remark, quoted
from apsp_viz.files.parsing.places import LineCounter
from apsp_viz.files.parsing.rows import is_whole
from apsp_viz.files.parsing.tokens import check_lines
from apsp_viz.words import counted

_MOST_COMMENTS_READ = 50
_MOST_LINES_NAMED = 5  # in the notices on what was ignored
_LONGEST_NAME = 4  # words
# A # straight before a delimiter heads a column of row numbers, and #REF! is a cell that went wrong.
_COMMENT = re.compile(r"(?m)^ *(?:#(?![,;\t]\S|[A-Z/0]{3,6}[!?][,;\t]|N/A[,;\t])|%|//).*")


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE | re.VERBOSE)


# A word on the direction. `both` is set if it says "both ways". "not" before it or ": false" behind it turns it round.
DIRECTION = _pattern(
    r"""(?P<negated>(?:\b(?:not|no|never|nicht)|n['’]t)\ (?:(?:an?|be|necessarily|always)\ )?)?
    (?: (?P<both>\b(?: (?:un|non|bi)-?\ ?direct(?:ed|ional(?:ly)?)(?!\ (?:search|dijkstra)) | (?:two|2)[-\ ]ways?
                     | (?:both|either|each)\ (?:way|direction)s? | (?:no|without)\ directions? | symmetric(?:al)?
                     | vice\ versa | ungerichtet\w* | ongericht\w* | nieskierowan\w+ | неориентир\w+
                     | (?:non?|não)[-\ ](?:orient|dirigid|direcionad)\w+ )\b | 无向 | 無向 | 무방향)
      | \b(?: directed | digraph | one[-\ ]way | uni-?directional | gerichtet\w* | orient(?:é|at[oi]|ad[oa])\w*
            | dirigid[oa]s? | ориентир\w+ )\b | 有向 )
    (?P<denied>\ ?[:=,]\ ?(?:false|no|0)\W*$)?"""
)
_ONLY_IN_PART = _pattern(
    r"\b(?:some|most|not\ all|except|unless|if|whether|others?|otherwise|marked|may|or)\b"
)
_PATH = _pattern(
    r"\b(?:paths?|routes?|distances?|shortest|cheapest|fastest|quickest|run|apply|algorithm|dijkstra|bellman|search"
    r"|bfs|trace|travel|drive|get|go|find|compute)\b"
)
# These speak of the notation, and the vertices in them are no start or goal.
_NOTATION = _pattern(
    r"""\b(?: (?:each|every|first|next)\ (?:line|row|entry|cell) | format | means | denotes | e\.g )\b.*
    | \b(?: numbered | numbering | labell?ed | indexed | indices | rang(?:e|es|ing)
          | (?:vertices|nodes|numbers|labels|ids|weights)\ (?:are\ |go\ )?(?:start\w*|begin\w*|from) )\b
      [^,;]*?(?=[,;]|\ and\ [a-z]{3}|$)"""
)
_ARC_IN_WORDS = re.compile(
    r"""\b(?:edge|arc|road|link)\b[a-z\ ]{0,12}\ (?:from|between)\ (\w+)\ (?:to|and)\ (\w+)
    | (\w+)\ ?(?:->|→|↔|--|(?<!\d)-)\ ?(\w+) | ^(\w+)\ (?:and\ |to\ |is\ \w+\ (?:to|with)\ )?(\w+)""",
    re.IGNORECASE | re.VERBOSE,
)
_KIND = r"(?:\ (?:the|vertex|node|city|town|station|point|router|airport))*"
_START = r"(?:start(?:s|ing)?|begin(?:s|ning)?|source|src|origin|initial|root(?:ed)?|startknoten|startpunkt)"
_GOAL = r"(?:end(?:s|ing)?|finish(?:es|ing)?|goal|target|destination|sink|zielknoten|ziel)"
_UP_TO_NAME = (
    rf"\b{_KIND}(?:\ (?:is|ist|at|from|in|with|on|be|of)\b)?{_KIND}(?:\ [st](?=\ ?=))?(?:\ ?[:=]\ ?|\ )"
)
_NAME_AS = r"(\w+)\W?\ (?:as|is|be)\ (?:(?:the|a|an|your|our|my)\ )?"


class _Cues(NamedTuple):
    """The words that give a vertex a role."""

    before_name: re.Pattern[str]  # `start at A`
    after_name: re.Pattern[str]  # `A is the start`
    on_path: re.Pattern[str]  # `from A`, which counts only where a path is asked for


_CUES = {
    "start": _Cues(
        _pattern(rf"\b{_START}{_UP_TO_NAME}"),
        _pattern(rf"{_NAME_AS}{_START}\b"),
        _pattern(rf"\b(?:from|between){_KIND}\ "),
    ),
    "goal": _Cues(
        _pattern(rf"\b{_GOAL}{_UP_TO_NAME}"),
        _pattern(rf"{_NAME_AS}{_GOAL}\b"),
        _pattern(rf"(?:\b(?:to|reach|between\ .{{1,40}}?\ and)|->|→){_KIND}\ "),
    ),
}


def without_comments(text: str, draft: Draft) -> str:
    """Blank the comment lines of typed text, so that the others keep their numbers."""
    check_lines(text)
    if not any(mark in text for mark in ("#", "%", "//")):  # This spares a long text the pattern.
        return text
    lines, count = LineCounter(text), 0
    for comment in _COMMENT.finditer(text):
        at = lines.line_at(comment.start())
        draft.roles[at] = "a comment"
        count += 1
        if count <= _MOST_COMMENTS_READ:
            take_remark(Remark(at, comment[0], "a comment"), draft)
            says_undirected = draft.roles[at] != "a comment" and not draft.directed
            if says_undirected and _is_amid_arcs(comment, text):
                draft.is_direction_unclear = True  # It may speak only of the arcs below it.
    if not count:
        return text
    draft.notices.append(f"Ignored: {counted(count, 'comment line')}.")
    return _COMMENT.sub("", text)


def _is_amid_arcs(comment: re.Match[str], text: str) -> bool:
    above = _COMMENT.sub("", text[: comment.start()]).strip()
    below = _COMMENT.sub("", text[comment.end() :]).strip()
    _, _, line_above = above.rpartition("\n")
    return bool(below) and re.search(r"\w\W+\w+\W+\d", line_above) is not None


def set_aside(lines: Iterable[tuple[int, str | list[str]]], draft: Draft, what: str = "a title") -> None:
    """Take lines or rows out of the graph. Bare numbers above it have yet to be explained as its counts."""
    for at, line in lines:
        words = (line if isinstance(line, str) else " ".join(line)).split()
        if what == "a title" and len(words) <= 4 and all(map(is_whole, words)):
            draft.bare_numbers.append((at, words))
        else:
            draft.roles[at] = what
            take_remark(Remark(at, " ".join(words), what), draft)


def take_remark(remark: Remark, draft: Draft) -> None:
    """Keep a remark, and take from it the direction. Its start and goal wait until the vertices are known."""
    draft.remarks.append(remark)
    for sentence in _sentences(remark):
        for found in DIRECTION.finditer(sentence):
            directed = not found["both"]
            if found["negated"] or found["denied"]:
                directed = not directed
            if _ONLY_IN_PART.search(sentence) or draft.said_directed not in (None, directed):
                draft.is_direction_unclear = True
            draft.said_directed = draft.directed = directed
            _give_role(remark.at, "the direction", draft)


def take_start_and_goal(draft: Draft) -> None:
    """Take the start and the goal from the remarks, and name the lines that said nothing of use."""
    for remark in draft.remarks:
        for sentence in _sentences(remark):
            for role in ("start", "goal"):
                if (vertex := _named_as(role, _NOTATION.sub("", sentence), draft)) is not None:
                    _mark(role, vertex, remark, draft)
    # A remark that said something has been given a role other than its kind.
    ignored = [
        each for each in draft.remarks if each.kind != "a comment" and draft.roles.get(each.at) == each.kind
    ]
    for at, text, kind in ignored[:_MOST_LINES_NAMED]:
        draft.notices.append(f"Ignored as {kind}: {draft.row_place(at)}, {quoted(text)}.")
    if len(ignored) > _MOST_LINES_NAMED:
        draft.notices.append(f"So were {len(ignored) - _MOST_LINES_NAMED:,} more.")


def tells_of_arc(sentence: str, draft: Draft) -> bool:
    """Say whether the sentence speaks of an arc between two vertices, and so may add one or change it."""
    if _PATH.search(sentence) or _NOTATION.search(sentence):
        return False
    return any(set(filter(None, ends)) <= draft.vertices.keys() for ends in _ARC_IN_WORDS.findall(sentence))


def _sentences(remark: Remark) -> list[str]:
    without_quotes = re.sub(r"""[*$`"“”]|(?<!\w)['‘]|['’](?!\w)""", "", remark.text[:2000])
    return re.split(r"(?<=[.?!;]) ", " ".join(without_quotes.split()))


def _mark(role: str, vertex: str, remark: Remark, draft: Draft) -> None:
    earlier = getattr(draft, role)
    if earlier is None:
        setattr(draft, role, vertex)
        draft.start_in_title = remark.kind == "a comment"
        _give_role(remark.at, f"the {role}", draft)
    elif earlier != vertex:
        draft.guess(f"Ignored: another {role}, {quoted(vertex)}, in {draft.row_place(remark.at)}.")


def _give_role(at: int, role: str, draft: Draft) -> None:
    known = draft.roles.get(at, "")
    if role not in known:
        draft.roles[at] = f"{known} and {role}" if known.startswith("the") else role


def _named_as(role: str, sentence: str, draft: Draft) -> str | None:
    """Return the vertex that the sentence gives this role. A name such as Z or 9 counts even if it is no vertex."""
    cues = _CUES[role]
    # Each of these texts may begin with the name.
    texts = [found[1] for found in cues.after_name.finditer(sentence)]
    texts += [sentence[found.end() :] for found in cues.before_name.finditer(sentence)]
    unknown_names = [name[0] for text in texts if (name := re.match(r"(?:[A-Z]|\d+)(?=[.,]?$)", text))]
    if _PATH.search(sentence):
        texts += [sentence[found.end() :] for found in cues.on_path.finditer(sentence)]
    for text in texts:
        if vertex := _vertex_at_start_of(text, draft):
            return vertex
    return unknown_names[0] if unknown_names else None


def _vertex_at_start_of(text: str, draft: Draft) -> str | None:
    """Return the longest name that the text starts with, unless it is the article `a` or the first of several."""
    words = text.split(" ")
    if (
        words[0] == "a"
        and len(words) > 1
        and words[1] not in ("to", "and", "using", "with", "in", "on", "as", "for")
    ):
        return None
    ids = {label: vertex for vertex, label in draft.vertices.items() if label}
    for length in range(min(_LONGEST_NAME, len(words)), 0, -1):
        phrase = " ".join(words[:length])
        name = phrase.strip("()[].,;:?!")
        if name in ids or name in draft.vertices:
            next_word = words[length] if length < len(words) else ""
            is_list = phrase.endswith(",") and next_word.strip(",.") in draft.vertices
            return None if is_list else ids.get(name, name)
    return None
