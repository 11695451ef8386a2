"""What is said of a followed search: names for its parts, and the step that is blamed."""

from __future__ import annotations

from typing import NamedTuple

from apsp_viz.exact import INF
from apsp_viz.scenes.core.names import short_names
from apsp_viz.scenes.core.notation import show
from apsp_viz.solvers.answer import Tree
from apsp_viz.solvers.routes import path_to
from apsp_viz.watching.explaining.followed import Followed

MOST_NAMED = 8


class Departure(NamedTuple):
    """The step that is blamed, the reason, and what the player should light up."""

    time: int
    why: str
    vertex: int | None = None
    arc: int | None = None


class Words:
    """What sentences about one followed search have in common."""

    def __init__(self, run: Followed) -> None:
        self.run, self.graph, self.name = run, run.graph, short_names(run.graph.labels)

    def cell(self, v: int) -> str:
        """Spell the vertex's entry in the table of distances, as in "dist[B]"."""
        key = self.run.table_keys[v]
        return self.run.table.spell(self.name[v] if type(key) is str else key)

    def arc(self, a: int) -> str:
        return "→".join(self.name[end] for end in self.graph.arcs[a][:2])

    def best_way(self, truth: Tree, v: int) -> str:
        if truth.distances[v] == INF:
            return f"{self.name[v]} cannot be reached"
        if v == self.run.source:
            return f"{self.name[v]} is the source, and its entry should be {show(self.run.offset)}"
        stops = [self.run.source, *(self.graph.arcs[a].head for a in path_to(self.graph, truth.parents, v))]
        way = [self.name[each] for each in stops]
        shown = way if len(way) <= MOST_NAMED else [*way[:3], "…", *way[-3:]]
        return f"the true distance is {show(truth.distances[v])}, by {'→'.join(shown)}"
