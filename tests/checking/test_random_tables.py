"""On graphs with ties, numbered vertices and negative cycles, in every layout: right tables pass, and slips are named."""

import copy
from random import Random

import pytest

from apsp_viz.api import prepare
from apsp_viz.checking.check import check_table
from apsp_viz.exports.course_table import table_in
from apsp_viz.exports.latex import to_latex
from apsp_viz.exports.table_writers import to_csv, to_html
from apsp_viz.graphs.model import Graph
from tests.checking.students import LAYOUTS, STUDENTS, Writer, random_run

SEEDS = range(4)
CASES = [(algorithm, layout) for algorithm, layouts in LAYOUTS.items() for layout in layouts]
HAVE_CYCLES = ("bellman-ford", "floyd-warshall")


def changed_cell(run, rounds, layout, writer, rng):
    """Put 77 into one cell that the layout shows. Return the rounds, and the cell's row, tail and vertex."""
    rounds, n = copy.deepcopy(rounds), run.graph.n
    first = {"next_vertex": 0, "table_per_round": 0, "settling_order": 1, "result": len(rounds) - 1}.get(
        layout, writer.first
    )
    at, v = rng.randrange(first, len(rounds)), rng.randrange(n)
    if run.algorithm.name == "floyd-warshall":
        rounds[at].d[u := rng.randrange(n)][v] = 77
        return rounds, (at - first + 1, run.graph.labels[u], run.graph.labels[v])
    if layout == "settling_order" or (v in rounds[at].closed and writer.blanks):
        v = rounds[at].chosen
    rounds[at].d[v] = 77
    return rounds, (at - first + 1, None, run.graph.labels[v])


def one_case(algorithm, layout, seed):
    rng = Random(f"{algorithm} {layout} {seed}")
    run = random_run(rng, algorithm, cycles=algorithm in HAVE_CYCLES and layout != "result" and seed % 3 == 0)
    rounds, writer = list(STUDENTS[algorithm](run, rng)), Writer(run, rng)
    text = writer.title + getattr(writer, layout)(rounds)
    try:
        verdict = check_table(run, text)
        assert verdict.is_right, verdict.words
        assert "Not checked" not in verdict.note, verdict.note
        assert (
            verdict.score == verdict.out_of or layout in ("result", "settling_order") or len(rounds) <= 3
        ), verdict.note
        rounds, cell = changed_cell(run, rounds, layout, writer, rng)
        text = writer.title + getattr(writer, layout)(rounds)
        mistakes = check_table(run, text).mistakes
        assert [(each.row, each.tail, each.vertex, each.has) for each in mistakes] == [(*cell, "77")], [
            m.words for m in mistakes
        ]
    except Exception as error:
        error.add_note(f"seed {seed}: {run.graph.arcs}, {run.settings.estimate}\n{text}")
        raise


@pytest.mark.parametrize(("algorithm", "layout"), CASES)
def test_a_right_table_passes_and_one_changed_cell_is_named_alone(algorithm, layout):
    for seed in SEEDS:
        one_case(algorithm, layout, seed)


@pytest.mark.slow
@pytest.mark.parametrize(("algorithm", "layout"), CASES)
def test_the_same_on_many_more_graphs(algorithm, layout):
    for seed in range(len(SEEDS), 100):
        one_case(algorithm, layout, seed)


@pytest.mark.parametrize("seeds", [SEEDS, pytest.param(range(len(SEEDS), 12), marks=pytest.mark.slow)])
@pytest.mark.parametrize("write", [to_csv, to_html, to_latex])
@pytest.mark.parametrize("form", ["plain", "course"])
@pytest.mark.parametrize("algorithm", STUDENTS)
def test_the_products_own_table_passes(algorithm, form, write, seeds):
    for seed in seeds:
        run = random_run(Random(seed), algorithm, cycles=algorithm in HAVE_CYCLES and seed % 2 == 0)
        if algorithm == "floyd-warshall" and seed % 4 < 2:
            run = prepare(run.graph, algorithm, None, None)
        text = write(table_in(form, run))
        assert (verdict := check_table(run, text)).is_right, (seed, run.graph.arcs, text, verdict.words)


@pytest.mark.parametrize("write", [to_csv, to_latex])
@pytest.mark.parametrize(
    ("algorithm", "arcs"),
    [
        (
            "dijkstra",
            [("St. Paul (MN)", "a*b", 2), ("a*b", "Final", "1/3"), ("Final", "=x", 0), ("=x", "inf", 1)],
        ),
        ("dijkstra", [(f"v{at}", f"v{at + 1}", 1) for at in range(12)]),  # LaTeX sets it in two parts.
        ("bellman-ford", [("A", "A", -2), ("B", "A", 1)]),
    ],
)
def test_the_products_own_table_passes_with_odd_names_many_columns_and_loops(algorithm, arcs, write):
    run = prepare(Graph.from_edges(arcs), algorithm, arcs[0][0], None)
    for form in ("plain", "course"):
        assert (verdict := check_table(run, write(table_in(form, run)))).is_right, verdict.words


def test_the_form_of_a_course_marks_ties_and_can_break_them_by_name():
    graph = Graph.from_edges([("A", "C", 2), ("A", "B", 2), ("C", "D", 1)])
    lines = to_csv(
        table_in("course", prepare(graph, "dijkstra", "A", None, ties="alphabetical"))
    ).splitlines()
    assert lines[:5] == [
        "Round,Chosen,d[A],d[C],d[B],d[D]",
        "0,,0,inf,inf,inf",
        "1,A,,2 (A),2 (A),inf",
        "2,B (tied with C),,2 (A),,inf",
        "3,C,,,,3 (C)",
    ]
