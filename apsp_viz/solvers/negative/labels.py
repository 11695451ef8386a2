"""Tentative distances with their parents, and the way from there to a negative cycle.

Always d[v] ≥ d[u] + w for the parent arc u→v, and the relaxation that closes a cycle of parents is strict.
So such a cycle is negative. Conversely, once some d[v] is below every simple path's length, the parents
of v cannot lead to the source: they run into a cycle.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from apsp_viz.events import Steps
from apsp_viz.exact import INF, Distance
from apsp_viz.graphs.model import Graph
from apsp_viz.solvers.answer import NegativeCycle
from apsp_viz.solvers.events import Relax
from apsp_viz.solvers.negative.events import Cycle


def reachable(graph: Graph, starts: Iterable[int]) -> list[int]:
    """The vertices that these reach, in index order."""
    queue = list(starts)
    seen = set(queue)
    for u in queue:
        for a in graph.out[u]:
            if (v := graph.arcs[a].head) not in seen:
                seen.add(v)
                queue.append(v)
    return sorted(seen)


def report(graph: Graph, cycle: Sequence[int]) -> Steps[NegativeCycle]:
    """Announce a cycle of arcs, from its lowest vertex on."""
    first = min(range(len(cycle)), key=lambda i: graph.arcs[cycle[i]].tail)
    arcs = (*cycle[first:], *cycle[:first])
    yield Cycle(arcs, sum(graph.arcs[a].weight for a in arcs))
    return NegativeCycle(arcs, frozenset(reachable(graph, [graph.arcs[arcs[0]].tail])))


class Labels:
    def __init__(self, graph: Graph, at_zero: Iterable[int]) -> None:
        self.arcs = graph.arcs
        self.d: list[Distance] = [INF] * graph.n
        self.parents: list[int | None] = [None] * graph.n
        self._safe = all(arc.weight >= 0 for arc in graph.edges)
        for v in at_zero:
            self.d[v] = 0

    def can_relax(self, a: int) -> bool:
        u, v, weight = self.arcs[a]
        return self.d[u] + weight < self.d[v]

    def relax(self, a: int, line: str = "improve", otherwise: str = "") -> Relax:
        """The event has one line if the arc improves its head, and the other if not."""
        u, v, weight = self.arcs[a]
        offered, before = self.d[u] + weight, self.d[v]
        if offered >= before:
            return Relax(a, offered, before, line=otherwise)
        self.d[v], self.parents[v] = offered, a
        return Relax(a, offered, before, line=line)

    def cycle_closed_by(self, relaxed: Relax) -> list[int]:
        """The cycle that this relaxation closed, if any, given that the parents had none before."""
        if self._safe or relaxed.before == INF or not relaxed.improved:
            return []
        return self.cycle_behind([self.arcs[relaxed.arc].head])

    def cycle_behind(self, starts: Iterable[int]) -> list[int]:
        """The arcs of a cycle that the parents of one of these vertices run into, if any."""
        met: dict[int, tuple[int, int]] = {}  # vertex → on whose walk, and after how many arcs
        for start in () if self._safe else starts:
            v, walk = start, list[int]()
            while v not in met and (a := self.parents[v]) is not None:
                met[v] = start, len(walk)
                walk.append(a)
                v = self.arcs[a].tail
            if walk and v in met and met[v][0] == start:
                return walk[met[v][1] :][::-1]
        return []
