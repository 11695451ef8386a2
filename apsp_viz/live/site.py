"""Writes the live pages, and the Python that they load."""

from __future__ import annotations

import json
import shutil
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from apsp_viz.checking import marked
from apsp_viz.exports.fonts import font_faces
from apsp_viz.live import runtime
from apsp_viz.live.answers import ahead
from apsp_viz.live.answers.exploring import explore
from apsp_viz.live.answers.programs import watch
from apsp_viz.live.archives import archived, as_scripts, names_in
from apsp_viz.live.library import ON_DEMAND, PACKAGE, library, licences, packages
from apsp_viz.player.bundle import bundle, palette, stylesheet

PAGES = {"explore": "Explore", "program": "My program"}

_STYLES = {"explore": ("common", "toolbar", "explore"), "program": ("common", "program")}
_HERE = Path(__file__).parent
# A page can send nothing anywhere. It takes scripts from any secure host, since course systems redirect to their own.
_POLICY = (
    "default-src 'none'; script-src 'self' https: file: data: 'unsafe-inline' 'wasm-unsafe-eval'; worker-src data:; "
    "style-src 'unsafe-inline'; img-src data:; font-src data:; form-action 'none'; base-uri 'none'"
)
# Latin and Greek letters, punctuation, small figures, arrows and signs of mathematics.
_IN_THE_FONT = ((0x20, 0x17F), (0x391, 0x3C9), (0x2010, 0x208E), (0x2190, 0x2265), (0x2713, 0x2713))
_TONES = {"good": "good", "warning": "frontier", "bad": "bad"}  # each takes the colour of a state
_NODE_TIMEOUT = 600  # seconds


def live_files(pyodide: Mapping[str, bytes]) -> tuple[dict[str, str], str]:
    """Return the text of each file by its name, and why the site has no bytecode if it has none."""
    engine = {name: content for name, content in pyodide.items() if name != runtime.STANDARD_LIBRARY}
    sources = library(pyodide[runtime.STANDARD_LIBRARY])
    archives = {"runtime": archived(engine)}
    try:
        archives["bytecode"], compiled = _compiled_by_node(engine, sources)
        sources = {name: content for name, content in sources.items() if name not in compiled}
        problem = ""
    except FileNotFoundError:
        problem = "Node.js is not installed"
    except (OSError, subprocess.SubprocessError):
        problem = "Node.js could not run Pyodide"
    archives["library"] = archived(sources)
    archives |= {name: archived(packages(needed)) for name, needed in ON_DEMAND.items()}
    archives[ahead.MODULE] = archived(ahead.as_module())
    scripts = {name: as_scripts(name, archive) for name, archive in archives.items()}
    files = {address.partition("?")[0]: text for each in scripts.values() for address, text in each.items()}
    files["python/LICENSES.txt"] = licences()
    return files | pages({name: list(each) for name, each in scripts.items()}), problem


def _compiled_by_node(engine: Mapping[str, bytes], sources: Mapping[str, bytes]) -> tuple[str, set[str]]:
    """Return the archive of bytecode, and the names of the sources that it stands for."""
    script = (
        'import * as fs from "node:fs";\nimport { loadPyodide } from "./pyodide.mjs";\n'
        f"await {bundle(_HERE / 'python' / 'node.js')}(fs, loadPyodide);\n"
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = {**engine, "library": archived(sources).encode(), "main.mjs": script.encode()}
        for file, content in files.items():
            (folder / file).write_bytes(content)
        command = [shutil.which("node") or "node", "main.mjs"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=_NODE_TIMEOUT)
        archive = (folder / "bytecode").read_text(encoding="ascii")
    return archive, {name.removesuffix("c") for name in names_in(archive)}


def pages(archives: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """Return the two pages. Each has an example that is recorded here, so that it plays before Python has started."""
    # The bundler refuses a dynamic import, so the worker is handed one.
    worker = f"onmessage = ({{ ports }}) => {bundle(_HERE / 'python' / 'worker.js')}((url) => import(url), ports[0]);"
    manifest = {"worker": worker, "archives": archives}
    program = _text("example.py.txt")
    data: dict[str, dict[str, object]] = {
        "explore": {"example": explore("", {}, {})},
        "program": {"example": {"program": program, "stdin": "", "outcome": watch(program, "")}},
    }
    fonts = font_faces("".join(chr(code) for low, high in _IN_THE_FONT for code in range(low, high + 1)))
    return {f"{name}.html": _page(name, {"manifest": manifest, **data[name]}, fonts) for name in PAGES}


def _text(name: str) -> str:
    return (_HERE / "pages" / name).read_text(encoding="utf-8")


def _colours(theme: str) -> str:
    colours = {name: colour for name, colour in palette()[theme].items() if isinstance(colour, str)}
    colours |= {tone: palette()[theme]["states"][state]["stroke"] for tone, state in _TONES.items()}
    return "".join(f"--{name}:{colour};" for name, colour in colours.items())


def _page(name: str, data: Mapping[str, object], fonts: str) -> str:
    links = ""
    for page, title in {"index": "Lessons", **PAGES}.items():
        current = " aria-current=page" if page == name else ""
        links += f'<a href="{page}.html"{current}>{title}</a>'
    style = "".join(_text(f"{part}.css") for part in _STYLES[name])
    editor = (PACKAGE / "editor" / "editor.css").read_text(encoding="utf-8")
    arguments = json.dumps(data).replace("<", "\\u003c")
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<link rel="icon" href="data:,">
<title>{PAGES[name]} · apsp-viz</title>
<style>{fonts}
:root {{ --font: "Source Sans Pro", sans-serif; {_colours("light")} }}
@media (prefers-color-scheme: dark) {{ :root {{ {_colours("dark")} }} }}
{stylesheet()}{marked.STYLE}{style}</style>
</head>
<body>
<header class="own"><nav>{links}</nav><div id="status" hidden></div></header>
<main>
<h1 class="unseen">{PAGES[name]}</h1>
<noscript>This page needs JavaScript.</noscript>
<div id="no-python" class="own"></div>
<div id="unsaved" class="own" hidden><p class="message warning">This browser's storage is full or switched off,
so not all of your work will outlast a reload.</p></div>
{_text(f"{name}.html")}</main>
<template id="editor-style"><style>{editor}.editor {{ height: 460px; min-height: 100%; }}</style></template>
<script>{bundle(_HERE / "pages" / f"{name}.js")}({arguments});</script>
</body>
</html>
"""
