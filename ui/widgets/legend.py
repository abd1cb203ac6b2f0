"""How points and axes look, and a legend that wraps and shows names as plain text."""

from collections.abc import Sequence
from dataclasses import dataclass

import pyqtgraph as pg
from pyqtgraph.graphicsItems.ScatterPlotItem import drawSymbol
from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QGuiApplication, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from ui.look.ramps import Ramp
from ui.look.theme import colours

_MARGIN_PX, _SYMBOL_PX, _GAP_PX, _LONGEST_PX = 8, 17, 12, 190


@dataclass(frozen=True)
class Look:
    """`symbol` is pyqtgraph's. `colour` is a field of `Colours`, a place in `series` or a ramp."""

    symbol: str
    size: int
    colour: str | int | Ramp
    outline_px: float = 0  # a symbol with an outline is hollow

    def style(self) -> dict[str, object]:
        """The arguments of a scatter plot, in the present theme."""
        theme = colours()
        colour: str | QBrush
        if isinstance(self.colour, Ramp):
            colour = QBrush(self.colour.gradient(QRectF(-0.5, -0.5, 1, 1)))
        elif isinstance(self.colour, str):
            colour = getattr(theme, self.colour)
        else:
            colour = theme.series[self.colour % len(theme.series)]
        scale = QGuiApplication.primaryScreen().devicePixelRatio()  # these pens take no scaling
        pen = pg.mkPen(
            colour if self.outline_px else theme.background, width=scale * (self.outline_px or 0.5)
        )
        brush = pg.mkBrush(None if self.outline_px else colour)
        return {"symbol": self.symbol, "size": self.size, "pen": pen, "brush": brush}

    def apply(self, item: pg.ScatterPlotItem) -> None:
        """To the item as a whole, since a style for each point is slow."""
        style = self.style()
        item.setSymbol(self.symbol)
        item.setSize(self.size)
        item.setPen(style["pen"])
        item.setBrush(style["brush"])


def style_axes(plot: pg.PlotWidget, across: str, up: str) -> None:
    theme = colours()
    plot.setBackground(theme.background)
    for side, label in (("bottom", across), ("left", up)):
        axis = plot.getAxis(side)
        axis.enableAutoSIPrefix(False)
        axis.setStyle(maxTickLevel=1)
        axis.setPen(theme.muted)
        axis.setTextPen(theme.muted)
        axis.setLabel(label, color=theme.text)


class Legend(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.entries: list[tuple[str, Look]] = []
        self._boxes: list[QRect] = []
        self.setAccessibleName("Legend")
        self._flow()

    def show_entries(self, entries: Sequence[tuple[str, Look]]) -> None:
        if (plain := [(" ".join(text.split()), look) for text, look in entries]) != self.entries:
            self.entries = plain
            self._flow()

    def _flow(self) -> None:
        metrics = self.fontMetrics()
        box = QRect(_MARGIN_PX, 4, 0, metrics.height() + 2)
        self._boxes = []
        for text, _ in self.entries:
            box.setWidth(_SYMBOL_PX + min(metrics.horizontalAdvance(text) + 2, _LONGEST_PX))
            if box.right() > self.width() and self._boxes:
                box.moveTo(_MARGIN_PX, box.bottom() + 1)
            self._boxes.append(QRect(box))
            box.moveLeft(box.right() + _GAP_PX)
        self.setFixedHeight(box.bottom() + 1)
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._flow()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().background))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for (text, look), box in zip(self.entries, self._boxes, strict=True):
                painter.save()
                painter.translate(box.left() + 6, box.center().y() + 1)
                drawSymbol(painter, **{**look.style(), "size": min(look.size, 13)})
                painter.restore()
                area = box.adjusted(_SYMBOL_PX, 0, 0, 0)
                text = self.fontMetrics().elidedText(
                    text, Qt.TextElideMode.ElideMiddle, area.width()
                )
                painter.setPen(QColor(colours().text))
                painter.drawText(area, Qt.AlignmentFlag.AlignVCenter, text)
