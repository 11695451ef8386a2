"""Reads one cell: a distance, perhaps with its predecessor; a vertex; a set of vertices; or a list of distances."""

from __future__ import annotations

import re
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from apsp_viz.checking.reading.grid import Cell
from apsp_viz.checking.reading.markup import plain
from apsp_viz.checking.reading.roles import Role, role_of
from apsp_viz.checking.table import Entry
from apsp_viz.errors import InputError
from apsp_viz.exact import INF, Distance, is_decimal
from apsp_viz.graphs.model import Graph
from apsp_viz.graphs.ordering import in_natural_order
from apsp_viz.numerals import Comma, read_number

_INFINITY = r"\+?(?:∞|♾|inf(?:inity|inite|ini|ty)?\b\.?|oo\b|(?:int_)?max(?:_value|int)?\b)"
_NOBODY = re.compile(r"[-–—_.×/∅⊥?]*|-1|0|x|n/?a|none|null|nil|undef(?:ined)?|start|source|无", re.IGNORECASE)
_DASH = re.compile(r"[-–—.x×/•·]|--+|n/?a|none|null|nil|[-–—] ?[,/] ?[-–—]", re.IGNORECASE)
_DITTO = ("", '"', "''", "〃", "|", "↓", "same", "unchanged", "no change", "no changes")
_SETTLED_WORD = r"[✓✔√✅]|\b(?:done|final|fixed|settled|visited|known|permanent|perm|closed|updated|new)\b"
_REMARK = re.compile(rf"[(\[](?:{_SETTLED_WORD})[)\]]|(?:{_SETTLED_WORD}):?", re.IGNORECASE)
_YES = re.compile(rf"t|true|y|yes|1|x|ja|oui|是|{_SETTLED_WORD}", re.IGNORECASE)
_NO = re.compile(r"|f|false|n|no|0|[-–—✗✘❌×]|nein|non|否|open|unvisited|unknown|temp\w*", re.IGNORECASE)
_ARROW = r"\s*(?:→|-+>|=>)\s*"
# A word and a vertex, as in `d[B]` or `dist_B`. A second such pair, as in `D(B),p(B)`, is passed over.
_DECORATED = re.compile(r"([^\W\d_]+)\s*[\[(_{: ]+\s*(.+?)\s*[\])}]?(?:\s*[,/]\s*\w+[\[(_].*)?")
# `11 (no change)`, `5 (2+3)`, or a footnote's number. One word in brackets is more likely a misspelt predecessor.
_WITH_REMARK = re.compile(r"(.+?)(?: ?\([^()]*[ +=<>][^()]*\)|_\{?\d+\}?)")
_STAND_INS = re.compile(r"999+|10000*|2147483647|1e\+?\d+")  # what programs write for ∞
_BRACKETS = ("()", "[]", "{}", "<>", "⟨⟩", "__")


class Heading(NamedTuple):
    vertex: int
    role: Role = ""  # what `d[B]`, `π[B]` or `f[B]` says of the column


def _unwrapped(text: str) -> str:
    """Take off brackets that enclose the whole text. Those of `(1) (2)` do not."""
    while len(text) > 1 and text[0] + text[-1] in _BRACKETS and text[0] not in text[1:-1]:
        text = text[1:-1].strip()
    return text


def _loose(name: str) -> str:
    """Return a name so that `v_1`, `V_{1}` and `v1` are the same."""
    return re.sub(r"[_{}\s]", "", plain(name)).casefold()


class Vocabulary:
    """Reads cells with one graph's names and kind of numbers. Each text has one meaning."""

    def __init__(self, graph: Graph, *, has_estimates: bool = False) -> None:
        self.graph, self._has_estimates = graph, has_estimates
        self._exact = {label: v for v, label in enumerate(graph.labels)}
        uses = Counter(map(_loose, graph.labels))
        self._loose = {_loose(label): v for label, v in self._exact.items() if uses[_loose(label)] == 1}
        self._loose.pop("", None)
        self.has_numbered_vertex = any(label.isdigit() for label in graph.labels)
        self.by_name = [self._exact[label] for label in in_natural_order(graph).labels]
        self._longest_path = sum(max(edge.weight, -edge.weight) for edge in graph.edges)  # an upper bound
        fractions = [edge.weight for edge in graph.edges if isinstance(edge.weight, Fraction)]
        self._comma: Comma = "decimal" if fractions else "thousands"
        self._number = self._number_pattern(fractions)
        self.vertex, self._entry = cache(self._vertex), cache(self._read)

    def _number_pattern(self, fractions: list[Fraction]) -> str:
        """Return the pattern of a distance. `5,2` and `5/2` are 5 by way of 2, unless the weights call for such numbers."""
        endings = [r"\.\d+"]
        if fractions:
            endings.append(r",\d+")
            if not (self.has_numbered_vertex and all(map(is_decimal, fractions))):
                endings.append(r"/[1-9]\d*")
        elif self._longest_path >= 1_000:
            endings.append(r"(?:[, ]\d{3})+(?!\d)")  # groups of thousands
        return rf"(?:{_INFINITY}|[-–+]?\d+(?:{'|'.join(endings)})?(?:e[-+]?\d+)?)"

    def _vertex(self, text: str) -> int | None:
        bare = _unwrapped(plain(text))
        for form in (
            text,
            text.removeprefix("'"),
            bare,
        ):  # A spreadsheet's ' keeps a name from being a formula.
            if form in self._exact:
                return self._exact[form]
        name = _loose(_REMARK.sub("", bare).rstrip(":. ").strip("'\""))
        if name not in self._loose:
            name = re.sub(r"^(?:vertex|node|v(?=\d))", "", name)
        return self._loose.get(name)

    def heading(self, text: str) -> Heading | None:
        """Read `B`, `d[B]`, `D(B),p(B)`, `dB`, `B.d` or `B (d, π)`."""
        if (v := self.vertex(text)) is not None:
            return Heading(v)
        bare = plain(text)
        if (found := _DECORATED.fullmatch(bare)) and (v := self.vertex(found[2])) is not None:
            role = role_of(found[1])
            if role in ("distance", "parent", "f", "vertex"):
                return Heading(v, "" if role == "vertex" else role)
        if found := re.fullmatch(r"(.+?) ?[.(]([^()]+)\)?", bare):
            v, role = self.vertex(found[1]), role_of(found[2].split(",")[0].split("/")[0])
            if v is not None and role in ("distance", "parent"):
                return Heading(v, role)
        if bare[:1] in ("d", "g") and bare[1:] in self._exact:
            return Heading(self._exact[bare[1:]], "distance")
        return None

    def chosen(self, text: str) -> int | None:
        """Read `B`, `B (2)`, `B (tied with C)`, `(2, B)` or `Visit B`."""
        bare = _unwrapped(plain(text))
        forms = [
            text,
            re.sub(r" \(tied with .*", "", text),
            re.sub(r"\s*[(=:\[].*", "", bare),
            re.sub(r"(?i)^(?:visit|pick|take|select|settle|expand|extract|pop|process)\w* | ?\(.*", "", bare),
        ]
        if "," in bare and not self.has_numbered_vertex:
            forms.append(re.sub(rf"^{self._number} ?, ?|,? ?{self._number}$", "", bare))
        return next((v for form in forms if (v := self.vertex(form)) is not None), None)

    def members(self, text: str) -> list[int] | None:
        """Read `{A, B}`, `A B`, `A → B`, or `AB` where names are letters."""
        bare = _unwrapped(plain(text))
        if bare.casefold() in ("", "∅", "ø", "-", "–", "—", "empty", "none"):
            return []
        cuts = [
            [bare],
            bare.split(", "),
            re.split(rf"{_ARROW}|\s*[,;、]\s*", bare),
            re.split(r"[-–\s]+", bare),
            re.findall(r"[^\W\d]_?\d+|.", bare),  # `v1v2`
            list(bare),
        ]
        for parts in cuts:
            found = [v for part in parts if (v := self.vertex(part)) is not None]
            if len(found) == len(parts):
                return found
        return None

    def is_nothing(self, text: str) -> bool:
        """Say whether the cell is blank, or has a sign for the empty set."""
        return self.members(text) == []

    def route(self, text: str) -> tuple[int, ...] | None:
        """Read a predecessor, a whole route, or a word for none. Return None for anything else."""
        if (v := self.vertex(text)) is not None:
            return (v,)
        bare = _unwrapped(plain(text))
        if _NOBODY.fullmatch(bare):
            return ()
        if "←" in bare:
            bare = "→".join(reversed(bare.split("←")))
        found = self.members(re.sub(r"(?i)^(?:via|from) |(?<=\S) \(?or\b.*", "", bare))
        return None if found is None else tuple(found)

    def is_known(self, text: str) -> bool | None:
        """Read a cell of the column "known". Return None for a word that is neither yes nor no."""
        bare = plain(text)
        if _YES.fullmatch(bare):
            return True
        return False if _NO.fullmatch(bare) else None

    def entry(self, cell: Cell) -> Entry:
        return self._entry(cell.text)._replace(line=cell.line)

    def has_value(self, text: str) -> bool:
        """Say whether the cell holds a number or ∞."""
        return self._entry(text).value is not None

    def is_distance(self, text: str) -> bool:
        """Say whether the cell holds a number, ∞ or a dash."""
        return self.has_value(text) or self._entry(text).is_dash

    def _read(self, text: str) -> Entry:
        written = _unwrapped(plain(text))
        written = re.sub(r"(?<=\d) ?(?:km|miles|min|ms)$", "", written)
        bare = written if self._is_bracketed_name(written) else _unwrapped(_REMARK.sub("", written).strip())
        if bare.casefold() in _DITTO:
            return Entry()
        if _DASH.fullmatch(bare):
            return Entry(bare, is_dash=True)
        entry = self._meaning_if_any(bare)
        if entry.value is None and (found := _WITH_REMARK.fullmatch(bare)):
            entry = self._meaning_if_any(found[1])._replace(has_remark=True)
        return entry._replace(text=bare)

    def _meaning_if_any(self, text: str) -> Entry:
        try:
            return self._meaning(self._without_working(text))
        except InputError:
            return Entry()

    def _is_bracketed_name(self, text: str) -> bool:
        """Say whether the text ends in a vertex's name in brackets, which is no remark even if that name is "Final"."""
        return text.endswith(")") and text.partition("(")[2][:-1] in self._exact

    def _without_working(self, text: str) -> str:
        """Drop what leads up to the value: `min(9, 17) = 9`, `22 → 20`."""
        earlier = rf"{self._number}(?: ?\([^()]*\))?{_ARROW}"
        working = re.match(
            rf"min\s*[({{\[].*[)}}\]]\s*=\s*|(?:{earlier})+(?={self._number})", text, re.IGNORECASE
        )
        return text[working.end() :] if working else text

    def _value(self, text: str) -> Distance:
        if re.fullmatch(_INFINITY, text, re.IGNORECASE):
            return INF
        value = read_number(text, self._comma)
        # Programs write a large round number for ∞.
        return INF if _STAND_INS.fullmatch(text) and value > self._longest_path else value

    def _meaning(self, text: str) -> Entry:
        return (
            self._as_sum(text)
            or self._as_value_first(text)
            or self._as_route_first(text)
            or self._last_of_history(text)
        )

    def _as_sum(self, text: str) -> Entry | None:
        """Read `2+3=5`, perhaps with a predecessor. For A* that is g + h = f, and otherwise only the 5 counts."""
        number = self._number
        found = re.fullmatch(
            rf"({number}) ?[-+] ?\(?{number}\)? ?= ?({number})[ ,]*(.*)", text, re.IGNORECASE
        )
        if not found:
            return None
        first, total, route = self._value(found[1]), self._value(found[2]), self.route(found[3])
        if route is None:
            return None
        if self._has_estimates:
            return Entry(value=first, route=route or None, total=total)
        return Entry(value=total, route=route or None)

    def _as_value_first(self, text: str) -> Entry | None:
        """Read `5`, `5 (B)` or `5/B`, and A*'s g and f as in `2/5`."""
        found = re.fullmatch(rf"({self._number})\s*(?:[,/;:_|@^←]|<-)?\s*(.*)", text, re.IGNORECASE)
        if not found:
            return None
        value, rest = self._value(found[1]), _unwrapped(found[2])
        if rest.startswith("(") and (parent := self.vertex(rest[1:-1])) is not None:
            return Entry(value=value, route=(parent,))  # Its name has brackets of its own.
        if not rest:
            return Entry(value=value)
        is_number = re.fullmatch(self._number, rest, re.IGNORECASE)
        if is_number and self._has_estimates and self.vertex(rest) is None:
            return Entry(value=value, total=self._value(rest))
        route = self.route(rest)
        return None if route is None else Entry(value=value, route=route)

    def _as_route_first(self, text: str) -> Entry | None:
        """Read `B, 5` or `B (5)`."""
        found = re.fullmatch(rf"(.+?)\s*[,/;:(\s]\s*({self._number})\)?", text, re.IGNORECASE)
        if not found or re.fullmatch(self._number, found[1]):
            return None
        route = self.route(found[1])
        return None if route is None else Entry(value=self._value(found[2]), route=route)

    def _last_of_history(self, text: str) -> Entry:
        """Read `∞, 7, 5`, where each value replaced the one before."""
        values = [self._value(part) for part in re.split(r" ?, | ,| ", text)]
        is_falling = len(values) > 1 and all(a > b for a, b in pairwise(values))
        could_be_thousands = re.search(r" 0\d", text)  # as in `12 005`
        return Entry(value=values[-1]) if is_falling and not could_be_thousands else Entry()

    def listed(self, cell: Cell) -> list[tuple[int, Entry]] | None:
        """Read `B=4, C=2`, `{B: 4}`, `B(4) C(2)` or `(4, B), (2, C)`. Return None if any item is something else."""
        bare = _unwrapped(plain(cell.text))
        if self.is_nothing(bare) or re.fullmatch(r"no (?:change|update)s?", bare, re.IGNORECASE):
            return []
        for text in (bare, f"({bare})"):  # A single item such as `(4, B)` has lost its brackets.
            # Items end at a comma or semicolon outside brackets, or at a blank behind a closing bracket.
            items = re.split(r"\s*[,;](?![^(\[]*[)\]])\s*|(?<=\)) (?=[^\s(]+\(|\()", text)
            found = [pair for item in items if (pair := self._item(item, cell.line))]
            if len(found) == len(items):
                return found
        return None

    def _item(self, text: str, line: int) -> tuple[int, Entry] | None:
        """Read one vertex with its distance: `B=4`, `B 4`, `B(4)` or `(4, B)`."""
        bare = _unwrapped(text)
        splits = [re.fullmatch(r"(.+?) ?[=:←] ?(.+)", bare), re.fullmatch(r"(.+?)(?:, ?| |(?=\())(.+)", bare)]
        for name, value in (found.groups() for found in splits if found):
            heading, entry = self.heading(name), self.entry(Cell(value, line))
            if heading and heading.role != "parent" and entry.value is not None:
                # Among numbered vertices, `(2, 3)` does not say which is the vertex.
                return None if name.isdigit() and bare.startswith(f"{name},") else (heading.vertex, entry)
        value, _, name = bare.partition(",")
        v, entry = self.vertex(name.strip()), self.entry(Cell(value, line))
        return (v, entry) if v is not None and entry.value is not None else None
