import gc
import os
from pathlib import Path
from urllib.parse import parse_qsl

import pytest
from hypothesis import HealthCheck, settings

# As the command line does, before NumPy loads: its idle threads spin, on the core of the other tests.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Pages that are run with no browser count this process as their server, with all that other tests have left in it.
os.environ.setdefault("APSP_VIZ_SERVER_MEGABYTES", "999999")

ROOT = Path(__file__).parents[1]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.hookimpl(trylast=True)
def pytest_itemcollected(item):
    """Tests that share costly work run in one process: those of a file, unless they name a group."""
    if not item.get_closest_marker("xdist_group"):
        item.add_marker(pytest.mark.xdist_group(item.path.stem))


def pytest_collection_finish():
    """As in the app's own processes: recordings are many small objects that stay alive."""
    gc.freeze()
    gc.set_threshold(50_000)


def pytest_terminal_summary(terminalreporter, config):
    # With several processes, pytest does not count what it deselects.
    if config.option.markexpr == "not engines and not slow":
        terminalreporter.write_line(
            "Left out: the slow tests (`-m slow`) and those in Firefox and WebKit (`-m engines`). .ci/run runs both."
        )


@pytest.fixture
def open_page():
    """Runs a page with no browser, given its address, such as `Explore?algorithm=spira`."""
    from streamlit.testing.v1 import AppTest

    from apsp_viz.ui.core.charts import WANTED

    def opened(link):
        page, _, query = link.partition("?")
        app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60).switch_page(f"pages/{page}.py")
        app.query_params.update(parse_qsl(query))
        app.session_state[WANTED] = True  # Nothing scrolls here.
        assert not app.run().exception
        return app

    return opened


@pytest.fixture(scope="session")
def public_graphs():
    folder = ROOT.parent / "shared" / "graphs"
    if not folder.is_dir():
        pytest.skip("the public graph files are not beside the checkout")
    return folder
