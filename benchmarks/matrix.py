"""Recording and stepping the matrix scenes: python -m benchmarks.matrix [--n N…] [--algorithms NAME…].

The graphs are complete. Recording is timed up to the packed data that goes to the browser, as the best of
three. Beside it stands networkx's pure-Python Floyd–Warshall, which solves and records nothing. A step is one
press of the arrow key in Chromium at 1366×768, with the layout that it forces, from the middle of the run on.
"""

from __future__ import annotations

import argparse
import statistics
import tempfile
import timeit
from functools import partial
from pathlib import Path

import networkx as nx
from playwright.sync_api import Browser

from apsp_viz.graphs.generators import generate
from apsp_viz.player.page import page
from apsp_viz.player.payload import pack
from apsp_viz.scenes.record import record
from apsp_viz.scenes.recording import Recording
from apsp_viz.solvers.catalog import ALGORITHMS
from apsp_viz.solvers.run import Run
from scripts.driving import chromium

_STEPS = """async () => {
  const root = document.querySelector("[data-player]"), times = [];
  while (times.length < 200 && Number(root.dataset.step) < Number(root.dataset.steps) - 1) {
    const [before, began] = [root.dataset.step, performance.now()];
    root.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    root.getBoundingClientRect();
    times.push(performance.now() - began);
    if (root.dataset.step === before) throw new Error("the key did not step");
    await new Promise(requestAnimationFrame);
  }
  return times;
}"""


def step_times(browser: Browser, recording: Recording) -> list[float]:
    """In milliseconds, sorted."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "run.html")
        file.write_text(page(recording), encoding="utf-8")
        tab = browser.new_page(viewport={"width": 1366, "height": 768})
        tab.goto(f"{file.as_uri()}#step={len(recording.frames) // 2}")
        tab.wait_for_selector("[data-player][data-step]")
        times: list[float] = tab.evaluate(_STEPS)
        tab.close()
    return sorted(times)


def packed(run: Run) -> str:
    return pack(record(run))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--n", type=int, nargs="+", default=[10, 30, 60])
    parser.add_argument("--algorithms", nargs="+", choices=ALGORITHMS, default=["floyd-warshall"])
    args = parser.parse_args()
    print("| Algorithm | n | Finest step | Frames | Record, s | networkx, s | Step, ms | 95th percentile |")
    print("|---|--:|---|--:|--:|--:|--:|--:|")
    with chromium() as browser:
        for name in args.algorithms:
            for n in args.n:
                run = Run(generate("complete", n, 1), ALGORITHMS[name])
                network = nx.DiGraph([(u, v, {"weight": weight}) for u, v, weight in run.graph.arcs])
                ours = min(timeit.repeat(partial(packed, run), "gc.enable()", number=1, repeat=3))
                peer = min(timeit.repeat(partial(nx.floyd_warshall, network), number=1, repeat=3))
                recording = record(run)
                times = step_times(browser, recording)
                print(
                    f"| {name} | {n} | {recording.finest.name.lower()} | {len(recording.frames):,} "
                    f"| {ours:.2f} | {peer:.3f} | {statistics.median(times):.1f} "
                    f"| {times[int(0.95 * len(times))]:.1f} |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
