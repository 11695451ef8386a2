"""No wrong program passes, and no right one is called wrong. networkx says which is which."""

import math
import runpy
import tomllib
from pathlib import Path
from random import Random

import networkx as nx
import pytest

from apsp_viz.watching.questions import Hints
from apsp_viz.watching.watched import watch_program

PROGRAMS = tomllib.loads(Path(__file__).with_name("programs.toml").read_text(encoding="utf-8"))
MISTAKES = [(name, *mistake) for name, program in PROGRAMS.items() for mistake in program["mistakes"]]
# A detour beats each direct arc, and the best ways run against the order of the vertices.
TRICKY = [(0, 1, 9), (0, 2, 7), (0, 4, 2), (0, 5, 7), (0, 6, 30), (1, 5, 9), (1, 6, 2)]
TRICKY += [(2, 1, 1), (2, 3, 9), (3, 2, 1), (4, 1, 20), (4, 3, 2)]
SEEDS = pytest.mark.parametrize(
    "seeds", [[0], pytest.param(range(1, 6), marks=pytest.mark.slow)], ids=["one", "more"]
)


def random_arcs(seed):
    rng = Random(seed)
    n = rng.randint(4, 7)
    pairs = {(0, 1), (1, 2), *(tuple(rng.sample(range(n), 2)) for _ in range(2 * n))}
    return n, [(u, v, rng.randint(1, 9)) for u, v in sorted(pairs)]


def written(folder, code, n, arcs):
    path = folder / f"homework{len(list(folder.iterdir()))}.py"
    path.write_text(f"N = {n}\n" + code.replace("ARCS", repr(arcs)))
    return path


def is_right(path, n, arcs):
    network = nx.DiGraph()
    network.add_nodes_from(range(n))
    network.add_weighted_edges_from(arcs)
    truth = [
        [lengths.get(v, math.inf) for v in range(n)]
        for _, lengths in nx.all_pairs_dijkstra_path_length(network)
    ]
    left = runpy.run_path(str(path), run_name="__main__")
    answer = left["answer"]
    if not isinstance(answer, list):
        return (math.inf if answer is None else answer) == truth[0][-1]
    return [math.inf if d is None else d for d in answer] == (truth if type(answer[0]) is list else truth[0])


@pytest.mark.parametrize("name", PROGRAMS)
@SEEDS
def test_a_right_program_is_certified(name, seeds, tmp_path):
    for n, arcs in [(7, TRICKY), *map(random_arcs, seeds)]:
        path = written(tmp_path, PROGRAMS[name]["code"], n, arcs)
        assert is_right(path, n, arcs)
        watched = watch_program(path, [], Hints())
        assert watched.certified, (arcs, watched.understood, watched.verdict)


@pytest.mark.parametrize(("name", "right", "wrong", "blamed", "reason"), MISTAKES)
@SEEDS
def test_a_mistake_is_found_and_named(name, right, wrong, blamed, reason, seeds, tmp_path):
    code = PROGRAMS[name]["code"].replace(right, wrong)
    path = written(tmp_path, code, 7, TRICKY)
    assert not is_right(path, 7, TRICKY)
    watched = watch_program(path, [], Hints())
    assert not watched.certified
    assert blamed in path.read_text().splitlines()[watched.line - 1], watched.verdict
    assert reason in watched.verdict
    watched.save(tmp_path / "run.html")
    for n, arcs in map(random_arcs, seeds):
        path = written(tmp_path, code, n, arcs)
        watched = watch_program(path, [], Hints())
        # A program may go wrong in a part of its work that its answer does not show.
        if not is_right(path, n, arcs) or name not in ("class-with-a-matrix", "only-a-heap"):
            assert watched.certified == is_right(path, n, arcs), (arcs, watched.understood, watched.verdict)
