"""The limits on the number of visitors and on the server's own memory."""

import pickle
import sys
import time
from dataclasses import replace
from fractions import Fraction
from http.client import HTTPConnection
from urllib.parse import urlparse

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from apsp_viz import Graph
from apsp_viz.graphs.model import Arc, Extras
from apsp_viz.ui.keeping.store import MAX_ENTRIES, _Copy
from apsp_viz.workers.limits import LARGE_BYTES
from scripts.driving import serving

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells a process's memory")


@pytest.fixture(scope="module")
def host():
    """A server that takes two visitors, and is always short of memory."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("APSP_VIZ_VISITORS", "2")
        patch.setenv("APSP_VIZ_SERVER_MEGABYTES", "1")
        with serving() as server:
            patch.undo()
            yield urlparse(server.url).netloc


def ask(host, method, path):
    connection = HTTPConnection(host, timeout=60)
    connection.request(method, path, headers={"Accept": "text/html" if method == "GET" else "*/*"})
    response = connection.getresponse()
    return response.status, response.read().decode()


def visit(host):
    return connect(f"ws://{host}/_stcore/stream", proxy=None)


def test_a_full_server_says_so_and_takes_visitors_again_when_they_have_left(host):
    with visit(host), visit(host):
        status, words = ask(host, "GET", "/Explore")
        assert (status, "2 visitors at a time" in words) == (503, True)
        with pytest.raises(InvalidStatus):
            visit(host)
    deadline = time.monotonic() + 60
    while ask(host, "GET", "/Explore")[0] != 200:  # The server sees them leave a moment after they have.
        assert time.monotonic() < deadline


@on_linux
def test_a_server_short_of_memory_takes_no_upload_and_no_large_message(host):
    status, words = ask(host, "PUT", "/_stcore/upload_file/session/file")
    assert (status, "short of memory" in words) == (503, True)
    with visit(host) as visitor:
        visitor.send(bytes(LARGE_BYTES + 1))
        with pytest.raises(ConnectionClosed, match="1013"):
            visitor.recv(60)


@on_linux
def test_short_of_memory_a_page_refuses_a_large_graph_and_plays_a_small_one(open_page, monkeypatch):
    monkeypatch.setenv("APSP_VIZ_SERVER_MEGABYTES", "1")
    app = open_page("Explore?graph=random:complete:250:9:large")
    assert "short of memory" in app.error[0].value
    assert "short of memory" in app.toast[0].value
    assert any(each.proto.component_name == "apsp_viz_player" for each in app.get("bidi_component"))
    assert not app.run().toast


def test_a_session_takes_only_so_many_entries_from_its_browser():
    copy = _Copy()
    for message in range(3):
        copy.restore({f"{message}.{i}": "text" for i in range(MAX_ENTRIES - 1)} | {"0.0": str(message)}, 0)
    assert (len(copy.entries), copy.entries["0.0"]) == (MAX_ENTRIES, "2")


@pytest.mark.parametrize("edges", [[], [("a", "b", Fraction(1, 3)), ("b", "b", -2)]])
def test_a_graph_reaches_a_worker_whole_and_without_its_caches(edges):
    graph = Graph.from_edges(edges, vertices="ab", directed=False)
    graph = replace(graph, ids=(7, 8), extras=Extras(start=1))
    bare = pickle.dumps(graph)
    assert graph.out
    assert pickle.dumps(graph) == bare
    copy = pickle.loads(bare)
    assert (copy, copy.ids, copy.extras, copy.out) == (graph, graph.ids, graph.extras, graph.out)
    assert all(type(edge) is Arc for edge in copy.edges)
