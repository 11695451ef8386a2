"""A verdict in words: what was found right, or the step at which the search goes wrong."""

from __future__ import annotations

from typing import NamedTuple

from apsp_viz.exact import INF
from apsp_viz.scenes.core.notation import plus, show
from apsp_viz.solvers.answer import NegativeCycle, Tree
from apsp_viz.watching.answers import Claim, Fault, fault_in
from apsp_viz.watching.explaining.departure import first_departure, first_misstep
from apsp_viz.watching.explaining.followed import Followed, exactly
from apsp_viz.watching.explaining.wording import Departure, Words
from apsp_viz.watching.judging import Judgement
from apsp_viz.watching.tables import columns_of, table_of
from apsp_viz.watching.trace import Trouble
from apsp_viz.watching.values import is_number
from apsp_viz.words import listed

_MOST_CLAIMS_TOLD = 4


class Account(NamedTuple):
    run: Followed
    certified: str  # what was found right, if nothing was found wrong
    departure: Departure | None = None


def account_of(judgement: Judgement) -> Account:
    fault, trouble = judgement.fault, judgement.trouble
    asked = [*(fault.vertices if fault else ()), *(claim.goal for claim in judgement.right)]
    run = Followed(judgement.posed, fault.source if fault else None, asked)
    words, truth = Words(run), run.truth
    if isinstance(truth, NegativeCycle):
        return _of_a_cycle(judgement, words, truth)
    if judgement.cycle == "made up":
        said = max(time for time, _ in run.trace.printed if time <= run.end)
        return Account(run, "", Departure(said, "It reports a negative cycle, but the graph has none."))
    if trouble:
        return Account(run, "", _before_trouble(words, truth, trouble))
    if fault:
        return Account(run, "", _of_a_fault(words, truth, fault))
    found = list(dict.fromkeys(_found_right(words, truth, claim) for claim in judgement.right))
    if judgement.unread is not None:
        found.append(f"the {judgement.unread} that it returns was not checked")
    return Account(run, "; ".join(found[:_MOST_CLAIMS_TOLD]))


def _found_right(words: Words, truth: Tree, claim: Claim) -> str:
    run = words.run
    source = words.name[run.source]
    start = "between two vertices" if run.question.source is None else f"from {source}"
    if claim.kind == "greatest":
        return f"the {claim.value} {claim.told} is right as the distance of the vertex farthest from {source}"
    if claim.goal is None:
        noun = {"distances": f"distance {start}", "parents": "predecessor", "routes": "route"}[claim.kind]
        if claim.kind == "parents" and run.question.source is None:
            return f"every stop {claim.told} lies on a shortest way"
        return f"every {noun} {claim.told} is right"
    goal = run.index[claim.goal]
    way = words.best_way(truth, goal)
    if claim.kind == "distances":
        return f"the search stops at {words.name[goal]}, and {way}"
    if truth.distances[goal] == INF:
        return f"it finds no way from {source} to {words.name[goal]}, and there is none"
    if claim.kind == "length":
        return f"the length {claim.told} from {source} to {words.name[goal]}, {show(exactly(claim.value))}, is right"
    noun = "path" if claim.kind == "path" else "way"
    return f"the {noun} {claim.told} from {source} to {words.name[goal]} is a shortest one"


def _of_a_fault(words: Words, truth: Tree, fault: Fault) -> Departure:
    """If the search's own table is wrong there too, the trace tells why. If not, the answer was spoilt afterwards."""
    run, claim = words.run, fault.claim
    if claim.kind == "greatest":
        why = f"It returns {fault.given}, which is not the greatest distance from {words.name[run.source]}."
        return Departure(claim.time, why)
    asked, d = [run.index[v] for v in fault.vertices], run.distances_at(run.search.done)
    wrong = [v for v in asked if d[v] != truth.distances[v]]
    if not run.is_tabled or not wrong:
        return _of_a_spoilt_answer(words, truth, fault)
    stop = run.posed.stops.get(claim.goal)
    if _has_stopped(run, stop):
        return first_departure(run, truth, wrong, stop)
    wrong_on_the_way = {v for v in run.on_the_ways(truth, wrong) if d[v] != truth.distances[v]}
    return first_departure(run, truth, sorted({*wrong, *wrong_on_the_way}))


def _of_a_spoilt_answer(words: Words, truth: Tree, fault: Fault) -> Departure:
    run, claim = words.run, fault.claim
    if claim.kind == "parents":
        return _of_a_parent(words, truth, fault)
    v = run.index[fault.vertices[0]]
    name, way = words.name[v], words.best_way(truth, v)
    given = show(exactly(fault.given)) if is_number(fault.given) else repr(fault.given)
    if claim.kind == "length":
        verb = "prints" if "printed" in claim.told else "returns"
        return Departure(claim.time, f"It {verb} {given} for {name}, but {way}.", v)
    if claim.kind == "distances":
        return Departure(claim.time, f"The table {claim.told} has {given} for {name}, but {way}.", v)
    path = "→".join(words.name[run.index[each]] for each in run.question.path(fault.given) or ())
    noun, time = "path", claim.time
    if claim.kind == "routes":
        noun = "route"
        time, _ = _last_write(run, fault)
    return Departure(
        time, f"The {noun} {claim.told}, {path or given}, is no shortest path to {name}: {way}.", v
    )


def _has_stopped(run: Followed, stop: int | None) -> bool:
    """Tell whether the loop ended at its test for the target, and not by running out of vertices."""
    if stop is None:
        return False
    loop = run.search.loop
    if run.posed.hints.target is not None or loop is None:
        return True
    is_the_loops_own_test = run.line(stop) == loop.lineno
    return is_the_loops_own_test or run.line(run.search.done) != loop.lineno


def _last_write(run: Followed, fault: Fault) -> tuple[int, str]:
    """Return when the wrong entry of a table of predecessors or routes was written, and how it is spelled."""
    claim, question, v = fault.claim, run.question, fault.vertices[0]
    wanted = [fault.source, v] if question.source is None else [v]
    for variable in run.search.variables:
        if variable.at(claim.time) == claim.value:
            table = table_of(variable, claim.column, run.search.start, run.search.done)
            for time, key, _ in reversed(table.writes):
                ends = key if question.source is None else [key]
                if [question.keyed(each, claim.keying) for each in ends] == wanted:
                    return max(time, run.search.start), table.spell(key)
    return claim.time, f"the entry for {v}"


def _of_a_parent(words: Words, truth: Tree, fault: Fault) -> Departure:
    run = words.run
    v, u = run.index[fault.vertices[0]], run.index.get(run.question.vertex(fault.given))
    time, entry = _last_write(run, fault)
    weight = INF if u is None else run.reading.weight(run.keys[u], run.keys[v])
    why = "no shortest way passes there"
    if u is not None and weight != INF and truth.distances[u] != INF and run.question.source is not None:
        why = f"the way through {words.name[u]} is {plus(truth.distances[u], exactly(weight))}"
    ends = f"{entry} ends as {fault.given if u is None else words.name[u]}"
    is_right = run.is_tabled and run.distances_at(run.search.done)[v] == truth.distances[v]
    opening = f"The distance of {words.name[v]} is right, but {ends}" if is_right else ends
    return Departure(time, f"{opening}: {why}, and {words.best_way(truth, v)}.", v)


def _before_trouble(words: Words, truth: Tree, trouble: Trouble) -> Departure:
    """An exception or an endless loop is often the late result of a wrong step."""
    run = words.run
    d = run.distances_at(run.end)
    wrong = [v for v in range(run.graph.n) if d[v] != truth.distances[v]]
    cause = first_misstep(run, truth, wrong) if wrong else _wrong_parent(words, truth)
    # A list that is one too short looks as if it counted from 0, and then its sound writes look false.
    is_misread = run.keying == "one less" and "IndexError" in trouble.words
    if cause and cause.time < trouble.time and run.is_tabled and not is_misread:
        return cause._replace(why=f"{cause.why} Later, {trouble.clause}.")
    if wrong:
        return Departure(trouble.time, f"{trouble.words}.")
    unreached = [words.name[v] for v in range(run.graph.n) if d[v] == INF]
    beyond = f", and {listed(unreached)} cannot be reached" if unreached else ""
    return Departure(trouble.time, f"{trouble.words}. The distances are right by then{beyond}.")


def _wrong_parent(words: Words, truth: Tree) -> Departure | None:
    """Find a wrong predecessor, which may send the loop that builds a path round in a circle."""
    run = words.run
    for variable in run.other_containers:
        value = variable.at(run.search.done)
        for column in columns_of(value):
            fault = fault_in(run.question, Claim("parents", value, "", run.search.done, column=column))
            entries = column.read(value).values()
            if (
                fault
                and type(fault.given) is str
                and all(each is None or each in run.index for each in entries)
            ):
                return _of_a_parent(words, truth, fault)
    return None


def _of_a_cycle(judgement: Judgement, words: Words, cycle: NegativeCycle) -> Account:
    run, trouble = words.run, judgement.trouble
    way = "→".join(words.name[run.graph.arcs[a].tail] for a in (*cycle.arcs, cycle.arcs[0]))
    if trouble:
        why = f"{trouble.words}. The cycle {way} is negative, so distances can fall for ever."
        return Account(run, "", Departure(trouble.time, why, arc=cycle.arcs[0]))
    if judgement.is_wrong:
        why = f"The program ends with distances, but {way} is a negative cycle: there are no shortest paths past it."
        return Account(run, "", Departure(run.end, why, arc=cycle.arcs[0]))
    return Account(run, f"it reports a negative cycle or gives no distances, and {way} is one")
