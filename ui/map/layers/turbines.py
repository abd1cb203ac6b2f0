"""The turbines."""

from functools import partial

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from ui.map.drawing.furniture import Entry, Key
from ui.map.drawing.lens import Lens
from ui.map.drawing.markers import paint_markers
from ui.map.layers.layer import Layer
from ui.map.turbines import Role


class TurbineLayer(Layer):
    def paint(self, painter: QPainter, lens: Lens) -> None:
        turbines = self.state.turbines
        for role in reversed(Role):
            if some := turbines.having(role):
                paint_markers(painter, role, lens.pixels(turbines.xy_m[some]), lens.marker_px + 1)

    def legend(self) -> list[Entry]:
        shown = {Role.NEW, Role.FIXED, *self.state.turbines.roles}
        return [
            Key(role.value, partial(paint_markers, role=role, points=[QPointF()], size_px=12))
            for role in Role
            if role in shown
        ]

    def extent(self) -> np.ndarray:
        return self._near_site(self.state.turbines.xy_m)
