"""Lines up a table's rows with the algorithm's rounds: which row is the start, and which round a choice belongs to.

Round 0 is the start. Throughout, `starts` says that the first row is taken as the start, and not as round 1.
"""

from __future__ import annotations

from collections import Counter
from itertools import pairwise

from apsp_viz.checking.reading.roles import number_in, says_result, says_start
from apsp_viz.checking.table import Entry, Row, Table, Turn
from apsp_viz.errors import InputError


def line_up_rounds(table: Table, source: int, *, settles: bool) -> None:
    """Set the table's turns, and its other turns if the first row could be either the start or round 1."""
    rows, first = table.rows, table.rows[0]
    if table.is_order:
        skips_source = first.chosen is not None and all(source not in row.entries for row in rows)
        table.turns = [Turn()] if skips_source else []
        table.turns += [Turn(row, chosen_in=row) for row in rows]
        return
    looks_like_start = _looks_like_start(first, source)
    is_called_start = says_start(first.label) or number_in(first.label) == 0
    if len(rows) == 1:
        is_start = looks_like_start and is_called_start
        if not (is_start or first.chosen or _is_first_round(first)):
            first.is_result = True
    elif says_result(rows[-1].label):
        # After a row for every pass, the last one is just another pass.
        rows[-1].is_result = settles or len(rows) == 2
    elif len(rows) == 2 and looks_like_start and table.unit == "Table":
        last = rows[1]  # Two tables with nothing to say otherwise are before and after.
        last.is_result = not (last.chosen or last.settled) and number_in(last.label) is None
    rounds = [row for row in rows if not row.is_result]
    results = [Turn(row) for row in rows if row.is_result]
    names_source_second = len(rows) > 1 and first.chosen is None and _vertex(rows[1]) == source
    starts = (
        looks_like_start or names_source_second or (says_start(first.label) and not settles and len(rows) > 1)
    )
    table.turns = _turns(rounds, source, starts=starts, settles=settles) + results
    is_certain = (is_called_start or names_source_second) if starts else any(row.is_stale for row in rounds)
    if len(rounds) > 1 and not is_certain:
        table.other_turns = _turns(rounds, source, starts=not starts, settles=settles) + results
        table.prefers_other_turns = not starts and (is_called_start or len(rounds) > len(table.columns))


def _looks_like_start(row: Row, source: int) -> bool:
    reaches_others = any(entry.is_finite for v, entry in row.entries.items() if v != source)
    at_source = row.entries.get(source, Entry()).value
    has_fallen = at_source is not None and at_source < 0  # A negative loop at the source does that.
    return not (reaches_others or has_fallen)


def _is_first_round(row: Row) -> bool:
    """Say whether a lone table marks only one vertex as known, although it has reached others."""
    reached = {v for v, entry in row.entries.items() if entry.is_finite}
    return row.settled is not None and len(row.settled.vertices) == 1 and len(reached) > 1


def _vertex(row: Row) -> int | None:
    return row.chosen.vertex if row.chosen else None


def _turns(rows: list[Row], source: int, *, starts: bool, settles: bool) -> list[Turn]:
    stale = [row for row in rows if row.is_stale]
    rows = [row for row in rows if not row.is_stale]
    if not rows:
        return []
    names_next_vertex = _names_next_vertex(rows, source, starts=starts)
    if stale and names_next_vertex:
        raise InputError(
            f"line {stale[0].line} of the table takes a stale entry from the queue; leave such rows out"
        )
    first_round = 0 if starts else 1
    rounds = list(range(first_round, first_round + len(rows)))
    if not stale:
        rounds = _round_numbers(rows, rounds, source, settles=settles)
    written = dict(zip(rounds, rows, strict=True))
    ahead = 1 if names_next_vertex else 0
    chosen = {number + ahead: row for number, row in written.items() if row.chosen}
    lead = _lead_of_sets(written, source)
    settled = {number + lead: row for number, row in written.items() if row.settled}
    turns = [
        Turn(written.get(number), chosen.get(number), settled.get(number), is_start=number == 0)
        for number in range(first_round, max([*written, *chosen, *settled]) + 1)
    ]
    for row in stale:
        above = max(at for at, turn in enumerate(turns) if turn.row and turn.row.number < row.number)
        turns.insert(above + 1, Turn(row))
    return turns


def _round_numbers(rows: list[Row], consecutive: list[int], source: int, *, settles: bool) -> list[int]:
    """Return each row's round. Rounds were left out if the settled sets, or else the rows' numbers, leap."""
    starts = consecutive[0] == 0
    after_start = rows[1:] if starts else rows
    sets = [row.settled.vertices | {source} if row.settled else frozenset[int]() for row in after_start]
    if sets and all(sets) and all(a < b for a, b in pairwise(sets)):
        sizes = [len(each) for each in sets]  # After round r, r vertices are settled.
        if any(b - a > 1 for a, b in pairwise(sizes)) or sizes[-1] > len(rows) + 1:
            return [0, *sizes] if starts else sizes
    numbers = [number for row in rows if (number := number_in(row.label)) is not None]
    if len(numbers) < len(rows):
        return consecutive
    steps = [b - a for a, b in pairwise(numbers)]
    if steps.count(0) > 1:
        raise InputError("the table has several rows with the same number; write one row for each round")
    leaps = all(step >= 1 for step in steps) and any(step > 1 for step in steps)
    if not leaps:
        return consecutive
    if not settles:
        raise InputError("the table leaves out some passes; write a row for each, or the result alone")
    return [number - numbers[0] + consecutive[0] for number in numbers]


def _names_next_vertex(rows: list[Row], source: int, *, starts: bool) -> bool:
    """Say whether a row names the vertex whose arcs the next row tries. Then the source's own row names another."""
    named = [_vertex(row) for row in rows]
    after_start = named[1:] if starts else named
    first, *later = after_start or [None]
    if first == source:
        return False
    if starts and named[0] is not None:
        return True
    return first is not None and source not in later and first not in later


def _lead_of_sets(written: dict[int, Row], source: int) -> int:
    """Return 1 if a row's settled set already holds the next vertex, and -1 if it lacks the row's own."""
    leads = [len(row.settled.vertices | {source}) - number for number, row in written.items() if row.settled]
    # Later sets may shrink where A* reopens a vertex, so the first three decide.
    votes = Counter(lead for lead in leads[:3] if abs(lead) <= 1)
    return max((0, 1, -1), key=lambda lead: votes[lead])
