"""Reads a lesson file, which is TOML (see docs/lessons.md). Nothing in it can name a path or run code."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from apsp_viz.errors import InputError
from apsp_viz.events import Level
from apsp_viz.exact import exact
from apsp_viz.exports.subjects import Comparison, Heaps, Solo, Subject
from apsp_viz.files.outcome import Choice, UnreadError
from apsp_viz.files.reading import FORMATS, ReadOptions, read_bytes
from apsp_viz.files.recipes import graph_from_recipe
from apsp_viz.graphs.model import Graph
from apsp_viz.heaps.protocol import HeapOptions
from apsp_viz.heaps.work import parse_script
from apsp_viz.lessons.bounds import check_shape
from apsp_viz.lessons.formulas import QUOTES_HINT, as_words, check_quotes
from apsp_viz.lessons.model import Anchor, Lesson, LessonStop, Quiz, stop_name
from apsp_viz.lessons.retelling import with_runs_in
from apsp_viz.lessons.texts import paragraphs
from apsp_viz.scenes.compare import ALIGNMENTS, SIDES
from apsp_viz.scenes.core.excerpt import MAX_PART, MAX_ROUND, Framing
from apsp_viz.scenes.record import highest_cap, seen_from_above
from apsp_viz.scenes.scanning.valley import has_valley
from apsp_viz.solvers.catalog import algorithm_named
from apsp_viz.solvers.problem import Settings
from apsp_viz.solvers.run import Run
from apsp_viz.solvers.searches.estimates import typed_values
from apsp_viz.terms import Terms

VERSION = 3  # Every lesson of format 1 is one of format 2. Format 3 reads formulas and paragraphs.
MAX_BYTES, MAX_STOPS, MAX_TEXT, MAX_SCRIPT = 10_000_000, 100, 1_500, 50_000
MAX_PARTS, MAX_POINTS = 4, 60
MAX_IN_VALLEY = 500  # vertices, since it takes some twenty runs
LEVELS = {level.name.lower(): level for level in Level}

_REQUIRED: Any = object()
_KINDS = {str: "text in quotes", int: "a whole number", float: "a number", bool: "true or false"}
_KINDS |= {list: "a list", dict: "a table"}


class _Table:
    """A TOML table whose values are taken out one by one, so that any key left over is a mistake."""

    def __init__(self, values: object) -> None:
        if not isinstance(values, dict):
            raise InputError("it must be a table of keys and values")
        self.values: dict[str, Any] = dict(values)
        self.known: list[str] = []

    def take(self, key: str, kind: type | tuple[type, ...], default: Any = _REQUIRED) -> Any:
        self.known.append(key)
        if key not in self.values:
            if default is _REQUIRED:
                raise InputError(f"{key!r} is missing")
            return default
        value = self.values.pop(key)
        kinds = kind if isinstance(kind, tuple) else (kind,)
        if type(value) not in kinds:
            raise InputError(f"{key!r} must be {_KINDS[kinds[0]]}")
        return value

    def words(self, key: str, default: str = _REQUIRED) -> str:
        return _limited(key, " ".join(self.take(key, str, default).split()))

    def prose(self, key: str, version: int, default: str = _REQUIRED) -> str:
        """Take a text of a stop, and spell it as format 3 would."""
        text = self.take(key, str, default)
        has_paragraphs = version >= 3 and key == "text"
        tidy = _limited(key, paragraphs(text) if has_paragraphs else " ".join(text.split()))
        if version < 3:
            return as_words(tidy)
        check_quotes(text)
        return tidy

    def names(self, key: str) -> tuple[str, ...]:
        names = self.take(key, list, [])
        if len(names) > MAX_POINTS or not all(type(name) in (str, int, float) for name in names):
            raise InputError(f"{key!r} must be a list of up to {MAX_POINTS} names")
        return tuple(map(str, names))

    def one_of(self, key: str, options: Collection[str], default: str) -> Any:
        value = self.take(key, str, default)
        if value != default and value not in options:
            raise InputError(f"{key!r} must be one of {', '.join(options)}")
        return value

    def within(self, key: str, low: int, high: int, default: int | None) -> Any:
        value = self.take(key, int, default)
        if value is not None and not low <= value <= high:
            raise InputError(f"{key!r} must be from {low} to {high:,}")
        return value


def _limited(key: str, text: str) -> str:
    if len(text) > MAX_TEXT:
        raise InputError(f"{key!r} is past the limit of {MAX_TEXT:,} characters")
    return text


@contextmanager
def _table(place: str, values: object) -> Iterator[_Table]:
    """Open a table for reading. Afterwards refuse any key that was not read, and put `place` before each error."""
    try:
        table = _Table(values)
        yield table
        if table.values:
            key = next(iter(table.values))
            raise InputError(f"{key[:40]!r} is not a key here; the keys are {', '.join(table.known)}")
    except InputError as error:
        raise InputError(f"{place}: {error}" if place else str(error)) from None


def read_lesson(data: bytes) -> Lesson:
    if len(data) > MAX_BYTES:
        raise InputError(f"a lesson file has up to {MAX_BYTES // 10**6} MB")
    try:
        text = _as_toml(data.decode("utf-8-sig"))
    except UnicodeDecodeError:
        raise InputError("a lesson file is TOML text in UTF-8, and this is not") from None
    check_shape(text)
    try:
        values = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        complaint = str(error)[:150]
        hint = f"; {QUOTES_HINT}" if re.search("Unescaped|hex value", complaint) else ""
        raise InputError(f"{_stop_at(text, complaint)}this is not valid TOML: {complaint}{hint}") from None
    with _table("", values) as top:
        version = top.take("version", int)
        if not 1 <= version <= VERSION:
            raise InputError(f"this lesson is of format {version}, and this apsp-viz reads 1 to {VERSION}")
        title, summary = top.words("title"), top.words("summary", "")
        subject = _heaps(top) if "heap" in values else _runs(top, version)
        lesson = _part(top, title, subject, version)
        lesson = replace(lesson, summary=summary, then=_next_part(top, 1, version))
        return with_runs_in(lesson, Terms.named(top.names("words"))) if version >= 3 else lesson


def _as_toml(text: str) -> str:
    """Mend what editors and mail do to a file: CR line ends and no-break spaces, which TOML forbids."""
    return re.sub("[\u00a0\u2007\u202f]", " ", re.sub(r"\r\r?\n|\r", "\n", text))


def _next_part(before: _Table, parts_so_far: int, version: int) -> Lesson | None:
    """Read the `[then]` of a part, if it has one, with all the parts that follow that."""
    more = before.take("then", dict, None)
    if more is None:
        return None
    with _table("[then]", more) as table:
        if parts_so_far == MAX_PARTS:
            raise InputError(f"a lesson has up to {MAX_PARTS} parts")
        has_heaps = "heap" in more
        # Each part numbers its heap's items apart, so that a question's answer names an item of one part only.
        first_item = parts_so_far * MAX_SCRIPT
        title = table.words("title", "")
        subject = _heaps(table, first_item) if has_heaps else _runs(table, version)
        part = _part(table, title, subject, version)
        if not has_heaps and any(stop.predict for stop in part.stops):
            raise InputError("a stop here cannot ask the run's question; write one with 'question'")
        return replace(part, then=_next_part(table, parts_so_far + 1, version))


def _part(table: _Table, title: str, subject: Subject, version: int) -> Lesson:
    panels = tuple(map(str, table.take("panels", list, [])))
    stops = table.take("stop", list)
    if not 1 <= len(stops) <= MAX_STOPS:
        raise InputError(f"a lesson has from 1 to {MAX_STOPS} stops, not {len(stops)}")
    read = tuple(_stop(number, stop, version) for number, stop in enumerate(stops, 1))
    valley = version >= 3 and table.take("valley", bool, False)
    if valley and not (isinstance(subject, Solo) and has_valley(subject.run) and not subject.framing.round):
        raise InputError("'valley' needs one whole run of moffat-takaoka or buffer-zone, from one source")
    if valley and subject.runs[0].graph.n > MAX_IN_VALLEY:
        raise InputError(f"'valley' takes up to {MAX_IN_VALLEY} vertices")
    return Lesson(title, subject, read, panels=panels, valley=valley, version=version)


def _stop_at(text: str, complaint: str) -> str:
    """Name the stop that holds the line of which the TOML parser complains."""
    rows = text.split("\n")
    if line := re.search(r"at line (\d+)", complaint):
        rows = rows[: int(line[1])]
    for depth in reversed(range(MAX_PARTS)):
        heading = f"[[{'then.' * depth}stop]]"
        if number := sum(row.strip().startswith(heading) for row in rows):
            return f"{'[then]: ' * depth}stop {number}: "
    return ""


def _runs(top: _Table, version: int) -> Subject:
    with _table("[graph]", top.take("graph", dict)) as table:
        graph = _graph(table, version)
    runs = []
    for values in top.take("run", list):
        with _table("[[run]]", values) as table:
            runs.append(_run(table, graph))
    framing = Framing(
        above=top.take("above", bool, False),
        round=top.within("round", 0, MAX_ROUND, 0),
        part=top.within("part", 1, MAX_PART, 1),
    )
    if 2 <= len(runs) <= len(SIDES):
        return Comparison(tuple(runs), top.one_of("align", ALIGNMENTS, "round"), framing)
    if len(runs) != 1:
        raise InputError(f"a lesson has one [[run]], or up to {len(SIDES)} to compare, not {len(runs)}")
    return Solo(
        runs[0],
        LEVELS.get(top.one_of("record", LEVELS, "")),
        top.within("cap", 1, highest_cap(above=seen_from_above(runs[0], framing)), None),
        framing,
    )


def _graph(table: _Table, version: int) -> Graph:
    if recipe := table.take("recipe", str, ""):
        return graph_from_recipe(recipe)
    options = ReadOptions(directed=table.take("directed", bool, None))
    try:
        return read_bytes(table.take("text", str).encode(), options=options).graph
    except UnreadError as error:
        if not error.choices:
            raise
        if version >= 3:
            readings = " or as ".join(choice.title for choice in error.choices)
            advice = "write it as a table with the headings from, to and weight"
            raise InputError(f"'text' is unclear: it may be meant as {readings}; {advice}") from None
        return min(error.choices, key=_plainness).reading.graph


def _plainness(choice: Choice) -> tuple[bool, int, bool, str]:
    """Order the readings of an unclear text as formats 1 and 2 did, which took the first without asking."""
    has_decimals = any(not isinstance(edge.weight, int) for edge in choice.reading.graph.edges)
    has_weights = choice.options.variant != "unweighted"
    return has_decimals, list(FORMATS).index(choice.reading.format), has_weights, choice.options.ends or ""


def _vertex(table: _Table, key: str, graph: Graph) -> int | None:
    name = table.take(key, (str, int), None)
    return None if name is None else graph.vertex(str(name))


def _run(table: _Table, graph: Graph) -> Run:
    algorithm = algorithm_named(table.take("algorithm", str))
    source, target = _vertex(table, "source", graph), _vertex(table, "target", graph)
    estimate = table.take("estimate", (str, list), None)
    if isinstance(estimate, list):
        if len(estimate) != graph.n:
            raise InputError(f"'estimate' has {len(estimate):,} values for {graph.n:,} vertices")
        estimate = typed_values(graph, target or 0, dict(zip(graph.labels, estimate, strict=True)))
    settings = Settings(
        heap=table.take("heap", str, None),
        heap_options=_heap_options(table),
        k=table.take("k", (float, int), None),
        batch=table.take("batch", bool, True),
        seed=table.take("seed", int, 0),
        unchecked=algorithm.traits.may_be_misused and table.take("unchecked", bool, False),
        estimate=estimate,
        overweight=exact(table.take("overweight", (float, int, str), 1)),
        reweighted=table.take("reweighted", bool, False),
        preferred=tuple(graph.vertex(str(name)) for name in table.take("preferred", list, [])),
        predecessors=table.take("predecessors", bool, False),
        path_from=_vertex(table, "path_from", graph),
        path_to=_vertex(table, "path_to", graph),
    )
    return Run(graph, algorithm, source, settings, target)


def _heap_options(table: _Table) -> HeapOptions:
    usual = HeapOptions()
    return HeapOptions(
        table.one_of("ties", ("keys", "index", "alphabetical"), usual.ties),
        table.one_of("counting", ("all", "thesis"), usual.counting),
        table.within("degree", 2, 1000, usual.degree),
        table.within("height", 1, 100, usual.height),
        table.take("eager", bool, usual.eager),
        table.take("cache", bool, usual.cache),
        table.take("from_zero", bool, usual.from_zero),
    )


def _heaps(top: _Table, first_item: int = 0) -> Heaps:
    heaps = []
    for values in top.take("heap", list):
        with _table("[[heap]]", values) as table:
            heaps.append((table.take("name", str), _heap_options(table)))
    if len(script := top.take("script", str)) > MAX_SCRIPT:
        raise InputError(f"the script is past the limit of {MAX_SCRIPT:,} characters")
    return Heaps(tuple(heaps), tuple(parse_script(script, first_item)))


def _stop(number: int, values: Any, version: int) -> LessonStop:
    place = stop_name(number, values.get("title") if isinstance(values, dict) else "")
    with _table(place, values) as table:
        where = table.take("where", dict, {})
        anchor = Anchor(
            table.take("at", str),
            table.take("nth", int, 1),
            tuple((name, _spelled(value)) for name, value in where.items()),
            table.take("side", int, 1),
        )
        title, text = table.prose("title", version, ""), table.prose("text", version)
        stop = LessonStop(anchor, title, text, table.take("predict", bool, False), _quiz(table, version))
        if stop.predict and stop.quiz:
            raise InputError("it can ask the run's question or its own, but not both")
        if table.values.get("why") is True:
            raise InputError("'why' is the reason for an answer; to turn Why on, write show_why = true")
        if version < 3:
            if too_new := {"point", "show_why", "rival"} & set(table.values):
                raise InputError(f"{min(too_new)!r} needs version = 3 at the top of the file")
            return stop
        point, rival = table.names("point"), table.names("rival")
        return replace(stop, point=point, show_why=table.take("show_why", bool, bool(rival)), rival=rival)


def _quiz(table: _Table, version: int) -> Quiz | None:
    question = table.prose("question", version, "")
    if not question:
        return None
    written = [table.take("answer", (str, int, float)), *table.take("choices", list, [])]
    answers = [_spelled(each) for each in written]
    if version < 3:
        answers = [as_words(each) for each in answers]
    else:
        check_quotes(" ".join(answers))
    answer, *choices = answers
    return Quiz(question, answer, table.prose("why", version), tuple(choices))


def _spelled(value: object) -> str:
    """Spell a TOML value as a placeholder would show it."""
    if isinstance(value, str):
        return value[:MAX_TEXT]
    return str(value).lower().replace("-", "−")
