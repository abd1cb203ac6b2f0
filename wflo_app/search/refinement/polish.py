"""Try the neighbours of the best layouts with the exact evaluator.

This mends what the wake model's tables misjudge. Where objectives trade within a count, it also
finds the layouts in the hollows of the front, which no weighted sum favours.
"""

import numpy as np

from wflo_app.search.archive import Archive
from wflo_app.search.budget import Budget
from wflo_app.search.indicators import non_dominated
from wflo_app.search.problem import Problem, objectives_of
from wflo_app.search.room.feasibility import Room
from wflo_app.search.workers import Steps, Workers

_FEWEST, _MOST = 4, 2000  # neighbours of one layout
_REMEMBERED = 100_000
_WHOLE = 150  # so few neighbours are all tried


def polish(
    problem: Problem, archive: Archive, budget: Budget, workers: Workers, rng: np.random.Generator
) -> Steps[int]:
    """The budget's units are evaluations. Returns how many were made."""
    room, seen, tried = problem.room, set[bytes](), set[bytes]()
    while fresh := [one for one in archive.solutions if one.on_grid and one.key not in seen]:
        if problem.goals.trades:  # the front first
            rng.shuffle(fresh)
            pareto = non_dominated(objectives_of(fresh)).tolist()
            fresh = [one for one, first in zip(fresh, pareto, strict=True) if first]
        each = min(max(int(budget.left) // (2 * len(fresh)), _FEWEST), _MOST)
        for solution in fresh:
            if budget.used >= 1:
                return int(budget.spent)
            if len(tried) > _REMEMBERED:
                tried.clear()
            seen.add(solution.key)
            near = {one.tobytes(): one for one in neighbours(room, solution.chosen, each, rng)}
            layouts = [layout for key, layout in near.items() if key not in tried]
            tried.update(near)
            budget.spend(len(layouts) + 1)
            archive.offer((yield from problem.solve_on(workers, layouts)))
            yield
    return int(budget.spent)


def neighbours(
    room: Room, chosen: np.ndarray, wanted: int, rng: np.random.Generator
) -> list[np.ndarray]:
    """Up to `wanted` different layouts with one turbine moved, added or removed."""
    places, count = room.candidates, len(chosen)
    # The last row stands for adding no turbine, and the last column for removing none.
    moves = (len(places) + 1) * (count + 1)
    wanted = moves if moves <= _WHOLE else wanted
    comes, goes = np.divmod(rng.choice(moves, min(moves, 4 * wanted), replace=False), count + 1)
    found = []
    for come, go in zip(comes.tolist(), goes.tolist(), strict=True):
        layout = np.concatenate([chosen[:go], chosen[go + 1 :]])
        if come < len(places):
            apart = np.hypot(places.u[layout] - places.u[come], places.v[layout] - places.v[come])
            if (apart < 1).any():
                continue
            layout = np.sort(np.append(layout, come))
        if room.least <= len(layout) <= room.most:
            found.append(layout)
            if len(found) == wanted:
                break
    return found
