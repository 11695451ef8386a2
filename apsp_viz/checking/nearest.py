"""The rules of Dijkstra's algorithm and A*: settle a nearest vertex, and try its arcs. Any tie may be taken."""

from __future__ import annotations

from collections.abc import Hashable, Iterator

from apsp_viz.checking.diagnosis import Offer, Slip, explained
from apsp_viz.checking.rules import Claim, Move, Position, Rules, Values
from apsp_viz.exact import INF, Distance, show
from apsp_viz.solvers.run import Run

MOST_ENDINGS = 2_000  # positions that are looked at, of all that the ties allow
# The oddness of two unlikely moves.
MISNAMED_CHOICE = 1  # The row names a wrong vertex, but has the values of a right one.
UNNAMED_WRONG_CHOICE = 2  # The row names no vertex, and only its values suggest a wrong choice.


def _with_value(d: Values, v: int, value: Distance) -> Values:
    return (*d[:v], value, *d[v + 1 :])


class Nearest(Rules):
    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self.is_a_star = "estimate" in run.algorithm.settings
        if self.is_a_star:
            self.h = tuple(run.problem().estimate.h)

    def allowed(self, position: Position) -> list[int]:
        return self._nearest(position, position.closed)

    def _nearest(self, position: Position, without: frozenset[int]) -> list[int]:
        """Return the reached vertices of least d + h, leaving out those in `without`."""
        if position.is_over:
            return []
        keys = {v: d + self.h[v] for v, d in enumerate(position.d) if v not in without and d != INF}
        least = min(keys.values(), default=INF)
        return [v for v, key in keys.items() if key == least]

    def settled(self, position: Position, u: int, *, relaxing: bool = True) -> Position:
        """Return the position after u is settled. `relaxing` is False where the search stops without trying u's arcs.

        A* reopens a closed vertex to which it finds a shorter way, as an inconsistent estimate can bring about.
        """
        d, closed = list(position.d), {*position.closed, u}
        arcs = [arc for _, arc in self.graph.leaving(u)] if relaxing else []
        for _, v, weight in arcs:
            if d[u] + weight < d[v]:
                d[v] = d[u] + weight
                if self.is_a_star:
                    closed.discard(v)
        is_over = u == self.run.target and (self.is_a_star or not relaxing)
        return Position(
            tuple(d),
            frozenset(closed),
            (*position.order, u),
            position.rounds + 1,
            is_over,
            position.overlooked,
        )

    def moves(self, own: Position, true: Position, claim: Claim) -> Iterator[Move]:
        right = list(dict.fromkeys([*self.allowed(own), *self.allowed(true)]))
        u = claim.vertex
        if not right:  # A last row may repeat the result, or take a vertex that cannot be reached.
            yield Move(own._replace(closed=own.closed | ({u} if u is not None else set())), true)
        elif u is None:
            for v in self._distinct(own, right, claim):
                yield from self._settling(own, true, v)
                yield from self._settling_as_written(own, true, v, claim)
            if claim.values:
                yield from self._unnamed_wrong_choices(own, true, right)
        elif u in right or u in self._nearest_but_overlooked(own):
            yield from self._settling(own, true, u)
            yield from self._settling_as_written(own, true, u, claim)
        else:
            slip = Slip("wrong-choice", self._not_nearest(own if self.allowed(own) else true, u))
            yield from self._settling(own._replace(overlooked=own.overlooked | set(right)), true, u, slip)
            yield from self._settling_as_written(own, true, u, claim, slip)
            for v in self._distinct(own, right, claim):
                for move in self._settling(own, true, v, slip):
                    yield move._replace(oddness=MISNAMED_CHOICE)

    def _nearest_but_overlooked(self, position: Position) -> list[int]:
        """Return what a student takes next who goes on overlooking the same vertices. That is no new slip."""
        if not position.overlooked:
            return []
        return self._nearest(position, position.closed | position.overlooked)

    def _settling(self, own: Position, true: Position, u: int, slip: Slip | None = None) -> Iterator[Move]:
        """Yield each way in which a round may settle u. The target's arcs may be tried or not."""
        for relaxing in (False, True) if u == self.run.target else (True,):
            after = self.settled(own, u, relaxing=relaxing)
            true_after = self.settled(true, u, relaxing=relaxing)
            yield Move(after, true_after, u, slip)
            # After a slip an arc may improve a settled vertex, which Dijkstra's algorithm need not look at.
            kept = tuple(own.d[v] if v in own.closed else d for v, d in enumerate(after.d))
            if kept != after.d and not self.is_a_star:
                yield Move(after._replace(d=kept), true_after, u, slip)

    def _settling_as_written(
        self, own: Position, true: Position, u: int, claim: Claim, slip: Slip | None = None
    ) -> Iterator[Move]:
        """Yield the rounds in which the row has a wrong distance for u, and its other cells go on from that."""
        written = claim.values.get(u, own.d[u])
        if written == own.d[u]:
            return
        as_written = own._replace(d=_with_value(own.d, u, written))
        for move in self._settling(as_written, true, u, slip):
            # u gets its right distance back, so that its own cell is still found wrong.
            d = _with_value(move.own.d, u, own.d[u])
            yield move._replace(own=move.own._replace(d=d))

    def _distinct(self, position: Position, tied: list[int], claim: Claim) -> list[int]:
        """Return the tied vertices that are worth trying.

        Of those whose round changes nothing, and which the row cannot tell apart, the first stands for all.
        """
        if len(tied) == 1:
            return tied
        kept, appearances = [], set()
        for v in tied:
            changes_nothing = v != self.run.target and self.settled(position, v).d == position.d
            if changes_nothing:
                appearance = (position.d[v], v in claim.values)
                if appearance in appearances:
                    continue
                appearances.add(appearance)
            kept.append(v)
        return kept

    def _unnamed_wrong_choices(self, own: Position, true: Position, right: list[int]) -> Iterator[Move]:
        """Yield the rounds that settle a wrong vertex, for a row that does not name its choice."""
        passed_over = own._replace(overlooked=own.overlooked | set(right))
        next_best = self._nearest_but_overlooked(own)
        for v, d in enumerate(own.d):
            if d == INF or v in own.closed or v in right:
                continue
            if v in next_best:
                yield from self._settling(own, true, v)
            elif self.allowed(own):
                why = self.say("This row follows from settling {}. {}").format(
                    self.name[v], self._not_nearest(own, v)
                )
                for move in self._settling(passed_over, true, v, Slip("wrong-choice", why)):
                    yield move._replace(oddness=UNNAMED_WRONG_CHOICE)

    def _not_nearest(self, position: Position, u: int) -> str:
        """Return the sentence that says why u may not be settled now."""
        if u in position.closed:
            return self.say("{} is settled already.").format(self.name[u])
        key = "f" if self.is_a_star else "d"
        chosen, nearest = (
            f"{key}[{self.name[v]}] is {show(position.d[v] + self.h[v])}"
            for v in (u, self.allowed(position)[0])
        )
        return self.say("You settled a vertex that was not the nearest: {}, but {}.").format(chosen, nearest)

    def following(self, position: Position) -> Position | None:
        nearest, target = self.allowed(position), self.run.target
        if not nearest or target in position.closed:
            return None
        if target is not None and target in nearest:
            return self.settled(position, target, relaxing=False)
        return self.settled(position, nearest[0])

    def endings(self, position: Position) -> Iterator[Position]:
        """Yield the usual ending, and with a target all others: the ties decide what else has been reached by then."""
        yield from super().endings(position)
        if self.run.target is None:
            return
        waiting = [position]
        seen: set[Hashable] = set()
        while waiting and len(seen) < MOST_ENDINGS:
            here = waiting.pop()
            nearest = self.allowed(here)
            if not nearest:
                yield here
            for u in self._distinct(here, nearest, Claim(None, {})):
                for move in self._settling(here, here, u):
                    key = (move.own.d, move.own.closed, move.own.is_over)
                    if key not in seen:
                        seen.add(key)
                        waiting.append(move.own)

    def marks_between(self, before: Position, after: Position) -> int:
        is_choice = after.rounds > before.rounds > 0  # The source is no choice.
        return super().marks_between(before, after) + (1 if is_choice else 0)

    def may_be_blank(self, cell: int, position: Position) -> bool:
        is_settled = cell in position.closed or cell == self.run.source
        return is_settled or position.d[cell] == INF

    def may_precede(self, vertex: int, position: Position) -> bool:
        # Where no column names the choices, a vertex that is tied with a settled one may stand in its place.
        key = position.d[vertex] + self.h[vertex]
        return vertex in position.order or any(key == position.d[u] + self.h[u] for u in position.order)

    def explain(self, cell: int, written: Distance, before: Position, move: Move) -> Slip:
        u, v, name = move.vertex, cell, self.name
        if u is None:
            return Slip("needless-change", "The search is over, so nothing changes any more.")
        weights = [arc.weight for _, arc in self.graph.leaving(u) if arc.head == v]
        weights_back = [arc.weight for _, arc in self.graph.leaving(v) if arc.head == u]
        if move.own.is_over and move.own.d == before.d:
            slip = Slip("needless-change", "It is the target, so the search stops.")
        elif u == v:
            slip = Slip("needless-change", "That does not change its distance.")
        elif weights:
            offer = Offer(before.d[u], min(weights))
            letter = "g" if self.is_a_star else "d"
            slip = explained(written, before.d[v], offer, f"{name[u]}→{name[v]}", f"{letter}[{name[u]}]")
        elif any(written == before.d[u] + weight for weight in weights_back):
            why = self.say(
                "The arc runs from {} to {}, and cannot be taken backwards unless the graph is undirected."
            ).format(name[v], name[u])
            slip = Slip("backwards", why)
        else:
            slip = Slip(
                "needless-change",
                self.say("No arc leads from {} to {}, so nothing changes.").format(name[u], name[v]),
            )
        reopened = f" So {name[v]} is reopened." if v in before.closed - move.own.closed else ""
        return slip._replace(why=f"{name[u]} {self.say('is settled')} in this round. {slip.why}{reopened}")

    def summary(self, position: Position) -> str:
        order = self.last(position).order
        names = ", ".join(self.name[v] for v in order[:12]) + (", …" if len(order) > 12 else "")
        return self.say("The vertices are settled in the order {}.").format(names)
