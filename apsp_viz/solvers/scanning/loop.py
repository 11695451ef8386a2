"""Spira's paradigm (Moffat and Takaoka 1985, section 2), with hooks for the policies that refine it.

Each vertex u of the solution set S points into its sorted edge list. The edge under the pointer is its
candidate, and u sits in a heap with key d[u] + weight. Invariant: every edge behind a pointer ends in S.
So if the least candidate is clean (ends outside S), it is the last edge of a shortest path.

The papers assume complete graphs. Here a vertex whose list runs out leaves the heap.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from apsp_viz.events import Steps
from apsp_viz.exact import INF, Distance
from apsp_viz.solvers.answer import Tree
from apsp_viz.solvers.events import Join, Start
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.scanning.events import Draw, Exhausted, Scan, Update


class Scanner:
    """One single-source run. With no hook overridden it is Spira's algorithm."""

    def __init__(self, problem: Problem) -> None:
        self.n = n = problem.graph.n
        self.arcs, self.lists, self.settings = problem.graph.arcs, problem.sorted_lists, problem.settings
        self.heap = problem.new_binary_heap()
        self.order: list[int] = []  # S in order of joining: its length is the papers' j
        self.T = [n + 1] * n  # the size of S just after v joined; past n while v is outside
        self.d: list[Distance] = [INF] * n
        self.parents: list[int | None] = [None] * n
        self.pointer = [-1] * n
        self.L: list[dict[int, None]] = [{} for _ in range(n)]  # whose candidate ends at v, oldest first
        self.purged = 0  # w is purged when T[w] ≤ this

    def allowance(self, u: int) -> int | None:
        """How many edges into S the pointer of u may skip in one move. None: the purged ones instead."""
        return None

    def on_join(self, v: int) -> Steps[Sequence[int]]:
        """Return whose pointers must move because v joined."""
        yield from ()
        return ()

    def after_round(self) -> Steps[None]:
        yield from ()

    def run(self, source: int) -> Steps[Tree]:
        yield Start(source)
        yield from self.join(source, 0, None)
        while len(self.order) < self.n and self.heap:
            u, key = self.heap.minimum()
            arc = self.lists[u][self.pointer[u]]
            v = self.arcs[arc].head
            yield Draw(u, key, arc, self.is_clean(v))
            if self.is_clean(v):
                yield from self.join(v, key, arc)
            else:
                yield from self.update([u])
        return Tree(source, self.d, self.parents)

    def is_clean(self, w: int) -> bool:
        return self.T[w] > self.n

    def join(self, v: int, distance: Distance, arc: int | None) -> Steps[None]:
        self.order.append(v)
        self.T[v], self.d[v], self.parents[v] = len(self.order), distance, arc
        yield Join(v, distance, arc)
        others = yield from self.on_join(v)
        if len(self.order) == self.n:
            return  # Moving now would only run every pointer off its list.
        key = yield from self.move(v)
        if key is not None:
            yield from self.heap.insert(v, key)
        yield Update((v,), "insert")
        if others:
            yield from self.update(others)
        if arc is not None:
            drawn = self.arcs[arc].tail
            if drawn not in others:
                yield from self.update([drawn])
        yield from self.after_round()

    def update(self, movers: Sequence[int], *, rebuild: bool = False) -> Steps[None]:
        """Move these pointers on, then bring the heap up to date."""
        keys, spent = {}, []
        for u in movers:
            key = yield from self.move(u)
            if key is None:
                spent.append(u)
            else:
                keys[u] = key
        if rebuild:
            yield from self.heap.rebuild(keys, without=spent)
            yield Update(tuple(movers), "rebuild", line="rebuild")
            return
        for u in spent:
            yield from self.heap.delete(u)
        how: Literal["batch", "single"] = "batch" if self.settings.batch else "single"
        if how == "batch":
            yield from self.heap.increase_keys(keys)
        else:
            for u, key in keys.items():
                yield from self.heap.increase_key(u, key)
        yield Update(tuple(movers), how)

    def move(self, u: int) -> Steps[Distance | None]:
        """Step the pointer of u to its next candidate. Return the new key, or None at the list's end."""
        edges, allowance, first = self.lists[u], self.allowance(u), self.pointer[u] + 1
        arcs, T, n, purged = self.arcs, self.T, self.n, self.purged
        if first:
            del self.L[arcs[edges[first - 1]].head][u]
        for place in range(first, len(edges)):
            arc = edges[place]
            _, w, weight = arcs[arc]
            clean = T[w] > n
            skip = (T[w] <= purged) if allowance is None else (not clean and place - first < allowance)
            yield Scan(u, arc, clean, skip, allowance, line="skip" if skip else "")
            if not skip:
                self.pointer[u], self.L[w][u] = place, None
                return self.d[u] + weight
        yield Exhausted(u)
        return None
