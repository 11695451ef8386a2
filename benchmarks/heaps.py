"""How long a step of four heaps of 64 keys takes in the browser, and the heaps' own speed beside heapq's."""

from __future__ import annotations

import heapq
import statistics
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from playwright.sync_api import Page

from apsp_viz.cli.output import print_table
from apsp_viz.events import finish
from apsp_viz.exact import Distance
from apsp_viz.heaps.catalog import VARIANTS
from apsp_viz.heaps.work import Operation, make_heap, perform, sizes
from apsp_viz.player.page import page
from apsp_viz.scenes.heap_examples import operation_ends
from apsp_viz.scenes.heap_scene import record_heaps
from apsp_viz.scenes.heap_work import Workload, make_work
from scripts.driving import chromium

KEYS, STEPS = 64, 100
_STEP = """(player) => {
  const began = performance.now();
  player.querySelector("[aria-label='Next step']").click();
  player.getBoundingClientRect();
  return performance.now() - began;
}"""
_REST = """() => {
  for (const glide of document.getAnimations()) glide.finish();
  return new Promise((rested) => requestAnimationFrame(() => setTimeout(rested)));
}"""


def time_steps(tab: Page) -> list[tuple[float, float]]:
    """For each step from rest, the ms of script, style and layout: by the clock, and of the processor."""
    player = tab.wait_for_selector("[data-player][data-step]")
    assert player is not None
    session = tab.context.new_cdp_session(tab)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def worked() -> float:
        metrics = {each["name"]: each["value"] for each in session.send("Performance.getMetrics")["metrics"]}
        return 1000 * float(
            metrics["ScriptDuration"] + metrics["RecalcStyleDuration"] + metrics["LayoutDuration"]
        )

    times = []
    for _ in range(STEPS):
        tab.evaluate(_REST)
        before = worked()
        times.append((player.evaluate(_STEP), worked() - before))
    return times


def stepping() -> None:
    operations = make_work(Workload(size=KEYS)).operations
    nearly_full = sizes(operations).index(KEYS - 2)
    rows: list[Sequence[str]] = [
        ("heaps", "recording, s", "clock median", "clock 95%", "processor median", "processor 95%")
    ]
    with chromium() as browser, tempfile.TemporaryDirectory() as folder:
        for at in range(0, len(VARIANTS), 4):
            names = list(VARIANTS)[at : at + 4]
            began = time.process_time()
            recording = record_heaps([VARIANTS[name] for name in names], operations)
            recorded = time.process_time() - began
            file = Path(folder, f"{at}.html")
            file.write_text(page(recording, step=operation_ends(recording)[nearly_full]), encoding="utf-8")
            tab = browser.new_page(viewport={"width": 1366, "height": 768})
            tab.goto(file.as_uri())
            times = time_steps(tab)
            tab.close()
            cuts = [statistics.quantiles(column, n=20) for column in zip(*times, strict=True)]
            rows.append(
                (", ".join(names), f"{recorded:.2f}", *(f"{cut[k]:.1f}" for cut in cuts for k in (9, 18)))
            )
    print(f"Milliseconds a step, over {STEPS} steps around the moment when each heap holds {KEYS} keys")
    print_table(rows)


def with_heapq(operations: Sequence[Operation]) -> list[Distance]:
    """Decrease-key pushes a second entry, and delete-min skips the stale ones."""
    entries: list[tuple[Distance, int]] = []
    keys: dict[int, Distance] = {}
    deleted = []
    for verb, item, key, _ in operations:
        if verb == "delete-min":
            while keys.get(entries[0][1]) != entries[0][0]:
                heapq.heappop(entries)
            deleted.append(keys.pop(heapq.heappop(entries)[1]))
        else:
            keys[item] = key
            heapq.heappush(entries, (key, item))
    return deleted


def with_events(name: str, operations: Sequence[Operation]) -> list[Distance]:
    return finish(perform(make_heap(VARIANTS[name], operations), operations))[0]


def operating() -> None:
    operations = make_work(Workload(size=1000)).operations
    runners: dict[str, Callable[[Sequence[Operation]], list[Distance]]] = {"heapq (C, no events)": with_heapq}
    runners |= {name: partial(with_events, name) for name in VARIANTS}
    rows, expected = [("heap", "µs an operation")], with_heapq(operations)
    for name, runner in runners.items():
        began = time.process_time()
        deleted = runner(operations)
        rows.append((name, f"{(time.process_time() - began) / len(operations) * 1e6:.1f}"))
        assert deleted == expected, name
    print(f"\n{len(operations):,} random operations on up to 1,000 keys")
    print_table(rows)


if __name__ == "__main__":
    stepping()
    operating()
