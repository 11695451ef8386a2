import re
from pathlib import Path

import pytest

from apsp_viz import Graph, InputError
from apsp_viz.api import prepare
from apsp_viz.cli import main
from apsp_viz.events import Level
from apsp_viz.exports.subjects import Comparison, Heaps, Solo
from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.heaps.work import parse_script
from apsp_viz.lessons import catalog
from apsp_viz.lessons.notes import Note, lesson_file
from apsp_viz.lessons.reading import read_lesson
from apsp_viz.lessons.site import size_of
from apsp_viz.lessons.staging import stage
from apsp_viz.scenes.core.abbreviation import as_shown, length
from apsp_viz.scenes.core.excerpt import Framing
from apsp_viz.solvers.catalog import ALGORITHMS
from tests.lessons.stops import ONE_PROCESS, each_lesson, first_part, staged_lesson

pytestmark = ONE_PROCESS
SAMPLE = Path(__file__).parents[1] / "released" / "lesson-1.toml"


def staged(text):
    return stage(read_lesson(text.encode()))


def test_format_1_still_means_the_same():
    recording, hidden = staged(SAMPLE.read_text("utf-8"))
    assert [(stop.title, stop.text, stop.question and stop.question.answers) for stop in recording.stops] == [
        ("Start", "3 vertices and 3 arcs. S = {}.", None),
        ("a leaves", "At 1.1, after 2 of 3 arcs.", ["no"]),
        ("Predict", "From a to t.", ["3.3"]),
        ("End", "Done.", ["3.3"]),
    ]
    assert recording.stops[1].question.why == "It is at 4."
    assert {"code", "counters"} <= set(hidden)
    assert not {"graph", "heap"} & set(hidden)


def test_format_2_still_means_the_same():
    recording, hidden = staged(SAMPLE.with_name("lesson-2.toml").read_text("utf-8"))
    assert [stop.text for stop in recording.stops] == [
        "One round alone: B joins.",
        "Wasted draws: 0, 34 and 7.",
    ]
    assert set(hidden) == {"then.scans", "then.clean", "then.work"}


@pytest.mark.parametrize("name", ["critical-point", "cleaning-stages", "buffer-zone"])
@pytest.mark.slow
def test_a_lesson_goes_on_to_a_thousand_vertices_and_its_first_part_keeps_its_frames(name):
    lesson = catalog.library()[name]
    whole, first = staged_lesson(name), lesson.subject.record()
    assert whole.frames[: len(first.frames)] == first.frames
    assert [act.at for act in whole.acts[:2]] == [0, len(first.frames)]
    end = len(first.frames) + 1001
    assert {end, len(whole.frames) - 1} <= {stop.at for stop in whole.stops}
    assert "✓" in whole.frames[end].say


def test_every_file_of_the_library_is_listed():
    assert {path.stem for path in Path(catalog.__file__).with_name("library").iterdir()} == set(catalog.NAMES)


def test_a_lesson_needs_only_earlier_ones_and_its_course_names_those_of_other_courses():
    for name, course in catalog.COURSE_OF.items():
        assert all(catalog.NAMES.index(need) < catalog.NAMES.index(name) for need in course.lessons[name])
    assert catalog.what_it_needs("critical-point") == "First take “6. Spira against Dantzig”."
    assert catalog.introduction(catalog.COURSE_OF["critical-point"]).endswith(
        "First take “1. Dijkstra and its heap”."
    )
    assert catalog.introduction(catalog.COURSE_OF["amortization"]).endswith("It needs no other lesson.")


@pytest.mark.parametrize("name", each_lesson(catalog.NAMES))
def test_every_lesson_explains_and_asks(name):
    recording = staged_lesson(name)
    assert len(recording.stops) >= 6
    assert recording.stops[0].at == 0, "it would open without a word"
    assert any(stop.question for stop in recording.stops)
    for stop in recording.stops:
        assert length(stop.text) <= 400, "it would crowd out the picture"
        assert "{" not in as_shown(stop.text)
        assert "$" not in as_shown(stop.text)
        assert stop.question is None or stop.question.at == stop.at + 1


def test_a_stop_follows_its_event_when_the_frames_move():
    fine = first_part("cleaning-stages")
    source, _, _ = catalog.source_of("cleaning-stages").decode().partition("[then.graph]")
    coarse, _ = staged('record = "step"\n' + source)
    assert [stop.text for stop in fine.stops] == [stop.text for stop in coarse.stops]
    assert fine.stops[5].at != coarse.stops[5].at
    assert coarse.frames[coarse.stops[5].at].event.number == 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            '"extract"',
            '"extracts"',
            r"stop 2 \('{vertex} leaves'\): this run has no 'extracts'; it has .*join",
        ),
        ("nth = 2", "nth = 9", "stop 2 .*extract number 9, and this run has 3"),
        ("nth = 2", 'nth = "2"', "stop 2 .*'nth' must be a whole number"),
        ("nth = 2", "nht = 2", "stop 2 .*'nht' is not a key here"),
        ("nth = 2", "nth = 2\nside = 2", "stop 2 .*no side 2"),
        ("nth = 2", "nth = = 2", "stop 2: this is not valid TOML.*line 31"),
        ("nth = 2", "nth = 3", "stop 3 .*does not come after stop 2"),
        ("nth = 2", "nth = 2\npredict = true", "stop 2 .*not both"),
        ('answer = "no"', 'answer = "maybe"', "stop 2 .*not among its choices"),
        ('answer = "{d.t}"', 'answer = "far"', "stop 4 .*not a number"),
        ('{ arc = "a→t" }', '{ arc = "t→a" }', "stop 3 .*no such relax with arc = 't→a'"),
        ('{ arc = "a→t" }', '{ edge = "a→t" }', "stop 3 .*no field 'edge'"),
        ('at = "opening"', 'at = "opening"\npredict = true', "stop 1 .*asks no question"),
        ('text = "Done."', "", "stop 4 .*'text' is missing"),
        ("{key}", "{kye}", r"stop 2 .*{kye} has no value here; try {key}"),
        ("{key}", "{key.__class__}", "stop 2 .*has no value here"),
        ("{key}", "{key!r:>9}", "stop 2 .*has no value here"),
        ("version = 1", "version = 4", "of format 4"),
        ('"heap"]', '"hope"]', "no panel 'hope'"),
        ("s t 4", "s t -4", r"\[\[run\]\]: dijkstra needs weights"),
        ("s t 4", "s t four", r"\[graph\]: .*line 3"),
        ("directed = true", 'path = "g.txt"', "'path' is not a key here"),
    ],
)
def test_a_fault_is_named_with_its_place(old, new, message):
    text = SAMPLE.read_text("utf-8")
    assert old in text
    with pytest.raises(InputError, match=message):
        staged(text.replace(old, new, 1))


def test_any_value_of_the_wrong_kind_is_refused_or_harmless():
    lines, refused = SAMPLE.read_text("utf-8").splitlines(), 0
    for i, line in enumerate(lines):
        for value in ("[[1]]", "{ a = [] }", "-1", "nan", '""', "1979-05-27") if " = " in line else ():
            try:
                staged("\n".join([*lines[:i], f"{line.split(' = ')[0]} = {value}", *lines[i + 1 :]]))
            except InputError:
                refused += 1
    assert refused > 150


def subjects():
    for name in ("dijkstra", "buffer-zone", "pettie", "partition-sign", "johnson", "min-plus-sorted"):
        graph = graph_from_recipe(ALGORITHMS[name].example)
        yield Solo(prepare(graph, name, None if ALGORITHMS[name].all_pairs else graph.labels[0], None))
    odd = Graph.from_edges([('a"""', "b\\", "0.1"), ("b\\", "{c}", "1/3")], vertices=["z"], directed=False)
    yield Solo(prepare(odd, "dijkstra", "b\\", "fibonacci", ties="index"), Level.STEP, 900)
    yield Solo(prepare(odd, "spira", None, None))
    graph = graph_from_recipe("random:complete:6:1:small")
    yield Comparison(
        (prepare(graph, "spira", "B", None), prepare(graph, "buffer-zone", "B", None, k=0.5)), "work"
    )
    yield Comparison(
        tuple(prepare(graph, name, "B", None) for name in ("spira", "dijkstra", "ford", "spira"))
    )
    large = graph_from_recipe("random:complete:320:1:large")
    yield Comparison(tuple(prepare(large, name, "3", None) for name in ("fast-sp", "buffer-zone")))
    yield Solo(prepare(large, "spira", "3", None), framing=Framing(round=40))
    script = parse_script("insert 5; insert 9; insert 9; decrease 9@2 -1.5; delete-min; insert 2")
    yield Heaps((("binary", HeapOptions()), ("fibonacci", HeapOptions(eager=True))), tuple(script))


@pytest.mark.parametrize("subject", list(subjects()))
def test_saved_notes_open_on_their_frames(subject):
    count = len(subject.record().frames)
    notes = {at: f'S = {{{at}}} "<b>" \\n' for at in (*range(0, count, max(1, count // 12)), count - 1)}
    lesson = read_lesson(
        lesson_file(subject, 'My "title"', [Note(text, frame=at) for at, text in notes.items()]).encode()
    )
    assert (lesson.title, lesson.subject) == ('My "title"', subject)
    assert {stop.at: stop.text for stop in stage(lesson)[0].stops} == notes


def test_the_site_takes_a_teachers_own_files(tmp_path, capsys):
    assert main(["site", str(tmp_path / "a" / "b"), str(SAMPLE)]) == 0
    assert re.findall(r'<a href="(.*?)"', (tmp_path / "a/b/index.html").read_text("utf-8")) == [
        "lesson-1.html"
    ]
    (bad := tmp_path / "bad.toml").write_text(
        SAMPLE.read_text("utf-8").replace("nth = 2", "nth = 8"), "utf-8"
    )
    assert main(["site", str(tmp_path / "c"), str(bad)]) == 2
    assert "bad: stop 2" in capsys.readouterr().err
    assert not (tmp_path / "c").exists()


def test_the_lesson_in_the_docs_opens():
    manual = (Path(__file__).parents[2] / "docs" / "lessons.md").read_text("utf-8")
    assert staged(re.search(r"```toml\n(.*?)```", manual, re.DOTALL)[1])[0].stops


def test_a_card_counts_the_stops_of_all_parts():
    source = catalog.source_of("negative-arcs").decode()
    stops, questions = source.count("stop]]"), len(re.findall("^question|^predict", source, re.M))
    assert size_of(catalog.library()["negative-arcs"]) == f"{stops} stops, {questions} questions"
