"""A first layout that keeps every rule, the limit on harm to the standing turbines too."""

import numpy as np

from wflo_app.search.goals import MOST_HARM_WEIGHT, Weights
from wflo_app.search.problem import Problem, Solution
from wflo_app.search.refinement.annealer import Annealer
from wflo_app.search.refinement.model import WakeModel
from wflo_app.search.workers import Steps, Workers
from wflo_app.study import InputError
from wflo_app.wording import counted

_WORK_S = (0.02, 0.2, 1.0)  # of each attempt


def first_allowed(problem: Problem, workers: Workers) -> Steps[Solution]:
    """Of the least count. Raises `InputError` if even a search for the least harm finds none."""
    room, rng = problem.room, np.random.default_rng(0)
    [best] = problem.solve([np.sort(room.packing[: room.least])])
    if not best.harmful:
        return best
    annealer = yield from Annealer.prepare(problem, WakeModel(problem.farm), workers)
    for work in _WORK_S:
        found, _ = annealer.anneal(best, room.least, 1.0, work, Weights(MOST_HARM_WEIGHT), rng)
        best = min(best, found or best, key=lambda one: one.figures.harm_mw)
        if not best.harmful:
            return best
    limit = problem.study.constraints.max_existing_loss or 0.0
    taken = best.figures.harm_mw / sum(problem.farm.alone_mw)
    count = room.least + problem.farm.standing.owned
    raise InputError(
        f"The existing turbines may lose at most {100 * limit:g} % of their energy, but the "
        f"gentlest layout found of {counted(count, 'turbine')} takes "
        f"{100 * taken:.3g} %. Raise the limit, or lower the least number of turbines.",
        "constraints.max_existing_loss",
    )
