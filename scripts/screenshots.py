"""Make the README's pictures from the running app: python -m scripts.screenshots [NAME…]"""

from __future__ import annotations

import io
import sys

from PIL import Image
from playwright.sync_api import Page

from scripts.driving import ROOT, chromium, serving

PICTURES = ROOT / "docs" / "pictures"


def _frame(page: Page) -> Image.Image:
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def _save_gif(name: str, frames: list[Image.Image], duration: int | list[int]) -> None:
    colours = frames[len(frames) // 2].quantize(128, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=colours, dither=Image.Dither.NONE) for frame in frames)
    first.save(PICTURES / name, save_all=True, append_images=rest, duration=duration, loop=0, optimize=True)


def wave(page: Page, url: str) -> None:
    page.goto(url)
    page.wait_for_selector("[data-test-script-state=notRunning] [data-step]")
    timeline = page.get_by_role("slider", name="Timeline")
    timeline.fill(str(int(timeline.get_attribute("max") or 0) * 3 // 4))
    timeline.blur()
    page.screenshot(path=PICTURES / "wave.png")


def above(page: Page, url: str) -> None:
    sides = "left=dantzig&right=spira&third=moffat-takaoka"
    page.goto(f"{url}/Compare?{sides}&graph=random:complete:1000:1:large")
    page.wait_for_selector("[data-test-script-state=notRunning] [data-step]", timeout=120_000)
    timeline, frames = page.get_by_role("slider", name="Timeline"), []
    for size in (*range(100, 901, 100), 920, 940, 960, 975, 985, 992, 996, 998, 1001):
        timeline.fill(str(size))
        timeline.blur()
        frames.append(_frame(page))
    _save_gif("above.gif", frames, [700] * (len(frames) - 1) + [5000])


def heaps(page: Page, url: str) -> None:
    page.goto(f"{url}/Heaps?v=2")
    page.wait_for_selector("[data-panel=sweep] path")
    page.wait_for_selector(
        "[data-panel=sweep] .subtitle:has-text('counted')", state="detached", timeout=120_000
    )
    timeline = page.get_by_role("slider", name="Timeline")
    timeline.fill(str(int(timeline.get_attribute("max") or 0) * 4 // 5))
    timeline.blur()
    page.screenshot(path=PICTURES / "heaps.png")


def main() -> None:
    makers = {make.__name__: make for make in (wave, above, heaps)}
    if unknown := set(sys.argv[1:]) - makers.keys():
        sys.exit(f"There is no picture {min(unknown)!r}; the pictures are {', '.join(makers)}.")
    PICTURES.mkdir(exist_ok=True)
    with serving() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
        for name in sys.argv[1:] or makers:
            makers[name](page, server.url)


if __name__ == "__main__":
    main()
