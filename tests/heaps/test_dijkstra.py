"""Dijkstra's algorithm on every heap, against networkx, and as the Explore page records it."""

import networkx as nx
import pytest

from apsp_viz.events import finish
from apsp_viz.graphs.generators import generate
from apsp_viz.heaps.catalog import VARIANTS
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import algorithm_named
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.run import Run


@pytest.mark.parametrize("name", VARIANTS)
def test_distances_sentences_and_legend(name):
    graph = generate("complete", 22, seed=1)
    run = Run(graph, algorithm_named("dijkstra"), 0, Settings(*VARIANTS[name]))
    oracle = nx.DiGraph()
    oracle.add_weighted_edges_from(graph.arcs)
    [tree], _ = finish(run.steps())
    assert dict(enumerate(tree.distances)) == nx.single_source_dijkstra_path_length(oracle, 0)

    recording = record(run)
    assert not any("The heap did" in frame.say for frame in recording.frames)
    nodes = [
        value
        for frame in recording.frames
        for (panel, key), value in frame.changes.items()
        if panel == "heap" and key[:2] == "nv" and value
    ]
    assert {node[4] for node in nodes} <= set(recording.legend)
