"""A grid, a spacing and a count range to start from, for a planner who has set none."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from wflo_app.search.room.candidates import find_candidates
from wflo_app.search.room.packing import pack
from wflo_app.study import Grid, Study, Turbine
from wflo_app.study.limits import MAX_TURBINES
from wflo_app.study.site import Shape
from wflo_app.study.standing import standing_in

MOST_NEW = 80  # so that a first search ends within minutes

_SPACING_D = 4
_ROOMY_D = 6  # the side of the square that each turbine has in the densest layout proposed
_CELLS = 3_000
_FEW = 20
_STEP_M = 10
_COARSE_M = 100_000


def proposed_spacing_m(turbine: Turbine) -> float:
    return _rounded_up(_SPACING_D * turbine.rotor_diameter_m)


def proposed_grid(boundary: Sequence[Shape], turbine: Turbine, rotation_deg: float = 0.0) -> Grid:
    """Cells of one rotor diameter, or as much larger as keeps them to about 3,000."""
    from wflo_app.study.geometry import covering_grid

    def cover(cell_m: float) -> Grid:
        return covering_grid(boundary, (cell_m, cell_m), rotation_deg)

    least_m, grid = _rounded_up(turbine.rotor_diameter_m), cover(_COARSE_M)
    for _ in range(4):  # each grid measures the boundary more finely than the one before
        cell_m = _rounded_up(grid.cell_m[0] * math.sqrt(grid.size / _CELLS))
        grid = cover(min(max(cell_m, least_m), _COARSE_M))
    return grid


def proposed_counts(study: Study) -> tuple[int, int] | None:
    """Up to what fits six diameters apart, from half of that. `None` if no new turbine fits."""
    rules, owned = study.constraints, standing_in(study).owned
    side_m = _ROOMY_D * study.turbine.rotor_diameter_m
    candidates = find_candidates(study)
    if not len(candidates) or owned >= MAX_TURBINES:
        return None
    wide = replace(rules, min_spacing_m=max(side_m, rules.min_spacing_m))
    roomy = find_candidates(replace(study, constraints=wide))  # clear of those that stand
    places = np.column_stack([roomy.x_m, roomy.y_m])
    squares = len(np.unique((places - places.min(axis=0)) // side_m, axis=0)) if len(roomy) else 1
    most = len(pack(candidates, study.grid, min(squares, MOST_NEW, MAX_TURBINES - owned)))
    limited = rules.max_capacity_mw is not None or rules.max_existing_loss is not None
    return owned + (1 if most <= _FEW or limited else most // 2), owned + most


def _rounded_up(length_m: float) -> float:
    return float(_STEP_M * math.ceil(length_m / _STEP_M))
