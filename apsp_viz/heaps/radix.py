"""The one-level radix heap (Ahuja, Mehlhorn, Orlin and Tarjan 1990), on the bits of its keys.

Bucket 0 holds the keys that equal `floor`. Bucket i holds those whose highest bit that differs from `floor` is
bit i − 1: a range of 2^(i−1) keys, or none. Delete-min splits the first bucket that is not empty among the lower
ones, until bucket 0 has a key. A key only ever moves down, so it moves at most once for each of its bits.

The usual account first searches that bucket for its least key. Here the split starts at the low end of the
bucket's range instead, so no two keys are ever compared, at the price of a few more moves.
"""

from __future__ import annotations

from apsp_viz.events import Pseudocode, Steps
from apsp_viz.exact import Distance
from apsp_viz.heaps.buckets import BucketQueue
from apsp_viz.heaps.events import Advance, HeapEvent, Split
from apsp_viz.heaps.wording import Names, between


class RadixHeap(BucketQueue):
    title = "Radix heap"
    idea = "Buckets of widths 1, 1, 2, 4, 8…: a key moves to narrower ones as its turn comes near."
    paper = "Ahuja, Mehlhorn, Orlin and Tarjan 1990"
    caveat = (
        "A split starts at the low end of the bucket's range, not at its least key, so nothing is compared."
    )
    code = Pseudocode("""
        insert       | insert: put x in the bucket for its range
        decrease-key | decrease-key: lower x
        move         |   move it to the bucket for its range
                     | delete-min: while bucket 0 is empty:
        advance      |   find the first bucket with a key
        split        |   split its range among the lower ones
        spread       |   move each of its keys down
        delete-min   | take a key from bucket 0
    """)

    def bucket_for(self, key: int) -> int:
        return (key ^ self.floor).bit_length()

    def make_room(self, key: int) -> None:
        self.count = max(self.count, key.bit_length() + 1)

    def keys_of(self, bucket: int) -> range:
        if bucket == 0:
            return range(self.floor, self.floor + 1)
        width = 1 << (bucket - 1)
        if self.floor & width:  # A key that differs from `floor` first in this bit would be below it.
            return range(0)
        low = (self.floor // width + 1) * width
        return range(low, low + width)

    def why_there(self, item: int, say: Names) -> str:
        bucket = self.where[item]
        keys = self.keys_of(bucket)
        what = "key" if keys[0] == keys[-1] else "keys"
        return f"bucket {bucket}, which is for the {what} {between(keys[0], keys[-1], say.number)}"

    def sentence_for(self, happened: HeapEvent, say: Names) -> str | None:
        match happened:
            case Split(1, low):
                return f"Split: bucket 0 takes over the range of bucket 1, which is just {say.number(low)}."
            case Split(bucket, low, high):
                return (
                    f"Split: the range {between(low, high, say.number)} of bucket {bucket} is shared out among "
                    f"the buckets 0 to {bucket - 1}, the narrowest first."
                )
        return super().sentence_for(happened, say)

    def delete_min(self) -> Steps[tuple[int, Distance]]:
        while 0 not in self.buckets:
            self.pointer = first = min(self.buckets)
            yield Advance(0, first, first)
            split = self.keys_of(first)
            self.floor = split.start
            yield Split(first, split.start, split.stop - 1)
            for item in list(self.buckets[first]):
                yield self.move(item, self.bucket_for(int(self.keys[item])), "spread")
            self.pointer = 0
        return (yield from self.delete_at_pointer())
