"""Fit many turbines on the candidates without breaking the spacing rule.

The most that fit is a maximum independent set, which is too hard to prove. Sweeps, lattices and
then a local search give a packing that is the best one or close to it.
"""

from collections.abc import Iterator

import numpy as np

from wflo_app.search.room.candidates import Candidates
from wflo_app.study import Grid

_EFFORT = 3e7  # candidates × turbines visited by each of the two phases


def pack(candidates: Candidates, grid: Grid, wanted: int) -> np.ndarray:
    """Up to `wanted` candidates, no two in conflict."""
    if not candidates.spaced or not wanted or not len(candidates):
        return np.linspace(0, len(candidates) - 1, min(wanted, len(candidates))).astype(np.int64)
    best: list[int] = []
    effort = 0
    for order in _orders(candidates, grid):
        taken = _first_fit(candidates, order, wanted)
        best = max(best, taken, key=len)
        effort += len(taken) * (len(candidates) + 3000)
        if len(best) == wanted or effort > _EFFORT:
            break
    return np.array(_shuffle_in(candidates, best, wanted), dtype=np.int64)


def _orders(candidates: Candidates, grid: Grid) -> Iterator[np.ndarray]:
    """Sweeps along rows and columns, then sweeps that prefer every second, third, … line."""
    row, column = np.divmod(candidates.cells - 1, grid.columns)
    for stride in range(1, min(max(grid.rows, grid.columns), 40) + 1):
        for line, place in ((row, column), (column, row)):
            line = line - line.min()
            yield np.lexsort((place, line, line % stride > 0))


def _first_fit(candidates: Candidates, order: np.ndarray, wanted: int) -> list[int]:
    u, v = candidates.u[order], candidates.v[order]
    taken: list[int] = []
    while len(order) and len(taken) < wanted:
        taken.append(int(order[0]))
        free = (u - u[0]) ** 2 + (v - v[0]) ** 2 >= 1
        order, u, v = order[free], u[free], v[free]
    return taken


def _shuffle_in(candidates: Candidates, taken: list[int], wanted: int) -> list[int]:
    """Move turbines aside at random, and fill each gap that this opens."""
    if len(taken) == wanted:
        return taken
    rng = np.random.default_rng(0)
    held = np.zeros(len(candidates), dtype=bool)
    held[taken] = True
    excluded = np.zeros(len(candidates), dtype=np.int32)
    for candidate in taken:
        excluded += candidates.conflicts(candidate)
    best = taken
    for _ in range(min(30 * len(candidates), int(_EFFORT / (len(candidates) + 10_000)))):
        options = np.flatnonzero(excluded == 0)
        if not len(options):
            options = np.flatnonzero(~held & (excluded <= (1 if rng.random() < 0.98 else 2)))
        if not len(options):
            continue
        chosen = int(options[rng.integers(len(options))])
        near = candidates.conflicts(chosen)
        for other in np.flatnonzero(near & held):
            held[other] = False
            excluded -= candidates.conflicts(int(other))
        held[chosen] = True
        excluded += near
        if np.count_nonzero(held) > len(best):
            best = np.flatnonzero(held).tolist()
            if len(best) == wanted:
                break
    return best
