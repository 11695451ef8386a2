"""How a run writes its numbers, in every panel and sentence.

Weights that a person would type stay exact. Longer ones set the decimal places for the whole run, and each
rounded number carries its exact value. `precision.py` adds digits where two would then look alike.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from itertools import islice

from apsp_viz import exact
from apsp_viz.exact import Distance, Weight
from apsp_viz.scenes.core.abbreviation import NUMBER, abbreviated

# In characters. A weight that is longer was not typed, and a sum that is longer does not fit beside a vertex.
_TYPED, _FITS = 6, 9
_LEAST_TOO_LONG = 10**_FITS
_TYPICAL_DIGITS = 3  # significant digits of the median weight
_USUAL_DIGITS = 4  # significant digits of a number that the run's decimal places do not suit
_SAMPLE = 2_000  # weights that are looked at, to choose the decimal places
_FEW = 20  # With fewer long weights than this among them, the run may stay exact.
_LONG_DECIMAL = re.compile(r"(?<= )−?[0-9]{1,100}\.[0-9]{3,100}(?=[ ,]|$)")


def _decimal(value: Weight, digits: int) -> Decimal:
    return Context(digits, ROUND_HALF_UP).divide(value.numerator, value.denominator)


def _is_positional(magnitude: int) -> bool:
    """Return whether a number near 10 to this power is written without an exponent."""
    return -5 < magnitude < _FITS


def _is_unwieldy(weight: str) -> bool:
    """Sums of many fractions, such as a grid's diagonals, are not to be compared by eye."""
    return len(weight) > _TYPED or "/" in weight


def rounded(value: Weight, digits: int) -> str:
    """Round to this many significant digits, but never short of the units unless there is an exponent."""
    magnitude = _decimal(value, 30).adjusted()
    if _is_positional(magnitude) or digits > magnitude >= 0:
        text = f"{_decimal(value, max(digits, magnitude + 1)):f}"
    else:
        near = _decimal(value, digits)
        text = f"{near.normalize(Context(digits)) if near == value else near:e}".replace("+", "")
    return text.replace("-", "−")


def written(value: Weight, digits: int) -> str:
    """Round the value, and mark it as an abbreviation if that lost anything."""
    short = rounded(value, digits)
    if exact.unspell(short) == value:
        return short
    return abbreviated(NUMBER, short, exact.show(value))


class Notation:
    def __init__(self, weights: Iterable[Weight] = ()) -> None:
        self.places = self._places_for(weights)  # None: exact wherever that fits
        self._known: dict[tuple[int, int], str] = {}

    @staticmethod
    def _places_for(weights: Iterable[Weight]) -> int | None:
        sizes = sorted(max(weight, -weight) for weight in islice(weights, _SAMPLE) if weight)
        long = [size for size in sizes if size.denominator > 1 and _is_unwieldy(exact.spell(size))]
        if len(long) < _FEW and all(len(exact.spell(size)) <= _FITS for size in long):
            return None
        typical = _decimal(sizes[len(sizes) // 2], 30).adjusted()
        return max(0, _TYPICAL_DIGITS - 1 - typical)

    def show(self, value: Weight) -> str:
        key = value.numerator, value.denominator
        if key not in self._known:
            self._known[key] = self._write(value)
        return self._known[key]

    def _write(self, value: Weight) -> str:
        whole = exact.show(value)
        if (self.places is None or value.denominator == 1) and len(whole.lstrip("−")) <= _FITS:
            return whole
        magnitude = _decimal(value, 30).adjusted()
        if self.places is None or not _is_positional(magnitude):
            return written(value, _USUAL_DIGITS)
        return written(value, max(1, magnitude + 1 + self.places))


_current: ContextVar[Notation | None] = ContextVar("notation", default=None)


@contextmanager
def notation_for(weights: Iterable[Weight]) -> Iterator[None]:
    """Within this, `show` and `plus` round as suits these weights."""
    token = _current.set(Notation(weights))
    try:
        yield
    finally:
        _current.reset(token)


def show(value: Distance) -> str:
    if type(value) is int and 0 <= value < _LEAST_TOO_LONG:
        return str(value)
    if type(value) is float or not isinstance(value, int | Fraction):  # The first test is quicker.
        return exact.show(value)
    return (_current.get() or Notation()).show(value)


def places_shown() -> int | None:
    """Return the decimal places that `show` rounds to, or None if it is exact wherever that fits."""
    return (_current.get() or Notation()).places


def plus(a: Distance, b: Distance) -> str:
    """Write a worked sum: `5 + 2 = 7`, `5 − 2 = 3`, or `1.3 + 2.6 ≈ 3.8`."""
    terms, total = f"{show(a)} {'−' if b < 0 else '+'} {show(max(b, -b))}", show(a + b)
    return f"{terms} {'≈' if NUMBER in terms + total else '='} {total}"


def renotated(text: str) -> str:
    """Write the long decimals in a text as the run's are. It is for words from other layers, such as the checker's."""
    return _LONG_DECIMAL.sub(lambda found: show(exact.parse_weight(found[0])), text)


def as_answer(spelled: str) -> str:
    """A student who sees rounded numbers cannot type the exact one, so the answer says how it is rounded."""
    if "inf" in spelled or (spelled.isdigit() and len(spelled) <= _FITS):
        return spelled
    shown = show(exact.unspell(spelled))
    return shown if NUMBER in shown else spelled
