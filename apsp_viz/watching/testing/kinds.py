"""What kind of graph a search is meant for, to judge by its own graph and its text, and whether others can be built."""

from __future__ import annotations

import ast
import builtins
import math
import re
from typing import Any

from apsp_viz.watching.answers import Question
from apsp_viz.watching.doubts import about_the_grid, other_purpose
from apsp_viz.watching.judging import Judgement
from apsp_viz.watching.limits import limit_on
from apsp_viz.watching.objects import Objects
from apsp_viz.watching.questions import Posed
from apsp_viz.watching.syntax import walk
from apsp_viz.watching.testing.building import Builder
from apsp_viz.watching.testing.cases import NEGATIVE, PARALLEL, TIE, UNREACHABLE, ZERO, Case, Graphs, Naming
from apsp_viz.watching.testing.entries import CannotTest, Entry, globals_in
from apsp_viz.watching.testing.graph_building import GraphBuilder
from apsp_viz.watching.testing.mazes import GridBuilder, Maze, Mazes

_HEAVIEST = 12
_FOR_NEGATIVE_ARCS = re.compile(r"bell?man|spfa|johnson", re.IGNORECASE)
_FOR_ACYCLIC_GRAPHS = re.compile(r"topo|acyclic|(?<![a-z])dag(?![a-z])", re.IGNORECASE)
_SIDE_EFFECTS = {"open", "input", "sleep", "plt", "pygame", "turtle", "subprocess", "os", "requests"}
_GEOMETRY = {"abs", "sqrt", "hypot", "ord"}


def kind_of(
    posed: Posed, judgement: Judgement, entry: Entry, objects: Objects
) -> tuple[Graphs | Mazes, Builder]:
    """Return the graphs to try and the builder of the function's inputs, or raise CannotTest."""
    _refuse_side_effects(entry)
    if doubt := other_purpose(posed.search) or limit_on(posed):
        raise CannotTest(doubt)
    goals = [claim.goal for claim in judgement.right if claim.goal is not None] or list(posed.stops)
    goal = goals[0] if goals else None
    if goal is not None and posed.question.distance(posed.question.source, goal) == math.inf:
        raise CannotTest("its own goal cannot be reached, so its run does not show what an answer looks like")
    if posed.question.is_of_a_grid:
        mazes = _mazes(posed, goal)
        return mazes, GridBuilder(entry, objects, mazes)
    graphs = _graphs(posed, goal, entry)
    builder = GraphBuilder(entry, objects, graphs)
    _narrow(graphs, builder)
    _refuse_own_estimates(posed, entry, graphs, builder)
    return graphs, builder


def _refuse_side_effects(entry: Entry) -> None:
    used = {name for code in entry.codes for name in globals_in(code)}
    if any(
        "sleep" in code.co_names for code in entry.codes
    ):  # It is mostly an attribute, as in `time.sleep`.
        used.add("sleep")
    for name in sorted((used & _SIDE_EFFECTS) - set(entry.inputs)):
        if name == "input":
            raise CannotTest("it is not given its graph, but reads it itself")
        if hasattr(builtins, name) or name in entry.home or name == "sleep":
            raise CannotTest(f"it uses {name}, which should not run thousands of times")


def _mazes(posed: Posed, goal: Any) -> Mazes:
    if doubt := about_the_grid(posed):
        raise CannotTest(doubt)
    question = posed.question
    rows = tuple(map(tuple, posed.graph))
    other = next(v for v in reversed(question.reading.vertices) if v != question.source)
    return Mazes(
        Maze(rows, question.source, goal if isinstance(goal, tuple) else other), question, goal is not None
    )


def _graphs(posed: Posed, goal: Any, entry: Entry) -> Graphs:
    question, search, reading = posed.question, posed.search, posed.question.reading
    labels = _labels(question, goal)
    index = {key: v for v, key in enumerate(labels)}
    directed = not reading.is_symmetric
    arcs = [(index[u], index[v], w) for u, v, w in reading.arcs]
    if reading.directed and not directed:  # Each edge is there as two arcs.
        arcs = [(u, v, w) for u, v, w in arcs if u <= v]
    source = index.get(question.source, 0)
    any_other = 1 if source == 0 else 0
    example = Case(len(labels), tuple(arcs), source, index.get(goal, any_other))
    weights = {w for _, _, w in arcs}
    names = " ".join([*(code.co_name for code in entry.codes), *search.names])
    allowed = {UNREACHABLE, PARALLEL}
    if reading.weighted and weights != {1}:
        allowed |= {TIE, ZERO}
    if directed and (min(weights) < 0 or (reading.weighted and _FOR_NEGATIVE_ARCS.search(names))):
        allowed.add(NEGATIVE)
    # A recursion over arcs that all lead forwards, with no queue and no `while`, relies on there being no cycle.
    has_while = any(isinstance(node, ast.While) for node in walk(search.code))
    recurs_forwards = (
        search.is_recursive and all(u < v for u, v, _ in arcs) and not search.queues and not has_while
    )
    sentinels = [table.sentinel for table in search.tables if (table.sentinel or 0) > 1]
    return Graphs(
        example,
        naming=Naming(tuple(labels), keeps_last=goal is not None and example.goal == example.n - 1),
        other_names=Naming(tuple(question.names)) if len(question.names) == len(labels) else None,
        question=question,
        directed=directed,
        heaviest=_HEAVIEST if weights - {0, 1} else 1,
        has_goal=goal is not None,
        allowed=allowed,
        acyclic=directed and bool(_FOR_ACYCLIC_GRAPHS.search(names) or recurs_forwards),
        infinity=min(sentinels, default=math.inf),
    )


def _labels(question: Question, goal: Any) -> list[Any]:
    """Return the example's vertices. Numbers that count from 0 or 1 run without gaps up to the last that is used."""
    labels = question.reading.vertices
    if type(labels[0]) is not int:
        return labels
    used = {question.source, goal, *(end for u, v, _ in question.reading.arcs for end in (u, v))} - {None}
    if 0 <= min(labels) <= 1 and max(used) <= 2 * len(labels):
        return list(range(min(1, *used), max(used) + 1))
    return sorted(labels)


def _narrow(graphs: Graphs, builder: GraphBuilder) -> None:
    """Leave out what the program's representation cannot hold."""
    kinds = {each.layout.kind for each in builder.layouts}
    gaps = [each.layout.gap for each in builder.layouts if each.layout.kind == "matrix"]
    if not kinds <= {"arcs", "lists"}:
        graphs.allowed -= {PARALLEL}
    if 0 in gaps:
        graphs.allowed -= {ZERO}
    if -1 in gaps or builder.estimates:
        graphs.allowed -= {NEGATIVE}
    if kinds <= {"lists"} and not any(
        each.weighted or each.layout.weight is not None for each in builder.layouts
    ):
        graphs.heaviest = 1
    # No way, of up to eight arcs, may grow as long as what the program takes for infinity.
    graphs.infinity = min([graphs.infinity, *(gap for gap in gaps if gap > 1)])
    graphs.heaviest = int(max(1, min(graphs.heaviest, graphs.infinity / 8)))
    graphs.names_every_vertex = not builder.omits_vertices and not kinds <= {"arcs", "pairs"}


def _refuse_own_estimates(posed: Posed, entry: Entry, graphs: Graphs, builder: GraphBuilder) -> None:
    """Refuse a function that has estimates for its own graph built in, since they would be wrong for another."""
    source = posed.search.source
    functions = filter(None, (source.function_at(code.co_firstlineno) for code in entry.codes))
    for node in walk(functions):
        if isinstance(node, ast.Dict | ast.List) and _has_an_entry_for_each_vertex(node, graphs):
            raise CannotTest(f"line {node.lineno} holds data that belong to its own graph")
    names = {name for code in entry.codes for name in code.co_names}
    has_closure = any(getattr(each, "__closure__", None) for each in entry.inputs.values())
    if has_closure or (names & _GEOMETRY and graphs.has_goal and not builder.estimates):
        raise CannotTest("it works out estimates or weights that belong to its own graph")


def _has_an_entry_for_each_vertex(node: ast.Dict | ast.List, graphs: Graphs) -> bool:
    members = node.keys if isinstance(node, ast.Dict) else node.elts
    constants = [each.value for each in members if isinstance(each, ast.Constant)]
    if graphs.example.n <= 2 or not len(members) == len(constants) == graphs.example.n:
        return False
    return isinstance(node, ast.List) or constants[0] in graphs.naming.labels
