"""Phase 1, the component hierarchy of section 4.1: add the arcs class by class, and merge what they connect.

The report closes the graph with a cycle of very long arcs. Here the roots stay a forest, in topological
order. A node's diameter is replaced by an upper bound that needs no distances.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field

from apsp_viz.events import Steps
from apsp_viz.exact import Weight
from apsp_viz.graphs.connectivity import Successors, strong_components, topological_order
from apsp_viz.graphs.model import Graph
from apsp_viz.solvers.pettie.events import Component, LengthClass, Roots
from apsp_viz.solvers.pettie.meter import Meter
from apsp_viz.solvers.sorting import merge_sort


@dataclass
class Hierarchy:
    nodes: list[Component]
    leaf: list[int]  # by vertex
    parent: dict[int, int] = field(default_factory=dict)
    rank: dict[int, int] = field(default_factory=dict)  # among its siblings
    # For each node: 0, its norm, twice its norm, and so on to its last bucket's end.
    steps: dict[int, list[Weight]] = field(default_factory=dict)
    roots: tuple[int, ...] = ()
    # With the vertices in depth-first order: each node's range, and each vertex's own place.
    places: dict[int, range] = field(default_factory=dict)

    def merge(self, children: tuple[int, ...], vertices: tuple[int, ...], norm: Weight) -> Component:
        """A path inside the new node crosses each child once, and arcs below 2·norm lead between them."""
        x, meter = len(self.nodes), Meter()
        bound = meter.times(norm, 2 * (len(children) - 1))
        for y in children:
            if self.nodes[y].children:
                bound = meter.add(bound, self.nodes[y].bound)
        self.steps[x] = steps = [meter.zero, norm]
        while meter.less(steps[-1], bound):
            steps.append(meter.add(steps[-1], norm))
        steps.append(meter.add(steps[-1], norm))
        for rank, y in enumerate(children):
            self.parent[y], self.rank[y] = x, rank
        self.nodes.append(Component(x, vertices, children, norm, bound, len(steps) - 1, **meter.read()))
        return self.nodes[x]

    def fuse(self, vertices: tuple[int, ...]) -> Component:
        """Vertices that are 0 apart become one leaf."""
        x = len(self.nodes)
        for v in vertices:
            self.leaf[v] = x
        self.nodes.append(Component(x, vertices))
        return self.nodes[x]

    def finish(self, roots: tuple[int, ...]) -> None:
        self.roots = roots
        waiting, at = list(reversed(roots)), 0
        while waiting:
            node = self.nodes[waiting.pop()]
            self.places[node.node] = range(at, at + len(node.vertices))
            if len(node.vertices) == 1:
                at += 1
            else:
                waiting += reversed(node.children or node.vertices)


def length_classes(graph: Graph) -> Iterator[LengthClass]:
    """A length more than n times the one before starts a stratum. Within it, classes double."""
    meter = Meter()
    arcs = [a for a, arc in enumerate(graph.arcs) if arc.tail != arc.head]
    order, sorting = merge_sort([graph.arcs[a].weight for a in arcs])
    meter.comparisons += sorting
    arcs = [arcs[i] for i in order]
    lengths = [graph.arcs[a].weight for a in arcs]
    start = 0
    while start < len(arcs) and not meter.less(meter.zero, lengths[start]):
        start += 1
    zeros = start
    if zeros:
        yield LengthClass(0, 0, tuple(arcs[:zeros]), False, sorting, **meter.read())
    base = end = meter.zero
    while start < len(arcs):
        first = lengths[start]
        if start == zeros or meter.less(meter.times(lengths[start - 1], graph.n), first):
            base = end = first
        norm, end = end, meter.add(end, end)
        while not meter.less(first, end):
            norm, end = end, meter.add(end, end)
        stop = start + 1
        while stop < len(arcs) and meter.less(lengths[stop], end):
            stop += 1
        yield LengthClass(norm, base, tuple(arcs[start:stop]), True, 0 if start else sorting, **meter.read())
        start = stop


def build(graph: Graph) -> Steps[Hierarchy]:
    nodes = [Component(v, (v,)) for v in range(graph.n)]
    hierarchy = Hierarchy(nodes, list(range(graph.n)))
    top = list(range(graph.n))  # by vertex: the highest node so far

    def contracted(arcs: Iterable[int]) -> Successors:
        network: Successors = {x: set() for x in top}
        for tail, head, _ in map(graph.arcs.__getitem__, arcs):
            if top[tail] != top[head]:
                network[top[tail]].add(top[head])
        return network

    def ranked(network: Successors, among: Collection[int]) -> tuple[int, ...]:
        return tuple(topological_order(network, among, key=lambda x: nodes[x].vertices[0]))

    added: list[int] = []
    shorter = contracted(added)  # acyclic, as its cycles have been merged
    for length_class in length_classes(graph):
        yield length_class
        added += length_class.arcs
        groups = strong_components(contracted(added))
        for group in sorted((group for group in groups if len(group) > 1), key=min):
            vertices = tuple(sorted(v for y in group for v in nodes[y].vertices))
            if length_class.positive:
                node = hierarchy.merge(ranked(shorter, group), vertices, length_class.norm)
            else:
                node = hierarchy.fuse(vertices)
            for v in vertices:
                top[v] = node.node
            yield node
        shorter = contracted(added)
    hierarchy.finish(ranked(shorter, shorter.keys()))
    yield Roots(hierarchy.roots)
    return hierarchy
