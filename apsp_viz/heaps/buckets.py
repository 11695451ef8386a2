"""What the queues that compare nothing have in common: a key's value says which bucket holds it.

That works for whole keys that are *monotone*: none is less than the last one deleted. Dijkstra's algorithm on
whole weights gives such keys. The least key is then in the first bucket that is not empty.
"""

from __future__ import annotations

from abc import abstractmethod
from typing import ClassVar, Self

from apsp_viz.errors import InputError
from apsp_viz.events import Steps
from apsp_viz.exact import Distance, show
from apsp_viz.heaps.events import Advance, DeleteMin, HeapEvent, Insert, Move, Remove
from apsp_viz.heaps.protocol import Heap, HeapOptions, Node, Shape
from apsp_viz.heaps.wording import Ask, Names
from apsp_viz.words import counted


class BucketQueue(Heap):
    picture = "buckets"
    takes_any_keys = False
    compares_keys = False
    more_code: ClassVar = {
        "delete": "remove | delete: take x out of its bucket",
        "increase": "increase-key move-on | increase-key: raise x; move it to its bucket",
    }

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.buckets: dict[int, dict[int, None]] = {}  # those that are not empty, each oldest first
        self.where: dict[int, int] = {}
        self.count = 1  # of all buckets
        self.pointer = 0  # the bucket at which the search for the minimum stands
        self.floor = 0  # no key is less

    @abstractmethod
    def bucket_for(self, key: int) -> int: ...

    @abstractmethod
    def make_room(self, key: int) -> None:
        """Have enough buckets for this key."""

    def keys_of(self, bucket: int) -> range | None:
        """Return the keys that belong in a bucket, where that is not plain from its number."""
        return None

    @abstractmethod
    def why_there(self, item: int, say: Names) -> str:
        """Name the item's bucket, and say why it is that one."""

    def refuses_weight(self, weight: Distance) -> str | None:
        if weight < 0 and weight % 1 == 0:
            return f"{self.called()} needs monotone keys, and so no negative arc; the binary heap takes any"
        return super().refuses_weight(weight)

    def empty_twin(self) -> Self:
        twin = super().empty_twin()
        twin.floor = self.floor
        return twin

    def insert(self, item: int, key: Distance) -> Steps[None]:
        bucket = self._admit(key)
        self.keys[item] = key
        self.put(item, bucket)
        yield Insert(item, key)

    def decrease_key(self, item: int, key: Distance) -> Steps[None]:
        bucket = self._admit(key)
        yield self._lowered(item, key)
        if bucket != self.where[item]:
            yield self.move(item, bucket, "move")

    def increase_key(self, item: int, key: Distance) -> Steps[None]:
        bucket = self._admit(key)
        yield self._raised(item, key)
        if bucket != self.where[item]:
            yield self.move(item, bucket, "move-on")

    def delete(self, item: int) -> Steps[None]:
        self.take(item)
        yield Remove(item, self.keys.pop(item))

    def _admit(self, key: Distance) -> int:
        if key % 1 != 0:  # true of ∞ too
            raise InputError(f"{self.called()} needs whole keys, and {show(key)} is not one")
        if key < 0:
            raise InputError(f"{self.called()} needs keys from 0 up, not {show(key)}")
        if key < self.floor:
            raise InputError(
                f"{self.called()} needs monotone keys, but {show(key)} is less than {self.floor}, "
                "which it has already deleted"
            )
        self.make_room(int(key))
        return self.bucket_for(int(key))

    def put(self, item: int, bucket: int) -> None:
        self.where[item] = bucket
        self.buckets.setdefault(bucket, {})[item] = None

    def take(self, item: int) -> int:
        bucket = self.where.pop(item)
        del self.buckets[bucket][item]
        if not self.buckets[bucket]:
            del self.buckets[bucket]
        return bucket

    def move(self, item: int, bucket: int, line: str) -> Move:
        left = self.take(item)
        self.put(item, bucket)
        return Move(item, left, bucket, line=line)

    def delete_at_pointer(self) -> Steps[tuple[int, Distance]]:
        """Delete one key of the bucket at the pointer. All its keys are equal."""
        equals = self.buckets[self.pointer]
        ties_have_an_order = self.tie_order or self.options.ties == "index"
        item = min(equals, key=self.tie_rank) if ties_have_an_order else next(iter(equals))
        self.take(item)
        key = self.keys.pop(item)
        yield DeleteMin(item, key)
        return item, key

    def sentence_for(self, happened: HeapEvent, say: Names) -> str | None:
        match happened:
            case Insert(item):
                return f"{say.name(item)} enters {self.why_there(item, say)}."
            case Move(item, left):
                return f"{say.name(item)} moves from bucket {left} to {self.why_there(item, say)}."
            case Advance(start, stop, steps):
                turn = ", round the end of the ring," if stop < start else ""
                return (
                    f"The pointer passes {counted(steps, 'empty bucket')}{turn} and stops at bucket {stop}, "
                    "which must hold the least key."
                )
        return None

    def question_for(self, happened: HeapEvent, say: Names) -> Ask | None:
        match happened:
            case Insert(item) | Move(item):
                ring = f" of the {self.count}" if self.keys_of(0) is None else ""
                prompt = f"Which bucket{ring} takes the key {say.number(self.keys[item])}? Give its number."
                return Ask(prompt, str(self.where[item]))
            case Advance(stop=stop):
                return Ask("Delete-min moves the pointer. At which bucket does it stop?", str(stop))
        return None

    def shape(self) -> Shape:
        used = sorted(self.buckets)
        nodes = [Node(item, group=group) for group, at in enumerate(used) for item in self.buckets[at]]
        return Shape(nodes, [f"bucket {at}" for at in used])
