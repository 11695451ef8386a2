"""What the heaps that link two trees at a time have in common.

A root is either in a slot, which holds one tree of its rank, or loose. The pairing heap and the lazy
Fibonacci heap use no slots. Dictionaries serve as ordered sets, oldest first.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import ClassVar, Self

from apsp_viz.events import Steps
from apsp_viz.exact import Distance
from apsp_viz.heaps.events import DeleteMin, HeapEvent, Insert, Link, Meld, Place
from apsp_viz.heaps.protocol import Descent, Heap, HeapOptions, Node, Shape
from apsp_viz.heaps.wording import WINS_LINK, Names

DETACHED = "detached"


@cache
def slot_captions(pattern: str, top: int) -> tuple[str, ...]:
    """Name the root slots from this one down."""
    return tuple(pattern.format(rank) for rank in range(top, -1, -1))


class Forest(Heap):
    """Unless a subclass says otherwise, it inserts, deletes and melds like a binomial heap."""

    slot_caption = "rank {}"
    rank_word = "rank"  # what its paper calls the measure by which trees are linked
    more_code: ClassVar = {"meld": "meld | meld: add slot by slot; a link is a carry"}
    outcomes: ClassVar = {"link": WINS_LINK}

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.parent: dict[int, int] = {}
        self.children: dict[int, dict[int, None]] = {}
        self.slots: dict[int, int] = {}
        self.loose: dict[int, None] = {}

    def insert(self, item: int, key: Distance) -> Steps[None]:
        yield self.plant(item, key)
        yield from self.place(item)

    def delete_min(self) -> Steps[tuple[int, Distance]]:
        item = yield from self.scan([self.slots[rank] for rank in sorted(self.slots, reverse=True)])
        self.vacate(item)
        orphans = self.orphans(item)
        deleted = self.uproot(item)
        yield deleted
        for child in orphans:
            yield from self.place(child)
        return item, deleted.key

    def meld(self, other: Self) -> Steps[None]:
        """Add the two rows of slots as binary numbers, from the lowest. A linked tree is the carry."""
        yield Meld(len(self), len(other))
        carry: int | None = None
        while other.slots or carry is not None:
            rank = min(other.slots) if carry is None else self.rank(carry)
            arrivals = [] if carry is None else [carry]
            if rank in other.slots:
                arrivals.append(self.take_tree(other, other.slots.pop(rank)))
            if len(arrivals) == 2:
                carry = yield from self.link(arrivals[0], arrivals[1])
            elif rank in self.slots:
                carry = yield from self.link(arrivals[0], self.slots[rank])
            else:
                yield from self.place(arrivals[0])
                carry = None

    def take_tree(self, other: Self, root: int) -> int:
        """Move a tree here from another heap, as a loose root, and return that."""
        other.loose.pop(root, None)
        self.loose[root] = None
        items = [root]
        for item in items:
            self.take_node(other, item)
            items.extend(self.children[item])
        return root

    def take_node(self, other: Self, item: int) -> None:
        self.keys[item], self.children[item] = other.keys.pop(item), other.children.pop(item)
        if item in other.parent:
            self.parent[item] = other.parent.pop(item)

    def sentence_for(self, happened: HeapEvent, say: Names) -> str | None:
        match happened:
            case Link(winner, loser, rank):
                return (
                    f"Link: two roots had {self.rank_word} {rank - 1}, so {say.name(loser)} goes under "
                    f"{say.name(winner)}, which now has {self.rank_word} {rank}."
                )
            case Meld() if self.second_heap and isinstance(self.second_heap, Forest):
                ours, theirs = (sum(2**rank for rank in heap.slots) for heap in (self, self.second_heap))
                return (
                    f"Meld: write 1 for a slot with a tree, and add in binary: {ours:b} + {theirs:b} = "
                    f"{ours + theirs:b}. Each carry is a link."
                )
        return None

    def rank(self, item: int) -> int:
        return len(self.children[item])

    def orphans(self, item: int) -> list[int]:
        """List the children in the order in which delete-min places them."""
        return list(self.children[item])

    def plant(self, item: int, key: Distance) -> Insert:
        self.keys[item], self.children[item], self.loose[item] = key, {}, None
        return Insert(item, key)

    def uproot(self, item: int) -> DeleteMin:
        """Delete a loose root. Its children take its place, from left to right."""
        children, roots = self.drawn_children(item), list(self.loose)
        at = roots.index(item)
        self.loose = dict.fromkeys([*roots[:at], *children, *roots[at + 1 :]])
        for child in self.children.pop(item):
            del self.parent[child]
        return DeleteMin(item, self.keys.pop(item))

    def vacate(self, root: int) -> None:
        """Take a root out of its slot."""
        self.slots = {rank: other for rank, other in self.slots.items() if other != root}
        self.loose[root] = None

    def detach(self, item: int) -> int:
        """Make a child loose; return its former parent."""
        parent = self.parent.pop(item)
        del self.children[parent][item]
        self.loose[item] = None
        return parent

    def attach(self, item: int, parent: int) -> None:
        del self.loose[item]
        self.parent[item] = parent
        self.children[parent][item] = None

    def join(self, winner: int, loser: int) -> None:
        self.attach(loser, winner)

    def link(self, first: int, second: int, line: str = "link") -> Steps[int]:
        """Hang the larger of two roots under the smaller, which ends loose. The first wins a tie."""
        second_wins = yield from self.less(second, first, line=line)
        winner, loser = (second, first) if second_wins else (first, second)
        for root in (winner, loser):
            if root not in self.loose:
                self.vacate(root)
        self.join(winner, loser)
        yield Link(winner, loser, self.rank(winner), line=line)
        return winner

    def place(self, root: int) -> Steps[None]:
        while (rank := self.rank(root)) in self.slots:
            root = yield from self.link(root, self.slots[rank])
        del self.loose[root]
        self.slots[rank] = root
        yield Place((root,), rank)

    def drawn_children(self, item: int) -> Sequence[int]:
        """List the children from left to right. The textbooks draw the newest first."""
        return list(reversed(self.children[item]))

    def node(self, item: int, group: int) -> Node:
        return Node(item, self.parent.get(item), group)

    def below(self, item: int) -> list[Node]:
        return [self.node(child, 0) for child in self.drawn_children(item)] if self.children[item] else []

    def root_list(self) -> Descent:
        """Describe a heap that uses no slots."""
        return Descent([self.node(root, 0) for root in self.loose], self.below)

    @property
    def potential(self) -> int | None:
        """The potential, if the heap's heading shows it."""
        return None

    def shape(self) -> Shape:
        top = max(self.slots, default=0)
        roots = [self.node(self.slots[rank], top - rank) for rank in sorted(self.slots, reverse=True)]
        captions = slot_captions(self.slot_caption, top)
        if self.loose:
            roots += [self.node(root, top + 1) for root in self.loose]
            captions += (DETACHED,)
        return Shape(Descent(roots, self.below), captions, potential=self.potential)
