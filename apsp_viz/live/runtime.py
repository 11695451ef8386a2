"""The files of Pyodide, the browser's Python: from a folder, or fetched once. Each must have its pinned hash."""

from __future__ import annotations

import hashlib
import os
import sys
from contextlib import suppress
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen

from apsp_viz.errors import InputError
from apsp_viz.files.saving import save

VERSION = "314.0.8"  # as in package.json
DOWNLOADS = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
STANDARD_LIBRARY = "python_stdlib.zip"
SHA256 = {
    "pyodide.mjs": "1bb8cc14f9405aaa7cd4e00c12edd0a8539de9cc026618d6ee5a9663f367dc70",
    "pyodide.asm.mjs": "22514b8be6980e28a02c8b1d6387ce8dfe666fc4edf8d547cff5dce29ff4d972",
    "pyodide.asm.wasm": "e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329",
    STANDARD_LIBRARY: "2bd3394a145bfbbe5bbc9d9d6ab9136abbb986c6fef6c142b3a2962227aa5c28",
}

_MAX_BYTES = 20_000_000  # twice the largest of them
_TIMEOUT = 30  # seconds without a byte
_FROM_NPM = f"run `npm install pyodide@{VERSION}`, and give --runtime node_modules/pyodide"


def from_folder(folder: Path) -> dict[str, bytes]:
    """Return the files by name, from a folder such as npm's package."""
    files = {}
    for name in SHA256:
        try:
            files[name] = _read(folder / name)
        except OSError as error:
            cause = str(error.strerror).lower()
            raise InputError(f"cannot read {folder / name}: {cause}; {_FROM_NPM}") from None
        if not _is_pinned(name, files[name]):
            raise InputError(
                f"{folder / name} is not that of Pyodide {VERSION}: its hash differs; {_FROM_NPM}"
            )
    return files


def fetched() -> dict[str, bytes]:
    """Return the files by name. Those that the cache lacks, or has damaged, are downloaded into it."""
    cache, files = _cache_folder(), {}
    for name in SHA256:
        with suppress(OSError):
            if _is_pinned(name, cached := _read(cache / name)):
                files[name] = cached
                continue
        files[name] = _download(name)
        with suppress(OSError, InputError):  # Without a cache, the next site only takes longer.
            cache.mkdir(parents=True, exist_ok=True)
            save({cache / name: files[name]})
    return files


def _cache_folder() -> Path:
    root = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(root) / "apsp-viz" / f"pyodide-{VERSION}"


def _download(name: str) -> bytes:
    address = f"{(os.environ.get('APSP_VIZ_PYODIDE_URL') or DOWNLOADS).rstrip('/')}/{name}"
    print(f"Fetching {address}", file=sys.stderr)
    try:
        with urlopen(address, timeout=_TIMEOUT) as response:
            content: bytes = response.read(_MAX_BYTES)
    except (OSError, HTTPException, ValueError) as error:
        cause = getattr(error, "reason", error)
        raise InputError(f"cannot fetch {address}: {cause}; try again, or {_FROM_NPM}") from None
    if not _is_pinned(name, content):
        raise InputError(f"{address} does not have the pinned hash, so it was not used; {_FROM_NPM}")
    return content


def _read(file: Path) -> bytes:
    with file.open("rb") as stream:
        return stream.read(_MAX_BYTES)


def _is_pinned(name: str, content: bytes) -> bool:
    return hashlib.sha256(content).hexdigest() == SHA256[name]
