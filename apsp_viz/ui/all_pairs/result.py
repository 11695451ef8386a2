"""The answer for all pairs: the heat map, one pair's path, the file, and the way to one row's own run."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import streamlit as st

from apsp_viz.errors import InputError
from apsp_viz.exact import INF, show
from apsp_viz.graphs.labels import isolated
from apsp_viz.graphs.model import Graph
from apsp_viz.requests.links import VERSION
from apsp_viz.requests.packed import Order
from apsp_viz.scenes.record import MAX_MATRIX_SHOWN
from apsp_viz.solvers.algorithm import Algorithm
from apsp_viz.solvers.answer import Answer, NegativeCycle, Tree, trees_in
from apsp_viz.solvers.bounded import finish_within
from apsp_viz.solvers.checker import Verdict, certify
from apsp_viz.solvers.costs import costs_in_words, costs_of
from apsp_viz.solvers.run import Run, suitable
from apsp_viz.ui.all_pairs.matrix import HEIGHT, heat_map, matrix_csv
from apsp_viz.ui.core import state
from apsp_viz.ui.core.charts import chart, once_in_sight
from apsp_viz.ui.core.computing import compute_once
from apsp_viz.ui.core.download import offer
from apsp_viz.ui.core.shell import PAGES
from apsp_viz.ui.core.text import literal
from apsp_viz.ui.runs.result import MAX_EVENTS_SOLVED

MAX_VERTICES = 400
MAX_WORK = 2_500_000  # vertices × arcs
_OF_THIS_PAGE = ("from", "to", "step", "at", "by", "why")  # keys of the address that Explore must not get


class _Solved(NamedTuple):
    by: Algorithm
    answer: Answer
    verdict: Verdict
    costs: str


def _solved(run: Run, cap: int) -> _Solved:
    """Solve by the chosen algorithm where the player can follow it to the end, else by a quick one."""
    graph = run.graph
    finished = finish_within(run, cap) if graph.n <= MAX_MATRIX_SHOWN else None
    if finished is None and graph.n <= MAX_VERTICES and graph.n * len(graph.arcs) <= MAX_WORK:
        run = Run(graph, suitable(graph, None))
        finished = finish_within(run, MAX_EVENTS_SOLVED)
    if finished is None:
        raise InputError(
            f"this page solves graphs of up to {MAX_VERTICES} vertices, with vertices × arcs up to "
            f"{MAX_WORK:,}; Explore gives one row of a larger one, and the command apsp-viz solve all of them"
        )
    answer, counts = finished
    costs = costs_in_words(run, costs_of(run, counts))
    return _Solved(run.algorithm, answer, certify(graph, run.sources, answer), costs)


def show_pairs(order: Order, run: Run, cap: int) -> None:
    by, answer, verdict, costs = compute_once(("all pairs", order.text), lambda: _solved(run, cap))
    st.subheader("Result", anchor="result")
    if by.name != run.algorithm.name:
        st.info(f"{run.algorithm.title} takes too many steps on this graph, so {by.title} gave this result.")
    if not verdict.ok:
        st.error(literal(f"✗ The checker rejects this result: {verdict.reason}."))
    elif isinstance(answer, NegativeCycle):
        _show_cycle(run.graph, answer)
    else:
        _show_matrix(run, trees_in(answer))
        st.caption(literal(f"✓ Certified by the checker, for every row: {verdict.reason}."))
    st.caption(literal(f"{by.title}. {costs}"))


def _way(graph: Graph, arcs: Sequence[int]) -> str:
    stops = [graph.arcs[arcs[0]].tail, *(graph.arcs[a].head for a in arcs)]
    return " → ".join(isolated(graph.labels[v]) for v in stops)


def _show_cycle(graph: Graph, cycle: NegativeCycle) -> None:
    weight = show(sum(graph.arcs[a].weight for a in cycle.arcs))
    dragged = ", ".join(graph.labels[v] for v in sorted(cycle.dragged))
    say = f"There is no distance matrix: the cycle {_way(graph, cycle.arcs)} weighs {weight}."
    st.warning(literal(f"{say} From wherever it can be reached, these vertices are at −∞: {dragged}."))


def _show_matrix(run: Run, trees: list[Tree]) -> None:
    labels = run.graph.labels
    options = {label: label for label in labels}
    left, right = st.columns([2, 1], gap="large")
    with right:
        source = labels.index(state.choice("From", "from", options))
        d = trees[source].distances
        furthest = max((v for v in range(len(labels)) if d[v] != INF), key=d.__getitem__)
        target = labels.index(state.choice("To", "to", options, labels[furthest]))
        _show_path(run.graph, trees[source], target)
        kept = {key: value for key, value in st.query_params.items() if key not in _OF_THIS_PAGE}
        address = {"v": VERSION, "graph": run.algorithm.example} | kept
        address |= {"algorithm": run.algorithm.name, "source": labels[source]}
        label = literal(f"Open the row of {labels[source]} as its own run →")
        st.page_link(PAGES["Explore"], label=label, query_params=address)
        offer("Download the matrix as CSV", "distances.csv", lambda: matrix_csv(labels, trees))
    with left:
        once_in_sight(lambda: chart(heat_map(labels, trees, (source, target)), "heat map"), HEIGHT)


def _show_path(graph: Graph, tree: Tree, target: int) -> None:
    ends = f"from {graph.labels[tree.source]} to {graph.labels[target]}"
    arcs, v = list[int](), target
    while (a := tree.parents[v]) is not None:
        arcs.insert(0, a)
        v = graph.arcs[a].tail
    if tree.distances[target] == INF:
        st.markdown(f"**{literal(f'There is no path {ends}.')}** Such cells have no colour.")
        return
    st.markdown(f"**{literal(f'The distance {ends} is {show(tree.distances[target])}.')}**")
    if arcs:
        st.text(_way(graph, arcs))
        table = {
            "Arc": [graph.arc_name(a) for a in arcs],
            "Weight": [show(graph.arcs[a].weight) for a in arcs],
            "So far": [show(tree.distances[graph.arcs[a].head]) for a in arcs],
        }
        st.dataframe(table, hide_index=True, width="content", height=min(250, 38 + 35 * len(arcs)))
