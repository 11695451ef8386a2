"""A large complete graph as one array of weights. An arc becomes a Python object only when it is asked for."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import chain, repeat
from random import Random
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from apsp_viz.exact import Distance, Weight, exact
from apsp_viz.graphs.model import Arc, PackedArcs

Integers = NDArray[np.integer[Any]]

_new = tuple.__new__  # Twice as fast as Arc(…), and a run asks for millions.


@cache
def _weight(units: int, scale: int) -> Weight:
    return exact(Fraction(units, scale))


def _fits_machine_integer(value: Distance) -> bool:
    """Say whether it is whole, and so small that the difference of two such values fits in 64 bits."""
    return not isinstance(value, float) and value.denominator == 1 and -(2**61) < value < 2**61


class CompleteArcs(PackedArcs):
    """Every arc between n vertices, by tail and then head. Arc a weighs `units[a] / scale`."""

    def __init__(self, n: int, units: Integers, scale: int = 1) -> None:
        self.n, self.scale, self.degree = n, scale, n - 1
        self.rows = units.reshape(n, n - 1)
        self._units = units.data
        self._digest = hashlib.blake2b(self._units, digest_size=16).digest()

    def __reduce__(self) -> tuple[type, tuple[int, Integers, int], dict[str, str]]:
        return CompleteArcs, (self.n, self.rows.ravel(), self.scale), {"recipe": self.recipe}

    def __hash__(self) -> int:
        return hash(self._digest)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CompleteArcs) and (self._digest, self.scale) == (other._digest, other.scale)

    def __len__(self) -> int:
        return len(self._units)

    @overload
    def __getitem__(self, a: int) -> Arc: ...
    @overload
    def __getitem__(self, a: slice) -> tuple[Arc, ...]: ...
    def __getitem__(self, a: Any) -> Any:
        if type(a) is slice:
            return tuple(map(self.__getitem__, range(len(self))[a]))
        units, tail, place = self._units[a], a // self.degree % self.n, a % self.degree
        weight = units if self.scale == 1 else _weight(units, self.scale)
        return _new(Arc, (tail, place if place < tail else place + 1, weight))

    def __iter__(self) -> Iterator[Arc]:
        return chain.from_iterable(map(self.leaving, range(self.n)))

    def leaving(self, u: int) -> Iterator[Arc]:
        units = self.rows[u].tolist()
        weights = units if self.scale == 1 else map(_weight, units, repeat(self.scale))
        return map(_new, repeat(Arc), zip(repeat(u), chain(range(u), range(u + 1, self.n)), weights))

    @property
    def out(self) -> Sequence[range]:
        return [range(u * self.degree, (u + 1) * self.degree) for u in range(self.n)]

    def first_slack(self, d: Sequence[Distance]) -> int | None:
        scaled = [each * self.scale for each in d]
        if not all(map(_fits_machine_integer, scaled)):
            return next((a for a, (u, v, weight) in enumerate(self) if not d[v] <= d[u] + weight), None)
        at = np.array([int(each) for each in scaled], np.int64)
        for u, row in enumerate(self.rows):
            if (slack := row < np.delete(at, u) - at[u]).any():
                return u * self.degree + int(slack.argmax())
        return None

    def first_negative(self) -> int | None:
        return int((self.rows < 0).argmax()) if self.rows.min() < 0 else None

    def sorted_lists(self, seed: int) -> Sequence[Sequence[int]]:
        shuffler, salt = np.random.RandomState(0), Random(seed).getrandbits(32)
        return [_SortedList(self, u, shuffler, salt) for u in range(self.n)]

    def merge_comparisons(self) -> int:
        """Count without sorting: a merge compares once for each item, but for those left when one half runs out."""

        def count(block: Integers) -> int:
            middle = block.shape[1] // 2
            if middle == 0:
                return 0
            left, right = block[:, :middle], block[:, middle:]
            left_over = np.count_nonzero(left > right.max(axis=1, keepdims=True))
            right_over = np.count_nonzero(right >= left.max(axis=1, keepdims=True))
            return count(left) + count(right) + block.size - int(left_over + right_over)

        return count(self.rows)


class _SortedList(Sequence[int]):
    """One vertex's arcs by weight, sorted only as far as they are read. Most pointers stay near the front."""

    def __init__(self, arcs: CompleteArcs, u: int, shuffler: np.random.RandomState, salt: int) -> None:
        self._arcs, self._u, self._shuffler, self._salt = arcs, u, shuffler, salt
        self._front: Any = ()

    def __len__(self) -> int:
        return self._arcs.degree

    def __getitem__(self, place: Any) -> Any:
        if type(place) is slice or not 0 <= place < len(self._front):
            self._sort(len(self) if type(place) is slice or place < 0 else max(64, 8 * place))
        return self._front[place]

    def _sort(self, count: int) -> None:
        count = min(count, len(self))
        if len(self._front) >= count:
            return
        # The order of ties is the list's own, so it does not depend on how far any list was read before.
        self._shuffler.seed([self._salt, self._u])
        keys = self._arcs.rows[self._u].astype(np.int64) * len(self) + self._shuffler.permutation(len(self))
        front = np.argpartition(keys, count - 1)[:count]
        self._front = (front[np.argsort(keys[front])] + self._u * len(self)).astype(np.int32).data


def draw_complete(n: int, rng: Random, units: Any, draws: int, scale: int) -> CompleteArcs:
    """Draw the weights that `rng.random()` would give one by one, since NumPy has the same Mersenne Twister.

    `units` is a `Distribution`'s function. It turns `draws` arrays of uniform numbers into an array of weights.
    """
    _, state, _ = rng.getstate()
    twister = np.random.RandomState(0)
    twister.set_state(("MT19937", np.array(state[:-1], np.uint32), state[-1], 0, 0.0))
    rows = np.empty((n, n - 1), np.int16)
    for row in rows:
        row[:] = units(np, *twister.random_sample((n - 1, draws)).T)
    return CompleteArcs(n, rows.ravel(), scale)


def raised_by_head(arcs: CompleteArcs, gap: int) -> CompleteArcs:
    """Add (v + 1) · gap to every arc into v."""
    heads = np.nonzero(~np.eye(arcs.n, dtype=bool))[1]
    return CompleteArcs(arcs.n, (arcs.rows.ravel() + gap * (heads + 1)).astype(np.int32))


def complete_of(matrix: NDArray[Any], present: NDArray[np.bool_]) -> CompleteArcs | None:
    """Return the arcs of a matrix, if it has every arc, no loop, and only whole weights of up to 31 bits."""
    apart = ~np.eye(len(matrix), dtype=bool)
    if matrix.dtype.kind not in "iuf" or not present[apart].all() or matrix[present & ~apart].any():
        return None
    weights = matrix[apart]
    # Past this a float is not the number that it prints as.
    most = min(2**31, 10 ** np.finfo(matrix.dtype).precision) if matrix.dtype.kind == "f" else 2**31
    if not -most < float(weights.min()) <= float(weights.max()) < most or (weights % 1).any():
        return None
    return CompleteArcs(len(matrix), weights.astype(np.int32))
