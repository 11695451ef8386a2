"""All-pairs distances of a matrix, compiled. Importing this package imports Numba."""

from apsp_viz.fast.choose import all_pairs

__all__ = ["all_pairs"]
