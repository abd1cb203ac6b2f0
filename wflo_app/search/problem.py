"""A study as the search sees it: candidates, objectives and exactly evaluated solutions."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from wflo_app.energy.evaluation import Evaluation
from wflo_app.energy.evaluator import new_turbines
from wflo_app.energy.farm import NEW, Points, farm_of
from wflo_app.search.feasibility import find_room
from wflo_app.search.indicators import non_dominated
from wflo_app.search.workers import Steps, Workers
from wflo_app.study import Layout, Study

_CHUNK_S = 0.02
_STEPS = 1e11  # objectives are rounded, so that layouts which differ by rounding alone tie


@dataclass(slots=True, eq=False)
class Solution:
    """New turbines at `points`. On the grid, these are the `chosen` candidates, which are sorted.

    `objectives` are minimised.
    """

    key: bytes  # equal for equal layouts
    chosen: np.ndarray
    points: Points
    turbine_power_mw: np.ndarray
    objectives: tuple[float, ...]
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
        self.farm = farm = farm_of(study)
        self._standing_free_mw = float(
            farm.free_mw_k[farm.standing.kinds[farm.standing.neighbours :]].sum()
        )
        self._free_mw = float(farm.free_mw_k[NEW])

    def solve(self, layouts: Sequence[np.ndarray]) -> list[Solution]:
        """Evaluate layouts, each a sorted array of candidates."""
        x_m, y_m = self.candidates.x_m, self.candidates.y_m
        points = [(x_m[chosen], y_m[chosen]) for chosen in layouts]
        return [
            Solution(
                chosen.tobytes(), chosen, at, power_mw, self._objectives(power_mw, len(chosen))
            )
            for chosen, at, power_mw in zip(
                layouts, points, self.farm.turbine_powers(points), strict=True
            )
        ]

    def solve_points(self, points: Points) -> Solution:
        """Evaluate a layout off the grid."""
        [power_mw] = self.farm.turbine_powers([points])
        objectives = self._objectives(power_mw, len(points[0]))
        key = b"free" + np.array(points).tobytes()
        return Solution(key, np.zeros(0, np.int64), points, power_mw, objectives)

    def solve_on(self, workers: Workers, layouts: Sequence[np.ndarray]) -> Steps[list[Solution]]:
        """As `solve`, in chunks that are short enough to stop between."""
        if not layouts:
            return []
        work = len(layouts) * self.farm.work(self.room.most)
        count = min(len(layouts), max(workers.threads, math.ceil(work / _CHUNK_S)))
        size = math.ceil(len(layouts) / count)
        chunks = [layouts[first : first + size] for first in range(0, len(layouts), size)]
        solved = yield from workers.map(self.solve, chunks)
        return [solution for chunk in solved for solution in chunk]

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

    def _objectives(self, turbine_power_mw: np.ndarray, new: int) -> tuple[float, ...]:
        power_mw = math.fsum(turbine_power_mw[self.farm.standing.neighbours :].tolist())
        free_mw = self._standing_free_mw + new * self._free_mw
        efficiency = power_mw / free_mw if free_mw > 0 else 1.0
        return -round(power_mw * _STEPS) / _STEPS, -round(efficiency * _STEPS) / _STEPS

    def front(self, solutions: Iterable[Solution]) -> tuple[Evaluation, ...]:
        """The best solution of each count, marked where another count's dominates it."""
        best: dict[int, Solution] = {}
        for solution in sorted(solutions, key=lambda one: (one.count, one.objectives)):
            best.setdefault(solution.count, solution)
        kept = list(best.values())
        return tuple(map(self._evaluation, kept, non_dominated(objectives_of(kept)).tolist()))

    def _evaluation(self, solution: Solution, pareto: bool) -> Evaluation:
        if solution.evaluation is None:
            cells = self.candidates.cells[solution.chosen]
            if not solution.on_grid:
                cells = np.zeros(solution.count, np.int64)
            made = self.farm.evaluation(solution.points, cells, solution.turbine_power_mw)
            solution.evaluation = made
        if solution.evaluation.pareto != pareto:
            solution.evaluation = replace(solution.evaluation, pareto=pareto)
        return solution.evaluation


def objectives_of(solutions: Sequence[Solution]) -> np.ndarray:
    return np.array([solution.objectives for solution in solutions])
