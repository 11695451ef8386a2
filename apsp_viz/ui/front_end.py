"""Streamlit's front end and the app's large scripts, served compressed and from memory.

A first visit fetches dozens of files. From disk they cost ten times as much as the page itself, and
Streamlit does not compress them, since it would do so anew for each visitor.

Streamlit sends a component's script with its data, each time that the data changes. So a large script is served as a
file, which the browser keeps, and the component only imports it.
"""

from __future__ import annotations

import asyncio
import gzip
import hashlib
import json
import mimetypes
import re
from collections.abc import Callable, Iterable
from functools import cache, partial
from pathlib import Path, PurePath
from typing import NamedTuple

from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from apsp_viz.player.bundle import component_script
from apsp_viz.ui.private_parts import front_end_folder, with_hint

_TYPES = {".js": "text/javascript", ".css": "text/css"}  # Windows' registry can name wrong ones.
_COMPRESSIBLE = (".js", ".css", ".html", ".svg", ".json", ".ttf", ".wasm")
# In Accept-Encoding, "gzip;q=0" refuses gzip.
_ACCEPTS_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(?:\.0*)?\s*(?:,|$))", re.IGNORECASE)
_LARGE_SCRIPT = 20_000  # characters; a smaller one is not worth a request of its own
# Streamlit runs a script from a blob, so a relative address needs a base. That of Streamlit's own files is the address
# at which the page was loaded, and holds behind any proxy.
_IMPORTER = """const [arrival] = performance.getEntriesByType("navigation");
const script = await import(new URL({address}, arrival?.name ?? location.href).href);
export default script.default;
"""
_INDEX = PurePath("index.html")


class _File(NamedTuple):
    name: PurePath
    read: Callable[[], bytes]


class FrontEnd:
    """Middleware that answers for the front end's files, and for the pages with these names, under the path `base`."""

    running: FrontEnd | None = None  # There is none under `streamlit run`.

    def __init__(self, app: ASGIApp, pages: Iterable[str], base: str) -> None:
        self._app, self._base = app, base
        self._files: dict[str, _File] = {}  # by the path in their address
        # Each response is made once. Visitors who arrive meanwhile wait for it, and do not compress the file again.
        self._responses: dict[tuple[_File, bool], asyncio.Future[Response]] = {}
        if root := front_end_folder():
            for path in (root / "static").rglob("*"):
                if path.is_file():
                    self._files[f"{base}/{path.relative_to(root).as_posix()}"] = _File(path, path.read_bytes)
            index = _File(_INDEX, partial(with_hint, (root / _INDEX).read_bytes()))
            self._files |= {f"{base}/{page}": index for page in pages}
        FrontEnd.running = self

    def publish(self, script: str) -> str:
        """Serve a script from now on. Return its address relative to a page's, which no other script has."""
        name = PurePath(f"{hashlib.sha256(script.encode()).hexdigest()[:16]}.js")
        self._files[f"{self._base}/scripts/{name}"] = _File(name, script.encode)
        return f"scripts/{name}"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        file = self._files.get(scope["path"]) if scope.get("method") == "GET" else None
        if file is None:
            return await self._app(scope, receive, send)
        accepted = Headers(scope=scope).get("accept-encoding", "")
        compressed = file.name.suffix in _COMPRESSIBLE and bool(_ACCEPTS_GZIP.search(accepted))
        if (file, compressed) not in self._responses:
            making = asyncio.to_thread(_response, file, compressed)
            self._responses[file, compressed] = asyncio.ensure_future(making)
        response = await asyncio.shield(self._responses[file, compressed])
        await response(scope, receive, send)


def _response(file: _File, compressed: bool) -> Response:
    content = file.read()
    # Every name but the page's own holds a digest of the content.
    caching = "no-cache" if file.name == _INDEX else "max-age=31536000, immutable"
    headers = {"Cache-Control": caching, "Vary": "Accept-Encoding"}
    if compressed:
        content = gzip.compress(content, 5, mtime=0)
        headers["Content-Encoding"] = "gzip"
    media_type = _TYPES.get(file.name.suffix) or mimetypes.guess_type(file.name.name)[0]
    return Response(content, headers=headers, media_type=media_type)


@cache
def script_of_component(entry: Path) -> str:
    """Return what Streamlit is to send as the script of the component whose module is `entry`."""
    script = component_script(entry)
    if FrontEnd.running is None or len(script) < _LARGE_SCRIPT:
        return script
    return _IMPORTER.format(address=json.dumps(FrontEnd.running.publish(script)))
