"""A set of layouts as points on the plot."""

from collections.abc import Sequence
from dataclasses import dataclass

import pyqtgraph as pg

from ui.front.legend import Look
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.project import NamedLayout
from wflo_app.files.quantities import Quantity, Step
from wflo_app.search.results import Run

Axes = tuple[Quantity | Step, Quantity | Step]
Owner = Run | NamedLayout | None  # `None` has the hand-made layout


@dataclass(frozen=True)
class Point:
    owner: Owner
    layout: Evaluation
    x: float
    y: float


def points_of(owner: Owner, layouts: Sequence[Evaluation], axes: Axes) -> list[Point]:
    """Those of a front, or of one layout, that have both figures."""
    rows = zip(layouts, *(axis.along(layouts) for axis in axes), strict=True)
    return [Point(owner, layout, x, y) for layout, x, y in rows if x is not None and y is not None]


class Points(pg.ScatterPlotItem):
    def __init__(self, title: str, look: Look) -> None:
        super().__init__(antialias=True)
        self.title, self.look = title, look
        self.shown: list[Point] = []
        look.apply(self)

    def put(self, points: list[Point]) -> None:
        """Redraws only if a point moved, since a search and a drag call this many times."""
        before, self.shown = self.shown, points
        if [(it.x, it.y) for it in before] != [(it.x, it.y) for it in points]:
            self.setData(x=[it.x for it in points], y=[it.y for it in points])
