"""Checks a trace table that a student wrote by hand. It reads first, and judges second.

1. `reading/` turns the text into a `Table`, from its headings and shape.
2. `following.py` takes the table through the rules of its algorithm, which are in `nearest.py` (Dijkstra and A*),
   `passes.py` (Bellman–Ford) and `pivots.py` (Floyd–Warshall).
3. `judging.py` puts the outcome into a `Verdict`, with the marks from `scoring.py`.

Callers use `check.py`. A *slip* is one mistake of the student's. A later cell that is wrong only because of it *inherits* it.
"""
