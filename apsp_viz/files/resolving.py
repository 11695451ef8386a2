"""From a draft to a graph: choose the weight, the direction and the labels, and say what was chosen."""

from __future__ import annotations

import math
import re
import unicodedata
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from apsp_viz.errors import InputError
from apsp_viz.exact import Weight, parse_weight
from apsp_viz.files.parsing.draft import Draft, listed, quoted
from apsp_viz.files.parsing.majority import is_half_or_more, is_most
from apsp_viz.files.parsing.numbers import is_no_arc, is_numeric, plain_numbers
from apsp_viz.graphs.attributes import is_decoration, is_identifier, names_weight, weight_rank, words
from apsp_viz.graphs.labels import distinct, tidy
from apsp_viz.graphs.model import Arc, Graph
from apsp_viz.graphs.streets import street_extras
from apsp_viz.words import counted

UNWEIGHTED = "none"


def numeric_attributes(draft: Draft) -> list[str]:
    """Return the attributes that could be the weight, the likeliest first."""

    def is_numeric_column(column: dict[int, str]) -> bool:
        sample = list(islice(column.values(), 200))
        return is_half_or_more(sum(is_numeric(value) or is_no_arc(value) for value in sample), len(sample))

    names = [name for name, column in draft.attributes.items() if is_numeric_column(column)]
    labelled = len(draft.attributes["label"]) if "label" in names and not draft.tabular else 0

    def unlikelihood(name: str) -> tuple[bool, bool, float]:
        # A number that is drawn on the arcs beats one that steers the layout, or that few arcs have.
        is_rare = 2 * len(draft.attributes[name]) <= labelled
        is_hint = name in draft.layout_hints and 2 * labelled > len(draft.attributes[name])
        return is_decoration(name) or is_identifier(name), is_rare or is_hint, weight_rank(name)

    return sorted(names, key=unlikelihood)


def choose_weight(draft: Draft, wanted: str | None, numeric: list[str]) -> str | None:
    names = list(draft.attributes)
    if wanted is not None and draft.edges:
        for name in sorted(names, key=lambda name: name != wanted):
            if name.casefold() in (wanted.strip().casefold(), f"column {wanted}"):
                draft.notices.append(f"The weight is {quoted(name)}, as asked.")
                return name
        if wanted != UNWEIGHTED:
            known = f"they have {listed(names, 12)}" if names else "they have none"
            raise InputError(f"the arcs have no attribute {quoted(wanted)}; {known}")
        draft.notices.append("Every arc weighs 1, as asked.")
        return None
    likely = [
        name
        for name in numeric
        if not is_identifier(name)
        and name != draft.row_numbers
        and (draft.tabular or not is_decoration(name))
    ]
    # What must be the weight is chosen even if it holds words, so that the error can point at them.
    named = sorted((n for n in names if names_weight(n) and len(words(n)) == 1), key=weight_rank)
    named += [name for name in names if name == draft.weight_column]
    named += ["label"] if _labels_hold_numbers(draft) else []
    certain = [name for name in named if weight_rank(name) == 0 and draft.tabular]
    chosen = next(iter(certain + likely + named), None)
    others = [name for name in likely if name != chosen]
    if chosen is None:
        if draft.edges:
            hint = f" The numbers in {listed(numeric)} do not look like weights." if numeric else ""
            say = draft.guess if names else draft.notices.append
            say(f"No weights were found, so every arc weighs 1.{hint}")
    elif others:
        draft.guess(f"The weight is {quoted(chosen)}, but could also be {listed(others)}.")
    elif not draft.tabular and weight_rank(chosen) == math.inf:
        draft.guess(f"The weight is {quoted(chosen)}, the only number on the arcs.")
    else:
        draft.notices.append(f"The weight is {draft.weight_place or quoted(chosen)}.")
    if unused := [name for name in names if name not in ("", "name", "geometry", chosen, *others)]:
        draft.notices.append(f"Ignored on the arcs: {listed(unused)}.")
    return chosen


def _labels_hold_numbers(draft: Draft) -> bool:
    """Say whether most arcs bear a label such as `4 (toll)`, so that the graph cannot be taken for unweighted."""
    labels = draft.attributes.get("label", {}).values()
    return is_most(sum(re.search(r"(?<!\w)\d", label) is not None for label in labels), len(draft.edges))


def _weights(draft: Draft, name: str | None) -> list[Weight | None]:
    """Return each edge's weight, or None where the file says that there is no arc."""
    if name is None:
        return [1] * len(draft.edges)
    column = draft.attributes[name]
    no_edge: Weight | None = None
    with suppress(InputError):
        no_edge = parse_weight(draft.no_edge or "")
    values: dict[str | None, Weight | None] = {None: 1}
    for word, plain in plain_numbers(dict.fromkeys(column.values()), draft).items():
        try:
            value = parse_weight(plain)
            values[word] = None if no_edge is not None and value == no_edge else value
        except InputError as error:
            if not is_no_arc(word) and word.lower() != (draft.no_edge or "").lower():
                tail, head, at = draft.edges[next(e for e in column if column[e] == word)]
                raise draft.error(at, f"the weight {error} (from {quoted(tail)} to {quoted(head)})") from None
            values[word] = None
    if missing := len(draft.edges) - len(column):
        if draft.tabular:
            tail, head, at = next(edge for e, edge in enumerate(draft.edges) if e not in column)
            raise draft.error(
                at, f"the arc from {quoted(tail)} to {quoted(head)} has no weight, and others do"
            )
        draft.guess(f"{counted(missing, 'arc has', 'arcs have')} no {quoted(name)}, and got the weight 1.")
    weights = [values[column.get(e)] for e in range(len(draft.edges))]
    if marks := [word for word, value in values.items() if value is None]:
        dropped = counted(sum(weight is None for weight in weights), "entry was", "entries were")
        draft.notices.append(f"{listed(marks)} means no arc, so {dropped} left out.")
    return weights


def _without_twins(arcs: dict[int, Arc], loops_twice: bool) -> dict[int, Arc]:
    """Return one edge for each two arcs that mirror each other."""
    waiting: Counter[tuple[int, int, Weight]] = Counter()
    kept = {}
    for e, arc in arcs.items():
        twin = arc.head, arc.tail, arc.weight
        if waiting[twin] and (loops_twice or arc.tail != arc.head):
            waiting[twin] -= 1
        else:
            waiting[arc] += 1
            kept[e] = arc
    return kept


def _orient(draft: Draft, arcs: dict[int, Arc], wanted: bool | None) -> tuple[dict[int, Arc], bool]:
    """Return the edges, and whether they are directed. An edge's key is its number in the draft, or ~e for the way back of e."""
    one_way = {e: draft.one_way.get(e, draft.directed) for e in arcs}
    stated = set(one_way.values()) or {draft.directed}  # True for one way, False for both, None for unsaid
    directed = (stated != {False}) if wanted is None else wanted
    edges = arcs
    if wanted is not None:
        draft.notices.append(f"It is {'directed' if directed else 'undirected'}, as asked.")
    elif stated == {None}:
        draft.notices.append("No direction is stated, so it is directed.")
    if not directed:
        if draft.mirrored or False not in stated:
            edges = _without_twins(edges, loops_twice=draft.format == "dimacs")
        if not draft.mirrored and len(edges) < len(arcs):
            pairs = counted(len(arcs) - len(edges), "pair")
            draft.notices.append(f"Merged into one edge each: {pairs} of opposite arcs with equal weights.")
    elif draft.symmetric or (False in stated and len(stated) > 1):
        back = {~e: Arc(v, u, w) for e, (u, v, w) in arcs.items() if one_way[e] is False and u != v}
        draft.notices.append(f"{counted(len(back), 'undirected edge')} became two opposite arcs each.")
        edges = edges | back
    return edges, directed


def _labels(draft: Draft) -> tuple[str, ...]:
    labels = [tidy(label or "") for label in draft.vertices.values()]
    if all(labels) and len(set(labels)) == len(labels):
        return tuple(labels)
    if any(labels):
        draft.notices.append("Not every vertex has a label of its own, so the vertices go by their ids.")
    ids = distinct(tidy(vertex) or "?" for vertex in draft.vertices)
    by_case: dict[str, str] = {}
    for label in ids:
        key = unicodedata.normalize("NFKC", label).casefold().rstrip(".")
        if (len(label) > 2 or label.isdigit()) and (other := by_case.setdefault(key, label)) != label:
            how = (
                "in case"
                if other.casefold() == label.casefold()
                else "in a full stop or the form of a letter"
            )
            draft.guess(f"{quoted(other)} and {quoted(label)} differ only {how}, and are two vertices.")
            break
    return ids


def _positions(draft: Draft) -> tuple[tuple[float, float], ...] | None:
    points = tuple(draft.positions[vertex] for vertex in draft.vertices if vertex in draft.positions)
    if not points or (len(set(points)) == 1 and len(draft.vertices) > 1):
        return None
    if len(points) < len(draft.vertices):
        draft.notices.append(f"Ignored: the positions, which only {len(points):,} of the vertices have.")
        return None
    draft.notices.append("The file's positions are used.")
    return points


def resolve(draft: Draft, weight: str | None, directed: bool | None) -> Graph:
    index = {vertex: v for v, vertex in enumerate(draft.vertices)}
    arcs = {}
    for e, ((tail, head, at), value) in enumerate(zip(draft.edges, _weights(draft, weight), strict=True)):
        if tail not in index or head not in index:
            unknown = head if tail in index else tail
            raise draft.error(at, f"an edge names the vertex {quoted(unknown)}, which is not declared")
        if value is not None:
            arcs[e] = Arc(index[tail], index[head], value)
    if not index:
        raise InputError("the graph has no vertices")
    is_direction_assumed = directed is None and draft.directed is None and not draft.one_way
    arcs, directed = _orient(draft, arcs, directed)
    edges = tuple(arcs.values())
    pairs = {(u, v) if directed or u < v else (v, u) for u, v, _ in edges}
    odd = {"loop": sum(u == v for u, v, _ in edges), "parallel arc": len(edges) - len(pairs)}
    if kept := [counted(count, what) for what, count in odd.items() if count]:
        draft.notices.append(f"Kept as written: {' and '.join(kept)}.")
    labels, points = _labels(draft), _positions(draft)
    geometries, names = (_column(draft, name, arcs) for name in ("geometry", "name"))
    extras = street_extras(edges, points, draft.crs, geometries, names if weight != "name" else [])
    start, goal = _marked(draft, "start", index), _marked(draft, "goal", index)
    extras = replace(extras, start=start, goal=goal, is_direction_assumed=is_direction_assumed)
    positions = tuple((x, y) for x, y in points) if points else None
    return Graph(labels, edges, directed, positions, tuple(index), extras=extras)


def _marked(draft: Draft, role: str, index: dict[str, int]) -> int | None:
    if (name := getattr(draft, role)) is None:
        return None
    if name not in index:
        draft.guess(f"Ignored: the {role} {quoted(name)}, which is no vertex.")
        return None
    draft.notices.append(f"The {role} is {quoted(draft.vertices[name] or name)}.")
    return index[name]


def _column(draft: Draft, name: str, arcs: dict[int, Arc]) -> list[str | None]:
    column = draft.attributes.get(name)
    return [column.get(max(e, ~e)) for e in arcs] if column else []
