"""Watching a function or a program: the verdict, and the run in the player."""

from __future__ import annotations

import ast
import inspect
import re
import runpy
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from types import FrameType
from typing import Any

from apsp_viz.errors import InputError
from apsp_viz.exports.animation import Animation
from apsp_viz.files.reading import contents
from apsp_viz.scenes.core.abbreviation import in_full
from apsp_viz.solvers.run import Run
from apsp_viz.watching.explaining.account import account_of
from apsp_viz.watching.explaining.followed import Followed
from apsp_viz.watching.explaining.scene import DEPARTS
from apsp_viz.watching.explaining.story import algorithm_of
from apsp_viz.watching.judging import Judgement, endless, judge
from apsp_viz.watching.questions import CannotTell, Hints
from apsp_viz.watching.searches import Search, searches_in
from apsp_viz.watching.syntax import Loop, span
from apsp_viz.watching.testing.entries import Keeper
from apsp_viz.watching.testing.report import Report, try_searches
from apsp_viz.watching.trace import Trace, Trouble
from apsp_viz.watching.tracer import MAX_LINES, Tracer
from apsp_viz.words import counted, listed

# A program's values can have any shape. One that nothing here expects must not end in a traceback.
_ODD_DATA = (TypeError, LookupError, AttributeError, ArithmeticError, RecursionError)
_MOST_DOUBTS_TOLD = 3
_SORTS = re.compile(r"topo|kahn|degree|^deg$", re.IGNORECASE)


class Unfinished(InputError):
    """There is no verdict, because the program did not run to its end."""

    def __init__(self, message: str, trace: Trace, trouble: Trouble) -> None:
        super().__init__(message)
        self.line = trace.steps[trouble.time].line if trace.steps else None


class Watched(Animation):
    """A verdict with its run. The player opens on the step at which the program first goes wrong, if it does."""

    def __init__(self, judgements: list[Judgement]) -> None:
        account = account_of(next((each for each in judgements if each.is_wrong), judgements[0]))
        run, departure, trace = account.run, account.departure, account.run.trace
        super().__init__(Run(run.graph, algorithm_of(account), run.source))
        self.result = trace.result  # what the function returned
        self.certified = departure is None
        # This is the command's exit status. It becomes 2 if a test is asked for and cannot be made.
        self.status = 0 if self.certified else 1
        self.line = departure and run.line(departure.time)  # where it first goes wrong
        self.understood = _how_understood(run)
        self._report: Report | None = None  # of the test on other graphs
        if departure:
            code = trace.text_of(trace.steps[departure.time]).strip()
            quoted = f", `{code}`" if code else ""
            why = departure.why.replace(f"Line {self.line} ", "It ")
            self.verdict = in_full(f"Wrong at line {self.line}{quoted}. {why}")
        elif len(judgements) > 1:
            opening = f"Certified in each of its {len(judgements):,} searches."
            self.verdict = in_full(f"{opening} In the first, {account.certified}.")
        else:
            self.verdict = in_full(f"Certified: {account.certified}.")

    def _opening_frame(self) -> int | None:
        return next((at for at, label in self._recording.marks if label == DEPARTS), None)

    def __repr__(self) -> str:
        return f"<Watched: {self.verdict}>"


def _how_understood(run: Followed) -> str:
    arcs = counted(len(run.graph.edges), "arc" if run.graph.directed else "edge")
    size = f"{counted(run.graph.n, 'vertex', 'vertices')}, {arcs}"
    graph = f"The graph is in the variable {run.holder.name}, as {run.reading.form}: {size}."
    source = run.graph.labels[run.source]
    if run.is_tabled:
        return f"{graph} The distances from {source} are in {run.table.name}."
    return f"{graph} The source is {source}."


def judgements_of(trace: Trace, hints: Hints) -> list[Judgement]:
    """Judge each search. If none is wrong and one cannot be judged, raise an InputError."""
    for name in filter(None, (hints.graph, hints.distances)):
        if not any(variable.goes_by(name) for variable in trace.variables):
            raise InputError(f"the program has no variable {name!r} that holds lists, dicts or numbers")
    judgements, doubts = [], []
    for search in _meant(searches_in(trace), hints):
        opening = f"I cannot tell whether {search.title} is right, because"
        try:
            judgements.append(judge(search, hints))
        except _ODD_DATA as error:
            raise InputError(f"{opening} I cannot read its data.") from error
        except CannotTell as doubt:
            if not _is_preparation(search):
                doubts.append(f"{opening} {doubt}.")
    if any(each.is_wrong for each in judgements):
        return judgements
    if doubts or not judgements:
        message = _told(doubts, len(judgements)) if doubts else _why_no_search(trace)
        if trace.trouble and (not doubts or trace.trouble.kind == "surroundings"):
            raise Unfinished(message, trace, trace.trouble)
        raise InputError(message)
    if trouble := _later_trouble(trace, judgements[-1]):
        judgements.append(judgements[-1]._replace(trouble=trouble))
    return judgements


def _told(doubts: list[str], right_searches: int) -> str:
    sentences = list(dict.fromkeys(doubts))[:_MOST_DOUBTS_TOLD]
    if right_searches:
        sentences.append(f"Its {counted(right_searches, 'other search is', 'other searches are')} right.")
    return " ".join(sentences)


def _why_no_search(trace: Trace) -> str:
    if trace.trouble:
        return f"{trace.trouble.words}. I cannot tell more, because I saw no search for shortest paths until then."
    called = {call.function for call in trace.calls}
    uncalled = [
        node.name
        for file, source in trace.sources.items()
        for node in source.nodes
        if isinstance(node, ast.FunctionDef)
        and (file, span(node).start) not in called
        and (not source.loops or any(isinstance(each, Loop) for each in ast.walk(node)))
    ]
    opening = "I cannot tell, because I saw no search for shortest paths."
    if uncalled:
        return (
            f"{opening} Nothing calls {listed(uncalled[:3])}: does the program call its function? "
            "End it with a small graph, and a call of the search on that graph."
        )
    return (
        f"{opening} I look for a loop of the program's own that works through a queue, "
        "or that adds weights and keeps the least sums."
    )


def _later_trouble(trace: Trace, last: Judgement) -> Trouble | None:
    """Return what went wrong after searches that were all right, if it is to be held against the program."""
    trouble, search = trace.trouble, last.posed.search
    if not trouble or last.cycle == "reported" or (search.call.raised and trouble.kind == "on purpose"):
        return None
    if trouble.kind == "failure":
        return trouble
    reason = trouble.clause
    if trouble.kind == "limit":
        try:
            return endless(trouble, last.posed, len(trace.steps) - search.done)
        except CannotTell as doubt:
            reason = str(doubt)
    raise Unfinished(f"I cannot tell, because {reason}. Until then its searches are right.", trace, trouble)


def _meant(searches: list[Search], hints: Hints) -> list[Search]:
    """Keep the searches that use the variables which the hints name."""
    for name in filter(None, (hints.graph, hints.distances)):
        searches = [each for each in searches if any(variable.goes_by(name) for variable in each.variables)]
    return searches


def _is_preparation(search: Search) -> bool:
    """Tell whether it is a topological sort, which works through a queue as a search does."""
    is_named_so = any(map(_SORTS.search, [search.call.name, *search.names]))
    return is_named_so and not any(table.looks_set_up for table in search.tables)


def watch_function(function: Callable[..., object], arguments: Sequence[Any], hints: Hints) -> Watched:
    plain = inspect.unwrap(function.func if isinstance(function, partial) else function)
    home = getattr(getattr(plain, "__func__", plain), "__globals__", None)
    if home is None:
        raise InputError(f"watch needs a function written in Python, not {type(function).__name__}")

    def finished() -> object:
        result = function(*arguments)
        return list(result) if inspect.isgenerator(result) else result

    trace = Tracer(lambda frame: frame.f_globals is home).run(finished)
    return Watched(judgements_of(trace, hints))


def watch_code(
    program: Callable[[], object],
    is_own: Callable[[FrameType], bool],
    hints: Hints,
    test: bool,
    max_lines: int = MAX_LINES,
) -> Watched:
    """Run and judge a whole program. With `test`, one that is right is also tried on other graphs."""
    keeper = Keeper()
    tracer = Tracer(is_own, max_lines, keeper if test else None)
    judgements = judgements_of(tracer.run(program), hints)
    watched = Watched(judgements)
    if not test or not watched.certified:
        return watched
    report = try_searches(judgements, keeper, tracer)
    if report.failed:
        watched = Watched([report.failed])
        watched.verdict = "\n".join([*report.lines, watched.verdict])
    else:
        watched.verdict = "\n".join([watched.verdict, *report.lines])
        watched.status = 0 if report.is_complete else 2
    watched._report = report
    return watched


def watch_program(
    path: Path, arguments: Sequence[str], hints: Hints, max_lines: int = MAX_LINES, test: bool = False
) -> Watched:
    """Run it as `python path` would. Modules in its folder count as part of it."""
    source = contents(path)
    try:
        compile(source, str(path), "exec")
    except (SyntaxError, ValueError) as error:
        raise InputError(f"{path} is not valid Python: {error}") from None
    path = path.resolve()

    def is_own(frame: FrameType) -> bool:
        return frame.f_code.co_filename == str(path) or Path(frame.f_code.co_filename).parent == path.parent

    def run() -> None:
        runpy.run_path(str(path), run_name="__main__")

    saved = sys.argv, list(sys.path)
    sys.argv = [str(path), *arguments]
    sys.path.insert(0, str(path.parent))
    try:
        return watch_code(run, is_own, hints, test, max_lines)
    finally:
        sys.argv, sys.path[:] = saved
