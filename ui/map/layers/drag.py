"""Where the dragged turbines came from, and what the move does to the figures."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPen

from ui.figures import change_role
from ui.map.cards import Card
from ui.map.layers.layer import Layer
from ui.map.lens import Lens
from ui.map.markers import paint_rings
from ui.theme import colours
from wflo_app.files.quantities import EFFICIENCY, ENERGY, POWER

_SHOWN = (POWER, ENERGY, EFFICIENCY)


class DragLayer(Layer):
    def card(self) -> Card | None:
        state, reading = self.state, self.state.figures.shown
        if (lifted := state.lifted) is None:
            return None
        card = Card("This move", faults=[lifted.obstacle] if lifted.obstacle else [])
        if (now := reading.result) is None:
            return card
        for quantity in _SHOWN:
            change = quantity.change(lifted.before, now) if lifted.before else ""
            roles = ("text", change_role(change)) if reading.current else ("muted", "muted")
            values = zip((quantity.text(now), change), roles, strict=True)
            card.rows.append([(quantity.short or quantity.name, "muted"), *values])
        return card

    def paint(self, painter: QPainter, lens: Lens) -> None:
        if (lifted := self.state.lifted) is not None:
            pen = QPen(QColor(colours().text), 1.2, Qt.PenStyle.DotLine)
            paint_rings(painter, lens.pixels(lifted.origins), lens.marker_px / 2, pen)

    def annotate(self, painter: QPainter, lens: Lens) -> None:
        if (card := self.card()) is not None and (lifted := self.state.lifted) is not None:
            turbines = lens.pixels(self.state.turbines.xy_m)
            card.paint(painter, lens, lens.pixel(lifted.held_at), turbines, aside=True)
