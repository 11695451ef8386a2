"""Compiles the library ahead of time, which halves the time that the browser's Python takes to start.

Only Pyodide's own Python can write its bytecode, so `compiled` runs there: under Node.js while the site is
written, or else in the student's browser, which keeps the result.
"""

from __future__ import annotations

import importlib
import marshal
import sys
from contextlib import suppress
from importlib.util import MAGIC_NUMBER
from pathlib import Path

from apsp_viz.live.archives import archived

_HEADER = MAGIC_NUMBER + bytes(12)  # Without a source beside it, nothing is checked but the magic number.


def compiled() -> str:
    """Return an archive of our modules, and of those others that they import, as bytecode."""
    package = Path(__file__).parents[1]
    root = package.parents[1]  # the standard library's folder, which has site-packages
    ours = {file for file in package.rglob("*.py") if file.name != "__main__.py"}
    for file in sorted(ours):
        if file.parent.name != "live":  # The files directly in live/ only write the site.
            with suppress(ImportError):  # A module that needs NumPy, say, is never used in a browser.
                parts = file.relative_to(package.parent).with_suffix("").parts
                importlib.import_module(".".join(parts).removesuffix(".__init__"))
    origins = (getattr(module.__spec__, "origin", None) or "" for module in list(sys.modules.values()))
    imported = {Path(origin) for origin in origins if origin.endswith(".py")}
    files = {file: _bytecode(file, with_docstrings=file in ours) for file in ours | imported}
    return archived({f"{file.relative_to(root)}c": content for file, content in files.items()})


def _bytecode(file: Path, *, with_docstrings: bool) -> bytes:
    """Compile one file. Our own keep their docstrings, since a dataclass without one is slow to make its own."""
    code = compile(
        file.read_bytes(), str(file), "exec", dont_inherit=True, optimize=0 if with_docstrings else 2
    )
    return _HEADER + marshal.dumps(code)
