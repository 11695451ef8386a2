"""Sentences, bands and cells that once were false of their frame, or that a planted fault could make so."""

import networkx as nx
import pytest

from apsp_viz import Graph
from apsp_viz.exact import INF, show
from apsp_viz.exports.subjects import Comparison
from apsp_viz.graphs.generators import generate
from apsp_viz.scenes import compare
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.run import Run
from tests.released.stories import subject_of

ANY = [name for name, algorithm in ALGORITHMS.items() if algorithm.accepts == "any"]
DENSE = "random:complete:60:53:large 0 - above=1"


def graph_of(arcs):
    return Graph.from_edges(map(str.split, arcs.split(",")))


def last_slots(recording):
    return {slot: value for frame in recording.frames for slot, value in frame.changes.items()}


def true_distances(graph):
    """By pair, with −∞ wherever a negative cycle lies on the way."""
    network = nx.DiGraph()
    network.add_weighted_edges_from(graph.arcs)
    cycles = [c for c in nx.simple_cycles(network) if nx.path_weight(network, [*c, c[0]], "weight") < 0]
    found = {}
    for u in network:
        for v in network:
            paths = [[u]] if u == v else nx.all_simple_paths(network, u, v)
            found[u, v] = min((nx.path_weight(network, path, "weight") for path in paths), default=INF)
            if any(nx.has_path(network, u, c[0]) and nx.has_path(network, c[0], v) for c in cycles):
                found[u, v] = -INF
    return found


@pytest.mark.parametrize("name", ANY)
@pytest.mark.parametrize("source", [None, 0])
@pytest.mark.parametrize(
    "arcs",
    [
        "A B 1, B A -2, C D 1, D C -3, D E 1",
        "s A 1, s C 9, s F 5, A B 1, B A -2, C D 1, D C -3, D E 1, C F 1",
    ],
)
def test_after_a_negative_cycle_a_plain_number_is_the_true_distance(name, source, arcs):
    graph = graph_of(arcs)
    truth, recording = true_distances(graph), record(Run(graph, ALGORITHMS[name], source))
    slots = last_slots(recording)
    panel = "matrix" if any(panel == "matrix" for panel, _ in slots) else "distances"
    rows = range(graph.n) if source is None or ALGORITHMS[name].traits.matrix_round else [source]
    texts = {(u, v): slots[panel, f"{r},{v}"].text for r, u in enumerate(rows) for v in range(graph.n)}
    is_marked = False
    for pair, text in texts.items():
        if text.startswith("≤"):
            assert truth[pair] <= int(text[1:].replace("−", "-"))
        else:
            assert text in ("", "?", show(truth[pair])), pair
        is_marked = is_marked or text.startswith(("≤", "?"))
    assert "−∞" in texts.values()
    assert ("with ≤ or ?" in recording.frames[-1].say) == is_marked


@pytest.mark.parametrize("more", ["", " target=2"])
def test_compare_says_that_both_found_a_negative_cycle(more):
    say = subject_of(f"bellman-ford+floyd-warshall example:negative-cycle 0 -{more}").record().frames[-1].say
    assert "Bellman–Ford has found a negative cycle" in say
    assert "Floyd–Warshall has found a negative cycle" in say
    assert "all pairs" not in say


def test_compare_claims_all_pairs_only_where_they_were_found():
    def ending(arcs):
        runs = tuple(Run(graph_of(arcs), ALGORITHMS[name], 0) for name in ("dijkstra", "floyd-warshall"))
        return Comparison(runs).record().frames[-1].say

    assert "Floyd–Warshall found all pairs on the way." in ending("a b 1, b c 1")
    assert "all pairs on the way, among the 2 vertices within reach." in ending("a b 1, c b 1")


def test_compare_does_not_say_that_a_run_which_was_cut_off_has_ended(monkeypatch):
    monkeypatch.setattr(compare, "MAX_EVENTS_RECORDED", 40)
    say = subject_of("ford+bellman-ford random:ford-worst-case:6:0:small 0 -").record().frames[-1].say
    assert "Ford was cut off before its end" in say


@pytest.mark.parametrize("name", ["moffat-takaoka", "fast-sp", "buffer-zone"])
@pytest.mark.parametrize("view", [DENSE, "random:complete:16:53:small 0 -"])
@pytest.mark.slow
def test_a_round_in_detail_has_the_phase_of_each_of_its_frames(name, view):
    def phase(recording, frame):
        return [label for at, label in recording.bands if at <= frame][-1]

    whole = subject_of(f"{name} {view.removesuffix(' above=1')}").record()
    of_event = {frame.event: phase(whole, at) for at, frame in enumerate(whole.frames) if frame.event and at}
    turns = [sum(f.level == 0 for f in whole.frames[:at]) for at, _ in whole.bands[1:]]
    for number in {2, *turns, *(turn - 1 for turn in turns), turns[-1] + 1}:
        excerpt = subject_of(f"{name} {view} round={number}").record()
        assert excerpt.bands[0][0] == 0
        for at, frame in enumerate(excerpt.frames):
            if frame.event and frame.event.kind in ("join", "purge", "expiry", "cleaning-stage"):
                assert phase(excerpt, at) == of_event[frame.event]


def test_the_closing_of_a_race_opens_its_last_round_under_one_number():
    recording = subject_of(f"dantzig+spira {DENSE} round=61").record()
    assert recording.frames[0].say.startswith("Round 60, in detail.")
    assert not any("Round 61" in text for text in [*recording.sentences(), recording.notice])


def test_the_buffer_zone_from_above_leads_to_an_expiry():
    recording = subject_of(f"buffer-zone {DENSE}").record()
    [(number, label)] = recording.landmarks
    assert label == "The first expiry"
    assert recording.bands == [(0, "The zone fills"), (number, "The zone slides")]
    for each, expected in ((number - 1, []), (number, ["0"])):
        frames = subject_of(f"buffer-zone {DENSE} round={each}").record().frames
        assert [str(f.event.vertex) for f in frames if f.event and f.event.kind == "expiry"] == expected
        assert ("expires" in recording.frames[each].say) == bool(expected)


@pytest.mark.parametrize("names", ["spira", "bloniarz", "dijkstra", "spira+dantzig"])
def test_the_dashed_line_of_comparisons_is_called_our_estimate(names):
    assert subject_of(f"{names} {DENSE}").record().notice.count("heap's part of the dashed line is our") == 1


@pytest.mark.parametrize("name", ["dijkstra", "a-star"])
def test_the_next_key_is_the_least_of_those_that_wait(name):
    graph, checked = generate("complete", 12, 5, weights="large"), 0
    searches = name == "a-star"
    target = [e.vertex for e in Run(graph, ALGORITHMS["dijkstra"], 0).steps() if e.kind == "join"][-1]
    run = Run(graph, ALGORITHMS[name], 0, Settings(estimate="zero" if searches else None), target)
    keys = {}
    for frame in record(run).frames:
        if frame.event and frame.event.kind == "placed":
            keys[frame.event.vertex] = frame.event.key
        elif frame.event and frame.event.kind == "extract":
            del keys[frame.event.vertex]
            if len(set(keys.values())) > 1 and frame.event.key not in keys.values():
                assert frame.say.endswith(f"the next is {show(min(keys.values()))}.")
                checked += 1
    assert checked > 1


@pytest.mark.parametrize("name", ["dijkstra", "dijkstra-lazy", "spira", "a-star", "dijkstra-reopen"])
def test_nothing_is_called_final_while_a_negative_arc_could_undercut_it(name):
    def says(weight):
        graph = graph_of(f"s a 2, s b 3, b a {weight}, a t 9")
        target = 3 if name == "a-star" else None
        settings = Settings(unchecked=True, estimate="zero" if target else None)
        frames = record(Run(graph, ALGORITHMS[name], 0, settings, target)).frames
        return [f.say for f in frames if f.event and f.event.kind in ("join", "expand")]

    assert any("is final" in say for say in says(1)[1:])
    assert not any("is final" in say for say in says(-2)[1:])


def test_no_further_pass_is_promised_before_the_run_stops_at_a_cycle():
    graph = Graph.from_edges([(0, 1, 1), (1, 0, -2)], vertices=range(80))
    *_, last_pass, cycle, _ = record(Run(graph, ALGORITHMS["bellman-ford"], 0)).frames
    assert cycle.event.kind == "negative-cycle"
    assert "If the via pointers form a cycle by now, the run stops" in last_pass.say


def test_a_sweep_is_not_said_to_spare_a_vertex_whose_loop_lowers_it():
    frames = record(Run(graph_of("a b 3, b b -1"), ALGORITHMS["partition-index"], 0)).frames
    assert next(f.say for f in frames if "leftmost in U2" in f.say).startswith(
        "b is the leftmost in U2, so only its own loop could lower its 3."
    )


def test_a_misused_algorithm_does_not_call_a_row_final():
    run = Run(graph_of("s a 2, s b 3, b a -2"), ALGORITHMS["dijkstra"], None, Settings(unchecked=True))
    says = " ".join(frame.say for frame in record(run).frames)
    assert "The row of s is taken as final." in says
