"""What has been found right and wrong in a search's answer, on one reading of its question."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from apsp_viz.watching.answers import Claim, Fault, Place, fault_in
from apsp_viz.watching.fits import keyings
from apsp_viz.watching.goals import read_out
from apsp_viz.watching.questions import Posed
from apsp_viz.watching.syntax import names_in
from apsp_viz.watching.tables import Column
from apsp_viz.watching.trace import Call, Variable


class Findings:
    def __init__(self, posed: Posed) -> None:
        self.posed, self.question, self.search = posed, posed.question, posed.search
        self.trace, self.fit = posed.search.trace, posed.best_fit
        self.right: list[Claim] = []
        self.faults: list[Fault] = []
        self.unread: Any = None  # a number that it returns, and that is not read as a distance
        self.puzzle = ""  # something that looks like a wrong answer, but may be meant as something else

    @property
    def claims(self) -> list[Claim]:
        return [*self.right, *(fault.claim for fault in self.faults)]

    def take(self, options: Iterable[Claim], meant: Claim | None = None) -> bool:
        """Note the first of the options that is right, or else the fault in `meant`. Tell whether anything was noted.

        The options are the ways to read one value. `meant` is given only if the value is plainly meant as an answer.
        """
        if right := next((claim for claim in options if not fault_in(self.question, claim)), None):
            self.right.append(right)
        elif meant and (fault := fault_in(self.question, meant)):
            self.faults.append(fault)
        return bool(right or meant)

    def take_table(self, meant: list[Claim], others: Iterable[Claim] = ()) -> bool:
        """Note a table, which has to be right throughout or at the vertex where the search stops.

        It is right if any of `meant` or `others` is. If none is, the fault is that of the first of `meant`.
        """
        stops = list(self.posed.stops) if self.question.source is not None else []
        at_stops = [claim._replace(goal=v) for claim in meant for v in stops]
        return self.take([*meant, *others, *at_stops], next(iter(at_stops or meant), None))

    def goals(self, call: Call) -> list[Any]:
        """Return the vertices that a length or a path which this call returns may lead to."""
        search, question = self.search, self.question
        if question.source is None:
            return []
        return (
            list(self.posed.stops)
            or read_out(search, question, search.call)
            or read_out(search, question, call)
        )

    def keyed(self, claim: Claim, columns: Iterable[Column]) -> Iterator[Claim]:
        """Yield the claim once for each column, and each way in which its keys could stand for vertices."""
        question, is_list = self.question, not isinstance(claim.value, dict)
        for column in columns:
            keys = list(column.read(claim.value))
            if question.source is None:
                keys = [key[1] for key in keys if type(key) is tuple and len(key) == 2]
            elif column.shape == "nested" and not question.is_of_a_grid:
                continue
            found = list(keyings(question, keys, is_list))
            if is_list and question.source is not None and len(keys) == len(question.reading.vertices) - 1:
                found.append("without the source")
            yield from (claim._replace(column=column, keying=keying) for keying in found if keys)

    def place_of(self, variable: Variable) -> Place:
        own, name = self.search.call, variable.bare_name
        if variable in own.shares:  # The search has it under a name of its own.
            function = self.search.function
            names = [*own.arguments, *sorted(names_in([function] if function else []))]
            name = next((each for each in names if each in variable.aliases), name)
        return Place(
            own.function, name, of_vertices=variable.of_vertices, is_attribute=variable.owner is not None
        )
