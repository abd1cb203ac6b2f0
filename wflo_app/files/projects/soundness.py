"""Whether a stored run is one that a search could have made. The views rely on that."""

import math
from collections.abc import Collection

from wflo_app.energy.evaluation import Evaluation
from wflo_app.search.results import Run

_FARTHEST_M = 1e12  # these are beyond any study
_MOST_MW = 1e3


def is_sound(run: Run) -> bool:
    return (
        run.evaluations >= 0
        and 0 <= run.seconds < 1e10
        and all(_is_sound(layout, run.study.grid.size) for layout in run.front)
    )


def _is_sound(layout: Evaluation, cells: int) -> bool:
    places = (layout.x_m, layout.y_m)
    powers = (layout.turbine_power_mw, layout.turbine_free_mw, layout.turbine_rated_mw)
    others = (layout.standing_alone_mw, layout.neighbour_power_mw, layout.neighbour_alone_mw)
    money = (layout.cable_m, layout.lcoe_per_mwh, layout.npv)
    return (
        all(len(column) == layout.turbines for column in (*places, *powers, layout.turbine_cells))
        and all(_within(column, -_FARTHEST_M, _FARTHEST_M) for column in places)
        and all(_within(column, -1e-9, _MOST_MW) for column in (*powers, *others))
        and _within(layout.turbine_rated_mw, 1e-9, _MOST_MW)
        and _within(layout.turbine_cells, 0, cells)
        and all(_within(rule.turbines, 0, layout.turbines - 1) for rule in layout.broken_rules)
        and 0 <= layout.standing <= layout.turbines
        and len(layout.standing_alone_mw) in (0, layout.standing)
        and len(layout.neighbour_power_mw) == len(layout.neighbour_alone_mw)
        and all(math.isfinite(it or 0) for it in (layout.efficiency, layout.existing_loss, *money))
    )


def _within(values: Collection[float], low: float, high: float) -> bool:
    return not values or (low <= min(values) and max(values) <= high)
