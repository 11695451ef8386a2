"""Tells what a wrong value suggests. `player/practice/diagnosis.js` does the same, and one table of cases tests both."""

from __future__ import annotations

from typing import NamedTuple

from apsp_viz.exact import INF, Distance, plus, show

# The names are stable, for statistics over many tables.
KINDS = {
    "wrong-choice": "Chose a vertex that was not next",
    "wrong-key": "Gave the chosen vertex a wrong distance",
    "wrong-set": "Listed the wrong vertices as settled",
    "missed-improvement": "Missed an improvement",
    "overwrote": "Overwrote a better value",
    "forgot-to-add": "Forgot to add one part of the way",
    "wrong-sum": "Miscalculated an improvement",
    "backwards": "Took an arc backwards",
    "needless-change": "Changed a value that should stay",
    "left-blank": "Left a waiting vertex blank",
    "wrong-start": "Began with a wrong value",
    "wrong-predecessor": "Named a wrong predecessor",
    "wrong-f": "Miscalculated f = g + h",
    "wrong-result": "Gave a wrong final distance",
    "unreadable": "Wrote something that could not be read",
    "ends-early": "Stopped too early",
}


class Slip(NamedTuple):
    kind: str
    why: str


class Offer(NamedTuple):
    """A way to a vertex in two parts: a distance and an arc's weight, or the ways to a pivot and on from it."""

    first: Distance
    rest: Distance


def suggested(written: Distance, before: Distance, offer: Offer) -> str:
    """Return the kind of slip that leads to `written`, where the lesser of `before` and the offer is right."""
    offered = offer.first + offer.rest
    if offered < before and written == before:
        return "missed-improvement"
    if before < offered < INF and written == offered:
        return "overwrote"
    if offered < INF and written == offer.rest:
        return "forgot-to-add"
    return "wrong-sum" if offered < before else "needless-change"


def explained(written: Distance, before: Distance, offer: Offer, way: str, first_part: str) -> Slip:
    """Word the slip. `way` names what makes the offer, as `C→D`, and `first_part` its first part, as `d[C]`."""
    kind = suggested(written, before, offer)
    offers = f"{way} offers {plus(*offer)}"
    why = {
        "missed-improvement": f"You missed an improvement: {offers}, which is less than {show(before)}.",
        "overwrote": f"You overwrote a better value: {offers}, which is more than {show(before)}.",
        "forgot-to-add": f"You forgot to add {first_part}: {offers}.",
        "wrong-sum": f"{offers}, which is less than {show(before)}.",
        "needless-change": f"{offers}, which is no better than {show(before)}.",
    }[kind]
    # A sentence that begins with a vertex's name keeps that name's case.
    return Slip(kind, "T" + why[1:] if why.startswith("the pivot") else why)
