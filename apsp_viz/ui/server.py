"""The web server of `apsp-viz serve`: Streamlit, made ready for a class that arrives all at once."""

from __future__ import annotations

import os
import socket
import ssl
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module
from pathlib import Path

import streamlit as st
import uvicorn
from starlette.middleware import Middleware

from apsp_viz.errors import InputError
from apsp_viz.ui.admission import Admission
from apsp_viz.ui.core.player import PLAYER_SCRIPT
from apsp_viz.ui.front_end import FrontEnd, script_of_component
from apsp_viz.ui.private_parts import prepare_first_run, set_options
from apsp_viz.workers.lanes import LONG_POOL, QUICK_POOL
from apsp_viz.workers.limits import server_megabytes, whole_number
from apsp_viz.workers.process import make_collections_rare

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the app inside the package.
SITE = _PACKAGE / "site" if (_PACKAGE / "site").is_dir() else _PACKAGE.parent
_SLOW_IMPORTS = (
    "apsp_viz.ui.runs.downloads",
    "apsp_viz.ui.explore.charts",
    "apsp_viz.ui.runs.graph_picker",
    "pandas",
    "PIL.Image",
)
_WORKERS_IMPORTS = ("apsp_viz.requests.packed", "apsp_viz.graphs.dense")
# After each use of a socket, the thread that serves files waits this long for a running page to give up Python's lock.
# At the usual 5 ms, the files of one visit can take half a second.
_SWITCH_SECONDS = 0.001
_MEGABYTES = {
    "server.maxMessageSize": "STREAMLIT_SERVER_MAX_MESSAGE_SIZE",
    "server.maxUploadSize": "STREAMLIT_SERVER_MAX_UPLOAD_SIZE",
}
_TLS = {
    "server.sslCertFile": "STREAMLIT_SERVER_SSL_CERT_FILE",
    "server.sslKeyFile": "STREAMLIT_SERVER_SSL_KEY_FILE",
}


def serve(host: str, port: int, *, browser: bool) -> None:
    server_megabytes()  # A faulty value is refused now, and not on every page.
    home = Path.cwd()
    os.chdir(SITE)  # Streamlit reads .streamlit/config.toml here.
    set_options(
        {"server.address": host, "server.port": port, "server.headless": True} | _options_by_variables()
    )
    base = f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
    certificate, key = _tls_files(home)
    secure = bool(certificate)
    everywhere = host in ("0.0.0.0", "::")
    told = _address(socket.gethostname() if everywhere else host, port, secure, base)
    print(f"apsp-viz is at {told} (Ctrl+C stops it)", file=sys.stderr)

    @asynccontextmanager
    async def lifespan(app: object) -> AsyncIterator[None]:
        _start_workers()
        _prepare_pages()
        make_collections_rare()
        sys.setswitchinterval(_SWITCH_SECONDS)
        if browser:
            own = _address("localhost" if everywhere else host, port, secure, base)
            threading.Timer(0.5, webbrowser.open, [own]).start()
        yield

    pages = [script.stem for script in (SITE / "pages").glob("*.py")]
    middleware = [Middleware(Admission), Middleware(FrontEnd, pages, base)]
    app = st.App(SITE / "app.py", middleware=middleware, lifespan=lifespan)
    # Streamlit's own runner leaves Nagle's algorithm on, which stalls each small file for 40 ms.
    uvicorn.run(
        app,
        host=host,
        port=port,
        ssl_certfile=certificate,
        ssl_keyfile=key,
        log_level="warning",
        ws="websockets-sansio",
        ws_max_size=st.get_option("server.maxMessageSize") * 10**6,
        ws_per_message_deflate=st.get_option("server.enableWebsocketCompression"),
        timeout_graceful_shutdown=3,
    )


def _start_workers() -> None:
    """Start every quick worker and one long one, and have them import what a recording needs."""

    def import_all() -> None:
        for name in _WORKERS_IMPORTS:
            import_module(name)

    for _ in range(QUICK_POOL.most):
        QUICK_POOL.submit(import_all)
    LONG_POOL.submit(import_all)


def _prepare_pages() -> None:
    """Do now what the first run of a page would do once for all, while every other visitor waited for it."""
    for name in _SLOW_IMPORTS:
        import_module(name)
    prepare_first_run()
    script_of_component(PLAYER_SCRIPT)


def _address(host: str, port: int, secure: bool, base: str) -> str:
    scheme = "https" if secure else "http"
    name = f"[{host}]" if ":" in host else host
    return f"{scheme}://{name}:{port}{base}/" if base else f"{scheme}://{name}:{port}"


def _options_by_variables() -> dict[str, object]:
    """Return the options that the environment sets. Streamlit reads these variables only under its own command."""
    options: dict[str, object] = {}
    if path := os.environ.get("STREAMLIT_SERVER_BASE_URL_PATH"):
        options["server.baseUrlPath"] = path
    for option, variable in _MEGABYTES.items():
        if text := os.environ.get(variable):
            options[option] = whole_number(variable, text)
    return options


def _tls_files(home: Path) -> tuple[str | None, str | None]:
    """Return the certificate and its key, from Streamlit's settings. Relative names start at `home`."""
    names = [os.environ.get(variable) or st.get_option(option) for option, variable in _TLS.items()]
    if not any(names):
        return None, None
    if not all(names):
        raise InputError(f"set both {' and '.join(_TLS)}, or neither")
    certificate, key = (str(home / name) for name in names)
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(certificate, key)
    except OSError as error:
        cause = (
            "they are no pair in PEM form" if isinstance(error, ssl.SSLError) else str(error.strerror).lower()
        )
        raise InputError(f"cannot use the certificate {certificate} with the key {key}: {cause}") from None
    return certificate, key
