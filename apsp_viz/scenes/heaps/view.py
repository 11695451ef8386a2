"""Draws any heap from the shape that it describes.

A heap is described in full for the first frame, and after that only around the items that events have named
(see drawn.py). That takes a heap that lives in an array, or gives its nodes as a `Descent`. Any other is described
in full for each frame, and so are two heaps that stand side by side to be melded.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache

from apsp_viz.events import meanings
from apsp_viz.exact import Distance
from apsp_viz.heaps.binary import BinaryHeap
from apsp_viz.heaps.events import Beside, Compare, HeapEvent, Meld
from apsp_viz.heaps.forest import Forest
from apsp_viz.heaps.protocol import Descent, Heap, Node, Shape
from apsp_viz.scenes.core.notation import show
from apsp_viz.scenes.core.panels import ForestPanel, StripPanel, ref
from apsp_viz.scenes.heaps.drawn import DrawnForest

_LEGEND = {
    "marked": "marked: lost a child",
    "active": "active: may be out of order",
    "workspace": "workspace",
    "thick": "thick trunk: two children of one dimension",
    "trunk": "trunk",
    "main-trunk": "main trunk",
    "list": "root list",
    "right": "right child",
    "slot": "T(i): root slot of dimension i",
}
_SIGN_OF_EDGE = {"head": "trunk", "thick": "thick", "right": "right"}
_ITEM_FIELDS: dict[type, list[str]] = {}


def items_in(happened: HeapEvent) -> list[int]:
    """List the items that an event names."""
    kind = type(happened)
    if kind not in _ITEM_FIELDS:
        _ITEM_FIELDS[kind] = [name for name, meaning in meanings(happened).items() if meaning == "vertex"]
    items: list[int] = []
    for name in _ITEM_FIELDS[kind]:
        value = getattr(happened, name)
        if isinstance(value, tuple):
            items += value
        elif value is not None:
            items.append(value)
    return items


def side_by_side(first: Shape, second: Shape) -> Shape:
    """Return one shape for two heaps. Their items differ, so a node glides from one to the other."""
    captions = [caption or "first heap" for caption in first.groups]
    captions += [f"second: {caption}" if caption else "second heap" for caption in second.groups]
    # The nodes that are no items have negative numbers. The second heap's go on below the first's.
    shift = min(first.texts, default=0)

    def moved(item: int) -> int:
        return item + shift if item < 0 else item

    nodes = list(first.nodes)
    for node in second.nodes:
        if node.parent is None:
            nodes.append(node._replace(item=moved(node.item), group=len(first.groups) + node.group))
        else:
            nodes.append(node._replace(item=moved(node.item), parent=moved(node.parent)))
    potential = None if first.potential is None else first.potential + (second.potential or 0)
    texts = {**first.texts, **{moved(item): text for item, text in second.texts.items()}}
    return first._replace(nodes=nodes, groups=captions, potential=potential, texts=texts)


@lru_cache(maxsize=4096)
def _name_of(item: int) -> str:
    """Return the name of a node in the panel. One that is no item must not pass for a vertex."""
    return ref(item) if item >= 0 else f"x{-item}"


def _multiple_of_i(factor: int, offset: int) -> str:
    """Write `2i`, `2i + 1` or `4i − 2`."""
    if offset == 0:
        return f"{factor}i"
    return f"{factor}i {'+' if offset > 0 else '−'} {abs(offset)}"


def _is_complete_tree(heap: Heap) -> bool:
    return type(heap).shape is BinaryHeap.shape


def _links_newest_leftmost(heap: Heap) -> bool:
    return isinstance(heap, Forest) and type(heap).drawn_children is Forest.drawn_children


class HeapView:
    def __init__(
        self,
        forest: ForestPanel,
        strip: StripPanel | None = None,
        *,
        label: Callable[[int], str] = lambda item: "",
        state: Callable[[int], str] = lambda item: "plain",
        alias: Callable[[int], str] = ref,
        large: bool = False,
    ) -> None:
        """`alias` gives the ref by which a node is pointed at, which may change while the node stays.

        A `large` heap in an array is sent as the item in each place, and fills no strip.
        """
        self.forest, self.strip, self.label, self.state = forest, strip, label, state
        self.alias, self.large = alias, large
        self.stale = True  # Anything may have changed, so the next drawing describes the whole heap.
        self.potential = ""  # in words, for a heading
        self._heap: Heap | None = None
        self._drawn = DrawnForest()
        self._is_due = False  # An event has passed since the last drawing.
        self._touched: set[int] = set()  # the items that those events named
        self._melding = False  # Until then, a second heap is drawn even while it is empty.
        # All that follows is as it was last drawn.
        self._had_second = False
        self._surroundings: object = None
        self._looks: dict[int, tuple[object, ...]] = {}  # of each node
        self._cells: dict[int, tuple[str, int, Distance, str]] = {}  # name, place, key and state
        self._places = 0

    def number_places(self, first: int, degree: int) -> None:
        """Show the array's indices, counted from `first`, and how a place's children follow from its own."""
        if self.strip:
            self.strip.spec["first"] = first
            # Counted from 1, the children of i end at d·i + 1. Counted from 0, they begin there.
            offset = 1 - (degree - 1) * first
            low, high = _multiple_of_i(degree, offset), _multiple_of_i(degree, offset + degree - 1)
            self.strip.subtitle(f"the children of i are {low} {'and' if degree == 2 else 'to'} {high}")

    def notice(self, happened: HeapEvent) -> None:
        """Take note of an event that gets a frame, and light the items that it names."""
        items = items_in(happened)
        for item in items:
            self.light(item)
        if isinstance(happened, Compare):
            return
        self._is_due = True
        self._touched.update(items)
        if isinstance(happened, (Beside, Meld)):
            self._melding = isinstance(happened, Meld)

    def saw(self, happened: HeapEvent) -> None:
        """Take note of an event that gets no frame."""
        if not isinstance(happened, Compare):
            self._is_due = True
            self._touched.update(items_in(happened))

    def restate(self, item: int) -> None:
        """Take note that `state` has a new answer for this item."""
        self._is_due = True
        self._touched.add(item)

    def operation_ended(self) -> None:
        """Take note that the heap may have tidied up, such as by clearing its workspace, with no event."""
        self._is_due = True

    def light(self, item: int) -> None:
        self.forest.light(_name_of(item))
        if self.strip:
            self.strip.light(self.alias(item))

    def draw(self, heap: Heap | None) -> None:
        if heap is None or not (self._is_due or self.stale or heap is not self._heap):
            return
        has_second = heap.second_heap is not None
        afresh = self.stale or heap is not self._heap or has_second or self._had_second
        touched = {*heap.keys, *self._looks} if afresh else self._touched
        self._heap, self._had_second = heap, has_second
        self.stale, self._is_due, self._touched = False, False, set()

        if _is_complete_tree(heap) and (self.large or not afresh):
            assert isinstance(heap, BinaryHeap)
            if self.large:
                self._draw_places(heap, touched)
            else:
                self._mend_array(heap, touched)
            return
        shape = heap.shape()
        if self.large and _links_newest_leftmost(heap):
            assert isinstance(heap, Forest)
            assert isinstance(shape.nodes, Descent)
            changed: Iterable[int] = self._drawn.follow_links(heap, shape.nodes.roots, touched)
        elif type(shape.nodes) is Descent and not afresh:
            touched |= heap.workspace  # No event names all of it.
            changed = self._drawn.follow_changes(shape.nodes, heap.keys, touched)
        else:
            self._redraw(heap, shape)
            return
        self._draw_surroundings(shape)
        self._put_or_drop(heap.keys, touched.union(changed))

    def _redraw(self, heap: Heap, shape: Shape) -> None:
        keys, second = heap.keys, heap.second_heap
        if second is not None and (len(second) > 0 or not self._melding):
            shape, keys = side_by_side(shape, second.shape()), keys | second.keys
        self._draw_surroundings(shape)
        for item in self._drawn.follow_all(shape.nodes):
            self._put(keys, item, shape.texts.get(item, ""))
        for item in self._looks.keys() - self._drawn.nodes.keys():
            self._drop(item)
        if self.strip and shape.array is not None:
            places = {item: at for at, item in enumerate(shape.array)}
            self._draw_cells(self.strip, heap, places, [*self._cells.keys() - places.keys(), *places])

    def _mend_array(self, heap: BinaryHeap, touched: set[int]) -> None:
        places = [heap.place[item] for item in touched if item in heap.keys]
        changed = self._drawn.follow_array(heap.array, heap.degree, places)
        self._put_or_drop(heap.keys, touched | changed)
        if self.strip:
            self._draw_cells(self.strip, heap, heap.place, sorted(touched))

    def _draw_places(self, heap: BinaryHeap, touched: set[int]) -> None:
        self.forest.degree(heap.degree)
        for item in sorted(touched):
            if item not in heap.keys:
                self._drop(item)
                continue
            self.forest.place(heap.place[item], item)
            key, state = heap.keys[item], self.state(item)
            if self._looks.get(item) != (key, state):
                self._looks[item] = key, state
                self.forest.node(ref(item), None, 0, show(key), sub=self.label(item), state=state, key=key)
        for at in range(len(heap), self._places):
            self.forest.place(at, None)
        self._places = len(heap)

    def _draw_surroundings(self, shape: Shape) -> None:
        self.potential = "" if shape.potential is None else f"potential {shape.potential}"
        self.forest.subtitle(self.potential)
        if self._surroundings != (shape.groups, shape.binary):
            self._surroundings = shape.groups[:], shape.binary
            self.forest.groups(shape.groups, binary=shape.binary)
            if shape.groups and shape.groups[0].startswith("T("):
                self._explain("slot")

    def _put_or_drop(self, keys: Mapping[int, Distance], items: set[int]) -> None:
        for item in sorted(items):
            if item in keys:
                self._put(keys, item)
            else:
                self._drop(item)

    def _put(self, keys: Mapping[int, Distance], item: int, text: str = "") -> None:
        """Send a node to the panel, unless it looks as it did. One that is no item has a text in place of a key."""
        node, order = self._drawn.nodes[item], self._drawn.orders[item]
        _, parent, group, edge, flag, badge = node
        key = None if text else keys[item]
        state = flag or ("plain" if text else self.state(item))
        look = order, node, key, state, text
        if flag == "workspace":
            self._touched.add(item)  # No event will say when it leaves the workspace.
        if self._looks.get(item) == look:
            return
        self._looks[item] = look
        if flag:
            self._explain(flag)
        if edge != "plain":
            self._explain(self._sign_of(node))
        if badge:
            self._explain("badge" if badge.isdigit() else "range")
        name = _name_of(item)
        if not text and (alias := self.alias(item)) != name:
            self.forest.set(f"r{name}", alias)
        self.forest.node(
            name,
            None if parent is None else _name_of(parent),
            order,
            text if key is None else show(key),
            sub="" if text else self.label(item),
            state=state,
            edge=edge,
            group=group if parent is None else 0,
            badge=badge,
            key=key,
        )

    def _drop(self, item: int) -> None:
        self.forest.drop(_name_of(item))
        self._looks.pop(item, None)
        self._drawn.forget(item)

    def _draw_cells(self, strip: StripPanel, heap: Heap, places: Mapping[int, int], items: list[int]) -> None:
        """Bring these items' cells up to date. Old names go first, since another item may have taken one over."""
        strip.length(len(places))
        names = {item: self.alias(item) for item in items if item in places}
        for item in items:
            if item in self._cells:
                old_name, *_ = self._cells[item]
                if old_name != names.get(item):
                    strip.drop(old_name)
                    del self._cells[item]
        for item, name in names.items():
            at, key, state = places[item], heap.keys[item], self.state(item)
            if self._cells.get(item) != (name, at, key, state):
                self._cells[item] = name, at, key, state
                strip.cell(name, at, show(key), state, sub=self.label(item))

    def _sign_of(self, node: Node) -> str:
        """Return the legend's entry for the edge that leads to this node."""
        if node.parent is None:
            return "list" if node.edge == "list" else ""
        if node.edge == "trunk" and self._drawn.nodes[node.parent].parent is None:
            return "main-trunk"
        return _SIGN_OF_EDGE.get(node.edge, "")

    def _explain(self, sign: str) -> None:
        """Add a sign to the legend, if there are words for it."""
        assert self._heap is not None
        if words := self._heap.legend_words.get(sign) or _LEGEND.get(sign):
            self.forest.stage.recording.legend.setdefault(sign, words)
