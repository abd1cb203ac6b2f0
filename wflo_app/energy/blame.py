"""Which turbines take from which."""

import numpy as np

from wflo_app.energy.evaluator import new_turbines
from wflo_app.energy.farm import farm_of
from wflo_app.study import Layout, Study

_SUSPECTS = 10


def taken_mw(study: Study, layout: Layout, loser: int) -> np.ndarray:
    """For each turbine: what the `loser` would gain if it were gone.

    Turbines count in the order of the evaluation's `x_m`, and then the neighbours'. Only the ten
    that would take most on their own are worked out; the rest get 0. Wakes overlap, so the sum
    need not be the whole loss.
    """
    farm = farm_of(study)
    new, _ = new_turbines(farm, layout)
    places = (*farm.with_standing(new), farm.kinds(len(new[0])))
    x_t, y_t, kind_t = (np.roll(column, -farm.standing.neighbours) for column in places)
    everyone = np.arange(len(x_t))

    def losers_power(farms: list[np.ndarray]) -> np.ndarray:
        """In farms of these turbines and the loser."""
        rows = np.concatenate([np.append(others, loser) for others in farms])
        ends = np.cumsum([len(others) + 1 for others in farms])
        return farm.solve(x_t[rows], y_t[rows], kind_t[rows], ends)[ends - 1]

    others, taken = np.delete(everyone, loser), np.zeros(len(x_t))
    if len(others):
        suspects = others[np.argsort(losers_power(list(others[:, None])))[:_SUSPECTS]]
        now, *without = losers_power([others, *(others[others != one] for one in suspects)])
        taken[suspects] = np.array(without) - now
    return taken
