"""Filled-in forms: one slip costs once, however far it is carried, and nonsense earns almost nothing."""

from functools import cache
from random import Random

import pytest

from apsp_viz.api import prepare
from apsp_viz.checking.check import check_form, marks_for
from apsp_viz.checking.form import blank_form
from apsp_viz.checking.marked import to_html
from apsp_viz.checking.verdict import KINDS
from apsp_viz.graphs.model import Graph
from tests.checking.students import STUDENTS, random_run

HABITS = {"bellman-ford": {"way": "listed"}, "floyd-warshall": {"in_order": True}}


@cache
def exercises(algorithm, count):
    """Runs that are worth eight marks or more, as homework is."""
    runs = (random_run(Random(seed), algorithm) for seed in range(5_000))
    worthwhile = (run for run in runs if marks_for(run) >= 8)
    return [next(worthwhile) for _ in range(count)]


def filled(run, rounds):
    form, names = blank_form(run), run.graph.labels
    if run.algorithm.name == "floyd-warshall":
        typed = [list(map(str, row)) for each in rounds for row in each.d]
    elif run.algorithm.name == "bellman-ford":
        typed = [list(map(str, each.d)) for each in rounds]
    else:
        typed = [["" if each.chosen is None else names[each.chosen], *map(str, each.d)] for each in rounds]
    return [row[: form.fixed] + cells for row, cells in zip(form.rows, typed, strict=False)] + form.rows[
        len(typed) :
    ]


def worked(run, seed, **slip):
    return list(STUDENTS[run.algorithm.name](run, Random(seed), **slip, **HABITS.get(run.algorithm.name, {})))


@pytest.mark.parametrize("algorithm", STUDENTS)
def test_a_slip_that_is_carried_through_is_told_once_and_costs_one_mark(algorithm):
    inherited = 0
    for seed, run in enumerate(exercises(algorithm, 15)):
        right = worked(run, seed)
        verdict = check_form(run, filled(run, right), in_listed_order=True)
        assert (verdict.is_right, verdict.score) == (True, marks_for(run))
        improvements = []
        worked(run, seed, slip=lambda *each, seen=improvements: seen.append(each) or each[2])
        last_of_round = list({each[:2]: each for each in improvements}.values())
        chosen = Random(seed).choice(last_of_round[: len(last_of_round) // 2])
        rounds = worked(run, seed, slip=lambda *each, chosen=chosen: each[2] - 0.5 * (each == chosen))
        if len(rounds) > len(blank_form(run).rows):
            continue
        verdict = check_form(run, filled(run, rounds), in_listed_order=True)
        assert [(each.row, each.kind) for each in verdict.mistakes] == [(chosen[0] + 1, "wrong-sum")], seed
        assert verdict.score == verdict.out_of - 1
        inherited += sum(cell.mark == "inherited" for row in verdict.shown.rows for cell in row)
    assert inherited > 30


NONSENSE = {
    "nothing": lambda rng, at: "",
    "infinity": lambda rng, at: "inf",
    "zeros": lambda rng, at: "0",
    "one row, copied down": lambda rng, at: str(at),
    "dice": lambda rng, at: str(rng.randint(0, 12)),
    "words": lambda rng, at: "<b>no idea",
}


# Wrong numbers have many explanations, which take long to follow.
SLOW_NONSENSE = ("infinity", "one row, copied down", "dice")


@pytest.mark.parametrize(
    "nonsense",
    [pytest.param(each, marks=pytest.mark.slow) if each in SLOW_NONSENSE else each for each in NONSENSE],
)
@pytest.mark.parametrize("algorithm", STUDENTS)
def test_nonsense_earns_almost_nothing(algorithm, nonsense):
    rng, shares = Random(1), []
    for run in exercises(algorithm, 5):
        form, n = blank_form(run), run.graph.n
        rows = [row[:-n] + [NONSENSE[nonsense](rng, at) for at in range(n)] for row in form.rows]
        if "Chosen" in form.headings and nonsense != "nothing":
            for row, name in zip(rows[1:], run.graph.labels, strict=False):
                row[1] = name
        verdict = check_form(run, rows)
        assert verdict.mistakes
        assert {each.kind for each in verdict.mistakes} <= KINDS.keys()
        shares.append(verdict.score / verdict.out_of)
    assert sum(shares) / len(shares) <= 0.1


def test_final_distances_in_the_first_pass_are_no_pass_in_the_listed_order():
    run = prepare(
        Graph.from_edges([("C", "D", 1), ("B", "C", 1), ("A", "B", 1)], vertices="ABCD"),
        "bellman-ford",
        "A",
        None,
    )
    rows = [["0", "0", "inf", "inf", "inf"], ["1", "0", "1", "2", "3"]]
    assert check_form(run, rows).is_right
    verdict = check_form(run, rows, in_listed_order=True)
    assert (verdict.is_right, verdict.score, verdict.out_of) == (False, 1, 3)


def test_names_and_cells_stay_text_in_the_marked_table():
    run = prepare(Graph.from_edges([("<i>", "<script>", 2)]), "dijkstra", "<i>", None)
    html = to_html(check_form(run, [["0", "", "0", "inf"], ["1", "<img src=x>", "0", "<svg>x"]]))
    assert html.count('<td class="marked-slip"') == 2
    assert not [tag for tag in ("<i>", "<script", "<img", "<svg") if tag in html]
