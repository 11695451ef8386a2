"""Small graphs that each show one thing. The first vertex is the natural source."""

from __future__ import annotations

from dataclasses import dataclass, replace
from random import Random

from apsp_viz.graphs import families
from apsp_viz.graphs.model import Extras, Graph
from apsp_viz.graphs.pettie_families import broom


@dataclass(frozen=True)
class Example:
    title: str
    line: str
    graph: Graph


def _drawn(places: str, arcs: str, *, directed: bool = True, goal: str = "") -> Graph:
    """Make a graph from "label x y" and "tail head weight" triples, with commas between them."""
    points = {label: (float(x), float(y)) for label, x, y in map(str.split, places.split(","))}
    edges = [(tail, head, weight) for tail, head, weight in map(str.split, arcs.split(","))]
    graph = Graph.from_edges(edges, vertices=list(points), directed=directed)
    extras = Extras(goal=graph.vertex(goal) if goal else None)
    return replace(graph, positions=tuple(points.values()), extras=extras)


GALLERY = {
    "detour": Example(
        "The long way is shorter",
        "The direct arcs are dear, so most first guesses are later improved.",
        _drawn(
            "A 0 1.5, B 2 3, C 2 0, D 4.5 3, E 4.5 0, F 6.5 1.5",
            "A B 7, A C 2, C B 3, B D 2, C D 9, C E 8, D E 1, D F 8, E F 3",
        ),
    ),
    "island": Example(
        "Island roads",
        "An undirected map with decimal distances, which add up exactly.",
        _drawn(
            "Port 0 1.6, Mill 1.7 3.2, Farm 2.2 1.5, Cove 1.6 0, Peak 4 3.4, Lake 4.3 1.8, Dune 4 0.1,"
            "Fort 6.2 2.8, Cape 6.6 0.8",
            "Port Mill 2.4, Port Farm 2.1, Port Cove 2.3, Mill Farm 1.9, Farm Cove 1.6, Mill Peak 3.8,"
            "Farm Lake 2.2, Cove Dune 2.5, Peak Lake 1.7, Lake Dune 1.8, Peak Fort 2.3, Lake Fort 4.4,"
            "Dune Cape 4.9, Fort Cape 1.1",
            directed=False,
        ),
    ),
    "one-way": Example(
        "One-way streets",
        "The way back is not the way there, and nothing leads to G.",
        _drawn(
            "A 0 2.6, B 2.4 2.6, C 4.8 2.6, D 4.8 0, E 2.4 0, F 0 0, G 6.8 1.3",
            "A B 3, B C 2, C D 4, D E 1, E F 2, F A 5, B E 9, E B 3, G C 2, G D 6",
        ),
    ),
    "ties": Example(
        "Ties everywhere",
        "Three routes to t are equally short, and one arc costs nothing.",
        _drawn(
            "s 0 1.5, A 2 3, B 2 0, C 4.4 3, D 4.4 0, t 6.4 1.5",
            "s A 2, s B 2, A C 3, A D 4, B D 3, C D 0, C t 2, D t 2",
        ),
    ),
    "friends": Example(
        "Friends of friends",
        "Every edge counts as 1, so the layers around Ann are the distances.",
        _drawn(
            "Ann 0 1.6, Bo 1.6 3, Cy 1.7 1.5, Di 1.5 0, Eve 3.6 3.2, Flo 3.5 1.6, Gus 3.5 0, Hal 5.4 2.6, Ida 5.3 0.7,"
            "Jo 7 1.6",
            "Ann Bo 1, Ann Cy 1, Ann Di 1, Bo Cy 1, Bo Eve 1, Cy Flo 1, Di Flo 1, Di Gus 1, Eve Hal 1, Flo Hal 1,"
            "Gus Ida 1, Hal Jo 1, Ida Jo 1",
            directed=False,
        ),
    ),
    "lake": Example(
        "Round the lake",
        "The north shore looks nearer to T, but the south shore is shorter.",
        _drawn(
            "S 6 6, A 1 9, B 1 2, C 11 7, D 9 1, E 15 11, F 16 0, G 21 11, H 5 12, T 23 5",
            "S A 6, S B 7, S C 6, S D 6, S H 7, A B 7, A H 5, B D 9, C E 6, C F 12, D F 9, H E 11, E G 7, F T 9,"
            "G T 7",
            directed=False,
            goal="T",
        ),
    ),
    "false-meeting": Example(
        "The first meeting misleads",
        "Searches from s and from t first meet at A, which is not on the best route.",
        _drawn(
            "s 0 1.3, A 3.2 3, B 1.9 0, C 4.5 0, D -0.6 3.4, E 7 3.4, t 6.4 1.3",
            "s A 5, s B 3, s D 8, A t 5, B C 3, C t 3, D A 4, A E 6, E t 7",
            goal="t",
        ),
    ),
    "villages": Example(
        "Villages",
        "Few junctions matter to a long route, and shortcuts can stand for the rest.",
        _drawn(
            "s 0 1.6, A 1.6 3.2, B 1.7 0, C 3.4 1.6, D 5 3.4, E 5.2 0, F 6.8 1.7, t 8.4 3",
            "s A 2, s B 4, A C 3, B C 2, C D 2, C E 4, B E 8, D F 3, E F 2, F t 2",
            goal="t",
            directed=False,
        ),
    ),
    "negative-arc": Example(
        "A negative arc",
        "A looks settled at 2, until the arc from B lowers it.",
        _drawn(
            "s 0 1.5, A 2.2 3, B 2.2 0, C 4.6 3, D 4.6 0, t 6.6 1.5",
            "s A 2, s B 5, B A -4, A C 2, B D 4, C D 3, C t 6, D t -1",
        ),
    ),
    "negative-cycle": Example(
        "A negative cycle",
        "A lap of B, C and D weighs −1, so no path to them is shortest.",
        _drawn(
            "s 0 1.5, A 1.8 3, B 2.4 0.9, C 4 3, D 5 0.6, t 6.8 2",
            "s A 3, s B 6, A B 2, B C 2, C D 1, D B -4, C t 5, D t 3",
        ),
    ),
    "zero-cycle": Example(
        "A cycle of weight zero",
        "0.2 + 1.4 − 1.6 is exactly 0, so the cycle does no harm.",
        _drawn("s 0 0.6, A 2 0.6, B 3.3 3, C 4.6 0.6, t 6.6 0.6", "s A 1, A B 0.2, B C 1.4, C A -1.6, C t 2"),
    ),
    "acyclic": Example(
        "No way back",
        "Without cycles, one pass in topological order does it, negative arcs and all.",
        _drawn(
            "A 0 1.5, B 1.7 3, C 1.7 0, D 3.4 1.5, E 5.1 3, F 5.1 0, G 6.8 1.5",
            "A B 4, A C 3, B D -2, C D 1, B E 5, C F 6, D E 4, D F 3, E G -3, F G 2",
        ),
    ),
    "table-2-3": Example(
        "The thesis's Table 2.3",
        "Dijkstra's algorithm gives the rows of that table in Hashim (2013), one by one.",
        families.table_2_3(),
    ),
    "two-scales": Example(
        "Two scales",
        "Tight clusters joined by long arcs: the shape that Pettie's hierarchy uses.",
        families.pettie_example(),
    ),
    "broom": Example(
        "A broom",
        "To settle the bush from s is to sort it, even for Pettie's hierarchy.",
        broom(12, Random(1)),
    ),
    "ford-worst-case": Example(
        "Ford's worst case",
        "Relaxing arcs in a bad order takes 16 searches on 5 vertices (Johnson, 1977).",
        replace(
            families.ford_worst_case(5), positions=((0, 2.2), (2.4, 4), (4.8, 2.2), (3.9, -0.4), (0.9, -0.4))
        ),
    ),
    "reopen-worst-case": Example(
        "Reopened again and again",
        "With these negative arcs, each triangle doubles the work of Dijkstra's rule.",
        families.reopen_worst_case(3),
    ),
}
