"""Layouts, runs and studies as plain data, under the names that JSON output and exports promise."""

from collections.abc import Iterable
from typing import Any

from wflo_app.energy.evaluation import Evaluation
from wflo_app.search.results import Run
from wflo_app.study import Study

Summary = dict[str, Any]


def totals_summary(layout: Evaluation) -> Summary:
    """It has the existing loss, the cable and the money only where they apply."""
    loss, money = layout.existing_loss, {"lcoe_per_mwh": layout.lcoe_per_mwh, "npv": layout.npv}
    return {
        "turbines": layout.turbines,
        "power_mw": layout.power_mw,
        "efficiency": layout.efficiency,
        "capacity_factor": layout.capacity_factor,
        "aep_gwh": layout.aep_gwh,
        **({} if loss is None else {"existing_loss": loss}),
        **({} if layout.cable_m is None else {"cable_m": layout.cable_m}),
        **({} if layout.npv is None else money),
    }


def layout_summary(layout: Evaluation) -> Summary:
    """It has `cells` only where the layout is on the grid."""
    cells = layout.cells
    return totals_summary(layout) | {
        **({} if cells is None else {"cells": list(cells)}),
        "x_m": list(layout.x_m),
        "y_m": list(layout.y_m),
    }


def evaluation_summary(layout: Evaluation) -> Summary:
    return layout_summary(layout) | {
        "turbine_aep_gwh": list(layout.turbine_aep_gwh),
        "violations": list(layout.violations),
    }


def front_summary(front: Iterable[Evaluation]) -> list[Summary]:
    return [layout_summary(layout) | {"pareto": layout.pareto} for layout in front]


def run_summary(run: Run) -> Summary:
    return {
        "front": front_summary(run.front),
        "evaluations": run.evaluations,
        "seconds": run.seconds,
        "seed": run.settings.seed,
        "algorithm": run.settings.algorithm,
        "objectives": list(run.study.objectives),
        "stopped": run.stopped,
    }


def study_summary(study: Study) -> Summary:
    return {
        "name": study.name,
        "columns": study.grid.columns,
        "rows": study.grid.rows,
        "sectors": study.wind.sectors,
        "turbine": study.turbine.name,
        "fixed": list(study.constraints.fixed),
        "blocked": list(study.constraints.blocked),
    }
