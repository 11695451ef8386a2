"""Dial's (1969) circular buckets.

If no arc weighs more than C, the keys in the queue lie between the last one deleted and C more. So C + 1
buckets in a ring suffice: key k waits in bucket k mod (C + 1), and all keys in one bucket are equal.
"""

from __future__ import annotations

from typing import Self

from apsp_viz.errors import InputError
from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import Distance
from apsp_viz.heaps.buckets import BucketQueue
from apsp_viz.heaps.events import Advance, HeapEvent, Insert
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.heaps.wording import Names

MAX_BUCKETS = 100_000


class DialQueue(BucketQueue):
    title = "Dial's queue"
    idea = "A ring with a bucket for each whole key: delete-min walks on to the next that is not empty."
    paper = "Dial 1969"
    code = Pseudocode("""
        insert       | insert: put x in bucket x mod B
        decrease-key | decrease-key: lower x
        move         |   move it to bucket x mod B
        advance      | delete-min: pass the empty buckets
        delete-min   |   take a key from the bucket there
    """)

    def __init__(self, options: HeapOptions | None = None, capacity: int = 0) -> None:
        super().__init__(options, capacity)
        self.used = bytearray(1)  # 1 for each bucket that is not empty

    @classmethod
    def called(cls) -> str:
        return cls.title

    def empty_twin(self) -> Self:
        twin = super().empty_twin()
        twin._resize(self.count)
        return twin

    def why_there(self, item: int, say: Names) -> str:
        bucket, key = self.where[item], say.number(self.keys[item])
        return f"bucket {bucket}: the ring has {self.count}, and {key} mod {self.count} = {bucket}"

    def sentence_for(self, happened: HeapEvent, say: Names) -> str | None:
        sentence = super().sentence_for(happened, say)
        is_first_key = isinstance(happened, Insert) and len(self) == 1 and self.floor == 0
        if is_first_key:
            return f"{sentence} The ring is long enough that unequal keys never share a bucket."
        return sentence

    def expect_span(self, span: int) -> None:
        self._resize(min(span + 1, MAX_BUCKETS))

    def refuses_weight(self, weight: Distance) -> str | None:
        if weight >= MAX_BUCKETS and weight % 1 == 0:
            return self._too_many(int(weight) + 1)
        return super().refuses_weight(weight)

    def bucket_for(self, key: int) -> int:
        return key % self.count

    def make_room(self, key: int) -> None:
        """The ring grows only under a solver whose keys spread wider than its arcs' weights."""
        needed = key - self.floor + 1
        if needed > MAX_BUCKETS:
            raise InputError(self._too_many(needed))
        if needed > self.count:
            self._resize(min(max(needed, 2 * self.count), MAX_BUCKETS))

    def _too_many(self, needed: int) -> str:
        return (
            f"{self.called()} would need {needed:,} buckets, past its limit of {MAX_BUCKETS:,}; "
            "the radix heap takes large keys"
        )

    def _resize(self, count: int) -> None:
        held, self.buckets = list(self.where), {}
        self.count, self.used, self.pointer = count, bytearray(count), self.floor % count
        for item in held:
            self.put(item, self.bucket_for(int(self.keys[item])))

    def put(self, item: int, bucket: int) -> None:
        super().put(item, bucket)
        self.used[bucket] = 1

    def take(self, item: int) -> int:
        bucket = super().take(item)
        self.used[bucket] = bucket in self.buckets
        return bucket

    def delete_min(self) -> Steps[tuple[int, Distance]]:
        start = self.pointer
        found = self.used.find(1, start)
        self.pointer = found if found >= 0 else self.used.index(1)  # The search goes on round the ring.
        if steps := (self.pointer - start) % self.count:
            self.floor += steps
            yield Advance(start, self.pointer, steps)
        return (yield from self.delete_at_pointer())
