"""Make a set of candidates keep the spacing rule and the count range."""

import numpy as np

from wflo_app.jit import kernel, routine
from wflo_app.search.kernels.chance import random_below


@kernel
def repair(
    wanted: np.ndarray,
    least: np.ndarray,
    most: np.ndarray,
    u: np.ndarray,
    v: np.ndarray,
    spaced: bool,
    packing: np.ndarray,
    state: np.ndarray,
) -> None:
    """Mend each row of `wanted`, a flag for each candidate, in place.

    The wanted candidates are taken in random order while they fit. Others fill up to `least`; where
    chance leaves too little room for that, a part of the tight `packing` replaces the row.
    """
    pool = np.empty(len(u), np.int64)
    taken = np.empty(len(packing), np.int64)
    for row in range(len(wanted)):
        count = 0
        for flag, goal in ((True, most[row]), (False, least[row])):
            size = 0
            if count < goal:
                for candidate in range(len(u)):
                    if wanted[row, candidate] == flag:
                        pool[size] = candidate
                        size += 1
            count = _draw(pool, size, taken, count, goal, u, v, spaced, state)
        if count < least[row]:
            for place in range(len(packing)):
                pool[place] = packing[place]
            count = _draw(pool, len(packing), taken, 0, least[row], u, v, False, state)
        for candidate in range(len(u)):
            wanted[row, candidate] = False
        for place in range(count):
            wanted[row, taken[place]] = True


@routine
def _draw(
    pool: np.ndarray,
    size: int,
    taken: np.ndarray,
    count: int,
    goal: int,
    u: np.ndarray,
    v: np.ndarray,
    spaced: bool,
    state: np.ndarray,
) -> int:
    while size and count < goal:
        place = random_below(state, size)
        candidate = pool[place]
        size -= 1
        pool[place] = pool[size]
        fits = True
        for other in range(count if spaced else 0):
            across, up = u[taken[other]] - u[candidate], v[taken[other]] - v[candidate]
            if across * across + up * up < 1:
                fits = False
                break
        if fits:
            taken[count] = candidate
            count += 1
    return count
