"""Anneal layouts on a problem's grid."""

from dataclasses import replace
from functools import partial

import numpy as np

from wflo_app.search.goals import Weights
from wflo_app.search.kernels.aiming import TINY_MW
from wflo_app.search.kernels.annealing import Board, Walk, anneal, sample_steps, settle
from wflo_app.search.kernels.chance import new_state
from wflo_app.search.kernels.lattice import find_lattice
from wflo_app.search.problem import Problem, Solution
from wflo_app.search.refinement.huddle import huddle
from wflo_app.search.refinement.model import WakeModel
from wflo_app.search.refinement.steering import calibrate, new_aim, within_limit
from wflo_app.search.refinement.tables import Tables, tabulate
from wflo_app.search.workers import Steps, Workers

_DEFICIT_NS = (10, 30, 20, 60)  # by model
_LATTICE_SHARE = 0.25
_HUDDLES = 0.85  # the share of fresh starts that are tight groups, where cable counts
_STEPS_SAMPLED = 120
_CALLS_S = 5e-4  # in Python, for one layout
MELT = 0.25  # the temperature that melts a layout, over the cost of a cheap random move
COLD = 0.015

Outcome = tuple[Solution | None, int]  # no solution once halted; and how many places were tried


def cheap_step(steps: np.ndarray) -> float:
    """What one of the cheaper uphill moves of a sample costs: the scale of the temperatures."""
    uphill = np.sort(steps[steps > 1e-9])
    return float(uphill[len(uphill) // 16]) if len(uphill) else 1e-9


class Annealer:
    """Make one with `prepare`. Safe to share between threads."""

    def __init__(
        self, problem: Problem, model: WakeModel, tables: Tables, halt: np.ndarray
    ) -> None:
        self._problem, self._model, self._tables, self._halt = problem, model, tables, halt
        x_c, y_c = model.local((problem.candidates.x_m, problem.candidates.y_m))
        self._board = Board(
            physics=model.physics,
            losses=model.losses,
            pairs=tables.pairs,
            guess=tables.guess,
            centre=len(tables.guess) // 2,
            width=tables.width,
            code_c=tables.code_c,
            x_c=x_c,
            y_c=y_c,
            candidate_at=tables.candidate_at,
            harm=tables.harm,
            standing=len(problem.farm.standing),
            field_work=0.0,
            draw_work=0.0,
        )

    @classmethod
    def prepare(cls, problem: Problem, model: WakeModel, workers: Workers) -> Steps["Annealer"]:
        return cls(problem, model, (yield from tabulate(problem, model, workers)), workers.halt)

    def try_work(self, count: int, off_grid: bool = False) -> float:
        """About how many seconds one try takes. A formula, so that a seed replays anywhere."""
        physics, entries = self._model.physics, self._tables.entries
        each = 6 + entries * (55 if physics.unshadowed else 6)
        if off_grid:
            each += 40 + (entries + 2) * _DEFICIT_NS[physics.model]
        return 1e-9 * (150 + 4 * len(physics.sin_d) + (self._board.standing + count) * each)

    def set_up_work(self, count: int) -> float:
        """The seconds that `anneal` takes besides its `work`: to place, sample and evaluate."""
        tries = _STEPS_SAMPLED + count
        return _CALLS_S + tries * self.try_work(count) + self._problem.farm.work(count)

    def anneal(
        self,
        start: Solution | None,
        count: int,
        heat: float,
        work: float,
        weights: Weights,
        rng: np.random.Generator,
    ) -> Outcome:
        """A layout of `count`, from `start` or else a fresh start, in about `work` seconds.

        A `heat` of 1 melts the start and 0 only descends from it.
        """
        one, field = self.try_work(count), self._tables.field
        board = replace(self._board, field_work=4e-10 * len(field) / one, draw_work=4e-9 / one)
        if start is None and weights.cable and rng.random() < _HUDDLES:
            first = huddle(self._problem, count, rng)
        elif start is None:
            first = self._lattice(count, _LATTICE_SHARE * work, weights, rng)
            work *= 1 - _LATTICE_SHARE
        else:
            first = start.chosen
        # A tight site may have no room to grow.
        for layout in (first, self._problem.room.packing[:count]):
            walk = self._walk(layout, count, weights, rng)
            if settle(board, walk, len(layout), count):
                break
        else:
            return None, 0

        def best() -> Solution:
            return self._problem.solve([np.sort(walk.best[:count])])[0]

        if not count:
            return best(), 0
        effort = work / one
        descent = min(effort / 4, 0.03 * effort + 15 * count)
        descend = partial(anneal, board, walk, count, TINY_MW, TINY_MW, descent)
        tries = descend()  # only a layout that has settled shows what an uphill move costs
        calibrate(self._problem, walk.aim, best)
        cheap = cheap_step(walk.steps[: sample_steps(board, walk, count)])
        cold = COLD * cheap
        tries += anneal(board, walk, count, max(heat * MELT * cheap, cold), cold, effort - descent)
        return within_limit(self._problem, walk.aim, best, descend), tries

    def _lattice(
        self, count: int, work: float, weights: Weights, rng: np.random.Generator
    ) -> np.ndarray:
        """Often a few short of `count`, since the site's edge has room for more than its share."""
        wanted = max(1, round(count * rng.uniform(0.8, 1.0)))
        walk = self._walk(np.zeros(0, np.int64), wanted + wanted // 20, weights, rng)
        trials = int(work / (1e-9 * (300 + wanted * (30 + wanted / 8))))
        return walk.chosen[: find_lattice(self._board, walk, wanted, trials)]

    def _walk(
        self, start: np.ndarray, count: int, weights: Weights, rng: np.random.Generator
    ) -> Walk:
        slots, tables = max(len(start), count), self._tables
        ledger = self._model.ledger(slots, weights.harm)
        aim = new_aim(self._problem, weights, slots, self.try_work(count))
        ledger.onto_t[: self._board.standing] = tables.onto_standing
        ledger.from_t[: self._board.standing] = tables.from_standing
        chosen = np.zeros(slots, np.int64)
        chosen[: len(start)] = start
        steps, state = np.empty(_STEPS_SAMPLED), new_state(rng)
        return Walk(
            ledger, aim, tables.field.copy(), chosen, chosen.copy(), steps, state, self._halt
        )
