"""A certified answer in the caller's own vertex names."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property

from apsp_viz.errors import InputError
from apsp_viz.exact import INF, Distance, plain
from apsp_viz.solvers.answer import Answer, NegativeCycle
from apsp_viz.solvers.checker import certify
from apsp_viz.solvers.run import Run


@dataclass(frozen=True)
class Result:
    """Tables go source → vertex → value. They are empty when there is a negative cycle."""

    algorithm: str
    exact: dict[Hashable, dict[Hashable, Distance]]  # integers and fractions; inf: unreachable
    parents: dict[Hashable, dict[Hashable, Hashable | None]]
    negative_cycle: list[Hashable] | None  # its vertices in order, each once
    counts: dict[str, int]
    certified: bool
    verdict: str  # what the checker found

    @cached_property
    def distances(self) -> dict[Hashable, dict[Hashable, int | float]]:
        """The exact distances, as integers or the nearest floats."""
        return {source: {v: plain(d) for v, d in row.items()} for source, row in self.exact.items()}

    def path(self, source: Hashable, target: Hashable) -> list[Hashable] | None:
        """The vertices of a shortest path, or None if there is no path."""
        if target not in self.exact.get(source, {}):
            raise InputError(f"this result has no distance from {source!r} to {target!r}")
        if not self.certified:
            raise InputError(f"this result has no paths, as it is wrong: {self.verdict}")
        if self.exact[source][target] == INF:
            return None
        walk = [target]
        while (parent := self.parents[source][walk[-1]]) is not None:
            walk.append(parent)
        return walk[::-1]


def result_of(
    run: Run, answer: Answer, counts: Mapping[str, int], names: tuple[Hashable, ...] | None = None
) -> Result:
    graph = run.graph
    name = names or graph.labels
    verdict = certify(graph, run.sources, answer)

    def tail(a: int | None) -> Hashable | None:
        return name[graph.arcs[a].tail] if a is not None and 0 <= a < len(graph.arcs) else None

    trees = [] if isinstance(answer, NegativeCycle) else answer
    return Result(
        run.algorithm.name,
        {name[tree.source]: dict(zip(name, tree.distances, strict=False)) for tree in trees},
        {name[tree.source]: dict(zip(name, map(tail, tree.parents), strict=False)) for tree in trees},
        [tail(a) for a in answer.arcs] if isinstance(answer, NegativeCycle) else None,
        dict(counts),
        verdict.ok,
        verdict.reason,
    )
