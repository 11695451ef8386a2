"""Dijkstra's algorithm as people write it with heapq: push again instead of decreasing a key."""

from __future__ import annotations

from collections.abc import Sequence

from apsp_viz.events import Event, Pseudocode, Steps
from apsp_viz.exact import INF, Distance, show
from apsp_viz.graphs.model import Graph
from apsp_viz.solvers.algorithm import Algorithm, row_by_row
from apsp_viz.solvers.answer import Tree
from apsp_viz.solvers.columns import Columns, as_cell
from apsp_viz.solvers.events import Join, Relax, Start
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.proofs import capped
from apsp_viz.solvers.searches.events import Pop, Push
from apsp_viz.solvers.traits import ROWS_OF_DISTANCES, Exercise, Traits

CODE = Pseudocode("""
    start   | d[s] ← 0; heap ← [(0, s)]
            | while the heap is not empty:
    extract |   (key, u) ← heappop(heap)
    stale   |   if key > d[u]: stale, continue
    join    |   add u to S
            |   for each arc u→v of weight w:
    relax   |     if d[u] + w < d[v]:
    improve |       d[v] ← d[u] + w; via[v] ← u
    push    |       heappush(heap, (d[v], v))
""")


class Entries:
    """A list of (key, vertex) pairs, moved just as heapq moves them. It is written out to count comparisons."""

    def __init__(self) -> None:
        self.heap: list[tuple[Distance, int]] = []

    def push(self, key: Distance, v: int) -> int:
        """Add a pair, and return the number of comparisons."""
        self.heap.append((key, v))
        return self._rise(len(self.heap) - 1)

    def pop(self) -> tuple[Distance, int, int]:
        """Remove the least pair, and return it with the number of comparisons.

        As in heapq, the gap moves down to a leaf along the lesser children. The last pair fills it and rises.
        """
        heap = self.heap
        key, v = heap[0]
        last = heap.pop()
        if not heap:
            return key, v, 0
        at = comparisons = 0
        while (child := 2 * at + 1) < len(heap):
            if child + 1 < len(heap):
                comparisons += 1
                if heap[child + 1] <= heap[child]:
                    child += 1
            heap[at], at = heap[child], child
        heap[at] = last
        return key, v, comparisons + self._rise(at)

    def _rise(self, at: int) -> int:
        heap, comparisons = self.heap, 0
        while at:
            comparisons += 1
            parent = (at - 1) // 2
            if heap[parent] <= heap[at]:
                break
            heap[at], heap[parent] = heap[parent], heap[at]
            at = parent
        return comparisons


def lazy(problem: Problem, source: int) -> Steps[Tree]:
    """Invariant: each vertex of the frontier has one entry whose key is its d. Its others are larger."""
    graph, entries = problem.graph, Entries()
    d: list[Distance] = [INF] * graph.n
    parents: list[int | None] = [None] * graph.n
    d[source] = 0
    entries.push(0, source)
    yield Start(source)
    while entries.heap:
        key, u, comparisons = entries.pop()
        stale = key > d[u]
        yield Pop(u, key, stale, comparisons, line="stale" if stale else "")
        if stale:
            continue
        yield Join(u, key, parents[u])
        for a in graph.out[u]:
            _, v, weight = graph.arcs[a]
            offered, before = key + weight, d[v]
            yield Relax(a, offered, before, line="improve" if offered < before else "")
            if offered < before:
                d[v], parents[v] = offered, a
                yield Push(v, offered, entries.push(offered, v))
    return Tree(source, d, parents)


def _columns(problem: Problem) -> Columns:
    name = problem.graph.labels
    entries: list[tuple[Distance, int]] = []
    pops = 1  # since the last join; all but the last of them were stale

    def columns(join: Join, events: Sequence[Event], _: Sequence[Distance]) -> dict[str, str]:
        nonlocal pops
        pushed = [(e.key, e.vertex) for e in events if isinstance(e, Push)]
        entries[:] = sorted(pushed + entries[pops:])
        stale, pops = pops - 1, sum(isinstance(e, Pop) for e in events)
        heap = as_cell([f"({show(key)}, {name[v]})" for key, v in entries])
        return {"Stale pops": str(stale), "Taken": name[join.vertex], "Heap": heap}

    return columns


def _throws_entries_away(events: Sequence[Event], graph: Graph) -> bool:
    """A stale entry comes out before the last vertex does, and no two entries have one key."""
    last = max(i for i, e in enumerate(events) if isinstance(e, Join))
    keys = [e.key for e in events if isinstance(e, Pop)]
    return len(set(keys)) == len(keys) and any(isinstance(e, Pop) and e.stale for e in events[:last])


_TASK = (
    "In each round one vertex joins S, and each arc that lowers a d pushes a new entry. Count the stale entries "
    f"that were popped since the last join. {ROWS_OF_DISTANCES}"
)

LAZY = Algorithm(
    "dijkstra-lazy",
    "Dijkstra with heapq",
    "Never decrease a key: push the vertex again, and throw its old entry away when that comes out.",
    "Dijkstra 1959, with lazy deletion",
    CODE,
    row_by_row(lazy),
    family="lazy",
    traits=Traits(
        exercise=Exercise("sparse", range(5, 9), 7, _TASK, _throws_entries_away),
        nearest_first=True,
        proof=capped,
        columns=_columns,
    ),
)
