"""The refinement stage of a search."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from wflo_app.search.archive import Archive
from wflo_app.search.budget import Budget
from wflo_app.search.problem import Problem, Solution
from wflo_app.search.refinement.annealer import Annealer
from wflo_app.search.refinement.model import WakeModel
from wflo_app.search.refinement.neighbours import neighbours
from wflo_app.search.refinement.roamer import Roamer
from wflo_app.search.refinement.routes import Route, exchange, explore, fill, loosen
from wflo_app.search.workers import Steps, Workers, available_cores

Plan = Callable[[range, float, int, np.random.Generator], list[Route]]

# Short rounds come first, so that a search which is stopped early has a good front too.
_ROUNDS: tuple[tuple[Plan, float], ...] = (
    (fill, 0.02),
    (explore, 0.08),
    (exchange, 0.05),
    (explore, 0.18),
    (exchange, 0.10),
    (explore, 0.34),
    (exchange, 0.19),
)
_POLISH = 0.04
_GRID_SHARE = 0.15  # of a search that goes on off the grid
_FREE_ROUNDS: tuple[tuple[Plan, float], ...] = (
    (loosen, 0.05),
    (explore, 0.55),
    (exchange, 0.2),
    (exchange, 0.1),
    (loosen, 0.09),
)
_ROUTES = 12


def default_work(problem: Problem) -> float:
    """Seconds of one core that suit a problem: about 8 for the paper's cases, and at most 120."""
    room, farm = problem.room, problem.farm
    middle = (room.least + room.most) / 2
    size = (room.most - room.least + 20) * middle * (len(farm.standing) + middle + 20)
    size *= len(room.candidates) ** 0.6 * (len(farm.physics.sin_d) + 30)
    return min(0.05 + (size / 1e6) ** 0.4 * 0.75, 120.0)


class Refinement:
    """With a budget in units, which are seconds of one core by formula, a seed replays."""

    name = "refining"

    def __init__(self, problem: Problem, archive: Archive, budget: Budget, off_grid: bool) -> None:
        self.budget, self._off_grid = budget, off_grid
        self._problem, self._archive = problem, archive
        self._tries: list[int] = []

    @property
    def solutions(self) -> list[Solution]:
        return self._archive.solutions

    @property
    def evaluations(self) -> int:
        return sum(self._tries)

    def run(self, workers: Workers, rng: np.random.Generator) -> Steps[None]:
        problem, budget = self._problem, self.budget
        if not problem.room.most:
            return
        model = yield from workers.result(workers.submit(WakeModel, problem.farm))
        annealer = yield from Annealer.prepare(problem, model, workers)
        budget.expect(min(workers.threads, available_cores()))
        due, on_grid = 0.0, _GRID_SHARE if self._off_grid else 1.0
        for plan, whole in _ROUNDS:
            share = on_grid * whole
            due += share
            yield from self._round(annealer, plan, budget.allot(share, due), workers, rng)
        yield from self._polish(budget.allot(on_grid * _POLISH, on_grid), workers, rng)
        mover: Annealer | Roamer = annealer
        if self._off_grid:
            make = partial(Roamer, problem, model, annealer)
            mover, due = (yield from workers.result(workers.submit(make, workers.halt))), on_grid
            for plan, whole in _FREE_ROUNDS:
                share = (1 - on_grid) * whole
                due += share
                yield from self._round(mover, plan, budget.allot(share, due), workers, rng)
        while budget.timed and not budget.overdue:
            yield from self._round(mover, exchange, budget.allot(0.02, 1.0), workers, rng)

    def _round(
        self,
        annealer: Annealer | Roamer,
        plan: Plan,
        work: float,
        workers: Workers,
        rng: np.random.Generator,
    ) -> Steps[None]:
        """Every route starts from the archive as it is now, whichever thread takes it when."""
        room = self._problem.room
        count = max(_ROUTES, 2 * workers.threads) if self.budget.timed else _ROUTES
        routes = plan(range(room.least, room.most + 1), work, count, rng)
        travel = partial(self._travel, annealer, self.solutions, workers)
        with self.budget.measuring():
            yield from workers.map(travel, list(zip(routes, rng.spawn(len(routes)), strict=True)))

    def _travel(
        self,
        annealer: Annealer | Roamer,
        known: list[Solution],
        workers: Workers,
        task: tuple[Route, np.random.Generator],
    ) -> None:
        route, rng = task
        own = Archive(known)
        for leg in route:
            if workers.halt[0]:
                return
            start = None if leg.source is None else own.nearest(leg.source)
            found, tries = annealer.anneal(start, leg.count, leg.heat, leg.work, rng)
            if found is not None:
                own.offer([found])
                self._archive.offer([found])
            self._tries.append(tries)
            self.budget.spend(leg.work)

    def _polish(self, work: float, workers: Workers, rng: np.random.Generator) -> Steps[None]:
        """Descend with the exact evaluator, which mends what the wake model's tables misjudge."""
        problem, seen = self._problem, set()
        affordable = int(work / (problem.farm.work(problem.room.most) + 2e-5))
        while fresh := [one for one in self.solutions if one.on_grid and one.key not in seen]:
            each = math.floor(affordable / 2 / len(fresh))
            if each < 4:
                break
            for solution in fresh:
                seen.add(solution.key)
                layouts = neighbours(problem.room, solution.chosen, min(each, 2000), rng)
                self._archive.offer((yield from problem.solve_on(workers, layouts)))
                self._tries.append(len(layouts))
                affordable -= len(layouts)
        self.budget.spend(work)
