"""The colours of a third figure, and their scale."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from ui.front.points import Axis, Span
from ui.look.ramps import Ramp
from ui.look.theme import Colours, colours

RAMP = Ramp(
    light=("#d9c400", "#55b862", "#21908c", "#3b528b", "#440154"),
    dark=("#8462c9", "#4b86c4", "#27ad9f", "#7ad151", "#fde725"),
)
_SHADES = 48  # few, since the plot draws a symbol for each brush


def brushes_for(values: Sequence[float], span: Span) -> list[QBrush]:
    shares = (np.array(values) - span[0]) / (span[1] - span[0] or 1)
    places = np.nan_to_num(np.round(shares * (_SHADES - 1)), nan=_SHADES).astype(int)
    return list(map(_brushes(colours()).__getitem__, places.tolist()))


@cache
def _brushes(theme: Colours) -> list[QBrush]:
    """The last is for a layout with no such figure."""
    shades = map(QColor.fromRgba, RAMP.argb(np.linspace(0, 1, _SHADES)).tolist())
    return list(map(QBrush, [*shades, QColor(theme.muted)]))


class ColourScale(QWidget):
    """`ends` are the words at its left and right."""

    def __init__(self) -> None:
        super().__init__()
        self.ends: tuple[str, ...] = ()
        self.setAccessibleName("Colour scale")

    def show_span(self, figure: Axis | None, span: Span | None) -> None:
        self.ends = (figure.format(span[0]), figure.with_unit(span[1])) if figure and span else ()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.ends:
            return
        area, middle = QRectF(self.rect()).adjusted(4, 0, -4, 0), Qt.AlignmentFlag.AlignVCenter
        left, right = (self.fontMetrics().horizontalAdvance(text) + 5 for text in self.ends)
        bar = QRectF(area.left() + left, area.center().y() - 5, area.width() - left - right, 10)
        with QPainter(self) as painter:
            painter.setPen(QColor(colours().text))
            painter.drawText(area, middle, self.ends[0])
            painter.drawText(area, middle | Qt.AlignmentFlag.AlignRight, self.ends[1])
            if bar.width() > 0:
                painter.fillRect(bar, RAMP.gradient(bar))
