"""The Heaps page's sliders, a step of four heaps of 64 keys, and the heaps' own speed beside heapq's.

python -m benchmarks.heaps [sliding] [stepping] [operating]
"""

from __future__ import annotations

import heapq
import sys
import time
from collections.abc import Callable, Sequence
from functools import partial

from playwright.sync_api import Locator, Page

from apsp_viz.cli.output import print_table
from apsp_viz.events import finish
from apsp_viz.exact import Distance
from apsp_viz.heaps.catalog import COMPARING, VARIANTS
from apsp_viz.heaps.work import Operation, make_heap, perform, sizes
from apsp_viz.scenes.heaps.examples import operation_ends
from apsp_viz.scenes.heaps.scene import record_heaps
from apsp_viz.scenes.heaps.workloads import Workload, make_work
from benchmarks.stepping import report, report_moves, time_moves
from scripts.driving import chromium, serving

KEYS = 64
NAMES = [name for name, (heap, _) in VARIANTS.items() if heap in COMPARING]

# In the page: from a key until the new trees are painted, and until the whole run is.
# The two differ only for a long run, which a still picture precedes.
_STOPWATCH = """player => {
  let began = 0;
  addEventListener("keydown", (event) => (began = event.timeStamp), { capture: true, once: true });
  const painted = (attribute) => new Promise((done) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - began)));
    });
    observer.observe(player.getRootNode(), { subtree: true, attributeFilter: [attribute] });
  });
  const whole = painted("data-recording");
  window.moved = Promise.all([Promise.race([painted("data-still"), whole]), whole]);
}"""


def _press(page: Page, control: Locator, key: str) -> list[float]:
    page.wait_for_timeout(500)
    page.locator("[data-player]").evaluate(_STOPWATCH)
    control.press(key)
    times: list[float] = page.evaluate("window.moved")
    return times


def _choose_work(page: Page, work: str) -> list[float]:
    box = page.get_by_role("combobox", name="Work")
    box.click()
    box.fill(work)
    box.press("ArrowDown")
    return _press(page, box, "Enter")


def _report(what: str, times: Sequence[list[float]]) -> None:
    trees, whole = zip(*times, strict=True)
    report(f"new trees after {what}", trees)
    report("  and the whole run", whole)


def sliding() -> None:
    """Each setting is new to the server, and the sweep is counted meanwhile. Streamlit's own list is the peer."""
    with serving() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        for size, name, moves in ((24, "Decrease-keys", 10), (28, "Keys", 10), (100, "Seed", 3)):
            page.goto(f"{server.url}/Heaps?size={size}")
            page.wait_for_selector("[data-player][data-step]", timeout=120_000)
            slider = page.get_by_role("slider", name=name, exact=True)
            times = [_press(page, slider, "ArrowLeft") for _ in range(moves)]
            _report(f"a move of {name}, from {size} keys", times)
        page.goto(f"{server.url}/Heaps?size=24")
        page.wait_for_selector("[data-player][data-step]")
        works = ("Ascending keys", "Descending keys", "Random keys")
        _report("a choice in the list Work, 24 keys", [_choose_work(page, work) for work in works])


def stepping() -> None:
    """Around the moment when the heaps are fullest."""
    operations = make_work(Workload(size=KEYS)).operations
    nearly_full = sizes(operations).index(KEYS - 2)
    with chromium() as browser:
        for at in range(0, len(NAMES), 4):
            names = NAMES[at : at + 4]
            recording = record_heaps([VARIANTS[name] for name in names], operations)
            times = time_moves(browser, recording, start=operation_ends(recording)[nearly_full])
            report_moves(f"step: {', '.join(names)}; {KEYS} keys", times)


def with_heapq(operations: Sequence[Operation]) -> list[Distance]:
    """Decrease-key pushes a second entry, and delete-min skips the stale ones."""
    entries: list[tuple[Distance, int]] = []
    keys: dict[int, Distance] = {}
    deleted = []
    for verb, item, key, *_ in operations:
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
    runners |= {name: partial(with_events, name) for name in NAMES}
    rows, expected = [("heap", "µs an operation")], with_heapq(operations)
    for name, runner in runners.items():
        began = time.process_time()
        deleted = runner(operations)
        rows.append((name, f"{(time.process_time() - began) / len(operations) * 1e6:.1f}"))
        assert deleted == expected, name
    print(f"\n{len(operations):,} random operations on up to 1,000 keys")
    print_table(rows)


if __name__ == "__main__":
    for part in (sliding, stepping, operating):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
