"""The refinement stage of a search."""

from collections.abc import Callable
from functools import partial

import numpy as np

from wflo_app.search.archive import Archive
from wflo_app.search.budget import Budget
from wflo_app.search.indicators import non_dominated
from wflo_app.search.problem import Problem, Solution, objectives_of
from wflo_app.search.refinement import tastes
from wflo_app.search.refinement.annealer import Annealer
from wflo_app.search.refinement.model import WakeModel
from wflo_app.search.refinement.polish import polish
from wflo_app.search.refinement.roamer import Roamer
from wflo_app.search.refinement.routes import Route, exchange, explore, fill, loosen
from wflo_app.search.workers import Steps, Workers, available_cores

Plan = Callable[[range, float, int, np.random.Generator], list[Route]]

# Short rounds come first, so that a search which is stopped early has a good front too.
_FILL = 0.02
_CYCLES = ((0.08, 0.05), (0.18, 0.10), (0.34, 0.19))  # the shares to explore and to exchange
_LEGS_A_COUNT = 4.5  # in one cycle
_LEAST_ANNEALING = 2.0  # in a cycle, over the work of setting its legs up
_POLISH, _WIDE_POLISH = 0.04, 0.25
_QUICK_SWEEP_S = 0.3
_GRID_SHARE = 0.15  # of a search that goes on off the grid
_FREE_ROUNDS: tuple[tuple[Plan, float], ...] = (
    (loosen, 0.05),
    (explore, 0.55),
    (exchange, 0.2),
    (exchange, 0.1),
    (loosen, 0.09),
)
_ROUTES = 12
_TRIES_A_TURBINE, _LEG_S = 100, 1e-3  # the least work of a leg, where tastes share a round
_EVALUATIONS_A_LEG = 4  # so that most of its time goes to annealing
_MOST_PASSES = 50
_MOST_KEPT = 8_000


def default_work(problem: Problem) -> float:
    """Seconds of one core that suit a problem: about 5 for the paper's cases."""
    room, farm = problem.room, problem.farm
    middle = (room.least + room.most) / 2
    size = (room.most - room.least + 20) * middle * (len(farm.standing) + middle + 20)
    size *= len(room.candidates) ** 0.6 * (len(farm.physics.sin_d) + 30)
    work = min(0.05 + (size / 1e6) ** 0.4 * 0.45, 120.0)
    if problem.goals.trades:
        return min(3 * work + 3, 180.0)
    return work + problem.goals.limited


def _polish_share(problem: Problem) -> float:
    """More where weighted sums miss layouts, if all neighbours of one are quick to evaluate."""
    room, goals = problem.room, problem.goals
    quick = len(room.candidates) * room.most / 2 * problem.farm.work(room.most) < _QUICK_SWEEP_S
    return _WIDE_POLISH if quick and (goals.trades or goals.limited) else _POLISH


def _rounds(problem: Problem, annealer: Annealer, work: float) -> list[tuple[Plan, float]]:
    """A cycle that would spend too much of its share on setting up is merged with the next."""
    room = problem.room
    legs = _LEGS_A_COUNT * (room.most - room.least + 1)
    least = _LEAST_ANNEALING * legs * annealer.set_up_work((room.least + room.most) // 2)
    rounds: list[tuple[Plan, float]] = [(fill, _FILL)]
    shares = np.zeros(2)
    for cycle in _CYCLES:
        shares += cycle
        if shares.sum() * work >= least or cycle == _CYCLES[-1]:
            rounds += zip((explore, exchange), shares.tolist(), strict=True)
            shares[:] = 0
    return rounds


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
        exact = _polish_share(problem)
        for plan, whole in _rounds(problem, annealer, budget.allot(on_grid, on_grid)):
            share = on_grid * whole * (1 - exact) / (1 - _POLISH)
            due += share
            yield from self._round(annealer, plan, budget.allot(share, due), workers, rng)
        work = budget.allot(on_grid * exact, on_grid)
        evaluations = work / (problem.farm.work(problem.room.most) + 2e-5)
        part = Budget(evaluations, budget.seconds_until(on_grid))
        self._tries.append((yield from polish(problem, self._archive, part, workers, rng)))
        budget.spend(work)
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
        """Where objectives trade within a count, a round is several passes with other tastes."""
        goals, room = self._problem.goals, self._problem.room
        every = range(room.least, room.most + 1)
        counts, size = every if plan is fill else self._hopeful(every), len(goals.names)
        run = partial(self._pass, annealer, plan, workers, rng)
        if not goals.trades:
            yield from run(counts, work, lambda: np.ones(size))
        elif plan is fill:
            for corner in tastes.corners(size):
                yield from run(counts, work / size, corner.copy)
        else:
            draw, front = partial(tastes.draw, size, rng), self._on_the_front(counts)
            parts = [(counts, 1.0)] if front == counts else [(counts, 0.25), (front, 0.75)]
            for part, share in parts:
                middle = part[len(part) // 2]
                leg = _TRIES_A_TURBINE * middle * annealer.try_work(middle) + _LEG_S
                leg += _EVALUATIONS_A_LEG * self._problem.farm.work(middle)
                passes = min(max(round(share * work / (3 * len(part) * leg)), 1), _MOST_PASSES)
                for _ in range(passes):
                    yield from run(part, share * work / passes, draw)

    def _hopeful(self, counts: range) -> range:
        """Without those far above the highest that has kept the limit on harm."""
        if not self._problem.goals.limited:
            return counts
        highest = self._archive.counts[-1]
        return range(counts.start, min(counts.stop, highest + 3 + highest // 10))

    def _on_the_front(self, counts: range) -> range:
        """From the lowest to the highest that has a non-dominated layout, and one more each way."""
        solutions = self.solutions
        found = np.array([one.count for one in solutions])[non_dominated(objectives_of(solutions))]
        return range(max(counts.start, found[0] - 1), min(counts.stop, found[-1] + 2))

    def _pass(
        self,
        annealer: Annealer | Roamer,
        plan: Plan,
        workers: Workers,
        rng: np.random.Generator,
        counts: range,
        work: float,
        taste: Callable[[], np.ndarray],
    ) -> Steps[None]:
        """Every route starts from the archive as it is now, whichever thread takes it when."""
        count = max(_ROUTES, 2 * workers.threads) if self.budget.timed else _ROUTES
        routes = plan(counts, work, count, rng)
        self._archive.thin(max(_MOST_KEPT // len(self._archive.counts), 20))
        tasks = list(zip(routes, [taste() for _ in routes], rng.spawn(len(routes)), strict=True))
        travel = partial(self._travel, annealer, self._archive.copy(), workers)
        with self.budget.measuring():
            yield from workers.map(travel, tasks)

    def _travel(
        self,
        annealer: Annealer | Roamer,
        known: Archive,
        workers: Workers,
        task: tuple[Route, np.ndarray, np.random.Generator],
    ) -> None:
        (route, taste, rng), own = task, known.copy()
        for leg in route:
            if workers.halt[0]:
                return
            leaning = tastes.leaning(taste, own.nearest(leg.count), rng)
            near = own.nearest(leg.count if leg.source is None else leg.source).best(leaning)
            weights = self._problem.goals.weights(leaning, near.count, near.figures)
            start = None if leg.source is None else near
            found, tries = annealer.anneal(start, leg.count, leg.heat, leg.work, weights, rng)
            if found is not None:
                own.offer([found])
                self._archive.offer([found])
            self._tries.append(tries)
            self.budget.spend(leg.work)
