"""Packages that have no wheels for some platforms, and are left out of the install there."""

from __future__ import annotations

from importlib.util import find_spec

from apsp_viz.errors import InputError

# The module → the package, and what needs it.
_OPTIONAL = {
    "numba": ("numba", "all_pairs and the compiled experiments"),
    "quickjs": ("quickjs-ng", "pictures, slides and worksheets"),
}


def missing(module: str) -> str | None:
    """Return what to tell the user if the module is not installed, and None if it is."""
    if find_spec(module):
        return None
    package, features = _OPTIONAL[module]
    return f"{features} need the package {package}, which is not installed (pip install {package} may need a compiler)"


def require(module: str) -> None:
    if reason := missing(module):
        raise InputError(reason)
