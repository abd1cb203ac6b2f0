"""A study as the search sees it: candidates, objectives and exactly evaluated solutions."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from wflo_app.energy.evaluation import Evaluation
from wflo_app.energy.evaluator import new_turbines
from wflo_app.energy.farm import Points, farm_of
from wflo_app.search.goals import Figures, Goals
from wflo_app.search.room.feasibility import find_room
from wflo_app.search.workers import Steps, Workers
from wflo_app.study import Layout, Study

_CHUNK_S = 0.02


@dataclass(slots=True, eq=False)
class Solution:
    """New turbines at `points`. On the grid, these are the `chosen` candidates, which are sorted.

    `objectives` are minimised. A `harmful` one takes more from the standing turbines than allowed.
    """

    key: bytes  # equal for equal layouts
    chosen: np.ndarray
    points: Points
    turbine_power_mw: np.ndarray
    figures: Figures
    objectives: tuple[float, ...]
    harmful: bool
    evaluation: Evaluation | None = None

    @property
    def count(self) -> int:
        return len(self.points[0])

    @property
    def on_grid(self) -> bool:
        return len(self.chosen) == self.count


class Problem:
    """Raises `InputError` if the study's rules cannot all be met."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.room = find_room(study)
        self.candidates = self.room.candidates
        self.farm = farm_of(study)

    @cached_property
    def goals(self) -> Goals:
        """Made when first needed, as that runs a kernel."""
        return Goals(self.farm)

    def solve(self, layouts: Sequence[np.ndarray]) -> list[Solution]:
        """Evaluate layouts, each a sorted array of candidates."""
        x_m, y_m = self.candidates.x_m, self.candidates.y_m
        points = [(x_m[chosen], y_m[chosen]) for chosen in layouts]
        return [
            self._solution(chosen.tobytes(), chosen, at, power_mw)
            for chosen, at, power_mw in zip(
                layouts, points, self.farm.turbine_powers(points), strict=True
            )
        ]

    def solve_points(self, points: Points) -> Solution:
        """Evaluate a layout off the grid."""
        [power_mw] = self.farm.turbine_powers([points])
        key = b"free" + np.array(points).tobytes()
        return self._solution(key, np.zeros(0, np.int64), points, power_mw)

    def solve_on(self, workers: Workers, layouts: Sequence[np.ndarray]) -> Steps[list[Solution]]:
        """As `solve`, in chunks that are short enough to stop between."""
        if not layouts:
            return []
        work = len(layouts) * self.farm.work(self.room.most)
        count = min(len(layouts), max(workers.threads, math.ceil(work / _CHUNK_S)))
        by_size = sorted(range(len(layouts)), key=lambda at: len(layouts[at]))
        shares = [by_size[first::count] for first in range(count)]  # of about equal work
        solved = yield from workers.map(self.solve, [[layouts[at] for at in it] for it in shares])
        placed = dict(zip(chain(*shares), chain(*solved), strict=True))
        return [placed[at] for at in range(len(layouts))]

    def adopt(self, layouts: Iterable[Layout]) -> list[Solution]:
        """The layouts that keep the rules, as solutions."""
        adopted = []
        for layout in layouts:
            points, cells = new_turbines(self.farm, layout)
            [power_mw] = self.farm.turbine_powers([points])
            made = self.farm.evaluation(points, cells, power_mw)
            if not made.turbines or made.broken_rules:
                continue
            if np.isin(cells, self.candidates.cells).all():
                adopted += self.solve([np.searchsorted(self.candidates.cells, np.sort(cells))])
            else:
                adopted.append(self.solve_points(points))
        return adopted

    def _solution(
        self, key: bytes, chosen: np.ndarray, points: Points, power_mw: np.ndarray
    ) -> Solution:
        figures = self.goals.figures(points, power_mw)
        objectives = self.goals.objectives(len(points[0]), figures)
        harmful = figures.harm_mw > self.goals.most_harm_mw
        return Solution(key, chosen, points, power_mw, figures, objectives, harmful)


def objectives_of(solutions: Sequence[Solution]) -> np.ndarray:
    return np.array([solution.objectives for solution in solutions])
