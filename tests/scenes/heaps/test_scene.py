"""Work, scripts, and what the player is given."""

from dataclasses import replace

import pytest

from apsp_viz.errors import InputError
from apsp_viz.events import Level, finish
from apsp_viz.heaps.array import ArrayHeap
from apsp_viz.heaps.catalog import COMPARING, HEAPS, VARIANTS
from apsp_viz.heaps.protocol import Heap
from apsp_viz.heaps.work import Work, make_heap, most_held, parse_script, perform
from apsp_viz.requests.pages import record
from apsp_viz.scenes.heaps.examples import EXAMPLES, first_frame, operation_ends
from apsp_viz.scenes.heaps.scene import record_heaps
from apsp_viz.scenes.heaps.sentences import OWN_STEP
from apsp_viz.scenes.heaps.workloads import KINDS, Workload, make_work

ANY_KEYS = [name for name, (heap, _) in VARIANTS.items() if heap in COMPARING]


def states(recording):
    state = {}
    for frame in recording.frames:
        state |= frame.changes
        yield state


def drawn(state, panel):
    """The keys in a forest panel, by their refs."""
    return {
        key[1:]: value[2] for (at, key), value in state.items() if at == panel and key[:2] == "nv" and value
    }


def says(heap, script):
    return [frame.say for frame in record_heaps([heap], parse_script(script)).frames]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("insert 5; pop", "operation 2, 'pop': 'pop' is not an operation"),
        ("insert", "operation 1, 'insert': write it as 'insert KEY'"),
        ("insert 5\ninsert five", "operation 2, 'insert five': 'five' is not a number"),
        ("insert nan", "'nan' is not a number"),
        ("insert 5; decrease 7 2", "operation 2, 'decrease 7 2': the heap holds no key 7"),
        ("insert 5; decrease 5@2 2", "the heap holds no key 5@2"),
        ("insert 5; decrease 5", "write it as 'decrease KEY NEW-KEY'"),
        ("insert 5; decrease 5 8", "8 is larger than 5"),
        ("insert 5; delete-min; delete-min", "operation 3, 'delete-min': the heap is empty"),
    ],
)
def test_a_bad_script_names_the_operation(script, message):
    with pytest.raises(InputError) as error:
        parse_script(script)
    assert message in str(error.value)


def test_scripts_may_be_spelled_loosely():
    loose = "\ufeffInsert(0.1);; insert −3  # two; keys\r\ndecrease-key 0.1 to -1/2\ndelete_min()"
    assert list(map(str, parse_script(loose))) == [
        "insert 0.1",
        "insert −3",
        "decrease 0.1 to −0.5",
        "delete-min",
    ]


def test_a_script_can_name_each_of_equal_keys():
    work = Work()
    items = [work.insert(7) for _ in range(3)]
    work.follow(f"decrease {work.name(items[1])} 2")
    assert list(work.keys.values()) == [7, 2, 7]


@pytest.mark.parametrize("kind", KINDS)
def test_every_heap_deletes_what_the_work_says(kind):
    operations = make_work(Workload(kind, size=14)).operations
    assert bool(operations) == (kind not in ("script", "graph"))
    for name in VARIANTS if kind in ("sparse", "dense", "acyclic") else ANY_KEYS:
        deleted, _ = finish(perform(make_heap(VARIANTS[name], operations), operations))
        assert deleted == [operation.key for operation in operations if operation.verb == "delete-min"]


def test_the_sliders_shape_the_work():
    def keys(verb, **fields):
        return [op.key for op in make_work(Workload(emptied=0, **fields)).operations if op.verb == verb]

    assert most_held(make_work(Workload(size=40)).operations) == 40
    assert keys("insert", sortedness=100) == sorted(keys("insert")) != keys("insert")
    assert keys("insert", kind="descending") == sorted(keys("insert"), reverse=True)
    assert keys("insert", seed=1) != keys("insert")
    assert keys("decrease", decreases=0) == keys("delete-min", deletes=0) == []
    assert len(keys("decrease", kind="acyclic", size=10)) == 9 * 8 // 2
    assert len(keys("decrease", kind="acyclic", size=10, density=30)) < 9 * 8 // 2
    assert len(keys("delete-min", kind="dense", density=5)) == len(keys("delete-min", kind="sparse")) == 24


@pytest.mark.parametrize("example", EXAMPLES.values(), ids=list(EXAMPLES))
def test_each_example_shows_its_step(example):
    recording = record_heaps([example.heap], parse_script(example.script))
    frame = recording.frames[first_frame(recording, recording.title, example.step)]
    assert example.step.split()[0] == frame.event.kind
    assert frame.say.endswith(OWN_STEP) == (frame.event.kind in HEAPS[example.heap].own_steps)
    assert not any("The heap did" in frame.say for frame in recording.frames)


def test_sentences_use_the_keys_of_the_run():
    assert says("binomial", "insert 5; insert 3")[4:7] == [
        "3 enters the heap.",
        "5 is larger than 3, so 3 wins the link.",
        "Link: two roots had rank 0, so 5 goes under 3, which now has rank 1.",
    ]
    assert "4 ties with 4, and the older key wins, so 4 stays under its parent." in says(
        "binary", "insert 4; insert 4"
    )


@pytest.mark.parametrize(
    "names", [ANY_KEYS[at : at + 4] for at in (*range(0, len(ANY_KEYS) - 4, 4), len(ANY_KEYS) - 4)]
)
def test_a_key_is_the_same_node_in_every_panel(names):
    work = Work()
    for key in [3, 1, 3, 1, 2, 1, 3, 2, 1]:
        work.insert(key)
    work.follow("delete-min; decrease 3@2 1; decrease 3 1; delete-min; delete-min; delete-min")
    recording = record_heaps([VARIANTS[name] for name in names], work.operations)
    ends = operation_ends(recording)
    assert len(ends) == len(work.operations) + 1 == len(recording.samples) + 1
    for at, state in enumerate(states(recording)):
        if at in ends:
            assert all(drawn(state, f"{i}.heap") == drawn(state, "0.heap") for i in range(4))
    assert drawn(state, "3.heap") == {f"v{item}": str(key) for item, key in work.keys.items()}


@pytest.mark.parametrize("name", ANY_KEYS)
def test_questions_can_be_answered_in_the_picture(name):
    recording = record_heaps([VARIANTS[name]], make_work(Workload()).operations)
    before = [
        {state.get(("heap", f"r{name}"), name): key for name, key in drawn(state, "heap").items()}
        for state in states(recording)
    ]
    assert all(shown.items() <= recording.names.items() for shown in before)
    assert len(recording.questions) > 10
    for question in recording.questions:
        offered = before[question.at - 1] if question.form == "pick" else question.choices
        assert question.answers
        assert question.form == "number" or set(question.answers) <= set(offered)
        assert question.why == recording.frames[question.reveal].say


def test_a_tie_makes_both_answers_right():
    questions = record_heaps(["binomial"], parse_script("insert 4; insert 4; insert 4; delete-min")).questions
    assert [sorted(question.answers) for question in questions[:2]] == [["v0", "v1"], ["v0", "v1", "v2"]]


def test_the_thesis_counts_fewer_comparisons_of_a_binary_heap():
    name, options = VARIANTS["binary"]
    operations = make_work(Workload()).operations
    thesis = record_heaps([(name, replace(options, counting="thesis"))], operations)
    assert thesis.frames[-1].work < record_heaps([name], operations).frames[-1].work
    assert any("does not count" in frame.say for frame in thesis.frames)


def test_long_work_is_coarse_and_too_much_is_refused(monkeypatch):
    monkeypatch.setattr("apsp_viz.scenes.heaps.scene.EASY_FRAMES", 1_000)
    fill = "insert 1;" * 128
    recording = record_heaps(["array"], parse_script(fill + "delete-min; insert 1;" * 8))
    assert recording.finest == Level.STEP
    assert recording.notice
    assert recording.frames[-1].work == 8 * 127
    with pytest.raises(InputError, match="128 keys"):
        record_heaps(["array"], parse_script(fill + "insert 1"))


def test_the_workspace_of_a_dimensional_heap_shows_its_dimensions():
    recording = record_heaps(["dimensional"], parse_script("build 1 2 3 4 5 6 7 8; decrease 2 0"))
    frame = next(frame for frame in recording.frames if frame.event and frame.event.kind == "workspace")
    badges = {node.text: node.badge for (_, key), node in frame.changes.items() if key.startswith("nv")}
    assert badges == {"1": "3", "3": "1", "4": "0"}
    assert recording.legend["badge"] == "dimension"


@pytest.mark.parametrize(
    ("query", "has_potential"),
    [
        ("heaps=binary,fibonacci&intro=1", False),
        ("heaps=binary,fibonacci", True),
        ("heaps=fibonacci,trinomial&intro=1", True),
    ],
)
def test_only_the_two_heaps_of_a_first_visit_are_introduced(query, has_potential):
    recorded = record(f"Heaps?size=6&{query}")
    recording = recorded.recording
    assert any(spec["kind"] == "accounts" for spec in recording.panels) == has_potential
    assert recording.frames[recorded.step].say.startswith("In a heap no key") != has_potential


def test_a_heap_needs_only_its_four_methods():
    class Plain(Heap):
        insert, decrease_key = ArrayHeap.insert, ArrayHeap.decrease_key
        delete_min, shape = ArrayHeap.delete_min, ArrayHeap.shape

    recording = record_heaps([Plain, "binary"], parse_script("insert 5; insert 9; decrease 9 2; delete-min"))
    *_, last = states(recording)
    assert drawn(last, "0.heap") == {"v0": "5"}
    assert recording.samples[-1] == {"Heap": 1, "Binary heap": 2}
