"""The wakes between all cells of a grid, and between the cells and the existing turbines.

A wake depends only on the offset between two cells, so the tables grow linearly with the grid. A
cell's code is its row × `width` + its column, which makes the difference of two codes their offset.
"""

from dataclasses import dataclass

import numpy as np

from wflo_app.energy.farm import NEW
from wflo_app.search.kernels.annealing import CONFLICT
from wflo_app.search.kernels.pairs import Pairs, list_pairs
from wflo_app.search.problem import Problem
from wflo_app.search.refinement.model import WakeModel
from wflo_app.search.workers import Steps, Workers
from wflo_app.study.rules import spacing_space

_ENTRIES_AT_ONCE = 1_000_000
_GRAIN = 2.0**26  # guesses are multiples of 1 / this MW, so that their sums undo exactly


@dataclass(frozen=True, eq=False)
class Tables:
    """The names are those of `Board`, `Walk` and `Ledger`. `field` holds the standing turbines."""

    pairs: Pairs
    entries: float  # of the mean pair
    guess: np.ndarray
    width: int
    code_c: np.ndarray
    candidate_at: np.ndarray
    field: np.ndarray
    harm: np.ndarray
    onto_standing: np.ndarray
    from_standing: np.ndarray


@dataclass(frozen=True, eq=False)
class _Block:
    lengths: np.ndarray
    direction: np.ndarray
    squared: np.ndarray
    lone_loss: np.ndarray


def tabulate(problem: Problem, model: WakeModel, workers: Workers) -> Steps[Tables]:
    """The pairs are the offsets, then for each existing turbine those from it and onto it."""
    grid, places, standing = problem.study.grid, problem.candidates, problem.farm.standing
    width = 2 * grid.columns - 1

    def codes(cells: np.ndarray) -> np.ndarray:
        row, column = np.divmod(cells - 1, grid.columns)
        return row * width + column

    row, column = np.divmod(np.arange(width * (2 * grid.rows - 1)), width)
    east, north = grid.offset_m(column - (grid.columns - 1), row - (grid.rows - 1))
    blocks = yield from _blocks(model, NEW, NEW, east, north, workers)
    entries = sum(len(block.direction) for block in blocks) / len(east)
    lone, (u, v) = _lone(blocks), spacing_space(problem.study, east, north)
    guess = np.where(u * u + v * v < 1, CONFLICT, _grained(lone + lone[::-1]))

    centre, code_c, code_t = len(guess) // 2, codes(places.cells), codes(standing.cells)
    candidate_at = np.full(centre + 1, -1)
    candidate_at[code_c] = np.arange(len(places))
    field = np.where(candidate_at < 0, 2 * CONFLICT, 0.0)
    onto, back, harm = centre + code_t, centre - code_t, np.zeros(centre + 1)
    for first in back[standing.existing :]:
        field += guess[first : first + centre + 1]
        harm += lone[::-1][first : first + centre + 1]
    for turbine, kind in enumerate(standing.kinds[: standing.existing].tolist()):
        east, north = np.zeros((2, centre + 1))  # a pair with no offset is empty
        east[code_c] = places.x_m - standing.x_m[turbine]
        north[code_c] = places.y_m - standing.y_m[turbine]
        cast = yield from _blocks(model, kind, NEW, east, north, workers)
        suffered = yield from _blocks(model, NEW, kind, -east[::-1], -north[::-1], workers)
        taken = _lone(suffered)[::-1]
        field += _grained(_lone(cast) + taken * (turbine >= standing.neighbours))
        harm += taken
        back[turbine] = len(guess) + 2 * turbine * (centre + 1)
        onto[turbine] = back[turbine] + 2 * centre + 1
        blocks += cast + suffered
    pairs = yield from workers.result(workers.submit(_joined, blocks))
    return Tables(pairs, entries, guess, width, code_c, candidate_at, field, harm, onto, back)


def _blocks(
    model: WakeModel, source: int, kind: int, east: np.ndarray, north: np.ndarray, workers: Workers
) -> Steps[list[_Block]]:
    def block(part: slice) -> _Block:
        pairs, lone = model.empty_pairs(len(east[part])), np.zeros(len(east[part]))
        kinds = np.uint32(source), np.uint32(kind)
        list_pairs(model.physics, model.losses, *kinds, east[part], north[part], pairs, lone)
        used = slice(pairs.start[-1])
        lengths = np.diff(pairs.start).astype(np.uint16)
        return _Block(lengths, pairs.direction[used].copy(), pairs.squared[used].copy(), lone)

    size = _ENTRIES_AT_ONCE // (len(model.physics.sin_d) + 50)
    parts = [slice(first, first + size) for first in range(0, len(east), size)]
    return (yield from workers.map(block, parts))


def _joined(blocks: list[_Block]) -> Pairs:
    lengths = np.concatenate([np.zeros(1, np.uint16), *(block.lengths for block in blocks)])
    return Pairs(
        np.cumsum(lengths, dtype=np.uint32),
        np.concatenate([block.direction for block in blocks]),
        np.concatenate([block.squared for block in blocks]),
    )


def _lone(blocks: list[_Block]) -> np.ndarray:
    return np.concatenate([block.lone_loss for block in blocks])


def _grained(loss_mw: np.ndarray) -> np.ndarray:
    return np.rint(loss_mw * _GRAIN) / _GRAIN
