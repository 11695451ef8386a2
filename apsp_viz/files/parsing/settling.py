"""Applies to a graph, once it is read, what stood around it: counts, a list of vertices, and words."""

from __future__ import annotations

import re
from dataclasses import replace

from apsp_viz.files.parsing import wording
from apsp_viz.files.parsing.draft import Draft
from apsp_viz.graphs.labels import tidy
from apsp_viz.words import counted


def settle(draft: Draft, text: str) -> None:
    """Account for the listed vertices, the counts, and the words on the direction, the start and the goal."""
    if draft.format not in (
        "edge-list",
        "matrix",
        "json",
    ):  # In other formats, a start always poses a question.
        draft.start_in_title = False
    for name in draft.listed:
        draft.mention(tidy(name))
    unexplained = [(at, _account_for(at, numbers, draft)) for at, numbers in draft.bare_numbers]
    draft.bare_numbers = [(at, numbers) for at, numbers in unexplained if numbers]
    wording.take_start_and_goal(draft)
    _follow_direction(draft, text)
    n, m = draft.counts.get("vertex"), draft.counts.get("arc")
    if n is not None and n != len(draft.vertices):
        declared = counted(n, "vertex", "vertices")
        draft.guess(f"The text declares {declared}, but names {len(draft.vertices):,}.")
    if m is not None and 2 * m != len(draft.edges):  # Each edge may be listed from both of its ends.
        draft.compare_count(m, len(draft.edges))


def _account_for(at: int, numbers: list[str], draft: Draft) -> list[str]:
    """Take bare numbers for the size, and then for a start and a goal. Return those that are none of these."""
    n, m = len(draft.vertices), len(draft.edges)
    arc_counts = {str(m): counted(m, "arc"), f"{m / 2:g}": counted(m // 2, "edge")}
    first_line, _ = draft.bare_numbers[0]
    roles, unexplained = [], []
    for k, number in enumerate(numbers):
        follows_size = k > 0 or at != first_line
        is_m_beside_n = k == 1 and n == m
        if number == str(n) and not is_m_beside_n:
            roles.append(counted(n, "vertex", "vertices"))
        elif number in arc_counts:
            roles.append(arc_counts[number])
        elif follows_size and number in draft.vertices and draft.goal is None:
            role = "start" if draft.start is None else "goal"
            roles.append(f"{role} {number}")
            setattr(draft, role, number)
        else:
            roles.append("ignored")
            unexplained.append(number)
    draft.roles[at] = ", ".join(roles)
    return unexplained


def _follow_direction(draft: Draft, text: str) -> None:
    """Apply the words on the direction. They outweigh a sign that all arcs share, but not signs that tell arcs apart."""
    ways = set(draft.one_way.values())  # True if some edge is written one-way, and False if some is two-way
    is_two_headed = ways == {False} and re.search("<[-=]+>|[↔⟷⇄]", text) is not None
    has_column_of_ways = bool(ways) and draft.format not in ("arrows", "joined")
    if len(ways) > 1 or is_two_headed or has_column_of_ways:
        return
    if draft.said_directed is not None:
        draft.one_way = {}
        if draft.asked.directed is None and not draft.is_direction_unclear:
            draft.notices.append(
                f"The text says that it is {'directed' if draft.said_directed else 'undirected'}."
            )
        if not draft.said_directed and (ways == {True} or draft.format in ("matrix", "json")):
            draft.mirrored = True
    is_dashed = ways == {False} and draft.said_directed is None and not draft.names_are_stated
    if draft.is_direction_unclear or (is_dashed and _differ_by_direction(draft)):
        draft.asked = replace(draft.asked, directed=draft.fork("directed", True, False))


def _differ_by_direction(draft: Draft) -> bool:
    """Say whether `A-B 3` stands beside `B-A 1`, so that the dash may be meant as an arrow."""
    column = next(iter(draft.attributes.values()), {})
    weights = {(tail, head): column.get(e) for e, (tail, head, _) in enumerate(draft.edges)}
    return any(weights.get((head, tail), weight) != weight for (tail, head), weight in weights.items())
