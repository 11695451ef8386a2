"""What the lesson on pair-wise algorithms says in its own words is true of its runs."""

from apsp_viz.lessons import catalog
from tests.lessons.stops import ONE_PROCESS, At

pytestmark = ONE_PROCESS


def tried(run):
    """Return the first arc and the end of each path that the run tries."""
    extensions = (e for e in run.steps() if e.kind == "extension")
    return [(run.graph.arc_name(e.arc), run.graph.labels[e.column]) for e in extensions]


def test_the_first_part():
    waiting = At("pair-wise", 3).panel("matrix")
    final = [cell.text for cell in waiting.values() if getattr(cell, "state", "") == "solved"]
    assert sorted(final) == ["0"] * 5 + ["1", "1"]
    paths = tried(catalog.library()["pair-wise"].subject.runs[0])
    assert paths[:2] == [("E→B", "A"), ("B→A", "D")]
    assert sum(arc == "B→D" for arc, _ in paths) == int(At("pair-wise", 5).answer)
    assert len(paths) == 3 * At("pair-wise", 6).count("essential_arcs")


def test_the_later_parts():
    second = catalog.library()["pair-wise"].then
    hidden, local = map(tried, second.subject.runs)
    assert (("B→E", "A") in hidden, ("B→E", "A") in local, At("pair-wise", 7).answer) == (True, False, "no")
    assert len(tried(second.then.subject.runs[0])) == 30 * int(At("pair-wise", 9).answer)
