"""What the 2-3, trinomial and quaternary heaps have in common: a polynomial of trees (Hashim 2013, §3.1.1).

A node of dimension d heads the trunks 0…d−1, and trunk j lists nodes of dimension j in sorted order. Root
slot d holds a main trunk: fewer than r nodes of dimension d, without a head. A run is a trunk that is in no
slot. Runs are added like the digits of two numbers in base r: r nodes carry into the next dimension.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Self

from apsp_viz.events import Steps
from apsp_viz.exact import Distance
from apsp_viz.heaps.events import BreakUp, Carry, DeleteMin, HeapEvent, Insert, Meld, Merge, Place
from apsp_viz.heaps.forest import DETACHED
from apsp_viz.heaps.protocol import Descent, Heap, HeapOptions, Node, Shape
from apsp_viz.heaps.wording import Names, Outcome

ADD_CODE = """
    merge | add: in each dimension, merge the runs
    carry |   {r} nodes carry: the first heads the rest
    place |   a run settles in an empty slot
"""


@dataclass(eq=False)
class Trunk:
    dimension: int
    head: int | None = None
    members: list[int] = field(default_factory=list)


class TrunkHeap(Heap):
    r: ClassVar[int] = 3
    more_code: ClassVar = {"meld": "meld | meld: add the second heap's main trunks"}
    outcomes: ClassVar = {"merge": Outcome("{a} comes first in the merge", "{b} comes first in the merge")}

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.trunks: dict[int, list[Trunk]] = {}  # those that a node heads
        self.on: dict[int, Trunk] = {}  # the one that it is a member of
        self.slots = [Trunk(0)]  # up to the highest that was ever occupied
        self.runs: list[Trunk] = []

    def insert(self, item: int, key: Distance) -> Steps[None]:
        run = self.plant(item, key)
        yield Insert(item, key)
        yield from self.add([run])

    def delete_min(self) -> Steps[tuple[int, Distance]]:
        item = yield from self.scan(self.candidates())
        if self.trunks[item]:
            yield BreakUp(item, self.release(item, 0), ancestor=False)
        trunk = self.on.pop(item)
        trunk.members.remove(item)
        del self.trunks[item]
        key = self.keys.pop(item)
        yield DeleteMin(item, key)
        yield from self.close_gap(trunk)
        yield from self.add(self.runs)
        return item, key

    def meld(self, other: Self) -> Steps[None]:
        melded = Meld(len(self), len(other))
        runs = self.take_over(other)
        yield melded
        yield from self.add(runs)

    def take_over(self, other: Self) -> list[Trunk]:
        """Move all nodes of another heap here, and return its main trunks as runs."""
        self.keys |= other.keys
        self.trunks |= other.trunks
        self.on |= other.on
        runs = [self.run_of(slot.members, slot.dimension) for slot in other.slots if slot.members]
        other.keys, other.trunks, other.on, other.slots = {}, {}, {}, [Trunk(0)]
        return runs

    def sentence_for(self, happened: HeapEvent, say: Names) -> str | None:
        if isinstance(happened, Meld):
            return (
                "Meld: the second heap's main trunks come loose as runs. They are added to the slots, "
                f"the lowest first, like the digits of a number in base {self.r}."
            )
        return None

    def candidates(self) -> list[int]:
        """List the nodes that can be the minimum."""
        return [slot.members[0] for slot in reversed(self.slots) if slot.members]

    def close_gap(self, trunk: Trunk) -> Steps[None]:
        """The minimum has left this trunk. A main trunk may be short."""
        yield from ()

    def plant(self, item: int, key: Distance) -> Trunk:
        self.keys[item], self.trunks[item] = key, []
        return self.run_of([item], 0)

    def fill(self, trunk: Trunk, members: Iterable[int]) -> Trunk:
        trunk.members = list(members)
        for item in trunk.members:
            self.on[item] = trunk
        return trunk

    def run_of(self, members: Iterable[int], dimension: int) -> Trunk:
        self.runs.append(run := self.fill(Trunk(dimension), members))
        return run

    def release(self, head: int, lowest: int) -> tuple[int, ...]:
        """Turn a node's trunks, from this dimension up, into runs. Return their members."""
        freed = self.trunks[head][lowest:]
        del self.trunks[head][lowest:]
        for trunk in freed:
            trunk.head = None
        self.runs += freed
        return tuple(item for trunk in freed for item in trunk.members)

    def add(self, runs: Sequence[Trunk]) -> Steps[None]:
        """Add runs of distinct dimensions to the slots, the lowest first."""
        waiting = {run.dimension: run for run in runs}
        while waiting:
            d = min(waiting)
            carry = yield from self._settle(waiting.pop(d))
            # A carry meets the run of its dimension before it meets the slot.
            while carry and (run := waiting.pop(carry.dimension, None)):
                carry = yield from self._merge(run, carry)
                carry = (yield from self._settle(run)) or carry
            if carry:
                waiting[carry.dimension] = carry

    def _settle(self, run: Trunk) -> Steps[Trunk | None]:
        """Put a run into its slot, and return the carry if there is one."""
        self.slots += map(Trunk, range(len(self.slots), run.dimension + 1))
        slot = self.slots[run.dimension]
        if slot.members and run.members:
            return (yield from self._merge(slot, run))
        self.runs.remove(run)
        if run.members:
            self.fill(slot, run.members)
            yield Place(tuple(run.members), run.dimension)
        return None

    def _merge(self, into: Trunk, run: Trunk) -> Steps[Trunk | None]:
        """Merge a run into a trunk, whose nodes win ties. Return the carry, if there is one."""
        ours, theirs = list(into.members), list(run.members)
        merged: list[int] = []
        while ours and theirs:
            run_wins = yield from self.less(theirs[0], ours[0], line="merge")
            winner, loser = (theirs, ours) if run_wins else (ours, theirs)
            merged.append(winner.pop(0))
            if len(merged) == 1 and len(loser) == self.r - 1:
                # The winner and the whole other run make a sorted trunk already.
                ours, theirs = loser, winner
                break
        merged += ours + theirs
        self.runs.remove(run)
        if len(merged) < self.r:
            self.fill(into, merged)
            yield Merge(tuple(merged), into.dimension)
            return None
        self.fill(into, merged[self.r :])
        carry = self.carry(merged[: self.r])
        yield Carry(merged[0], tuple(merged[1 : self.r]), carry.dimension)
        return carry

    def carry(self, nodes: Sequence[int]) -> Trunk:
        head, d = nodes[0], len(self.trunks[nodes[0]])
        self.trunks[head].append(self.fill(Trunk(d, head), nodes[1:]))
        return self.run_of([head], d + 1)

    def flag(self, item: int) -> str:
        return ""

    def groups(self) -> list[tuple[str, Sequence[Trunk]]]:
        top = max((slot.dimension for slot in self.slots if slot.members), default=0)
        return [(f"T({slot.dimension})", [slot]) for slot in self.slots[top::-1]]

    def below(self, item: int) -> list[Node]:
        """A trunk is a chain: each member hangs from the one before it, to the right of that one's trunks."""
        nodes = [
            Node(own.members[0], item, 0, "head", self.flag(own.members[0]))
            for own in self.trunks[item]
            if own.members
        ]
        if (members := self.on[item].members)[-1] != item:
            following = members[members.index(item) + 1]
            nodes.append(Node(following, item, 0, "trunk", self.flag(following)))
        return nodes

    def shape(self) -> Shape:
        groups = self.groups()
        if self.runs:
            groups.append((DETACHED, sorted(self.runs, key=lambda run: -run.dimension)))
        roots = [
            Node(first, None, group, "head", self.flag(first))
            for group, (_, trunks) in enumerate(groups)
            for trunk in trunks
            for first in trunk.members[:1]
        ]
        return Shape(Descent(roots, self.below), [caption for caption, _ in groups])
