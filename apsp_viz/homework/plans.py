"""Random graphs of equal difficulty.

All the graphs of an exercise share a plan: where the vertices stand, and which are joined. The names, the directions
and the weights are drawn. A graph is kept if a worksheet would keep it, and if its run has the plan's numbers of
rounds and of improvements. So every student has the same amount to do, and the same marks to earn.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import count
from random import Random
from typing import NamedTuple

from apsp_viz.exports.variants import EXERCISES, exercise_on, variants
from apsp_viz.graphs.families import below
from apsp_viz.graphs.labels import default_labels
from apsp_viz.graphs.model import Arc, Extras, Graph, Point
from apsp_viz.solvers.catalog import algorithm_named
from apsp_viz.solvers.events import Join, Relax
from apsp_viz.solvers.negative.events import Pass
from apsp_viz.solvers.pairs.events import Pivot, Shortcut
from apsp_viz.solvers.run import Run


class Plan(NamedTuple):
    points: tuple[Point, ...]  # the source is at the first, and a target at the last
    links: str  # pairs of points, each point by one digit: "03" joins the first and the fourth
    rounds: int
    improvements: int


PLANS = {
    "dijkstra": Plan(
        ((0, 6), (5, 12), (5, 0), (10, 6), (15, 12), (15, 0), (20, 6)),
        "01 02 03 13 23 14 25 34 35 36 46 56",
        rounds=7,
        improvements=8,
    ),
    "a-star": Plan(
        ((0, 12), (10, 12), (20, 12), (6, 6), (14, 6), (0, 0), (10, 0), (20, 0)),
        "01 12 03 13 14 24 34 35 36 46 47 56 67 05 27",
        rounds=6,
        improvements=8,
    ),
    "bellman-ford": Plan(
        ((0, 6), (6, 12), (6, 0), (11, 6), (20, 12), (20, 0)),
        "01 02 03 13 23 14 25 34 35 45",
        rounds=3,
        improvements=7,
    ),
    "floyd-warshall": Plan(
        ((0, 12), (20, 12), (10, 7.5), (10, 0)), "01 02 03 12 13 23", rounds=4, improvements=8
    ),
}

# A change to these, or to the order in which numbers are drawn, would change the work that a seed gives.
_CHANCE_OF_LEADING_AWAY = 0.65  # that a link becomes an arc away from the source
_MOST_WEIGHT, _MOST_WEIGHT_BEFORE_POTENTIALS = 15, 9
_POTENTIALS, _DETOURS = 10, 10  # Each is drawn from 0 up to, but not including, this.


def draw_run(name: str, rng: Random) -> Run:
    plan = PLANS[name]
    graphs = (_graph(name, rng) for _ in count())
    wanted = (plan.rounds, plan.improvements)
    fitting = (graph for graph in graphs if _amount(exercise_on(graph, name)) == wanted)
    return next(variants(name, fitting))


def shuffled(items: list[int], rng: Random) -> list[int]:
    """Shuffle by `random()`, the only method for which Python promises the same numbers in every version."""
    return sorted(items, key=lambda _: rng.random())


def _amount(run: Run) -> tuple[int, int]:
    """Count the rounds, and the cells of the table that improve. A cell may fall twice in one pass."""
    rounds, cells = 0, set[tuple[int, ...]]()
    for happened in run.steps():
        if isinstance(happened, Join | Pass | Pivot):
            rounds += 1
        elif isinstance(happened, Shortcut):
            cells.add((rounds, happened.row, happened.column))
        elif isinstance(happened, Relax) and happened.improved:
            cells.add((rounds, run.graph.arcs[happened.arc].head))
    return rounds, len(cells)


def _graph(name: str, rng: Random) -> Graph:
    plan, algorithm = PLANS[name], algorithm_named(name)
    n, has_target = len(plan.points), algorithm.traits.needs_target
    vertex_at = [0, *shuffled(list(range(1, n - 1)), rng), n - 1]  # for each point
    positions = tuple(plan.points[vertex_at.index(v)] for v in range(n))
    # Adding potentials makes some arcs negative, and changes no cycle's weight.
    potential = [0] * n
    if EXERCISES[name].kind == "negative":
        potential = [below(rng, _POTENTIALS) for _ in range(n)]
    most_weight = _MOST_WEIGHT_BEFORE_POTENTIALS if any(potential) else _MOST_WEIGHT
    arcs = []
    for tail, head in _directed_links(plan, rng, sources=range(n) if algorithm.all_pairs else [0]):
        u, v = vertex_at[tail], vertex_at[head]
        if has_target:  # No arc is shorter than the straight line, so that the line is a useful estimate.
            weight = math.ceil(math.dist(positions[u], positions[v])) + below(rng, _DETOURS)
        else:
            weight = 1 + below(rng, most_weight) + potential[u] - potential[v]
        arcs.append(Arc(u, v, weight))
    extras = Extras(start=0, goal=n - 1 if has_target else None)
    return Graph(default_labels(n), tuple(sorted(arcs)), positions=positions, extras=extras)


def _directed_links(plan: Plan, rng: Random, sources: Sequence[int]) -> list[tuple[int, int]]:
    """Give each link a direction, again and again until each of the `sources` reaches every point."""
    links = [(int(link[0]), int(link[1])) for link in plan.links.split()]
    while True:
        pairs = [(u, v) if rng.random() < _CHANCE_OF_LEADING_AWAY else (v, u) for u, v in links]
        if all(len(_reached(source, pairs)) == len(plan.points) for source in sources):
            return pairs


def _reached(start: int, pairs: list[tuple[int, int]]) -> set[int]:
    reached = {start}
    while more := {v for u, v in pairs if u in reached} - reached:
        reached |= more
    return reached
