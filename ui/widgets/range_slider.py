"""A slider with two handles."""

from PySide6.QtCore import QLineF, QPointF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from ui.look.theme import colours

_RADIUS_PX = 6
_KEYS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


class RangeSlider(QWidget):
    """`ends` are shares from 0 to 1. Left and Right move a handle by `step`; Space changes it."""

    moved = Signal(int, float)  # which handle, and its share

    def __init__(self) -> None:
        super().__init__()
        self.ends, self.step = [0.0, 1.0], 0.02
        self._handle: int | None = 0
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(60, 2 * _RADIUS_PX + 4)

    def show_ends(self, low: float, high: float) -> None:
        self.ends = [min(max(share, 0.0), 1.0) for share in (low, high)]
        self.update()

    def pixel_of(self, share: float) -> QPointF:
        margin = _RADIUS_PX + 2
        return QPointF(margin + share * (self.width() - 2 * margin), self.height() / 2)

    def sizeHint(self) -> QSize:
        return QSize(160, self.minimumHeight())

    def _share_at(self, event: QMouseEvent) -> float:
        left, right = self.pixel_of(0).x(), self.pixel_of(1).x()
        return (event.position().x() - left) / (right - left)

    def _move(self, share: float) -> None:
        low, high = self.ends
        if self._handle is None:  # they lie on each other, and the direction decides
            self._handle = int(share > high)
        least, most = (low, 1.0) if self._handle else (0.0, high)
        self.moved.emit(self._handle, min(max(share, least), most))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        share, (low, high) = self._share_at(event), self.ends
        on_both = low == high and abs(event.position().x() - self.pixel_of(low).x()) <= _RADIUS_PX
        self._handle = None if on_both else int(share > (low + high) / 2)
        if not on_both:
            self._move(share)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._move(self._share_at(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self._handle = self._handle or 0
        if event.key() == Qt.Key.Key_Space:
            self._handle = 1 - self._handle
            self.update()
        elif (way := _KEYS.get(Qt.Key(event.key()))) is not None:
            self._move(self.ends[self._handle] + way * self.step)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = colours()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for colour, (start, end) in ((theme.gridline, (0, 1)), (theme.accent, self.ends)):
                painter.setPen(QPen(QColor(colour), 3, c=Qt.PenCapStyle.RoundCap))
                painter.drawLine(QLineF(self.pixel_of(start), self.pixel_of(end)))
            painter.setPen(QPen(QColor(theme.accent), 1.5))
            for handle, share in enumerate(self.ends):
                active = self.hasFocus() and handle == self._handle
                painter.setBrush(QColor(theme.accent if active else theme.background))
                painter.drawEllipse(self.pixel_of(share), _RADIUS_PX, _RADIUS_PX)
