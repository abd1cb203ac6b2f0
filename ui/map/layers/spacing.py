"""The room that the spacing rule keeps around turbines that are dragged or selected."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from ui.look.theme import colours, faded
from ui.map.drawing.lens import Lens
from ui.map.layers.layer import Layer

_MOST = 12  # more would only hide each other


class SpacingLayer(Layer):
    """No other turbine may stand inside."""

    def turbines(self) -> list[int]:
        state = self.state
        if len(state.chosen) <= _MOST:
            return state.chosen
        return state.turbines.find(state.lifted.held_at).tolist() if state.lifted else []

    def paint(self, painter: QPainter, lens: Lens) -> None:
        state, rules, theme = self.state, self.state.scene.study.constraints, colours()
        along, across = (axis / lens.metres_per_px for axis in rules.spacing_axes_m)
        if not along:
            return
        crowded = {one for _, guilty in state.broken_rules() if len(guilty) > 1 for one in guilty}
        for turbine in self.turbines():
            colour = theme.error if turbine in crowded else theme.accent
            painter.save()
            painter.translate(lens.pixel(state.turbines.place(turbine)))
            painter.rotate(rules.spacing_ellipse.direction_deg if rules.spacing_ellipse else 0)
            painter.setPen(QPen(QColor(colour), 1, Qt.PenStyle.DashLine))
            painter.setBrush(faded(colour, 0.1))
            painter.drawEllipse(QPointF(), across, along)
            painter.restore()
