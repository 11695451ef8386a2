"""All that the app's Python takes from Streamlit that is not public. The browser's side is player/hosts/private-parts.js.

A release may move any of it. Each function says what the app then does without it.
"""

from __future__ import annotations

import logging
import sys
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

import streamlit as st

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator as Container
else:
    Container = object

__all__ = [
    "Container",
    "front_end_folder",
    "keep_uploads_in_memory",
    "prepare_first_run",
    "set_options",
    "went_back",
    "with_hint",
]

# Left to guess where the server is, a cold link fails twice in the browser's console before it connects.
_HINT = b'<script>window.__streamlit = { BACKEND_BASE_URL: new URL(".", location).href };</script>'


def _find(module: str, name: str) -> Any:
    try:
        return getattr(import_module(module), name, None)
    except ImportError:
        return None


def went_back() -> bool:
    """Whether this run follows the browser's Back or Forward button.

    Without it, Back within three seconds of a change is taken for a late message, and the change stays.
    """
    get_context = _find("streamlit.runtime.scriptrunner", "get_script_run_ctx")
    return bool(get_context and getattr(get_context(), "is_history_navigation", False))


def set_options(options: Mapping[str, object]) -> None:
    """Set options of the server, as the flags of `streamlit run` do.

    Without it, Streamlit goes by its configuration files and the environment, and the log says so.
    """
    if load := _find("streamlit.web.bootstrap", "load_config_options"):
        load(dict(options))
    else:
        logging.getLogger(__name__).warning("This Streamlit could not be given %s", ", ".join(options))


def prepare_first_run() -> None:
    """Spare the first run of a page two slow steps. Without this, the first visitors wait a little longer."""
    _find("streamlit.emojis", "EMOJI_EXTRACTION_REGEX")  # The import compiles a long pattern.
    # To see whether it runs at Python's prompt, Streamlit would look up the file of every module that is loaded.
    if elements := sys.modules.get("streamlit.delta_generator"):
        vars(elements)["_use_warning_has_been_displayed"] = True


def front_end_folder() -> Path | None:
    """Return the folder of Streamlit's own page. Without it Streamlit serves that itself, more slowly."""
    folder = Path(st.__file__).parent / "static"
    return folder if (folder / "index.html").is_file() else None


def with_hint(index_html: bytes) -> bytes:
    """Tell Streamlit's page where its server is. A release that ignores this finds that out by trying."""
    return index_html.replace(b"</title>", b"</title>" + _HINT, 1)


def keep_uploads_in_memory() -> None:
    """Without it, an upload of over 1 MB passes through a nameless temporary file. Streamlit bounds their size."""
    if parser := _find("starlette.formparsers", "MultiPartParser"):
        parser.spool_max_size = sys.maxsize
