"""The Fibonacci heap (Fredman and Tarjan 1987), lazy or eager.

The textbooks' lazy heap keeps its roots in a list and links only in delete-min. The eager one, which fits the
tables of Hashim (2013), keeps one root of each rank, like a binomial heap. In both, a node is marked once it
has lost a child, and no root is marked.
"""

from __future__ import annotations

from typing import ClassVar, Self

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import Distance
from apsp_viz.heaps.analysis import Analysis, Bounds
from apsp_viz.heaps.costs import Cost
from apsp_viz.heaps.events import Cascade, Cut, DeleteMin, HeapEvent, Mark, Meld, Minimum
from apsp_viz.heaps.forest import Forest
from apsp_viz.heaps.protocol import HeapOptions, Node, Shape
from apsp_viz.heaps.wording import IS_CUT, Names, Outcome

_POTENTIAL = "trees + 2 × marked nodes"
_WORK = Cost("Comparisons and cuts", "comparisons + cuts", ("comparisons", "cuts"))


def highest_rank(n: int) -> int:
    """A tree of rank 0, 1, 2, 3, … has at least 1, 2, 3, 5, … nodes. So ranks stay under 1.45 log₂ n."""
    rank, least_for_next, least = 0, 2, 1
    while least_for_next <= n:
        rank, least_for_next, least = rank + 1, least_for_next + least, least_for_next
    return rank


def _eager_bounds(n: int) -> Bounds:
    """A link is paid by the tree that it ends, and a cascade's cut with its new tree by the mark that it clears.

    That leaves decrease-key with one cut, its tree and one mark. Delete-min is left with a scan of one root for
    each rank, and with the minimum's children as new trees.
    """
    return Bounds(insert=1, decrease=4, delete_min=2 * highest_rank(n), meld=0)


def _lazy_bounds(n: int) -> Bounds:
    """As the eager heap's, plus the comparisons with min and with a decreased node's parent."""
    return Bounds(insert=2, decrease=6, delete_min=2 * highest_rank(n), meld=1)


class FibonacciHeap(Forest):
    """Marks and cascading cuts. Calling it makes the lazy heap or the eager one, as the options say."""

    title = "Fibonacci heap"
    idea = "Put work off: insert and decrease-key only add roots, and delete-min links them."
    paper = "Fredman and Tarjan 1987"
    settings = ("eager",)

    @classmethod
    def called(cls) -> str:
        return "the Fibonacci heap"

    def __new__(cls, options: HeapOptions | None = None, capacity: int = 0) -> FibonacciHeap:
        chosen = EagerFibonacciHeap if options and options.eager else LazyFibonacciHeap
        return super().__new__(chosen if cls is FibonacciHeap else cls)

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.marked: set[int] = set()

    def cut(self, item: int) -> Steps[None]:
        step = Cut
        while True:
            self.marked.discard(item)
            parent = self.detach(item)
            yield step(item, parent)
            if parent not in self.marked:
                break
            item, step = parent, Cascade
        if parent in self.parent:
            self.marked.add(parent)
            yield Mark(parent)

    def uproot(self, item: int) -> DeleteMin:
        self.marked.difference_update(self.children[item])
        return super().uproot(item)

    def node(self, item: int, group: int) -> Node:
        return Node(item, self.parent.get(item), group, "plain", "marked" if item in self.marked else "")

    def take_node(self, other: Self, item: int) -> None:
        super().take_node(other, item)
        if item in other.marked:
            other.marked.remove(item)
            self.marked.add(item)

    def potential_held(self) -> dict[int, int]:
        return dict.fromkeys([*self.slots.values(), *self.loose], 1) | dict.fromkeys(self.marked, 2)

    @property
    def potential(self) -> int:
        return len(self.slots) + len(self.loose) + 2 * len(self.marked)


class LazyFibonacciHeap(FibonacciHeap):
    code = Pseudocode("""
        insert       | insert: add x to the roots; update min
        decrease-key | decrease-key: lower x; afterwards update min
        parent cut   |   if x < its parent: cut x
        cascade      |     while the parent is marked: cut it too
        mark         |     mark the next, unless it is a root
        pointer      | update min: if the root x < min, min ← x
        delete-min   | delete-min: min's children become roots
        link         |   while two roots have one rank: link them
        minimum      |   scan the roots for the new min
    """)
    more_code: ClassVar = {"meld": "meld | meld: join the root lists; update min"}
    outcomes: ClassVar = {
        **Forest.outcomes,
        "parent": IS_CUT,
        "pointer": Outcome("min must move", "min stays at {b}"),
    }
    analysis = Analysis(_POTENTIAL, _lazy_bounds, ("2", "6", "2 × highest rank"), _WORK)

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.min: int | None = None

    def insert(self, item: int, key: Distance) -> Steps[None]:
        if self.min is None:
            self.min = item
        yield self.plant(item, key)
        yield from self._update_min(item)

    def decrease_key(self, item: int, key: Distance) -> Steps[None]:
        yield self._lowered(item, key)
        if item in self.parent and (yield from self.less(item, self.parent[item], line="parent")):
            yield from self.cut(item)
        if item not in self.parent:
            yield from self._update_min(item)

    def delete_min(self) -> Steps[tuple[int, Distance]]:
        assert self.min is not None
        item, self.min = self.min, None
        deleted = self.uproot(item)
        yield deleted
        by_rank: dict[int, int] = {}
        for root in list(self.loose):
            while (rank := self.rank(root)) in by_rank:
                root = yield from self.link(by_rank.pop(rank), root)
            by_rank[rank] = root
        if self.loose:
            self.min = yield from self.scan(list(self.loose))
        return item, deleted.key

    def meld(self, other: Self) -> Steps[None]:
        melded = Meld(len(self), len(other))
        rival, other.min = other.min, None
        for root in list(other.loose):
            self.take_tree(other, root)
        if self.min is None:
            self.min = rival
        yield melded
        if rival is not None:
            yield from self._update_min(rival)

    def sentence_for(self, happened: HeapEvent, say: Names) -> str | None:
        match happened:
            case Meld():
                return "Meld: the two root lists become one. Nothing is linked until the next delete-min."
            case Minimum(item) if happened.line == "pointer":
                return f"min now points at {say.name(item)}, so that delete-min need not search for it."
        return super().sentence_for(happened, say)

    def _update_min(self, root: int) -> Steps[None]:
        assert self.min is not None
        if root != self.min and (yield from self.less(root, self.min, line="pointer")):
            self.min = root
            yield Minimum(root, 2, line="pointer")

    def node(self, item: int, group: int) -> Node:
        if item in self.loose:
            return Node(item, None, group, "list", "", "min" if item == self.min else "")
        return super().node(item, group)

    def shape(self) -> Shape:
        return Shape(self.root_list(), potential=self.potential)


class EagerFibonacciHeap(FibonacciHeap):
    title = "Eager Fibonacci heap"
    idea = "A binomial heap's slots with a Fibonacci heap's cuts: it links after every operation."
    code = Pseudocode("""
        insert       | insert: make x a tree; place it
        decrease-key | decrease-key: lower x
        cut          |   unless x is a root: cut it
        cascade      |     while the parent is marked: cut it too
        mark         |     mark the next, unless a root; place all
        minimum      | delete-min: scan the roots
        delete-min   |   remove it; place each child
        link         | place: while its slot is taken: link
        place        |   put the tree in its slot
    """)
    analysis = Analysis(_POTENTIAL, _eager_bounds, ("1", "4", "2 × highest rank"), _WORK)

    def decrease_key(self, item: int, key: Distance) -> Steps[None]:
        yield self._lowered(item, key)
        if item in self.parent:
            yield from self.cut(item)
            for piece in list(reversed(self.loose)):
                yield from self.place(piece)

    def detach(self, item: int) -> int:
        parent = super().detach(item)
        if parent not in self.parent:
            self.vacate(parent)  # its rank no longer fits its slot
        return parent

    def orphans(self, item: int) -> list[int]:
        return list(reversed(self.children[item]))
