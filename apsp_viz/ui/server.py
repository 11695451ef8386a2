"""The web server of `apsp-viz serve`: Streamlit's own, made ready for a class that arrives all at once."""

from __future__ import annotations

import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module
from pathlib import Path

import streamlit as st
from starlette.requests import Request
from starlette.responses import HTMLResponse
from starlette.routing import Route

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the app inside the package.
SITE = _PACKAGE / "site" if (_PACKAGE / "site").is_dir() else _PACKAGE.parent
_SLOW_IMPORTS = ("apsp_viz.scenes.record", "apsp_viz.ui.run_charts", "networkx", "scipy.optimize", "pandas")


async def _page(request: Request) -> HTMLResponse:
    """Tell a cold link where the server is. Left to guess, Streamlit fails twice in the browser's console."""
    index = (Path(st.__file__).parent / "static" / "index.html").read_text(encoding="utf-8")
    hint = '<script>window.__streamlit = { BACKEND_BASE_URL: new URL(".", location).href };</script>'
    return HTMLResponse(
        index.replace("</title>", f"</title>{hint}", 1), headers={"Cache-Control": "no-cache"}
    )


def serve(host: str, port: int, *, browser: bool) -> None:
    @asynccontextmanager
    async def lifespan(app: object) -> AsyncIterator[None]:
        for name in _SLOW_IMPORTS:
            import_module(name)
        if browser:
            address = f"http://{'localhost' if host in ('0.0.0.0', '::') else host}:{port}"
            threading.Timer(0.5, webbrowser.open, [address]).start()
        yield

    sys.argv = [str(SITE / "app.py")]  # Streamlit reads .streamlit/config.toml beside this.
    routes = [Route(f"/{script.stem}", _page) for script in (SITE / "pages").glob("*.py")]
    st.App(SITE / "app.py", routes=routes, lifespan=lifespan).run(
        config={
            "server.address": host,
            "server.port": port,
            "server.headless": True,
            "logger.hideWelcomeMessage": True,  # It asks another host for this machine's public address.
        }
    )
