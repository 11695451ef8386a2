"""Scenes with a distance matrix."""
