"""Studies, layouts and fronts as readable text."""

from collections.abc import Sequence

from wflo_app.cli.output import show, show_table
from wflo_app.energy.evaluation import Evaluation
from wflo_app.search.results import Run
from wflo_app.search.settings import ALGORITHMS
from wflo_app.study import Study

_FIGURES = ("Turbines", "Power (MW)", "Efficiency (%)", "Capacity factor (%)", "Energy (GWh/yr)")
_MOST_CELLS_LISTED = 20


def show_run(run: Run) -> None:
    show(f"{run.study.name}: {ALGORITHMS[run.settings.algorithm]}, seed {run.settings.seed}")
    ending = ", stopped early" if run.stopped else ""
    show(f"{run.evaluations:,} evaluations in {run.seconds:.1f} s{ending}\n")
    if all(layout.pareto for layout in run.front):
        show_table(_FIGURES, map(_figures, run.front))
        return
    rows = [(*_figures(layout), "" if layout.pareto else "*") for layout in run.front]
    show_table((*_FIGURES, ""), rows)
    show("\n* Dominated: another layout is at least as good on every objective.")


def show_layout(layout: Evaluation) -> None:
    show_table(_FIGURES, [_figures(layout)])
    show()
    efficiency, energy = layout.turbine_efficiency, layout.turbine_aep_gwh
    rows = [
        (
            f"{at + 1} (fixed)" if at < layout.standing else str(at + 1),
            str(layout.turbine_cells[at] or "-"),
            f"{layout.x_m[at]:.1f}",
            f"{layout.y_m[at]:.1f}",
            f"{layout.turbine_power_mw[at]:.3f}",
            f"{100 * efficiency[at]:.2f}",
            f"{energy[at]:.3f}",
        )
        for at in range(layout.turbines)
    ]
    show_table(("Turbine", "Cell", "x (m)", "y (m)", *_FIGURES[1:3], _FIGURES[4]), rows, text=1)
    if layout.violations:
        show("\nBroken rules:")
        for violation in layout.violations:
            show(f"- {violation}")


def show_study(study: Study) -> None:
    grid, wind, turbine, rules = study.grid, study.wind, study.turbine, study.constraints
    facts = {
        "Study": study.name,
        "Grid": f"{grid.columns} × {grid.rows} cells of {grid.cell_m[0]:g} × {grid.cell_m[1]:g} m",
        "Wind": f"{counted(wind.sectors, 'sector')} in steps of {wind.step_deg:.3g}° at "
        f"{wind.height_m:g} m, covering {100 * wind.binned()[1].sum():.1f} % of the time",
        "Turbine": f"{turbine.name}: {turbine.rated_kw:g} kW, {turbine.rotor_diameter_m:g} m "
        f"rotor, {turbine.hub_height_m:g} m hub",
        "Wake": f"{study.wake.model}, sum {study.wake.sum}",
        "Count": "{} to {}".format(*rules.turbines) if rules.turbines else "any that fits",
        "Spacing": f"at least {rules.min_spacing_m:g} m" if rules.min_spacing_m else "no rule",
        "Fixed cells": _cells(rules.fixed),
        "Blocked cells": _cells(rules.blocked),
    }
    show_table((), facts.items())


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _figures(layout: Evaluation) -> tuple[str, ...]:
    return (
        str(layout.turbines),
        f"{layout.power_mw:.3f}",
        f"{100 * layout.efficiency:.2f}",
        f"{100 * layout.capacity_factor:.2f}",
        f"{layout.aep_gwh:.2f}",
    )


def _cells(cells: Sequence[int]) -> str:
    if len(cells) > _MOST_CELLS_LISTED:
        return counted(len(cells), "cell")
    return ", ".join(map(str, cells)) or "none"
