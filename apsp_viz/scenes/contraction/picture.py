"""A graph panel that can draw shortcuts.

On a diagram, each shortcut is an arc of its own, hidden until it is added. On a map it is drawn along the streets
that it stands for, so one drawn arc may carry several arcs at once. The panel therefore counts, for each drawn arc,
how many arcs run along it in each state, and shows the most important of those states.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable

from apsp_viz.scenes.core.graph_panel import GraphPanel
from apsp_viz.scenes.core.notation import show
from apsp_viz.solvers.contraction.hierarchy import opposite, preparation_of, with_shortcuts

# Of several arcs that run along one street, the first of these states is shown.
_PRECEDENCE = ("route", "tree", "marked", "frontier", "active")


class ShortcutPicture(GraphPanel):
    """This replaces the panel of the plain graph. Its callers use the arcs' numbers in the graph with shortcuts."""

    def __init__(self, plain: GraphPanel) -> None:
        self.plain, self.stage, self.id, self.spec = plain, plain.stage, plain.id, plain.spec
        self.graph = with_shortcuts(plain.graph)
        self.hierarchy = preparation_of(plain.graph).hierarchy
        self.is_map = plain.spec["form"] != "diagram"
        self._states: dict[int, str] = {}  # that the query gave
        self._kept: set[int] = set()  # the arcs between the vertices that are still in
        # For each drawn arc: the states of the arcs that run along it, and how many of those are kept.
        self._claims: defaultdict[int, Counter[str]] = defaultdict(Counter)
        self._uses: Counter[int] = Counter()
        if not self.is_map:
            shortcuts = self.hierarchy.arcs[len(plain.graph.arcs) :]
            if not plain.graph.directed:
                shortcuts = shortcuts[::2]  # Each is followed by its opposite, and one line shows both.
            self.spec["edges"] += [(u, v, show(weight)) for u, v, weight in shortcuts]
            for a in self.hierarchy.halves:
                self.set(f"a{self._number(a)}", "hidden")

    def _drawn_as(self, a: int) -> Iterable[int]:
        return self.hierarchy.unfolded(a) if self.is_map else (a,)

    def _number(self, a: int) -> int:
        """Return the player's number for an arc. It has all edges forwards first, and then all backwards."""
        graph = self.plain.graph
        if graph.directed or self.is_map:
            return a
        if a < len(graph.arcs):
            is_back, edge = divmod(a, len(graph.edges))
        else:
            shortcut, is_back = divmod(a - len(graph.arcs), 2)
            edge = len(graph.edges) + shortcut
        return edge + len(self.spec["edges"]) if is_back else edge

    def _both_ways(self, a: int) -> tuple[int, ...]:
        return (a,) if self.plain.graph.directed else (a, opposite(self.plain.graph, a))

    def _redraw(self, drawn: int) -> None:
        """Both ways along an edge are one line, so where the query marks one way the other stays blank."""
        states = {a: self._foremost_state(a) for a in self._both_ways(drawn)}
        is_marked = any(states.values())
        for a, state in states.items():
            self.set(f"a{self._number(a)}", state if is_marked else self._at_rest(a))

    def _foremost_state(self, drawn: int) -> str | None:
        return next((state for state in _PRECEDENCE if self._claims[drawn][state]), None)

    def _at_rest(self, drawn: int) -> str | None:
        if self.is_map:
            return "zone" if self._uses[drawn] else None
        if not self._uses[drawn]:
            return self.faded
        return "zone" if drawn in self.hierarchy.halves else None

    def keep(self, arcs: Iterable[int]) -> None:
        """Put arcs into the graph that remains. An edge goes both ways at once."""
        for arc in arcs:
            for a in self._both_ways(arc):
                self._change_uses(a, 0 if a in self._kept else 1)
                self._kept.add(a)

    def drop(self, arcs: Iterable[int]) -> None:
        """Take arcs out of the graph that remains."""
        for arc in arcs:
            for a in self._both_ways(arc):
                self._change_uses(a, -1 if a in self._kept else 0)
                self._kept.discard(a)

    def _change_uses(self, a: int, change: int) -> None:
        for drawn in self._drawn_as(a):
            self._uses[drawn] += change
            self._redraw(drawn)

    @property
    def kept(self) -> list[int]:
        return sorted(self._kept)

    def arc(self, a: int, state: str | None) -> None:
        before = self._states.get(a, "")
        self._states[a] = state or ""
        for drawn in self._drawn_as(a):
            self._claims[drawn][before] -= 1
            self._claims[drawn][state or ""] += 1
            self._redraw(drawn)

    def light_arc(self, a: int, role: str = "hand") -> None:
        if not self.stage.quiet:
            for drawn in self._drawn_as(a):
                super().light_arc(self._number(drawn), role)

    def parent(self, v: int, a: int | None) -> None:
        if a is None:
            super().parent(v, None)
            return
        for drawn in self._drawn_as(a):
            super().parent(self.graph.arcs[drawn].head, self._number(drawn))

    def note(self, v: int, text: str | None) -> None:
        self.plain.note(v, text)
