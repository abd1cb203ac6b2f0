"""A turbine's power and thrust against the wind speed."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from ui.look import theme
from wflo_app.study import Turbine


class CurvePlot(QWidget):
    """Power is the solid line on the left axis, and thrust the dashed line on the right."""

    def __init__(self) -> None:
        super().__init__()
        self._turbine: Turbine | None = None
        self.plot = pg.PlotWidget(enableMenu=False)
        self.plot.setMouseEnabled(False, False)
        self.plot.hideButtons()
        self.plot.showAxis("right")
        self.plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plot.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)  # the dock scrolls
        self.plot.getPlotItem().setContentsMargins(2, 8, 2, 2)
        self.power, self.thrust = pg.PlotCurveItem(antialias=True), pg.PlotCurveItem(antialias=True)
        self.plot.addItem(self.thrust)
        self.plot.addItem(self.power)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.plot)
        self.setMinimumHeight(180)
        self.setAccessibleName("Power and thrust curves")
        self.setToolTip("Solid: power. Dashed: thrust coefficient.")
        self._restyle()

    def show_turbine(self, turbine: Turbine) -> None:
        if turbine is self._turbine:
            return
        self._turbine = turbine
        speeds = (turbine.speeds_ms[0], *turbine.speeds_ms, turbine.speeds_ms[-1])
        # Both curves share one view, so thrust is drawn in kW and its axis scales it back.
        kw_per_thrust = turbine.rated_kw / max(1, *turbine.thrust_curve)
        self.power.setData(list(speeds), _closed(turbine.power_kw, 1))
        self.thrust.setData(list(speeds), _closed(turbine.thrust_curve, kw_per_thrust))
        self.plot.getAxis("right").setScale(1 / kw_per_thrust)
        self.plot.setRange(
            xRange=(0, 1.05 * speeds[-1]), yRange=(0, 1.08 * turbine.rated_kw), padding=0
        )

    def sizeHint(self) -> QSize:
        return QSize(260, 180)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._restyle()
        super().changeEvent(event)

    def _restyle(self) -> None:
        colours = theme.colours()
        power, thrust = colours.series[0], colours.series[5]  # both dark enough for the labels
        self.plot.setBackground(colours.background)
        self.power.setPen(pg.mkPen(power, width=2))
        self.thrust.setPen(pg.mkPen(thrust, width=2, style=Qt.PenStyle.DashLine))
        for side, label, colour in (
            ("bottom", "Wind speed (m/s)", colours.text),
            ("left", "Power (kW)", power),
            ("right", "Thrust coefficient", thrust),
        ):
            axis = self.plot.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setStyle(maxTickLevel=1)
            axis.setPen(colours.muted)
            axis.setTextPen(colours.text)
            axis.setLabel(label, color=colour)


def _closed(curve: Sequence[float], scale: float) -> list[float]:
    """The curve with the drop to zero at each end."""
    return [0, *(value * scale for value in curve), 0]
