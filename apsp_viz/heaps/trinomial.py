"""The trinomial heap (Takaoka 2000) and the quaternary heap (Hashim 2013, §3.2): trunks of 3 nodes, or of 4.

Trees are always complete, so decrease-key cuts nothing. A node that may now be smaller than its head is
*active*. The active members of a trunk come first, and main trunks have none. At most t nodes are active;
one more, and two share a dimension, which is enough to get rid of one.

The thesis gives no t, and does not say how two trunks are rearranged. The rearrangement is Takaoka's, as in
Shane Saunders's reference program. That program fixes t at ⌊log₃ capacity⌋; here it is the highest slot that
was ever occupied, which is this project's own rule.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import ClassVar, Self

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import Distance
from apsp_viz.heaps.events import (
    Activate,
    BreakUp,
    Cache,
    Deactivate,
    Flush,
    Insert,
    Promote,
    Rearrange,
    Slide,
)
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.heaps.trunks import ADD_CODE, Trunk, TrunkHeap
from apsp_viz.heaps.wording import LEADS_TRUNK, Outcome

_PLAIN_INSERT = "insert | insert: make x a run; add it"
_CACHED_INSERT = """
    insert             | insert: make x a run
    last flush-partial |   if x < the cache's last: flush, add
    cache              |   append x to the cache
    flush-full         |   if it holds 4: they carry; add
"""


def _code(insert: str, r: int) -> Pseudocode:
    return Pseudocode(f"""
        {insert}
        decrease-key     | decrease-key: lower x
        slide            |   slide x up past larger members
        activate         |   first, or after an active: activate
        rearrange resort |   too many active: rearrange two; reorder
        reorder          | reorder: if the last active < the head:
        promote          |   promote the first; slide, activate it
        deactivate       |   else deactivate the last active
        minimum          | delete-min: scan roots and active nodes
        break-up head    |   break up the tree around the minimum
        delete-min       |   remove it; add the runs
        {ADD_CODE.format(r=r)}
    """)


class TrinomialHeap(TrunkHeap):
    title = "Trinomial heap"
    idea = "Complete trees on trunks of three, in which a few active nodes may be smaller than their heads."
    paper = "Takaoka 2000"
    caveat = (
        "The rearrangement is Takaoka's, as in Saunders's reference program. "
        "The limit on active nodes, and the choice of the dimension to repair, are this project's own."
    )
    code = _code(_PLAIN_INSERT, 3)
    outcomes: ClassVar = {
        **TrunkHeap.outcomes,
        "slide": Outcome(
            "{a} must slide up its trunk", "the trunk is sorted as it is", "Does {a} slide up its trunk?"
        ),
        "reorder": Outcome(
            "every active node on this trunk belongs above its head", "{a} need not be active"
        ),
        "rearrange": Outcome(
            "the trunk of {a} will take the inactive nodes", "the trunk of {b} will take the inactive nodes"
        ),
        "resort": LEADS_TRUNK,
        "head": LEADS_TRUNK,
    }

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.active: dict[int, None] = {}  # oldest first

    @property
    def tolerance(self) -> int:
        return len(self.slots) - 1

    def decrease_key(self, item: int, key: Distance) -> Steps[None]:
        yield self._lowered(item, key)
        yield from self._slide(item)
        if len(self.active) > self.tolerance:
            yield from self._reduce()

    def meld(self, other: Self) -> Steps[None]:
        yield from super().meld(other)
        while len(self.active) > self.tolerance:
            yield from self._reduce()

    def take_over(self, other: Self) -> list[Trunk]:
        self.active |= other.active
        other.active = {}
        return super().take_over(other)

    def _slide(self, item: int) -> Steps[None]:
        trunk = self.on[item]
        members, at = trunk.members, trunk.members.index(item)
        while at and (yield from self.less(item, members[at - 1], line="slide")):
            members[at - 1], members[at] = item, members[at - 1]
            yield Slide(item, members[at])
            at -= 1
        follows_no_inactive = at == 0 or members[at - 1] in self.active
        if trunk.head is not None and item not in self.active and follows_no_inactive:
            self.active[item] = None
            if len(self.active) > self.tolerance:
                self._mark_workspace(self._trunks_to_repair())
            yield Activate(item, trunk.head, len(self.active), self.tolerance)

    def _reduce(self) -> Steps[None]:
        """Be rid of an active node."""
        trunks = self._trunks_to_repair()
        trunk = trunks[0]
        if len(trunks) == 2:
            trunk = yield from self._rearrange(*trunks)
        yield from self._reorder(trunk)
        self.workspace = set()

    def _trunks_to_repair(self) -> list[Trunk]:
        """Find, in the lowest dimension with two active nodes, a trunk that has several or two that have one each."""
        trunks = sorted((self.on[item] for item in self.active), key=lambda trunk: trunk.dimension)
        a, b = next((a, b) for a, b in pairwise(trunks) if a.dimension == b.dimension)
        crowded = [trunk for trunk in (a, b) if len(self._active_on(trunk)) > 1]
        return crowded[:1] or [a, b]

    def _mark_workspace(self, trunks: Sequence[Trunk]) -> None:
        """The workspace is the trunks that are being repaired, with their heads."""
        self.workspace = {
            item for trunk in trunks for item in (trunk.head, *trunk.members) if item is not None
        }

    def _rearrange(self, a: Trunk, b: Trunk) -> Steps[Trunk]:
        """Bring the active first members of two trunks onto one of them, and return it."""
        if (yield from self.less(b.members[1], a.members[1], line="rearrange")):
            a, b = b, a
        item, first, *rest = a.members
        partner, exchanged, *last = b.members
        # `exchanged` is no smaller than `first`, so it cannot be smaller than a's head.
        if rest and not (yield from self.less(exchanged, rest[0], line="resort")):
            inactive = [first, *rest, exchanged]
        else:
            inactive = [first, exchanged, *rest]
        pair = [item, partner] if (yield from self.less(item, partner, line="resort")) else [partner, item]
        self.fill(a, inactive)
        self.fill(b, pair + last)
        yield Rearrange(item, partner, exchanged)
        return b

    def _reorder(self, trunk: Trunk) -> Steps[None]:
        """Deactivate the trunk's last active node, or else let its first, u, change places with its head, p."""
        p, active = trunk.head, self._active_on(trunk)
        assert p is not None
        if not (yield from self.less(active[-1], p, line="reorder")):
            del self.active[active[-1]]
            yield Deactivate(active[-1], p)
            return
        u, d = active[0], trunk.dimension
        self.fill(self.on[p], [u if item == p else item for item in self.on[p].members])
        self.fill(trunk, [*active[1:], p, *trunk.members[len(active) :]])
        self.trunks[u] += self.trunks[p][d:]
        del self.trunks[p][d:]
        for taken in self.trunks[u][d:]:
            taken.head = u
        self.active = {u if item == p else item: None for item in self.active if item not in active}
        yield Promote(u, p)
        yield from self._slide(u)

    def _active_on(self, trunk: Trunk) -> list[int]:
        return [item for item in trunk.members if item in self.active]

    def candidates(self) -> list[int]:
        return [*super().candidates(), *self.active]

    def release(self, head: int, lowest: int) -> tuple[int, ...]:
        """A run has no head to be smaller than, so none of its members is active."""
        freed = super().release(head, lowest)
        for item in freed:
            self.active.pop(item, None)
        return freed

    def close_gap(self, trunk: Trunk) -> Steps[None]:
        """A short trunk takes in its head and becomes a run, which leaves the next trunk up short."""
        self.active = {item: None for item in self.active if item in self.keys}
        while (p := trunk.head) is not None:
            at = len(self._active_on(trunk))
            while at and (yield from self.less(p, trunk.members[at - 1], line="head")):
                at -= 1
            upper = self.on[p]
            upper.members.remove(p)
            self.active.pop(p, None)
            freed = self.release(p, trunk.dimension)
            self.fill(trunk, [*trunk.members[:at], p, *trunk.members[at:]])
            yield BreakUp(p, freed, ancestor=True)
            trunk = upper

    def flag(self, item: int) -> str:
        if item in self.active:
            return "active"
        return "workspace" if item in self.workspace else ""


class QuaternaryHeap(TrinomialHeap):
    title = "Quaternary heap"
    idea = "A trinomial heap on trunks of four, with a cache that gathers ascending keys cheaply."
    paper = "Hashim 2013"
    settings = ("cache",)
    code = _code(_CACHED_INSERT, 4)
    outcomes: ClassVar = {
        **TrinomialHeap.outcomes,
        "last": Outcome(
            "{a} cannot extend the cache", "{a} can extend the cache", "Does {a} make the cache flush?"
        ),
    }
    r = 4

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.cache = Trunk(0)
        if not self.options.cache:
            self.title, self.code = "Uncached quaternary heap", _code(_PLAIN_INSERT, 4)
            self.idea = "A trinomial heap on trunks of four."

    def insert(self, item: int, key: Distance) -> Steps[None]:
        if not self.options.cache:
            yield from super().insert(item, key)
            return
        arrival = self.plant(item, key)
        yield Insert(item, key)
        if self.cache.members and (yield from self.less(item, self.cache.members[-1], line="last")):
            yield from self._flush()
        cached = self.cache.members
        self.runs.remove(arrival)
        self.fill(self.cache, [*cached, item])
        yield Cache(item, cached[-1] if cached else None)
        if len(self.cache.members) == self.r:
            yield from self._flush()

    def meld(self, other: Self) -> Steps[None]:
        if other.cache.members:
            yield from self.in_second_heap(other._flush())
        yield from super().meld(other)

    def _flush(self) -> Steps[None]:
        items, self.cache.members = self.cache.members, []
        full = len(items) == self.r
        run = self.carry(items) if full else self.run_of(items, 0)
        yield Flush(tuple(items), full, line="flush-full" if full else "flush-partial")
        yield from self.add([run])

    def candidates(self) -> list[int]:
        return super().candidates() + self.cache.members[:1]

    def groups(self) -> list[tuple[str, Sequence[Trunk]]]:
        return [*super().groups(), ("cache", [self.cache])] if self.options.cache else super().groups()
