"""Exercises to print, each a graph and an empty trace table, and their answer keys.

A `Worksheet` has random variants that a seed fixes, and an `OwnWorksheet` is on a teacher's own graph. Homework prints
its sheets with the same functions.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from html import escape
from random import Random

from apsp_viz.errors import InputError
from apsp_viz.events import Level
from apsp_viz.exact import show
from apsp_viz.exports.document import document
from apsp_viz.exports.table_writers import to_html
from apsp_viz.exports.trace_table import TraceTable, trace_table
from apsp_viz.exports.variants import EXERCISES, goal_or_far_vertex, has_one_trace, rough_estimate, variants
from apsp_viz.graphs.generators import generate
from apsp_viz.graphs.model import Graph
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.scenes.core.names import first_letters
from apsp_viz.scenes.core.panels import box
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.scenes.record import record
from apsp_viz.solvers.catalog import DEFAULT, algorithm_named
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.run import Run
from apsp_viz.terms import USUAL, Terms

MAX_VARIANTS = 100
MAX_OWN_VERTICES, MAX_OWN_EDGES, _MAX_OWN_CELLS = 12, 70, 2_000  # what can be printed, and done by hand

_STYLE = """
@page { margin: 12mm; }
body { background: white; }
main { max-width: 186mm; }
section { break-after: page; padding-bottom: 2rem; }
section:last-child { break-after: auto; }
header { display: flex; justify-content: space-between; align-items: baseline; gap: 1rem; }
h1 { margin: 0; font-size: 1.35rem; }
p { margin: 0.4rem 0; }
.arc { display: inline-block; margin-right: 1em; }
figure { margin: 0.4rem 0; break-inside: avoid; }
figure > svg { display: block; width: 100%; height: auto; }
.trace { width: 100%; border-collapse: collapse; text-align: center; }
.trace :is(td, th) { min-width: 1.5rem; height: 1.6rem; padding: 0 0.3rem; border: 1px solid var(--line); }
.trace th { background: var(--wash); }
.trace .set { width: 30%; }
.trace .block td { border-top: 2px solid var(--ink); }
.trace:has(.block) td { height: 1.15rem; line-height: 1; }
.trace:has(tr:nth-child(25)) td { height: 1rem; }
section:has(th:nth-child(11)) :is(.trace, p:has(.arc)) { font-size: 0.8rem; line-height: 1.25; }
.trace:has(th:nth-child(11)) :is(td, th) { padding: 0 0.15rem; }
header span { white-space: nowrap; }
tr { break-inside: avoid; }
@media print { main, section { padding: 0; } }
"""
# The columns of a trace table that only say which row it is, and so are filled in for the student.
_GIVEN_COLUMNS = {
    "Half-iteration",
    "Round",
    "Pass",
    "Search",
    "Pivot",
    "Squaring",
    "From",
    "Relaxed",
    "Phase",
    "Source",
    "Wave",
}
_PICTURE_WIDTH, _PICTURE_HEIGHT = 700, 320
_PICTURE_HEIGHT_FOR_ALL_PAIRS = 210  # Their matrices need more of the page.
_FOOTER_HEIGHT = 41  # The painter's footer, with the legend, is cut off.


@dataclass(frozen=True)
class Worksheet:
    """The same fields always give the same variants, and a larger count only adds more."""

    algorithm: str = DEFAULT.name
    count: int = 4
    seed: int = 0
    n: int | None = None
    terms: Terms = USUAL

    def __post_init__(self) -> None:
        _check_name(self.algorithm)
        if not 1 <= self.count <= MAX_VARIANTS:
            raise InputError(f"a worksheet has from 1 to {MAX_VARIANTS} variants, not {self.count}")
        sizes = EXERCISES[self.algorithm].sizes
        if self.n is not None and self.n not in sizes:
            raise InputError(
                f"a {self.algorithm} worksheet has from {sizes[0]} to {sizes[-1]} vertices, not {self.n}"
            )

    def runs(self) -> list[Run]:
        runs, candidates = list[Run](), variants(self.algorithm, self._graphs())
        while len(runs) < self.count:
            run = next(candidates)
            if run not in runs:
                runs.append(run)
        return [replace(run, terms=self.terms) for run in runs]

    def _graphs(self) -> Iterator[Graph]:
        exercise, rng = EXERCISES[self.algorithm], Random(f"worksheet {self.seed}")
        weights = "unit" if algorithm_named(self.algorithm).traits.counts_arcs else "small"
        while True:
            yield generate(exercise.kind, self.n or exercise.n, int(rng.random() * 10**9), weights=weights)

    def html(self, *, key: bool = False) -> str:
        """Return the sheets, or the answer key: a page for each variant."""
        sheets = (
            sheet_on(run, key, f"Variant {number} of set {self.seed}")
            for number, run in enumerate(self.runs(), 1)
        )
        return _pages(self.algorithm, key, "".join(sheets))


@dataclass(frozen=True)
class OwnWorksheet:
    """A teacher's own graph may have ties, so the sheet gives a rule for them, or else the key mentions them."""

    run: Run

    @classmethod
    def on(
        cls,
        graph: Graph,
        name: str,
        source: int | None = None,
        target: int | None = None,
        terms: Terms = USUAL,
    ) -> OwnWorksheet:
        _check_name(name)
        if graph.n > MAX_OWN_VERTICES or len(graph.edges) > MAX_OWN_EDGES:
            most = f"{MAX_OWN_VERTICES} vertices and {MAX_OWN_EDGES} edges"
            raise InputError(
                f"a worksheet has room for {most}, and this graph has {graph.n:,} and {len(graph.edges):,}"
            )
        algorithm = algorithm_named(name)
        if algorithm.all_pairs and (source, target) != (None, None):
            raise InputError(f"a {name} worksheet is on all pairs, so it takes no source or target")
        if source is None and not algorithm.all_pairs:
            source = graph.extras.start or 0
        if target is None and algorithm.traits.needs_target:
            target = goal_or_far_vertex(graph, source or 0)
        has_rule_for_ties = algorithm.traits.hand_trace == "nearest"
        options = HeapOptions(ties="alphabetical") if has_rule_for_ties else HeapOptions()
        run = Run(graph, algorithm, source, Settings(heap_options=options), target, terms)
        if "estimate" in algorithm.settings:
            run = replace(run, settings=replace(run.settings, estimate=rough_estimate(run)))
        trace_table(run, _MAX_OWN_CELLS)  # This refuses a table that is too long.
        return cls(run)

    def html(self, *, key: bool = False) -> str:
        run, lines = self.run, []
        if run.settings.heap_options.ties == "alphabetical":
            lines.append("On a tie, take the vertex that comes first in the alphabet.")
        if key and (remark := trace_table(run).remark):
            lines.append(remark)
        elif key and not has_one_trace(run):
            lines.append("Ties may allow other answers than this one.")
        return _pages(run.algorithm.name, key, sheet_on(run, key, " ".join(lines)))


def _check_name(algorithm: str) -> None:
    if algorithm not in EXERCISES:
        raise InputError(f"there is no worksheet for {algorithm!r}; choose from {', '.join(EXERCISES)}")


def _pages(algorithm: str, key: bool, sheets: str) -> str:
    return to_print(f"{algorithm_named(algorithm).title}: {'answer key' if key else 'worksheet'}", sheets)


def to_print(title: str, sheets: str, style: str = "") -> str:
    """Return a document with each sheet on a page of its own."""
    return document(title, _STYLE + style, sheets, paper=True)


def sheet(title: str, key: bool, subtitle: str, body: str) -> str:
    aside = "<b>Answer key.</b> Changed values are bold." if key else "Name: " + "_" * 26
    return (
        f"<section><header><h1>{escape(title)}</h1><span>{aside}</span></header>"
        f'<p class="muted">{escape(subtitle)}</p>{body}</section>'
    )


def sheet_on(run: Run, key: bool, subtitle: str, picture: str = "") -> str:
    """Without a `picture`, which is SVG, the player's painter draws the graph, and in the key its tree."""
    short = first_letters(run.graph.labels)
    table = _with_names(trace_table(run), short)
    blank_columns = () if key else (*(set(table.about) - _GIVEN_COLUMNS), *table.vertices)
    task = (
        f"Run the algorithm by hand, and fill in the table. {run.terms(EXERCISES[run.algorithm.name].task)}"
    )
    if run.source is not None and not picture:
        result = "the tree of shortest paths" if run.target is None else "the route"
        task += f" Then mark {result} in the graph."
    facts = {
        "Names": [f"{letters} = {name}" for name, letters in short.items()],
        **given_facts(run, [short.get(label, label) for label in run.graph.labels]),
    }
    figure = f"<figure>{picture or _picture(run, key)}</figure>"
    body = f"<p>{task}</p>{figure}{listings(facts)}{to_html(table, blank_columns)}"
    return sheet(table.title, key, subtitle, body)


def given_facts(run: Run, labels: Sequence[str]) -> dict[str, list[str]]:
    """Return the arcs and any estimates, by their headings, with the vertices under these labels."""
    arcs = [f"{labels[u]}→{labels[v]}: {show(weight)}" for u, v, weight in run.graph.arcs]
    facts = {run.terms("Arcs"): arcs}
    if isinstance(run.settings.estimate, tuple):
        facts["Estimates"] = [f"h[{labels[v]}] = {show(h)}" for v, h in enumerate(run.settings.estimate)]
    return facts


def listings(facts: Mapping[str, Sequence[str]]) -> str:
    """Return a paragraph for each list that is not empty."""
    paragraphs = []
    for heading, items in facts.items():
        if items:
            spans = " ".join(f'<span class="arc">{escape(item)}</span>' for item in items)
            paragraphs.append(f"<p><b>{heading}:</b> {spans}</p>")
    return "".join(paragraphs)


def _with_names(table: TraceTable, short: Mapping[str, str]) -> TraceTable:
    """Return the table with each long name in its `short` form."""
    if not short:
        return table
    names = re.compile("|".join(map(re.escape, sorted(short, key=len, reverse=True))))

    def shortened(text: str) -> str:
        return names.sub(lambda name: short[name[0]], text)

    rows = [
        row._replace(about={heading: shortened(words) for heading, words in row.about.items()})
        for row in table.rows
    ]
    return replace(table, vertices=list(map(shortened, table.vertices)), rows=rows)


def _picture(run: Run, solved: bool) -> str:
    from apsp_viz.exports.pictures import Pages  # Its libraries are slow to import.

    whole = record(run, Level.ROUND)
    silent = [frame._replace(say="") for frame in whole.frames]
    # A tree that is placed by distance would give the answers away.
    panels = [spec | {"title": "", "grows": False} for spec in whole.panels]
    alone: Recording = replace(whole, layout=box("graph"), legend={}, frames=silent, panels=panels)
    height = _PICTURE_HEIGHT_FOR_ALL_PAIRS if run.source is None else _PICTURE_HEIGHT
    frame = len(silent) - 1 if solved else 0
    svg = Pages(alone, [frame], size=(_PICTURE_WIDTH, height + _FOOTER_HEIGHT)).svg()
    return f'<svg viewBox="0 0 {_PICTURE_WIDTH} {height}" role="img" aria-label="The graph">{svg}</svg>'
