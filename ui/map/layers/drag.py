"""Where the dragged turbines or the substation came from, and what the move does to the figures."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPen

from ui.look.theme import colours
from ui.map.drawing.cards import Card
from ui.map.drawing.lens import Lens
from ui.map.drawing.markers import paint_rings
from ui.map.layers.layer import Layer
from ui.model.figures import change_role
from wflo_app.files.figures.quantities import (
    CABLE,
    EFFICIENCY,
    ENERGY,
    LCOE,
    NPV,
    OPTIONAL,
    POWER,
    Quantity,
    quantities_of,
)
from wflo_app.study.site import Point

_OF_TURBINES: tuple[Quantity, ...] = (POWER, ENERGY, EFFICIENCY, *OPTIONAL)
_OF_SUBSTATION = (CABLE, LCOE, NPV)


class DragLayer(Layer):
    def card(self) -> Card | None:
        state, reading = self.state, self.state.figures.shown
        if (lifted := state.lifted) is not None:
            before, wanted, obstacle = lifted.before, _OF_TURBINES, lifted.obstacle
        elif state.substation_from is not None:
            before, wanted, obstacle = state.substation_from[1], _OF_SUBSTATION, ""
        else:
            return None
        card = Card("This move", faults=[obstacle] if obstacle else [])
        if (now := reading.result) is None:
            return card
        for quantity in filter(wanted.__contains__, quantities_of([now])):
            change = quantity.change(before, now) if before else ""
            role = change_role(change, quantity)
            roles = ("text", role) if reading.current else ("muted", "muted")
            values = zip((quantity.text(now), change), roles, strict=True)
            card.rows.append([(quantity.short or quantity.name, "muted"), *values])
        return card

    def _way(self) -> tuple[list[Point], Point] | None:
        """Where the drag began, and where it is."""
        state = self.state
        if state.lifted is not None:
            return state.lifted.origins, state.lifted.held_at
        if state.substation_from is not None and state.substation is not None:
            return [state.substation_from[0]], state.substation
        return None

    def paint(self, painter: QPainter, lens: Lens) -> None:
        if (way := self._way()) is not None:
            pen = QPen(QColor(colours().text), 1.2, Qt.PenStyle.DotLine)
            paint_rings(painter, lens.pixels(way[0]), lens.marker_px / 2, pen)

    def annotate(self, painter: QPainter, lens: Lens) -> None:
        if (card := self.card()) is not None and (way := self._way()) is not None:
            turbines = lens.pixels(self.state.turbines.xy_m)
            card.paint(painter, lens, lens.pixel(way[1]), turbines, aside=True)
