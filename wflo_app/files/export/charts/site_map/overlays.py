"""What the map can show beside the turbines: the cable, and the harm to those that stand."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.export.charts.canvas import INK, ORANGE
from wflo_app.files.export.subject import Subject
from wflo_app.files.figures.harm import harms, scale_top
from wflo_app.files.figures.quantities import CABLE

_CABLE = {"color": "#b35c00", "lw": 0.9}
_SUBSTATION = {"marker": "H", "ls": "", "ms": 7.5, "color": ORANGE, "mec": INK, "mew": 0.7}
_HEAT = ("#fff6d0", "#fdc35c", "#ea7520", "#b02c14", "#5a1010")


class Cable:
    """`substation` holds its place as one row, or none."""

    def __init__(self, subject: Subject) -> None:
        costs = subject.study.costs
        self.substation = np.reshape((costs and costs.substation_m) or (), (-1, 2))
        self._routes, self._length = np.zeros((0, 2, 2)), ""
        if subject.has_turbines and (layout := subject.figures).cable_m:
            from wflo_app.energy.cable import cable_routes

            new = slice(layout.standing, None)
            self._routes = cable_routes(subject.study, layout.x_m[new], layout.y_m[new])
            self._length = CABLE.text(layout)

    def keys(self) -> Iterator[Artist]:
        if len(self._routes):
            yield Line2D([], [], label=f"Cable ({self._length})", **_CABLE)
        if len(self.substation):
            yield Line2D([], [], label="Substation", **_SUBSTATION)

    def draw(self, axes: Axes) -> None:
        if len(self._routes):
            lines = LineCollection(list(self._routes), zorder=1.5, gid="cable", **_CABLE)
            axes.add_collection(lines, autolim=False)
        if len(self.substation):
            axes.plot(*self.substation.T, gid="substation", **_SUBSTATION)


class HarmClasses:
    """`fills` has a colour for each turbine of the fleet, and `None` for a new one."""

    def __init__(self, layout: Evaluation) -> None:
        suffered = harms(layout)
        top = scale_top(max((harm.percent for harm in suffered if harm), default=0))
        self._edges = np.linspace(0, top, len(_HEAT) + 1)
        inner = self._edges[1:-1]
        self.fills = [harm and _HEAT[np.searchsorted(inner, harm.percent)] for harm in suffered]

    def keys(self) -> Iterator[Artist]:
        for colour, (low, high) in zip(_HEAT, pairwise(self._edges), strict=True):
            yield Patch(fc=colour, ec=INK, lw=0.4, label=f"Loses {low:g} to {high:g} %")
