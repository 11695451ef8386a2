"""Frames as drawings, and those as SVG, PNG and GIF. The player's own painters draw them, in QuickJS."""

from __future__ import annotations

import io
import json
from collections.abc import Iterator, Sequence
from typing import Literal

import resvg_py
from PIL import Image

from apsp_viz import progress
from apsp_viz.exports import fonts
from apsp_viz.exports.choices import USUAL, Choices, hidden_panels
from apsp_viz.optional import require
from apsp_viz.player.bundle import HERE, bundle
from apsp_viz.player.payload import to_json
from apsp_viz.scenes.core.recording import Json, Recording

SIZE = (1366, 680)
SLIDE = (1200, 675)  # 16:9, with as much on it as the player has in Present
_BEAT, _LAST_BEAT = 1400, 5600  # ms for which a GIF shows a frame, and its last one


class Pages:
    """The pages of one file, each drawn when it is asked for. QuickJS wants that on the thread that made it.

    "pictures" has a page for each frame, "slides" adds stops and questions, and "figure" has all on one page.
    """

    def __init__(
        self,
        recording: Recording,
        frames: Sequence[int],
        form: Literal["pictures", "slides", "figure"] = "pictures",
        theme: str = "light",
        choices: Choices = USUAL,
        size: tuple[int, int] = SIZE,
    ) -> None:
        require("quickjs")
        import quickjs

        settings = {
            "theme": theme,
            "widths": fonts.widths(),
            "w": size[0],
            "h": size[1],
            "form": form,
            "frames": list(frames),
            "hidden": hidden_panels(recording, choices),
            "bare": choices.bare,
            "why": choices.why,
            "questions": choices.questions,
            "nthStop": choices.nth_stop,
        }
        main = quickjs.Context().eval(bundle(HERE / "hosts" / "headless.js"))
        self._answer = main(fonts.with_stand_ins(to_json(recording)), json.dumps(settings))
        about = self._ask("about", 0)
        self.count: int = about["pages"]
        self.is_complete: bool = about["isComplete"]  # False if a figure had no room for some labels

    def _ask(self, what: str, page: int) -> Json:
        return json.loads(self._answer(what, page))

    def svg(self, page: int = 0) -> str:
        return str(self._ask("svg", page))

    def each(self, what: Literal["svg", "drawing"]) -> Iterator[Json]:
        """Yield each page as SVG, or as a Drawing (see player/types.d.ts)."""
        for page in range(self.count):
            progress.report("Drawing", page, self.count)
            yield self._ask(what, page)


def with_font(svg: str) -> str:
    """Embed the letters that the picture uses."""
    return f"{svg.removesuffix('</svg>')}<style>{fonts.font_faces(svg)}</style></svg>\n"


def rasterize(svg: str, zoom: float = 1) -> bytes:
    """Return a PNG. The machine's fonts are slow to load, and wanted only for letters that ours lacks."""
    return resvg_py.svg_to_bytes(
        svg,
        zoom=zoom,
        # Otherwise an installed font could take the place of the one that was measured.
        style_sheet=f'text {{ font-family: "{fonts.FAMILY}" }}',
        font_files=list(fonts.FILES.values()),
        skip_system_fonts=fonts.covers(svg),
    )


def gif(pages: Pages) -> bytes:
    first, *rest = (
        Image.open(io.BytesIO(rasterize(svg))).convert("RGB").quantize(255, Image.Quantize.FASTOCTREE)
        for svg in pages.each("svg")
    )
    data = io.BytesIO()
    beats = [_BEAT] * len(rest) + [_LAST_BEAT]
    first.save(data, "GIF", save_all=True, append_images=rest, duration=beats, loop=0, optimize=False)
    return data.getvalue()
