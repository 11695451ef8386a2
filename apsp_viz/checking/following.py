"""Follows a table through its algorithm's rules, and finds the account of it that needs the fewest slips.

After a slip, a student may go on from the wrong value, or may only have miswritten it. Ties may be broken in any way.
So this is a beam search: each round extends every account by every move that the row may describe, and the best few
are kept. In an account, a cell is right if it has the true value, inherits a slip if it follows from the student's
own values, and is a slip of its own otherwise.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from apsp_viz.checking.accounts import Account, Fault, Missing, Step, WrongKey, WrongValue
from apsp_viz.checking.diagnosis import Slip
from apsp_viz.checking.routes import Held, Links, wrong_links
from apsp_viz.checking.rules import Claim, Move, Position, Rules
from apsp_viz.checking.table import Entry, Table, Turn
from apsp_viz.errors import InputError
from apsp_viz.exact import INF, Distance

FEWEST_ACCOUNTS, MOST_ACCOUNTS = 4, 60  # the width of the beam
MOST_SLIPS_BEHIND = 3  # An account with more slips than the best one by this many is given up.
HOPELESS = 30  # After this many slips, only the best account is followed.
MOST_WORK = 30_000  # accounts × cells × choices, for each round


def best_account(rules: Rules, table: Table, most_slips: float = math.inf) -> Account:
    """Return the likeliest account. Once every account has more than `most_slips`, the rest is not followed."""
    follower = _Follower(rules, table, most_slips)
    best = follower.follow(table.turns)
    if best.slips and table.other_turns:
        other = follower.follow(table.other_turns)
        is_likelier = other.slips < best.slips or (other.slips == best.slips and table.prefers_other_turns)
        if other.slips and is_likelier:  # The other turns never make a table right.
            return other
    return best


class _Follower:
    def __init__(self, rules: Rules, table: Table, most_slips: float) -> None:
        self.most_slips = most_slips
        self.rules, self.table, self.n = rules, table, rules.graph.n
        self.has_routes = any(entry.route is not None for row in table.rows for entry in row.entries.values())

    def follow(self, turns: list[Turn]) -> Account:
        start = self.rules.start()
        width = max(FEWEST_ACCOUNTS, min(MOST_ACCOUNTS, MOST_WORK // (len(start.d) * self.n)))
        accounts = [Account(start, start, start.d, held=frozenset(enumerate(start.d)))]
        for turn in turns:
            longer: list[Account] = []
            for account in accounts:
                for move in self._moves(account, turn):
                    longer += self._after(account, turn, move)
            accounts = _best_few(longer, width)
            if accounts[0].slips > self.most_slips:
                return accounts[0]
            if accounts[0].slips > HOPELESS:
                del accounts[1:]
        return min(map(self._ended, accounts), key=lambda account: account.rank)

    def _moves(self, account: Account, turn: Turn) -> Iterator[Move]:
        own, true, row = account.own, account.true, turn.row
        if turn.is_idle:
            yield Move(own, true)
        elif row and row.is_result:
            yield from self._moves_to_result(account)
        else:
            entries = row.entries if row else {}
            values = {cell: entry.value for cell, entry in entries.items() if entry.value is not None}
            if self.table.is_order and own.rounds:
                yield from self._moves_in_written_order(account, turn, values)
            moves = self.rules.moves(own, true, Claim(self._named(turn, own), values))
            choice = turn.chosen_in.chosen if turn.chosen_in else None
            if choice and not choice.vertices:
                slip = Slip("unreadable", "That is no vertex of this graph.")
                moves = (move._replace(slip=slip) for move in moves)
            yield from moves

    def _named(self, turn: Turn, position: Position) -> int | None:
        """Return the vertex that the table says is chosen in this turn, by name or as the newcomer among the settled."""
        if turn.chosen_in and turn.chosen_in.chosen:
            return turn.chosen_in.chosen.vertex
        if turn.settled_in and turn.settled_in.settled:
            new = turn.settled_in.settled.vertices - position.closed
            if len(new) > 1:  # A* may list reopened vertices as well.
                new -= set(position.order)
            return min(new) if len(new) == 1 else None
        return None

    def _moves_in_written_order(
        self, account: Account, turn: Turn, values: dict[int, Distance]
    ) -> Iterator[Move]:
        """Yield the moves that excuse a wrong choice if it is right by the distances that the student wrote.

        In a list of settled vertices, a wrong distance puts its vertex out of place. That is no second slip.
        """
        assert turn.row
        d = list(account.own.d)
        rows_from_here = self.table.rows[turn.row.number - 1 :]
        for row in reversed(rows_from_here):
            for v, entry in row.entries.items():
                if entry.value is not None and v not in account.own.closed:
                    d[v] = entry.value
        u = self._named(turn, account.own)
        if u in self.rules.allowed(account.own._replace(d=tuple(d))):
            for move in self.rules.moves(account.own, account.true, Claim(u, values)):
                if move.slip and move.vertex == u:
                    yield move._replace(slip=None, oddness=1)

    def _moves_to_result(self, account: Account) -> Iterator[Move]:
        true = next(self.rules.endings(account.true))
        if self.rules.has_negative_cycle(true):
            raise InputError(
                "the graph has a negative cycle, so it has no final distances; "
                f"write the table {self.rules.round_name} by {self.rules.round_name}"
            )
        for own in self.rules.endings(account.own):
            yield Move(own, own if account.own.d == account.true.d else true)

    def _after(self, account: Account, turn: Turn, move: Move) -> Iterator[Account]:
        """Yield the account that goes on from the row's values, and the one that takes its slips for slips of the pen."""
        follows_gap = bool(account.steps) and account.steps[-1].turn.row is None
        step = Step(turn, account.own, move, follows_gap)
        entries = turn.row.entries if turn.row else {}
        shown = list(account.shown)
        carried = list(move.own.d)  # the values from which the student goes on
        for cell, entry in entries.items():
            shown[cell] = carried[cell] = self._judge_cell(account, step, cell, entry)
        if turn.row and turn.row.is_result:
            self._excuse_within_result(step, shown)
        step.has_wrong_set = self._has_wrong_set(step)
        step.wrong_key = self._wrong_key(account, step, carried)
        held, told_links = account.held, account.told_links
        if self.has_routes:
            held = held.union(enumerate(carried), enumerate(move.own.d), enumerate(move.true.d), move.passing)
            told_links = self._judge_routes(step, shown, held, told_links)
        told = {WrongValue(fault.cell, fault.written, move.own.d[fault.cell]) for fault in step.faults}
        # A student who misses the improvement of a closed vertex does not reopen it.
        not_reopened = {v for v in account.own.closed - move.own.closed if carried[v] == account.own.d[v]}
        after = Account(
            own=move.own._replace(d=tuple(carried), closed=move.own.closed | not_reopened),
            true=move.true,
            shown=tuple(shown),
            steps=(*account.steps, step),
            slips=account.slips + step.slips,
            oddness=account.oddness + move.oddness,
            told=account.told | told,
            told_links=told_links,
            held=held,
        )
        yield after
        if step.faults and after.own.d != move.own.d:
            yield replace(after, own=move.own)

    def _judge_cell(self, account: Account, step: Step, cell: int, entry: Entry) -> Distance:
        """Note in the step whether the cell is wrong, inherited or improved, and return the value that it stands for."""
        right, true, above = step.move.own.d[cell], step.move.true.d[cell], account.shown[cell]
        value = entry.value
        if not entry.is_readable:
            step.faults.append(Fault(cell, "blank", right))
            return right
        if value is None:
            value = self._value_of_blank(account, step, cell)
            if value is None:
                step.faults.append(Fault(cell, "blank", above))
                return right
        if value not in (right, true) and (cell, value, right) not in account.told:
            step.faults.append(Fault(cell, "value", value))
            return value
        if entry.total is not None and entry.total != value + self.rules.h[cell]:
            step.faults.append(Fault(cell, "total", value))
        if value != true and entry.text:
            step.inherited.append(cell)
        # A value that only takes back a slip is no improvement.
        has_changed = right != step.before.d[cell] or true != account.true.d[cell] or above == INF
        is_right_and_new = entry.value is not None and value in (right, true) and value != above
        if is_right_and_new and (has_changed or self.table.is_order):
            step.improved.append(cell)
        return value

    def _value_of_blank(self, account: Account, step: Step, cell: int) -> Distance | None:
        """Return the value that a blank or a dash stands for, or None if the cell has to be filled in."""
        own, true, above = step.move.own, step.move.true, account.shown[cell]
        row, is_root = step.turn.row, cell % self.n == self.rules.root(cell)
        if step.turn.is_start:
            return min(own.d[cell], 0) if is_root else INF
        if row and row.is_result:
            is_left_out = self.rules.run.target not in (None, cell) and not row.entries[cell].text
            return own.d[cell] if is_root or is_left_out else INF
        if self.table.is_order:
            return None
        if self.rules.may_be_blank(cell, own):
            return own.d[cell]
        if self.table.blank_is_ditto or above not in (own.d[cell], true.d[cell]):
            return above
        is_next = cell in self.rules.allowed(own) or cell in self.rules.allowed(true)
        # Once the target is taken, nobody writes the row out again.
        return above if is_next or above == INF or own.is_over else None

    def _excuse_within_result(self, step: Step, written: list[Distance]) -> None:
        """Move to the inherited cells each wrong final distance that is the least that the other distances offer."""

        def is_least_offered(cell: int) -> bool:
            v = cell % self.n
            offers = (
                written[cell - v + u] + weight
                for u, head, weight in self.rules.graph.arcs
                if head == v and u != v
            )
            return written[cell] == min(offers, default=INF) and v != self.rules.root(cell)

        wrong = [fault for fault in step.faults if fault.part == "value"]
        inherited = [fault for fault in wrong if is_least_offered(fault.cell)]
        if len(inherited) == len(wrong):  # They excuse each other in a circle, so one must take the blame.
            inherited = inherited[1:]
        step.faults = [fault for fault in step.faults if fault not in inherited]
        step.inherited += [fault.cell for fault in inherited]

    def _wrong_key(self, account: Account, step: Step, carried: list[Distance]) -> WrongKey | None:
        row, u = step.turn.chosen_in, step.move.vertex
        if row is None or row.chosen is None or u is None or step.move.slip:
            return None
        distances = (account.own.d[u], account.true.d[u], carried[u])
        h = self.rules.h[u]
        # A key is g, or f = g + h. One without a letter may be either.
        offsets_by_letter: dict[str, list[Distance]] = {"g": [0], "f": [h], "": [h, 0]}
        for letter, written in row.chosen.keys:
            offsets = offsets_by_letter[letter]
            if not any(written == d + offset for d in distances for offset in offsets):
                return WrongKey(written, account.own.d[u] + offsets[0])
        return None

    def _has_wrong_set(self, step: Step) -> bool:
        row, after = step.turn.settled_in, step.move.own
        if row is None or row.settled is None or step.move.slip:
            return False
        source = {self.rules.run.source}  # It may be listed, or not.
        listed = row.settled.vertices - source
        if row.is_result or step.move.vertex is None:  # Vertices out of reach may be listed, or not.
            reached = {v for v in listed if after.d[v] != INF}
            required = after.closed - source - {self.rules.run.target}
            permitted = after.closed | set(after.order)
            return not (required <= listed and reached <= permitted)
        # The last vertex may be marked together with the one before, as its round changes nothing.
        is_last = len(listed | source) == self.n and len(after.closed) == self.n - 1
        return not is_last and listed not in (after.closed - source, set(after.order) - source)

    def _judge_routes(self, step: Step, written: list[Distance], held: Held, told: Links) -> Links:
        """Note the wrong predecessors in the step, and return all that have been reported so far."""
        row = step.turn.row
        if row is None:
            return told
        # The predecessor of a wrong distance is no second slip.
        faulty = {fault.cell for fault in step.faults}
        excused = faulty | set(step.inherited) if row.is_result else faulty
        for cell, entry in row.entries.items():
            for route in (entry.route, entry.second_route):
                if route is None:
                    continue
                links = wrong_links(self.rules, cell, route, written[cell], step.move.own, held)
                if links - told and cell not in excused:
                    step.faults.append(Fault(cell, "route", written[cell], route))
                elif links and cell not in faulty and cell not in step.inherited:
                    step.inherited.append(cell)
                told |= links
        return told

    def _ended(self, account: Account) -> Account:
        """Add a slip if the table ends too early. The last rounds may be left out if they would show nothing new."""
        rows, target = self.table.rows, self.rules.run.target
        if rows and rows[-1].is_result:
            return account
        if self.table.is_order and target is not None:
            cells = [target]
        elif self.table.is_order or not rows:
            cells = list(range(len(account.shown)))
        else:
            cells = list(rows[-1].entries)
        missing = self._first_missing(account, account.own, cells)
        if missing is None or self._first_missing(account, account.true, cells) is None:
            return account
        return replace(account, slips=account.slips + 1, missing=missing)

    def _first_missing(self, account: Account, position: Position, cells: list[int]) -> Missing | None:
        """Return the first position from here on with a value that the table does not show, and its cell."""
        told = {(wrong.cell, wrong.right) for wrong in account.told}
        is_written = not account.steps or account.steps[-1].turn.row is not None
        for later in self.rules.rest(position) if is_written else [position, *self.rules.rest(position)]:
            for cell in cells:
                value = later.d[cell]
                if self.table.is_order:
                    is_due = cell in later.closed - position.closed
                else:
                    is_due = not is_written or value != position.d[cell]
                if is_due and value != account.shown[cell] and (cell, value) not in told:
                    return Missing(later, cell)
        return None


def _best_few(accounts: list[Account], width: int) -> list[Account]:
    """Keep the best of the accounts that have come to the same position, and of those the best few."""
    accounts.sort(key=lambda account: account.rank)
    kept: dict[tuple[object, ...], Account] = {}
    for account in accounts:
        if account.slips > accounts[0].slips + MOST_SLIPS_BEHIND or len(kept) == width:
            break
        own = account.own
        kept.setdefault((own.d, own.closed, own.is_over, own.way, account.true.d), account)
    return list(kept.values())
