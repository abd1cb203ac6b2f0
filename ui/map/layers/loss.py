"""Colours the turbines by their wake loss."""

import numpy as np
from PySide6.QtGui import QColor, QPainter

from ui.map.furniture import Entry, Scale
from ui.map.layers.layer import Layer
from ui.map.lens import Lens
from ui.map.markers import paint_markers
from ui.map.ramps import LOSS
from ui.map.state import MapState

_TOPS_PERCENT = (1, 2, 5, 10, 15, 20, 30, 40, 50, 75, 100)  # few, so colours hold in a drag


class LossLayer(Layer):
    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self.add_switch(
            "Turbines by wake &loss",
            "Loss",
            "Colour each turbine by its wake loss",
            "Wake loss",
            "circle-half-full",
            "Ctrl+8",
        )
        state.neighbours.changed.connect(self.changed)

    def follow(self) -> None:
        self.state.ask_neighbours()

    def losses(self) -> tuple[np.ndarray, int]:
        """Each turbine's loss, NaN where it is not known, and the top of the scale (%)."""
        losses = self.state.losses()
        worst = np.nanmax([0, *losses])
        return losses, next(top for top in _TOPS_PERCENT if top >= worst)

    def paint(self, painter: QPainter, lens: Lens) -> None:
        turbines, (losses, top) = self.state.turbines, self.losses()
        fills = LOSS.argb(losses / top).tolist()
        for role, at, fill in zip(turbines.roles, lens.pixels(turbines.xy_m), fills, strict=True):
            if fill:
                paint_markers(painter, role, [at], lens.marker_px + 1, QColor.fromRgba(fill))

    def legend(self) -> list[Entry]:
        return [Scale("Wake loss", LOSS, ("0", f"{self.losses()[1]} %"))]
