"""Calls a search again on one case, and checks its answer.

In `dijkstra(graph, 4, 0, 4)` either 4 may be the size or the goal. So there is a harness for each likely guess, and
`trial` keeps those under which the search gives the right answers.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, islice, product
from typing import Any, NamedTuple

from apsp_viz.watching.answers import Claim, Fault, Place, Question, fault_in
from apsp_viz.watching.judging import Judgement, reports_a_cycle
from apsp_viz.watching.objects import Objects
from apsp_viz.watching.tables import is_sentinel
from apsp_viz.watching.testing.building import Build, Builder, Role
from apsp_viz.watching.testing.cases import TIE, FreeEnds
from apsp_viz.watching.testing.entries import (
    CannotTest,
    Ending,
    Entry,
    globals_in,
    objects_in,
    run_briefly,
)
from apsp_viz.watching.testing.kinds import kind_of
from apsp_viz.watching.values import attributes, is_number, items_of

_MOST_READINGS = 6  # of the program's graph
_MOST_GUESSES = 48  # at the roles, for each reading
_GUESSES_RANKED = 16 * _MOST_GUESSES
_USUAL_ORDER = ("size", "source", "goal")  # of a function's arguments


class Failure(NamedTuple):
    case: Any
    fault: Fault | None  # None if it raises, never ends, or makes up a negative cycle
    ending: Ending


@dataclass(eq=False)
class Harness:
    """One way to call the search again: a reading of its graph, and a role for each of its numbers and names."""

    judgement: Judgement
    kind: Any  # Graphs or Mazes
    builder: Builder
    roles: dict[str, Role]

    @property
    def free_ends(self) -> FreeEnds:
        kinds, question = {role.kind for role in self.roles.values()}, self.kind.question

        def is_told(end: str) -> bool:
            """Tell whether it is given whole, as a row and a column, or as a letter in the grid."""
            is_a_letter = question.is_of_a_grid and getattr(self.kind.example, end) in question.names.values()
            return end in kinds or {f"{end} 0", f"{end} 1"} <= kinds or is_a_letter

        return FreeEnds(
            question.source is None or is_told("source"), not self.kind.has_goal or is_told("goal")
        )

    def takes(self, case: Any) -> bool:
        if not self.kind.is_valid(case):
            return False
        home, free = self.kind.home(case.size), self.free_ends
        return bool((free.source or case.source == home.source) and (free.goal or case.goal == home.goal))

    def attempt(self, case: Any, patience: int = 1) -> Failure | None:
        search = self.judgement.posed.search
        claims = [claim for claim in self.judgement.right if claim.place]
        question, goal = self.kind.pose(case)
        inputs, build = self.builder.build(case, self.roles)
        n = len(question.reading.vertices)
        # This allows 100 lines for each triple of vertices in a small graph, and four times its own run.
        for_the_graph = 100 * n * min(n * n, 64)
        for_the_program = 2_000 + 4 * min(search.end - search.start, 5_000)
        most_lines = patience * (for_the_graph + for_the_program)
        functions = {claim.place.function for claim in claims if claim.place}
        ending = run_briefly(lambda: self.builder.entry.call(inputs), search.trace, functions, most_lines)
        if ending.error:
            # It may refuse a graph that is not plain, in words of its own.
            unusual = self.kind.features(case) - self.kind.features(self.kind.example) - {TIE}
            return None if ending.is_on_purpose and unusual else Failure(case, None, ending)
        if reports_a_cycle(ending.printed):
            return Failure(case, None, ending)
        stops_early = bool(self.judgement.posed.stops) and question.source is not None
        for claim in claims:
            asked = goal if stops_early or claim.goal is not None else None
            given = claim._replace(value=self._fetch(claim.place, ending, inputs, build), goal=asked)
            if fault := _fault(question, given, ending, len(claims)):
                return Failure(case, fault, ending)
        return None

    def _fetch(self, place: Place | None, ending: Ending, inputs: dict[str, Any], build: Build) -> Any:
        """Return the value that this call has in the place where the program's own run had a part of its answer."""
        assert place
        objects, name = self.builder.objects, place.variable
        returned, variables = ending.returns.get(place.function, (None, {}))
        if name is None:
            value = objects.plain(returned)
            for key in place.part:
                value = dict(items_of(value) or ()).get(key)
            return value
        if place.of_vertices:
            return {
                objects.name_of(each): objects.plain(getattr(each, name, None)) for each in build.vertices
            }
        if place.is_attribute:
            fields = (attributes(each) for each in objects_in([variables, inputs]))
            return objects.plain(next((each[name] for each in fields if name in each), None))
        entry = self.builder.entry
        is_global = name not in variables and any(name in globals_in(code) for code in entry.codes)
        return objects.plain(entry.home.get(name) if is_global else (inputs | variables).get(name))


def _fault(question: Question, claim: Claim, ending: Ending, parts: int) -> Fault | None:
    """Check one of the answer's `parts`. The example may not have shown "not reached", so any fair sign is allowed."""
    fault = fault_in(question, claim._replace(is_shown=True))
    if not fault or claim.kind in ("parents", "greatest"):
        return fault
    if all(question.distance(fault.source, v) == math.inf for v in fault.vertices):
        farthest = max((question.reading.distances(fault.source) or {}).values())
        has_a_known_sentinel = not claim.blank or is_sentinel(claim.blank)
        # A program may work out its sentinel, for example as the sum of all weights.
        is_worked_out = not has_a_known_sentinel and is_number(fault.given) and fault.given > farthest
        is_path_beside_a_length = claim.kind == "path" and parts > 1
        if fault.given == 0 or is_worked_out or is_path_beside_a_length:
            return (
                fault_in(question, claim._replace(blank=fault.given)) if claim.kind == "distances" else None
            )
    is_unseen = claim.place and claim.place.variable and str(fault.given) not in ending.printed
    return fault_in(question, claim._replace(is_shown=False)) if is_unseen else fault


def harnesses_for(judgement: Judgement, entry: Entry, objects: Objects) -> Iterator[Harness]:
    for posed in [judgement.posed, *judgement.also][:_MOST_READINGS]:
        if posed.question.source != judgement.posed.question.source:
            continue
        try:
            kind, builder = kind_of(posed, judgement, entry, objects)
        except CannotTest:
            if posed is judgement.posed:
                raise
            continue
        possible = {role.kind for name in entry.parameters for role in builder.roles.get(name, ())}
        guesses = sorted(islice(product(*builder.roles.values()), _GUESSES_RANKED), key=_oddness)
        for roles in guesses[:_MOST_GUESSES]:
            kinds = {role.kind for role in roles}
            # A function that is given its source has to heed it. Its goal may be the last vertex, as in `d[n]`.
            ignored = (possible & {"source", "goal"}) - kinds - ({"goal"} if "size" in kinds else set())
            if not ignored:
                yield Harness(judgement, kind, builder, dict(zip(builder.roles, roles, strict=True)))


def _oddness(roles: tuple[Role, ...]) -> tuple[int, int, int]:
    """Rank a guess. Mostly each number has a role of its own, and they come in the usual order."""
    kinds = [role.kind for role in roles if role.kind not in ("constant", "other")]
    places = [_USUAL_ORDER.index(kind.split()[0]) for kind in kinds]
    ends = sum(kind != "size" for kind in kinds)
    out_of_order = sum(first > second for first, second in combinations(places, 2))
    return -len(set(kinds)), ends, out_of_order
