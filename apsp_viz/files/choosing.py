"""Chooses among the readings of a text that does not announce its format.

Every reader whose shape fits makes an offer, and more than one if it sees two ways. Each offer says how well the
text fits. The best one is taken, if it stands alone: where two graphs fit equally well, the user is asked.

A reader may fit and then find a *slip*, which is a fault at one place, such as a mistyped weight. Its offer is still
ranked, so that a mistyped matrix is refused and not taken for something else. A reading that looks absurd (see
`typed/signs.py`) comes after all others, and is never taken unless it was asked for.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from importlib import import_module

from apsp_viz.errors import InputError
from apsp_viz.files.catalog import FORMATS, TYPED
from apsp_viz.files.options import VARIANTS, ReadOptions
from apsp_viz.files.outcome import AmbiguousError, Choice, Reading, UnreadError, describe
from apsp_viz.files.parsing.draft import Draft, Fit, quoted
from apsp_viz.files.parsing.places import SlipError
from apsp_viz.files.parsing.settling import settle
from apsp_viz.files.typed import signs
from apsp_viz.files.typed.page import Page, UnfitError
from apsp_viz.graphs.limits import LimitError
from apsp_viz.graphs.model import Graph

RAW = ("json", "code")  # these have comments of their own
# Only short texts fit several shapes. In a long one, the first offer with a usual fit is taken, so the strictest
# readers go first.
_LONG = 50_000  # characters
_STRICT = ("arrows", "metis", "sedgewick", "triangle", "matrix")
_MOST_CHOICES = 3
_CLOSE_BEHIND = 2  # ranks within which the second best reading is still mentioned


@dataclass
class Offer:
    options: ReadOptions  # those with which the user can ask for it
    draft: Draft
    outcome: Reading | InputError
    doubt: signs.Doubt | None

    @property
    def is_weak_slip(self) -> bool:
        """Say whether it is a slip that says little: any table has the shape of an edge list, and much code that of JSON."""
        is_loose = self.draft.format in ("edge-list", "json") and self.draft.fit != Fit.STATED
        is_slip = not isinstance(self.outcome, Reading | LimitError)
        return is_slip and is_loose and "ends" not in self.draft.picks

    @property
    def rank(self) -> int:
        """Return the offer's rank, of which the lowest is best. A slip ranks one behind its fit, and a weak one two."""
        if self.doubt:
            return Fit.ABSURD + self.draft.fit
        if "weight" in self.draft.picks:  # a slip in one column must not make the other the weight
            return self.draft.fit
        if self.is_weak_slip:
            return self.draft.fit + 2
        return self.draft.fit + 1 if isinstance(self.outcome, InputError) else self.draft.fit


def choose(page: Page, finish: Callable[[Draft], Reading]) -> Reading:
    offers = list(_offers(page, finish))
    # Of equal ranks, a slip comes before a reading.
    offers.sort(key=lambda offer: (offer.rank, isinstance(offer.outcome, Reading), offer.is_weak_slip))
    best = offers[0]
    columns = tuple(next((offer.draft.columns for offer in offers if offer.draft.format == "edge-list"), ()))
    sound = _distinct(offers)
    tied = [(offer, reading) for offer, reading in sound if offer.rank == best.rank]
    if best.doubt or isinstance(best.outcome, InputError):
        error = _refusal(best, [offer for offer, _ in sound])
    elif len(tied) > 1:
        error = _ambiguity(tied[:_MOST_CHOICES])
    else:
        return replace(_with_second_best(best, best.outcome, sound[1:]), columns=columns)
    if isinstance(error, UnreadError):
        error.columns = columns
    raise error


def _with_second_best(best: Offer, reading: Reading, others: list[tuple[Offer, Reading]]) -> Reading:
    """Add a notice on the second best reading, if that is close behind."""
    if not others:
        return reading
    second, its_reading = others[0]
    if second.rank > min(best.rank + _CLOSE_BEHIND, Fit.ODD):
        return reading
    guess = f"It could also be read as {_named(second, its_reading, [best])}."
    return replace(reading, notices=(*reading.notices, guess), guesses=(*reading.guesses, guess))


def _formats_to_try(page: Page) -> list[str]:
    forced = page.base.asked.format
    if forced:
        return ["json" if page.is_literal and forced in ("edge-list", "matrix") else forced]
    if page.is_literal:
        return sorted(TYPED, key=lambda key: key not in RAW)
    if page.base.asked.ends:
        return ["edge-list"]
    if page.sheet is not None:
        return [key for key in TYPED if key not in RAW]
    return [*_STRICT, *(key for key in TYPED if key not in _STRICT)] if len(page.raw) > _LONG else list(TYPED)


def _offers(page: Page, finish: Callable[[Draft], Reading]) -> Iterator[Offer]:
    blank = page.base.copy()
    unfit = InputError("there is no graph here: only comments or empty rows")
    found = False
    for key in _formats_to_try(page):
        if key not in RAW:
            page.prepare()
        try:
            offers = _offers_of(page, key, blank if key in RAW else page.base, finish)
        except UnfitError as error:
            if blank.forced:
                unfit = InputError(str(error))
            continue
        found = True
        yield from offers
        if len(page.raw) > _LONG and any(map(_is_final, offers)):
            return
    if not found:
        raise unfit


def _is_final(offer: Offer) -> bool:
    return isinstance(offer.outcome, LimitError) or offer.rank <= Fit.USUAL


def _offers_of(page: Page, key: str, base: Draft, finish: Callable[[Draft], Reading]) -> list[Offer]:
    """Return the reader's first offer, and one more for each way that it has left untried."""
    offers = [_offer(page, key, base.copy(), finish)]
    for name, value in offers[0].draft.untried:
        draft = base.copy()
        draft.asked, draft.offered = replace(base.asked, **{name: value}), name
        with suppress(UnfitError):
            offers.append(_offer(page, key, draft, finish))
    return offers


def _offer(page: Page, key: str, draft: Draft, finish: Callable[[Draft], Reading]) -> Offer:
    outcome: Reading | InputError
    draft.format, draft.no_edge, doubt = key, draft.asked.no_edge, None
    try:
        import_module(f"apsp_viz.files.{FORMATS[key].module}").read(page, draft)
        settle(draft, page.excerpt)
        doubt = signs.doubt_of(draft, page.excerpt)
        if doubt and (draft.forced or page.base.asked.ends):
            draft.guess(f"Check {doubt.place}: {doubt.cause}.")
            doubt = None
        outcome = finish(draft)
    except UnfitError:
        raise
    except InputError as error:
        outcome = error
    options = replace(draft.asked, format=draft.asked.format or key, **draft.picks)
    return Offer(options, draft, outcome, doubt)


def _meaning(graph: Graph) -> tuple[frozenset[str], Counter[tuple[str, str, object]]]:
    """Return the vertices and arcs in a form that ignores their order."""
    return frozenset(graph.labels), Counter((graph.labels[u], graph.labels[v], w) for u, v, w in graph.arcs)


def _distinct(offers: list[Offer]) -> list[tuple[Offer, Reading]]:
    """Return the best sound offer of each graph."""
    kept: list[tuple[Offer, Reading]] = []
    for offer in offers:
        reading = offer.outcome
        if offer.doubt or not isinstance(reading, Reading):
            continue
        if not any(_meaning(reading.graph) == _meaning(other.graph) for _, other in kept):
            kept.append((offer, reading))
    return kept


def _title(offer: Offer, others: list[Offer]) -> str:
    """Name the offer by its format, and by as much more as tells it from the others."""
    options, draft = offer.options, offer.draft
    no_edge = "every number is a weight" if options.no_edge == "inf" else f"{options.no_edge} means no arc"
    weight = options.weight or ""
    details = {
        "variant": VARIANTS.get(options.variant or ""),
        "ends": f"the ends are in columns {(options.ends or '').replace(',', ' and ')}",
        "weight": f"the weight is in column {weight if weight.isdecimal() else quoted(weight)}",
        "no_edge": no_edge,
        "directed": "each entry is one arc" if options.directed else "each entry holds both ways",
    }
    is_told_by_format = all(other.draft.format != draft.format for other in others)
    said = [] if is_told_by_format else [text for name in draft.picks if (text := details[name])]
    return FORMATS[draft.format].title + (f" in which {' and '.join(said)}" if said else "")


def _named(offer: Offer, reading: Reading, others: list[Offer]) -> str:
    flags = offer.options.flags([other.options for other in others])
    return f"{_title(offer, others)} ({describe(reading.graph)}; {flags})"


def _ambiguity(close: list[tuple[Offer, Reading]]) -> AmbiguousError:
    choices, names = [], []
    for offer, reading in close:
        others = [other for other, _ in close if other is not offer]
        choices.append(Choice(_title(offer, others), offer.options, reading))
        names.append(_named(offer, reading, others))
    error = AmbiguousError(f"this can be read as {', or as '.join(names)}; choose one")
    error.choices = choices
    return error


def _refusal(best: Offer, sound: list[Offer]) -> InputError:
    """Return the error that names the fault or the doubt, and what the user can do about it."""
    outcome, doubt, form = best.outcome, best.doubt, FORMATS[best.draft.format]
    if isinstance(outcome, LimitError):
        return outcome
    if isinstance(outcome, Reading) and doubt:
        message, line = f"{doubt.place}: {doubt.cause}", doubt.place.line
    else:
        message, line = str(outcome), outcome.line if isinstance(outcome, SlipError) else 0
    cause = message
    if doubt or isinstance(outcome, SlipError):
        message += f". The nearest form is {form.title}, such as {form.sample}"
    advice, choices = "", []
    if isinstance(outcome, Reading) and doubt and doubt.may_be_meant:
        choices = [Choice(form.title, best.options, outcome)]
        advice = f"; to read it so all the same, give {best.options.flags([ReadOptions()])}"
    elif sound and not best.draft.forced and (flags := sound[0].options.flags([best.options])):
        advice = f"; for {FORMATS[sound[0].draft.format].title}, give {flags}"
    error = UnreadError(message + advice)
    error.cause = cause if choices else message
    error.line, error.choices, error.lists_vertices = line, choices, bool(doubt and doubt.lists_vertices)
    return error
