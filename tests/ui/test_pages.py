"""What the pages make of their requests, run with no browser."""

import base64
import gzip
import json
import pickle
import sys
from dataclasses import replace

import pytest
import streamlit as st

from apsp_viz import Graph
from apsp_viz.exports.ranking import ranking_table
from apsp_viz.exports.subjects import Solo
from apsp_viz.files.packing import pack
from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.graphs.model import Extras
from apsp_viz.lessons.notes import Note
from apsp_viz.requests.packed import Order
from apsp_viz.scenes.scanning.valley import Valley
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run
from apsp_viz.ui import private_parts
from apsp_viz.ui.core.computing import SHARED
from apsp_viz.ui.core.sweeping import Counting
from apsp_viz.ui.heaps.sandbox import with_command, without_last_command
from apsp_viz.ui.keeping import notebooks
from apsp_viz.workers.lanes import QUICK_POOL, TRIAL_POOL
from apsp_viz.workers.limits import Limits, page_limits
from apsp_viz.workers.pool import Pool, Task


def sent_to(app, component):
    [data] = (each.proto.json for each in app.get("bidi_component") if component in each.proto.component_name)
    return json.loads(data)


def button(app, label):
    return next(each for each in app.button if each.label == label)


def test_no_visitor_sees_the_street_names_of_another(open_page):
    plain, names = Graph.from_edges([("a", "b", 1), ("b", "c", 2)]), ("High Street", "Low Road")
    for name in names:
        graph = replace(plain, positions=((0, 0), (1, 1), (2, 0)), extras=Extras(street_names=(name, name)))
        packed = sent_to(open_page(f"Explore?graph={pack(graph)}&target=c"), "player")["packed"]
        shown = gzip.decompress(base64.b64decode(packed)).decode()
        assert [each for each in names if each in shown] == [name]


def test_the_server_builds_no_graph_and_a_worker_gets_only_text(open_page, monkeypatch):
    works, begin = [], Task.__init__

    def noting(task, work, *length):
        works.append(work)
        begin(task, work, *length)

    monkeypatch.setattr(Task, "__init__", noting)
    monkeypatch.setattr("apsp_viz.files.recipes.generate", lambda *_, **__: pytest.fail("built here"))
    open_page("Explore?graph=random:sparse:31:4242:small&heap=binary&degree=3")
    _, recording = works
    assert recording.func.__self__ == Order("Explore?v=2&graph=random:sparse:31:4242:small", {})
    assert len(pickle.dumps(works)) < 500


@pytest.mark.parametrize(("n", "is_quick"), [(20, True), (400, False)])
def test_only_a_small_random_graph_is_made_in_a_quick_worker(open_page, n, is_quick):
    recipe = f"random:sparse:{n}:77:small"
    open_page(f"Explore?graph={recipe}&record=result")
    with SHARED.awaited(("graph", recipe), list) as task:
        assert (task.result().n, task.pool is QUICK_POOL) == (n, is_quick)


@pytest.mark.parametrize(("graph", "stays"), [("", False), ("&graph=example:detour", True)])
def test_another_example_leaves_no_dead_target_in_the_address(open_page, graph, stays):
    app = open_page(f"Explore?source=B&target=D{graph}")
    next(each for each in app.selectbox if each.label == "Algorithm").select("spira").run()
    assert ("target" in app.query_params, "source" in app.query_params) == (stays, stays)


def test_a_file_is_made_on_the_click_and_one_past_the_limit_on_messages_is_named(open_page, monkeypatch):
    app = open_page("All_Pairs?algorithm=dijkstra&graph=example:detour")
    file = sent_to(button(app, "Download the matrix as CSV").click().run(), "saver")
    assert file["name"] == "distances.csv"
    assert "A,0,5,2,7,8,11" in base64.b64decode(file["content"]).decode()
    monkeypatch.setattr("apsp_viz.ui.core.component._ROOM_FOR_SCRIPT", 200 * 10**6)
    app.run()
    assert "the server sends up to 200 MB" in app.error[0].value
    assert "was not saved" in app.toast[0].value


@pytest.fixture
def hurried_pool():
    return Pool(1, idle_seconds=0, limits=Limits(seconds=0.001))


def test_an_experiments_trial_is_stopped_at_the_limit_of_a_job(open_page, monkeypatch, hurried_pool):
    assert TRIAL_POOL._limits == page_limits()
    monkeypatch.setattr("apsp_viz.ui.experiments.results.TRIAL_POOL", hurried_pool)
    app = open_page("Experiments?experiment=sorted-search&n=10&samples=1")
    assert app.session_state["experiment job"].wait(60)
    assert "the most that the server gives one job" in app.run().error[0].value


def test_a_sweeps_trial_is_stopped_at_the_limit_of_a_job(monkeypatch, hurried_pool):
    monkeypatch.setattr("apsp_viz.ui.core.sweeping.TRIAL_POOL", hurried_pool)
    counting = Counting(Valley.of(Run(graph_from_recipe("example:ties"), ALGORITHMS["buffer-zone"], 0)))
    assert counting.look() == ({}, 0)
    with counting._running:
        assert "the most that the server gives one job" in counting.failure


def test_a_page_works_without_streamlits_private_parts(open_page, monkeypatch, caplog):
    monkeypatch.setitem(sys.modules, "streamlit.web.bootstrap", None)
    private_parts.set_options({"server.port": 1})
    assert "server.port" in caplog.text
    monkeypatch.setattr(private_parts, "import_module", lambda name: object())
    private_parts.keep_uploads_in_memory()
    private_parts.prepare_first_run()
    assert sent_to(open_page("Explore"), "player")["packed"]


def test_undo_changes_only_the_notes_of_the_run_in_sight_and_can_be_redone(monkeypatch):
    monkeypatch.setattr(st, "session_state", {"page": "Explore"})
    first, second = (
        Solo(Run(graph_from_recipe("example:ties"), ALGORITHMS[n], 0)) for n in ("dijkstra", "spira")
    )
    for subject in (first, second):
        notebooks.write(subject, notebooks.Notebook(notes=(Note("mine"),)))

    def counts():
        return [len(notebooks.notebook_of(subject).notes) for subject in (first, second)]

    notebooks.undo(second)
    notebooks.undo(second)
    assert counts() == [1, 0]
    notebooks.redo(second)
    assert counts() == [1, 1]


def test_the_sandboxs_buttons_keep_lines_and_comments():
    typed = "insert 5  # first; really\ninsert 7  # second"
    assert with_command(typed, "delete-min") == f"{typed}\ndelete-min"
    assert without_last_command(with_command(typed, "delete-min")) == typed
    assert without_last_command("insert 5; insert 7;") == "insert 5"
    assert without_last_command("insert 5") == ""


def test_the_ranking_says_who_found_a_negative_cycle():
    rows = ranking_table(graph_from_recipe("example:negative-cycle"), 0, None).splitlines()[2:]
    assert len(rows) > 5
    assert all(row.endswith("found a negative cycle |") and "all pairs" not in row for row in rows)


@pytest.mark.slow
def test_bellman_ford_is_ranked_for_all_pairs_of_forty_vertices():
    rows = ranking_table(graph_from_recipe("random:complete:40:0:small"), None, None).splitlines()
    assert next(row for row in rows if row.startswith("| Bellman–Ford |")).endswith("✓ certified |")


@pytest.mark.slow
def test_a_graph_too_large_to_draw_is_ranked_and_the_page_says_who_is_left_out(open_page):
    said = " ".join(
        each.value for each in open_page("Compare?graph=random:complete:320:1:large&rank=source").markdown
    )
    assert "only Dijkstra's and the scanning algorithms are ranked" in said
    assert "| Dijkstra |" in said
