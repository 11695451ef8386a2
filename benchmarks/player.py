"""How fast the player steps and jumps, beside a step that goes through the server.

python -m benchmarks.player [LARGE_GRAPH_FILE] [--map FILE] [--steps-only]
"""

from __future__ import annotations

import argparse
from collections.abc import Callable
from pathlib import Path

import psutil
from playwright.sync_api import Browser, Page

from apsp_viz import read_graph
from apsp_viz.events import Level
from apsp_viz.graphs.generators import generate
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run
from benchmarks.stepping import report, report_moves, time_moves
from scripts.driving import chromium, serving

# In the page, from the end of the click, the key or the choice of a file until the new player has been painted.
_STOPWATCH = """player => {
  let began = 0;
  const stop = new AbortController();
  for (const kind of ["pointerup", "change", "keydown"]) {
    addEventListener(kind, (event) => (began ||= event.timeStamp), { capture: true, signal: stop.signal });
  }
  window.newRun = new Promise((done) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      stop.abort();
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - began)));
    });
    observer.observe(player.getRootNode(), { subtree: true, attributeFilter: ["data-recording"] });
  });
}"""


def until_new_run(page: Page, act: Callable[[], object]) -> float:
    page.wait_for_selector("[data-test-script-state=notRunning]")
    page.wait_for_timeout(500)  # The last run's charts are drawn.
    page.locator("[data-player]").evaluate(_STOPWATCH)
    act()
    return float(page.evaluate("window.newRun"))


def choose(page: Page, label: str, option: str) -> float:
    box = page.get_by_role("combobox", name=label)
    box.click()
    box.fill(option)
    return until_new_run(page, page.get_by_role("option", name=option, exact=True).click)


def in_the_app(browser: Browser, large: Path | None) -> None:
    with serving() as server, browser.new_page(viewport={"width": 1366, "height": 768}) as page:
        page.goto(f"{server.url}/Explore?graph=random:complete:30:0:small")
        page.wait_for_selector("body[data-kept] [data-player][data-step]")
        titles = [algorithm.title for algorithm in ALGORITHMS.values() if algorithm.family == "scanning"]
        report(
            "first frame after a change of algorithm, 30 vertices",
            [choose(page, "Algorithm", t) for t in titles],
        )
        report(
            "first frame after a change of source, 30 vertices",
            [choose(page, "Source", str(v)) for v in range(2, 8)],
        )
        if large is None:
            return
        page.goto(f"{server.url}/Explore")
        page.get_by_role("button", name="Size or file").click()
        times = [until_new_run(page, lambda: page.locator("input[type=file]").set_input_files(large))]
        page.keyboard.press("Escape")
        memory = [psutil.Process(server.pid).memory_info().rss]
        for title in titles:
            times.append(choose(page, "Algorithm", title))
            memory.append(psutil.Process(server.pid).memory_info().rss)
        report(f"{large.name} opens (the upload, then the other eight algorithms)", times)
        print(f"the upload took {times[0]:.0f} ms; the server held at most {max(memory) / 1e6:.0f} MB")


def stepping(browser: Browser, city: Path | None) -> None:
    cases = [
        (f"{name}, {kind}, 100 vertices", Run(generate(kind, 100), ALGORITHMS[name], 0))
        for name, kind in [("dijkstra", "sparse"), ("dijkstra", "complete"), ("buffer-zone", "complete")]
    ]
    if city:
        cases.append((f"dijkstra, {city.name}", Run(read_graph(city), ALGORITHMS["dijkstra"], 0)))
    for what, run in cases:
        report_moves(f"step: {what}", time_moves(browser, record(run)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("large", nargs="?", type=Path, help="a graph file to upload")
    parser.add_argument("--map", type=Path, help="a graph file to step through")
    parser.add_argument("--steps-only", action="store_true")
    args = parser.parse_args()
    with chromium() as browser:
        stepping(browser, args.map)
        if args.steps_only:
            return
        long = record(
            Run(generate("complete", 300, weights="large"), ALGORITHMS["dijkstra"], 0), Level.DETAIL
        )
        jumps: list[float | None] = [0, 1, 0, 1, *(i * 0.618 % 1 for i in range(1, 40))]
        report_moves(
            f"jump: dijkstra, 300 vertices, {len(long.frames):,} frames", time_moves(browser, long, jumps)
        )
        in_the_app(browser, args.large)


if __name__ == "__main__":
    main()
