"""The eight algorithms that scan presorted edge lists: one loop, and a small policy each."""
