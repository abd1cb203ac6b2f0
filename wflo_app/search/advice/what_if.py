"""Questions about one layout: who takes from whom, and where a turbine should come or go."""

from collections.abc import Generator
from contextlib import closing
from dataclasses import dataclass, replace

import numpy as np

from wflo_app.energy.evaluator import evaluate_layout, new_turbines
from wflo_app.energy.farm import NEW, Farm, Points, farm_of
from wflo_app.search.advice.bests import best_on
from wflo_app.search.refinement.model import WakeModel
from wflo_app.search.results import Snapshot
from wflo_app.search.room.candidates import find_candidates
from wflo_app.search.runner import search
from wflo_app.search.settings import SearchSettings
from wflo_app.study import InputError, Layout, Study
from wflo_app.study.objectives import DEFAULT_OBJECTIVES
from wflo_app.study.rules import spacing_space

_EXACT_S = 0.05
_SHORTLIST = 24


@dataclass(frozen=True, eq=False)
class Gains:
    """What the farm would gain (MW) from one more turbine in each cell where the rules allow one.

    Unless `exact`, they come from the refinement's tables: good for colours, not for figures.
    """

    cells: np.ndarray
    gain_mw: np.ndarray
    exact: bool


def gains(study: Study, layout: Layout) -> Gains:
    farm, places = farm_of(study), find_candidates(study)
    new, _ = new_turbines(farm, layout)
    free = np.ones(len(places), dtype=bool)
    east, north = study.grid.origin_m
    for u, v in zip(*spacing_space(study, new[0] - east, new[1] - north), strict=True):
        free &= (places.u - u) ** 2 + (places.v - v) ** 2 >= 1
    cells, points = places.cells[free], (places.x_m[free], places.y_m[free])
    if len(cells) * farm.work(len(new[0]) + 1) < _EXACT_S:
        return Gains(cells, _exact_gains(farm, new, points), exact=True)
    losses = WakeModel(farm).added_losses(new, points)
    return Gains(cells, farm.free_mw_k[NEW] - losses, exact=False)


def gain_at(study: Study, layout: Layout, cell: int) -> float:
    """The exact gain (MW) from one more turbine in a cell."""
    farm = farm_of(study)
    return float(_exact_gains(farm, new_turbines(farm, layout)[0], study.grid.centres([cell]))[0])


def best_next(study: Study, layout: Layout) -> int | None:
    """The cell where one more turbine gains most, or `None` if there is no room."""
    found = gains(study, layout)
    if not len(found.cells):
        return None
    farm, cells = farm_of(study), found.cells[np.argsort(-found.gain_mw)[:_SHORTLIST]]
    exact = _exact_gains(farm, new_turbines(farm, layout)[0], study.grid.centres(cells))
    return int(cells[exact.argmax()])


def weakest(study: Study, layout: Layout) -> int | None:
    """The new turbine whose removal costs least, as a position in the evaluation's `x_m`."""
    farm = farm_of(study)
    (x_m, y_m), _ = new_turbines(farm, layout)
    if not len(x_m):
        return None
    fewer = [(np.delete(x_m, one), np.delete(y_m, one)) for one in range(len(x_m))]
    return farm.standing.owned + int(np.argmax(farm.powers(fewer)))


def improve(
    study: Study, layout: Layout, settings: SearchSettings
) -> Generator[Snapshot, None, None]:
    """Move the new turbines, keeping their number. Each snapshot's front is the best layout so far.

    Best is by the study's first objective. The result keeps the rules, but for the count range,
    and is no worse than a start that does.
    """
    now = evaluate_layout(study, layout)
    if not now.layout:
        raise InputError("There is no turbine to move. Place some, or unlock some.")
    rules = replace(study.constraints, turbines=(now.turbines, now.turbines))
    settings = replace(settings, refine=True, evaluations=None)
    first = study.objectives[0]
    # At one count these two rise together, so the whole search goes to the one layout.
    objectives = DEFAULT_OBJECTIVES if first in DEFAULT_OBJECTIVES else study.objectives[:2]
    study = replace(study, constraints=rules, objectives=objectives)
    return _best_of_each(search(study, settings, [layout]), first)


def _best_of_each(
    snapshots: Generator[Snapshot, None, None], objective: str
) -> Generator[Snapshot, None, None]:
    with closing(snapshots):
        for snapshot in snapshots:
            best = best_on(snapshot.front, objective)
            yield replace(snapshot, front=(best,) if best else snapshot.front[:1])


def _exact_gains(farm: Farm, new: Points, places: Points) -> np.ndarray:
    more = [(np.append(new[0], x), np.append(new[1], y)) for x, y in zip(*places, strict=True)]
    now, *then = farm.powers([new, *more])
    return np.array(then) - now
