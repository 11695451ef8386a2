"""The request of the home page: a wave that crosses a town, or the papers' race."""

from __future__ import annotations

from apsp_viz.exports.subjects import Comparison, Solo, Subject
from apsp_viz.requests.form import Form, Setting
from apsp_viz.requests.kinds import Flag
from apsp_viz.scenes.above.scene import ABOUT_THE_ESTIMATE
from apsp_viz.scenes.core.recording import Recording
from apsp_viz.solvers.catalog import ALGORITHMS, DEFAULT
from apsp_viz.solvers.run import Run
from apsp_viz.solvers.scanning.algorithms import PAPERS_RACE

RACE = Setting("race", "", Flag())
RACE_SIZE = 500
RACE_OPENS_AT = 400  # Most of the difference between the runners builds up after this round.
RACE_HIDES = ("clean", "work")


def settings_of_home(form: Form) -> dict[str, str]:
    return form.changed([RACE])


def record_race(race: Subject) -> Recording:
    """Record the race without its remark on a chart that the home page hides."""
    recording = race.record()
    recording.notice = recording.notice.replace(ABOUT_THE_ESTIMATE, "").strip()
    return recording


def shown_at_home(form: Form) -> Solo | Comparison:
    if form[RACE]:
        graph = form.graphs(f"random:complete:{RACE_SIZE}:1:large")
        return Comparison(tuple(Run(graph, ALGORITHMS[name], 0) for name in PAPERS_RACE))
    town = form.graphs("example:town")
    return Solo(Run(town, DEFAULT, town.extras.start, target=town.extras.goal))
