"""The front and the turbines as columns, which CSV, XLSX and the report all write."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.export.facts import turbine_title
from wflo_app.files.export.subject import Subject
from wflo_app.files.quantities import (
    CAPACITY_FACTOR,
    EFFICIENCY,
    ENERGY,
    POWER,
    QUANTITIES,
    STEPS,
    Figure,
)
from wflo_app.study import InputError

Value = float | str | bool | None

NUMBER = Figure("turbine", "Turbine", "", 0, "Its number on the map")
STATUS = Figure("status", "Status", "", 0, "Fixed turbines are in every layout")
TYPE = Figure("type", "Type", "", 0, "The kind of turbine")
CELL = Figure("cell", "Cell", "", 0, "From 1 at the lower left, along the row, then up")
EAST = Figure("x_m", "x", "m", 1, "East")
NORTH = Figure("y_m", "y", "m", 1, "North")
PARETO = Figure("pareto", "Pareto", "", 0, "No other layout is at least as good on every objective")
CELLS = Figure("cells", "Cells", "", 0, "The cells that hold a turbine, fixed ones included")
_TURBINE_ENERGY = replace(ENERGY, decimals=ENERGY.decimals + 1)


@dataclass(frozen=True)
class Column:
    """Numbers are in the figure's unit. `None` is an empty cell."""

    figure: Figure
    values: Sequence[Value]

    @property
    def is_text(self) -> bool:
        return any(isinstance(value, str | bool) for value in self.values)

    def texts(self) -> list[str]:
        return [
            ("yes" if value else "no")
            if isinstance(value, bool)
            else (value if isinstance(value, str) else self.figure.format(value))
            for value in self.values
        ]


def front_columns(front: Sequence[Evaluation]) -> list[Column]:
    return [
        *(Column(figure, figure.along(front)) for figure in (*QUANTITIES, *STEPS)),
        Column(PARETO, [layout.pareto for layout in front]),
        Column(CELLS, [" ".join(map(str, layout.cells or ())) for layout in front]),
    ]


def layout_columns(subject: Subject) -> list[Column]:
    if not subject.has_turbines:
        raise InputError(f"'{subject.layout_name}' has no turbines. Place some, or optimise first.")
    layout = subject.figures
    return [
        *turbine_columns(layout),
        Column(TYPE, [turbine_title(subject.study.turbine)] * layout.turbines),
    ]


def turbine_columns(layout: Evaluation) -> list[Column]:
    places = range(layout.turbines)
    return [
        Column(NUMBER, [place + 1 for place in places]),
        Column(STATUS, ["fixed" if place < layout.standing else "new" for place in places]),
        Column(CELL, [cell or None for cell in layout.turbine_cells]),
        Column(EAST, layout.x_m),
        Column(NORTH, layout.y_m),
        Column(POWER, layout.turbine_power_mw),
        Column(_TURBINE_ENERGY, layout.turbine_aep_gwh),
        Column(EFFICIENCY, _percent(layout.turbine_efficiency)),
        Column(CAPACITY_FACTOR, _percent(layout.turbine_capacity_factor)),
    ]


def _percent(shares: Iterable[float]) -> list[float]:
    return [100 * share for share in shares]
