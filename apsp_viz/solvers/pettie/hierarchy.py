"""Phase 1, the component hierarchy of section 4.1: add the arcs class by class, and merge what they connect.

The report closes the graph with a cycle of very long arcs. Here the roots stay a forest, in topological
order. A node's diameter is replaced by an upper bound that needs no distances.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from apsp_viz.events import Steps
from apsp_viz.exact import Weight
from apsp_viz.graphs.model import Graph
from apsp_viz.solvers.pettie.events import Component, LengthClass, Roots


@dataclass
class Hierarchy:
    nodes: list[Component]
    leaf: list[int]  # by vertex
    parent: dict[int, int]
    rank: dict[int, int]  # among its siblings
    roots: tuple[int, ...] = ()


def length_classes(graph: Graph) -> list[LengthClass]:
    """A length more than n times the one before starts a stratum. Within it, classes double."""
    members: dict[tuple[Weight, Weight], list[int]] = {}
    norm: Weight = 0
    base, previous = norm, norm
    for length, a in sorted((arc.weight, a) for a, arc in enumerate(graph.arcs) if arc.tail != arc.head):
        if length > graph.n * previous:
            norm = base = length
        while 0 < 2 * norm <= length:
            norm *= 2
        members.setdefault((norm, base), []).append(a)
        previous = length
    return [LengthClass(norm, base, tuple(arcs)) for (norm, base), arcs in members.items()]


def build(graph: Graph) -> Steps[Hierarchy]:
    import networkx as nx  # Slow to import, and no other solver needs it.

    nodes = [Component(v, (v,)) for v in range(graph.n)]
    hierarchy = Hierarchy(nodes, list(range(graph.n)), {}, {})
    top = list(range(graph.n))  # by vertex: the highest node so far

    def contracted(arcs: Iterable[int]) -> Any:
        network = nx.empty_graph(sorted(set(top)), nx.DiGraph)
        ends = ((top[graph.arcs[a].tail], top[graph.arcs[a].head]) for a in arcs)
        network.add_edges_from((x, y) for x, y in ends if x != y)
        return network

    def ranked(network: Any) -> tuple[int, ...]:
        return tuple(nx.lexicographical_topological_sort(network, key=lambda x: nodes[x].vertices[0]))

    added: list[int] = []
    shorter = contracted(added)  # acyclic, as its cycles have been merged
    for length_class in length_classes(graph):
        yield length_class
        added += length_class.arcs
        norm, groups = length_class.norm, nx.strongly_connected_components(contracted(added))
        for group in sorted((group for group in groups if len(group) > 1), key=min):
            x, vertices = len(nodes), tuple(sorted(v for y in group for v in nodes[y].vertices))
            children = ranked(shorter.subgraph(group)) if norm else ()
            bound = sum(nodes[y].bound for y in group) + 2 * norm * (len(group) - 1)
            nodes.append(Component(x, vertices, children, norm, bound))
            for rank, y in enumerate(children):
                hierarchy.parent[y], hierarchy.rank[y] = x, rank
            for v in vertices:
                top[v] = x
                if not children:
                    hierarchy.leaf[v] = x
            yield nodes[x]
        shorter = contracted(added)
    hierarchy.roots = ranked(shorter)
    yield Roots(hierarchy.roots)
    return hierarchy
