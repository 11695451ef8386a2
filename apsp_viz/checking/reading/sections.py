"""Cuts a grid into sections, each a heading with its rows, and says which lines are only words around them."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from statistics import median

from apsp_viz.checking.reading.cells import Heading, Vocabulary
from apsp_viz.checking.reading.grid import Cell, Line
from apsp_viz.checking.reading.markup import CELL_END, plain
from apsp_viz.checking.reading.roles import role_of
from apsp_viz.errors import InputError
from apsp_viz.files.parsing.majority import is_half_or_more, is_two_thirds_or_more

MOST_LINES_NAMED = 8
_MOST_STRAY_WORDS = 2  # in a row whose cells only blanks separate; with more it is a sentence

# A word and a number: `Step 2`, `After round 3:`, `k = 1`, `Exercise 4 (b)`.
_TITLE = re.compile(r"\W*(?:after\s+)?[^\W\d]+\s*[=#]?\s*\d+[a-z]?(?: ?\([a-z]\))?\W*", re.IGNORECASE)


@dataclass
class Section:
    title: str = ""  # the last line of words above it
    head: Line | None = None
    body: list[Line] = field(default_factory=list)
    titles: dict[int, str] = field(default_factory=dict)  # words above a line of the body, by its place there

    def row_titles(self) -> list[str]:
        return [self.titles.get(at, "" if at else self.title) for at in range(len(self.body))]


def vertex_columns(texts: list[str], words: Vocabulary) -> dict[int, Heading]:
    """Return the headings that name vertices, by their places.

    `S` or `u` may head another column as well. Of two that are alike, the one nearer the other vertices counts.
    """
    found = {at: heading for at, text in enumerate(texts) if (heading := words.heading(text))}
    if sum(heading.role != "" for heading in found.values()) >= max(1, words.graph.n - 1):
        # The vertices' columns are headed as in d[B], so a bare name heads something else.
        found = {at: heading for at, heading in found.items() if heading.role}
    middle = median(found) if found else 0
    nearest_last = sorted(found, key=lambda at: (-abs(at - middle), at))
    places = {found[at]: at for at in nearest_last}  # Of equal headings, the last stays.
    return {at: found[at] for at in sorted(places.values())}


def names_all(vertices: set[int], words: Vocabulary, source: int | None) -> bool:
    """Say whether these are all the vertices. The source may be left out."""
    return bool(vertices) and set(range(words.graph.n)) - vertices <= {source}


def heads_vertices(line: Line, words: Vocabulary, source: int | None) -> bool:
    return names_all({each.vertex for each in vertex_columns(line.texts, words).values()}, words, source)


def is_row(line: Line, words: Vocabulary, head: Line | None = None) -> bool:
    """Say whether the line holds cells of a table, and is no title or remark."""
    texts = [text for text in line.texts if plain(text)]
    if len(line.cells) == 1:
        return bool(texts) and words.has_value(texts[0])
    if texts == line.texts[:1] and _is_padded_title(texts[0], words, head):
        return False
    if CELL_END in line.text or line.text.lstrip().startswith("|"):
        return True
    if line.text.lstrip().startswith("#") or (line.is_spaced and _is_title(line, words)):
        return False
    understood = sum(
        words.is_distance(text) or bool(words.members(text)) or words.heading(text) is not None
        for text in texts
    )
    if head and not line.is_spaced and len(line.cells) == len(head.cells):
        return understood > 0 or not texts or len(line.cells) > 2
    is_sentence = line.is_spaced and len(texts) - understood > _MOST_STRAY_WORDS
    return is_half_or_more(understood, len(texts)) and not is_sentence


def _is_padded_title(text: str, words: Vocabulary, head: Line | None) -> bool:
    """Say whether a line's first and only text is a title, which a spreadsheet has padded with empty cells."""
    is_cell = bool(words.members(text)) or words.is_distance(text) or words.chosen(text) is not None
    could_label_round = head is not None and bool(re.search(r"\d", text))
    return not (is_cell or could_label_round)


def _is_title(line: Line, words: Vocabulary) -> bool:
    return bool(_TITLE.fullmatch(line.text)) and words.heading(line.texts[0]) is None


def _is_heading(line: Line, words: Vocabulary, source: int | None, above: Section | None) -> bool:
    if sum(map(bool, line.texts)) < min(2, words.graph.n - 1):
        return False
    if heads_vertices(line, words, source) and (not line.is_spaced or is_row(line, words)):
        return above is None or _heads_another_table(line, words, above)
    if above and all(words.route(text) is not None for text in line.texts):
        return False  # It is a row of predecessors, though `p` and `s` could be headings.
    return _heads_roles(line, words, above)


def _follows_gap(line: Line, above: Section | None) -> bool:
    """Say whether the line is the first, or whether other lines stand between it and the section above."""
    if above is None:
        return True
    last = above.body[-1] if above.body else above.head
    return last is None or line.number > last.number + 1


def _heads_another_table(line: Line, words: Vocabulary, above: Section) -> bool:
    """Say whether a line that names all the vertices begins a table. A row of predecessors or numbers may name them too."""
    repeats_vertices = above.head is not None and line.texts[1:] == above.head.texts[1:]
    repeats_corner = above.head is not None and line.texts[0] == above.head.texts[0]
    if not any(words.is_distance(text) for text in line.texts[1:]):
        return not above.body or _follows_gap(line, above) or (repeats_vertices and repeats_corner)
    could_be_distance = words.is_distance(line.texts[0]) and not repeats_corner
    return bool(above.body) and _follows_gap(line, above) and repeats_vertices and not could_be_distance


def _heads_roles(line: Line, words: Vocabulary, above: Section | None) -> bool:
    """Say whether it is a heading such as `Vertex | Known | Cost`, or `Node | 0 | 1 | 2` above rounds."""
    corner, is_first = line.texts[0], _follows_gap(line, above)
    is_sentence = line.text.rstrip().endswith((".", ":")) or line.text.lstrip().startswith("#")
    has_values = any(map(words.has_value, line.texts))
    named = sum(role_of(text) != "" for text in line.texts)
    if is_first and role_of(corner) == "vertex" and words.heading(corner) is None and not is_sentence:
        return has_values or named > 1 or len(line.cells) > 2 or not line.is_spaced
    if has_values:
        return False
    is_ruled = any(mark in line.text for mark in (CELL_END, "|", "\t"))
    is_vertex_row = words.heading(corner) is not None and role_of(corner) == ""
    if is_ruled and is_first and not is_vertex_row and not any(words.listed(cell) for cell in line.cells):
        return named > 0 or above is None
    return named >= 2 and is_two_thirds_or_more(named, len(line.cells)) and not is_sentence


def sections(lines: list[Line], words: Vocabulary, source: int | None) -> tuple[list[Section], list[Line]]:
    """Return the sections, and the lines of words. Every line is in one or the other."""
    found: list[Section] = []
    prose: list[Line] = []
    title, blanks = "", list[Line]()
    for line in lines:
        above = found[-1] if found else None
        if not any(line.texts):
            blanks.append(line)
            continue
        if _is_heading(line, words, source, above):
            if above and above.head and not above.body:  # With no rows under it, that was a title.
                found.pop()
                prose.append(above.head)
                title = title or above.head.text
            found.append(Section(title, line))
        elif is_row(line, words, above.head if above else None):
            if above is None:
                above = Section(title)
                found.append(above)
            elif title:
                above.titles[len(above.body)] = title
            elif above.body and above.head and all(map(words.heading, above.head.texts)):
                # Where rows have no labels, a round that changes nothing is an empty line.
                above.body += blanks
            above.body.append(line)
        else:
            prose.append(line)
            title = plain(line.text)
            continue
        title, blanks = "", []
    return found, prose


def set_aside(prose: list[Line], words: Vocabulary) -> list[str]:
    """Name the lines of words. Refuse one that looks like a row of distances, since it would go unchecked."""
    for line in prose:
        pieces = [piece for piece in re.split(r"[\s,;|]+", plain(line.text)) if piece]
        distances = sum(map(words.has_value, pieces))
        if distances >= max(2, words.graph.n - 1) and is_two_thirds_or_more(distances, len(pieces)):
            raise InputError(
                f"line {line.number} of the table looks like a row, but its cells are not separated as the others are"
            )
    numbers = sorted({line.number for line in prose})
    if not numbers:
        return []
    shown = ", ".join(map(str, numbers[:MOST_LINES_NAMED]))
    if len(numbers) > MOST_LINES_NAMED:
        shown += f" and {len(numbers) - MOST_LINES_NAMED} more"
    if len(numbers) == 1:
        return [f"The words in line {shown} were taken as a title or a remark, and not checked."]
    return [f"The words in lines {shown} were taken as titles or remarks, and not checked."]


def no_distance(cell: Cell) -> InputError:
    forms = "write a number, ∞ or inf, perhaps with a predecessor as in 5 (B)"
    return InputError(f"line {cell.line} of the table: {plain(cell.text)[:30]!r} is no distance; {forms}")
