"""Lessons as data: a graph, a run, and stops that are anchored to its events."""
