"""A table is not marked against a direction or a source that nobody stated."""

from dataclasses import replace
from random import Random

import pytest

from apsp_viz import InputError
from apsp_viz.api import prepare
from apsp_viz.checking.assumptions import Unstated
from apsp_viz.checking.check import check_form, check_table
from apsp_viz.checking.form import blank_form
from apsp_viz.cli import main
from apsp_viz.files.reading import read_bytes
from apsp_viz.live.answers.graphs import read_drawing, read_text
from apsp_viz.live.answers.tables import check
from tests.checking.students import LAYOUTS, STUDENTS, Writer, random_run

GRAPH = "A B 4\nC A 1\nC B 2\nB D 5\nD C 9\n"
ARROWS = "A -> B: 4\nC -> A: 1\nC -> B: 2\nB -> D: 5\nD -> C: 9\n"
BOTH_WAYS = "u A B C D\nA 0 4 1 inf\nC 0 3 1 10\nB 0 3 1 8\nD 0 3 1 8\n"
FROM_C = "u A B C D\nC 1 2 0 inf\nA 1 2 0 inf\nB 1 2 0 7\nD 1 2 0 7\n"
BOTH_WAYS_FROM_D = "u A B C D\nD inf 5 9 0\nB 9 5 7 0\nC 8 5 7 0\nA 8 5 7 0\n"
ONE_SLIP = "u A B C D\nA 0 4 inf inf\nB 0 4 inf 5\nD 0 4 14 5\nC 0 4 14 5\n"


@pytest.mark.parametrize(
    ("graph", "table", "flags", "status", "words"),
    [
        (GRAPH, BOTH_WAYS, "", 2, "is right if the edges go both ways, but"),
        (GRAPH, BOTH_WAYS, "--source A", 2, "give --undirected"),
        (GRAPH, BOTH_WAYS, "--undirected", 0, "Right"),
        (GRAPH, BOTH_WAYS, "--directed", 1, "Row 1"),
        (ARROWS, BOTH_WAYS, "", 1, "Row 1"),
        (f"The graph is directed.\n{GRAPH}", BOTH_WAYS, "", 1, "Row 1"),
        (GRAPH, FROM_C, "", 2, "is right if the source is C, but no source was chosen, so A was taken"),
        (ARROWS, FROM_C, "--algorithm dijkstra", 2, "name C with --source"),
        (GRAPH, FROM_C.replace("D 1 2 0 7", "D 1 2 0 6"), "", 2, "has only 1 slip if the source is C"),
        (
            GRAPH,
            BOTH_WAYS.replace("D 0 3 1 8", "D 0 3 1 7"),
            "",
            2,
            "has only 1 slip if the edges go both ways",
        ),
        (GRAPH, "u A B C D\n" + "A 0 0 0 0\n" * 4, "", 1, "Row 1"),
        (GRAPH, FROM_C, "--source C", 0, "Right"),
        (GRAPH, FROM_C, "--source A", 1, "Row 1"),
        (f"Start at A.\n{GRAPH}", FROM_C, "", 1, "Row 1"),
        (GRAPH, BOTH_WAYS_FROM_D, "", 2, "is right if the edges go both ways and the source is D"),
        (GRAPH, BOTH_WAYS_FROM_D, "--undirected --source D", 0, "Right"),
        (GRAPH, ONE_SLIP, "", 1, "You forgot to add d[B]"),
    ],
)
def test_the_command_asks_only_about_what_it_assumed(graph, table, flags, status, words, tmp_path, capsys):
    (tmp_path / "graph.txt").write_text(graph)
    (tmp_path / "table.txt").write_text(table)
    assert main(["check", str(tmp_path / "graph.txt"), str(tmp_path / "table.txt"), *flags.split()]) == status
    printed = capsys.readouterr()
    assert words in (printed.err if status == 2 else printed.out)


@pytest.mark.parametrize("seeds", [16, pytest.param(60, marks=pytest.mark.slow)])
@pytest.mark.parametrize("algorithm", LAYOUTS)
def test_no_right_table_is_called_wrong_for_what_was_assumed(algorithm, seeds):
    asked = 0
    for seed in range(seeds):
        rng = Random(seed)
        meant = random_run(rng, algorithm)
        if seed % 2 and all(arc.weight >= 0 for arc in meant.graph.arcs):
            one_for_each_pair = {frozenset(arc[:2]): arc for arc in meant.graph.edges}
            graph = replace(meant.graph, edges=tuple(one_for_each_pair.values()), directed=False)
            meant = replace(meant, graph=graph)
        rounds = list(STUDENTS[algorithm](meant, rng))
        text = getattr(Writer(meant, rng), rng.choice(LAYOUTS[algorithm]))(rounds)
        other_source = None if meant.source is None else (meant.source + 1) % meant.graph.n
        assumed = replace(meant, graph=replace(meant.graph, directed=True), source=other_source)
        try:
            verdict = check_table(assumed, text, unstated=Unstated("state it", "choose {}"))
        except InputError as error:
            asked += "I cannot tell: the table is right" in str(error)
        else:
            assert verdict.is_right, (seed, text, verdict.words)
    assert asked >= 3


def test_a_caller_such_as_homework_gets_no_question_unless_it_says_what_was_assumed():
    run = prepare(read_bytes(GRAPH.encode()).graph, "dijkstra", "A", None)
    assert not any(check_table(run, table).is_right for table in (BOTH_WAYS, FROM_C))


def test_an_empty_form_is_not_taken_for_a_table_from_a_vertex_without_arcs():
    run = prepare(read_bytes(b"A B 1\nB C 2").graph, "dijkstra", "A", None)
    verdict = check_form(run, blank_form(run).rows, unstated=Unstated("state it", "choose {}"))
    assert [mistake.kind for mistake in verdict.mistakes] == ["ends-early"]


def live_answer(recipe, table, settings=""):
    return check(f"graph={recipe}{settings}", {}, text=table)["message"]


def test_the_live_site_asks_until_the_direction_is_stated():
    typed = read_text(GRAPH, {}, "", {})
    recipe = typed["own"]["recipe"]
    assert "switch off Directed" in live_answer(recipe, BOTH_WAYS)["text"]
    edited = read_text(GRAPH.replace("9", "9.0"), {}, recipe, {})["own"]["recipe"]
    moved = read_drawing(typed["drawing"], True, recipe, {})["own"]["recipe"]
    assert [live_answer(each, BOTH_WAYS)["tone"] for each in (edited, moved)] == ["warning", "warning"]
    switched = read_drawing(typed["drawing"] | {"directed": False}, False, recipe, {})["own"]["recipe"]
    assert live_answer(switched, BOTH_WAYS)["tone"] == "good"
    stated = read_text(GRAPH, {"directed": "directed"}, recipe, {})["own"]["recipe"]
    assert live_answer(stated, BOTH_WAYS)["tone"] == "bad"


@pytest.mark.parametrize(
    ("graph", "settings", "tone"),
    [
        (ARROWS, "", "warning"),
        (ARROWS, "&source=C", "good"),
        (ARROWS, "&source=B", "bad"),
        ("".join(reversed(ARROWS.splitlines(keepends=True))), "", "warning"),  # D is only written first.
        (f"Start at D.\n{ARROWS}", "", "bad"),
    ],
)
def test_the_live_site_asks_until_the_source_is_stated(graph, settings, tone):
    recipe = read_text(graph, {}, "", {})["own"]["recipe"]
    assert live_answer(recipe, FROM_C, settings)["tone"] == tone
