"""The graph panel and its slots (the other side is player/panels/graph/)."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from itertools import islice

from apsp_viz.exact import INF, Distance
from apsp_viz.graphs.layout import is_dense, is_tangled, place
from apsp_viz.graphs.model import Graph
from apsp_viz.graphs.projection import Projection
from apsp_viz.scenes.core.names import short_names
from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.panels import Panel, ref
from apsp_viz.scenes.core.recording import Json
from apsp_viz.scenes.core.records import Claim, Goal, GraphOutline, Region, VertexTag
from apsp_viz.scenes.core.stage import Stage

MAX_IN_DIAGRAM, MAX_IN_DENSE_DIAGRAM = 40, 24  # vertices
MIN_GROWING = 17  # Fewer vertices read best spread out, where each arc has room for its weight.


def opposite_edges(graph: Graph) -> dict[int, int]:
    """Find the pairs of opposite arcs that one line can stand for. The earlier of each maps to the later."""
    pairs: dict[int, int] = {}
    if not graph.directed:
        return pairs
    single: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    for e, (u, v, _) in enumerate(graph.edges):
        # Among very many parallel arcs, looking at all would take quadratic time.
        twin = next((other for other in single.get((v, u), [])[:20] if _alike(graph, e, other)), None)
        if twin is not None:
            single[v, u].remove(twin)
            pairs[twin] = e
        elif u != v:
            single[u, v].append(e)
    return pairs


def _alike(graph: Graph, e: int, opposite: int) -> bool:
    there, back = graph.edges[e].weight, graph.edges[opposite].weight
    # A street's two lengths are sums of the same floats in opposite orders.
    equal = there == back or (graph.extras.geographic and math.isclose(there, back, rel_tol=1e-12))
    return equal and graph.bends(e) == graph.bends(opposite)[::-1]


def _geometry(graph: Graph, twins: dict[int, int]) -> dict[str, Json]:
    points = place(graph)
    if not graph.positions:
        return {"points": points, "stretch": True, "aspect": None}  # It has no proportions to keep.
    project = Projection(graph.positions, geographic=graph.extras.geographic)
    drawn = sorted(set(range(len(graph.edges))) - set(twins.values()))
    bent = {e: bends for e in drawn if (bends := graph.bends(e))}
    projected = iter(project([point for bends in bent.values() for point in bends]))
    width, height = (max(axis) for axis in zip(*points, strict=True))
    return {
        "points": points,
        "stretch": False,
        "aspect": round(width / height, 3) if width and height else None,
        "bends": {e: list(islice(projected, len(bends))) for e, bends in bent.items()},
        "geographic": graph.extras.geographic,
        "metres": project.metres,
    }


def _can_be_placed_by_distance(graph: Graph) -> bool:
    """With a negative weight, distances may fall without end."""
    return not graph.positions and graph.n >= MIN_GROWING and all(arc.weight >= 0 for arc in graph.edges)


class GraphPanel(Panel):
    """Its spec's `form` says what room it wants: a small "diagram", a "map", or a dense graph's "tree"."""

    kind = "graph"

    def __init__(self, stage: Stage, id: str, title: str, graph: Graph, *, grows: bool = False) -> None:
        """`grows`: the scene will `reach` vertices one by one, so a dense graph may be placed by distance."""
        twins = opposite_edges(graph)
        lines = len(graph.edges) - len(twins)
        crowding = lines if graph.n > MAX_IN_DENSE_DIAGRAM else len(graph.edges)
        dense = is_dense(graph.n, crowding) or is_tangled(graph)
        grows = grows and dense and _can_be_placed_by_distance(graph)
        names = short_names(graph.labels)
        form = "map" if graph.n > MAX_IN_DIAGRAM else "diagram"
        if grows and graph.n > MAX_IN_DENSE_DIAGRAM:
            form = "tree"
        super().__init__(
            stage,
            id,
            title,
            labels=names,
            edges=[(u, v, show(weight)) for u, v, weight in graph.edges],
            twins=list(twins.items()),
            directed=graph.directed,
            dense=dense,
            form=form,
            grows=grows,
            trees=[],
            **_geometry(graph, twins),
        )
        self.graph = graph
        stage.recording.names.update({ref(v): label for v, label in enumerate(names)})

    def vertex(self, v: int, state: str | None) -> None:
        self.set(f"v{v}", state)

    def note(self, v: int, text: str | None) -> None:
        """Set a few characters beside a vertex, such as its distance."""
        self.set(f"n{v}", text)

    def arc(self, a: int, state: str | None) -> None:
        """The state "hidden" takes an arc out of the picture, as it does a vertex."""
        self.set(f"a{a}", state)

    @property
    def faded(self) -> str | None:
        """The state of an arc that is out of play. A dense graph draws only arcs that have a state."""
        return None if self.spec["dense"] else "faint"

    def weight(self, a: int, text: str | None) -> None:
        self.set(f"w{a}", text)

    def parent(self, v: int, a: int | None) -> None:
        """A click on a vertex follows these arcs back."""
        self.set(f"p{v}", a)

    def reach(self, v: int, distance: Distance, a: int | None) -> None:
        """The best path to v so far has this length and ends in this arc. A path with no arc begins a new tree.

        The spec keeps how each tree ended, which gives the picture one scale for the whole run.
        """
        self.parent(v, a)
        self.note(v, None if distance == INF else show(distance))
        if a is not None:
            self.stage.recording.legend.setdefault("note", "distance")
        if self.spec["form"] == "diagram" and not self.spec["grows"]:
            return
        far = None if distance in (INF, -INF) else float(f"{float(distance):.6g}")
        self.set(f"d{v}", far)
        trees, n = self.spec["trees"], self.graph.n
        if far == 0 and a is None and (not trees or trees[-1]["source"] != v):
            self.set("tree", len(trees))
            trees.append({"source": v, "parents": [None] * n, "distances": [None] * n})
        if trees and far is not None:
            trees[-1]["distances"][v] = far
            trees[-1]["parents"][v] = None if a is None else self.graph.arcs[a].tail

    def move(self, v: int, point: tuple[float, float] | None) -> None:
        """Put a vertex elsewhere in the box of `spec["points"]`, where y grows downwards."""
        self.spec["moves"] = True
        self.set(f"m{v}", point)

    def outline(self, name: str, vertices: Iterable[int], state: str | None, rings: int = 0) -> None:
        """Enclose vertices, leaving room for `rings` outlines inside. No state removes it."""
        self.spec["rings"] = max(self.spec.get("rings", 0), rings)
        self.set(f"o{name}", GraphOutline(tuple(vertices), name, state, rings) if state else None)

    def claim(self, claim: Claim) -> None:
        """Give the line that Why shows."""
        self.set("claim", claim)

    def region(self, vertices: Iterable[int], name: str) -> None:
        """Draw a cut between these vertices and all others."""
        self.set("region", Region(tuple(sorted(vertices)), name))

    def tag(self, v: int, text: str, state: str) -> None:
        self.set(f"t{v}", VertexTag(text, state))

    def goal(self, goal: Goal) -> None:
        self.set("goal", goal)

    def keep_halos(self) -> None:
        """In an overlay: let what is in hand show through what the proof lights."""
        self.set("halos", True)

    def light_vertex(self, v: int, role: str = "hand") -> None:
        self.stage.light(self.id, f"v{v}", role)

    def light_arc(self, a: int, role: str = "hand") -> None:
        self.stage.light(self.id, f"a{a}", role)
