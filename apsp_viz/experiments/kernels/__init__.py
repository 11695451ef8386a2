"""Compiled copies of the solvers that are too slow as generators. Tests hold their counts equal."""
