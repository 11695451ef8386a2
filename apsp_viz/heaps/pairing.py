"""The two-pass pairing heap (Fredman, Sedgewick, Sleator and Tarjan 1986)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar, Self

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import Distance
from apsp_viz.heaps.events import Cut, HeapEvent, Link, Meld, Remove
from apsp_viz.heaps.forest import Forest
from apsp_viz.heaps.protocol import Shape
from apsp_viz.heaps.wording import WINS_LINK, Names

_LINKS = {
    "pair": "First pass, from the left: two neighbours are paired.",
    "gather": "Second pass, from the right: the last two trees are linked.",
    "meld": "The two trees are melded.",
}


class PairingHeap(Forest):
    """Between operations there is one tree, of any shape. The loser of a link becomes the leftmost child."""

    title = "Pairing heap"
    idea = "One tree of any shape, which delete-min tidies by linking the children in pairs."
    paper = "Fredman, Sedgewick, Sleator and Tarjan 1986"
    code = Pseudocode("""
        insert       | insert: make x a tree; meld
        decrease-key | decrease-key: lower x
        cut          |   unless x is the root: cut it; meld
        delete-min   | delete-min: remove the root
        pair         |   left to right: link children in pairs
        gather       |   right to left: link the pairs into one
        meld         | meld: link x with the root
    """)
    more_code: ClassVar = {
        "delete": "cut-out remove | delete: cut x; delete-min in its tree; meld",
        "meld": "",
    }
    outcomes: ClassVar = dict.fromkeys(_LINKS, WINS_LINK)

    def insert(self, item: int, key: Distance) -> Steps[None]:
        yield self.plant(item, key)
        yield from self._meld()

    def decrease_key(self, item: int, key: Distance) -> Steps[None]:
        yield self._lowered(item, key)
        if item in self.parent:
            yield Cut(item, self.detach(item))
            yield from self._meld()

    def delete_min(self) -> Steps[tuple[int, Distance]]:
        [root] = self.loose
        deleted = self.uproot(root)
        yield deleted
        yield from self._link_in_two_passes(list(self.loose))
        return deleted.item, deleted.key

    def delete(self, item: int) -> Steps[None]:
        if item in self.parent:
            yield Cut(item, self.detach(item), line="cut-out")
        children = self.drawn_children(item)
        yield Remove(item, self.uproot(item).key)
        yield from self._link_in_two_passes(children)
        yield from self._meld()

    def meld(self, other: Self) -> Steps[None]:
        melded = Meld(len(self), len(other))
        for root in list(other.loose):
            self.take_tree(other, root)
        yield melded
        yield from self._meld()

    def _link_in_two_passes(self, children: Sequence[int]) -> Steps[None]:
        for left, right in zip(children[::2], children[1::2], strict=False):
            yield from self.link(left, right, "pair")
        pairs = [child for child in children if child in self.loose]
        while len(pairs) > 1:
            right, left = pairs.pop(), pairs.pop()
            pairs.append((yield from self.link(left, right, "gather")))

    def _meld(self) -> Steps[None]:
        if len(self.loose) == 2:
            root, arrival = self.loose
            yield from self.link(root, arrival, "meld")

    def sentence_for(self, happened: HeapEvent, say: Names) -> str | None:
        match happened:
            case Link(winner, loser):
                return (
                    f"Link: {say.name(loser)} becomes the leftmost child of {say.name(winner)}. "
                    f"{_LINKS[happened.line]}"
                )
            case Meld(first) if first:
                return "Meld: each heap is one tree, so one link of their roots is all that it takes."
        return None

    def shape(self) -> Shape:
        return Shape(self.root_list())
