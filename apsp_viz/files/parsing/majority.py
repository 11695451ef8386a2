"""Rough majorities, by which a line or a column is recognised although a few of its cells are odd."""

from __future__ import annotations


def is_most(part: int, whole: int) -> bool:
    return 2 * part > whole


def is_half_or_more(part: int, whole: int) -> bool:
    return 2 * part >= whole


def is_two_thirds_or_more(part: int, whole: int) -> bool:
    return 3 * part >= 2 * whole
