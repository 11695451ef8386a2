"""The graphs that the papers build their arguments on. Vertex 0 is always the source."""

from __future__ import annotations

from random import Random

from apsp_viz.errors import InputError
from apsp_viz.graphs.labels import numbered
from apsp_viz.graphs.model import Arc, Graph

THESIS_KINDS = ("sparse", "dense", "acyclic", "acyclic-worst")


def below(rng: Random, bound: int) -> int:
    """Only `random()` is promised to repeat across Python versions, and a seed must last."""
    return int(rng.random() * bound)


def ford_worst_case(n: int) -> Graph:
    """Johnson's (1977) network N_n, on which Ford's algorithm searches its arc list 2^(n−1) times.

    The paper's vertex i has index n − i, so its source n comes first. Arcs go by head, then tail.
    """
    longest = {1: 1, 2: 1}  # w(i, 1)
    for i in range(3, n + 1):
        longest[i] = 2 ** (i - 1) * longest[i - 1]
    arcs = tuple(
        Arc(n - i, n - j, longest[i] // 2 ** (j - 1)) for j in range(1, n) for i in range(j + 1, n + 1)
    )
    return Graph(tuple(str(n - v) for v in range(n)), arcs)


def reopen_worst_case(k: int) -> Graph:
    """A chain of k triangles, on which Dijkstra's rule with reopening makes 3·2^k − 2 expansions."""
    arcs: list[Arc] = []
    for i in range(k):
        x = 2 ** (k - i)
        arcs += [Arc(2 * i, 2 * i + 2, 0), Arc(2 * i, 2 * i + 1, x), Arc(2 * i + 1, 2 * i + 2, -3 * x // 2)]
    positions = tuple((float(v), 1.6 * (v % 2)) for v in range(2 * k + 1))
    return Graph(numbered(2 * k + 1), tuple(arcs), positions=positions)


def table_2_3() -> Graph:
    """A graph that gives every row of Table 2.3 in Hashim (2013)."""
    arcs = (Arc(0, 1, 3), Arc(0, 2, 5), Arc(1, 3, 1), Arc(3, 4, 4), Arc(3, 5, 2), Arc(2, 4, 2))
    return Graph(numbered(6), arcs, positions=((0, 1), (1.2, 2), (1.2, 0), (2.8, 2), (2.8, 0), (4, 1)))


def pettie_example() -> Graph:
    """Two clusters of short arcs joined by long ones, so that Pettie's hierarchy has two strata."""
    short = [("a", "b", 0), ("b", "a", 0), ("a", "c", 2), ("a", "d", 3), ("c", "d", 0), ("d", "b", 2)]
    rest = [("e", "f", 5), ("f", "e", 6), ("g", "e", 4), ("c", "e", 97), ("f", "a", 50)]
    graph = Graph.from_edges(short + rest, vertices="abcdefg")
    positions = ((1.6, 2), (0, 2), (1.6, 0), (0, 0), (3.8, 0), (3.8, 2), (5.2, 1))
    return Graph(graph.labels, graph.edges, positions=positions)


def thesis_graph(kind: str, n: int, seed: int = 0) -> Graph:
    """The graphs on which Hashim (2013) compares heaps. Random costs are integers in 0…999.

    "acyclic" has the thesis's cost (v − 1)(n − u), which causes only n − 2 decrease-keys.
    "acyclic-worst" has the cost 2(v − u) − 1, which causes all (n − 1)(n − 2)/2.
    """
    rng = Random(seed)
    if kind == "sparse":
        arcs = (Arc(u, v, below(rng, 1000)) for u in range(n) for v in ring_and_chords(rng, u, n, chords=3))
    elif kind == "dense":
        arcs = (Arc(u, v, below(rng, 1000)) for u in range(n) for v in range(n) if u != v)
    elif kind == "acyclic":
        arcs = (Arc(u, v, (v - 1) * (n - u)) for u in range(n) for v in range(u + 1, n))
    elif kind == "acyclic-worst":
        arcs = (Arc(u, v, 2 * (v - u) - 1) for u in range(n) for v in range(u + 1, n))
    else:
        raise InputError(f"the thesis has no graph {kind!r}; choose from {', '.join(THESIS_KINDS)}")
    return Graph(numbered(n), tuple(arcs))


def ring_and_chords(rng: Random, u: int, n: int, chords: int) -> list[int]:
    """The next vertex round the ring, then distinct random others."""
    heads = [(u + 1) % n] if n > 1 else []
    while len(heads) < min(chords + 1, n - 1):
        v = below(rng, n)
        if v != u and v not in heads:
            heads.append(v)
    return heads
