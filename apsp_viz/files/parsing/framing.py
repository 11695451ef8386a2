"""Takes out the statements that people put above and below a graph: a start, a goal, counts, a heading, an end mark.

Only the first and last few lines are looked at. A line that is taken is blanked, so that the others keep their numbers,
and what it states goes into the draft. A line such as `start a` could also be an arc; `_is_data` decides that.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import islice

from apsp_viz.files.parsing.draft import Draft, Remark
from apsp_viz.files.parsing.prose import is_prose, is_sentence
from apsp_viz.files.parsing.wording import set_aside, take_remark
from apsp_viz.graphs.attributes import end_of_arc, names_weight

_REACH = 12  # lines at either end
_MARGIN = 4000  # characters that hold them
_MOST_TITLES = 2  # lines that may stand among the statements at the top
# A vertex's name, perhaps in quotes: one word, and up to three more of letters alone.
_NAME = r"[\"']?([^\s,;:=\"'()]*[^\s,;:=\"'().?](?![^\s,;:=\"'().?])(?: [^\W\d]++){0,3}?)[\"']?"
# What stands between a keyword and the name: `start vertex: A`, `start is A`, `start A`.
_IS = r"(?:[ _](?:vertex|node|city|point))?(?:\s*+[:=]\s*+|\s++is\s++|[\s,;]++)"
_START = rf"(?:(?:source|start|starting|src|origin|from|initial)(?: at| from)?{_IS}|s\s*+=\s*+){_NAME}"
_GOAL = rf"(?:(?:target|goal|destination|dest|dst|end|to|sink|finish){_IS}|t\s*+=\s*+){_NAME}"
_VERTICES, _ARCS = "(?:vertices|nodes|cities)", "(?:edges|arcs|links|roads)"


def _count(nouns: str, letters: str) -> str:
    """Return the pattern of `vertices: 5`, `n = 5` or `5 vertices`. The number is in one of its two groups."""
    return rf"(?:(?:(?:number of |#)?{nouns}\s*+[:= ]|\|?[{letters}]\|?\s*+=)\s*+(\d{{1,9}})|(\d{{1,9}}) {nouns})"


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(rf"(?:{text})[\s.,;?]*", re.IGNORECASE)


_ENDS = _pattern(rf"(?:{_START})?(?:[\s,;]*+{_GOAL})?")
_QUERY = _pattern(
    rf"(?:find|path|route|query|distance)\b(?: from |\s*+:?\s*+){_NAME}(?: to | and |\s*+(?:->|→|,)\s*+| ){_NAME}"
)
_COUNTS = _pattern(rf"{_count(_VERTICES, 'nv')}?(?:[\s,;]*+(?:and )?{_count(_ARCS, 'me')})?")
_LIST = _pattern(rf"(?:{_VERTICES}\s*+[:=]|v\s*+=)\s*+[{{\[]?([^{{}}\[\]:]+?)[}}\]]?")
_HEADING = _pattern(
    rf"(?:{_ARCS}|edge list|adjacency(?: lists?| matrix)?)(?: \([^()]*\))?:?|(?:graph|input|matrix|weights):"
    r"|(?:graph|example|test|case|exercise|problem|question|figure) #?\d+:?|sample input(?: #?\d+)?:?"
)
_ARC = r"(?:\w+ ?(?:<?-+>|--|[-–→↔]) ?\w+|\(\w+, ?\w+\))[a-z :=(]*+[-−]?\d+(?:\.\d+)?\)?"
# `The roads are: A-B 4, B-C 2 and A-C 9. Find the shortest path.`
_PARAGRAPH = re.compile(
    rf"(?m)^(?P<before>.+?): *(?P<arcs>{_ARC}(?:(?:[,;]| and|, and) {_ARC})+)(?:\.? *$|\. (?P<after>.*))"
)
_LIKE_ARC = re.compile(r"->|--|[→↔]|\w[\s,;:-]+\w+[\s,;:]+-?\d")
_END = _pattern(r"(?:the )?(?:end|eof|eoi|stop|done|quit|exit|fin|ende)|[-=*.$~_]++")
_END_OF = re.compile(r"(?im)^[ \t]*+end[ _]of[ _](?:input|file|data|graph|list|edges)\b[ \t.,;]*+$")
# A contest's example, as it is copied from its page with the buttons.
_INPUT, _OUTPUT = (
    re.compile(rf"(?im)^[ \t]*+(?:(?:sample|example|expected) )?{word}(?: #?\d++)?:?(?:\s*+copy)?[ \t]*+$")
    for word in ("input", "output")
)


def is_statement(line: str) -> bool:
    patterns = _ENDS, _COUNTS, _LIST, _HEADING, _END, _END_OF
    return any(pattern.fullmatch(line) for pattern in patterns) or is_sentence(line)


def without_statements(text: str, draft: Draft) -> str:
    text = _cut_at_end_mark(_input_of_example(text, draft), draft)
    if len(text) <= _MARGIN:
        text = _PARAGRAPH.sub(lambda paragraph: _arcs_of(paragraph, draft), text)
    # The text in which a statement's words are looked for. Of a long text, its two ends will do.
    context = text if len(text) < 20 * _MARGIN else text[: 10 * _MARGIN] + text[-10 * _MARGIN :]

    def take(at: int, line: str, above: bool) -> bool:
        bare = re.sub(r"\*\*|^[-*•>] ", "", line).rstrip(",;\t")
        if len(bare) < 500 and (role := _take(bare, above, context, draft)):
            draft.roles[at] = role
            if role == "a heading":  # such as `Edges (undirected):`
                take_remark(Remark(at, bare, "a statement"), draft)
            return True
        return False

    return _without_margins(text, draft, take)


def without_prose(text: str, draft: Draft) -> str:
    return _without_margins(text, draft, lambda at, line, above: False)


def _without_margins(text: str, draft: Draft, take: Callable[[int, str, bool], bool]) -> str:
    """Blank the lines at either end that are sentences, or that `take` takes."""
    top = list(islice(re.finditer(r"\S.*", text[:_MARGIN]), _REACH))
    bottom = list(re.compile(r"(?m)^[ \t]*+\S.*").finditer(text, max(0, len(text) - _MARGIN)))[-_REACH:]
    lines = {match.end(): match[0].strip() for match in top + bottom}
    taken: dict[
        int, re.Match[str]
    ] = {}  # Lines go by their ends, as a short text has the same ones in both lists.
    for above, matches in ((True, top), (False, bottom[::-1])):
        skipped: list[str] = []
        for match in matches:
            line = match[0].strip()
            others = [other for end, other in lines.items() if end != match.end()]
            if match.end() in taken or not others or line.startswith(("#", "//")):
                continue
            at = text.count("\n", 0, match.start()) + 1
            if take(at, line, above):
                taken[match.end()] = match
            elif is_prose(line, others) and not any(map(_LIKE_ARC.search, skipped)):
                set_aside([(at, line.rstrip(",;\t"))], draft, "a sentence")
                taken[match.end()] = match
            elif not above or len(skipped) == _MOST_TITLES:
                break
            else:
                skipped.append(line)
    for _, match in sorted(taken.items(), reverse=True):
        text = text[: match.start()] + text[match.end() :]
    return text


def _arcs_of(paragraph: re.Match[str], draft: Draft) -> str:
    """Return the list of arcs in a paragraph, and set aside the sentences before and after it."""
    if not is_sentence(paragraph["before"]):
        return paragraph[0]
    at = paragraph.string.count("\n", 0, paragraph.start()) + 1
    set_aside([(at, f"{paragraph['before']}. {paragraph['after'] or ''}")], draft, "a sentence")
    return re.sub(r",? and ", ", ", paragraph["arcs"])


def _input_of_example(text: str, draft: Draft) -> str:
    """Return only the input, if the text is a contest's example with its headings "Input" and "Output"."""
    above = _INPUT.search(text[:_MARGIN])
    below = above and _OUTPUT.search(text, max(above.end(), len(text) - _MARGIN))
    if not (above and below) or len(text[: above.start()].split()) > 2:
        return text
    top, end = text.count("\n", 0, above.end()), text.count("\n", 0, below.start()) + 1
    draft.roles |= dict.fromkeys(range(1, top + 2), "a heading")
    draft.roles |= dict.fromkeys(range(end, text.rstrip().count("\n") + 2), "ignored")
    draft.notices.append(f"Ignored: the example's output, from line {end} on.")
    return "\n" * top + text[above.end() : below.start()]


def _cut_at_end_mark(text: str, draft: Draft) -> str:
    mark = _END_OF.search(text, max(0, len(text) - _MARGIN))
    if not mark:
        return text
    at = text.count("\n", 0, mark.start()) + 1
    draft.roles[at] = "the end mark"
    if text[mark.end() :].strip():
        draft.other_lines = "ignored"
        draft.guess(f"Ignored: what follows the end mark in line {at}.")
    return text[: mark.start()]


def _take(line: str, above: bool, text: str, draft: Draft) -> str | None:
    """Record what the line states, and return its role. Return None if it belongs to the graph, or is a title."""
    if not above and _END.fullmatch(line):
        return None if _recurs(line, text) else "the end mark"
    if _HEADING.fullmatch(line):
        return None if _recurs(line, text) else "a heading"
    if (counts := _COUNTS.fullmatch(line)) and any(counts.groups()) and not _is_data(line, text):
        for noun, count in (("vertex", counts[1] or counts[2]), ("arc", counts[3] or counts[4])):
            if count:
                draft.counts[noun] = int(count)
        return "the size"
    if (vertices := _LIST.fullmatch(line)) and not _recurs(line.partition("=")[0].partition(":")[0], text):
        names = re.split(r"[,;]" if re.search(r"[,;]", vertices[1]) else r"\s+", vertices[1])
        draft.listed += [name for raw in names if (name := raw.strip(" \t\"'"))]
        return "the vertices"
    if (ends := _ENDS.fullmatch(line) or _QUERY.fullmatch(line)) and any(ends.groups()):
        names = [name for name in ends.groups() if name]
        if _is_data(line, text) or not all(_names_vertex(name, line, text) for name in names):
            return None
        draft.start, draft.goal = ends[1] or draft.start, ends[2] or draft.goal
        draft.start_in_title = above
        roles = zip(("the start", "the goal"), ends.groups(), strict=True)
        return " and ".join(role for role, name in roles if name)
    return None


def _occurrences(word: str, text: str) -> int:
    return len(re.findall(rf"(?<!\w){re.escape(word)}(?!\w)", text))


def _recurs(line: str, text: str) -> bool:
    """Say whether the line's first word stands elsewhere too, so that it may be the name of a vertex."""
    word = re.search(r"\w+", line)
    return word is not None and _occurrences(word[0], text) > 1


def _names_vertex(name: str, line: str, text: str) -> bool:
    """Say whether this name in a statement is a vertex of the text. In `source target`, `target` only heads a column."""
    heads_a_column = (
        len(name) > 1
        and name.isalpha()
        and (end_of_arc(name) or names_weight(name))
        and not re.search("[:=]", line)
    )
    return not heads_a_column and (name.isdecimal() or _occurrences(name, text) > _occurrences(name, line))


def _shape(line: str) -> str:
    """Return the line with `w` for each word and `0` for each number. A list of words behind a colon is one `w`."""
    shape = re.sub(r"[^\W\d]\w*|-?\d[\d.]*", lambda word: "w" if word[0][0].isalpha() else "0", line)
    tail, colon, rest = " ".join(shape.rstrip(",; \t").split()).partition(":")
    return tail + colon + re.sub(r"w(?:,? ?w)+", "w", rest)


def _is_data(line: str, text: str) -> bool:
    """Say whether a line such as `start a` is an arc: `start` is a vertex elsewhere, or other arcs are written so."""
    others = [other for other in text.split("\n") if other.strip() and other.strip() != line]
    graph_lines = [other for other in others if not is_statement(other.strip())]
    keyword = re.match(r"[^\W\d]{2,}(?=\s*[:,;]|\s+\S+$)", line)
    is_keyword_a_vertex = keyword and _occurrences(keyword[0], "\n".join(graph_lines))
    begins_another_line = any(other.startswith(f"{line.split()[0]} ") for other in graph_lines)
    if is_keyword_a_vertex or begins_another_line or not graph_lines:
        return True
    could_be_arc = bool(re.match(r"\w+[:,;\s]+\w+$|\w+:", line))
    return could_be_arc and _shape(line) in map(_shape, graph_lines[:50])
