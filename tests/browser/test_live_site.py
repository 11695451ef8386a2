"""The live site in Chromium, with the real Pyodide."""

import base64
import gzip
import io
import json
import re
from urllib.parse import quote

import openpyxl
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from apsp_viz.player.payload import to_json
from apsp_viz.requests.pages import record
from apsp_viz.watching.in_browser import watch_text
from scripts.driving import hosting, serving
from tests.browser.tab import Tab
from tests.live.hosted import CONTEST, CONTEST_INPUT, KEPT_IN, PRYING, SUBPATH, site_root, write_site
from tests.live.links import LINKS

pytestmark = pytest.mark.slow

PHONE = {"width": 390, "height": 800}
TOWNS = "Nelson -> Picton: 1.5\nPicton -> Kaikōura: 2\nNelson -> Kaikōura: 4\nKaikōura -> <b>Akaroa</b>: 3"
# It keeps Python's last answer about a run, as the page got it.
NOTE_ANSWERS = """{
  const { parse } = JSON;
  JSON.parse = (text) => {
    const value = parse(text);
    if (value?.controls && "run" in value) window.answer = value;
    return value;
  };
}"""


@pytest.fixture(scope="module")
def host():
    with hosting(site_root()) as running:
        yield running


@pytest.fixture
def site(host):
    host.sent.clear()
    return f"{host.url}/{quote(SUBPATH)}"


@pytest.fixture
def tab(browser):
    """A first visit, with an empty cache."""
    opened = Tab(browser, viewport={"width": 1366, "height": 768})
    opened.page.set_default_timeout(120_000)
    yield opened
    opened.context.close()
    assert opened.faults == []


def started(page):
    page.wait_for_selector("body[data-python=ready]", state="attached")


def player(page):
    return page.locator("[data-player]")


def run_program(page, program, stdin=None):
    page.get_by_role("textbox", name="Your program").fill(program)
    if stdin:
        page.get_by_text("Its input, if it reads any").click()
        page.get_by_role("textbox", name="Its input").fill(stdin)
    page.get_by_role("button", name="Run and check").click()
    page.wait_for_selector("#verdict[aria-busy=false]")
    return page.locator("#verdict")


@pytest.mark.parametrize("name", ["Explore", "My program"])
def test_a_first_visit_fetches_at_most_11_mb_from_its_own_folder(tab, site, host, name):
    tab.page.goto(f"{site}/")
    host.sent.clear()
    tab.page.get_by_role("link", name=name).click()
    started(tab.page)
    assert all(path.startswith(f"/{quote(SUBPATH)}/") for path, _ in host.sent)
    assert 5e6 < sum(size for _, size in host.sent) <= 11e6
    assert Axe().run(tab.page).generate_snapshot() == ""


def test_a_link_gives_the_recording_that_the_app_gives(tab, site):
    page = tab.page
    page.add_init_script(NOTE_ANSWERS)
    page.goto(f"{site}/explore.html")
    different = []
    for link in [*LINKS, "Lessons?lesson=cleaning-stages"]:
        page.evaluate("(link) => { window.answer = null; location.hash = `/${link}`; }", link)
        answer = page.wait_for_function("() => window.answer").json_value()
        assert answer["run"], (link, answer["messages"])
        expect(player(page)).to_have_attribute("data-recording", answer["run"]["id"])
        if gzip.decompress(base64.b64decode(answer["run"]["packed"])).decode() != to_json(
            record(link).recording
        ):
            different.append(link)
    assert different == []


def test_a_student_brings_a_graph_and_a_table_on_a_phone_and_finds_them_again(tab, site):
    page = tab.page
    page.set_viewport_size(PHONE)
    page.goto(f"{site}/explore.html")
    page.get_by_role("button", name="Your graph").click()
    page.get_by_role("textbox", name="Type or paste a graph").fill(TOWNS)
    started(page)
    expect(page.locator("#understood")).to_contain_text("4 vertices, 4 arcs")
    expect(page.get_by_label("Source")).to_have_value("Nelson")
    page.get_by_role("button", name="Play it").click()
    page.get_by_label("Heap", exact=True).select_option("fibonacci")
    expect(player(page)).to_contain_text("Fibonacci")
    page.get_by_role("button", name="Check my table").click()
    page.get_by_label("Round 1, Chosen").fill("Nelson")
    page.get_by_label("Round 1, d[Picton]").fill("15")
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.locator(".marked-slip").first).to_be_visible()
    page.get_by_role("button", name="Show that step").click()
    expect(page).to_have_url(re.compile("at="))
    page.get_by_role("button", name="Next step").click()
    frame = player(page).get_attribute("data-frame")
    assert page.evaluate("() => document.documentElement.scrollWidth") <= PHONE["width"]

    page.reload()
    started(page)
    expect(player(page)).to_have_attribute("data-frame", frame)
    expect(page.get_by_label("Round 1, d[Picton]")).to_have_value("15")
    page.goto(f"{site}/explore.html")
    page.get_by_role("combobox", name="Graph").select_option(index=0)
    expect(page.get_by_label("Source")).to_have_value("Nelson", timeout=120_000)
    page.get_by_role("button", name="Your graph").click()
    expect(page.get_by_role("textbox", name="Type or paste a graph")).to_have_value(TOWNS)


def test_a_drawing_a_workbook_and_unread_text(tab, site):
    page, field = tab.page, tab.page.get_by_role("textbox", name="Type or paste a graph")
    page.goto(f"{site}/explore.html")
    started(page)
    page.get_by_role("button", name="Your graph").click()
    page.get_by_role("button", name="Add vertex").click()
    expect(page.get_by_label("Source").locator("option")).to_have_count(7)

    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in [("from", "to", "km"), ("Oslo", "Bergen", 463), ("Bergen", "Voss", 101.5)]:
        book.active.append(row)
    book.save(data)
    file = {"name": "roads.xlsx", "mimeType": "application/zip", "buffer": data.getvalue()}
    page.locator("input[type=file]").set_input_files(file)
    expect(field).to_have_value(re.compile("Bergen -> Voss: 101.5"), timeout=120_000)
    expect(page.get_by_label("Source")).to_have_value("Oslo")

    field.fill("A -> B: 1\nB -> C: 2\nC -> D: x y\nD -> A: 1")
    expect(page.locator("#understood")).to_contain_text("The previous graph stays")
    page.reload()
    page.get_by_role("button", name="Your graph").click()
    expect(field).to_have_value(re.compile("x y"))


def test_predict_and_do_it_yourself_are_there_before_python_is(tab, site):
    page, held = tab.page, []
    page.route("**/python/*", lambda route: held.append(route))
    page.goto(f"{site}/explore.html", wait_until="domcontentloaded")
    expect(page.get_by_role("progressbar")).to_be_visible()
    expect(page.get_by_role("button", name="Do it yourself")).to_be_visible()
    page.get_by_role("button", name="More").click()
    page.get_by_role("button", name="Predict").click()
    page.get_by_role("button", name="Play", exact=True).click()
    expect(page.locator(".quiz")).to_be_visible()
    for route in held:
        route.continue_()
    page.unroute("**/python/*")
    expect(page.get_by_role("progressbar")).to_be_hidden(timeout=120_000)


def test_long_work_can_be_stopped_and_too_large_work_says_where_to_go(tab, site):
    page = tab.page
    page.goto(f"{site}/explore.html#algorithm=ford&graph=random:ford-worst-case:30:0:small&cap=1000000")
    page.get_by_role("button", name="Stop").click()
    expect(page.locator("#messages")).to_have_text("Stopped.")
    page.goto(f"{site}/explore.html#graph=random:complete:1000:1:large")
    expect(page.locator("#messages")).to_contain_text("too large for a browser", timeout=120_000)
    expect(page.locator("#messages code")).to_contain_text("/Explore?graph=random:complete:1000:1:large")


@pytest.mark.parametrize("reason", ["did not arrive whole", "WebAssembly switched off"])
def test_without_python_the_page_says_why_and_the_lessons_play(tab, site, reason):
    page = tab.page
    if "WebAssembly" in reason:
        page.add_init_script("delete globalThis.WebAssembly")
    else:
        page.route("**/runtime-2.js*", lambda route: route.fulfill(body=""))
    for name in ("program", "explore"):
        page.goto(f"{site}/{name}.html")
        expect(page.get_by_role("alert").first).to_contain_text(
            re.compile(f"Python could not start.*{reason}")
        )
        expect(player(page)).to_be_visible()
    page.get_by_role("link", name="Go to the lessons").click()
    page.get_by_role("link", name="1. Dijkstra").click()
    page.get_by_role("button", name="Next step").click()
    expect(player(page)).to_have_attribute("data-step", "1")


def test_it_works_from_a_disk_and_in_a_sandboxed_frame(tab, site):
    page = tab.page
    page.goto(f"{(site_root() / SUBPATH / 'explore.html').as_uri()}#heap=pairing")
    expect(player(page)).to_contain_text("Pairing heap", timeout=120_000)
    framed = f'<iframe sandbox="allow-scripts" width="1300" height="740" src="{site}/explore.html"></iframe>'
    (site_root() / "course.html").write_text(f'<link rel="icon" href="data:,">{framed}')
    page.goto(site.replace(quote(SUBPATH), "course.html"))
    frame = page.frame_locator("iframe")
    frame.get_by_label("Heap", exact=True).select_option("binomial")
    expect(frame.locator("[data-player]")).to_contain_text("Binomial heap", timeout=120_000)


def test_the_apps_link_leads_to_the_site_and_to_its_step(tab, site, monkeypatch):
    page = tab.page
    monkeypatch.setenv("APSP_VIZ_SITE", site)
    with serving() as app:
        page.goto(f"{app.url}/Compare?left=dantzig")
        for name in ("Next step", "Next step", "More", "Copy link"):
            page.get_by_role("button", name=name, exact=True).click()
        link, frame = (
            page.get_by_label("Link to this step").input_value(),
            player(page).get_attribute("data-frame"),
        )
        page.goto("about:blank")
    assert link.startswith(f"{site}/explore.html#")
    page.goto(link)
    expect(player(page)).to_have_attribute("data-frame", frame, timeout=120_000)
    expect(page.get_by_label("Left", exact=True)).to_have_value("dantzig")


def test_a_program_gets_the_commands_verdict_and_is_kept_but_not_run_again(tab, site):
    page = tab.page
    page.goto(f"{site}/program.html")
    verdict = run_program(page, CONTEST, CONTEST_INPUT)
    # How many other graphs are tried depends on the machine's speed.
    expect(verdict).to_contain_text(watch_text(CONTEST, CONTEST_INPUT).verdict.replace("`", ""))
    expect(verdict).to_contain_text("random directed graphs")
    expect(verdict).to_have_attribute("data-status", "0")
    expect(verdict.locator("pre").last).to_have_text("[0, 3, 1, 4]")
    expect(player(page)).to_contain_text("heapq.heappop")
    page.reload()
    started(page)
    expect(page.get_by_role("textbox", name="Your program")).to_have_value(CONTEST)
    expect(page.get_by_role("textbox", name="Its input")).to_have_value(CONTEST_INPUT)
    expect(verdict).to_contain_text("It has not been run")


def test_the_blamed_line_is_marked_and_missing_input_is_asked_for(tab, site):
    page, field = tab.page, tab.page.locator("#code .lined")
    page.goto(f"{site}/program.html")
    verdict = run_program(page, CONTEST)
    expect(verdict.locator("h2")).to_have_text("The program did not run to its end")
    expect(field).to_have_css("--marked-line", "2")
    page.get_by_role("textbox", name="Its input").fill(CONTEST_INPUT)
    expect(run_program(page, CONTEST.replace("w < dist", "w > dist"))).to_contain_text("Wrong at line 14")
    expect(field).to_have_css("--marked-line", "14")
    page.get_by_role("textbox", name="Your program").press("Enter")
    expect(field).to_have_class("lined")


def test_a_program_reaches_nothing_can_be_stopped_and_leaves_nothing_behind(tab, site, host):
    page = tab.page
    page.goto(f"{site}/program.html")
    verdict = run_program(page, PRYING.replace("HOST", host.url) + "import math\nmath.pi = 3")
    expect(verdict.locator("pre").last).to_have_text(KEPT_IN)
    expect(run_program(page, "import math\nprint(round(math.pi, 2))")).to_contain_text("3.14")
    page.get_by_role("textbox", name="Your program").fill("sum(range(10**15))")
    page.get_by_role("button", name="Run and check").click()
    expect(page.locator("#status")).to_contain_text("Running", timeout=120_000)
    with page.workers[-1].expect_event("close"):
        page.get_by_role("button", name="Stop").click()
    expect(verdict).to_have_text("Stopped.")
    assert [path for path, _ in host.sent if "leak" in path] == []
    tab.faults[:] = [
        fault for fault in tab.faults if "leak-" not in fault
    ]  # The browser tells of each refusal.


@pytest.mark.parametrize(
    ("forged", "told"),
    [
        (
            {"status": 1, "verdict": "<img src=x>", "recording": {"levels": [0]}},
            "<img src=x>.*cannot be played",
        ),
        ({"status": "__proto__"}, "its answer was damaged"),
    ],
)
def test_a_forged_answer_stays_text(tab, site, forged, told):
    tab.page.goto(f"{site}/program.html")
    program = f"import json\njson.JSONEncoder.encode = lambda self, value: {json.dumps(forged)!r}"
    expect(run_program(tab.page, program)).to_contain_text(re.compile(told, re.DOTALL))
    expect(tab.page.locator("#verdict img")).to_have_count(0)


def test_a_program_may_use_networkx_and_is_told_of_what_is_missing(tab, site):
    tab.page.goto(f"{site}/program.html")
    verdict = run_program(tab.page, "import networkx as nx\nprint(nx.path_graph(3))\nimport numpy")
    expect(verdict).to_contain_text("Graph with 3 nodes and 2 edges")
    expect(verdict).to_contain_text("but not numpy")


def test_without_node_the_browser_compiles_once(tab, tmp_path, monkeypatch, capsys):
    with monkeypatch.context() as patched:
        patched.setenv("PATH", "")
        write_site(tmp_path)
    assert "Node.js is not installed" in capsys.readouterr().err
    with hosting(tmp_path) as plain:
        tab.page.goto(f"{plain.url}/{quote(SUBPATH)}/program.html")
        tab.page.wait_for_selector("body[data-bytecode=kept]", state="attached")
        assert sum(size for _, size in plain.sent) <= 11e6
        tab.page.reload()
        expect(run_program(tab.page, "import apsp_viz\nprint(apsp_viz.__file__)")).to_contain_text(
            "__init__.pyc"
        )


def test_the_courses_words_are_chosen_in_the_settings(tab, site):
    page = tab.page
    page.goto(f"{site}/explore.html")
    started(page)
    page.get_by_text("Settings", exact=True).click()
    for box, line in (("π", "π[v] ← u"), ("prev", "prev[v] ← u"), ("prev", "via[v] ← u")):
        page.get_by_role("checkbox", name=box).click()
        expect(player(page)).to_contain_text(line)
    assert "words" not in page.url
