"""What the leftist and the skew heap have in common: a binary tree, and one operation that does all the work.

A tree's right spine is the path from its root that always turns right. It is sorted. Two trees are melded by
merging their right spines as one merges two sorted lists, each node keeping its left subtree. The two heaps
differ in how they then keep right spines short.
"""

from __future__ import annotations

from abc import abstractmethod
from collections import deque
from collections.abc import Mapping, Sequence
from typing import ClassVar, Self

from apsp_viz.events import Pseudocode, Steps, Vertex, event
from apsp_viz.exact import Distance
from apsp_viz.heaps.events import Build, Cut, DeleteMin, HeapEvent, Insert, Meld, Remove
from apsp_viz.heaps.protocol import Descent, Heap, HeapOptions, Node, Shape
from apsp_viz.heaps.wording import IS_CUT, Names, Outcome
from apsp_viz.words import counted


@event
class Graft(HeapEvent):
    """A tree becomes a node's right subtree. The one that was there is now what remains to be merged."""

    kind = "graft"
    tally = ("links",)
    item: Vertex
    parent: Vertex
    displaced: Vertex | None


@event
class Flip(HeapEvent):
    """A node's two subtrees change sides."""

    kind = "flip"
    tally = ("swaps",)
    item: Vertex


def spine_code(after_cut: str, tidying: str) -> Pseudocode:
    return Pseudocode(f"""
        insert       | insert: make x a tree; meld
        decrease-key | decrease-key: lower x
        parent cut   |   if x < its parent: cut x; {after_cut}
        delete-min   | delete-min: remove the root; meld the two trees
        meld roots   | meld: the smaller root stays on top
        spine graft  |   merge the two right spines, downwards
        {tidying}
    """)


class SpineHeap(Heap):
    more_code: ClassVar = {
        "build": "build | build: queue the keys as trees; meld in pairs",
        "delete": "cut-out remove | delete: cut x; remove it; meld the pieces",
        "meld": "",
    }
    outcomes: ClassVar = {
        "parent": IS_CUT,
        "roots": Outcome("{a} stays on top", "{b} stays on top"),
        "spine": Outcome(
            "{a} comes next on the right spine",
            "{b} keeps its place on the right spine",
            "Does {a} come next on the merged right spine?",
        ),
    }

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.left: dict[int, int | None] = {}
        self.right: dict[int, int | None] = {}
        self.parent: dict[int, int] = {}
        self.roots: dict[int, None] = {}  # from left to right; between operations there is at most one

    @abstractmethod
    def tidy(self, spine: Sequence[int]) -> Steps[None]:
        """Finish a meld. `spine` has the nodes whose right subtree has grown, from the root down."""

    def mend_after_cut(self, parent: int) -> Steps[None]:
        yield from ()

    def insert(self, item: int, key: Distance) -> Steps[None]:
        self.plant(item, key)
        yield Insert(item, key)
        yield from self._meld_all()

    def decrease_key(self, item: int, key: Distance) -> Steps[None]:
        yield self._lowered(item, key)
        if item in self.parent and (yield from self.less(item, self.parent[item], line="parent")):
            yield from self._cut(item, "cut")
            yield from self._meld_all()

    def delete_min(self) -> Steps[tuple[int, Distance]]:
        [item] = self.roots
        key = self.uproot(item)
        yield DeleteMin(item, key)
        yield from self._meld_all()
        return item, key

    def delete(self, item: int) -> Steps[None]:
        if item in self.parent:
            yield from self._cut(item, "cut-out")
        yield Remove(item, self.uproot(item))
        yield from self._meld_all()

    def build(self, keys: Mapping[int, Distance]) -> Steps[None]:
        for item, key in keys.items():
            self.plant(item, key)
        yield Build(tuple(keys), tuple(keys.values()))
        yield from self._meld_all()

    def meld(self, other: Self) -> Steps[None]:
        melded = Meld(len(self), len(other))
        self.take_over(other)
        yield melded
        yield from self._meld_all()

    def plant(self, item: int, key: Distance) -> None:
        self.keys[item] = key
        self.left[item] = self.right[item] = None
        self.roots[item] = None

    def uproot(self, item: int) -> Distance:
        """Remove a root, whose children become roots, and return its key."""
        del self.roots[item]
        for child in (self.left.pop(item), self.right.pop(item)):
            if child is not None:
                self._loosen(child)
        return self.keys.pop(item)

    def take_over(self, other: Self) -> None:
        self.keys |= other.keys
        self.left |= other.left
        self.right |= other.right
        self.parent |= other.parent
        self.roots |= other.roots
        other.keys, other.left, other.right, other.parent, other.roots = {}, {}, {}, {}, {}

    def flip(self, item: int) -> Flip:
        self.left[item], self.right[item] = self.right[item], self.left[item]
        return Flip(item)

    def _loosen(self, item: int) -> int:
        self.roots[item] = None
        return self.parent.pop(item)

    def _cut(self, item: int, line: str) -> Steps[None]:
        parent = self._loosen(item)
        side = self.left if self.left[parent] == item else self.right
        side[parent] = None
        yield Cut(item, parent, line=line)
        yield from self.mend_after_cut(parent)

    def _meld_all(self) -> Steps[None]:
        """Meld the trees in pairs, round after round. Many single keys thus take linear time (Tarjan 1983)."""
        queue = deque(self.roots)
        while len(queue) > 1:
            root = yield from self._meld_two(queue.popleft(), queue.popleft())
            queue.append(root)

    def _meld_two(self, root: int, rest: int) -> Steps[int]:
        """Meld two trees and return the root. The first wins a tie."""
        if (yield from self.less(rest, root, line="roots")):
            root, rest = rest, root
        spine = [root]
        while (below := self.right[spine[-1]]) is not None:
            if (yield from self.less(rest, below, line="spine")):
                yield self._graft(rest, spine[-1])
                below, rest = rest, below
            spine.append(below)
        yield self._graft(rest, spine[-1])
        yield from self.tidy(spine)
        return root

    def _graft(self, item: int, parent: int) -> Graft:
        displaced, self.right[parent] = self.right[parent], item
        del self.roots[item]
        self.parent[item] = parent
        if displaced is not None:
            self._loosen(displaced)
        return Graft(item, parent, displaced)

    def sentence_for(self, happened: HeapEvent, say: Names) -> str | None:
        match happened:
            case Graft(item, parent, displaced=None):
                return (
                    f"Graft: the right spine ends at {say.name(parent)}, so the tree of {say.name(item)} "
                    "hangs there, and the merge is over."
                )
            case Graft(item, parent, int(displaced)):
                return (
                    f"Graft: {say.name(item)} becomes the right child of {say.name(parent)}. "
                    f"The tree of {say.name(displaced)} was there, and is merged in further down."
                )
            case Build(items):
                return (
                    f"Build: a queue holds {counted(len(items), 'tree')} of one key. While there are two, the "
                    "first two are melded and go to its back. Most melds are of tiny trees."
                )
            case Meld(first) if first:
                return "Meld: each right spine is a sorted list, and the two are merged from the top."
        return None

    def badge(self, item: int) -> str:
        return ""

    def _below(self, item: int) -> list[Node]:
        sides = (("left", self.left[item]), ("right", self.right[item]))
        return [
            Node(child, item, 0, side, "", self.badge(child)) for side, child in sides if child is not None
        ]

    def shape(self) -> Shape:
        return Shape(Descent([Node(root, badge=self.badge(root)) for root in self.roots], self._below))
