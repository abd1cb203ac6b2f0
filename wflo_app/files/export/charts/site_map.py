"""The site to scale. Each of `_LAYERS` draws one thing, and labels it if the legend needs it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D, Transform

from wflo_app.files.export.charts.canvas import BLUE, GROUND, INK, MUTED, ORANGE, RED, RULE, Chart
from wflo_app.files.export.subject import Subject

_BESIDE_IN, _BELOW_IN = 1.0, 0.85  # for the axes' labels and the legend
_PAD_PT, _FURNITURE_PT = 12.0, 32.0
_LINES_FROM_PT, _NUMBERS_FROM_PT = 3.0, 11.0


@dataclass(frozen=True)
class _Sheet:
    """What a layer draws on. `scale` is in points for each metre, near enough to size marks."""

    axes: Axes
    subject: Subject
    scale: float

    @cached_property
    def in_cells(self) -> Transform:
        """For shapes that are measured in columns and rows."""
        grid = self.subject.study.grid
        placed = Affine2D().scale(*grid.cell_m).rotate_deg(-grid.rotation_deg)
        return placed.translate(*grid.origin_m) + self.axes.transData

    @cached_property
    def turbines(self) -> np.ndarray:
        return _turbine_places(self.subject)

    @cached_property
    def room_pt(self) -> float:
        """How far a typical turbine is from its nearest neighbour."""
        if len(self.turbines) < 2:
            return math.inf
        places = self.turbines @ (1, 1j)
        apart = abs(places[:, None] - places)
        np.fill_diagonal(apart, np.inf)
        return self.scale * float(np.median(apart.min(axis=1)))

    @property
    def marker_pt(self) -> float:
        return min(max(0.42 * self.room_pt, 2.0), 7.0)


def map_chart(subject: Subject, width_in: float, tallest_in: float) -> Chart:
    grid = subject.study.grid
    corners = grid.to_site([0, grid.columns] * 2, [0, 0, grid.rows, grid.rows])
    places = np.vstack([np.column_stack(corners), _turbine_places(subject)])
    low, high = places.min(axis=0), places.max(axis=0)
    room_pt = 72 * np.array([width_in - _BESIDE_IN, tallest_in - _BELOW_IN])
    borders_pt = _PAD_PT + _FURNITURE_PT
    scale = float(min((room_pt - borders_pt) / (high - low)))
    spare_m = np.maximum((150, 60) - (high - low) * scale, 0) / scale / 2  # beside a thin site
    low = low - spare_m - np.array([_PAD_PT, _FURNITURE_PT]) / scale
    high = high + spare_m + np.array([_FURNITURE_PT, _PAD_PT]) / scale
    height_in = (high - low)[1] * scale / 72 + _BELOW_IN
    return Chart(width_in, height_in, partial(_draw, subject, low, high, scale))


def _turbine_places(subject: Subject) -> np.ndarray:
    if not subject.has_turbines:
        return np.empty((0, 2))
    return np.column_stack([subject.figures.x_m, subject.figures.y_m])


def _draw(
    subject: Subject, low: np.ndarray, high: np.ndarray, scale: float, figure: Figure
) -> None:
    axes = figure.add_subplot(aspect="equal", xlabel="x, east (m)", ylabel="y, north (m)")
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    for axis, span_m, gap_pt in zip((axes.xaxis, axes.yaxis), high - low, (60, 35), strict=True):
        ticks = max(2, int(span_m * scale / gap_pt))
        axis.set_major_locator(MaxNLocator(ticks, steps=[1, 2, 5, 10], integer=True))
        axis.set_major_formatter("{x:z,.0f}")
    sheet = _Sheet(axes, subject, scale)
    for layer in _LAYERS:
        layer(sheet)
    if axes.get_legend_handles_labels()[0]:
        figure.legend(loc="outside lower center", ncols=5)


def _grid(sheet: _Sheet) -> None:
    grid, cells = sheet.subject.study.grid, sheet.in_cells
    sheet.axes.add_patch(
        Rectangle((0, 0), grid.columns, grid.rows, fc=GROUND, ec=MUTED, lw=0.8, transform=cells)
    )
    if min(grid.cell_m) * sheet.scale >= _LINES_FROM_PT:
        lines = [((column, 0), (column, grid.rows)) for column in range(1, grid.columns)]
        lines += [((0, row), (grid.columns, row)) for row in range(1, grid.rows)]
        drawn = LineCollection(lines, colors=RULE, linewidths=0.4, transform=cells, zorder=1.1)
        sheet.axes.add_collection(drawn, autolim=False)


def _blocked(sheet: _Sheet) -> None:
    """Neighbours in a row are one rectangle, so that a large site stays a small file."""
    study = sheet.subject.study
    if not study.constraints.blocked:
        return
    row, column = np.divmod(np.array(study.constraints.blocked) - 1, study.grid.columns)
    starts = np.r_[True, (np.diff(row) != 0) | (np.diff(column) != 1)]
    left, right, low = column[starts], column[np.roll(starts, -1)] + 1, row[starts]
    corners = np.array([(left, low), (right, low), (right, low + 1), (left, low + 1)])
    shape = Path.make_compound_path_from_polys(corners.transpose(2, 0, 1))
    look = {"fc": RULE, "ec": MUTED, "lw": 0, "hatch": "xxxx", "zorder": 1.2}
    sheet.axes.add_artist(PathPatch(shape, transform=sheet.in_cells, label="Blocked", **look))


def _turbines(sheet: _Sheet) -> None:
    if not len(sheet.turbines):
        return
    standing = sheet.subject.figures.standing
    for places, marker, colour, label in (
        (sheet.turbines[standing:], "o", BLUE, "New turbines"),
        (sheet.turbines[:standing], "D", RED, "Fixed turbines"),
    ):
        if len(places):
            label += f" ({len(places):,})"
            sheet.axes.plot(*places.T, marker, ms=sheet.marker_pt, mew=0, color=colour, label=label)


def _broken_rules(sheet: _Sheet) -> None:
    rules = sheet.subject.figures.broken_rules if len(sheet.turbines) else ()
    if culprits := sorted({turbine for rule in rules for turbine in rule.turbines}):
        look = {"ms": 1.9 * sheet.marker_pt, "mfc": "none", "mec": ORANGE, "mew": 1.3}
        sheet.axes.plot(*sheet.turbines[culprits].T, "s", label="Breaks a rule", **look)


def _numbers(sheet: _Sheet) -> None:
    """As in the table by turbine."""
    if sheet.room_pt < _NUMBERS_FROM_PT:
        return
    look = {
        "textcoords": "offset points",
        "ha": "center",
        "size": min(7.0, 0.42 * sheet.room_pt),
        "path_effects": [withStroke(linewidth=1.2, foreground=GROUND)],
        "in_layout": False,
    }
    for number, place in enumerate(sheet.turbines, 1):
        sheet.axes.annotate(str(number), place, (0, 0.65 * sheet.marker_pt + 1), **look)


def _north_arrow(sheet: _Sheet) -> None:
    sheet.axes.annotate(
        "N",
        (1 - 14 / _width_pt(sheet), 1),
        (0, -32),
        xycoords="axes fraction",
        textcoords="offset points",
        ha="center",
        arrowprops={"arrowstyle": "-|>", "color": INK},
    )


def _scale_bar(sheet: _Sheet) -> None:
    longest_m = 0.3 * _width_pt(sheet) / sheet.scale
    decade = 10.0 ** math.floor(math.log10(longest_m))
    length_m = max(step * decade for step in (1, 2, 5) if step * decade <= longest_m * 1.001)
    x = sheet.axes.get_xlim()[0] + _PAD_PT / sheet.scale
    y = sheet.axes.get_ylim()[0] + 0.4 * _FURNITURE_PT / sheet.scale
    sheet.axes.plot((x, x + length_m), (y, y), "|-", color=INK, lw=1.2, ms=5)
    text = f"{length_m / 1000:,g} km" if length_m >= 1000 else f"{length_m:g} m"
    sheet.axes.annotate(text, (x + length_m, y), (5, 0), textcoords="offset points", va="center")


def _width_pt(sheet: _Sheet) -> float:
    left, right = sheet.axes.get_xlim()
    return (right - left) * sheet.scale


_LAYERS: tuple[Callable[[_Sheet], None], ...] = (
    _grid,
    _blocked,
    _turbines,
    _broken_rules,
    _numbers,
    _north_arrow,
    _scale_bar,
)
