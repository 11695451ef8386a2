"""A course's own words hold in all that a run says, and never touch a user's text."""

import json
import re
from dataclasses import replace

import pytest

from apsp_viz.api import prepare
from apsp_viz.checking.check import check_form
from apsp_viz.checking.form import blank_form, hint_for
from apsp_viz.cli import main
from apsp_viz.errors import InputError
from apsp_viz.exports.subjects import Comparison, Heaps, Solo
from apsp_viz.exports.table_writers import to_csv
from apsp_viz.exports.trace_table import trace_table
from apsp_viz.exports.variants import EXERCISES
from apsp_viz.graphs.model import Extras
from apsp_viz.heaps.catalog import VARIANTS
from apsp_viz.heaps.work import parse_script
from apsp_viz.homework.assignment import TITLES, assign, read_key, write_key
from apsp_viz.homework.students import Student
from apsp_viz.lessons.links import pack_lesson
from apsp_viz.lessons.notes import lesson_file
from apsp_viz.lessons.reading import read_lesson
from apsp_viz.player.payload import to_json
from apsp_viz.requests import pages
from apsp_viz.requests.links import parse_link
from apsp_viz.scenes.core.abbreviation import as_shown
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run
from apsp_viz.terms import GUARD, OTHER_WORDS, Terms, guarded, unguarded
from scripts.transcripts import FOLDER, MONOTONE_KEYS, TIED, _input_for

WORDS = "edge,pi,extract-min,visited"
BOOK = Terms.named(WORDS.split(","))
UNCHOSEN = re.compile(rf"\bS\b|parent\[|{GUARD}|(?i:\barcs?\b|\bvia\b|delete-min|settl)")
BROKEN = re.compile(
    r"(?i:\ba (edge|extract|unvisited)|\ban visit|\b(the|a) the\b|visited visited"
    r"|\b(ends?|ending|starts?|vertex|vertices) (un)?visited[.,]\B)|\. the visited"
)
# These parts of what the player is sent are names for the program, and are not shown.
UNSEEN = {"phrases", "places", "layout", "records", "id", "coins", "operations", "about", "hide", "points"}


def shown(value):
    if isinstance(value, str):
        yield as_shown(value)
    elif isinstance(value, dict):
        yield from shown([part for key, part in value.items() if key not in UNSEEN])
    elif isinstance(value, list):
        for part in value:
            yield from shown(part)


def texts(recording):
    sent = json.loads(to_json(recording))
    # The key of a strip's span is shown as it is. The player words those of counters.
    sent["slots"] = [key for panel, key in sent["slots"] if sent["panels"][panel]["kind"] != "counters"]
    return set(shown(sent))


def left_over(recording):
    return {text for text in texts(recording) if UNCHOSEN.search(text)}


def run_on(graph, algorithm, terms=BOOK):
    target = 4 if algorithm.traits.needs_target else None
    return Run(graph, algorithm, None if algorithm.all_pairs else 0, target=target, terms=terms)


@pytest.mark.parametrize(
    ("usual", "settled", "visited"),
    [
        ("An arc is tried.", "An edge is tried.", "An edge is tried."),
        ("B joins S at 4.", "B is settled at 4.", "B is visited at 4."),
        ("They join S first.", "They are settled first.", "They are visited first."),
        ("in S", "settled", "visited"),
        ("  add u to S", "  mark u settled", "  mark u visited"),
        ("It ends outside S.", "It ends at an unsettled vertex.", "It ends at an unvisited vertex."),
        ("Yes. S holds 3.", "Yes. The settled set holds 3.", "Yes. The visited set holds 3."),
        ("The wave settles B.", "The wave settles B.", "The wave visits B."),
        ("A delete-min searches.", "An extract-min searches.", "An extract-min searches."),
    ],
)
def test_grammar_survives(usual, settled, visited):
    assert Terms.named(["edge", "extract-min", "settled"])(usual) == settled
    assert BOOK(usual) == visited
    assert Terms()(usual) == usual


@pytest.mark.parametrize("name", ALGORITHMS)
def test_no_unchosen_word_is_left_in_a_run(name):
    algorithm = ALGORITHMS[name]
    assert left_over(record(run_on(_input_for(algorithm), algorithm))) == set()


@pytest.mark.parametrize("name", VARIANTS)
def test_no_unchosen_word_is_left_in_a_heap(name):
    recording = Heaps((VARIANTS[name],), tuple(parse_script(MONOTONE_KEYS)), terms=BOOK).record()
    assert left_over(recording) == set()
    assert any("extract-min" in frame.say for frame in recording.frames)


@pytest.mark.parametrize(
    "link",
    [
        "Compare?graph=example:detour",
        "Compare?left=spira&right=dantzig&above=1&graph=random:complete:20:1:large",
        "All_Pairs?algorithm=spira&graph=example:detour",
        "Lessons?lesson=dijkstra",
        "Heaps?heaps=binary,pairing",
    ],
)
def test_a_link_carries_the_words_on_every_page(link):
    request = pages.request_of(pages.form_of(parse_link(f"{link}&words=visited,prev,π,extract-min,edge")))
    assert f"words={WORDS}" in request.text
    assert left_over(pages.record(request.text).recording) == set()


def test_the_transcripts_stay_good_english():
    lines = [BOOK(line) for path in FOLDER.glob("*.txt") for line in path.read_text("utf-8").splitlines()]
    assert sum("visited" in line for line in lines) > 100
    assert [line for line in lines if UNCHOSEN.search(line) or BROKEN.search(line)] == []


@pytest.mark.parametrize("word", OTHER_WORDS)
def test_a_guard_stops_every_phrase(word):
    terms = Terms.named([word])
    assert [phrase for phrase in terms.phrases if unguarded(terms(guarded(phrase))) != phrase] == []


@pytest.mark.parametrize("name", ["dijkstra", "a-star", "bellman-ford", "floyd-warshall", "bidirectional"])
def test_names_stay_as_they_are(name):
    """The story of a graph with such names is that of one with harmless names, but for the names."""
    names = {"Q1": "S", "Q2": "arc", "Q3": "via", "Q4": "in S", "Q5": "settled", "Q6": "delete-min"}
    names["Q7"] = "Via Roma"

    def story(labels):
        graph = replace(TIED, labels=labels[:6], extras=Extras(street_names=labels[6:] * len(TIED.edges)))
        runs = [run_on(graph, ALGORITHMS[name])] * 2
        recordings = [record(runs[0]), Comparison(tuple(runs)).record()]
        return [text for each in recordings for text in (*each.sentences(), *each.names.values())]

    harmless = [re.sub(r"Q\d", lambda found: names[found[0]], text) for text in story(tuple(names))]
    assert story(tuple(names.values())) == harmless


def test_a_guarded_name_keeps_its_place_in_the_alphabet():
    arcs = [("A", "T", 1), ("A", "S", 1), ("A", "B", 1), ("A", "arc", 1)]
    recording = record(prepare(arcs, "dijkstra", "A", None, ties="alphabetical", words="visited"))
    order = [frame.say.split()[0] for frame in recording.frames if " is visited at" in frame.say]
    assert order == ["A", "arc", "B", "S", "T"]


LESSON = """
version = 3
title = "An arc into S"
words = ["edge", "settled"]
graph = {recipe = "example:detour"}
[[run]]
algorithm = "dijkstra"
source = "A"
[[stop]]
at = "join"
title = "It joins S"
text = "My own arc, via S."
"""


@pytest.mark.parametrize(("query", "said"), [("", "A is settled at"), ("&words=visited", "A is visited at")])
def test_a_lesson_has_its_words_and_keeps_its_own_text(query, said):
    recording = pages.record(f"Lessons?lesson={pack_lesson(LESSON.encode())}{query}").recording
    [stop] = recording.stops
    assert (recording.title, stop.title, stop.text) == ("An arc into S", "It joins S", "My own arc, via S.")
    assert recording.frames[stop.at].say.startswith(said)


def test_a_lesson_made_of_notes_keeps_the_words():
    text = (
        lesson_file(Solo(run_on(TIED, ALGORITHMS["dijkstra"])), "Mine", []) + LESSON[LESSON.index("[[stop") :]
    )
    assert read_lesson(text.encode()).subject.run.terms == BOOK


@pytest.mark.slow
def test_a_built_in_lesson_keeps_its_vertex_s():
    stops = pages.record("Lessons?lesson=searches&words=visited").recording.stops
    text = " ".join(stop.text for stop in stops)
    assert "from S to T" in text
    assert "settle" not in text


@pytest.mark.parametrize(("words", "complaint"), [("link", "not among"), ("pi,prev", "choose one")])
def test_words_that_cannot_be_had_are_refused(words, complaint):
    with pytest.raises(InputError, match=complaint):
        Terms.named(words.split(","))


def test_the_table_and_the_checker_speak_so_too():
    run = prepare([("S", "arc", 2), ("arc", "via", 1)], "dijkstra", "S", None, words=WORDS)
    assert to_csv(trace_table(run)).splitlines()[:2] == ["Round,Visited,d[S],d[arc],d[via]", "1,{S},0,2,inf"]
    rows = blank_form(run).rows
    rows[0][1:], rows[1][1:] = ["", "0", "inf", "inf"], ["S", "0", "2", "9"]
    why = check_form(run, rows).mistakes[0].why
    assert why == "S is visited in this round. No edge leads from S to via, so nothing changes."
    assert not UNCHOSEN.search(hint_for(run))


def visible(html):
    return re.sub(r"<style.*?</style>|<[^>]*>", " ", html, flags=re.DOTALL)


@pytest.mark.parametrize("name", ["dijkstra", "bellman-ford"])
def test_a_worksheet_takes_the_flag(name, tmp_path):
    sheet = tmp_path / "sheet.html"
    assert main(["worksheet", "--algorithm", name, "--count", "1", "--words", WORDS, "-o", str(sheet)]) == 0
    assert "Edges:" in visible(sheet.read_text("utf-8"))
    assert not UNCHOSEN.findall(visible(sheet.read_text("utf-8")))
    assert not [each.task for each in EXERCISES.values() if UNCHOSEN.search(BOOK(each.task))]


def test_homework_and_its_feedback_keep_the_words_in_the_key():
    students = [Student("1", "", (), "")]
    usual, worded = (assign(students, list(TITLES), 0, terms) for terms in (Terms(), BOOK))
    for work, same in zip(
        read_key(write_key(worded).encode()).work[students[0]], usual.work[students[0]], strict=True
    ):
        assert work.fingerprint == same.fingerprint
        marked = work.mark_grid([["B", *"77777777"]] * 8)
        said = [
            work.task,
            *work.facts(),
            visible(work.sheet(True, "")),
            *(part for slip in marked.slips for part in slip),
        ]
        assert marked.slips
        assert not UNCHOSEN.findall(" ".join(said))
        assert left_over(marked.replay().recording) == set()
