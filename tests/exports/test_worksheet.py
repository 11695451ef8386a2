import re

import pytest

from apsp_viz import InputError, solve
from apsp_viz.cli import main
from apsp_viz.exact import show
from apsp_viz.exports.worksheet import EXERCISES, Worksheet


@pytest.mark.parametrize("name", EXERCISES)
def test_every_size_has_distinct_variants_that_the_seed_fixes(name):
    for n in EXERCISES[name].sizes:
        runs = Worksheet(name, 3, 7, n).runs()
        assert len(set(runs)) == 3
        assert {run.graph.n for run in runs} == {n}
    assert Worksheet(name, 2, 7, n).runs() == runs[:2] != Worksheet(name, 2, 8, n).runs()


def test_no_tie_rule_changes_a_variant():
    for run in Worksheet("dijkstra", 20).runs():
        distances = solve(run.graph, source="A").distances["A"]
        assert len(set(distances.values())) == run.graph.n


def test_the_answers_are_in_the_key_alone(tmp_path):
    assert main(["worksheet", "--count", "2", "--seed", "5", "-o", str(tmp_path / "w.html")]) == 0
    sheets, key = ((tmp_path / name).read_text().split("<section>")[1:] for name in ("w.html", "w-key.html"))
    for run, sheet, answers in zip(Worksheet("dijkstra", 2, 5).runs(), sheets, key, strict=True):
        cells, blanks = (re.findall(r"<td>(?:<b>)?(.*?)(?:</b>)?</td>", page) for page in (answers, sheet))
        assert cells[-7:] == [show(d) for d in solve(run.graph, source="A").exact["A"].values()]
        assert [cell for cell in blanks if cell] == list("1234567")
        assert "Certified" not in sheet


@pytest.mark.parametrize(
    ("fields", "cause"),
    [(("pettie",), "choose from"), (("spira", 0), "not 0"), (("spira", 1, 0, 40), "not 40")],
)
def test_bad_settings_are_named(fields, cause):
    with pytest.raises(InputError, match=cause):
        Worksheet(*fields)
