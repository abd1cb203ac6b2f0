"""Anneal layouts on a problem's grid.

A wake depends only on the offset between two cells, so the tables grow linearly with the grid.
"""

from dataclasses import replace

import numpy as np

from wflo_app.energy.farm import NEW
from wflo_app.search.kernels.annealing import CONFLICT, Board, Walk, anneal, sample_steps, settle
from wflo_app.search.kernels.chance import new_state
from wflo_app.search.kernels.pairs import Pairs, list_pairs
from wflo_app.search.problem import Problem
from wflo_app.search.refinement.model import WakeModel
from wflo_app.search.workers import Steps, Workers
from wflo_app.study.rules import spacing_space

_ENTRIES_AT_ONCE = 2_000_000
_GRAIN = 2.0**26  # guesses are multiples of 1 / this MW, so that their sums undo exactly
_STEPS_SAMPLED = 120
_MELT = 0.25  # the temperature that melts a layout, over the cost of a cheap random move
_COLD = 0.015


class Annealer:
    """Make one with `prepare`. Safe to share between threads."""

    def __init__(
        self, problem: Problem, model: WakeModel, pairs: Pairs, guess: np.ndarray, halt: np.ndarray
    ) -> None:
        self._model, self._halt, self._packing = model, halt, problem.room.packing
        self._entries = len(pairs.direction) / len(guess)
        grid, places, centre = problem.study.grid, problem.candidates, len(guess) // 2
        width = 2 * grid.columns - 1

        def codes(cells: np.ndarray) -> np.ndarray:
            row, column = np.divmod(cells - 1, grid.columns)
            return row * width + column

        code_c, self._standing_codes = codes(places.cells), codes(problem.farm.standing_cells)
        candidate_at = np.full(centre + 1, -1)
        candidate_at[code_c] = np.arange(len(places))
        self._field = np.where(candidate_at < 0, 2 * CONFLICT, 0.0)
        for code in self._standing_codes:
            self._field += guess[centre - code : 2 * centre - code + 1]
        x_c, y_c = model.local((places.x_m, places.y_m))
        self._board = Board(
            physics=model.physics,
            losses=model.losses,
            pairs=pairs,
            guess=guess,
            centre=centre,
            width=width,
            code_c=code_c,
            x_c=x_c,
            y_c=y_c,
            candidate_at=candidate_at,
            standing=problem.farm.standing,
            field_work=0.0,
            draw_work=0.0,
        )

    @classmethod
    def prepare(cls, problem: Problem, model: WakeModel, workers: Workers) -> Steps["Annealer"]:
        grid = problem.study.grid
        width = 2 * grid.columns - 1
        row, column = np.divmod(np.arange(width * (2 * grid.rows - 1)), width)
        east, north = grid.offset_m(column - (grid.columns - 1), row - (grid.rows - 1))
        pairs, lone = yield from _tabulate(model, east, north, workers)
        u, v = spacing_space(problem.study, east, north)
        guess = np.where(
            u * u + v * v < 1, CONFLICT, np.rint((lone + lone[::-1]) * _GRAIN) / _GRAIN
        )
        return cls(problem, model, pairs, guess, workers.halt)

    def try_work(self, count: int) -> float:
        """About how many seconds one try takes. A formula, so that a seed replays anywhere."""
        physics, turbines = self._model.physics, self._board.standing + count
        each = 6 + self._entries * (55 if physics.unshadowed else 6)
        return 1e-9 * (150 + 4 * len(physics.sin_d) + turbines * each)

    def anneal(
        self, start: np.ndarray, count: int, heat: float, work: float, rng: np.random.Generator
    ) -> tuple[np.ndarray | None, int]:
        """A layout of `count` made from `start` in about `work` seconds, and the cells tried.

        A `heat` of 1 melts the start and 0 only descends from it. There is no layout once halted.
        """
        one = self.try_work(count)
        board = replace(
            self._board, field_work=4e-10 * len(self._field) / one, draw_work=4e-9 / one
        )
        for layout in (start, self._packing[:count]):  # a tight site may have no room to grow
            walk = self._walk(layout, count, rng)
            if settle(board, walk, len(layout), count):
                break
        else:
            return None, 0
        if not count:
            return walk.chosen[:0], 0
        steps = walk.steps[: sample_steps(board, walk, count)]
        uphill = np.sort(steps[steps > 1e-9])
        cheap = float(uphill[len(uphill) // 16]) if len(uphill) else 1e-9
        cold = _COLD * cheap
        tries = anneal(board, walk, count, max(heat * _MELT * cheap, cold), cold, work / one)
        return np.sort(walk.best[:count]), tries

    def _walk(self, start: np.ndarray, count: int, rng: np.random.Generator) -> Walk:
        slots, board = max(len(start), count), self._board
        ledger = self._model.ledger(slots)
        ledger.onto_t[: board.standing] = board.centre + self._standing_codes
        ledger.from_t[: board.standing] = board.centre - self._standing_codes
        chosen = np.zeros(slots, np.int64)
        chosen[: len(start)] = start
        steps, state = np.empty(_STEPS_SAMPLED), new_state(rng)
        return Walk(ledger, self._field.copy(), chosen, chosen.copy(), steps, state, self._halt)


def _tabulate(
    model: WakeModel, east: np.ndarray, north: np.ndarray, workers: Workers
) -> Steps[tuple[Pairs, np.ndarray]]:
    """The pair at each offset, and its loss where there is no other wake."""
    lone, kind = np.zeros(len(east)), np.uint32(NEW)

    def tabulate(part: slice) -> tuple[np.ndarray, ...]:
        pairs = model.empty_pairs(len(east[part]))
        list_pairs(
            model.physics, model.losses, kind, kind, east[part], north[part], pairs, lone[part]
        )
        used = slice(pairs.start[-1])
        return np.diff(pairs.start), pairs.direction[used].copy(), pairs.squared[used].copy()

    size = _ENTRIES_AT_ONCE // (len(model.physics.sin_d) + 50)
    parts = [slice(first, first + size) for first in range(0, len(east), size)]
    lengths, direction, squared = zip(*(yield from workers.map(tabulate, parts)), strict=True)
    start = np.cumsum(np.concatenate([[0], *lengths])).astype(np.uint32)
    return Pairs(start, np.concatenate(direction), np.concatenate(squared)), lone
