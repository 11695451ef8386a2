"""The rules of Bellman–Ford.

A pass may use only the values of the pass before. Or it may work *in place*, using each new value at once, with the arcs
in any order. Three ways of making a pass are common, and each is simply tried. Any other order of the arcs is found
backwards, from the written values (`_in_own_order`). An arc's *time* is its place in the order of a pass.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from apsp_viz.checking.diagnosis import Offer, Slip, explained, suggested
from apsp_viz.checking.rules import Claim, Move, Position, Rules, Values
from apsp_viz.exact import INF, Distance, show
from apsp_viz.graphs.model import Arc
from apsp_viz.solvers.run import Run

MOST_WALKS = 50_000  # that are followed in the search for a student's own order
MOST_SUSPECTS = 6  # slips that are looked for within one pass
AS_LISTED = "in place, with the arcs as listed"
FROM_LAST = "each from the pass before"
BY_NAME = "in place, with the arcs in alphabetical order"
OWN_ORDER = "in place, in an order of your own"
# The oddness of unlikely moves.
CHANGE_OF_WAY = 1  # The pass before was made in another way.
UNUSUAL_ORDER = 2
NEEDLESSLY_UNUSUAL_ORDER = 3  # A common way gives the same values.


class _Miswritten(NamedTuple):
    """A wrong value of a vertex, from which the arcs after that time go on."""

    time: int
    value: Distance


class _Pass(NamedTuple):
    d: Values
    times: dict[int, int]  # for each vertex whose value fell, the time of the last arc that lowered it
    passing: frozenset[tuple[int, Distance]]  # each vertex with the values that it had on the way


def _differing(made: _Pass, written: Values) -> list[int]:
    return [v for v, value in enumerate(made.d) if value != written[v]]


class Passes(Rules):
    round_name = "pass"

    def __init__(self, run: Run, *, in_listed_order: bool = False) -> None:
        super().__init__(run)
        self.ways = [AS_LISTED] if in_listed_order else [AS_LISTED, FROM_LAST, BY_NAME]
        self._by_name = sorted(self.graph.arcs, key=lambda arc: (self.name[arc.tail], self.name[arc.head]))

    def _arcs(self, way: str) -> Sequence[Arc]:
        return self._by_name if way == BY_NAME else self.graph.arcs

    def _pass(self, d: Values, way: str, slips: Mapping[int, _Miswritten] | None = None) -> _Pass:
        new, times, passing = list(d), {}, set()
        for time, (u, v, weight) in enumerate(self._arcs(way)):
            at_tail = d[u] if way == FROM_LAST else new[u]
            if slips and u in slips and slips[u].time < time:
                at_tail = slips[u].value
            if at_tail + weight < new[v]:
                new[v], times[v] = at_tail + weight, time
                passing.add((v, new[v]))
        return _Pass(tuple(new), times, frozenset(passing))

    def _with_slips_carried(self, d: Values, way: str, written: Values) -> _Pass:
        """Return the pass in which each slip reaches the cells that are worked out after it.

        The earliest wrong cell is taken as a slip, and the pass is made again from it, until no wrong cell is left.
        """
        slips: dict[int, _Miswritten] = {}
        # A vertex that should not have changed did so, at the earliest, with the first arc into it.
        first_arc_into: dict[int, int] = {}
        for time, arc in enumerate(self._arcs(way)):
            first_arc_into.setdefault(arc.head, time)
        while True:
            made = self._pass(d, way, slips)
            wrong = [v for v in _differing(made, written) if v not in slips]
            if not wrong or len(slips) == MOST_SUSPECTS:
                return made
            time, v = min((made.times.get(v, first_arc_into.get(v, -1)), v) for v in wrong)
            slips[v] = _Miswritten(time, written[v])

    def moves(self, own: Position, true: Position, claim: Claim) -> Iterator[Move]:
        written = tuple(claim.values.get(v, d) for v, d in enumerate(own.d))

        def move(made: _Pass, way: str, true_d: Values, oddness: int = 0) -> Move:
            after = Position(made.d, rounds=own.rounds + 1, way=way)
            if own.way not in ("", way):
                oddness += CHANGE_OF_WAY
            return Move(after, after._replace(d=true_d), oddness=oddness, passing=made.passing)

        has_common_fit = False
        for way in self.ways:
            made = self._pass(own.d, way)
            true_d = made.d if own.d == true.d else self._pass(true.d, way).d
            yield move(made, way, true_d)
            has_common_fit = has_common_fit or made.d == written
            if way != FROM_LAST and len(_differing(made, written)) > 1:
                yield move(self._with_slips_carried(own.d, way, written), way, true_d)
        if self.ways != [AS_LISTED]:
            made = self._closest_order(own.d, written)
            true_d = made.d if own.d == true.d else self._in_own_order(true.d, written).d
            yield move(made, OWN_ORDER, true_d, NEEDLESSLY_UNUSUAL_ORDER if has_common_fit else UNUSUAL_ORDER)

    def _closest_order(self, d: Values, written: Values) -> _Pass:
        """Return the pass, in any order of the arcs, that differs least from what is written.

        One wrong value makes those that follow from the right one look impossible too. So each suspect is in turn
        set to −∞, which no order gives and which rules out none.
        """
        tries = [self._in_own_order(d, written)]
        suspects = _differing(tries[0], written)
        if 1 < len(suspects) <= MOST_SUSPECTS:
            tries += [self._in_own_order(d, (*written[:v], -INF, *written[v + 1 :])) for v in suspects]
        return min(tries, key=lambda made: len(_differing(made, written)))

    def _in_own_order(self, d: Values, written: Values) -> _Pass:
        """Keep each written value that some order of the arcs gives, and put the likeliest in place of any other.

        Every arc offers at least as little as it would have before the pass, which sets a ceiling on each value.
        A new value ends a walk of distinct arcs that lowered each vertex on it, so those walks are followed.
        """
        ceiling = self._pass(d, FROM_LAST).d
        reached = [{value} for value in d]
        # Each walk is its last vertex, its value there, and the arcs that it has used. The loop adds to the list.
        walks = [(u, value, frozenset[int]()) for u, value in enumerate(d) if value != INF]
        for u, value, used in islice(walks, MOST_WALKS):
            for a, (_, v, weight) in self.graph.leaving(u):
                offered = value + weight
                # A vertex was never lower than what is written for it, unless that is impossible anyway.
                agrees_with_row = offered >= written[v] or written[v] > ceiling[v]
                if a not in used and offered < d[v] and offered not in reached[v] and agrees_with_row:
                    reached[v].add(offered)
                    walks.append((v, offered, used | {a}))
        after = []
        for v, value in enumerate(written):
            is_possible = value <= ceiling[v] and value in reached[v]
            after.append(value if is_possible else min(ceiling[v], *reached[v]))
        passing = frozenset((v, value) for v, values in enumerate(reached) for value in values)
        return _Pass(tuple(after), {}, passing)

    def following(self, position: Position) -> Position | None:
        way = position.way if position.way in self.ways else AS_LISTED
        d = self._pass(position.d, way).d
        if d == position.d or position.rounds >= self.graph.n - 1:
            return None
        return Position(d, rounds=position.rounds + 1, way=way)

    def has_negative_cycle(self, ending: Position) -> bool:
        return self._pass(ending.d, AS_LISTED).d != ending.d

    def explain(self, cell: int, written: Distance, before: Position, move: Move) -> Slip:
        v, old = cell, before.d[cell]
        if suspect := self._likeliest_offer(v, written, before, move):
            u, offer = suspect
            slip = explained(written, old, offer, f"{self.name[u]}→{self.name[v]}", f"d[{self.name[u]}]")
        else:
            why = self.say("No arc offers {} less than {} in this pass.").format(self.name[v], show(old))
            slip = Slip("needless-change", why)
        return slip._replace(why=f"That is with passes made {self.say(move.own.way)}. {slip.why}")

    def _likeliest_offer(
        self, v: int, written: Distance, before: Position, move: Move
    ) -> tuple[int, Offer] | None:
        """Return the tail and the offer of the arc into v with which the student most likely slipped."""
        old, right = before.d[v], move.own.d[v]
        held = [*enumerate(before.d), *sorted(move.passing)]
        offers = []
        for u, head, weight in self.graph.arcs:
            if head == v:
                offers += [(u, Offer(value, weight)) for tail, value in held if tail == u and value != INF]

        def gives_written(offer: Offer) -> bool:
            return suggested(written, old, offer) in ("overwrote", "forgot-to-add")

        improving = [(u, offer) for u, offer in offers if offer.first + offer.rest == right < old]
        misused = [(u, offer) for u, offer in offers if gives_written(offer)]
        # A slip with the arc that matters is likelier than one with another.
        both = [(u, offer) for u, offer in improving if gives_written(offer) or written == old]
        return next(iter(both + misused + improving), None)

    def summary(self, position: Position) -> str:
        sentences = []
        if position.way:
            sentences.append(f"The passes are made {self.say(position.way)}.")
        if self.has_negative_cycle(position):
            sentences.append("Another pass would still lower a value, which shows a negative cycle.")
        return " ".join(sentences)
