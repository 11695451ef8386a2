"""What a solver is given: a graph, the settings, and what all sources share."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from apsp_viz.errors import InputError
from apsp_viz.exact import Weight, show
from apsp_viz.graphs.model import Graph, PackedArcs
from apsp_viz.graphs.ordering import in_natural_order
from apsp_viz.heaps.binary import BinaryHeap
from apsp_viz.heaps.catalog import heap_named
from apsp_viz.heaps.protocol import Heap, HeapOptions
from apsp_viz.solvers.searches.estimates import Choice, Estimate, estimate_for

MAX_OVERWEIGHT = 1_000


@dataclass(frozen=True)
class Settings:
    """Each algorithm reads those that concern it."""

    heap: str | type[Heap] | None = None  # None: a binary heap, if the algorithm needs one
    heap_options: HeapOptions = field(default_factory=HeapOptions)
    k: float | None = None  # the buffer factor, or Pettie's bound for small nodes; None: the paper's
    batch: bool = True  # restore a batch of increased keys together, not one at a time
    seed: int = 0  # orders equal weights in the sorted edge lists
    unchecked: bool = False  # run even on weights that the algorithm cannot take
    estimate: Choice = None  # A*'s
    overweight: Weight = 1  # multiplies the estimate
    reweighted: bool = False  # show A* as Dijkstra's algorithm on Johnson's reweighted graph
    preferred: tuple[int, ...] = ()  # vertices that win ties, in this order
    predecessors: bool = False  # Floyd–Warshall keeps their matrix, and reads a path off it
    path_from: int | None = None  # the ends of that path, in a run for all pairs
    path_to: int | None = None
    query_only: bool = False  # yield no events for building a contraction hierarchy, as in a race

    def __post_init__(self) -> None:
        if self.k is not None and not (0 <= self.k < math.inf):
            raise InputError(f"k must be a number from 0 up, not {self.k}")
        if not 0 <= self.overweight <= MAX_OVERWEIGHT:
            raise InputError(f"overweight must be from 0 to {MAX_OVERWEIGHT:,}, not {show(self.overweight)}")


class Problem:
    def __init__(self, graph: Graph, settings: Settings | None = None, target: int | None = None) -> None:
        self.graph, self.target = graph, target
        self.settings = settings or Settings()
        self.heap: Heap | None = None  # the newest heap, which is the one that scenes draw
        self.backward_heap: Heap | None = None  # of a search from both ends, which sets `heap` turn by turn

    def new_heap(self, capacity: int = 0) -> Heap:
        """Return an empty heap of the chosen kind. Unless a capacity is given, it is for the vertices."""
        kind = self.settings.heap or "binary"
        make = heap_named(kind) if isinstance(kind, str) else kind
        self.heap = make(self.settings.heap_options, capacity or self.graph.n)
        self.heap.tie_order = self._tie_ranks
        if not self.heap.takes_any_keys:
            self.heap.expect_span(self.heaviest)
        return self.heap

    @cached_property
    def heaviest(self) -> int:
        return max(0, math.ceil(max((edge.weight for edge in self.graph.edges), default=0)))

    @cached_property
    def _tie_ranks(self) -> Sequence[int]:
        """For each vertex, its place in the order that breaks ties. It is empty if no such order was asked for."""
        alphabetical = self.settings.heap_options.ties == "alphabetical"
        if not alphabetical and not self.settings.preferred:
            return ()
        index = {label: v for v, label in enumerate(self.graph.labels)}
        ordered = in_natural_order(self.graph) if alphabetical else self.graph
        rest = [index[label] for label in ordered.labels]
        ranks = {v: rank for rank, v in enumerate(dict.fromkeys([*self.settings.preferred, *rest]))}
        return [ranks[v] for v in range(self.graph.n)]

    def new_binary_heap(self) -> BinaryHeap:
        self.heap = heap = BinaryHeap(self.settings.heap_options, self.graph.n)
        return heap

    @cached_property
    def estimate(self) -> Estimate:
        assert self.target is not None
        return estimate_for(self.graph, self.target, self.settings.estimate, self.settings.overweight)

    @cached_property
    def sorted_lists(self) -> Sequence[Sequence[int]]:
        """The presort: each vertex's arcs by weight, equal weights in seeded random order."""
        if isinstance(self.graph.arcs, PackedArcs):
            return self.graph.arcs.sorted_lists(self.settings.seed)
        shuffle = random.Random(self.settings.seed).sample
        arcs = self.graph.arcs
        return [sorted(shuffle(out, len(out)), key=lambda a: arcs[a].weight) for out in self.graph.out]
