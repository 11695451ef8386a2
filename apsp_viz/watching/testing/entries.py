"""Keeps what a function was given, so that it can be called again with other values, quickly and under a limit."""

from __future__ import annotations

import copy
import dis
import inspect
import io
import sys
import traceback
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from functools import lru_cache
from types import CellType, CodeType, FrameType, FunctionType, ModuleType
from typing import Any

from apsp_viz.watching.trace import Call, Trace
from apsp_viz.watching.tracer import GRACE, waits_for_ever
from apsp_viz.watching.values import attributes, is_own_object

CALLS_KEPT = 3  # of each function


class CannotTest(Exception):
    """Its text completes "… could not be tried on other graphs, because …"."""


class Endless(BaseException):
    """Ends a call that runs too long. It is not an Exception, so that the program's own handlers mostly let it pass."""


@dataclass
class Entry:
    """A function with copies of its inputs: its arguments, and the globals and outer variables that it can read."""

    code: CodeType
    home: dict[str, Any]  # its globals
    inputs: dict[str, Any]
    copies: dict[int, Any]  # by the id of the original
    codes: list[CodeType]  # its own, and that of every function that it may call
    outer: dict[str, Any]  # the functions among its outer variables

    @property
    def parameters(self) -> tuple[str, ...]:
        return self.code.co_varnames[: self.code.co_argcount + self.code.co_kwonlyargcount]

    def call(self, inputs: dict[str, Any]) -> Any:
        code, free = self.code, self.code.co_freevars
        self.home.update(
            {name: value for name, value in inputs.items() if name not in (*self.parameters, *free)}
        )
        cells = tuple(CellType((self.outer | inputs).get(name)) for name in free)
        positional = [inputs[name] for name in self.parameters[: code.co_argcount]]
        named = {name: inputs[name] for name in self.parameters[code.co_argcount :]}
        result = FunctionType(code, self.home, closure=cells)(*positional, **named)
        return list(result) if inspect.isgenerator(result) else result


class Keeper:
    """Keeps an Entry for the first few calls of each function. The tracer calls it as each call begins."""

    def __init__(self) -> None:
        self.entries: dict[Call, Entry] = {}
        self._calls: Counter[CodeType] = Counter()

    def __call__(self, frame: FrameType, call: Call) -> None:
        code, home = frame.f_code, frame.f_globals
        self._calls[code] += 1
        is_function = code.co_flags & inspect.CO_OPTIMIZED  # A module and the body of a class are not.
        if not is_function or self._calls[code] > CALLS_KEPT:
            return
        given = dict(frame.f_locals)
        codes = _reachable(code, home, list(given.values()))
        read = {
            name: home[name]
            for each in codes
            for name in globals_in(each)
            if name in home and _is_data(home[name])
        }
        outer = {
            name: value for name, value in given.items() if name in code.co_freevars and not _is_data(value)
        }
        copies: dict[int, Any] = {}
        try:
            inputs = copy.deepcopy(
                {name: value for name, value in (read | given).items() if name not in outer}, copies
            )
        except Exception:  # Such as for an open file. The function then cannot be called again.
            return
        self.entries[call] = Entry(code, home, inputs, copies, codes, outer)


def _is_data(value: object) -> bool:
    return not callable(value) and not isinstance(value, ModuleType | io.IOBase)


@lru_cache(maxsize=256)
def globals_in(code: CodeType) -> list[str]:
    return [
        each.argval for each in dis.get_instructions(code) if each.opname in ("LOAD_GLOBAL", "STORE_GLOBAL")
    ]


def _reachable(code: CodeType, home: dict[str, Any], given: list[Any]) -> list[CodeType]:
    """Return the function's code, that of the functions which it is given, and of all that those may call by name."""

    def is_own(value: object) -> bool:
        return isinstance(value, FunctionType) and value.__globals__ is home

    classes = [each for each in [*home.values(), *map(type, given)] if isinstance(each, type)]
    named = []
    for names in [home, *map(vars, classes)]:
        for name, value in names.items():
            # A static method and a property hold their functions.
            function = getattr(value, "__func__", getattr(value, "fget", value))
            if is_own(function):
                named.append((name, function.__code__))
    found = [code, *(each.__code__ for each in given if is_own(each))]
    for caller in found:  # The list grows as it is walked.
        inner = [constant for constant in caller.co_consts if isinstance(constant, CodeType)]
        for callee in [*inner, *(each for name, each in named if name in caller.co_names)]:
            if callee not in found:
                found.append(callee)
    return found


@dataclass
class Ending:
    """How one call ended."""

    # By function: what it returned, and its variables at that moment.
    returns: dict[tuple[str, int], tuple[Any, dict[str, Any]]] = field(default_factory=dict)
    printed: str = ""
    error: BaseException | None = None
    is_on_purpose: bool = False  # whether the error came from the program's own `raise`


def run_briefly(
    call: Callable[[], object], trace: Trace, watched: set[tuple[str, int]], most_lines: int
) -> Ending:
    """Make the call under a limit of lines, and keep how the `watched` functions return.

    It only counts lines, so it is some fifty times quicker than the tracer. `trace` is that of the program's own run.
    """
    ending, lines, sources = Ending(), 0, trace.sources

    def is_guarded(frame: FrameType | None) -> bool:
        """Tell whether the program is inside a `try`, which could swallow Endless."""
        while frame:
            source = sources.get(frame.f_code.co_filename)
            if source and frame.f_lineno in source.guarded_lines:
                return True
            frame = frame.f_back
        return False

    def traced(frame: FrameType, event: str, argument: object) -> Any:
        nonlocal lines
        lines += 1
        if event == "return":
            if (function := (frame.f_code.co_filename, frame.f_code.co_firstlineno)) in watched:
                ending.returns[function] = argument, dict(frame.f_locals)
        elif lines > most_lines and (lines > most_lines + GRACE or not is_guarded(frame)):
            raise Endless
        return traced

    def entered(frame: FrameType, _event: str, _argument: object) -> Any:
        if waits_for_ever(frame):
            raise Endless
        return traced if frame.f_code.co_filename in sources else None

    saved = sys.gettrace(), sys.stdin
    sys.stdin = io.StringIO()
    with redirect_stdout(io.StringIO()) as printed:
        sys.settrace(entered)
        try:
            call()
        except SystemExit:
            pass
        except (Endless, Exception) as error:
            ending.error = error
        finally:
            sys.settrace(saved[0])
            sys.stdin = saved[1]
    ending.printed = printed.getvalue()
    ending.is_on_purpose = ending.error is not None and _is_on_purpose(ending.error, trace)
    return ending


def _is_on_purpose(error: BaseException, trace: Trace) -> bool:
    frame, line = list(traceback.walk_tb(error.__traceback__))[-1]
    source = trace.sources.get(frame.f_code.co_filename)
    if not source or line > len(source.lines):
        return False
    return source.lines[line - 1].lstrip().startswith(("raise", "assert"))


def objects_in(value: Any) -> Iterator[Any]:
    """Yield the program's objects that can be reached from a value."""
    waiting, seen = [value], {}
    while waiting:
        each = waiting.pop()
        if id(each) in seen:
            continue
        seen[id(each)] = each
        if is_own_object(each):
            yield each
            waiting += attributes(each).values()
        elif isinstance(each, dict):
            waiting += [*each, *each.values()]
        elif isinstance(each, list | tuple | set | frozenset):
            waiting += each
