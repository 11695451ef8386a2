"""Phase 2, relative distances. A reconstruction: the available report breaks off before it defines them.

For a big node x and a child y, let Δ(u, y) = d(u, C_y) − d(u, C_x). With h(u) = d(u, C_x), the reduced
lengths w + h(v) − h(u) are ≥ 0, and along a shortest path to C_y they sum to Δ. Rounding each down to a
multiple of norm/n loses less than one norm on a path. So integer searches give A ≤ Δ/norm < A + 2.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from apsp_viz.events import Steps
from apsp_viz.exact import INF, Weight
from apsp_viz.graphs.model import Graph
from apsp_viz.solvers.pettie.events import Approach, Relative, Round, Size
from apsp_viz.solvers.pettie.hierarchy import Hierarchy

Estimates: TypeAlias = dict[int, dict[int, int]]  # child of a big node → source → A


def default_k(n: int) -> int:
    return max(1, (n - 1).bit_length())


def prepare(graph: Graph, hierarchy: Hierarchy, sources: Sequence[int], k: Weight) -> Steps[Estimates]:
    import networkx as nx  # Slow to import, and no other solver needs it.

    n, arcs, nodes = graph.n, graph.arcs, hierarchy.nodes
    forward = nx.empty_graph(n, nx.DiGraph)
    # Of parallel arcs the lightest is added last, and stays.
    for a in sorted(range(len(arcs)), key=lambda a: -arcs[a].weight):
        forward.add_edge(arcs[a].tail, arcs[a].head, arc=a)
    backward = forward.reverse()
    weights = [arc.weight for arc in arcs]

    def search(network: Any, starts: Iterable[int], lengths: Sequence[Weight | None]) -> Mapping[int, Any]:
        found: dict[int, Any] = nx.multi_source_dijkstra_path_length(
            network, list(starts), weight=lambda u, v, data: lengths[data["arc"]]
        )
        return found

    estimates: Estimates = {}
    for x in (x for x in nodes if x.children):
        yield Size(x.node, k, big := x.bound > k * x.norm)
        if not big:
            continue
        h = search(backward, x.vertices, weights)
        yield Approach(x.node, tuple(h.get(v, INF) for v in range(n)))
        reduced = (w + h[v] - h[u] if v in h else None for u, v, w in arcs)
        lengths = tuple(n * r // x.norm if r is not None and r <= x.bound else None for r in reduced)
        asking = tuple(s for s in sources if s in h)
        # A search from each source finds the same numbers as one back from each child. Take the fewer.
        outward = len(asking) < len(x.children)
        yield Round(x.node, lengths, min(len(asking), len(x.children)))
        rows = [search(forward, [s], lengths) for s in asking if outward]
        for y in x.children:
            if outward:
                units = [min(row.get(v, INF) for v in nodes[y].vertices) for row in rows]
            else:
                column = search(backward, nodes[y].vertices, lengths)
                units = [column[s] for s in asking]
            estimates[y] = {s: total // n for s, total in zip(asking, units, strict=True)}
            yield Relative(y, asking, tuple(estimates[y].values()))
    return estimates
