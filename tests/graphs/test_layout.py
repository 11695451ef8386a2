"""Computed layouts, and the projection of a file's coordinates."""

import math
from dataclasses import replace
from itertools import combinations, combinations_with_replacement

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import KDTree

from apsp_viz import Graph
from apsp_viz.graphs.generators import generate
from apsp_viz.graphs.layout import place
from apsp_viz.graphs.projection import Projection


def graph_of(network):
    return Graph.from_edges([(u, v, 1) for u, v in network.edges], vertices=list(network), directed=False)


def great_circle(a, b):
    (x1, y1), (x2, y2) = np.radians([a, b])
    return 6_371_009 * math.acos(
        math.sin(y1) * math.sin(y2) + math.cos(y1) * math.cos(y2) * math.cos(x1 - x2)
    )


@pytest.mark.parametrize(("east", "north"), [(7.4, 43.7), (18.9, 69.6), (179.99, -16.8), (-58.4, -34.6)])
def test_a_map_keeps_the_distances_on_the_ground(east, north):
    offsets = [(0, 0), (0.03, 0), (0, 0.02), (0.02, 0.01)]
    places = [((east + x + 180) % 360 - 180, north + y) for x, y in offsets]
    project = Projection(places, geographic=True)
    points = project(places)
    for i in range(1, 4):
        drawn = math.dist(points[0], points[i]) * project.metres
        assert drawn == pytest.approx(great_circle(places[0], places[i]), rel=0.002)
    assert points[1][0] > points[0][0]
    assert points[2][1] < points[0][1]


def test_a_map_of_the_world_has_no_one_scale_and_may_reach_the_poles():
    places = [(0, 90), (10, -90), (100, 0)]
    project = Projection(places, geographic=True)
    assert project.metres is None
    assert np.isfinite(project(places)).all()


@pytest.mark.parametrize(
    "network",
    [
        nx.balanced_tree(3, 4),
        nx.barabasi_albert_graph(150, 2, seed=1),
        nx.lollipop_graph(12, 50),
        nx.star_graph(80),
    ],
)
def test_a_sparse_graph_is_spread_over_the_panel(network):
    points = np.array(place(graph_of(network)))
    fair_share = math.sqrt(np.ptp(points, axis=0).prod() / len(points))
    gaps = KDTree(points).query(points, 2)[0][:, 1]
    assert np.median(gaps) > 0.4 * fair_share
    assert gaps.min() > 0.1 * fair_share


@pytest.mark.parametrize("n", [100, pytest.param(900, marks=pytest.mark.slow)])
def test_a_road_map_without_its_coordinates_keeps_neighbours_near(n):
    graph = replace(generate("geometric", n, 1), positions=None)
    points = place(graph)
    lengths = [math.dist(points[u], points[v]) for u, v, _ in graph.edges]
    assert np.mean(lengths) < 1.3 / math.sqrt(n)


@pytest.mark.parametrize("main", [9, pytest.param(250, marks=pytest.mark.slow)])
def test_small_components_are_packed_at_the_side_and_apart(main):
    small = [nx.path_graph(size) for size in (1, 2, 1, *([3, 5, 12, 2] * 8 if main > 9 else []))]
    network = nx.disjoint_union_all([*small, nx.wheel_graph(main)])
    points = np.array(place(graph_of(network)))
    parts = sorted(nx.connected_components(network), key=len, reverse=True)
    boxes = [(points[list(part)].min(axis=0), points[list(part)].max(axis=0)) for part in parts]
    assert 0.55 < boxes[0][1][0] < min(low[0] for low, _ in boxes[1:])
    for i, (low, high) in enumerate(boxes):
        assert all((low > top).any() or (high < bottom).any() for bottom, top in boxes[:i])


@pytest.mark.parametrize("n", [1, 2, 3, 40, pytest.param(300, marks=pytest.mark.slow)])
@pytest.mark.parametrize("weight", [None, 0, 10**199], ids=["no arcs", "zero", "huge"])
def test_odd_graphs_get_a_place_for_each_vertex(n, weight):
    edges = [] if weight is None else [(v, (v + 1) % n, weight) for v in range(n)]
    points = place(Graph.from_edges(edges, vertices=range(n)))
    assert len(set(points)) == n
    assert all(0 <= x <= 1 and 0 <= y <= 1 for x, y in points)


@pytest.mark.parametrize("count", [2, 3, 4, 5])
def test_small_components_of_any_sizes_keep_their_vertices_apart(count):
    for sizes in combinations_with_replacement((1, 2, 3, 5), count):
        points = place(graph_of(nx.disjoint_union_all([nx.cycle_graph(size) for size in sizes])))
        gap = min(math.dist(*pair) for pair in combinations(points, 2))
        assert gap > 0.2 / math.sqrt(len(points)), sizes
