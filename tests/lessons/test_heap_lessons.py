"""What the stops of each heap's own lesson say is true of the frames that they show."""

from collections import Counter
from random import Random

import pytest

from apsp_viz.events import finish
from apsp_viz.heaps.catalog import HEAPS
from apsp_viz.lessons import catalog
from apsp_viz.scenes.core.combine import panels_in
from tests.lessons.stops import ONE_PROCESS, by_title, stage_once

pytestmark = ONE_PROCESS
REPAIRS = {
    "binary-heap": {"swap"},
    "trinomial-heap": {"rearrange", "promote", "deactivate"},
    "quaternary-heap": {"flush", "rearrange", "promote", "deactivate"},
    "dimensional-heap": {"demote", "shrink", "relink", "borrow"},
    "amortization": {"cut", "cascade"},
}
TURN = "then."


def totals(at, part):
    return [sum(row) for _, row in sorted(at.panel(f"{part}race", "r").items())]


def last_account(at, side=""):
    books = at.panel(f"{side}potential")
    return books[f"o{books['now']}"]


@pytest.mark.parametrize("name", REPAIRS)
def test_one_heap_is_on_the_screen_and_each_repair_comes_again_on_a_new_example(name):
    recording, hidden = stage_once(catalog.library()[name])
    for act in recording.acts:
        shown = [panel for panel in panels_in(act.layout) if panel not in hidden]
        assert sum(panel.endswith("heap") for panel in shown) == 1
        assert sum(panel.endswith("say") for panel in shown) <= 1
    turn = range(recording.acts[1].at, recording.acts[2].at)
    assert {recording.frames[at].event.kind for at in turn[1:-1]} >= REPAIRS[name]
    assert sum(stop.at in turn and stop.question is not None for stop in recording.stops) >= 4
    for stop in recording.stops:
        if stop.question and stop.question.form == "pick":
            drawn = by_title(name)[stop.title].panel("then.heap" if stop.at in turn else "1.heap", "nv")
            assert recording.names[stop.question.answers[0]] in {node.text for node in drawn.values()}


def test_the_comparison_follows_the_lessons_on_single_heaps():
    assert all(catalog.NAMES.index(name) < catalog.NAMES.index("thesis-heaps") for name in REPAIRS)


def test_the_binary_heap():
    at = by_title("binary-heap")
    array = {cell.text: cell.at + 1 for cell in at["A full tree, in an array"].panel("array", "cv").values()}
    assert (array["90"], array["50"]) == (9, 4)
    assert at["Where it stops"].nodes()["15"][0] == "10"
    assert at["Which way down?"].below("40") == {"15", "20"}
    assert at["Decrease-key: often nothing moves"].nodes()["55"][0] == "50"
    assert at["All the way up"].below(None) == {"5"}
    assert at["A delete-min"].nodes(TURN)["29"][0] == "25"
    assert at["Sinking"].nodes(TURN)["33"][0] == "18"
    assert [at["Two swaps"].nodes(TURN)[key][0] for key in ("21", "25", "41")] == ["18", "21", "25"]
    assert at["The root comes last"].below("70", "then.then.") == {"10", "30"}
    binary, array = totals(at["log n against n"], "then.then.then.")
    assert binary < array == sum(range(15, 31))


def test_the_trinomial_heap():
    at = by_title("trinomial-heap")
    assert at["Trunks of three"].below("10") == {"20", "40"}
    assert at["Added back"].below(None) == {"15", "20"}
    assert at["Decrease-key: nothing to do"].having("active") == set()
    assert (at["One too many"].having("active"), at["One too many"].having("workspace")) == (
        {"33", "65", "77"},
        {"70"},
    )
    assert at["Deactivate"].having("active") == {"33", "65"}
    assert at["Two trunks with one each"].having("workspace") == {"40", "50", "70", "77"}
    assert [at["Rearrange"].nodes()[key][0] for key in ("50", "77", "33", "65")] == ["40", "50", "70", "33"]
    assert [at["Promote"].nodes()[key][0] for key in ("65", "70")] == ["33", "65"]
    assert at["The price"].having("active") == {"8", "33"}
    assert at["Three are active"].having("workspace", TURN) == {"21", "24", "31", "37"}
    assert at["After the rearrangement"].nodes(TURN)["9"][0] == at["Three are active"].answer
    assert at["A delete-min"].having("active", TURN) == {"9", "12"}


def test_a_trinomial_decrease_key_makes_at_most_five_comparisons():
    heap, rng, seen = HEAPS["trinomial"](), Random(0), Counter()
    finish(heap.build({item: rng.randrange(10**6) for item in range(800)}))
    for _ in range(3000):
        item = rng.randrange(800)
        seen[finish(heap.decrease_key(item, heap.keys[item] - rng.randrange(10**5)))[1]["comparisons"]] += 1
    assert max(seen) == 5


def test_the_quaternary_heap():
    at = by_title("quaternary-heap")
    assert at["Trunks of four"].below(None) == {"10"}
    assert at["Insert: the cache"].count("comparisons") - at["Trunks of four"].count("comparisons") == 3
    assert at["A full flush"].count("comparisons") == at["Insert: the cache"].count("comparisons")
    assert [at["Slide"].nodes()[key][0] for key in ("38", "40")] == ["35", "38"]
    assert at["One too many"].having("active") == {"8", "47", "52"}
    assert at["Two trunks with one each"].having("workspace") == {"50", "52", "65", "70", "80", "85"}
    assert [at["Rearrange"].nodes()[key][0] for key in ("52", "80", "8", "47")] == ["50", "65", "70", "8"]
    assert at["Promote"].nodes()["70"][0] == "47"
    assert "22" in at["Three are active"].having("active", TURN)
    assert at["After the rearrangement"].nodes(TURN)["9"][0] == at["Three are active"].answer
    rising, whole = (
        totals(at[title], "then.then.") for title in ("What the cache buys", "And what it costs")
    )
    assert rising[0] < min(rising[1:])
    assert whole[0] - rising[0] > whole[1] - rising[1]


def test_the_dimensional_heap():
    at = by_title("dimensional-heap")
    assert at["One or two children in each dimension"].below("10") == {"20", "30", "50"}
    assert last_account(at["A link is free"])[1:4] == (1, 1, 0)
    assert at["Decrease-key: an empty trunk"].having("workspace") == {"50", "60", "70"}
    assert at["Demote"].below("50") == {"60", "70"}
    assert at["A thick trunk has one to spare"].panel("potential")["o12"].amortized == 1
    assert at["No repair"].below("50") == {"60"}
    assert at["No room to demote"].having("workspace") == {"12", "25", "30", "50"}
    assert at["A case that the thesis leaves out"].panel("potential")["o15"].amortized == 2
    last = at["What the bound does not see"]
    assert last_account(last)[3:] == (1, 2, "", 2, True)
    assert last.count("repairs") - at["A case that the thesis leaves out"].count("repairs") == 5
    assert [at[title].answer for title in ("Your turn", "The lender", "Further up", "The last child")] == [
        "borrow",
        "demote",
        "shrink",
        "relink",
    ]
    assert at["An easy one"].count("repairs", TURN) == at["The last child"].count("repairs", TURN)
    end = at["At most 2 for a decrease-key, amortized"]
    books = end.panel("then.then.0.potential", "o").values()
    edges = sum(parent is not None for parent, _ in end.nodes("then.then.0.").values())
    assert all(each.amortized <= each.bound for each in books)
    assert totals(end, "then.then.")[0] == sum(each.amortized for each in books) + edges


def test_the_dimensional_heap_for_a_newcomer():
    at = by_title("dimensional-heap")
    first = at["Reading the dimensions"]

    def size(key):
        return 1 + sum(map(size, first.below(key)))

    assert [size(key) for key in ("20", "30", "70", "50", "10")] == [1, 2, 2, 4, 2 ** int(first.answer)]
    assert first.below("50") == {"60", "70"}
    before, after = at["Finding the least key"], at["Delete-min"]
    assert after.count("links") - before.count("links") == int(before.answer)
    assert after.below("15") == {"25", "30", "50"}
    assert last_account(after).amortized == 1 + len(before.below("10")) == 4
    assert at["A key drops"].nodes()["55"][0] == "70"
    assert at["At the root"].below("12") == {"25", "30", "50"}
    assert [at["One tree again"].nodes()[key][0] for key in ("45", "35", "20")] == ["35", "20", "12"]
    assert at["One tree again"].below("50") == {"60"}
    assert at["A case that the thesis leaves out"].below("12") == {"30", "20"}


def test_the_fibonacci_heap_on_a_new_example():
    at = by_title("amortization")
    assert all(
        each.amortized <= each.bound for each in at["The books balance"].panel("1.potential", "o").values()
    )
    assert at["Your turn: a root"].below(None, TURN) == {"10"}
    assert at["Two marks"].having("marked", TURN) == {"8", "32"}
    assert last_account(at["Do the sum"], TURN)[1:4] == (4, -2, int(at["Do the sum"].answer))
    assert len(at["What it buys"].nodes("then.then.0.")) == 32


def test_the_bend_is_shown():
    at = by_title("two-three-heap")
    assert [at["Bend"].nodes()[key][0] for key in ("12", "13", "14")] == ["7", "12", "7"]
    assert at["Bend"].having("workspace") == {"7", "12", "13", "14"}
    assert [at["Bent"].nodes(TURN)[key][0] for key in (at["Your turn"].answer, "60", "70")] == [
        "40",
        "50",
        "40",
    ]
