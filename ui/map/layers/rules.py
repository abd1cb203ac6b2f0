"""Broken rules: rings on the turbines, lines between those too close, and the reason."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from ui.look.theme import colours
from ui.map.drawing.cards import abridged, paint_plate
from ui.map.drawing.furniture import Entry, Key
from ui.map.drawing.lens import Lens
from ui.map.drawing.markers import paint_rings
from ui.map.layers.layer import Layer

_NORTH_PX = 52  # left free for the arrow


class RulesLayer(Layer):
    def guilty(self) -> list[int]:
        return sorted({one for _, turbines in self.state.broken_rules() for one in turbines})

    def reason(self) -> str:
        """Rules of place come first, and of those the selected turbines'."""
        state, chosen = self.state, set(self.state.chosen)
        rules = sorted(state.broken_rules(), key=lambda it: (chosen.isdisjoint(it[1]), not it[1]))
        return abridged([text for text, guilty in rules if guilty or state.scene.layout], 1)

    def paint(self, painter: QPainter, lens: Lens) -> None:
        xy_m, pen = self.state.turbines.xy_m, _pen()
        radius = 0.68 * lens.marker_px + 2
        paint_rings(painter, lens.pixels(xy_m[self.guilty()]), radius, pen)
        for _, turbines in self.state.broken_rules():
            if len(turbines) == 2:
                one, other = lens.pixels(xy_m[turbines])
                apart = abs(complex((other - one).x(), (other - one).y()))
                if apart > 2 * radius:
                    rim = (other - one) * (radius / apart)
                    painter.drawLine(one + rim, other - rim)

    def annotate(self, painter: QPainter, lens: Lens) -> None:
        if reason := self.reason():
            room = lens.area.adjusted(lens.covered.right() + 12, 8, -_NORTH_PX, 0)
            box = painter.boundingRect(room, Qt.TextFlag.TextWordWrap, reason)
            paint_plate(painter, box.adjusted(-6, -3, 6, 3), "error")
            painter.drawText(QRectF(room), Qt.TextFlag.TextWordWrap, reason)

    def legend(self) -> list[Entry]:
        return [Key("Breaks a rule", _ring)] if self.guilty() else []


def _pen() -> QPen:
    return QPen(QColor(colours().error), 2)


def _ring(painter: QPainter) -> None:
    paint_rings(painter, [QPointF()], 6, _pen())
