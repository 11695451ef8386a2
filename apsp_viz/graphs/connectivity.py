"""The strong components of a directed graph, and the order of an acyclic one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from heapq import heappop, heappush

Successors = dict[int, set[int]]  # It has an entry for every vertex.


def strong_components(successors: Successors) -> Iterator[set[int]]:
    """Yield the components by two searches, the second against the arcs (Sharir 1981)."""
    predecessors: Successors = {v: set() for v in successors}
    for u, heads in successors.items():
        for v in heads:
            predecessors[v].add(u)
    seen: set[int] = set()
    finished = [v for start in successors for v in _postorder(successors, start, seen)]
    seen.clear()
    for start in reversed(finished):
        if component := set(_postorder(predecessors, start, seen)):
            yield component


def _postorder(successors: Successors, start: int, seen: set[int]) -> Iterator[int]:
    """Yield the vertices that a depth-first search newly sees, as it leaves each."""
    if start in seen:
        return
    path = [(start, iter(successors[start]))]
    seen.add(start)
    while path:
        u, heads = path[-1]
        v = next((head for head in heads if head not in seen), None)
        if v is None:
            path.pop()
            yield u
        else:
            seen.add(v)
            path.append((v, iter(successors[v])))


def topological_order(
    successors: Successors, among: Collection[int], key: Callable[[int], int]
) -> Iterator[int]:
    """Yield these vertices so that the arcs between them lead forwards. The least key goes first where it can."""
    entering = Counter(v for u in among for v in successors[u] if v in among)
    ready = sorted((key(v), v) for v in among if not entering[v])
    while ready:
        _, u = heappop(ready)
        yield u
        for v in successors[u]:
            entering[v] -= 1
            if v in among and not entering[v]:
                heappush(ready, (key(v), v))
