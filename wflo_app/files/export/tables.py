"""The front, the turbines and the wind as columns, which CSV, XLSX and the report all write."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.export.fonts import one_line
from wflo_app.files.export.subject import Subject
from wflo_app.files.figures import facts
from wflo_app.files.figures.fleet import fleet, turbine_title, types_of
from wflo_app.files.figures.harm import LOST_ENERGY, LOST_SHARE, harms
from wflo_app.files.figures.quantities import (
    CABLE,
    CAPACITY_FACTOR,
    EFFICIENCY,
    ENERGY,
    NPV,
    POWER,
    STEPS,
    UNKNOWN,
    Figure,
    Quantity,
    quantities_of,
)
from wflo_app.study import InputError, Study, Wind
from wflo_app.study.wake import MODELS

Value = float | str | bool | None


class Serial(Figure):
    """A number that names a thing, and so has no thousands."""

    def format(self, value: float | None) -> str:
        return UNKNOWN if value is None else f"{value:.0f}"


NUMBER = Serial("turbine", "Turbine", "", 0, "Its number on the map")
STATUS = Figure("status", "Status", "", 0, "New, fixed, existing, or a neighbour's")
CELL = Serial("cell", "Cell", "", 0, "From 1 at the lower left, along the row, then up")
EAST = Figure("x_m", "x", "m", 1, "East")
NORTH = Figure("y_m", "y", "m", 1, "North")
TURBINE_ENERGY = replace(ENERGY, decimals=ENERGY.decimals + 1)
TYPE = Figure("type", "Type", "", 0, "The kind of turbine")
HUB = Figure("hub_height_m", "Hub height", "m", 1, "Above the ground")
ROTOR = Figure("rotor_diameter_m", "Rotor diameter", "m", 1, "From tip to tip")
GROUP = Figure("group", "Group", "", 0, "The name of a group of existing turbines")
PARETO = Figure("pareto", "Pareto", "", 0, "No other layout is at least as good on every objective")
CELLS = Figure("cells", "Cells", "", 0, "The cells that hold a turbine, fixed ones included")

_AS_IN_JSON = {  # where a page or the window has kilometres and millions
    CABLE: replace(CABLE, unit="m", decimals=0, value=lambda it: it.cable_m or 0),
    NPV: replace(NPV, unit="", decimals=0, value=lambda it: it.npv or 0),
}
_DIRECTIONS = Figure("directions", "Wind directions", "", 0, "Those that were computed")
_MODEL = Figure("model", "Wake model", "", 0, "Any but the study's own has its default settings")
_CHANGE = Figure("change", "Change", "", 0, "In energy, against the study's own model")
_SECTOR = Figure("direction_deg", "From", "°", 1, "The sector's centre")
_SHARE = Figure("frequency", "Time", "%", 2, "The share of all time")
_MEAN = Figure("mean_ms", "Mean", "m/s", 2, "The mean speed at the wind's own height")
_SCALE = Figure("weibull_a_ms", "A", "m/s", 2, "The Weibull scale")
_SHAPE = Figure("weibull_k", "k", "", 2, "The Weibull shape")


@dataclass(frozen=True)
class Column:
    """Numbers are in the figure's unit. `None` is an empty cell."""

    figure: Figure
    values: Sequence[Value]

    @property
    def is_text(self) -> bool:
        return any(isinstance(value, str | bool) for value in self.values)

    def plain_values(self) -> list[Value]:
        """For scripts: shares run from 0 to 1, and a text is one line."""

        def plain(value: Value) -> Value:
            if isinstance(value, str):
                return one_line(value)
            share = value is not None and self.figure.unit == "%"
            return float(f"{(value or 0) / 100:.15g}") if share else value

        return list(map(plain, self.values))

    def texts(self) -> list[str]:
        return [
            ("yes" if value else "no")
            if isinstance(value, bool)
            else (value if isinstance(value, str) else self.figure.format(value))
            for value in self.values
        ]


def _totals(layouts: Sequence[Evaluation]) -> list[Quantity]:
    return [_AS_IN_JSON.get(one, one) for one in quantities_of(layouts)]


def front_columns(front: Sequence[Evaluation]) -> list[Column]:
    return [
        *(Column(figure, figure.along(front)) for figure in _totals(front)),
        *(Column(step, step.along(front)) for step in STEPS),
        Column(PARETO, [layout.pareto for layout in front]),
        Column(CELLS, [" ".join(map(str, layout.cells or ())) for layout in front]),
    ]


def layout_title(subject: Subject) -> str:
    return one_line(f"{subject.study.name}: {subject.layout_name}")


def layout_columns(subject: Subject) -> list[Column]:
    if not subject.has_turbines:
        raise InputError(f"'{subject.layout_name}' has no turbines. Place some, or optimise first.")
    return turbine_columns(subject.study, subject.figures)


def turbine_columns(study: Study, layout: Evaluation) -> list[Column]:
    """The neighbours' turbines come last, with no number, and of the figures only their loss."""
    members, types = fleet(study, layout), types_of(study)
    titles = list(map(turbine_title, types))

    def owned(figure: Figure, values: Iterable[Value]) -> Column:
        return Column(figure, [*values, *[None] * (len(members) - layout.turbines)])

    return [
        owned(NUMBER, range(1, layout.turbines + 1)),
        Column(STATUS, [one.status.value for one in members]),
        owned(CELL, (cell or None for cell in layout.turbine_cells)),
        Column(EAST, [one.x_m for one in members]),
        Column(NORTH, [one.y_m for one in members]),
        owned(POWER, layout.turbine_power_mw),
        owned(TURBINE_ENERGY, layout.turbine_aep_gwh),
        owned(EFFICIENCY, (100 * share for share in layout.turbine_efficiency)),
        owned(CAPACITY_FACTOR, (100 * share for share in layout.turbine_capacity_factor)),
        *harm_columns(layout),
        Column(TYPE, [titles[one.kind] for one in members]),
        Column(HUB, [types[one.kind].hub_height_m for one in members]),
        Column(ROTOR, [types[one.kind].rotor_diameter_m for one in members]),
        Column(GROUP, [one.group for one in members]),
    ]


def harm_columns(layout: Evaluation) -> list[Column]:
    """By turbine, the neighbours' last. There are none where no turbine stands."""
    if layout.existing_loss is None:
        return []
    suffered = harms(layout)
    return [
        Column(LOST_SHARE, [harm.percent if harm else None for harm in suffered]),
        Column(LOST_ENERGY, [harm.lost_gwh if harm else None for harm in suffered]),
    ]


def farm_columns(subject: Subject) -> list[Column]:
    """The layout's totals as studied and, where those directions are coarse, on fine ones."""
    rows = {f"{facts.directions(subject.study)} (as studied)": subject.figures}
    if subject.fine_figures:
        rows[f"{facts.directions(subject.fine_study)} (fine)"] = subject.fine_figures
    layouts = list(rows.values())
    figures = [Column(quantity, quantity.along(layouts)) for quantity in _totals(layouts)]
    return [Column(_DIRECTIONS, list(rows)), *figures]


def model_columns(study: Study, results: Mapping[str, Evaluation]) -> list[Column]:
    """One layout under each wake model, against the study's own."""
    own, layouts = results[study.wake.model], list(results.values())
    changes = [
        "as studied" if result is own else ENERGY.relative_change(own, result) for result in layouts
    ]
    return [
        Column(_MODEL, [MODELS[model] for model in results]),
        *(Column(figure, figure.along(layouts)) for figure in (ENERGY, EFFICIENCY)),
        Column(_CHANGE, changes),
    ]


def sector_columns(wind: Wind) -> list[Column]:
    shares = np.sum(wind.frequency, axis=1).tolist()
    columns = [
        Column(_SECTOR, (wind.sector_centres_deg() % 360).tolist()),
        Column(_SHARE, [100 * share for share in shares]),
    ]
    if wind.weibull:
        return [*columns, Column(_SCALE, wind.weibull_a_ms), Column(_SHAPE, wind.weibull_k)]
    sums = zip(np.dot(wind.frequency, wind.speeds_ms).tolist(), shares, strict=True)
    return [*columns, Column(_MEAN, [total / share if share else None for total, share in sums])]
