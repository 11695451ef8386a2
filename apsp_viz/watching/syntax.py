"""What is read from a program's text: its statements, and which of its loops look like searches."""

from __future__ import annotations

import ast
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

Loop = ast.For | ast.While
_ADDS = re.compile(r"append|add|put|push|insert|enqueue|extend|update|decrease|offer", re.IGNORECASE)
_TAKES = re.compile(r"pop|^get$|remove|extract|dequeue|del", re.IGNORECASE)
_CHANGES_A_QUEUE = re.compile(r"^(append|add|put|remove|pop|heap)")
_ORDERS = ast.Lt | ast.LtE | ast.Gt | ast.GtE


class Source:
    """One file. Without its text, as at a prompt, it has no statements."""

    def __init__(self, lines: Sequence[str]) -> None:
        self.lines = lines
        try:
            self.nodes = list(ast.walk(ast.parse("".join(lines))))
        except (SyntaxError, ValueError):  # A notebook's cell may hold magics.
            self.nodes = []
        self.loops = [node for node in self.nodes if isinstance(node, Loop)]
        # By line: the statements whose heads it is a part of, the outermost first.
        self.statements: dict[int, list[ast.stmt]] = {}
        for node in self.nodes:
            if isinstance(node, ast.stmt):
                last = max((getattr(part, "end_lineno", 0) for part in head_of(node)), default=0)
                for line in range(node.lineno, max(node.lineno, last) + 1):
                    self.statements.setdefault(line, []).append(node)

    def heads_at(self, line: int) -> list[ast.AST]:
        """Return what runs when Python reports this line: its statements, without the blocks that they govern."""
        return [part for statement in self.statements.get(line, ()) for part in head_of(statement)]

    @cached_property
    def fields_changed(self) -> dict[int, set[str]]:
        """By line: the attributes that it may write to, or into."""
        changed: dict[int, set[str]] = {}
        for line in self.statements:
            for node in walk(self.heads_at(line)):
                stores = isinstance(getattr(node, "ctx", None), ast.Store | ast.Del)
                if stores or (isinstance(node, ast.Call) and _changes(called(node))):
                    inner = (each.attr for each in ast.walk(node) if isinstance(each, ast.Attribute))
                    changed.setdefault(line, set()).update(inner)
        return changed

    @cached_property
    def comprehension_lines(self) -> set[int]:
        """The lines that have a comprehension, and no loop that could also come back to them."""
        inlined = (node for node in self.nodes if isinstance(node, ast.ListComp | ast.SetComp | ast.DictComp))
        return {node.lineno for node in inlined} - {loop.lineno for loop in self.loops}

    @cached_property
    def guarded_lines(self) -> set[int]:
        """The lines in the body of a `try`."""
        tries = (node for node in self.nodes if isinstance(node, ast.Try))
        return {line for node in tries for each in node.body for line in span(each)}

    def function_at(self, first_line: int) -> ast.FunctionDef | None:
        functions = (node for node in self.nodes if isinstance(node, ast.FunctionDef))
        return next((node for node in functions if span(node).start == first_line), None)

    def statement_lines(self, lines: Collection[int]) -> range:
        """Return the range from the first of these lines to the end of every loop or `if` that begins on one."""
        blocks = (node for node in self.nodes if isinstance(node, Loop | ast.If))
        ends = (node.end_lineno or 0 for node in blocks if node.lineno in lines)
        return range(min(lines), max([*lines, *ends]) + 1)

    @cached_property
    def search_loops(self) -> set[Loop]:
        """The loops that work through a queue, relax a table, or recur in a function that adds and compares."""
        found = {loop for loop in self.loops if _works_a_queue(loop) or _relaxes(loop)}
        for function in self.nodes:
            if isinstance(function, ast.FunctionDef) and adds([function]) and compares([function]):
                loops = (node for node in ast.walk(function) if isinstance(node, Loop))
                found |= {loop for loop in loops if function.name in map(called, _calls([loop]))}
        return found


def span(node: ast.stmt) -> range:
    """Return the lines of a statement, with its decorators."""
    first = min([node.lineno, *(each.lineno for each in getattr(node, "decorator_list", ()))])
    return range(first, (node.end_lineno or node.lineno) + 1)


def head_of(statement: ast.stmt) -> list[ast.AST]:
    """Return the parts of a statement without the blocks that it governs."""
    if isinstance(statement, ast.For):
        return [statement.target, statement.iter]
    if isinstance(statement, ast.While | ast.If):
        return [statement.test]
    return [] if hasattr(statement, "body") or isinstance(statement, ast.Match) else [statement]


def walk(nodes: Iterable[ast.AST]) -> Iterator[ast.AST]:
    return (each for node in nodes for each in ast.walk(node))


def names_in(nodes: Iterable[ast.AST]) -> set[str]:
    return {name_of(node) for node in walk(nodes) if isinstance(node, ast.Name | ast.Attribute)}


def name_of(node: ast.AST) -> str:
    """Return the variable or attribute that an expression such as `self.d[v]` reads from, or ""."""
    while isinstance(node, ast.Subscript):
        node = node.value
    if isinstance(node, ast.Name):
        return node.id
    return node.attr if isinstance(node, ast.Attribute) else ""


def plain_name(node: ast.AST) -> str:
    """Return the name of `d` or `self.d`, but "" for an entry such as `d[v]`."""
    return "" if isinstance(node, ast.Subscript) else name_of(node)


def literal(source: ast.expr | str) -> Any:
    """Return the value of a literal, or None if it is no literal."""
    try:
        return ast.literal_eval(source)
    except (ValueError, TypeError, SyntaxError):
        return None


def called(call: ast.Call) -> str:
    return name_of(call.func)


def is_sum(node: ast.AST) -> bool:
    """Whether it adds two quantities. A step such as `i + 1` does not."""
    if not isinstance(node, ast.BinOp) or not isinstance(node.op, ast.Add):
        return False
    return not any(isinstance(side, ast.Constant | ast.List) for side in (node.left, node.right))


def adds(nodes: Iterable[ast.AST]) -> bool:
    return any(map(is_sum, walk(nodes)))


def names_added_in(nodes: Iterable[ast.AST]) -> set[str]:
    return names_in(filter(is_sum, walk(nodes)))


def comparisons(nodes: Iterable[ast.AST]) -> Iterator[ast.AST]:
    """Yield the tests of which is less, and the calls that take the least."""
    for node in walk(nodes):
        is_test = isinstance(node, ast.Compare) and isinstance(node.ops[0], _ORDERS)
        if is_test or (isinstance(node, ast.Call) and called(node) in ("min", "minimum")):
            yield node


def compares(nodes: Iterable[ast.AST]) -> bool:
    return any(comparisons(nodes))


def changed_in(nodes: list[ast.AST]) -> set[str]:
    """Return the variables that this code assigns to, adds to or takes from, even in lines that never ran."""
    stored = (node for node in walk(nodes) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store))
    return {node.id for node in stored} | _acted_on(nodes, _CHANGES_A_QUEUE)


def _changes(method: str) -> bool:
    return bool(_ADDS.search(method) or _TAKES.search(method) or method in ("setdefault", "clear"))


def _calls(nodes: Iterable[ast.AST]) -> Iterator[ast.Call]:
    return (node for node in walk(nodes) if isinstance(node, ast.Call))


def _acted_on(nodes: Iterable[ast.AST], verbs: re.Pattern[str]) -> set[str]:
    """Return the name `queue` of each `queue.verb(…)`, and of each `heapverb(queue, …)`."""
    names = set()
    for call in _calls(nodes):
        if not verbs.search(called(call)):
            continue
        if isinstance(call.func, ast.Attribute) and not called(call).startswith("heap"):
            names.add(plain_name(call.func.value))
        elif call.args:
            names.add(plain_name(call.args[0]))
    return names - {""}


def _assignments(loop: Loop) -> list[tuple[ast.expr, ast.expr]]:
    """Return each target in the loop with its value. `a, b = b, a` also counts as two assignments."""
    pairs = [
        (target, node.value)
        for node in ast.walk(loop)
        if isinstance(node, ast.Assign)
        for target in node.targets
    ]
    for target, value in list(pairs):
        if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
            pairs += zip(target.elts, value.elts, strict=False)
    return pairs


def _set_up_in(loop: Loop) -> set[str]:
    """Return the variables that the loop makes anew, but for those that it hands on, as in `old = new`."""
    made, handed_on = set(), set[str]()
    for target, value in _assignments(loop):
        if isinstance(target, ast.Name | ast.Attribute):
            made.add(name_of(target))
            if isinstance(value, ast.Name):
                handed_on |= {name_of(target), value.id}
    return made - handed_on


def _inner_loops(loop: Loop) -> list[ast.AST]:
    return [node for node in walk(loop.body) if isinstance(node, Loop)]


def _works_a_queue(loop: Loop) -> bool:
    """Tell whether the loop's inner loops add to a container that the loop itself tests or takes from."""
    over_neighbours = _inner_loops(loop)
    if not over_neighbours:
        # The four neighbours of a cell may be written out, one `if` for each.
        branches = [node for node in loop.body if isinstance(node, ast.If) and _acted_on([node], _ADDS)]
        if len(branches) > 2:
            over_neighbours = list(branches)
    filled = _acted_on(over_neighbours, _ADDS)
    if isinstance(loop, ast.For):
        return isinstance(loop.iter, ast.Name) and loop.iter.id in filled - _set_up_in(loop)
    # A search by levels fills one list, and then says `frontier = next_level`.
    filled |= {name_of(target) for target, value in _assignments(loop) if getattr(value, "id", "") in filled}
    is_tested = bool(filled & names_in([loop.test]))
    taken_from = filled & _acted_on([loop], _TAKES)
    return is_tested or bool(taken_from - _set_up_in(loop))


def _relaxes(loop: Loop) -> bool:
    """Tell whether the loop's inner loops add and compare, and write into a table that was made before it."""
    is_many_loops = isinstance(loop, ast.For) and "product" in names_in([loop.iter])
    inner = [loop] if is_many_loops else _inner_loops(loop)
    compared = names_in(comparisons(inner))
    if not adds(inner) or not compared:
        return False
    written = {name_of(target) for target, _ in _assignments(loop) if not isinstance(target, ast.Name)}
    tables = (written & compared) or (written & names_added_in(inner))
    # `row = d[i]` makes no new table.
    rows = {name_of(target) for target, value in _assignments(loop) if isinstance(value, ast.Subscript)}
    return bool(tables - (_set_up_in(loop) - rows))
