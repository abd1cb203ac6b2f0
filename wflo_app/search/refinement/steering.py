"""Set a walk's aim, and hold it to the limit on harm as the exact evaluator sees it."""

from collections.abc import Callable

import numpy as np

from wflo_app.energy.cable import substation
from wflo_app.energy.kernels.cable import new_tree
from wflo_app.search.goals import Weights
from wflo_app.search.kernels.aiming import BEST_HARM, LIMIT, TALLIES, Aim
from wflo_app.search.problem import Problem, Solution

_SLACKS = (2e-4, 2e-3, 1e-2)  # how far below the limit each attempt aims
_GROWTH_A_SWEEP = 0.3


def new_aim(problem: Problem, weights: Weights, slots: int, try_s: float) -> Aim:
    """For so many new turbines. `try_s` is the work of one try."""
    root, tally = substation(problem.study), np.zeros(TALLIES)
    tally[LIMIT] = problem.goals.most_harm_mw
    return Aim(
        harm_weight=float(weights.harm),
        cable_weight=float(weights.cable),
        cable_work=4e-9 * (slots + 4) / try_s if weights.cable else 0.0,
        growth=1 + _GROWTH_A_SWEEP / (slots + 3),
        substation=np.zeros(0) if root is None else np.subtract(root, problem.farm.origin_m),
        tree=new_tree(slots + 1),
        tally=tally,
    )


def calibrate(problem: Problem, aim: Aim, best: Callable[[], Solution]) -> None:
    """Scale the walk's limit by how its tables judge the harm of its `best` layout."""
    if problem.goals.limited:
        _scale(problem, aim, best(), _SLACKS[0])


def within_limit(
    problem: Problem, aim: Aim, best: Callable[[], Solution], descend: Callable[[], object]
) -> Solution:
    """The walk's best layout, after further descents if only its tables took it for allowed."""
    found = best()
    for slack in _SLACKS:
        if not found.harmful or aim.tally[BEST_HARM] > aim.tally[LIMIT]:
            break
        _scale(problem, aim, found, slack)
        descend()
        found = best()
    return found


def _scale(problem: Problem, aim: Aim, best: Solution, slack: float) -> None:
    tabled, exact = aim.tally[BEST_HARM], best.figures.harm_mw
    ratio = tabled / exact if min(tabled, exact) > 1e-9 else 1.0
    aim.tally[LIMIT] = problem.goals.most_harm_mw * ratio * (1 - slack) + 1e-11
