"""The exact figures of a layout. Every figure that the program shows comes from here."""

from typing import Any

import numpy as np

from wflo_app.energy.evaluation import Evaluation
from wflo_app.energy.farm import Farm, Points, farm_of
from wflo_app.study import Costs, Grid, Layout, Study, Turbine, Wind


def evaluate(study: Study, cells: Any = None, x_m: Any = None, y_m: Any = None) -> Evaluation:
    cells, x_m, y_m = (_plain(given) for given in (cells, x_m, y_m))
    return evaluate_layout(study, Layout(cells=cells, x_m=x_m, y_m=y_m))


def evaluate_layout(study: Study, layout: Layout) -> Evaluation:
    """A turbine given at the place of a standing one is that turbine."""
    farm = farm_of(study)
    points, cells = new_turbines(farm, layout)
    farm.check_work(len(cells), "Leave out some turbines", "wind.subsectors")
    return farm.evaluation(points, cells, farm.turbine_powers([points])[0])


def new_turbines(farm: Farm, layout: Layout) -> tuple[Points, np.ndarray]:
    """The places and the cells (or 0) of the layout's turbines that do not stand already."""
    grid = farm.study.grid
    grid.check_cells(layout.cells, "cells")
    cells = np.array(layout.cells, dtype=np.int64)
    x_m, y_m = grid.centres(cells)
    if layout.x_m:
        cells = np.concatenate([cells, grid.cells_centred_at(layout.x_m, layout.y_m)])
        x_m, y_m = np.concatenate([x_m, layout.x_m]), np.concatenate([y_m, layout.y_m])
    if len(farm.standing):
        new = ~farm.standing.holds(x_m, y_m)
        x_m, y_m, cells = x_m[new], y_m[new], cells[new]
    return (x_m, y_m), cells


def tiny_study() -> Study:
    """The smallest study that takes every kernel through its paces."""
    return Study(
        grid=Grid(columns=2, rows=2, cell_m=(300, 300)),
        wind=Wind(height_m=80, roughness_m=0.1, speeds_ms=(8,), frequency=((1,),), subsectors=4),
        turbine=Turbine(
            name="Tiny",
            rotor_diameter_m=80,
            hub_height_m=80,
            speeds_ms=(3, 12),
            power_kw=(0, 2000),
            thrust=0.8,
        ),
        costs=Costs(),
    )


def warm_up() -> None:
    """Compile the evaluator's kernels, or load them from the cache."""
    evaluate(tiny_study(), cells=(1, 3))


def _plain(given: Any) -> Any:
    if given is None:
        return ()
    return given.tolist() if isinstance(given, np.ndarray) else given
