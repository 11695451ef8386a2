"""The scene for Pettie's algorithm."""
