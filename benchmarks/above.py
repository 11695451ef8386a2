"""From a click to the first frame on a complete graph at the papers' sizes, beside SciPy's bare answer.

python -m benchmarks.above [--n N…] [--race]
"""

from __future__ import annotations

import argparse
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import numpy as np
import psutil
from playwright.sync_api import Page
from scipy.sparse.csgraph import dijkstra

from apsp_viz.exports.rendering import render
from apsp_viz.files.recipes import graph_from_recipe, random_recipe
from apsp_viz.graphs.dense import CompleteArcs
from apsp_viz.graphs.model import Graph
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run
from benchmarks.player import choose, until_new_run
from scripts.driving import chromium, serving

FIRST = ALGORITHMS["moffat-takaoka"]
OTHERS = [each for each in ALGORITHMS.values() if each.traits.from_above and each != FIRST]

_COUNT_FRAMES = """(root) => new Promise((done) => {
  const began = performance.now(), seen = new Set();
  const look = () => {
    seen.add(root.dataset.step);
    if (root.dataset.step === root.dataset.steps) done([(performance.now() - began) / 1000, seen.size]);
    else requestAnimationFrame(look);
  };
  look();
})"""


@contextmanager
def peak_memory(pid: int) -> Iterator[list[int]]:
    """Of the server and its workers together, in the list's one item."""
    peak, ended = [0], threading.Event()

    def watch() -> None:
        server = psutil.Process(pid)
        while not ended.wait(0.2):
            with suppress(psutil.NoSuchProcess):
                family = [server, *server.children(recursive=True)]
                peak[0] = max(peak[0], sum(each.memory_info().rss for each in family))

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield peak
    finally:
        ended.set()
        watcher.join()


def scipy_seconds(graph: Graph) -> float:
    assert isinstance(graph.arcs, CompleteArcs)
    matrix = np.zeros((graph.n, graph.n))
    matrix[~np.eye(graph.n, dtype=bool)] = graph.arcs.rows.ravel()
    began = time.perf_counter()
    dijkstra(matrix, indices=0)
    return time.perf_counter() - began


def first_frames(page: Page, url: str, n: int) -> None:
    page.goto(f"{url}/Explore?algorithm={FIRST.name}")
    page.wait_for_selector("body[data-kept] [data-player][data-step]")
    page.get_by_role("button", name="Size or file").click()
    took = until_new_run(page, page.get_by_role("button", name=f"{n:,}", exact=True).click)
    print(f"    {FIRST.title}, with making the graph: {took / 1000:.1f} s")
    page.keyboard.press("Escape")
    for algorithm in OTHERS:
        page.wait_for_timeout(1500)  # From rest: the last run's page is still being drawn.
        print(f"    {algorithm.title}: {choose(page, 'Algorithm', algorithm.title) / 1000:.1f} s")


def race(page: Page, url: str) -> None:
    page.goto(f"{url}/Compare")
    page.wait_for_selector("body[data-kept] [data-player][data-step]")
    took = until_new_run(page, page.get_by_role("button", name="The papers' race").click)
    page.wait_for_selector("[data-test-script-state=notRunning]")
    page.get_by_role("button", name="Play", exact=True).click()
    seconds, frames = page.locator("[data-player]").evaluate(_COUNT_FRAMES)
    print(
        f"the race of three: first frame in {took / 1000:.1f} s; it plays in {seconds:.0f} s, {frames} frames drawn"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--n", type=int, nargs="*", choices=(500, 1_000, 2_500), default=[1_000, 2_500])
    parser.add_argument("--race", action="store_true", help="also play the race at n = 1,000")
    args = parser.parse_args()
    with chromium() as browser, browser.new_page(viewport={"width": 1366, "height": 768}) as page:
        for n in args.n:
            print(f"n = {n:,}")
            with serving() as server, peak_memory(server.pid) as peak:
                first_frames(page, server.url, n)
            graph = graph_from_recipe(random_recipe("complete", n, 53, "large"))
            size = len(render(record(Run(graph, ALGORITHMS["spira"], 0)), ".html").data)
            print(f"    peak memory {peak[0] / 1e6:.0f} MB; Spira as an HTML file {size / 1e6:.2f} MB")
            print(f"    SciPy's Dijkstra, distances alone: {scipy_seconds(graph):.2f} s")
        if args.race:
            with serving() as server:
                race(page, server.url)


if __name__ == "__main__":
    main()
