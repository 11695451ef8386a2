"""What a heap's work may be measured in. Each cost is a sum of the events' counters."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

# The structural changes: each counter, with what a sentence calls one of its steps.
CHANGES = {
    "swaps": "swap",
    "links": "link",
    "merges": "merge",
    "carries": "carry",
    "cuts": "cut",
    "repairs": "repair",
    "bucket_moves": "bucket move",
    "pointer_steps": "pointer step",
    "cluster_steps": "cluster step",
}


class Cost(NamedTuple):
    title: str
    unit: str  # as in "makes the fewest …"
    counters: tuple[str, ...]

    def of(self, counts: Mapping[str, int]) -> int:
        total = 0
        for name in self.counters:
            total += counts.get(name, 0)
        return total


# The names are part of the Heaps page's address.
COSTS = {
    "comparisons": Cost("Comparisons", "comparisons", ("comparisons",)),
    "changes": Cost("Structural changes", "structural changes", tuple(CHANGES)),
    "both": Cost("Both", "comparisons + changes", ("comparisons", *CHANGES)),
}
