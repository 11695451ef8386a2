"""Pettie's all-pairs algorithm (2002): a component hierarchy, relative distances, and Visit."""
