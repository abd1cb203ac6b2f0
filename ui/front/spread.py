"""A box plot of the turbine counts on a front."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from ui.look.theme import colours, faded

_NAMES = ("Least", "Lower quartile", "Median", "Upper quartile", "Most")
_CAPTION = "Turbines\non the front"


class CountSpread(QWidget):
    """`summary` is the least count, the three quartiles and the greatest count."""

    def __init__(self) -> None:
        super().__init__()
        self.summary: tuple[float, ...] = ()
        self._axis = (0.0, 1.0)
        self.setFixedHeight(2 * self.fontMetrics().height() + 16)
        self.setAccessibleName("Spread of the turbine counts")

    def show_counts(self, counts: Sequence[int], allowed: tuple[int, int] | None) -> None:
        self.summary = tuple(np.percentile(counts, range(0, 101, 25)).tolist()) if counts else ()
        ends = (*counts, *(allowed or ()))
        self._axis = (min(ends, default=0), max(ends, default=1))
        pairs = zip(_NAMES, self.summary, strict=False)
        self.setToolTip("\n".join(f"{name}: {value:g}" for name, value in pairs))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().background))
            if self.summary:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                self._paint_box(painter)

    def _paint_box(self, painter: QPainter) -> None:
        theme, metrics = colours(), self.fontMetrics()
        painter.setPen(QColor(theme.muted))
        painter.drawText(self.rect().adjusted(8, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, _CAPTION)
        left, right = metrics.size(0, _CAPTION).width() + 26, self.width() - 20
        low, high = self._axis
        shares = [(value - low) / (high - low) if high > low else 0.5 for value in self.summary]
        least, lower, median, upper, most = at = [left + s * (right - left) for s in shares]
        y = 15.0
        painter.setPen(QPen(QColor(theme.gridline), 1))
        painter.drawLine(QLineF(left, y, right, y))
        painter.setPen(QPen(QColor(theme.accent), 1.4))
        painter.drawLines([QLineF(least, y, lower, y), QLineF(upper, y, most, y)])
        painter.drawLines([QLineF(x, y - 4, x, y + 4) for x in (least, most)])
        painter.setBrush(faded(theme.accent, 0.2))
        painter.drawRect(QRectF(lower, y - 7, upper - lower, 14))
        painter.drawLine(QLineF(median, y - 7, median, y + 7))
        painter.setPen(QColor(theme.text))
        taken: list[QRectF] = []
        for place in (2, 0, 4, 1, 3):  # where numbers would overlap, the first of these stay
            text = f"{self.summary[place]:g}"
            width = metrics.horizontalAdvance(text) + 6
            box = QRectF(at[place] - width / 2, y + 9, width, metrics.height())
            if not any(map(box.intersects, taken)):
                taken.append(box)
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
