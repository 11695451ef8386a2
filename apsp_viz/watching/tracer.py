"""Runs a program under `sys.settrace`, and writes down each line and each change of a variable.

Python reports a line before it runs. So at each report the line before it is noted as a step, and every variable in
reach is compared with its last copy. A container that several functions have under different names is one Variable,
named as the outermost of them names it. The program's objects are kept as Handles until the run is over, when
`objects.resolve` can tell which of them are vertices.
"""

from __future__ import annotations

import inspect
import linecache
import queue
import re
import sys
import time
import traceback
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from functools import lru_cache
from types import CodeType, FrameType, ModuleType
from typing import Any, TextIO

from apsp_viz.watching.objects import Objects, resolve
from apsp_viz.watching.syntax import Source
from apsp_viz.watching.trace import Call, Step, Trace, Trouble, Variable
from apsp_viz.watching.values import (
    OPAQUE,
    SCALARS,
    Handle,
    attributes,
    freeze,
    is_foreign_graph,
    is_key,
    same,
)

MAX_LINES = 200_000
MAX_SECONDS = 10.0  # of the processor's time, so that a program may wait for its input
MAX_ENTRIES = 6_000_000  # in all copies of containers; an endless loop mostly fills a queue
GRACE = 1_000  # lines that a program may run past a limit, to get out of a `try`
_DEEP_STACK = 8  # calls
_READS_INPUT = re.compile(r"\b(input|readline)\(\)")
_FOLLOWED_SPECIALS = ("<module>", "__init__", "__call__")


class _Stopped(BaseException):
    """Ends the program. It is not an Exception, so that the program's own handlers mostly let it pass."""


class _Tee:
    """Passes on what the program prints, and notes it in the trace."""

    def __init__(self, stream: TextIO, trace: Trace) -> None:
        self._stream, self._trace = stream, trace

    def write(self, text: str) -> int:
        self._trace.printed.append((len(self._trace.steps), text))
        return self._stream.write(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


class Tracer:
    def __init__(
        self,
        is_own: Callable[[FrameType], bool],
        max_lines: int = MAX_LINES,
        on_call: Callable[[FrameType, Call], None] | None = None,
    ) -> None:
        """`is_own` tells the program's frames from those of the libraries that it calls."""
        self.is_own, self.max_lines, self.on_call = is_own, max_lines, on_call
        self.trace = Trace()
        self.objects = Objects()
        self._stack: list[tuple[FrameType, Call]] = []
        self._last_line: dict[Call, int] = {}
        self._generators: dict[FrameType, Call] = {}
        self._variables: dict[tuple[object, str], Variable] = {}
        self._objects: dict[int, object] = {}  # Keeps them alive, so that their ids are not used again.
        self._unread: list[object] = []  # those whose fields have not been looked at
        self._owners: dict[str, list[object]] = defaultdict(list)  # by field: the objects that have it
        self._object_names: dict[int, str] = {}  # by id: the name of a variable that holds the object
        self._deadline = 0.0
        self._overdue = 0  # lines run since a limit was passed
        self._entries = 0  # in all copies of containers so far

    def run(self, program: Callable[[], object]) -> Trace:
        trace, before = self.trace, sys.gettrace()
        self._deadline = time.process_time() + MAX_SECONDS
        failure = None
        try:
            with redirect_stdout(_Tee(sys.stdout, trace)):
                sys.settrace(self._entered)
                try:
                    trace.result = program()
                finally:
                    sys.settrace(before)
        except (_Stopped, SystemExit):
            pass
        except Exception as error:
            failure = error
        resolve(trace, self._objects.values(), self.objects)
        for variable in trace.variables:
            if id(variable.owner) in self._object_names:
                variable.name = f"{self._object_names[id(variable.owner)]}.{variable.bare_name}"
        if failure and not trace.trouble:
            trace.trouble = self._describe(failure)
        return trace

    def _describe(self, error: Exception) -> Trouble:
        steps, sources = self.trace.steps, self.trace.sources
        places = [place for place in traceback.extract_tb(error.__traceback__) if place.filename in sources]
        what = f"{type(error).__name__}: {error}".removesuffix(": ")[:200]
        if not places:
            return Trouble(f"The program ends in {what}", len(steps) - 1)
        number, text = places[-1].lineno, places[-1].line or ""
        times = (at for at in reversed(range(len(steps))) if steps[at].line == number)
        now = next(times, len(steps) - 1)
        words = f"Line {number} raises {what}"
        if values := self._simple_values(now, text):
            words += f", with {values}"
        # At the end of the input `readline` returns "", and what fails is the line's `int` or its unpacking.
        is_bad_input = isinstance(error, ValueError | IndexError) and _READS_INPUT.search(text)
        if is_bad_input or isinstance(error, EOFError | ImportError | OSError):
            return Trouble(words, now, "surroundings")
        return Trouble(words, now, "on purpose" if text.startswith(("raise", "assert")) else "failure")

    def _simple_values(self, now: int, text: str) -> str:
        """List the whole numbers and names that a line uses, as in "u = 'A', i = 3"."""
        variables = self.trace.named_at(now)
        if text.startswith("for "):  # The loop's own variables are left from an earlier turn.
            iterated = text.partition(" in ")[2]
            variables = [each for each in variables if each.name in iterated]
        values = [(each.name, each.at(now)) for each in variables]
        return ", ".join(
            f"{name} = {value!r:.24}" for name, value in values if value is None or is_key(value)
        )

    def _entered(self, frame: FrameType, _event: str, _argument: object) -> Any:
        code = frame.f_code
        if self._stack and waits_for_ever(frame):
            self._stop_waiting()
        special = code.co_name.startswith(("<", "__")) and code.co_name not in _FOLLOWED_SPECIALS
        if special or not self.is_own(frame):
            return None
        if code.co_filename not in self.trace.sources:
            self.trace.sources[code.co_filename] = Source(
                linecache.getlines(code.co_filename, frame.f_globals)
            )
        call = self._generators.get(frame) or self._begin(frame)
        self._stack.append((frame, call))
        self._last_line[call] = max(1, frame.f_lineno)
        return self._traced

    def _begin(self, frame: FrameType) -> Call:
        code = frame.f_code
        first_line = 0 if code.co_name == "<module>" else code.co_firstlineno
        call = Call(code.co_name, code.co_filename, first_line, self._stack[-1][1] if self._stack else None)
        names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
        given = {name: frame.f_locals.get(name) for name in names}
        # Of the arguments only a source or a goal matters here. A list of two may be a cell of a grid.
        small = {
            name: value
            for name, value in given.items()
            if not isinstance(value, list | dict | set) or len(value) == 2
        }
        call.arguments = dict.fromkeys(given, OPAQUE) | freeze(small, self._handle)
        self.trace.calls.append(call)
        if self.on_call:
            self.on_call(frame, call)
        if code.co_flags & inspect.CO_GENERATOR:
            self._generators[frame] = call
        return call

    def _stop_waiting(self) -> None:
        _, call = self._stack[-1]
        self._note(call, self._last_line[call])
        words = f"Line {self._last_line[call]} takes from an empty queue, and would wait for ever"
        self._stop(Trouble(words, len(self.trace.steps) - 1))

    def _traced(self, frame: FrameType, event: str, argument: object) -> Any:
        call = self._stack[-1][1]
        if event != "return":
            call.raised = event == "exception"
        if event not in ("line", "return"):
            return self._traced
        # From Python 3.12 on, each turn of a comprehension comes as its line once more.
        is_again = event == "line" and frame.f_lineno == self._last_line[call]
        if is_again and frame.f_lineno in self.trace.sources[call.file].comprehension_lines:
            return self._traced
        if not self._overdue:
            self._note(call, self._last_line[call])
        self._last_line[call] = frame.f_lineno or self._last_line[call]
        if event == "return":
            call.returned, call.end = freeze(argument, self._handle), len(self.trace.steps) - 1
            call.raised = call.raised and argument is None  # A call that raises "returns" None.
            self._stack.pop()
        elif self._overdue or self._is_past_a_limit():
            self._stop_when_unguarded()
        return self._traced

    def _is_past_a_limit(self) -> bool:
        too_long = len(self.trace.steps) > self.max_lines or time.process_time() > self._deadline
        return too_long or self._entries > MAX_ENTRIES

    def _stop_when_unguarded(self) -> None:
        """Stop the program once it is outside any `try`, as a bare `except:` would let it go on unseen."""
        self._overdue += 1
        trace = self.trace
        is_guarded = any(
            frame.f_lineno in trace.sources[call.file].guarded_lines for frame, call in self._stack
        )
        if is_guarded and self._overdue <= GRACE:
            return
        # The outermost `while` that ran lately is the one that does not end.
        last = len(trace.steps) - 1
        loops = [at for at in range(last, max(0, last - GRACE), -1) if trace.first_word(at) == "while"]
        now = min(loops, key=trace.depth_of, default=last)
        self._stop(
            Trouble(f"Line {trace.steps[now].line} is still running after {last:,} steps", now, "limit")
        )

    def _stop(self, trouble: Trouble) -> None:
        self.trace.trouble = trouble
        raise _Stopped

    def _handle(self, target: object) -> Handle:
        if id(target) not in self._objects:
            self._objects[id(target)] = target
            self._unread.append(target)
        return Handle(target)

    def _note(self, call: Call, line: int) -> None:
        """Write down that the line has run, and what it changed."""
        self.trace.steps.append(Step(call, line))
        objects = self._look_at_variables(call)
        call.objects.update(objects)
        # To look at every field of every object after each line would be too slow.
        for field in self.trace.sources[call.file].fields_changed.get(line, ()):
            for owner in self._owners[field]:
                self._look_at(id(owner), field, getattr(owner, field, None), owner)
        self._unread += objects.values()
        while self._unread:
            owner = self._unread.pop()
            for field, value in attributes(owner).items():
                self._look_at(id(owner), field, value, owner)
                if id(value) in self._objects:
                    call.objects.add(id(value))

    def _look_at_variables(self, call: Call) -> dict[int, object]:
        """Look at the variables of every scope. Return, by id, the program's objects that the call can use."""
        outer_containers: dict[int, Variable] = {}
        objects: dict[int, object] = {}
        for scope, names in self._scopes():
            containers = {}
            for name, value in names.items():
                if outer := outer_containers.get(id(value)):
                    outer.aliases.add(name)
                    call.shares.add(outer)
                    continue
                variable = self._look_at(scope, name, value)
                if variable and _is_mutable(value):
                    containers[id(value)] = variable
                elif id(value) in self._objects:
                    if self._object_names.get(id(value), "self") == "self":  # Any other name says more.
                        self._object_names[id(value)] = name
                    if scope is call or name in _mentioned(self._stack[-1][0].f_code):
                        objects[id(value)] = value
            outer_containers |= containers
        return objects

    def _look_at(self, scope: object, name: str, value: object, owner: object = None) -> Variable | None:
        """Add a copy of the value to the variable's history if it is new. A value that cannot be copied gives None."""
        variable = self._variables.get((scope, name))
        if variable and same(value, variable.values[-1]):
            return variable
        if (copy := freeze(value, self._handle)) is OPAQUE:
            return None
        if variable is None:
            variable = Variable(name, scope if isinstance(scope, Call) else None, owner=owner)
            self._variables[scope, name] = variable
            self.trace.variables.append(variable)
            if owner is not None:
                self._owners[name].append(owner)
        elif type(copy) is type(variable.values[-1]) and copy == variable.values[-1]:
            return variable
        self._entries += len(copy) if isinstance(copy, list | dict | set) else 0
        variable.times.append(len(self.trace.steps) - 1)
        variable.values.append(copy)
        return variable

    def _scopes(self) -> Iterator[tuple[object, dict[str, Any]]]:
        """Yield the globals, and then each call's locals from the outermost inwards."""
        shared = self._stack[-1][0].f_globals
        # A deep recursion repeats its locals, so its middle is left out.
        calls = self._stack if len(self._stack) < _DEEP_STACK else [*self._stack[:4], *self._stack[-2:]]
        # A notebook's globals are many, so those are followed that the running functions mention.
        mentioned = dict.fromkeys(name for frame, _ in calls for name in _mentioned(frame.f_code))
        yield id(shared), _data({name: shared[name] for name in mentioned if name in shared})
        for frame, call in calls:
            if not call.is_top_level:
                yield call, _data(dict(frame.f_locals))


def waits_for_ever(frame: FrameType) -> bool:
    """Tell whether this is `get` on an empty Queue. Programs get there since `while queue:` is always true of one."""
    if frame.f_code is not queue.Queue.get.__code__:
        return False
    given = frame.f_locals
    return bool(given["block"] and given["timeout"] is None and given["self"].empty())


@lru_cache(maxsize=256)
def _mentioned(code: CodeType) -> tuple[str, ...]:
    """Return the global names that the code uses, also in its lambdas and comprehensions."""
    inner = (each for each in code.co_consts if inspect.iscode(each) and each.co_name.startswith("<"))
    return (*code.co_names, *(name for each in inner for name in _mentioned(each)))


def _data(names: dict[str, Any]) -> dict[str, Any]:
    return {
        name: value
        for name, value in names.items()
        if not name.startswith("__") and not callable(value) and not isinstance(value, ModuleType)
    }


def _is_mutable(value: object) -> bool:
    if type(value) in SCALARS:
        return False
    return (
        isinstance(value, list | dict | set) or type(value).__name__ == "ndarray" or is_foreign_graph(value)
    )
