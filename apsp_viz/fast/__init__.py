"""All-pairs distances of a matrix, compiled."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from apsp_viz.fast.compiled import Floats

__all__ = ["all_pairs"]


def all_pairs(matrix: ArrayLike) -> Floats:
    """The matrix of shortest distances. matrix[u, v] is the weight of the arc u→v, and inf means no arc.

    Zero and negative weights are arcs like any other. Integers and short decimals are added exactly, and
    other floats with the usual rounding. Raises InputError on NaN, on a matrix that is not square, and on a
    negative cycle.
    """
    from apsp_viz.fast.choose import distances  # Numba is slow to import

    return distances(matrix)
