"""The lines of adjacency lists, taken apart: a vertex, then names and numbers with the gaps between them."""

from __future__ import annotations

import re
from dataclasses import dataclass

from apsp_viz.files.parsing.majority import is_half_or_more
from apsp_viz.files.parsing.numbers import is_cell, is_numeric
from apsp_viz.files.parsing.rows import is_whole
from apsp_viz.files.typed.page import SAMPLE, Line
from apsp_viz.graphs.labels import numbered, tidy

_ARROW = r"-{1,2}>|=>|[→⟶⇒➔➜]"
_MARKED = re.compile(
    rf"(?P<tail>(?:(?!{_ARROW})[^:=|,;(){{}}\t])++)[ \t]*+(?P<mark>{_ARROW}|[:=|])(?P<rest>.*)"
)
_TITLE_OF_VERTEX = re.compile(r"(?i)(?:adjacency list of )?(?:vertex|node) (\S+)|\w+\[['\"]?(\w+)['\"]?\]")
_GAP = re.compile(rf"((?:{_ARROW}|[\s,;:=|()\[\]{{}}<>\"'])++)")
_WEIGHT_WORD = re.compile(r"(?i)(?<=[(\[ ])(?:weight|cost|wt)\s*[:= ]\s*(?=[-\d])")
_DECIMAL_COMMA = re.compile(r"(?<![\w.,])(\d+),(\d+)(?![\w.])")
_HYPHENED = re.compile(r"[^\W\d]\w*[-–/]\d[\d.]*")
_NOTHING = frozenset({"null", "nil", "none", "nullptr", "/", "∅", "-", "–", "—"})


@dataclass
class Entry:
    at: int
    tail: str
    mark: str  # what stands between the vertex and its neighbours; "" for a mere separator
    atoms: list[str]  # the names and numbers behind the vertex
    gaps: list[str]  # after each atom but the last, without their spaces
    lead: str = ""  # the gap before the first


def entries_of(lines: list[Line], whole: bool) -> tuple[list[Line], list[Entry]]:
    """Return the titles and counts on top, and the rows below them. `whole` says that these are all the lines."""
    sample = [line for _, line in lines[:SAMPLE]]
    marked = is_half_or_more(sum(map(_is_marked, sample)), len(sample))
    start = 0
    while start < min(3, len(lines) - 1) and _stands_above(lines, start, marked):
        start += 1
    tails = {_tail(line, marked)[0] for line in sample}
    entries = [_entry(at, line.partition(" #")[0], marked) for at, line in lines[start:]]
    if not any(map(is_numeric, tails)):
        _regroup(entries, tails)
    is_below_count = start > 0 and not marked and is_whole(sample[start - 1].split()[0])
    if (
        len(entries) > 2
        and is_below_count
        and _counts_the_rest([[entry.tail, *entry.atoms] for entry in entries])
    ):
        _number_rows(entries, whole)
    else:
        _drop_bookkeeping(entries)
    return lines[:start], entries


def _is_marked(line: str) -> bool:
    """Say whether a mark follows the line's vertex. In `A B:6 C:3` the colon only joins a pair."""
    match = _MARKED.fullmatch(line)
    if not match:
        return False
    tail = match["tail"].strip()
    joins_pair = match["mark"] in (":", "=") and " " in tail and re.match(r"\s*[-\d]", match["rest"])
    return not joins_pair or bool(_TITLE_OF_VERTEX.fullmatch(tail))


def _stands_above(lines: list[Line], r: int, marked: bool) -> bool:
    """Say whether line r is a title or a count, and not the first row."""
    _, line = lines[r]
    words = re.findall(r"[\w.]+", line)
    if marked:
        match = _MARKED.fullmatch(line)
        return not match or (not match["rest"].strip() and len(words) > 2)
    later = [re.findall(r"[\w.]+", other[:500]) for _, other in lines[r + 1 : r + 50]]
    if not all(map(is_whole, words)):
        known = {word for others in later for word in others}
        names_vertex = any(word in known or is_numeric(word) for word in words)
        return not names_vertex and any(len(word) > 3 for word in words)
    if len(words) not in (1, 2):
        return False
    rows_below = len(lines) - r - 1
    if words[0] == str(rows_below):
        return True
    n = int(words[0])
    if len(words) == 1:
        return all(is_whole(row[0]) and int(row[0]) <= n for row in later if row)
    may_be_only_a_sample = rows_below >= SAMPLE - 3
    return may_be_only_a_sample and n >= rows_below


def _tail(line: str, marked: bool) -> tuple[str, str, str]:
    """Return the line's vertex, the mark behind it, and the rest."""
    if marked and (match := _MARKED.fullmatch(line)):
        titled = _TITLE_OF_VERTEX.fullmatch(match["tail"].strip())
        tail = (titled[1] or titled[2]) if titled else match["tail"].strip(" \"'")
        return tail, match["mark"], match["rest"]
    # `New York, Boston 215` starts with a name of two words, and `A B 3, C 4` does not.
    first = re.match(r"[^\W\d]{2,}+(?: [^\W\d]{2,}+)++(?=[,;\t]\s*+[^\W\d])|[^\s,;|]*+", line)
    end = first.end() if first else 0
    return line[:end].strip("\"'"), "", line[end:]


def _entry(at: int, line: str, marked: bool) -> Entry:
    tail, mark, rest = _tail(line, marked)
    if not is_numeric(tail) and re.search(r"[^\W\d]", rest):
        rest = _DECIMAL_COMMA.sub(r"\1.\2", _WEIGHT_WORD.sub("", rest))
    # With a blank at each end, the split is "", a gap, then atoms and gaps in turn, a last gap, and "".
    _, lead, *parts = _GAP.split(f" {rest} ")
    parts = parts[:-2]
    atoms = parts[::2]
    gaps = ["".join(gap.split()).replace('"', "").replace("'", "") for gap in parts[1::2]]
    if atoms and atoms[-1].lower() in _NOTHING:
        atoms, gaps = atoms[:-1], gaps[:-1]
    return Entry(at, tidy(tail), mark, [tidy(atom) for atom in atoms], gaps, "".join(lead.split()))


def _regroup(entries: list[Entry], tails: set[str]) -> None:
    """Part `B-3` into a neighbour and a weight, and join `New York` into one name."""
    atoms = [atom for entry in entries for atom in entry.atoms]
    if atoms and all(map(_HYPHENED.fullmatch, atoms)) and not any(map(_HYPHENED.fullmatch, tails)):
        for entry in entries:
            entry.atoms = [part for atom in entry.atoms for part in re.split("[-–/]", atom, maxsplit=1)]
            entry.gaps = (["(", ")"] * len(entry.atoms))[: max(0, len(entry.atoms) - 1)]
        return
    may_have_spaces = any(" " in tail for tail in tails) or any(map(is_numeric, atoms))
    if not may_have_spaces:
        return
    for entry in entries:
        for k in reversed(range(len(entry.gaps))):
            words = entry.atoms[k : k + 2]
            could_stand_alone = any(len(word) < 2 or word in tails or is_cell(word) for word in words)
            is_name = " ".join(words) in tails or not could_stand_alone
            if is_name and not entry.gaps[k]:
                entry.atoms[k : k + 2] = [" ".join(words)]
                del entry.gaps[k]


def _counts_the_rest(words: list[list[str]]) -> bool:
    """Say whether each row begins with the number of items, or of pairs, that follow."""
    return any(all(row and row[0] == f"{(len(row) - 1) / step:g}" for row in words) for step in (1, 2))


def _number_rows(entries: list[Entry], whole: bool) -> None:
    """Name the rows by their places, where row i begins with the degree of vertex i in place of its name."""
    are_pairs = any(entry.tail != str(len(entry.atoms)) for entry in entries)
    heads = {head for entry in entries for head in (entry.atoms[::2] if are_pairs else entry.atoms)}
    from_one = whole and "0" not in heads and str(len(entries)) in heads
    for entry, name in zip(entries, numbered(len(entries), 1 if from_one else 0), strict=True):
        entry.tail, entry.mark = name, ":"


def _drop_bookkeeping(entries: list[Entry]) -> None:
    """Drop a −1 that ends every row, and a degree that starts it."""
    if len(entries) > 2 and all(entry.atoms[-1:] == ["-1"] for entry in entries):
        for entry in entries:
            entry.atoms, entry.gaps = entry.atoms[:-1], entry.gaps[:-1]
    ragged = len({len(entry.atoms) for entry in entries}) > 1
    # In a few short rows, the first numbers may equal the degrees by chance.
    is_chance = len(entries) < 5 and not (ragged and sum(len(entry.atoms) for entry in entries) > 7)
    if not is_chance and _counts_the_rest([entry.atoms for entry in entries]):
        for entry in entries:
            entry.atoms, entry.gaps = entry.atoms[1:], entry.gaps[1:]
