"""A vertex and its neighbours on each line: `A: B 3, C 4`, `A -> B(3) C(4)`, `1 2,3 4,5` or `1: 2 3`."""

from __future__ import annotations

from apsp_viz.files.parsing.draft import Draft, Fit, quoted
from apsp_viz.files.parsing.majority import is_most
from apsp_viz.files.parsing.numbers import is_no_arc, is_numeric
from apsp_viz.files.parsing.rows import is_whole
from apsp_viz.files.parsing.wording import set_aside
from apsp_viz.files.typed import pairs
from apsp_viz.files.typed.adjacency_rows import Entry, entries_of
from apsp_viz.files.typed.page import Page, UnfitError

_PAIRED = ("vertex-first", "weight-first")
_ARROWS = frozenset({"->", "-->", "→"})
_TOO_MANY_FOR_CHANCE = 8  # numbers behind the vertices that all happen to name vertices


def read(page: Page, draft: Draft) -> None:
    # The first lines decide whether the rest is worth taking apart.
    _, first = entries_of(page.head, whole=False)
    is_code = page.is_literal or any(entry.mark == "=" for entry in first)
    atoms = {atom for entry in first for atom in entry.atoms}
    are_variables = is_code and not any(entry.tail in atoms for entry in first)  # as in `edges = [...]`
    if not draft.forced and (are_variables or not _is_plausible(first)):
        raise UnfitError("expected a vertex and its neighbours on each line")
    above, entries = entries_of(page.lines, whole=True)
    way = _choose_way(entries, draft)
    set_aside(above, draft)
    draft.tabular, draft.weight_place = True, "the number with each neighbour"
    draft.mirrored = draft.directed is False
    for entry in entries:
        draft.mention(entry.tail)
        draft.roles[entry.at] = f"{entry.tail}, with no arcs out"
    for entry in entries:
        for head, weight in zip(_heads(entry, way), _weights(entry, way), strict=True):
            draft.mention(head)
            draft.edge(entry.at, entry.tail, head, {"weight": weight})


def _heads(entry: Entry, way: str) -> list[str]:
    if way == "unweighted":
        return entry.atoms
    return entry.atoms[0::2] if way == "vertex-first" else entry.atoms[1::2]


def _weights(entry: Entry, way: str) -> list[str]:
    if way == "unweighted":
        return [""] * len(entry.atoms)
    return entry.atoms[1::2] if way == "vertex-first" else entry.atoms[0::2]


def _shows_pairs(entries: list[Entry]) -> bool:
    """Say whether the punctuation within a pair differs from that between pairs."""
    inner = {gap for entry in entries for gap in entry.gaps[::2]}
    outer = {gap for entry in entries for gap in entry.gaps[1::2]}
    outer |= {entry.lead for entry in entries if entry.atoms and not entry.mark}
    if outer:
        return inner.isdisjoint(outer)
    # No row has two pairs, so only brackets or an unusual separator can show one.
    if all(entry.lead[-1:] in ("(", "[", "{") for entry in entries if entry.atoms):
        return bool(inner)
    return bool(inner - {"", ",", ";", "|", "->", "→"})


def _is_plausible(entries: list[Entry]) -> bool:
    if not any(entry.atoms for entry in entries):
        return False
    if len(entries) == 1 and entries[0].tail.lower() in ("graph", "input", "edges"):  # a label
        return False
    marks = {entry.mark for entry in entries if entry.atoms}
    if marks == {":"}:
        return True
    are_marked = "" not in marks
    if not are_marked and len(marks) > 1:
        return False
    longest = max(len(entry.atoms) for entry in entries)
    has_empty_list = are_marked and any(entry.mark and not entry.atoms for entry in entries)
    shows_lists = longest > 1 or marks == {"="} or has_empty_list
    are_tails_distinct = len({entry.tail for entry in entries}) == len(entries)
    tails_may_repeat = _shows_pairs(entries) and (are_marked or longest <= 2)
    return shows_lists and (are_tails_distinct or tails_may_repeat)


def _choose_way(entries: list[Entry], draft: Draft) -> str:
    """Return the variant in which to read the rows. Where pairs and plain neighbours both fit, each is offered."""
    mark = next((entry.mark for entry in entries if entry.atoms), ":")
    if odd := next((entry for entry in entries if entry.atoms and bool(entry.mark) != bool(mark)), None):
        raise draft.error(odd.at, f"expected a vertex, {quoted(mark or ':')} and its neighbours")
    asked = draft.asked.variant
    is_users_choice = draft.offered != "variant"
    if is_users_choice and (asked == "unweighted" or (asked in _PAIRED and _are_pairs(entries, asked))):
        return asked
    if ways := _fitting_ways(entries, mark):
        picked = draft.fork("variant", *ways)
        way = picked if picked in ways else next(iter(ways))
        draft.fit = ways[way]
        if way == "weight-first" and all(is_numeric(entry.tail) for entry in entries):
            draft.guess(pairs.WEIGHT_FIRST)
        return way
    if not draft.forced and mark != ":" and not (mark and _shows_pairs(entries)):
        raise UnfitError("expected a vertex and its neighbours on each line")
    if draft.forced and _are_pairs(entries, "vertex-first"):
        return "vertex-first"
    if draft.forced and len({is_numeric(atom) for entry in entries for atom in entry.atoms}) == 1:
        return "unweighted"
    odd = next((entry for entry in entries if not _are_pairs([entry], "vertex-first")), entries[0])
    found = quoted(" ".join(odd.atoms))
    raise draft.error(odd.at, f"expected a weight with each neighbour of {quoted(odd.tail)}, in {found}")


def _fitting_ways(entries: list[Entry], mark: str) -> dict[str, Fit]:
    usual = _fit_of_pairs(entries, "vertex-first", mark)
    swapped = _fit_of_pairs(entries, "weight-first", mark)
    unweighted = _fit_without_weights(entries, mark)
    if usual is not None:
        swapped = Fit.UNUSUAL if swapped is not None and swapped < usual else None
        if unweighted == Fit.USUAL and sum(len(entry.atoms) for entry in entries) >= _TOO_MANY_FOR_CHANCE:
            usual = max(usual, Fit.UNUSUAL)
    fits = {"vertex-first": usual, "weight-first": swapped, "unweighted": unweighted}
    return {way: fit for way, fit in fits.items() if fit is not None}


def _are_pairs(entries: list[Entry], way: str) -> bool:
    weights = {atom for entry in entries for atom in _weights(entry, way)}
    even = all(len(entry.atoms) % 2 == 0 for entry in entries)
    return even and all(is_numeric(weight) or is_no_arc(weight) for weight in weights)


def _fit_of_pairs(entries: list[Entry], way: str, mark: str) -> Fit | None:
    rows = [(entry.tail, _heads(entry, way)) for entry in entries]
    heads = {head for _, out in rows for head in out}
    numeric = all(is_numeric(entry.tail) for entry in entries)
    is_like_tails = set(map(is_numeric, heads)) == {numeric}
    if not _are_pairs(entries, way) or (not is_like_tails and (not mark or way == "weight-first")):
        return None
    fit = pairs.fit_of(rows) if all(map(is_numeric, heads)) else Fit.USUAL
    several = any(len(out) > 1 for _, out in rows)
    if mark in (":", "=", "|") or _shows_pairs(entries) or (mark and several):
        return fit
    # Nothing but the names tells these from the rows of a table.
    is_even = len({gap for entry in entries for gap in entry.gaps}) == 1
    mostly_known = numeric or not is_most(len(pairs.strangers(rows)), len(heads) + 1)
    if mark or not several or not is_even or not mostly_known or fit == Fit.ODD:
        return None
    return Fit.USUAL if len({len(out) for _, out in rows}) > 1 else Fit.UNUSUAL


def _fit_without_weights(entries: list[Entry], mark: str) -> Fit | None:
    rows = [(entry.tail, entry.atoms) for entry in entries]
    gaps = {gap for entry in entries for gap in entry.gaps}
    heads = {head for _, out in rows for head in out}
    numeric = any(map(is_numeric, heads))
    if len(gaps) > 1 or not gaps <= {"", ",", ";", "|", *_ARROWS}:
        return None
    if numeric and not all(is_whole(name) for name in heads | {tail for tail, _ in rows}):
        return None
    fit = pairs.fit_of(rows) if numeric else Fit.USUAL
    strangers = len(pairs.strangers(rows))
    if mark == ":":
        return None if fit == Fit.ODD and strangers > 2 * len(heads) / 3 else fit
    are_short_names = numeric or all(len(name) == 1 for name in heads)
    are_vertices = strangers <= len(heads) / 3 or (bool(mark) and are_short_names)
    if fit != Fit.USUAL or len(rows) < (2 if mark else 3) or not are_vertices:
        return None
    if gaps & _ARROWS:  # a linked list, or a path
        arcs = {(tail, head) for tail, out in rows for head in out}
        is_symmetric = arcs == {(head, tail) for tail, head in arcs}
        if len(rows) < 3 or strangers:
            return Fit.ODD
        return Fit.STATED if is_symmetric else Fit.USUAL
    # Two numbers after a vertex are more often a head and a weight, and a row with one is then a slip.
    widths = {len(out) for _, out in rows}
    is_like_arcs = numeric and max(widths) == 2 and 0 not in widths
    if mark:
        return Fit.UNUSUAL if is_like_arcs and gaps != {","} else Fit.USUAL
    if is_like_arcs:
        return None
    return Fit.ODD if len(widths) == 1 else Fit.UNUSUAL
