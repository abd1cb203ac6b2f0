"""The fronts of several methods, one over the other."""

import pyqtgraph as pg
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from ui.look.theme import colours
from ui.widgets.legend import style_axes
from wflo_app.files.figures.quantities import OPTIONAL, QUANTITIES, Quantity
from wflo_app.search.comparison.scores import Scores
from wflo_app.search.comparison.trials import METHODS

_SYMBOLS = ("s", "t1", "d", "o")
_SERIES = (1, 2, 3, 0)  # the default search has the colour of the main window's front
_SCALES = {"%": 100, "km": 1e-3, "million": 1e-6}  # from a stored value to its unit


def figures_of(scores: Scores) -> list[Quantity]:
    known = {quantity.attribute: quantity for quantity in (*QUANTITIES, *OPTIONAL)}
    return [known[objective.attribute] for objective in scores.objectives]


class OverlayPlot(QWidget):
    """It shows two of the objectives. Methods differ by shape as well as colour."""

    def __init__(self) -> None:
        super().__init__()
        self.plot = pg.PlotWidget(enableMenu=False)
        self.plot.showGrid(x=True, y=True, alpha=0.15)
        self.plot.getPlotItem().setContentsMargins(4, 10, 12, 4)
        self._legend = self.plot.addLegend(offset=(10, -10), verSpacing=-4)
        self.points = {
            method: pg.ScatterPlotItem(size=7, symbol=symbol, antialias=True, name=METHODS[method])
            for method, symbol in zip(METHODS, _SYMBOLS, strict=True)
        }
        for item in self.points.values():
            self.plot.addItem(item)
        self._labels = ["", ""]
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.plot)
        self.setMinimumHeight(200)
        self.setAccessibleName("Overlaid fronts")
        self.setToolTip("The wheel zooms. Click a symbol in the legend to hide or show its fronts.")
        self._restyle()

    def show_fronts(self, scores: Scores, seed: int | None, across: int, up: int) -> None:
        """Those of one seed, or with `None` of all. The axes are places among the objectives."""
        axes = [figures_of(scores)[place] for place in (across, up)]
        x_scale, y_scale = (_SCALES.get(quantity.unit, 1) for quantity in axes)
        for method, item in self.points.items():
            runs = zip(scores.seeds, scores.outcomes[method], strict=True)
            points = [point for own, run in runs if seed in (None, own) for point in run.front]
            item.setData(
                x=[x_scale * at[across] for at in points], y=[y_scale * at[up] for at in points]
            )
        self._labels = [quantity.label for quantity in axes]
        self._restyle()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._restyle()
        super().changeEvent(event)

    def _restyle(self) -> None:
        theme = colours()
        style_axes(self.plot, *self._labels)
        for item, series in zip(self.points.values(), _SERIES, strict=True):
            item.setPen(pg.mkPen(theme.series[series]))
            item.setBrush(pg.mkBrush(None))
        for _, label in self._legend.items:
            label.setText(label.text, color=theme.text)
