"""Every test here runs in Firefox and in WebKit, and also fails on a script error."""

import pytest

from apsp_viz.player.page import page as player_page
from tests.engines.drivers import ENGINES
from tests.engines.tab import WATCH_FOR_FAULTS, Tab


def pytest_itemcollected(item):
    """They share one process, so that each engine starts once."""
    item.add_marker(pytest.mark.xdist_group("engines"))


@pytest.fixture(scope="session", params=ENGINES)
def engine(request, tmp_path_factory):
    with ENGINES[request.param](tmp_path_factory.mktemp(request.param)) as send:
        opened = Tab(send)
        opened.resize(1366, 768)
        yield opened


@pytest.fixture
def tab(engine):
    yield engine
    faults = engine.run("() => window.faults")
    engine.send("Navigate", url="about:blank")
    assert faults == []


@pytest.fixture
def open_file(tab, tmp_path):
    """Opens a recording as an exported file, with a script to run `first`. A test opens only one."""

    def opened(recording, first="", **options):
        file = tmp_path / "run.html"
        scripts = f"<script>{WATCH_FOR_FAULTS}{first}</script><script>"
        file.write_text(player_page(recording, **options).replace("<script>", scripts, 1), encoding="utf-8")
        tab.send("Navigate", url=file.as_uri())
        return tab

    return opened


@pytest.fixture
def show(open_file):
    def shown(recording, **options):
        tab = open_file(recording, **options)
        tab.read("[data-player][data-step]")
        # The player fits itself to the page once more, two frames after it opens.
        tab.let_draw()
        return tab

    return shown
