"""The front that a search hands out."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from wflo_app.energy.evaluation import Evaluation
from wflo_app.search.evolution.selection import spread_out
from wflo_app.search.indicators import non_dominated
from wflo_app.search.problem import Problem, Solution, objectives_of

MOST_LAYOUTS = 1_000


def front_of(problem: Problem, solutions: Sequence[Solution]) -> tuple[Evaluation, ...]:
    """Those that no other dominates, and of each other count the best on the first objective."""
    distinct = {(one.count, one.objectives): one for one in reversed(solutions)}
    pool = [distinct[key] for key in sorted(distinct)]
    points = objectives_of(pool)
    pareto = non_dominated(points)
    rows = np.flatnonzero(pareto)
    if problem.goals.trades:
        rows = rows[spread_out(points[rows], MOST_LAYOUTS)]
    counts = np.array([one.count for one in pool])
    every_count, firsts = np.unique(counts, return_index=True)
    rows = np.union1d(rows, firsts[~np.isin(every_count, counts[rows])])
    return tuple(_evaluation(problem, pool[row], bool(pareto[row])) for row in rows.tolist())


def _evaluation(problem: Problem, solution: Solution, pareto: bool) -> Evaluation:
    if solution.evaluation is None:
        cells = problem.candidates.cells[solution.chosen]
        if not solution.on_grid:
            cells = np.zeros(solution.count, np.int64)
        made = problem.farm.evaluation(solution.points, cells, solution.turbine_power_mw)
        solution.evaluation = made
    if solution.evaluation.pareto != pareto:
        solution.evaluation = replace(solution.evaluation, pareto=pareto)
    return solution.evaluation
