import math
from itertools import islice

import networkx as nx
import numpy as np
import pytest

import apsp_viz
from apsp_viz.graphs.families import ford_worst_case


def test_a_networkx_graph_keeps_its_nodes():
    network = nx.grid_2d_graph(3, 3)
    result = apsp_viz.solve(network, source=(0, 0))
    assert result.distances == {(0, 0): nx.shortest_path_length(network, (0, 0))}
    assert nx.is_path(network, result.path((0, 0), (2, 2)))
    assert len(result.path((0, 0), (2, 2))) == 5


def test_a_matrix_goes_by_its_indices():
    inf = math.inf
    matrix = np.array([[0, 1.1, inf], [inf, 0, 2.2], [inf, inf, 0]])
    assert apsp_viz.solve(matrix, source=0).distances == {0: {0: 0, 1: 1.1, 2: 3.3}}
    assert apsp_viz.solve(matrix).path(2, 0) is None
    assert apsp_viz.all_pairs(matrix)[0, 2] == pytest.approx(3.3)


def test_steps_are_lazy_but_bad_input_is_refused_at_once():
    graph = ford_worst_case(18)
    assert len(list(islice(apsp_viz.steps(graph, "ford", graph.labels[0]), 5))) == 5
    with pytest.raises(apsp_viz.InputError, match="no vertex"):
        apsp_viz.steps(graph, source="nowhere")


def test_a_misspelt_option_is_not_ignored():
    with pytest.raises(TypeError, match="tie"):
        apsp_viz.solve([[0]], tie="index")


def test_a_guess_is_a_warning(tmp_path):
    (tmp_path / "m.csv").write_text(",a,b,c\na,0,4,0\nb,0,0,2\nc,0,0,0\n")
    with pytest.warns(UserWarning, match="no arc"):
        assert len(apsp_viz.read_graph(tmp_path / "m.csv").edges) == 2
