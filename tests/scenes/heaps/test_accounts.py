"""The potential panel: its sums, its coins, and every bound that it states."""

from random import Random

import pytest

from apsp_viz.heaps.catalog import HEAPS, VARIANTS
from apsp_viz.heaps.fibonacci import highest_rank
from apsp_viz.heaps.work import Done, Work, make_heap, parse_script, perform, sizes
from apsp_viz.scenes.heaps.scene import record_heaps
from apsp_viz.scenes.heaps.still import record_still

ANALYSED = [name for name, choice in VARIANTS.items() if make_heap(choice, ()).analysis]


def random_work(seed, operations, most):
    """Long runs of one verb, since those build up the potential and then spend it."""
    work, rng = Work(), Random(seed)
    work.build(rng.randrange(500) for _ in range(9))
    while len(work.operations) < operations:
        verb = rng.choice(["insert"] * 6 + ["decrease"] * 5 + ["delete-min", "delete", "increase", "meld"])
        for _ in range(rng.choice([1, 1, 3, 12])):
            item = rng.choice([*work.keys] or [None])
            if item is None or (verb == "insert" and len(work.keys) < most):
                work.insert(rng.choice([rng.randrange(500), -len(work.operations)]))
            elif verb == "meld" and len(work.keys) < most:
                work.meld(rng.randrange(500) for _ in range(rng.randint(1, 6)))
            elif verb == "decrease":
                work.decrease(item, work.keys[item] - rng.randrange(300))
            elif verb == "increase":
                work.increase(item, work.keys[item] + rng.randrange(300))
            elif verb == "delete":
                work.delete(item)
            elif verb == "delete-min" or len(work.keys) >= most:
                work.delete_min()
    return work.operations


def final_slots(recording, panel, frames=None):
    changes = (change for frame in recording.frames[:frames] for change in frame.changes.items())
    return {key: value for (at, key), value in changes if at == panel}


def accounts(name, operations):
    slots = final_slots(record_heaps([VARIANTS[name]], operations), "potential")
    return [slots[f"o{number}"] for number in range(len(operations))]


def test_the_heaps_with_a_potential():
    assert set(ANALYSED) >= {"binomial", "fibonacci", "fibonacci-eager", "dimensional", "skew"}


@pytest.mark.parametrize("name", ANALYSED)
@pytest.mark.parametrize(("seed", "most"), [(0, 4), (1, 20), pytest.param(2, 150, marks=pytest.mark.slow)])
def test_every_operation_keeps_its_bound(name, seed, most):
    operations = random_work(seed, 1200, most)
    heap, held = make_heap(VARIANTS[name], operations), sizes(operations)
    assert max(held) >= most
    analysis, actual, before, number = heap.analysis, 0, 0, 0
    for happened in perform(heap, operations):
        actual += sum(counter in analysis.cost.counters for counter in happened.counts())
        if isinstance(happened, Done):
            operation, potential = happened.operation, sum(heap.potential_held().values())
            assert heap.shape().potential in (None, potential)
            bound = analysis.bounds(max(held[number : number + 2])).of(operation.verb, len(operation.keys))
            assert actual + analysis.sign * (potential - before) <= bound, operation
            actual, before, number = 0, potential, number + 1


@pytest.mark.parametrize("name", ANALYSED)
def test_the_accounts_add_up_to_the_counts_and_the_coins(name):
    operations = random_work(5, 60, 25)
    recording, analysis = record_heaps([VARIANTS[name]], operations), make_heap(VARIANTS[name], ()).analysis
    books = [value for key, value in final_slots(recording, "potential").items() if key[0] == "o"]
    coins = sum(value or 0 for key, value in final_slots(recording, "heap").items() if key[:2] == "cv")
    assert [(each.operation, each.done) for each in books] == [(str(each), True) for each in operations]
    assert sum(each.actual for each in books) == analysis.cost.of(final_slots(recording, "counters"))
    assert sum(each.change for each in books) == coins > 0
    assert sum(each.amortized - each.actual for each in books) == analysis.sign * coins
    assert all(each.amortized <= each.bound for each in books)


def test_a_still_has_the_accounts_of_the_run():
    operations = random_work(4, 40, 25)
    still = record_still(["dimensional"], operations, 20, "comparisons")
    slots = final_slots(still, "potential", still.marks[0][0] + 1)
    assert [slots[f"o{number}"] for number in range(20)] == accounts("dimensional", operations)[:20]


def test_cheap_inserts_pay_for_a_dear_delete_min():
    books = accounts("fibonacci", parse_script("".join(f"insert {key};" for key in range(17)) + "delete-min"))
    assert {(each.actual, each.change) for each in books[1:-1]} == {(1, 1)}
    assert books[-1][1:5] == (15, -16, -1, 10)


@pytest.mark.parametrize(
    ("then", "amortized"),
    [
        ("decrease 10 5", 0),
        ("decrease 80 7; decrease 70 5", 1),
        ("decrease 80 7", 1),
    ],
    ids=["a root", "a thick node", "Figure 3.23"],
)
def test_the_cases_of_the_thesis_cost_what_it_says(then, amortized):
    *inserts, last = accounts(
        "dimensional", parse_script("".join(f"insert {k}0;" for k in range(1, 9)) + then)
    )
    assert {each.amortized for each in inserts[:8]} == {0}
    assert last.amortized == amortized


def test_a_relink_costs_two_as_in_figure_3_24():
    script = "insert 10; insert 20; insert 30; insert 40; insert 50; decrease 20 15; decrease 50 5"
    assert accounts("dimensional", parse_script(script))[-1][1:5] == (1, -1, 2, 2)


@pytest.mark.parametrize("dimension", [3, 4, 6])
def test_our_borrows_compare_nothing_but_their_number_has_no_constant_bound(dimension):
    script = "".join(f"insert {key};" for key in range(1, 2**dimension + 1)) + "decrease 2 0"
    last = accounts("dimensional", parse_script(script))[-1]
    assert (last.actual, last.amortized, last.uncounted) == (0, 1, dimension - 1)
    assert HEAPS["dimensional"].own_steps == ("borrow",)


def test_the_highest_rank_follows_the_fibonacci_numbers():
    assert [highest_rank(n) for n in (1, 2, 3, 4, 5, 7, 8, 12, 13)] == [0, 1, 2, 2, 3, 3, 4, 4, 5]
