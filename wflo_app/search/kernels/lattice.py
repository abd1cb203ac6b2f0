"""Find a regular pattern of cells with few wakes.

Rows that point between the wind's directions are often the best layout, and annealing seldom grows
them by itself. A pattern is six numbers: the logarithm of its cells' area and of their aspect,
their turn and shear, and its offset along both axes.
"""

import math

import numpy as np

from wflo_app.jit import kernel, routine
from wflo_app.search.kernels.annealing import CONFLICT, Board, Walk, field_at
from wflo_app.search.kernels.chance import random_share

_RANGES = (0.4, 1.6, math.pi, 1.0, 1.0, 1.0)


@kernel
def find_lattice(board: Board, walk: Walk, count: int, trials: int) -> int:
    """Fill `chosen` with a pattern of `count` to `len(chosen)` cells, and return how many, or 0.

    Half of the trials are random, and the rest vary the best. The guesses judge them.
    """
    pattern, best = np.empty(6), np.zeros(6)
    lowest, found = np.inf, 0
    for trial in range(trials):
        if walk.halt[0]:
            break
        varied = found and 2 * trial > trials
        reach = 0.2 * 0.02 ** random_share(walk.chance) if varied else 1.0
        for axis in range(6):
            step = reach * _RANGES[axis] * (random_share(walk.chance) - 0.5)
            pattern[axis] = best[axis] + step if varied else step
        size = _cells(board, walk, pattern, len(board.code_c) / count)
        if count <= size <= len(walk.best):
            cost = _cost(board, walk, size) / size**2
            if cost < lowest:
                lowest, found = cost, size
                for axis in range(6):
                    best[axis] = pattern[axis]
                for turbine in range(size):
                    walk.chosen[turbine] = walk.best[turbine]
    return found


@routine
def _cells(board: Board, walk: Walk, pattern: np.ndarray, area: float) -> int:
    """List the pattern's candidates in `best`. Too many give one more than it holds."""
    columns, rows = (board.width + 1) // 2, board.centre // board.width + 1
    side = math.sqrt(area * math.exp(pattern[0]))
    long, short = side * math.exp(pattern[1] / 2), side * math.exp(-pattern[1] / 2)
    cos, sin, size = math.cos(pattern[2]), math.sin(pattern[2]), 0
    lines = int((columns * abs(sin) + rows * abs(cos)) / 2 / short) + 2
    places = int((columns * abs(cos) + rows * abs(sin)) / 2 / long) + 2
    for line in range(-lines, lines + 1):
        shift = (pattern[4] + line * pattern[3]) % 1
        for place in range(-places, places + 1):
            along, across = (place + shift) * long, (line + pattern[5]) * short
            column, row = (
                columns / 2 + along * cos - across * sin,
                rows / 2 + along * sin + across * cos,
            )
            if 0 <= column < columns and 0 <= row < rows:
                candidate = board.candidate_at[int(row) * board.width + int(column)]
                if candidate >= 0:
                    if size == len(walk.best):
                        return size + 1
                    walk.best[size] = candidate
                    size += 1
    return size


@routine
def _cost(board: Board, walk: Walk, size: int) -> float:
    cost = 0.0
    for turbine in range(size):
        code = board.code_c[walk.best[turbine]]
        cost += field_at(board, walk, code)
        for other in range(turbine):
            cost += board.guess[np.uint64(board.centre + code - board.code_c[walk.best[other]])]
        if cost > CONFLICT / 2:
            return np.inf
    return cost
