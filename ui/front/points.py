"""A set of layouts as points on the plot."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pyqtgraph as pg

from ui.widgets.legend import Look
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures.quantities import Quantity, Step
from wflo_app.files.projects.project import NamedLayout
from wflo_app.search.results import Run

Axis = Quantity | Step
Axes = tuple[Axis, ...]  # across, up and any that is shown as colour
Owner = Run | NamedLayout | None  # `None` has the hand-made layout
Span = tuple[float, float]
Limits = dict[Axis, Span]


class Point(NamedTuple):
    owner: Owner
    layout: Evaluation
    x: float
    y: float
    shade: float  # NaN where it has no colour of its own


class Sheet:
    """The figures of a front, or of one layout. Each is worked out once; NaN is unknown."""

    def __init__(self, owner: Owner, layouts: Sequence[Evaluation]) -> None:
        self.owner, self.layouts = owner, layouts
        self._columns: dict[Axis, np.ndarray] = {}

    def column(self, figure: Axis) -> np.ndarray:
        if figure not in self._columns:
            self._columns[figure] = np.array(figure.along(self.layouts), dtype=float)
        return self._columns[figure]

    def inherit(self, earlier: "Sheet") -> None:
        """Take the figures of the layouts that both hold, as most of a live front's are."""
        known = {id(layout): row for row, layout in enumerate(earlier.layouts)}
        rows = np.array([known.get(id(layout), -1) for layout in self.layouts], dtype=int)
        new = [layout for layout in self.layouts if id(layout) not in known]
        for figure, values in earlier._columns.items():
            if isinstance(figure, Quantity) and len(new) < len(rows):
                column = self._columns[figure] = values[rows]
                column[rows < 0] = np.array(figure.along(new), dtype=float)

    def rows_within(self, limits: Limits) -> np.ndarray:
        kept = np.ones(len(self.layouts), dtype=bool)
        for figure, (low, high) in limits.items():
            kept &= (low <= self.column(figure)) & (self.column(figure) <= high)
        return np.flatnonzero(kept)

    def points(self, axes: Axes, limits: Limits) -> list[Point]:
        """Those within the limits that have a place on the plot."""
        x, y, *shades = map(self.column, axes)
        rows = self.rows_within(limits)
        rows = rows[~np.isnan(x + y)[rows]]
        values = np.column_stack([x, y, *(shades or [np.full(len(x), np.nan)])])[rows].tolist()
        pairs = zip(rows.tolist(), values, strict=True)
        return [Point(self.owner, self.layouts[row], *figures) for row, figures in pairs]


@dataclass(frozen=True)
class Overlay:
    """A run beside the chosen one, its words in the legend, and a number that gives its look."""

    sheet: Sheet
    title: str
    number: int


def short_label(figure: Axis) -> str:
    return replace(figure, name=figure.short or figure.name).label


def span_of(figure: Axis, sheets: Sequence[Sheet]) -> Span | None:
    values = np.concatenate([[], *(sheet.column(figure) for sheet in sheets)])
    known = values[~np.isnan(values)]
    return (float(known.min()), float(known.max())) if len(known) else None


class Points(pg.ScatterPlotItem):
    def __init__(self, title: str, look: Look) -> None:
        super().__init__(antialias=True)
        self.title, self.look = title, look
        self.shown: list[Point] = []
        self._shaded = False
        look.apply(self)

    def put(self, points: list[Point], brushes: Sequence[object] = ()) -> None:
        """Redraws only if a point moved, since a search and a drag call this many times."""
        before, self.shown = self.shown, points
        moved = [(it.x, it.y) for it in before] != [(it.x, it.y) for it in points]
        if moved or brushes or self._shaded:
            self._shaded = bool(brushes)
            own = {"brush": list(brushes)} if brushes else {}
            self.setData(x=[it.x for it in points], y=[it.y for it in points], **own)
