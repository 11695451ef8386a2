"""Make the README's pictures from the running app: python -m scripts.screenshots"""

from __future__ import annotations

import io

from PIL import Image

from scripts.driving import ROOT, chromium, serving

PICTURES = ROOT / "docs" / "pictures"


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    with serving() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
        page.goto(f"{server.url}/Explore?algorithm=moffat-takaoka")
        page.get_by_role("button", name="Jump to: Critical point").click()
        page.mouse.move(0, 0)
        for _ in range(12):
            page.keyboard.press("ArrowLeft")
        frames = []
        for _ in range(30):
            frames.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))
            page.keyboard.press("ArrowRight")
        colours = frames[15].quantize(128, Image.Quantize.FASTOCTREE)
        first, *rest = (frame.quantize(palette=colours, dither=Image.Dither.NONE) for frame in frames)
        first.save(
            PICTURES / "explore.gif", save_all=True, append_images=rest, duration=1400, loop=0, optimize=True
        )

        page.goto(f"{server.url}/Heaps")
        timeline = page.get_by_role("slider", name="Timeline")
        timeline.fill(str(int(timeline.get_attribute("max") or 0) * 4 // 5))
        timeline.blur()
        page.screenshot(path=PICTURES / "heaps.png")


if __name__ == "__main__":
    main()
