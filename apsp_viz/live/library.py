"""The Python files that the site carries: the standard library, our own core, and a few packages."""

from __future__ import annotations

import io
import zipfile
from importlib.metadata import distribution
from importlib.util import find_spec
from pathlib import Path

from apsp_viz.live import runtime

PACKAGE = Path(__file__).parents[1]
ALWAYS = ("anyascii", "tomli_w", "latex2mathml")
# Each of these is fetched only when Python asks for it, with the packages that it needs.
ON_DEMAND = {"openpyxl": ("openpyxl", "et_xmlfile", "defusedxml"), "networkx": ("networkx",)}
# These folders of ours need a server, a compiler or a terminal.
_NOT_FOR_A_BROWSER = ("cli", "experiments", "fast", "homework", "site", "ui", "workers")
_SKIPPED_FOLDERS = {"tests", "__pycache__", "_data"}  # anyascii reads its data only for LaTeX.
# These parts of the standard library need a terminal, processes or a network.
_OF_NO_USE = (
    *("_pyrepl/", "multiprocessing/", "wsgiref/", "xmlrpc/"),
    *("ftplib.py", "imaplib.py", "mailbox.py", "poplib.py", "smtplib.py"),
)


def library(standard_library: bytes) -> dict[str, bytes]:
    """Return what every visit needs, by its path from the folder of the standard library."""
    with zipfile.ZipFile(io.BytesIO(standard_library)) as archive:
        names = [name for name in archive.namelist() if not name.endswith("/")]
        files = {name: archive.read(name) for name in names if not name.startswith(_OF_NO_USE)}
    return files | site_packages()


def site_packages() -> dict[str, bytes]:
    """Return our own core, and the packages that it always needs."""
    files = {}
    for file in PACKAGE.rglob("*"):
        path = file.relative_to(PACKAGE)
        if file.suffix in (".py", ".json", ".toml") and path.parts[0] not in _NOT_FOR_A_BROWSER:
            files[f"site-packages/apsp_viz/{path.as_posix()}"] = file.read_bytes()
    # As it is imported, latex2mathml looks up its own version.
    about = f"Name: latex2mathml\nVersion: {distribution('latex2mathml').version}\n"
    files["site-packages/latex2mathml.dist-info/METADATA"] = about.encode()
    return files | packages(ALWAYS)


def packages(names: tuple[str, ...]) -> dict[str, bytes]:
    """Return the installed files of these packages, without their tests."""
    files = {}
    for name in names:
        spec = find_spec(name)
        assert spec, f"{name} is a requirement"
        folder = Path(str(spec.origin)).parent
        for file in folder.rglob("*"):
            path = file.relative_to(folder.parent)
            if file.is_file() and not _SKIPPED_FOLDERS & set(path.parts):
                files[f"site-packages/{path.as_posix()}"] = file.read_bytes()
    return files


def licences() -> str:
    """Return the notice that must travel with others' code."""
    parts = [
        "This folder holds the following works, compressed.",
        f"Pyodide {runtime.VERSION}, under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/\n"
        f"Its source is at https://github.com/pyodide/pyodide/tree/{runtime.VERSION}\n"
        "It includes Python, under the Python Software Foundation License: https://docs.python.org/3/license.html",
    ]
    for name in ("apsp-viz", *ALWAYS, *(name for names in ON_DEMAND.values() for name in names)):
        found = distribution(name)
        texts = [
            file.read_text(encoding="utf-8")
            for file in found.files or ()
            if file.parts[0].endswith(".dist-info") and file.name.upper().startswith("LICEN")
        ]
        parts.append("\n\n".join([f"{name} {found.version}", *texts]))
    return f"\n\n{'-' * 80}\n\n".join(parts)
