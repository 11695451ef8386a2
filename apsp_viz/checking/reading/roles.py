"""Tells from a heading, a label or a title what its cells hold."""

from __future__ import annotations

import re
from typing import Literal, TypeAlias

from apsp_viz.checking.reading.markup import plain

# "count" numbers the rounds, "known" marks the settled vertices, and "waiting" lists the queue. "other" is known to be
# none of these, such as a remark, while "" is not recognised at all.
Role: TypeAlias = Literal[
    "", "count", "vertex", "distance", "parent", "known", "waiting", "f", "h", "arc", "other"
]

# The first that matches counts: "previous vertex" is a parent, and "shortest known distance" a distance.
_WORDS: list[tuple[Role, str]] = [
    (
        "other",
        r"next.?hop|first.?hop|下一跳|\bnote|remark|comment|\baction|working|reason|explan|^changed|^why",
    ),
    ("waiting", r"open|queue|heap|frontier|fringe|unvis|unsett|unmark|remain|^p?q\b|^[vn] ?[-\\] ?s$|未"),
    ("f", r"^f\b|^f_|^g ?\+ ?h"),
    ("h", r"^h\b|^h_|heuristic"),
    ("parent", r"^prev|^pred|^parent|^p\b|^p_?v$|^p_|^pi\b|^π"),
    ("distance", r"dist|cost|length|weight|kosten|länge|coût|cust|距离|距離|长度|거리|расст"),
    ("parent", r"prev|pred|parent|π|via\b|from|path|route|vorg|préd|père|anterior|padre|前驱|路径|пред"),
    ("distance", r"^[dglλδ](?:\b|_|v$|\d)|^key|^label|value"),
    (
        "count",
        r"round|step|iter|pass|stage|^time|order|runde|schritt|étape|etapa|paso|步|轮|趟|шаг|^[ikt](?:$| ?= ?\d)|^#$|^no\b",
    ),
    ("arc", r"edge|\barcs?\b|neighbo|adjacent|relax|updat|kante"),
    (
        "known",
        r"known|visited|settled|done|final|closed|solved|marked|status|perman|processed|besucht|^s$|^n'?$|集合",
    ),
    (
        "vertex",
        r"vert|node|chosen|current|select|pick|tak|next|expand|extract|pop|pivot|^[uvw]$|city|place|dest|^to$",
    ),
    ("vertex", r"knoten|sommet|nodo|vért|顶点|节点|结点|终点|정점|вершин"),
]
_PATTERNS = [(role, re.compile(words)) for role, words in _WORDS]
_START = re.compile(r"init|\bstart\b|begin|anfang|inici|初始|нач", re.IGNORECASE)
_PARENTS = re.compile(r"predec|parent|vorgänger|prédéc|père|前驱|^\W*(?:prev|pred|π|pi\b|p\b|paths?\W*$)")
_RESULT = re.compile(r"\bfinal\b|\bresult|\banswer\b|^end$|ergebnis|最终", re.IGNORECASE)


def role_of(text: str) -> Role:
    bare = plain(text).casefold().strip("#: ") or text.strip()
    return next((role for role, pattern in _PATTERNS if pattern.search(bare)), "")


def titles_parents(title: str) -> bool:
    """Say whether a title announces predecessors. "Paths from A" does not, though a column may be headed so."""
    bare = plain(title).casefold()
    return bool(_PARENTS.search(bare)) and not re.search(r"dist|cost|\bd\b", bare)


def says_start(label: str) -> bool:
    return bool(_START.search(label))


def says_result(label: str) -> bool:
    return bool(_RESULT.search(plain(label)))


def number_in(label: str) -> int | None:
    """Return the round's number in `3`, `Pass 3`, `k = 3` or `D^{(3)}`, if the label has just one."""
    numbers = set(re.findall(r"\d+", plain(label)))
    if len(numbers) != 1:
        return None
    [digits] = numbers
    return int(digits) if len(digits) <= 3 else None  # A longer one is no round, but perhaps a year.
