"""Move turbines freely within the rules."""

from functools import partial

import numpy as np

from wflo_app.energy.farm import Points
from wflo_app.search.goals import Weights
from wflo_app.search.kernels.aiming import BEST_HARM
from wflo_app.search.kernels.chance import new_state
from wflo_app.search.kernels.ledger import HARM, PLACE
from wflo_app.search.kernels.roaming import Roam, roam
from wflo_app.search.problem import Problem, Solution
from wflo_app.search.refinement.annealer import COLD, MELT, Annealer, Outcome, cheap_step
from wflo_app.search.refinement.model import WakeModel
from wflo_app.search.refinement.steering import calibrate, new_aim, within_limit
from wflo_app.study.rules import spacing_space

_SAMPLE = 150
_SPARE_M = 0.001  # kept beyond the spacing, so that rounded coordinates keep it too
_GENTLER = 0.5  # short steps melt a layout at a lower heat than far ones
_SETTLING = 0.1
_FRESH = 0.7  # a layout that is this hot is made anew on the grid, where far moves are cheap


class Roamer:
    """Anneals as `Annealer` does, but off the grid. Safe to share between threads."""

    def __init__(
        self, problem: Problem, model: WakeModel, annealer: Annealer, halt: np.ndarray
    ) -> None:
        from wflo_app.search.refinement.buckets import area_around

        self._problem, self._model, self._annealer, self._halt = problem, model, annealer, halt
        study = problem.study
        self._area = area_around(study, problem.farm.origin_m)
        spacing = np.array(spacing_space(study, np.array([1.0, 0.0]), np.array([0.0, 1.0])))
        self._spacing = spacing / (1 + _SPARE_M * np.linalg.norm(spacing, 2))
        self._places = model.local((problem.candidates.x_m, problem.candidates.y_m))

    def try_work(self, count: int) -> float:
        return self._annealer.try_work(count, off_grid=True)

    def anneal(
        self,
        start: Solution | None,
        count: int,
        heat: float,
        work: float,
        weights: Weights,
        rng: np.random.Generator,
    ) -> Outcome:
        points, tries = None, 0
        if start is not None and heat < _FRESH:
            points, heat = self._resized(start.points, count, weights, rng), heat * _GENTLER
        if points is None:
            work, on_grid, heat = work / 2, heat if start is None else 1.0, _SETTLING
            made, tries = self._annealer.anneal(start, count, on_grid, work, weights, rng)
            if made is None or not count:
                return made, tries
            points = made.points
        if not count:
            return self._problem.solve_points(points), 0
        model, standing = self._model, len(self._problem.farm.standing)
        ledger, one = model.ledger(count, weights.harm), self.try_work(count)
        model.visit(ledger, standing, points, PLACE)
        walk = Roam(
            physics=model.physics,
            losses=model.losses,
            scratch=model.empty_pairs(2 * (standing + count)),
            ledger=ledger,
            aim=new_aim(self._problem, weights, count, one),
            area=self._area,
            spacing=self._spacing,
            x_c=self._places[0],
            y_c=self._places[1],
            cell_m=max(self._problem.study.grid.cell_m) / 2,
            standing=standing,
            best=np.array(model.local(points)),
            chance=new_state(rng),
            halt=self._halt,
        )

        def best() -> Solution:
            east, north = self._problem.farm.origin_m
            return self._problem.solve_points((walk.best[0] + east, walk.best[1] + north))

        walk.aim.tally[BEST_HARM] = ledger.harm[HARM]
        calibrate(self._problem, walk.aim, best)
        cheap = self._cheap_step(points, weights, rng)
        cold, effort = COLD * cheap / 3, work / one
        tries += roam(walk, max(heat * MELT * cheap, cold), cold, effort)
        descend = partial(roam, walk, cold, cold, effort / 10)
        return within_limit(self._problem, walk.aim, best, descend), tries

    def _resized(
        self, points: Points, count: int, weights: Weights, rng: np.random.Generator
    ) -> Points | None:
        """Add the best of a sample of places, or drop a turbine, until there are `count`."""
        while len(points[0]) > count:
            points = _without(points, rng.integers(len(points[0])))
        while len(points[0]) < count:
            x_m, y_m = self._free_places(points, rng)
            if not len(x_m) or self._halt[0]:
                return None
            best = self._costs(points, (x_m, y_m), weights).argmin()
            points = np.append(points[0], x_m[best]), np.append(points[1], y_m[best])
        return points

    def _cheap_step(self, points: Points, weights: Weights, rng: np.random.Generator) -> float:
        steps = []
        for turbine in rng.integers(len(points[0]), size=4):
            rest = _without(points, turbine)
            x_m, y_m = (part[: _SAMPLE // 4] for part in self._free_places(rest, rng))
            places = np.append(x_m, points[0][turbine]), np.append(y_m, points[1][turbine])
            *there, here = self._costs(rest, places, weights)
            steps += [cost - here for cost in there]
        return cheap_step(np.array(steps))

    def _costs(self, points: Points, places: Points, weights: Weights) -> np.ndarray:
        """Of one more turbine at each place, whose cable runs to the nearest other."""
        costs = self._model.added_losses(points, places, weights.harm)
        if weights.cable and len(points[0]):
            apart = np.hypot(places[0][:, None] - points[0], places[1][:, None] - points[1])
            costs += weights.cable * apart.min(axis=1)
        return costs

    def _free_places(self, points: Points, rng: np.random.Generator) -> Points:
        places = self._problem.candidates
        some = rng.choice(len(places), min(len(places), 4 * _SAMPLE), replace=False)
        x_m, y_m = places.x_m[some], places.y_m[some]
        u, v = spacing_space(
            self._problem.study, x_m[:, None] - points[0], y_m[:, None] - points[1]
        )
        free = np.flatnonzero((u * u + v * v >= 1).all(axis=1))[:_SAMPLE]
        return x_m[free], y_m[free]


def _without(points: Points, turbine: np.integer) -> Points:
    return np.delete(points[0], turbine), np.delete(points[1], turbine)
