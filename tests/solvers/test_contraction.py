"""Contraction hierarchies, against networkx: the hierarchy itself, its queries, its costs and its pictures."""

import math
from fractions import Fraction
from itertools import product
from random import Random

import networkx as nx
import pytest

import apsp_viz
from apsp_viz import Graph
from apsp_viz.cli.trace import labelled
from apsp_viz.events import finish
from apsp_viz.exports import ranking
from apsp_viz.exports.trace_table import trace_table
from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.graphs.generators import generate
from apsp_viz.heaps.catalog import HEAPS
from apsp_viz.scenes.compare import record_comparison
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.checker import certify
from apsp_viz.solvers.contraction import hierarchy
from apsp_viz.solvers.contraction.hierarchy import preparation_of
from apsp_viz.solvers.costs import costs_in_words, costs_of
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.run import Run

CONTRACTION = ALGORITHMS["contraction"]
VILLAGES, TOWN = graph_from_recipe("example:villages"), graph_from_recipe("example:town")


def awkward_graphs(seed, count, most=12):
    """They have one-way arcs, ties, zeros, fractions, loops, parallel arcs and parts that are cut off."""
    rng = Random(seed)
    for _ in range(count):
        n = rng.randint(1, most)
        weights = rng.choice([[0], [0, 0, 1], [1], [0, 1, 2, 5, Fraction(1, 3)], range(1, 30)])
        arcs = [
            (rng.randrange(n), rng.randrange(n), rng.choice(weights)) for _ in range(rng.randint(0, 3 * n))
        ]
        yield Graph.from_edges(arcs, vertices=range(n), directed=rng.random() < 0.6)


def distances(n, arcs):
    network = nx.MultiDiGraph()
    network.add_nodes_from(range(n))
    network.add_weighted_edges_from(arcs)
    return dict(nx.all_pairs_dijkstra_path_length(network))


def last_slots(frames):
    return {slot: value for frame in frames for slot, value in frame.changes.items()}


@pytest.fixture(params=[50, 1])
def any_limit(request, monkeypatch):
    """Witness searches that give up at once may cost shortcuts, but never a right answer."""
    monkeypatch.setattr(hierarchy, "MOST_SETTLED", request.param)
    preparation_of.cache_clear()
    yield
    preparation_of.cache_clear()


def test_every_pair_gets_a_certified_route_of_the_true_length(any_limit):
    for graph in awkward_graphs(1, 30):
        truth = distances(graph.n, graph.arcs)
        for source, target in product(range(graph.n), repeat=2):
            route, _ = finish(Run(graph, CONTRACTION, source, Settings(query_only=True), target).steps())
            assert route.length == truth[source].get(target, math.inf)
            assert certify(graph, [source], route).ok
            walk = [source, *(graph.arcs[a].head for a in route.arcs or ())]
            assert len(set(walk)) == len(walk)


def test_the_vertices_that_are_left_keep_their_distances(any_limit):
    for graph in awkward_graphs(2, 60):
        (made, events, _), truth = preparation_of(graph), distances(graph.n, graph.arcs)
        left, known = set(range(graph.n)), len(graph.arcs)
        for e in events:
            if e.kind == "add-shortcut":
                known += 1 if graph.directed else 2
            elif e.kind == "take-out":
                left.remove(e.vertex)
                now = distances(graph.n, [arc for arc in made.arcs[:known] if {arc.tail, arc.head} <= left])
                assert all(now[u].get(v) == truth[u].get(v) for u, v in product(left, repeat=2))
        assert not left


def test_a_shortcut_is_spared_exactly_where_there_is_a_witness():
    verdicts = set()
    for graph in awkward_graphs(3, 150):
        (made, events, _), left, known = preparation_of(graph), set(range(graph.n)), len(graph.arcs)
        for e in events:
            if e.kind == "choose":
                left.remove(e.vertex)
                around = distances(
                    graph.n, [arc for arc in made.arcs[:known] if {arc.tail, arc.head} <= left]
                )
            elif e.kind in ("spare", "add-shortcut"):
                first, second = made.arcs[e.first], made.arcs[e.second]
                length = first.weight + second.weight
                assert (e.kind == "spare") == (around[first.tail].get(second.head, math.inf) <= length)
                verdicts.add(e.kind)
                if e.kind == "add-shortcut":
                    known += 1 if graph.directed else 2
                    continue
                witness = [made.arcs[a] for a in e.witness]
                assert [first.tail, *(arc.head for arc in witness)] == [
                    *(a.tail for a in witness),
                    second.head,
                ]
                assert sum(arc.weight for arc in witness) <= length
                assert {arc.head for arc in witness} <= left
    assert verdicts == {"spare", "add-shortcut"}


@pytest.mark.parametrize("heap", HEAPS)
def test_any_heap_serves_though_shortcuts_outweigh_every_arc(heap):
    chain = Graph.from_edges([(v, v + 1, 3) for v in range(20)])
    assert apsp_viz.solve(chain, "contraction", "0", target="20", heap=heap).route.length == 60
    assert "✓ Certified" in record(Run(chain, CONTRACTION, 0, Settings(heap=heap), 20)).frames[-1].say


def test_a_graph_is_prepared_once_and_that_is_counted_apart():
    preparation_of.cache_clear()
    runs = [Run(TOWN, CONTRACTION, source, target=TOWN.n - 1 - source) for source in (0, 40)]
    counts = [finish(run.steps())[1] for run in runs]
    assert preparation_of.cache_info().misses == 1
    for run, its in zip(runs, counts, strict=True):
        _, alone = finish(Run(TOWN, CONTRACTION, run.source, Settings(query_only=True), run.target).steps())
        assert (its["comparisons"], its["extractions"]) == (alone["comparisons"], alone["extractions"])
        costs = costs_of(run, its)
        assert (costs.preparation, costs.search) == (its["preparation_comparisons"], its["comparisons"])
        plain = finish(Run(TOWN, ALGORITHMS["dijkstra"], run.source, target=run.target).steps())[1]
        queries = int(costs_in_words(run, costs).split("have paid after ")[1].split()[0].replace(",", ""))
        saved = plain["comparisons"] - costs.search
        assert (queries - 1) * saved < costs.preparation <= queries * saved


def test_a_query_that_saves_nothing_is_not_said_to_pay():
    run = Run(VILLAGES, CONTRACTION, 0, target=0)
    assert "never pay" in costs_in_words(run, costs_of(run, finish(run.steps())[1]))


@pytest.mark.slow
def test_awkward_runs_are_played_traced_and_tabulated_and_end_on_their_route_alone():
    large = [generate("complete", 14, 1), generate("sparse", 60, 1), graph_from_recipe("example:pond")]
    for graph in [*awkward_graphs(4, 30), *large]:
        run = Run(graph, CONTRACTION, 0, target=graph.n - 1)
        recording, (route, _) = record(run), finish(run.steps())
        assert "✓ Certified" in recording.frames[-1].say
        edges = recording.panels[2]["edges"]
        ends = [(u, v) for u, v, _ in edges] + [(v, u) for u, v, _ in edges]
        slots = last_slots(recording.frames)
        drawn = [
            ends[int(key[1:])] for (_, key), state in slots.items() if key[0] == "a" and state == "route"
        ]
        assert sorted(drawn) == sorted(graph.arcs[a][:2] for a in route.arcs or ())
        extended = run.graph_of_events
        assert all(labelled(e, extended)["kind"] for e in run.steps())
        if graph.n == 1:
            with pytest.raises(apsp_viz.InputError, match="its own target"):
                trace_table(run)
        else:
            assert len(trace_table(run).rows) == sum(e.kind.startswith("join") for e in run.steps())


def test_on_a_map_the_small_streets_go_and_the_main_roads_come_back():
    frames = record(Run(TOWN, CONTRACTION, 0, target=TOWN.n - 1)).frames

    def streets(frame):
        slots = last_slots(frames[: frame + 1])
        return {
            key
            for (panel, key), state in slots.items()
            if panel == "graph" and key[0] == "a" and state == "zone"
        }

    rounds = [at for at, frame in enumerate(frames) if frame.event and frame.event.kind == "take-out"]
    assert len(streets(0)) == len(TOWN.arcs)
    assert streets(0) > streets(rounds[TOWN.n // 2]) > streets(rounds[-1] + 1) > streets(rounds[-1]) == set()


def test_a_race_shows_the_query_alone_and_says_when_the_preparation_has_paid():
    runs = [Run(TOWN, ALGORITHMS[name], 0, target=TOWN.n - 1) for name in ("a-star", "contraction")]
    race = record_comparison(runs, "round")
    assert race.merger.sides[1].frames[1].event.kind == "start"
    assert "leave out all preparation" in race.frames[-1].say
    assert "have paid after" in race.frames[-1].say


def test_the_ranking_gives_up_on_a_long_preparation(monkeypatch):
    def row():
        return next(
            line for line in ranking.ranking_table(VILLAGES, 0, 7).splitlines() if "Contraction" in line
        )

    assert "✓ certified" in row()
    monkeypatch.setattr(ranking, "MAX_PREPARATION_RANKED", 20)
    assert "not ranked: stopped at 20 comparisons" in row()
