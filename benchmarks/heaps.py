"""How long a step of four heaps of 64 keys takes in the browser, and the heaps' own speed beside heapq's."""

from __future__ import annotations

import heapq
import statistics
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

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

KEYS, STEPS = 64, 200
# A step's script, style and layout. Painting is left to the frame in between.
_TIME_STEPS = """async (player, count) => {
  const times = [];
  for (let i = 0; i < count; i++) {
    await new Promise((next) => requestAnimationFrame(() => setTimeout(next)));
    const began = performance.now();
    player.querySelector("[aria-label='Next step']").click();
    player.getBoundingClientRect();
    times.push(performance.now() - began);
  }
  return times;
}"""


def stepping() -> None:
    operations = make_work(Workload(size=KEYS)).operations
    nearly_full = sizes(operations).index(KEYS - 4)
    rows = [("heaps", "recording, s", "median step, ms", "95th percentile, ms")]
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
            times = tab.locator("[data-player][data-step]").evaluate(_TIME_STEPS, STEPS)
            tab.close()
            cuts = statistics.quantiles(times, n=20)
            rows.append((", ".join(names), f"{recorded:.2f}", f"{cuts[9]:.1f}", f"{cuts[18]:.1f}"))
    print(f"{STEPS} steps, from when each heap holds {KEYS - 4} keys and grows to {KEYS}")
    print_table(rows)


def with_heapq(operations: Sequence[Operation]) -> list[Distance]:
    """Decrease-key pushes a second entry, and delete-min skips the stale ones."""
    entries: list[tuple[Distance, int]] = []
    keys, deleted = {}, []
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
