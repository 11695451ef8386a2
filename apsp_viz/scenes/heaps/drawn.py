"""A forest as it was last drawn, and what has changed in it since.

Describing a whole heap for each frame would take most of a recording's time. So the search for changes starts at
the roots and at the *touched* items, which are those that events have named. Wherever a node turns out to have
changed, it goes on to that node's children and to its old siblings. If a node has left its parent and is not met
under another, the search widens, level by level, until it is.

This finds every change, provided that a heap names an item at one end of each move, or next to it.
tests/scenes/heaps/test_view.py holds each heap to that.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from operator import attrgetter

from apsp_viz.heaps.forest import Forest
from apsp_viz.heaps.protocol import Descent, Node

_ITEM = attrgetter("item")


def in_order(nodes: Iterable[Node]) -> Iterator[tuple[int, Node]]:
    """Yield each node with its place among its siblings. The roots of one group are siblings."""
    counts: dict[tuple[int | None, int], int] = {}
    for node in nodes:
        family = node.parent, node.group
        order = counts.get(family, 0)
        counts[family] = order + 1
        yield order, node


class DrawnForest:
    """Each `follow_…` method brings it up to date, and returns the items that must be drawn anew."""

    def __init__(self) -> None:
        self.nodes: dict[int, Node] = {}
        self.orders: dict[int, int] = {}  # each item's place among its siblings
        self._children: dict[int | None, Sequence[Node]] = {}  # The roots stand under None.

    def forget(self, item: int) -> None:
        self.nodes.pop(item, None)
        self.orders.pop(item, None)
        self._children.pop(item, None)

    def follow_all(self, nodes: Iterable[Node]) -> list[int]:
        children: dict[int | None, list[Node]] = {}
        self.nodes, self.orders = {}, {}
        for order, node in in_order(nodes):
            children.setdefault(node.parent, []).append(node)
            self.nodes[node.item], self.orders[node.item] = node, order
        self._children = dict(children)
        return list(self.nodes)

    def follow_changes(self, descent: Descent, held: Container[int], touched: Iterable[int]) -> set[int]:
        """Search as the top of this file says. `held` has the items that are in the heap now."""
        nodes, orders = self.nodes, self.orders
        waiting: list[int | None] = []  # parents whose children are to be looked at
        seen: set[int | None] = set()
        lost: set[int] = set()  # items that are no longer where they were drawn, or are new
        changed: set[int] = set()
        for item in touched:
            waiting.append(item)
            if item in nodes:
                waiting.append(nodes[item].parent)
            else:
                lost.add(item)
        waiting.append(None)

        while waiting:
            parent = waiting.pop()
            if parent not in seen:
                seen.add(parent)
                before = self._children.get(parent, [])
                if parent is None:
                    children = descent.roots
                elif parent in held:
                    children = descent.below(parent)
                else:
                    children = []
                if children != before:
                    self._children[parent] = children
                    lost.update(set(map(_ITEM, before)).difference(map(_ITEM, children)))
                    for order, node in in_order(children) if parent is None else enumerate(children):
                        item, old = node.item, nodes.get(node.item)
                        if old != node:
                            waiting += (item, old.parent if old else None)
                        elif orders[item] == order:
                            continue
                        nodes[item], orders[item] = node, order
                        changed.add(item)
            if not waiting and lost and any(item in held for item in lost - changed):
                below_seen = (node.item for each in seen for node in self._children.get(each, ()))
                waiting = [item for item in below_seen if item not in seen]
        return changed

    def follow_links(self, heap: Forest, roots: Iterable[Node], touched: set[int]) -> list[int]:
        """A quicker search, for a large heap whose nodes may have thousands of children.

        A new child goes left of its siblings. So places are counted from the right, as 0, −1, −2 and so on,
        and the older siblings keep theirs.
        """
        nodes, orders = self.nodes, self.orders
        touched_children = dict.fromkeys(touched, 0)  # for each parent to look at, how many it has
        for item in touched:
            if (old := nodes.get(item)) and old.parent is not None:
                touched_children.setdefault(old.parent, 0)
            if (parent := heap.parent.get(item)) is not None:
                touched_children[parent] = touched_children.get(parent, 0) + 1
        changed = []
        for order, node in in_order(roots):
            nodes[node.item], orders[node.item] = node, order
            changed.append(node.item)
        for parent, still_to_meet in touched_children.items():
            children = heap.children.get(parent, {})
            for order, child in enumerate(reversed(children), 1 - len(children)):
                if child in touched or nodes[child].parent != parent or orders[child] != order:
                    nodes[child], orders[child] = heap.node(child, 0), order
                    changed.append(child)
                    if child in touched:
                        still_to_meet -= 1
                elif not still_to_meet:
                    break  # It is where it was, and so are the older ones.
        return changed

    def follow_array(self, array: Sequence[int], degree: int, places: Iterable[int]) -> set[int]:
        """Follow a complete tree in an array, in which only these places have new items."""
        changed = set()
        for at in places:
            item = array[at]
            if at == 0:
                self.nodes[item], self.orders[item] = Node(item), 0
            else:
                above, order = divmod(at - 1, degree)
                self.nodes[item], self.orders[item] = Node(item, array[above]), order
            changed.add(item)
            first_child = degree * at + 1
            for order, child in enumerate(array[first_child : first_child + degree]):
                self.nodes[child], self.orders[child] = Node(child, item), order
                changed.add(child)
        return changed
