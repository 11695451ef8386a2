"""What a stop can point at and quote: each side's frames, with their events and figures as plain text."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property

from apsp_viz.errors import InputError
from apsp_viz.events import Event, meanings
from apsp_viz.exports.subjects import Subject
from apsp_viz.heaps.events import HeapEvent, keys_given
from apsp_viz.lessons.model import Anchor
from apsp_viz.scenes.core.abbreviation import in_full
from apsp_viz.scenes.core.names import short_names
from apsp_viz.scenes.core.notation import notation_for, show
from apsp_viz.scenes.core.recording import Json, Recording, Slot
from apsp_viz.solvers.pair_wise.events import pair_of
from apsp_viz.words import listed

Facts = dict[str, str]


class Side:
    """One run or heap of a recording, which may show several side by side.

    A side has a recording of its `own`, and a `frame` here is a number in that. `shared[frame]` is the number of the
    same moment in the whole recording.
    """

    def __init__(self, subject: Subject, own: Recording, shared: list[int]) -> None:
        self.own, self.shared = own, shared
        self.graph = subject.runs[0].graph if subject.runs else None
        self.arcs = subject.runs[0].graph_of_events.arcs if subject.runs else ()
        self.name = short_names(self.graph.labels) if self.graph else []
        self.heap_of_pairs = bool(subject.runs) and subject.runs[0].algorithm.traits.heap_of_pairs

    def find(self, anchor: Anchor) -> int:
        """Return the frame that an anchor names, or say why there is none."""
        if anchor.kind == "opening":
            return 0
        if anchor.kind == "closing":
            return len(self.shared) - 1
        found = self._events(anchor.kind)
        if not found:
            kinds = sorted({frame.event.kind for frame in self.own.frames if frame.event})
            raise InputError(
                f"this run has no {anchor.kind[:40]!r}; it has opening, {', '.join(kinds)}, closing"
            )
        for name, value in anchor.where:
            if not any(name in facts for facts in found.values()):
                fields = ", ".join(next(iter(found.values())))
                raise InputError(f"a {anchor.kind} has no field {name[:40]!r}; it has {fields}")
            found = {
                at: facts for at, facts in found.items() if name in facts and in_full(facts[name]) == value
            }
            if not found:
                raise InputError(f"this run has no such {anchor.kind} with {name} = {value[:40]!r}")
        if not 0 < abs(anchor.nth) <= len(found):
            raise InputError(
                f"it asks for {anchor.kind} number {anchor.nth}, and this run has {len(found):,}"
            )
        index = anchor.nth - 1 if anchor.nth > 0 else anchor.nth
        return list(found)[index]

    def anchor_of(self, frame: int, side: int) -> Anchor:
        """Return an anchor from which `find` gives this frame."""
        happened = self.own.frames[frame].event
        if happened is None:
            return Anchor("closing" if frame else "opening", side=side)
        earlier = (each.event for each in self.own.frames[: frame + 1] if each.event)
        return Anchor(happened.kind, sum(each.kind == happened.kind for each in earlier), side=side)

    def lasting_anchor_of(self, frame: int, side: int) -> Anchor:
        """Return an anchor that names the event's arc or vertex, and so survives a change in the order of events."""
        anchor, facts = self.anchor_of(frame, side), self.event_facts(frame)
        names = ("vertex", "arc", "item") if self.graph else ()
        name = next((name for name in names if name in facts), None)
        if name is None:
            return anchor
        alike = [at for at, each in self._events(anchor.kind).items() if each.get(name) == facts[name]]
        return Anchor(anchor.kind, alike.index(frame) + 1, ((name, in_full(facts[name])),), side)

    def event_facts(self, frame: int) -> Facts:
        happened = self.own.frames[frame].event
        return self._events(happened.kind)[frame] if happened else {}

    def figures(self, frame: int) -> Facts:
        """Return the counts and the distances that the panels show in this frame, and the counts at the end."""
        now, last = self.slots(frame), self._last_slots
        facts = {}
        for panel, name in last:
            if panel == "counters":
                facts[f"count.{name}"] = f"{now.get((panel, name), 0):,}"
                facts[f"total.{name}"] = f"{last[panel, name]:,}"
        if potential := re.search(r"potential (\d+)", now.get(("heap", "subtitle")) or ""):
            facts["potential"] = potential[1]
        if self.graph:
            facts |= {"n": str(self.graph.n), "m": str(len(self.graph.edges))}
        if self.graph and any(spec["id"] == "graph" for spec in self.own.panels):
            facts |= {
                f"d.{label}": now.get(("graph", f"n{v}")) or "∞" for v, label in enumerate(self.graph.labels)
            }
        return facts

    @cached_property
    def _last_slots(self) -> dict[Slot, Json]:
        return self.slots(len(self.shared) - 1)

    def own_frame(self, shared: int) -> int:
        """Return the frame at which this side stands in a shared one."""
        return bisect_right(self.shared, shared) - 1

    def slots(self, frame: int) -> dict[Slot, Json]:
        return {slot: value for each in self.own.frames[: frame + 1] for slot, value in each.changes.items()}

    def _events(self, kind: str) -> dict[int, Facts]:
        """Return the facts of each event of this kind, by its frame."""
        edges = self.graph.edges if self.graph else ()
        with notation_for(edge.weight for edge in edges):
            return dict(self._described_events(kind))

    def _described_events(self, kind: str) -> Iterator[tuple[int, Facts]]:
        keys: dict[int, str] = {}  # Without a graph, an item goes by its key.
        for at, frame in enumerate(self.own.frames):
            keys |= {item: show(key) for item, key in keys_given(frame.event).items()}
            if frame.event and frame.event.kind == kind:
                yield at, self._described(frame.event, keys)

    def _described(self, happened: Event, keys: dict[int, str]) -> Facts:
        graph = self.graph

        def written(value: Json, meaning: str) -> str:
            if type(value) is tuple:
                return listed(written(each, meaning) for each in value) or "none"
            if value is None or isinstance(value, bool):
                return str(value).lower()
            if meaning == "vertex" and self.heap_of_pairs and isinstance(happened, HeapEvent):
                return "…".join(self.name[v] for v in pair_of(value, len(self.name)))
            if meaning == "vertex":
                return self.name[value] if graph else keys[value]
            if meaning == "arc" and graph:
                arc = self.arcs[value]
                return f"{self.name[arc.tail]}→{self.name[arc.head]}"
            return str(value) if isinstance(value, str | tuple) else show(value)

        facts = {}
        for name, meaning in meanings(happened).items():
            value = getattr(happened, name)
            facts[name] = written(value, meaning)
            if name == "arc" and graph and value is not None:
                tail, head, weight = self.arcs[value]
                facts |= {"tail": self.name[tail], "head": self.name[head], "weight": show(weight)}
        return facts


def sides_of(subject: Subject, recording: Recording) -> list[Side]:
    parts = subject.sides()
    if len(parts) == 1:
        return [Side(subject, recording, list(range(len(recording.frames))))]
    # A side's sentence changes in exactly those shared frames in which it moves.
    moves = (
        [at for at, frame in enumerate(recording.frames) if (f"{i}.say", "text") in frame.changes]
        for i in range(len(parts))
    )
    # Runs need not be recorded again, which for a large graph takes seconds.
    owns = recording.merger.sides if recording.merger and subject.runs else [part.record() for part in parts]
    return [Side(part, own, shared) for part, own, shared in zip(parts, owns, moves, strict=True)]
