"""The rules of Floyd–Warshall: each vertex is the pivot once, in any order."""

from __future__ import annotations

from collections.abc import Iterator

from apsp_viz.checking.diagnosis import Offer, Slip, explained
from apsp_viz.checking.rules import Claim, Move, Position, Rules, Values
from apsp_viz.exact import INF, Distance


class Pivots(Rules):
    round_name = "pivot"
    start_rule = "At the start a cell holds the lightest arc from its row to its column, and the diagonal 0."

    def start(self) -> Position:
        n = self.graph.n
        d: list[Distance] = [0 if u == v else INF for u in range(n) for v in range(n)]
        for u, v, weight in self.graph.arcs:
            d[n * u + v] = min(d[n * u + v], weight)
        return Position(tuple(d))

    def root(self, cell: int) -> int:
        return cell // self.graph.n

    def allowed(self, position: Position) -> list[int]:
        return [] if position.is_over else [k for k in range(self.graph.n) if k not in position.closed]

    def through(self, position: Position, k: int, *, in_place: bool = False) -> Position:
        """Return the position after the round of the pivot k.

        Working in place differs from working from the matrix before only if the pivot is on a negative cycle.
        """
        n, d = self.graph.n, list(position.d)
        held = d if in_place else position.d
        for u in range(n):
            if held[n * u + k] != INF:
                for v in range(n):
                    d[n * u + v] = min(d[n * u + v], held[n * u + k] + held[n * k + v])
        return Position(tuple(d), position.closed | {k}, (*position.order, k), position.rounds + 1)

    def moves(self, own: Position, true: Position, claim: Claim) -> Iterator[Move]:
        unused, k = self.allowed(own), claim.vertex
        if not unused:
            yield Move(own, true)
            return
        slip = None
        if k is not None and k not in unused:
            slip = Slip("wrong-choice", f"{self.name[k]} has been the pivot already.")
        if k is not None and k in unused:
            pivots = [k]
        elif claim.values:
            pivots = unused
        else:
            pivots = unused[:1]  # The round is not written, so nothing suggests an unusual order.
        has_idle = False
        for pivot in pivots:
            is_out_of_turn = k is None and pivot != unused[0]
            for move in self._pivoting(own, true, pivot):
                # A pivot that changes nothing now never will, so the first of them stands for all.
                is_idle = move.own.d == own.d and move.true.d == true.d
                if not (is_idle and has_idle):
                    yield move._replace(slip=slip, oddness=1 if is_out_of_turn else 0)
                has_idle = has_idle or is_idle

    def _pivoting(self, own: Position, true: Position, k: int) -> Iterator[Move]:
        """Yield each way in which the round of the pivot k may be made."""
        is_on_negative_cycle = self._diagonal(own)[k] < 0
        for in_place in (False, True) if is_on_negative_cycle else (False,):
            after = self.through(own, k, in_place=in_place)
            true_after = after if own.d == true.d else self.through(true, k, in_place=in_place)
            yield Move(after, true_after, k)
            for u, (old, new) in enumerate(zip(self._diagonal(own), self._diagonal(after), strict=True)):
                if new < 0 <= old:
                    yield Move(self._stopped(own.d, after, u), self._stopped(true.d, true_after, u), k)

    def _diagonal(self, position: Position) -> Values:
        return position.d[:: self.graph.n + 1]

    def _stopped(self, before: Values, after: Position, u: int) -> Position:
        """Return the position of a run that stops after row u, whose cell on the diagonal has turned negative."""
        end = self.graph.n * (u + 1)
        return after._replace(d=after.d[:end] + before[end:], is_over=True)

    def following(self, position: Position) -> Position | None:
        unused = self.allowed(position)
        return self.through(position, unused[0]) if unused and not self.has_negative_cycle(position) else None

    def has_negative_cycle(self, ending: Position) -> bool:
        return min(self._diagonal(ending)) < 0

    def explain(self, cell: int, written: Distance, before: Position, move: Move) -> Slip:
        n, k, name = self.graph.n, move.vertex, self.name
        if k is None:
            return Slip("needless-change", "Every pivot has had its turn, so nothing changes.")
        u, v = divmod(cell, n)
        offer = Offer(before.d[n * u + k], before.d[n * k + v])
        return explained(
            written, before.d[cell], offer, f"the pivot {name[k]}", f"the way from {name[u]} to {name[k]}"
        )

    def summary(self, position: Position) -> str:
        sentences = []
        if position.order:
            sentences.append(f"The pivots are {', '.join(self.name[k] for k in position.order)}.")
        if self.has_negative_cycle(position):
            sentences.append("The negative cell on the diagonal shows a negative cycle.")
        return " ".join(sentences)
