"""The preparation and then the query, on one picture. The query's waves are those of bidirectional search."""

from __future__ import annotations

from collections.abc import Sequence

from apsp_viz.exact import INF
from apsp_viz.scenes.contraction.picture import ShortcutPicture
from apsp_viz.scenes.core.ground import picture_of
from apsp_viz.scenes.core.notation import plus, show
from apsp_viz.scenes.core.panels import box, column, ref, row, snug, spare
from apsp_viz.scenes.core.recording import Json, Question
from apsp_viz.scenes.core.scene import on
from apsp_viz.scenes.searches.bidirectional import BidirectionalScene
from apsp_viz.solvers.answer import Answer, Route
from apsp_viz.solvers.contraction.events import (
    PREPARING,
    AddShortcut,
    Choose,
    ClimbBound,
    Postpone,
    Prepared,
    Score,
    Seek,
    Spare,
    TakeOut,
    Unfold,
)
from apsp_viz.solvers.contraction.hierarchy import MOST_SETTLED, preparation_of
from apsp_viz.solvers.costs import payback_in_words
from apsp_viz.solvers.events import Join, Start
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.run import Run
from apsp_viz.solvers.searches.events import JoinBackwards, StartBackwards
from apsp_viz.words import counted

_MAIN_SHARE = 25  # On a map, the main roads are those that remain when one vertex in so many is left.
_MOST_TAGGED = 12  # With more vertices, only the table has room for their ranks.
_RANK_ROW = 2
_OF_QUERY = ("comparisons", "extractions", "relaxations", "meetings")
_NEEDED, _SPARED = "Yes, it needs a shortcut", "No, there is a witness"


class ContractionScene(BidirectionalScene):
    table_rows = ("d", "b", "rank", "via")
    counters_shown: tuple[str, ...] = (*_OF_QUERY, "shortcuts", "shortcuts_spared", PREPARING)
    picture: ShortcutPicture

    def __init__(self, run: Run, problem: Problem) -> None:
        self.preparation = preparation_of(run.graph)
        self.hierarchy = self.preparation.hierarchy
        self.ranks = [0] * run.graph.n  # 0 while a vertex is still in
        self.is_prepared = False
        self.main_vertices = max(2, run.graph.n // _MAIN_SHARE)
        self.main_roads: list[int] = []
        super().__init__(run, problem)
        self.graph = self.picture.graph
        self.link = "arc" if run.graph.directed else "edge"
        self.rule.spec["title"] = "Preparation, counted apart"
        roads = "main roads" if run.settings.query_only else "remaining roads"
        self.stage.recording.legend |= {
            "zone": roads if self.picture.is_map else "shortcut",
            "good": "witness, or improved",
            "note": "distance" if self.picture.is_map else "score, then distance",
        }
        # Of parallel arcs only the lightest is used, and no loop is.
        self.picture.drop(range(len(run.graph.arcs)))
        self.picture.keep(a for a in self.arcs_ever_used() if a not in self.hierarchy.halves)
        self.picture.subtitle("" if self.picture.is_map else "beside a vertex, its latest score")
        if run.settings.query_only:
            self.pass_over_preparation()

    def arcs_ever_used(self) -> list[int]:
        events = self.preparation.events
        replaced = [e.replaced for e in events if isinstance(e, AddShortcut) and e.replaced is not None]
        return replaced + [a for e in events if isinstance(e, TakeOut) for a in e.arcs]

    def pass_over_preparation(self) -> None:
        self.counters_shown = _OF_QUERY
        self.stage.quiet = True
        for happened in (*self.preparation.events, Prepared()):
            self.show(happened)
        self.stage.quiet = False
        self.stage.dim()
        recording = self.stage.recording
        recording.marks, recording.landmarks, recording.bands = [], [], []

    def new_picture(self) -> ShortcutPicture:
        return ShortcutPicture(picture_of(self.stage, "graph", "Graph", self.graph))

    def arrange(self) -> Json:
        table = spare("distances") if self.on_a_map else snug("distances")
        heaps = row(box("heap"), box("backward"))
        return row(
            column(box("graph"), table, share=8),
            column(snug("code"), box("rule", px=96), heaps, spare("counters"), share=4.2),
        )

    def settle(self) -> None:
        super().settle()
        if self.counts[PREPARING] and not self.is_prepared:
            shortcuts = counted(self.counts["shortcuts"], "shortcut")
            self.rule.text(f"So far: {shortcuts}, {counted(self.counts[PREPARING], 'comparison')}.")

    def set_state(self, v: int, state: str) -> None:
        super().set_state(v, self.at_rest(v) if state == "plain" else state)

    def at_rest(self, v: int) -> str:
        """Return the state of a vertex that the query has not reached."""
        if self.picture.is_map:
            is_main = self.is_prepared and self.ranks[v] > self.graph.n - self.main_vertices
            return "zone" if is_main or not self.ranks[v] else "plain"
        return "faint" if self.ranks[v] and not self.is_prepared else "plain"

    def arc_name(self, a: int) -> str:
        return f"{self.arc_ends(a)} (a shortcut)" if a in self.hierarchy.halves else super().arc_name(a)

    def through(self, first: int, second: int) -> str:
        """Return a path of two arcs as text."""
        return f"{self.arc_ends(first)}→{self.name[self.graph.arcs[second].head]}"

    def sum_of(self, first: int, second: int) -> str:
        return plus(self.graph.arcs[first].weight, self.graph.arcs[second].weight)

    def light_arcs(self, arcs: Sequence[int], role: str = "hand") -> None:
        for a in arcs:
            self.picture.light_arc(a, role)

    def opening(self) -> str:
        if self.is_prepared:
            return f"{self.heading()} The graph was prepared beforehand, so only the query is shown."
        self.stage.band("Preparation")
        return f"{self.heading()} {self.run.algorithm.idea}"

    def scored(self, e: Score) -> str:
        """Show a score, and return how it comes about."""
        if not self.picture.is_map:
            self.picture.note(e.vertex, show(e.score))
        self.light(e.vertex, row=_RANK_ROW)
        needed, removed = counted(e.needed, "shortcut"), counted(e.removed, self.link)
        out = counted(e.neighbours_out, "neighbour")
        return f"{needed} needed − {removed} removed + {out} already out = {show(e.score)}"

    @on(Score)
    def score(self, e: Score) -> str:
        return f"What would it take to do without {self.name[e.vertex]}? Its score is {self.scored(e)}."

    @on(Postpone)
    def postpone(self, e: Postpone) -> str:
        afresh = f"{self.name[e.vertex]} had the least score, but is scored afresh: {self.scored(e)}"
        return f"{afresh}. That is no longer the least, so it waits."

    @on(Choose)
    def choose(self, e: Choose) -> str:
        afresh = f"{self.name[e.vertex]} had the least score, and is scored afresh: {self.scored(e)}"
        return f"{afresh}. That is still the least, so it goes next."

    @on(Seek)
    def seek(self, e: Seek) -> str:
        u, v, _ = self.graph.arcs[e.arc]
        self.light_arcs((e.arc, *e.onward))
        self.picture.light_vertex(v)
        search = f"A search from {self.name[u]} that avoids {self.name[v]} seeks"
        if not e.onward:
            paths = f"{e.paths:,} paths through {self.name[v]}"
            return f"{search} a witness for each of {paths}, and finds {e.spared_at_once:,}."
        ends = self.names([self.graph.arcs[a].head for a in e.onward])
        return f"{search} a witness: another way to {ends} that is no longer than through {self.name[v]}."

    def path_in_question(self, e: Spare | AddShortcut) -> str:
        return f"{self.through(e.first, e.second)} is {self.sum_of(e.first, e.second)} long"

    def ask_need(self, e: Spare | AddShortcut, why: str) -> None:
        if not self.stage.quiet:
            prompt = f"{self.path_in_question(e)}. Does it need a shortcut when {self.name[e.vertex]} goes?"
            answer = _SPARED if isinstance(e, Spare) else _NEEDED
            self.stage.ask(Question(prompt, "choice", [answer], why, (_NEEDED, _SPARED)))

    @on(Spare)
    def spare(self, e: Spare) -> str:
        if self.stage.quiet:
            return ""
        self.light_arcs((e.first, e.second))
        self.light_arcs(e.witness, "good")
        length = show(sum(self.graph.arcs[a].weight for a in e.witness))
        path = self.path_in_question(e)
        say = f"{path}. The witness {self.way(e.witness)} is {length} long, so the shortcut is spared."
        self.ask_need(e, say)
        return say

    @on(AddShortcut)
    def add_shortcut(self, e: AddShortcut) -> str:
        self.picture.keep([e.arc])
        if e.replaced is not None:
            self.picture.drop([e.replaced])
        self.light_arcs((e.first, e.second))
        self.picture.light_arc(e.arc, "good")
        path = self.path_in_question(e)
        lack = f"no way around {self.name[e.vertex]} is as short"
        if e.gave_up:
            lack = f"the search gave up after {MOST_SETTLED} vertices without a witness"
        instead = "" if e.replaced is None else f", in place of a longer {self.link}"
        both = "" if self.run.graph.directed else " both ways"
        say = f"{path}, and {lack}. So the shortcut {self.arc_ends(e.arc)} is added{both}{instead}."
        if not e.gave_up:
            self.ask_need(e, say)
        return say

    @on(TakeOut)
    def take_out(self, e: TakeOut) -> str:
        v, left = e.vertex, self.graph.n - e.rank
        self.ranks[v] = e.rank
        self.picture.drop(e.arcs)
        self.picture.note(v, None)
        self.set_state(v, "plain")
        self.table.cell(_RANK_ROW, v, f"{e.rank:,}", ref=ref(v))
        self.light(v, row=_RANK_ROW)
        if not self.picture.is_map and self.graph.n <= _MOST_TAGGED:
            self.picture.tag(v, f"rank {e.rank}", "plain")
        if self.picture.is_map and left == self.main_vertices:
            self.main_roads = self.picture.kept
            self.stage.mark("The main roads", landmark=True)
        say = f"{self.name[v]} is taken out, with rank {e.rank:,}."
        if left < 2:
            return say
        return f"{say} The {left:,} vertices that are left keep all their distances from each other."

    @on(Prepared)
    def prepared(self, e: Prepared) -> str:
        self.is_prepared = True
        climbable = [a for arcs in (*self.hierarchy.up, *self.hierarchy.down) for a in arcs]
        self.picture.keep(self.main_roads if self.picture.is_map else climbable)
        for v in range(self.graph.n):
            self.set_state(v, "plain")
        self.picture.subtitle("d on the way up, b on the way down")
        self.stage.mark("Prepared", landmark=True)
        counts = self.preparation.counts
        cost = f"{counted(counts['shortcuts'], 'shortcut')}, {counted(counts[PREPARING], 'comparison')}"
        self.rule.text(f"Done once, for all queries: {cost}.")
        say = "The graph is prepared, for any source and target. All vertices are back, each with its rank."
        if self.picture.is_map:
            return f"{say} The main roads are those that were left among the highest {self.main_vertices:,}."
        return f"{say} Wherever there is a route, a shortest one now only climbs and then only descends."

    @on(Start)
    def start(self, e: Start) -> str:
        super().start(e)
        self.stage.band("Climbing")
        return (
            f"The forward wave starts at {self.name[e.source]}. It finds d, the shortest way up to a vertex."
        )

    @on(StartBackwards)
    def start_backwards(self, e: StartBackwards) -> str:
        super().start_backwards(e)
        begins = f"The backward wave starts at {self.name[e.target]}, and climbs against the arcs"
        return f"{begins}. It finds b, the shortest way down from a vertex."

    @on(Join)
    def join(self, e: Join) -> str:
        super().join(e)
        backwards = isinstance(e, JoinBackwards)
        wave, way = ("backward", "down to the target") if backwards else ("forward", "up from the source")
        settles = f"The {wave} wave settles {self.name[e.vertex]}, of rank {self.ranks[e.vertex]:,}"
        if e.arc is not None:
            settles += f": the way {way} is {show(e.distance)} long, by {self.arc_name(e.arc)}"
        higher = (self.hierarchy.down if backwards else self.hierarchy.up)[e.vertex]
        if not higher:
            return f"{settles}. It can climb no higher from there."
        return f"{settles}. It looks only upwards, at {counted(len(higher), 'neighbour')}."

    @on(ClimbBound)
    def climb_bound(self, e: ClimbBound) -> str:
        wave = f"The {'backward' if e.backwards else 'forward'} wave"
        if e.least == INF:
            return f"{wave} has nothing left to climb to, and stops."
        if e.best == INF:
            return f"{wave} climbs on, since the waves have not met."
        least = f"{wave}'s least key is {show(e.least)}"
        if e.stops:
            return f"{least}, which cannot beat the best route, {show(e.best)}. So this wave stops."
        return (
            f"{least}, less than the best route, {show(e.best)}. A better top may lie ahead, so it climbs on."
        )

    @on(Unfold)
    def unfold(self, e: Unfold) -> str:
        self.stage.band("Unfolding")
        at = self.best.index(e.arc)
        self.best[at : at + 1] = e.first, e.second
        for a in (e.arc, e.first, e.second):
            self.paint_arc(a)
        self.light_arcs((e.first, e.second))
        self.picture.light_vertex(e.vertex)
        halves = f"{self.through(e.first, e.second)}, {self.sum_of(e.first, e.second)}"
        return f"The shortcut {self.arc_ends(e.arc)} unfolds into {halves}. It was added when {self.name[e.vertex]} went."

    def closing(self, result: Answer) -> str:
        walk, self.best = self.best, []
        for a in walk:
            self.paint_arc(a)
        meeting, self.meeting = self.meeting, None
        if meeting is not None:
            self.paint(meeting)
        self.graph = self.run.graph  # The checker knows no shortcuts.
        self.rule.text(payback_in_words(self.run, self.counts))
        say = super().closing(result)
        if isinstance(result, Route) and len(result.arcs or ()) < len(walk):
            return f"{say} A cycle of length 0 was cut out."
        return say
