"""The evolutionary stage of a search."""

import numpy as np

from wflo_app.search.budget import Budget
from wflo_app.search.evolution.algorithms import BY_NAME
from wflo_app.search.evolution.breeder import Breeder
from wflo_app.search.problem import Problem, Solution
from wflo_app.search.settings import SearchSettings
from wflo_app.search.workers import Steps, Workers, available_cores


class Evolution:
    """Spends its budget in evaluations. A budget too small for the first population shrinks it.

    Offspring that harm the standing turbines too much die. `gentle` is a layout that does not.
    """

    name = "evolving"

    def __init__(
        self, problem: Problem, settings: SearchSettings, budget: Budget, gentle: Solution
    ) -> None:
        self.budget, self._gentle = budget, gentle
        self._problem, self._size = problem, settings.population
        self._algorithm = BY_NAME[settings.algorithm](settings.population)

    @property
    def solutions(self) -> list[Solution]:
        return self._algorithm.result

    @property
    def evaluations(self) -> int:
        return int(self.budget.spent)

    def run(self, workers: Workers, rng: np.random.Generator) -> Steps[None]:
        breeder = Breeder(self._problem, rng)
        layouts = yield from breeder.first(self._affordable(workers.threads))
        while True:
            known = {solution.key: solution for solution in self.solutions}
            keyed = {layout.tobytes(): layout for layout in layouts}
            fresh = [layout for key, layout in keyed.items() if key not in known]
            offspring = yield from self._problem.solve_on(workers, fresh)
            allowed = [one for one in offspring if not one.harmful]
            if not known and len(allowed) < len(offspring):
                allowed.append(self._gentle)
            self._algorithm.select(allowed + [known[key] for key in keyed if key in known])
            self.budget.spend(len(layouts))
            yield
            if self.budget.used >= 1:
                return
            layouts = yield from self._algorithm.breed(breeder)
            layouts = layouts[: int(min(len(layouts), self.budget.left))]

    def _affordable(self, threads: int) -> int:
        """At least two, so that the least and the greatest count have a layout."""
        room, most = self._problem.room, self.budget.left
        if (seconds := self.budget.seconds_until(1.0)) is not None:
            each = self._problem.farm.work((room.least + room.most) // 2)
            most = min(most, seconds * min(threads, available_cores()) / each)
        return int(min(max(most, 2), self._size))
