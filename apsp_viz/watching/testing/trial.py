"""Tries one search on many small graphs, and shrinks a failure."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from random import Random
from typing import Any, NamedTuple

from apsp_viz.watching.judging import Judgement
from apsp_viz.watching.objects import Objects
from apsp_viz.watching.testing.cases import TIE
from apsp_viz.watching.testing.entries import (
    CannotTest,
    Endless,
    Entry,
)
from apsp_viz.watching.testing.harness import Failure, Harness, harnesses_for

PLAIN_GRAPHS, SPECIAL_GRAPHS = 1_400, 1_000
SECOND_TRIES = 400  # for a failure with a vertex less than the shrunk one
_MOST_RIVALS = 3  # other ways of calling the search that are tried before a failure is believed
_PROBES = 24  # graphs by which the roles of a function's numbers are told apart


class Result(NamedTuple):
    harness: Harness
    tried: int
    sizes: list[Any]
    features: set[str]  # that some of the graphs had
    failure: Failure | None = None


def try_search(judgement: Judgement, entry: Entry, objects: Objects, seconds: float) -> Result:
    """Try the search. It fails only if it does so in every way of calling it that fits as well as the best."""
    deadline = time.process_time() + seconds
    harnesses = [
        each for each in harnesses_for(judgement, entry, objects) if not each.attempt(each.kind.example)
    ]
    if not harnesses:
        raise CannotTest("it does not give the same answer when it is called again with its own graph")
    if len(harnesses) > 1:
        misses = {each: _misses(each) for each in harnesses}
        harnesses = [each for each in harnesses if misses[each] == min(misses.values())]
    best, *rivals = harnesses
    result = _search(best, deadline)
    if not result.failure:
        return result
    for rival in rivals[:_MOST_RIVALS]:
        other = _search(rival, max(deadline, time.process_time() + seconds / 2))
        if not other.failure:
            return other
    return result._replace(failure=_least(best, result.failure, result.sizes))


def _misses(harness: Harness) -> int:
    """Count the failures among a few small, plain graphs. A wrong guess at a role fails on most."""
    cases = list(_cases(harness, Random(0), harness.kind.sizes[1:5], set(), _PROBES))
    return _PROBES - sum(harness.attempt(case) is None for case in cases)


def _cases(harness: Harness, rng: Random, sizes: list[Any], wanted: set[str], number: int) -> Iterator[Any]:
    """Yield up to `number` different cases that have no feature but those wanted, the smallest first."""
    kind = harness.kind
    seen: set[Any] = set()
    for at, size in enumerate(sizes):
        allowed = wanted | kind.unavoidable(size) | ({TIE} if wanted else set())
        # Each size gets an equal share of what is left, as there are few graphs of the least sizes.
        share = (number - len(seen)) // (len(sizes) - at)
        drawn = (kind.random(rng, size, wanted, harness.free_ends) for _ in range(4 * share))
        new = (case for case in drawn if case not in seen and harness.takes(case))
        for case in islice((case for case in new if kind.features(case) <= allowed), share):
            seen.add(case)
            yield case


def _search(harness: Harness, deadline: float) -> Result:
    """Try plain graphs, then graphs with each special feature, and then some with all, until one fails."""
    kind, rng = harness.kind, Random(1)
    sizes = [size for size in kind.sizes if size == kind.example.size or _copes_with(harness, size)]
    if not sizes:
        raise CannotTest("it seems to be written for the size of its own graph, which is too large to try")
    specials = [{each} for each in sorted(kind.allowed)]
    if len(specials) > 1:
        specials.append(set(kind.allowed))
    rounds = [(set(), PLAIN_GRAPHS), *((wanted, SPECIAL_GRAPHS // len(specials)) for wanted in specials)]
    features: set[str] = set()
    tried, left = 0, sum(number for _, number in rounds)
    for wanted, number in rounds:
        # A slow program gets fewer graphs of each kind, and not none of the last kinds.
        until = time.process_time() + (deadline - time.process_time()) * number / left
        left -= number
        for count, case in enumerate(_cases(harness, rng, sizes, wanted, number)):
            tried += 1
            if (failure := harness.attempt(case)) and _is_sure(harness, failure):
                return Result(harness, tried, sizes, features, failure)
            if not wanted <= features:
                features |= wanted & kind.features(case)
            if count > _PROBES and time.process_time() > until:
                break
    if not tried:
        raise CannotTest("no other graph could be built for it")
    return Result(harness, tried, sizes, features)


def _copes_with(harness: Harness, size: Any) -> bool:
    """Tell whether graphs of this size are fair. A program may have the size of its own written into it."""
    cases = [case for case in harness.kind.easy(size) if harness.takes(case)]
    is_plain = [case for case in cases if not harness.kind.features(case) - {TIE}] or cases
    return bool(cases) and (not harness.builder.knows_its_size or not any(map(harness.attempt, is_plain)))


def _is_sure(harness: Harness, failure: Failure) -> bool:
    """Tell whether the failure stands. A search that seems not to end is first given far more time."""
    if isinstance(failure.ending.error, Endless):
        return harness.attempt(failure.case, patience=50) is not None
    return True


def _least(harness: Harness, failure: Failure, sizes: list[Any]) -> Failure:
    """Shrink the failure. No step may bring in a tie, a zero or the like, so what is left of those is needed."""
    kind, rng = harness.kind, Random(2)
    while True:
        features = kind.features(failure.case)
        smaller = (case for case in kind.smaller(failure.case) if case.size in sizes)
        untied = (case for case in kind.untied(failure.case, rng) if TIE in features - kind.features(case))
        # Shrinking can get stuck, so graphs of the next size down are also tried afresh.
        smaller_sizes = sizes[: sizes.index(failure.case.size)]
        afresh = _cases(harness, rng, smaller_sizes[-1:], features, SECOND_TRIES)
        cases = (case for case in chain(smaller, untied, afresh) if harness.takes(case))
        better = _fails_alike(harness, failure, (case for case in cases if kind.features(case) <= features))
        if better is None:
            return failure
        failure = better


def _fails_alike(harness: Harness, failure: Failure, cases: Iterable[Any]) -> Failure | None:
    """Return the first failure of the same sort: a wrong answer, or the same exception."""
    for case in cases:
        found = harness.attempt(case)
        if found and type(found.ending.error) is type(failure.ending.error):
            return found
    return None
