"""Puts the best account of a table into words."""

from __future__ import annotations

from collections.abc import Iterator

from apsp_viz.checking.accounts import Account, Fault, Step
from apsp_viz.checking.diagnosis import Offer, Slip
from apsp_viz.checking.following import best_account
from apsp_viz.checking.marked import CHOSEN, SETTLED, Marks, as_understood
from apsp_viz.checking.rules import Position, Rules
from apsp_viz.checking.scoring import out_of, score, shows_all_work
from apsp_viz.checking.table import Row, Table
from apsp_viz.checking.verdict import Mistake, Moment, ShownCell, Verdict
from apsp_viz.exact import INF, Distance, plus, show, spell
from apsp_viz.words import counted, listed

MOST_CHOICES_NAMED = 6


def judge(rules: Rules, table: Table) -> Verdict:
    account = best_account(rules, table)
    wording = _Wording(rules, table)
    mistakes: list[Mistake] = []
    marks: Marks = {}
    for step in account.steps:
        if step.turn.row:
            marks |= {(step.turn.row.number, cell): ShownCell("", "inherited") for cell in step.inherited}
        for column, mistake in wording.mistakes(step):
            mistakes.append(mistake)
            marks[mistake.row, column] = ShownCell("", "slip", _correction(mistake, column), len(mistakes))
    if account.missing:
        mistakes.append(wording.ends_early(account, *account.missing))
    notes = list(table.assumed)
    if table.unchecked:
        notes.append(f"Not checked: {listed(table.unchecked)}.")
    if not shows_all_work(table, account) and not account.missing:
        notes.append(
            f"The table does not show every {rules.round_name}'s work, so it earns only the marks for what it shows."
        )
    return Verdict(
        words=mistakes[0].words if mistakes else wording.praise(account),
        score=score(rules, table, account),
        out_of=out_of(rules),
        mistakes=tuple(mistakes),
        shown=as_understood(rules, table, [step.turn for step in account.steps], marks),
        note=" ".join(notes),
        order=account.own.order,
    )


def _correction(mistake: Mistake, column: int) -> str:
    """Return what stands beside a slip in the marked table."""
    if column in (CHOSEN, SETTLED):
        return mistake.should
    if mistake.kind == "wrong-predecessor":
        return f"({mistake.should})"
    number = mistake.should.replace("inf", "∞").replace("-", "−")
    return f"f = {number}" if mistake.kind == "wrong-f" else number


class _Wording:
    def __init__(self, rules: Rules, table: Table) -> None:
        self.rules, self.table, self.name, self.n = rules, table, rules.name, rules.graph.n
        self.say = rules.say
        self.is_matrix = table.unit == "Matrix"

    def praise(self, account: Account) -> str:
        rows = self.table.rows
        if len(rows) == 1 and rows[0].is_result:
            return "Right as a result: these are the final distances. It cannot show how they were found."
        unit = self.table.unit.lower()
        count = counted(len(rows), unit, "matrices" if self.is_matrix else "")
        return f"Right: {count}. {self.rules.summary(account.own)}".strip()

    def mistakes(self, step: Step) -> Iterator[tuple[int, Mistake]]:
        """Yield each slip of a round, with its column."""
        turn = step.turn
        named_in = turn.chosen_in or turn.settled_in or turn.row
        if step.move.slip and named_in:
            column = SETTLED if named_in.settled and not turn.chosen_in else CHOSEN
            yield column, self._wrong_choice(step, named_in, step.move.slip)
        if step.wrong_key and turn.chosen_in:
            yield CHOSEN, self._wrong_key(step, turn.chosen_in, *step.wrong_key)
        if step.has_wrong_set and turn.settled_in:
            yield SETTLED, self._wrong_set(step, turn.settled_in)
        if turn.row:
            places = {cell: at for at, cell in enumerate(turn.row.entries)}
            for fault in sorted(step.faults, key=lambda fault: places[fault.cell]):
                yield fault.cell, self._wrong_cell(step, turn.row, fault)

    def _place(self, row: Row, line: int, column: str) -> str:
        unit = "The result" if row.is_result else f"{self.table.unit} {row.number}"
        if self.table.is_form:
            unit = row.label
        return f"{unit} (line {line}), {column}" if line else f"{unit}, {column}"

    def _cell_name(self, cell: int) -> str:
        u, v = divmod(cell, self.n)
        return f"from {self.name[u]} to {self.name[v]}" if self.is_matrix else f"vertex {self.name[v]}"

    def _wrong_choice(self, step: Step, row: Row, slip: Slip) -> Mistake:
        turn, before = step.turn, step.before
        u = step.move.vertex
        has = self.name[u] if u is not None else ""
        if turn.chosen_in and row.chosen:
            has = row.chosen.text if row.chosen.vertex is None else self.name[row.chosen.vertex]
        elif turn.settled_in and row.settled and (new := row.settled.vertices - before.closed):
            never_settled = new - set(before.order)  # A* may list reopened vertices as well.
            has = self.name[min(never_settled or new)]
        allowed = self.rules.allowed(before) or ([] if u is None else [u])
        should = " or ".join(self.name[v] for v in allowed[:MOST_CHOICES_NAMED])
        line = row.line if self.table.unit in ("Row", "Matrix") else 0
        where = self._place(row, line, "the pivot" if self.is_matrix else "the chosen vertex")
        words = f"{where}: it has {has}, but should be {should}. {slip.why}"
        return Mistake(
            slip.kind, row.number, has, has, should, slip.why, where, words, Moment(before.rounds + 1)
        )

    def _wrong_key(self, step: Step, row: Row, written: Distance, right: Distance) -> Mistake:
        assert step.move.vertex is not None
        name, where = self.name[step.move.vertex], self._place(row, row.line, "the chosen vertex")
        why = f"That is what {name} has when it is chosen."
        words = f"{where}: it has {show(written)} for {name}, but should be {show(right)}. {why}"
        moment = Moment(step.move.own.rounds)
        return Mistake("wrong-key", row.number, name, spell(written), spell(right), why, where, words, moment)

    def _wrong_set(self, step: Step, row: Row) -> Mistake:
        assert row.settled
        after = step.move.own
        should = ", ".join(self.name[v] for v in dict.fromkeys(after.order) if v in after.closed) or "empty"
        differing = (row.settled.vertices ^ after.closed) - {self.rules.run.source}
        where = self._place(
            row, row.line if self.table.unit == "Row" else 0, self.say("the settled vertices")
        )
        why = self.say("Each round settles one vertex.")
        words = f"{where}: it has {row.settled.text}, but should be {should}. {why}"
        vertex = self.name[min(differing, default=0)]
        return Mistake(
            "wrong-set", row.number, vertex, row.settled.text, should, why, where, words, Moment(after.rounds)
        )

    def _as_shown(self, cell: int, value: Distance) -> Distance:
        """Return a distance as the table's cells would have it, which for A* may be f."""
        return value + self.rules.h[cell] if self.table.holds_f else value

    def _wrong_cell(self, step: Step, row: Row, fault: Fault) -> Mistake:
        cell, entry, after = fault.cell, row.entries[fault.cell], step.move.own
        line = entry.route_line if fault.part == "route" and entry.route_line else entry.line
        where = self._place(row, line, self._cell_name(cell))
        if fault.part == "route":
            has, should, slip = self._wrong_route(step, cell, fault.route, fault.written)
            claim = f"its predecessor is {has}, but the predecessor should be {should}"
            if len(fault.route) > 1:
                claim = f"its route is {has}, which is not a way of that length"
        elif fault.part == "total":
            assert entry.total is not None
            h = self.rules.h[cell]
            has, should = spell(entry.total), spell(fault.written + h)
            slip = Slip("wrong-f", f"It is g + h = {plus(fault.written, h)}.")
            claim = f"its f is {show(entry.total)}, but f should be {show(fault.written + h)}"
        else:
            is_f_alone = self.table.holds_f and entry.total is None
            h = self.rules.h[cell] if is_f_alone else 0
            has = entry.text if entry.value is None else spell(entry.value + h)
            right = after.d[cell] + h
            should, slip = spell(right), self._wrong_value(step, row, fault)
            if h and right != INF:
                slip = slip._replace(why=f"{slip.why} Its f is its g plus h = {show(h)}.")
            found = f"has {entry.text[:60]}" if entry.text else "is blank"
            claim = f"it {found}, but should be {show(right)}"
        u, v = divmod(cell, self.n)
        moment = Moment(after.rounds, v, u, step.move.vertex) if self.is_matrix else Moment(after.rounds, v)
        tail = self.name[u] if self.is_matrix else None
        words = f"{where}: {claim}. {slip.why}"
        return Mistake(slip.kind, row.number, self.name[v], has, should, slip.why, where, words, moment, tail)

    def _wrong_value(self, step: Step, row: Row, fault: Fault) -> Slip:
        cell = fault.cell
        if not row.entries[cell].is_readable:
            return Slip("unreadable", "That is no distance: write a number, ∞ or inf.")
        if fault.part == "blank":
            why = self.say("{} is not settled before this round, so it still has its distance.")
            return Slip("left-blank", why.format(self.name[cell]))
        if step.turn.is_start:
            return Slip("wrong-start", self.say(self.rules.start_rule))
        is_new_in_round = step.move.own.d[cell] != step.before.d[cell]
        if row.is_result or self.table.is_order or (step.follows_gap and not is_new_in_round):
            return self._wrong_distance(step.move.own, cell, fault.written)
        return self.rules.explain(cell, fault.written, step.before, step.move)

    def _offers_of(self, value: Distance, position: Position, cell: int) -> list[tuple[int, Offer]]:
        """Return the tail and the offer of each arc that may have given the cell this value."""
        v = cell % self.n
        offers = []
        for u, head, weight in self.rules.graph.arcs:
            at_tail = position.d[cell - v + u]
            if head == v and u != v and at_tail != INF and self.rules.may_precede(u, position):
                offers.append((u, Offer(at_tail, weight)))
        tight = [(u, offer) for u, offer in offers if offer.first + offer.rest == value]
        # In Bellman–Ford, the predecessor may have fallen further since.
        return tight or [(u, offer) for u, offer in offers if offer.first + offer.rest < value]

    def _wrong_distance(self, position: Position, cell: int, written: Distance) -> Slip:
        """Explain a wrong value where the table does not show how it came about."""
        v, right = cell % self.n, position.d[cell]
        if v == self.rules.root(cell):
            why = "The way from a vertex to itself has length 0."
        elif right == INF:
            why = "No path leads there."
        elif offers := self._offers_of(right, position, cell):
            u, offer = offers[0]
            none_less = self.say(", and no arc offers less") if written < right else ""
            why = f"{self.name[u]}→{self.name[v]} offers {plus(*offer)}{none_less}."
        else:
            why = "That is the length of the shortest path that is known."
        return Slip("wrong-result", why)

    def _wrong_route(
        self, step: Step, cell: int, route: tuple[int, ...], value: Distance
    ) -> tuple[str, str, Slip]:
        """Return the predecessor or route that is written, the right predecessors, and the slip."""
        v = cell % self.n
        written = (*route, v) if len(route) > 1 else route
        has = "→".join(self.name[u] for u in written) or "none"
        if value == INF or (v == self.rules.root(cell) and value == 0):
            return has, "none", Slip("wrong-predecessor", self.say("No arc has given it a distance."))
        tails = dict.fromkeys(self.name[u] for u, _ in self._offers_of(value, step.move.own, cell))
        why = self.say(f"It is the vertex whose arc gave the distance {show(value)}.")
        return has, " or ".join(tails) or "another", Slip("wrong-predecessor", why)

    def ends_early(self, account: Account, later: Position, cell: int) -> Mistake:
        u, v = divmod(cell, self.n)
        right = self._as_shown(cell, later.d[cell])
        row = len(self.table.rows) + max(1, later.rounds - account.own.rounds)
        chosen = self.name[later.order[-1]] if later.order else ""
        if self.is_matrix:
            why = f"The pivot {chosen} is missing, after which {self.name[u]} to {self.name[v]} should be {show(right)}."
        elif not later.order:  # Bellman–Ford chooses no vertices.
            why = f"Pass {later.rounds} is missing, in which vertex {self.name[v]} should be {show(right)}."
        else:
            missing = f"Round {later.rounds}" if self.table.is_form else f"{self.table.unit} {row}"
            why = f"{missing} is missing: {chosen} {self.say('is settled')}, and vertex {self.name[v]} should be {show(right)}."
            if self.rules.run.target is None and not self.table.is_form and account.own.rounds > 1:
                last = self.name[account.own.order[-1]] if self.table.is_order else chosen
                why += f" If the search is to stop at {last}, make that the target."
        moment = Moment(later.rounds, v, u, later.order[-1]) if self.is_matrix else Moment(later.rounds, v)
        tail = self.name[u] if self.is_matrix else None
        words = f"The table ends too early. {why}"
        return Mistake(
            "ends-early",
            row,
            self.name[v],
            "",
            spell(right),
            why,
            "The end of the table",
            words,
            moment,
            tail,
        )
