"""Turns text into a `Table`. Nothing here runs an algorithm, so no reading is chosen for being right.

`whole.py` leads the text through these stages:

1. `markup.py` and `grid.py` cut it into lines of cells, and `joining.py` mends split headings.
2. `sections.py` groups the lines into sections, each a heading with its rows.
3. `shapes.py` tells each section's shape, and has it read by `rounds.py` or `lists.py`. Floyd–Warshall's tables go
   to `matrices.py` instead of stages 2 and 3.
4. `turns.py` and `matrix_turns.py` say which round of the algorithm each row stands for.

`cells.py` reads a single cell, and `roles.py` a heading. Throughout, `settles` says that the algorithm settles one
vertex in each round, as Dijkstra's and A* do.
"""
