"""Which scene shows which family of algorithms."""

from __future__ import annotations

from collections.abc import Callable

from apsp_viz.scenes.paths import PathScene
from apsp_viz.scenes.scanning import ScanningScene
from apsp_viz.scenes.scene import Scene
from apsp_viz.solvers.answer import Answer
from apsp_viz.solvers.problem import Problem
from apsp_viz.solvers.run import Run

SCENES: dict[str, Callable[[Run, Problem], Scene[Answer]]] = {
    "paths": PathScene,
    "scanning": ScanningScene,
}


def scene_for(run: Run, problem: Problem) -> Scene[Answer]:
    return SCENES[run.algorithm.family](run, problem)
