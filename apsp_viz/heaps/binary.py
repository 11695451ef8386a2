"""The binary heap (Williams 1964), with the extra operations that the scanning algorithms need."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import ClassVar, Self

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import Distance
from apsp_viz.heaps.events import Build, Charge, DeleteMin, HeapEvent, Heapify, Insert, Meld, Remove, Swap
from apsp_viz.heaps.protocol import Heap, HeapOptions, Node, Shape
from apsp_viz.heaps.wording import RISES, Ask, Names, Outcome
from apsp_viz.words import counted


class BinaryHeap(Heap):
    """A complete tree in an array. No key is smaller than its parent's."""

    title = "Binary heap"
    idea = "A complete tree in an array: a key rises or sinks along one path."
    paper = "Williams 1964"
    settings: ClassVar[tuple[str, ...]] = ("counting", "from_zero")
    code = Pseudocode("""
        insert       | insert: append x; sift it up
        decrease-key | decrease-key: lower x; sift it up
        delete-min   | delete-min: the last x takes the root; sift it down
        above        | up: while x < its parent:
        rise         |   swap them
        children     | down: find the smallest child c
        below        |   while c < x:
        sink         |     swap them; find c again
    """)
    more_code: ClassVar = {
        "build": "build heapify | build: sift down each parent, the last first",
        "delete": "remove | delete: the last x takes its place; sift it",
        "increase": "increase-key | increase-key: raise x; sift it down",
        "meld": "meld rebuild | meld: append the second array; build anew",
    }
    outcomes: ClassVar = {
        "above": RISES,
        "below": Outcome("the child {a} must rise above its parent", "{b} stays above its children"),
        "children": Outcome("{a} is the smallest child so far", "{b} is still the smallest child"),
    }
    degree = 2

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.array: list[int] = []
        self.place: dict[int, int] = {}

    def minimum(self) -> tuple[int, Distance]:
        return self.array[0], self.keys[self.array[0]]

    def children_of(self, item: int) -> list[int]:
        first = self.degree * self.place[item] + 1
        return self.array[first : first + self.degree]

    def insert(self, item: int, key: Distance) -> Steps[None]:
        self._append(item, key)
        yield Insert(item, key)
        yield from self._sift_up(item)

    def decrease_key(self, item: int, key: Distance) -> Steps[None]:
        yield self._lowered(item, key)
        yield from self._sift_up(item)

    def delete_min(self) -> Steps[tuple[int, Distance]]:
        item, key = self.minimum()
        filler = self._take_out(item)
        yield DeleteMin(item, key, filler)
        if filler is not None:
            if self.options.counting == "thesis":
                yield Charge(line="delete-min")
            yield from self._sift_down(filler)
        return item, key

    def build(self, keys: Mapping[int, Distance]) -> Steps[None]:
        """Build bottom-up, in linear time (Floyd 1964)."""
        for item, key in keys.items():
            self._append(item, key)
        yield Build(tuple(keys), tuple(keys.values()))
        yield from self._heapify("heapify")

    def meld(self, other: Self) -> Steps[None]:
        melded = Meld(len(self), len(other))
        for item in other.array:
            self._append(item, other.keys[item])
        other.keys, other.array, other.place = {}, [], {}
        yield melded
        if melded.first:
            yield from self._heapify("rebuild")

    def increase_key(self, item: int, key: Distance) -> Steps[None]:
        yield from self.increase_keys({item: key})

    def increase_keys(self, keys: Mapping[int, Distance]) -> Steps[None]:
        """Raise all the keys, then repair bottom-up (Hashim 2013, Lemma 1 of chapter 4)."""
        yield from self._raise(keys)
        for item in sorted(keys, key=self.place.__getitem__, reverse=True):
            yield from self._sift_down(item)

    def delete(self, item: int) -> Steps[None]:
        key, filler = self.keys[item], self._take_out(item)
        yield Remove(item, key, filler)
        if filler is not None and not (yield from self._sift_up(filler)):
            yield from self._sift_down(filler)

    def rebuild(self, keys: Mapping[int, Distance], without: Iterable[int] = ()) -> Steps[None]:
        """Raise some keys and drop some items, then make a heap again in linear time."""
        for item in without:
            yield Remove(item, self.keys[item], self._take_out(item))
        yield from self._raise(keys)
        for place in reversed(range(len(self.array))):
            yield from self._sift_down(self.array[place])

    def shape(self) -> Shape:
        array, d = self.array, self.degree
        nodes = [Node(item, array[(i - 1) // d] if i else None) for i, item in enumerate(array)]
        return Shape(nodes, array=tuple(array), binary=d == 2)

    def sentence_for(self, happened: HeapEvent, say: Names) -> str | None:
        match happened:
            case Build(items):
                return (
                    f"Build: the array takes {counted(len(items), 'key')} in the order given. "
                    "Each leaf is a heap already, so only parents have to sink."
                )
            case Meld(first) if first:
                return (
                    "Meld: the second array is appended to the first. Its keys have new parents there, "
                    "so the whole is built again, in linear time."
                )
            case Heapify(item):
                return (
                    f"It is the turn of {say.name(item)}, at index {self._index(item)}. The subtrees under it "
                    "are heaps, so sifting it down makes its own subtree one."
                )
        return None

    def question_for(self, happened: HeapEvent, say: Names) -> Ask | None:
        if isinstance(happened, Heapify) and self.degree * (self.place[happened.item] + 1) + 1 >= len(self):
            prompt = "Building bottom-up starts with the last parent. What is its index, counting from {}?"
            return Ask(prompt.format(self.options.first_index), str(self._index(happened.item)))
        return None

    def _index(self, item: int) -> int:
        return self.place[item] + self.options.first_index

    def _raise(self, keys: Mapping[int, Distance]) -> Steps[None]:
        for item, key in keys.items():
            yield self._raised(item, key)

    def _append(self, item: int, key: Distance) -> None:
        self.keys[item] = key
        self.place[item] = len(self.array)
        self.array.append(item)

    def _heapify(self, line: str) -> Steps[None]:
        last_parent = (len(self.array) - 2) // self.degree
        for place in range(last_parent, -1, -1):
            yield Heapify(self.array[place], line=line)
            yield from self._sift_down(self.array[place])

    def _take_out(self, item: int) -> int | None:
        """Return the item that fills the hole, if one had to."""
        del self.keys[item]
        hole, last = self.place.pop(item), self.array.pop()
        if last == item:
            return None
        self.array[hole], self.place[last] = last, hole
        return last

    def _sift_up(self, item: int) -> Steps[bool]:
        start = self.place[item]
        while self.place[item] > 0:
            parent = self.array[(self.place[item] - 1) // self.degree]
            if not (yield from self.less(item, parent, line="above")):
                break
            yield self._swap(item, parent, "rise")
        return self.place[item] != start

    def _sift_down(self, item: int) -> Steps[None]:
        counted = self.options.counting == "all"
        while (first := self.degree * self.place[item] + 1) < len(self.array):
            child = self.array[first]
            for sibling in self.array[first + 1 : first + self.degree]:
                if (yield from self.less(sibling, child, line="children")):
                    child = sibling
            if not (yield from self.less(child, item, line="below", counted=counted)):
                break
            yield self._swap(child, item, "sink")

    def _swap(self, child: int, parent: int, line: str) -> Swap:
        low, high = self.place[child], self.place[parent]
        self.array[low], self.array[high] = parent, child
        self.place[child], self.place[parent] = high, low
        return Swap(child, parent, line=line)
