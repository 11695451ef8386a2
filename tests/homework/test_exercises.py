import base64
import gzip
import json
import re
from random import Random

import pytest

from apsp_viz import InputError, read_graph
from apsp_viz.cli import main
from apsp_viz.homework.assignment import TITLES, assign, read_key, write_key
from apsp_viz.homework.heap_work import HeapWork
from apsp_viz.homework.setting import homework_page
from apsp_viz.homework.sifting import Step
from apsp_viz.homework.students import Student
from tests.homework.making import solved

CLASS = [Student(f"00{number}4711", f"Quixote {number}") for number in range(1, 9)]


@pytest.fixture(scope="module")
def homework():
    return assign(CLASS, list(TITLES), 5)


def works_of(homework, name):
    return [works[homework.exercises.index(name)] for works in homework.work.values()]


@pytest.mark.parametrize("name", TITLES)
def test_all_have_their_own_work_of_equal_worth_and_right_answers_earn_it_all(homework, name):
    works = works_of(homework, name)
    assert len({work.fingerprint for work in works}) == len(CLASS)
    assert len({(work.out_of, len(solved(work))) for work in works}) == 1
    for work in works:
        marked = work.mark_grid(solved(work))
        assert (marked.score, marked.slips) == (work.out_of, [])


@pytest.mark.parametrize("name", TITLES)
def test_nonsense_earns_almost_nothing(homework, name):
    rng, shares = Random(0), {"random": 0, "all alike": 0, "the start copied down": 0}
    for work in works_of(homework, name):
        grid = work.grid()
        fixed = len(grid.labels[0])
        for kind in shares:
            rows = [grid.given[at % grid.block][fixed:] for at in range(len(grid.labels))]
            if kind != "the start copied down":
                rows = [[str(rng.randrange(20) if kind == "random" else 1) for _ in row] for row in rows]
            for row, vertex in zip(rows, grid.choices, strict=False):
                row[0] = vertex
            shares[kind] += work.mark_grid(rows).score / work.out_of / len(CLASS)
    assert max(shares.values()) < 0.2, shares


def test_one_slip_that_is_carried_on_costs_one_mark(homework):
    for work in works_of(homework, "dijkstra") + works_of(homework, "a-star"):
        marked = work.mark_grid(solved(work, slip=1))
        assert (marked.score, len(marked.slips)) == (work.out_of - 1, 1)


def naming_the_next_vertex(rows):
    return [[after[0], *row[1:]] for row, after in zip(rows, [*rows[1:], [""]], strict=True)]


def with_the_distances_before(rows):
    start = ["A", "0", *"∞" * (len(rows[0]) - 2)]
    return [[row[0], *before[1:]] for before, row in zip([start, *rows], rows, strict=False)]


def without_the_sources_round(rows):
    return rows[1:]


@pytest.mark.parametrize(
    "relaid", [naming_the_next_vertex, with_the_distances_before, without_the_sources_round]
)
def test_a_textbooks_layout_of_the_rounds_costs_nothing_and_hides_no_slip(homework, relaid):
    for work in works_of(homework, "dijkstra")[:4] + works_of(homework, "a-star")[:4]:
        marked = work.mark_grid(relaid(solved(work)))
        assert (marked.score, marked.slips) == (work.out_of, [])
        assert "round" in marked.note
        assert work.mark_grid(relaid(solved(work, slip=1))).score == work.out_of - 1


@pytest.mark.parametrize("unused", ["∞", "−", "0"])
def test_any_key_of_the_keypad_that_says_nothing_is_here_may_fill_the_end_of_a_heap(homework, unused):
    work = works_of(homework, "binary")[0]
    assert work.mark_grid([row + [unused] * (8 - len(row)) for row in solved(work)]).score == work.out_of


def test_a_late_student_or_lost_zeros_change_nobodys_work_and_another_seed_does(homework):
    def prints(students, seed):
        return [works[0].fingerprint for works in assign(students, ["a-star"], seed).work.values()]

    before = [work.fingerprint for work in works_of(homework, "a-star")[:2]]
    assert prints([Student("late"), Student("14711"), CLASS[1]], 5)[1:] == before
    assert set(prints(CLASS[:2], 6)).isdisjoint(before)
    assert len(set(prints([Student("007"), Student("7")], 5))) == 2


def test_the_page_has_no_names_or_ids_and_its_tables_tell_nothing(homework):
    page = homework_page(homework)
    data = gzip.decompress(base64.b64decode(re.search(r'\("(H4sI[^"]+)"\);', page)[1])).decode()
    assert not any(each in page + data for student in CLASS for each in (student.id[2:], "Quixote"))
    for exercises in json.loads(data)["work"]:
        assert [len(each["grid"]["given"]) for each in exercises] == [1, 1, 1, 4, 1]
        assert len(exercises[1]["grid"]["labels"]) == 8  # A* ends sooner.


def test_the_key_gives_the_same_work_back_and_refuses_what_it_does_not_know(homework):
    text = write_key(homework)
    assert write_key(read_key(text.encode())) == text
    for damaged, cause in [
        (text[:500], "damaged"),
        (text.replace('"version": 1', '"version": 2'), "version '2'"),
    ]:
        with pytest.raises(InputError, match=cause):
            read_key(damaged.encode())


def test_a_saved_graph_gives_the_other_commands_the_same_exercise(tmp_path):
    (tmp_path / "class.txt").write_text("s1\n")
    names = [name for name in TITLES if name != "binary"]
    assert main(["assign", str(tmp_path / "class.txt"), "-o", str(tmp_path), "--algorithm", *names]) == 0
    (tmp_path / "in" / "s1").mkdir(parents=True)
    for number, name in enumerate(names):
        graph = tmp_path / f"private/graphs/s1-{name}.json"
        assert read_graph(graph).extras.start == read_graph(graph).vertex("A")
        table = tmp_path / f"in/s1/{name if number % 2 else number}.csv"
        ends = {"a-star": ["--source", "A", "--target", "H"], "floyd-warshall": []}.get(
            name, ["--source", "A"]
        )
        assert main(["export", str(graph), "--algorithm", name, *ends, "-o", str(table)]) == 0
    assert main(["mark", str(tmp_path), str(tmp_path / "in"), "-o", str(tmp_path / "g.csv")]) == 0
    _, _, score, out_of, status, *_ = (tmp_path / "g.csv").read_text().splitlines()[1].split(",")
    assert (score, status) == (out_of, "marked")


HEAP = HeapWork((10, 30, 20, 50, 40, 60, 70), [Step("delete-min"), Step("insert", (5,))])


@pytest.mark.parametrize(
    ("first", "second", "kind"),
    [
        ("70 30 20 50 40 60", "5 30 70 50 40 60 20", "The key was not sifted"),
        ("20 30 70 50 40 60", "5 30 20 50 40 60 70", "Sifting stopped too early"),
        ("30 50 20 70 40 60", "5 50 30 70 40 60 20", "Swapped with the larger child"),
        ("30 20 50 40 60 70", "5 20 30 40 60 70 50", "The array shifted left"),
        ("20 30 40 50 60 70", "5 30 20 50 60 70 40", "The array sorted"),
        ("20 31 60 50 40 70", "5 31 20 50 40 70 60", "A key lost or made up"),
        ("20 31 60 50 40 70", "5 30 20 50 40 70 60", "A key lost or made up"),
        ("", "5 30 20 50 40 70 60", "A row left empty"),
        ("20 <b>", "5 30 20 50 40 70 60", "A row that is not all keys"),
    ],
)
def test_a_slip_in_the_heap_is_named_and_costs_once(first, second, kind):
    marked = HEAP.mark_grid([first.split(), second.split()])
    assert (marked.score, [slip.kind for slip in marked.slips]) == (1, [kind])
    assert "should be 20, 30, 60, 50, 40, 70" in marked.slips[0].words
    assert "<b>" not in marked.table
    replay = marked.replay()
    assert "The minimum, 10," in replay.recording.frames[replay.frames[0]].say


@pytest.mark.parametrize(
    "text",
    [
        "20 30 60 50 40 70\n5 30 20 50 40 70 60",
        "Heap, week 3\n[10, 30, 20, 50, 40, 60, 70]\n[20, 30, 60, 50, 40, 70]\n[5, 30, 20, 50, 40, 70, 60]",
        "1. 20 30 60 50 40 70\n2. 5 30 20 50 40 70 60",
        "op|1|2|3|4|5|6|7\n--|--\nstart|10|30|20|50|40|60|70\nextract-min|20|30|60|50|40|70|\ninsert(5)|5|30|20|50|40|70|60",
    ],
)
def test_a_typed_heap_is_read(text):
    assert HEAP.mark_text(text).score == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("20 30 60 50 40 70", "1 array"),
        ("20 30 60\n5 or maybe 30", "line 2"),
        ("1 20 30 60\n2 5 30 20", "row"),
    ],
)
def test_a_typed_heap_that_is_unclear_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        HEAP.mark_text(text)
