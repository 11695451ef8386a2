"""The Fibonacci heap (Fredman and Tarjan 1987), lazy or eager.

The textbooks' lazy heap keeps its roots in a list and links only in delete-min. The eager one, which fits the
tables of Hashim (2013), keeps one root of each rank, like a binomial heap. In both, a node is marked once it
has lost a child, and no root is marked.
"""

from __future__ import annotations

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import Distance
from apsp_viz.heaps.events import Cascade, Cut, DecreaseKey, DeleteMin, Mark, Minimum
from apsp_viz.heaps.forest import Forest
from apsp_viz.heaps.protocol import HeapOptions, Node, Shape

EAGER = Pseudocode("""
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


class FibonacciHeap(Forest):
    title = "Fibonacci heap"
    idea = "Put work off: insert and decrease-key only add roots, and delete-min links them."
    paper = "Fredman and Tarjan 1987"
    settings = ("eager",)
    code = Pseudocode("""
        insert       | insert: add x to the roots; update min
        decrease-key | decrease-key: lower x; at last update min
        parent cut   |   if x < its parent: cut x
        cascade      |     while the parent is marked: cut it too
        mark         |     mark the next, unless it is a root
        pointer      | update min: if the root x < min, min ← x
        delete-min   | delete-min: min's children become roots
        link         |   while two roots have one rank: link them
        minimum      |   scan the roots for the new min
    """)

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.marked: set[int] = set()
        self.min: int | None = None  # the lazy heap's pointer
        if self.options.eager:
            self.title, self.code = "Eager Fibonacci heap", EAGER

    def insert(self, item: int, key: Distance) -> Steps[None]:
        if self.options.eager:
            yield from super().insert(item, key)
            return
        if self.min is None:
            self.min = item
        yield self.plant(item, key)
        yield from self._update_min(item)

    def decrease_key(self, item: int, key: Distance) -> Steps[None]:
        before, self.keys[item] = self.keys[item], key
        yield DecreaseKey(item, before, key)
        if not self.options.eager:
            if item in self.parent and (yield from self.less(item, self.parent[item], line="parent")):
                yield from self._cut(item)
            if item not in self.parent:
                yield from self._update_min(item)
        elif item in self.parent:
            yield from self._cut(item)
            for piece in list(reversed(self.loose)):
                yield from self.place(piece)

    def delete_min(self) -> Steps[tuple[int, Distance]]:
        if self.options.eager:
            return (yield from super().delete_min())
        assert self.min is not None
        item, self.min = self.min, None
        yield (deleted := self.uproot(item))
        by_rank: dict[int, int] = {}
        for root in list(self.loose):
            while (rank := self.rank(root)) in by_rank:
                root = yield from self.link(by_rank.pop(rank), root)
            by_rank[rank] = root
        if self.loose:
            self.min = yield from self.scan(list(self.loose))
        return item, deleted.key

    def _update_min(self, root: int) -> Steps[None]:
        assert self.min is not None
        if root != self.min and (yield from self.less(root, self.min, line="pointer")):
            self.min = root
            yield Minimum(root, 2, line="pointer")

    def _cut(self, item: int) -> Steps[None]:
        step = Cut
        while True:
            self.marked.discard(item)
            parent = self.detach(item)
            if self.options.eager and parent not in self.parent:
                self.vacate(parent)  # its rank no longer fits its slot
            yield step(item, parent)
            if parent not in self.marked:
                break
            item, step = parent, Cascade
        if parent in self.parent:
            self.marked.add(parent)
            yield Mark(parent)

    def orphans(self, item: int) -> list[int]:
        return list(reversed(self.children[item]))

    def uproot(self, item: int) -> DeleteMin:
        self.marked.difference_update(self.children[item])
        return super().uproot(item)

    def node(self, item: int, group: int) -> Node:
        flag, badge = "marked" if item in self.marked else "", "min" if item == self.min else ""
        edge = "list" if item in self.loose and not self.options.eager else "plain"
        return Node(item, self.parent.get(item), group, edge, flag, badge)

    def shape(self) -> Shape:
        shape = super().shape() if self.options.eager else Shape(self.nodes(self.loose))
        return shape._replace(potential=len(self.slots) + len(self.loose) + 2 * len(self.marked))
