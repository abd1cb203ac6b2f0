"""Which turbines take from which."""

import numpy as np

from wflo_app.energy.evaluator import new_turbines
from wflo_app.energy.farm import farm_of
from wflo_app.study import Layout, Study


def taken_mw(study: Study, layout: Layout) -> np.ndarray:
    """At [taker, loser]: what the loser would gain if the taker were gone.

    Both count in the order of the evaluation's `x_m`, and then the neighbours' turbines. Wakes
    overlap, so a column need not sum to the turbine's whole loss. It takes an evaluation a turbine.
    """
    farm = farm_of(study)
    new, _ = new_turbines(farm, layout)
    x_t, y_t = farm.with_standing(new)
    kind_t, count = farm.kinds(len(new[0])), len(x_t)
    whole = farm.solve(x_t, y_t, kind_t, np.array([count]))
    taken = np.zeros((count, count))
    for taker in range(count):
        rest = np.arange(count) != taker
        without = farm.solve(x_t[rest], y_t[rest], kind_t[rest], np.array([count - 1]))
        taken[taker, rest] = without - whole[rest]
    # The neighbours' turbines come first in the kernels, and last here.
    return np.roll(taken, -farm.standing.neighbours, axis=(0, 1))
