"""Refuse a search whose parts are each within the limits, but which together need too much.

The estimates are formulas, so a study is accepted on every machine or on none.
"""

import math

from wflo_app.study import InputError, Study
from wflo_app.study.limits import MAX_SEARCH_BYTES
from wflo_app.study.standing import Standing

# What the refinement's tables take while they are built.
_OFFSET_BYTES = 110  # for each offset between two cells
_PAIR_BYTES = 16  # for each pair of an existing turbine and a cell's code
_ENTRY_BYTES = 12  # for each direction in which a pair has a wake
_LOSS_BYTES = 20_000  # for each kind of turbine and each sector
_LEDGERS = 4  # in use at once


def check_grid(study: Study, standing: Standing) -> None:
    """The tables hold the wakes between the cells, and between each cell and existing turbine."""
    grid, wind = study.grid, study.wind
    directions = wind.sectors * wind.directions_per_sector
    offsets, pairs = (2 * grid.columns - 1) * (2 * grid.rows - 1), 2 * standing.existing * grid.size

    def needed(wake_share: float) -> float:
        return (
            _OFFSET_BYTES * offsets
            + 2 * _PAIR_BYTES * pairs
            + _ENTRY_BYTES * (offsets + pairs) * directions * wake_share
            + _LOSS_BYTES * len(standing.types) * wind.sectors
        )

    if needed(1.0) > MAX_SEARCH_BYTES and (need := needed(_wake_share(study))) > MAX_SEARCH_BYTES:
        beside = f" and {standing.existing:,} existing turbines" if standing.existing else ""
        remedy = ", or leave out far neighbours" if standing.existing else ""
        raise InputError(
            f"A search of {grid.size:,} cells with {directions:,} directions{beside} "
            f"{_too_much(need)} Use larger cells or fewer directions{remedy}.",
            "grid.cell_m",
        )


def check_count(study: Study, standing: Standing, new: int) -> None:
    """For a search that goes up to so many new turbines."""
    from wflo_app.energy.farm import farm_of

    farm, count = farm_of(study), len(standing) + new
    farm.check_work(new, "Lower the greatest count", "constraints.turbines")
    each = count / 8 + 40 if farm.physics.unshadowed else 16  # that sum lists who shades whom
    if (need := _LEDGERS * count * len(farm.physics.sin_d) * each) > MAX_SEARCH_BYTES:
        raise InputError(
            f"A search with {count:,} turbines and the sum 'unshadowed' {_too_much(need)} Lower "
            "the greatest count, use fewer directions, or use the sum 'all'.",
            "constraints.turbines",
        )


def _wake_share(study: Study) -> float:
    """Of all directions, those in which a turbine shades another at a typical distance."""
    from wflo_app.energy.farm import farm_of

    physics, grid = farm_of(study).physics, study.grid
    apart_m = math.hypot(grid.columns * grid.cell_m[0], grid.rows * grid.cell_m[1]) / 2
    return math.atan(physics.spread + physics.reach_m / apart_m) / math.pi


def _too_much(need: float) -> str:
    return (
        f"would need about {math.ceil(need / 1e9):,} GB of memory, and the limit is "
        f"{MAX_SEARCH_BYTES / 1e9:.0f} GB."
    )
