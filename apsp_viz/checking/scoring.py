"""Gives a table its marks. They go to choices and improvements, and none to a value that is copied down."""

from __future__ import annotations

from itertools import pairwise

from apsp_viz.checking.accounts import Account
from apsp_viz.checking.rules import Position, Rules
from apsp_viz.checking.table import Table

# A slip can do away with later work: a value that is too low is never improved. A table gets the marks for such work
# if it has earned this many for each slip. A table of zeros has little work left either, but has earned none.
EARNED_FOR_EACH_SLIP = 3
# A round with more slips than this, and than it has marks, is made up. What follows from it earns nothing.
MOST_SLIPS_FOLLOWED = 2


def marks_from(rules: Rules, position: Position) -> int:
    """Count the choices and improvements from this position to the end of the run."""
    return sum(rules.marks_between(*pair) for pair in pairwise([position, *rules.rest(position)]))


def out_of(rules: Rules) -> int:
    return max(1, marks_from(rules, rules.start()))


def shows_all_work(table: Table, account: Account) -> bool:
    """Say whether each round that changes something has a row of its own."""
    unshown = (step for step in account.steps if step.turn.row is None or step.turn.row.is_result)
    return not table.is_order and all(step.before.d == step.move.own.d for step in unshown)


def score(rules: Rules, table: Table, account: Account) -> int:
    """Return the table's marks, by the rules that docs/checking.md gives."""
    total, is_whole = out_of(rules), shows_all_work(table, account)
    if not account.slips and is_whole:
        return total
    lost = 0
    for step in account.steps:
        worth = max(1, rules.marks_between(step.before, step.move.own))
        lost += min(step.slips, worth)  # A round full of slips costs no more than it is worth.
    if account.missing:
        lost += max(1, marks_from(rules, account.own))
    earned = _earned(rules, account)
    if is_whole and earned >= EARNED_FOR_EACH_SLIP * lost:
        return max(0, total - lost)
    if not (is_whole or table.is_order):
        earned = min(earned, total // 2)
    return max(0, min(earned, total - lost))


def _earned(rules: Rules, account: Account) -> int:
    """Count the table's own right improvements and choices.

    A choice counts if the vertex's distance was worked out, and the table shows that it was chosen.
    """
    earned = 0
    worked_out: set[int] = set()
    is_made_up = False
    for step in account.steps:
        turn, move = step.turn, step.move
        improved = set(step.improved)
        if is_made_up:
            improved -= set(step.inherited)
        earned += len(improved)
        worked_out |= improved
        is_shown = bool(turn.chosen_in or turn.settled_in or improved)
        is_choice = rules.round_name == "round" and move.vertex in worked_out and move.slip is None
        if is_choice and is_shown:
            earned += 1
        if step.slips > max(MOST_SLIPS_FOLLOWED, rules.marks_between(step.before, move.own)):
            is_made_up = True
    return earned
