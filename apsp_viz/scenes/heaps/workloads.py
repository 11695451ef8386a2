"""Seeded work for heaps: mixed operations on chosen keys, or those of a run of Dijkstra's algorithm."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections import Counter
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from apsp_viz.errors import InputError
from apsp_viz.events import Steps
from apsp_viz.exact import Distance, show
from apsp_viz.graphs.families import below, ring_and_chords, thesis_graph
from apsp_viz.graphs.labels import numbered
from apsp_viz.graphs.model import Arc, Graph
from apsp_viz.heaps.array import ArrayHeap
from apsp_viz.heaps.events import DeleteMin
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.heaps.work import FIGURE_2_3, Work
from apsp_viz.solvers.dijkstra import dijkstra
from apsp_viz.solvers.problem import Problem, Settings
from apsp_viz.solvers.run import negative_arc

# A dense or acyclic graph is built whole up to this size. Links rely on those graphs.
_BUILT_WHOLE = 100

_MIX = ("size", "decreases", "deletes", "emptied", "seed")


class Kind(NamedTuple):
    title: str
    fields: tuple[str, ...]  # those of a Workload that shape this kind of work


KINDS = {
    "random": Kind("Random keys", (*_MIX, "sortedness")),
    "ascending": Kind("Ascending keys", _MIX),
    "descending": Kind("Descending keys", _MIX),
    "sparse": Kind("Dijkstra, sparse graph", ("size", "arcs", "seed")),
    "dense": Kind("Dijkstra, dense graph", ("size", "density", "seed")),
    "acyclic": Kind("Dijkstra, acyclic graph", ("size", "density", "seed")),
    "graph": Kind("Dijkstra, your graph", ("size",)),
    "figure-2.3": Kind("The thesis's Figure 2.3", ()),
    "script": Kind("Your own script", ()),
}


@dataclass(frozen=True)
class Workload:
    kind: str = "random"
    size: int = 24  # the keys that the heap grows to, or the vertices that Dijkstra's algorithm settles
    decreases: int = 35  # percent of the operations
    deletes: int = 12  # percent of the operations that are no decrease-keys; under 50, so that the heap grows
    emptied: int = 100  # percent of the keys that are deleted at the end
    sortedness: int = 0  # percent of the keys that arrive at their place in ascending order
    arcs: int = 4  # out of each vertex of a sparse graph
    density: int = 100  # percent of the arcs that a dense or acyclic graph could have
    seed: int = 0
    graph: Graph | None = None  # for the kind "graph"
    source: int = 0


def make_work(load: Workload) -> Work:
    """The kind "script" gives empty work, for `Work.follow`."""
    if load.kind not in KINDS:
        raise InputError(f"there is no kind of work {load.kind[:40]!r}; choose from {', '.join(KINDS)}")
    if load.deletes >= 50 or load.decreases >= 100:
        raise InputError("with that mix of operations the heap would never grow")
    if load.kind in ("random", "ascending", "descending"):
        return _mixed(load, Random(load.seed))
    if load.kind in ("dense", "acyclic") and load.size > _BUILT_WHOLE:
        return _row_by_row(load)
    if load.kind in ("sparse", "dense", "acyclic"):
        return _dijkstras(_graph(load, Random(load.seed)), 0, load.size)
    if load.graph is not None:
        return _dijkstras(load.graph, load.source, load.size)
    work = Work()
    work.follow(FIGURE_2_3 if load.kind == "figure-2.3" else "")
    return work


def _verbs(load: Workload, rng: Random) -> list[str]:
    """Let the heap grow to its size, and then empty a share of it. A heap of up to two keys only grows."""
    verbs, held = [], 0
    while held < load.size:
        if held > 2 and below(rng, 100) < load.decreases:
            verbs.append("decrease")
        elif held > 2 and below(rng, 100) < load.deletes:
            verbs.append("delete-min")
            held -= 1
        else:
            verbs.append("insert")
            held += 1
    emptied = (held * load.emptied + 50) // 100  # A half is rounded up.
    return verbs + ["delete-min"] * emptied


def _mixed(load: Workload, rng: Random) -> Work:
    verbs = _verbs(load, rng)
    arrivals = _keys(load, verbs.count("insert"), rng)[::-1]  # The next to arrive is the last.
    work, spare = Work(), _SpareKeys(arrivals)
    items: list[int] = []  # those that are held, in ascending order
    for verb in verbs:
        if verb == "insert":
            items.append(work.insert(arrivals.pop()))
        elif verb == "delete-min":
            deleted = work.delete_min()
            del items[bisect_left(items, deleted.item)]
            spare.give_back(int(deleted.key))
        else:
            item = items[below(rng, len(items))]
            work.decrease(item, spare.exchange(int(work.keys[item]), rng))
    return work


class _SpareKeys:
    """The keys that are neither held nor still to come. Distinct keys are easier to follow."""

    def __init__(self, taken: list[int]) -> None:
        self.uses = Counter(taken)
        self.free = [key for key in range(max(taken, default=0)) if key not in self.uses]

    def give_back(self, key: int) -> None:
        self.uses[key] -= 1
        if not self.uses[key]:
            insort(self.free, key)

    def exchange(self, old: int, rng: Random) -> int:
        """Return a smaller key, no less than a quarter of the old one. A tie is the last resort."""
        start, stop = bisect_left(self.free, old // 4), bisect_left(self.free, old)
        at = start + below(rng, stop - start)
        new = self.free[at] if start < stop else max(old - 1, 0)
        if not self.uses[new]:
            del self.free[bisect_left(self.free, new)]
        self.uses[new] += 1
        self.give_back(old)
        return new


def _keys(load: Workload, n: int, rng: Random) -> list[int]:
    """Return distinct keys in order of arrival. They start at 20 to leave room for decreases, and stay under 100 if they can."""
    possible = list(range(20, max(100, 20 + n)))
    keys = sorted(_shuffled(possible, rng)[:n], reverse=load.kind == "descending")
    if load.kind == "random":
        # The keys at these places are shuffled among themselves.
        astray = _shuffled(list(range(n)), rng)[: n * (100 - load.sortedness) // 100]
        for at, key in zip(sorted(astray), [keys[at] for at in astray], strict=True):
            keys[at] = key
    return keys


def _shuffled(items: list[int], rng: Random) -> list[int]:
    return sorted(items, key=lambda _: rng.random())


def _graph(load: Workload, rng: Random) -> Graph:
    """Make one of the thesis's graphs, with smaller costs so that keys stay short. A path keeps every vertex in reach."""
    n = load.size
    if load.kind == "sparse":
        arcs = [
            Arc(u, v, 1 + below(rng, 30)) for u in range(n) for v in ring_and_chords(rng, u, n, load.arcs - 1)
        ]
    else:
        full = thesis_graph("dense" if load.kind == "dense" else "acyclic-worst", n, load.seed).arcs
        arcs = [arc for arc in full if arc.head == arc.tail + 1 or below(rng, 100) < load.density]
        if load.kind == "dense":
            arcs = [Arc(u, v, 1 + cost * 99 // 1000) for u, v, cost in arcs]
    return Graph(numbered(n), tuple(arcs))


def _row_by_row(load: Workload) -> Work:
    """Make the work on a graph like `_graph`'s, a vertex at a time, since it may have 10⁸ arcs."""
    import numpy as np  # Smaller work must do without, since the browser's Python has none.

    from apsp_viz.experiments import dijkstra as by_rows

    def out_of(u: int) -> by_rows.Out:
        rng, heads = np.random.default_rng([load.seed, u]), np.arange(load.size)
        allowed = heads != u if load.kind == "dense" else heads > u
        heads = heads[allowed & ((heads == u + 1) | (rng.random(load.size) * 100 < load.density))]
        if load.kind == "acyclic":
            return heads, 2 * (heads - u) - 1
        return heads, 1 + rng.integers(1000, size=len(heads)) * 99 // 1000

    scribe = _Scribe()
    by_rows.cost(out_of, load.size, scribe)
    return scribe.work


def _dijkstras(graph: Graph, source: int, vertices: int) -> Work:
    """Return what Dijkstra's algorithm asks of its heap while it settles this many vertices."""
    if (a := negative_arc(graph)) is not None:
        culprit = f"the arc {graph.arc_name(a)} weighs {show(graph.arcs[a].weight)}"
        raise InputError(f"Dijkstra's algorithm needs weights ≥ 0, but in your graph {culprit}")
    problem, settled = Problem(graph, Settings(_Scribe)), 0
    for happened in dijkstra(problem, source):
        if isinstance(happened, DeleteMin):
            settled += 1
        if settled > vertices:
            break
    assert isinstance(problem.heap, _Scribe)
    work = problem.heap.work
    # The delete-min that showed where to stop is one too many.
    return Work(work.operations[:-1]) if settled > vertices else work


class _Scribe(ArrayHeap):
    """Writes down what is asked of it, and lets the work find the minimum."""

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.work = Work()
        self.items: dict[int, int] = {}  # a vertex → its item in the work
        self.vertices: dict[int, int] = {}

    def insert(self, item: int, key: Distance) -> Steps[None]:
        self.items[item] = self.work.insert(key)
        self.vertices[self.items[item]] = item
        return super().insert(item, key)

    def decrease_key(self, item: int, key: Distance) -> Steps[None]:
        self.work.decrease(self.items[item], key)
        return super().decrease_key(item, key)

    def delete_min(self) -> Steps[tuple[int, Distance]]:
        vertex = self.vertices[self.work.delete_min().item]
        key = self.keys.pop(vertex)
        yield DeleteMin(vertex, key)
        return vertex, key
