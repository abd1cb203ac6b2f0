"""A rose and two fields that choose one direction and one speed."""

import numpy as np
from PySide6.QtCore import QPointF, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QDoubleSpinBox, QGridLayout, QWidget

from ui.map.drawing.cards import paint_plate
from ui.widgets.rose import Rose
from wflo_app.study import Wind
from wflo_app.study.limits import MAX_SPEED_MS


class WindChoice(QWidget):
    """It starts on the direction and the speed that bring most energy."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._started = False
        self.rose = _Dial()
        self.rose.setMinimumSize(186, 130)
        self.direction = _number("Wind direction", "From ", "°", 359.9, 5)
        self.direction.setWrapping(True)
        self.direction.setToolTip("Where the wind comes from. Click the rose, or drag around it.")
        self.speed = _number("Wind speed", "", " m/s", MAX_SPEED_MS, 1)
        self.speed.setToolTip("The free wind at the rose's height. A click on a petal chooses it.")
        grid = QGridLayout(self)
        grid.setContentsMargins(5, 3, 5, 5)
        grid.setSpacing(3)
        grid.addWidget(self.rose, 0, 0, 1, 2)
        grid.addWidget(self.direction, 1, 0)
        grid.addWidget(self.speed, 1, 1)
        self.setFixedSize(grid.minimumSize())
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.rose.turned.connect(self.direction.setValue)
        self.rose.speed_picked.connect(self.speed.setValue)
        self.direction.valueChanged.connect(self.rose.mark)
        self.direction.valueChanged.connect(self.changed)
        self.speed.valueChanged.connect(self.changed)

    def show_wind(self, wind: Wind) -> None:
        self.rose.show_wind(wind)
        if not self._started:
            self._started = True
            speeds, shares = wind.binned()
            energy = shares * speeds**3
            sector = energy.sum(axis=1).argmax()
            with QSignalBlocker(self):
                self.direction.setValue(wind.sector_centres_deg()[sector] % 360)
                self.speed.setValue(speeds[np.argmax(shares[sector] * speeds)])
            self.rose.mark(self.direction.value())

    def forget(self) -> None:
        self._started = False

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_plate(painter, self.rect().adjusted(0, 0, -1, -1).toRectF(), "gridline")


class _Dial(Rose):
    """A click chooses a sector, and a speed on a petal or in the legend. A drag turns freely."""

    turned = Signal(float)
    speed_picked = Signal(float)

    def __init__(self) -> None:
        super().__init__()
        self._pressed_at: QPointF | None = None
        self._turning = False
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        at, self._turning = event.position(), False
        sector = self.sector_at(at)
        self._pressed_at = None if sector is None else at
        if sector is not None:
            self.turned.emit(self.direction_deg(sector))
        if (band := self.band_at(at)) is not None:
            self.speed_picked.emit(band.speed_ms)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is not None:
            self._turning |= (event.position() - self._pressed_at).manhattanLength() > 3
            if self._turning:
                self.turned.emit(round(self.bearing_deg(event.position())) % 360)


def _number(name: str, prefix: str, suffix: str, most: float, step: float) -> QDoubleSpinBox:
    box = QDoubleSpinBox(prefix=prefix, suffix=suffix, decimals=1, maximum=most, singleStep=step)
    box.setKeyboardTracking(False)
    box.setAccessibleName(name)
    return box
