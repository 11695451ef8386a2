"""The dimensional heap (Hashim 2013, §3.3–3.7).

A node of dimension d has, in each dimension below d, one child (a thin trunk) or two (a thick trunk). The
thesis mends only a node that loses its top trunk; borrowing, for a lower one, is this project's own.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar, Self

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import Distance
from apsp_viz.heaps.analysis import Analysis, Bounds, log2
from apsp_viz.heaps.events import (
    Borrow,
    Cut,
    DeleteMin,
    Demote,
    Insert,
    Relink,
    Shrink,
    Workspace,
)
from apsp_viz.heaps.forest import Forest
from apsp_viz.heaps.protocol import HeapOptions, Node
from apsp_viz.heaps.wording import WINS_LINK


def _bounds(n: int) -> Bounds:
    """These are the bounds of §3.7. A link is free: its comparison is matched by its new edge.

    Decrease-key loses one edge, and relinks at most once. Delete-min scans up to log₂ n more roots, and loses
    the edges to up to 2 log₂ n children.
    """
    return Bounds(insert=0, decrease=2, delete_min=log2(n**3), meld=0)  # ⌊3 log₂ n⌋, exactly


class DimensionalHeap(Forest):
    title = "Dimensional heap"
    idea = "A binomial heap that allows a second child in each dimension, so that a cut is mended nearby."
    paper = "Hashim 2013"
    caveat = "Borrowing is this project's own: the thesis mends only a node that loses its top trunk."
    own_steps = ("borrow",)
    rank_word = "dimension"
    slot_caption = "T({})"
    code = Pseudocode("""
        insert       | insert: make x a tree; place it
        decrease-key | decrease-key: lower x
        cut          |   unless a root: cut, repair, place x
        minimum      | delete-min: scan the roots
        delete-min   |   remove it; place each child
        link         | place: while its slot is taken: link
        place        |   put the tree in its slot
        workspace    | repair: while trunk j of u is empty:
        borrow       |   if u has a trunk j+1: borrow from it
        shrink       |   else if u is a root: shrink; place u
        relink       |   else if its parent's j is thick: relink
        demote       |   else demote u to its parent's trunk j
    """)
    outcomes: ClassVar = {**Forest.outcomes, "relink": WINS_LINK}
    legend_words: ClassVar = {"badge": "dimension"}
    analysis = Analysis("edges", _bounds, ("0", "2", "3 log₂ n"), sign=-1, held_by="edges")

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.dimension: dict[int, int] = {}

    def decrease_key(self, item: int, key: Distance) -> Steps[None]:
        yield self._lowered(item, key)
        if item in self.parent:
            parent = self.detach(item)
            yield Cut(item, parent)
            yield from self._repair(parent, self.dimension[item])
            yield from self.place(item)

    def trunk(self, item: int, j: int) -> list[int]:
        return [child for child in self.children[item] if self.dimension[child] == j]

    def _repair(self, u: int, j: int) -> Steps[None]:
        """Refill trunk j of u. The helper is a child on u's next trunk up, or else u's parent; a root may have none."""
        while not self.trunk(u, j):
            higher = self.trunk(u, j + 1)
            helper = higher[-1] if higher else self.parent.get(u)
            spare = [] if helper is None else self.trunk(helper, j)
            self.workspace = {u} if helper is None else {u, helper, *spare}
            yield Workspace(u, j)
            if helper is None:
                self.vacate(u)
                self.dimension[u] = j
                yield Shrink(u, j)
                self.workspace = set()
                yield from self.place(u)
                break
            if higher:
                self._move(spare[-1], u)
                yield Borrow(u, j, helper, spare[-1])
                u = helper
            elif len(spare) == 2:
                yield from self._relink(u, j, spare[-1])
                break
            else:
                self.dimension[u] = j
                self._move(u, helper)
                yield Demote(u, j, helper)
                u, j = helper, j + 1
        self.workspace = set()

    def _relink(self, u: int, j: int, sibling: int) -> Steps[None]:
        sibling_wins = yield from self.less(sibling, u, line="relink")
        winner, loser = (sibling, u) if sibling_wins else (u, sibling)
        parent = self.parent[u]
        self.dimension[winner], self.dimension[loser] = j + 1, j
        self._move(loser, winner)
        self._move(winner, parent)
        yield Relink(u, j, parent, sibling, winner)

    def _move(self, item: int, parent: int) -> None:
        self.detach(item)
        self.attach(item, parent)

    def rank(self, item: int) -> int:
        return self.dimension[item]

    def plant(self, item: int, key: Distance) -> Insert:
        self.dimension[item] = 0
        return super().plant(item, key)

    def uproot(self, item: int) -> DeleteMin:
        del self.dimension[item]
        return super().uproot(item)

    def take_node(self, other: Self, item: int) -> None:
        super().take_node(other, item)
        self.dimension[item] = other.dimension.pop(item)

    def potential_held(self) -> dict[int, int]:
        return dict.fromkeys(self.parent, 1)

    def join(self, winner: int, loser: int) -> None:
        super().join(winner, loser)
        self.dimension[winner] += 1

    def orphans(self, item: int) -> list[int]:
        return sorted(self.children[item], key=self.dimension.__getitem__)

    def drawn_children(self, item: int) -> Sequence[int]:
        return self.orphans(item)

    def node(self, item: int, group: int) -> Node:
        """Describe a root. The other nodes come from `below`, which sees whole trunks."""
        return self._node(item, None, group, "plain")

    def _node(self, item: int, parent: int | None, group: int, edge: str) -> Node:
        """Each repair speaks of dimensions, so the nodes of its workspace show theirs."""
        if item in self.workspace:
            return Node(item, parent, group, edge, "workspace", str(self.dimension[item]))
        return Node(item, parent, group, edge)

    def below(self, item: int) -> list[Node]:
        if not self.children[item]:
            return []
        children = self.orphans(item)
        dimensions = [self.dimension[child] for child in children]
        return [
            self._node(child, item, 0, "thick" if dimensions.count(j) == 2 else "plain")
            for child, j in zip(children, dimensions, strict=True)
        ]

    @property
    def potential(self) -> int:
        """The potential is the number of edges (§3.5)."""
        return len(self.parent)
