"""Colour the turbines by their wake loss, or those that stand by what the new ones take."""

import numpy as np
from PySide6.QtGui import QColor, QPainter

from ui.look.ramps import LOSS
from ui.map.drawing.furniture import Entry, Scale
from ui.map.drawing.lens import Lens
from ui.map.drawing.markers import paint_markers
from ui.map.layers.layer import Layer
from ui.map.state import MapState
from ui.map.turbines import Role
from wflo_app.files.figures.harm import scale_top


class _Coloured(Layer):
    fills = "turbines"
    name: str

    def percents(self) -> np.ndarray:
        raise NotImplementedError

    def losses(self) -> tuple[np.ndarray, int]:
        """Each turbine's loss, NaN where it is not known, and the top of the scale (%)."""
        losses = self.percents()
        return losses, scale_top(np.nanmax([0, *losses]))

    def paint(self, painter: QPainter, lens: Lens) -> None:
        turbines, (losses, top) = self.state.turbines, self.losses()
        fills = LOSS.argb(losses / top).tolist()
        for role, at, fill in zip(turbines.roles, lens.pixels(turbines.xy_m), fills, strict=True):
            if fill:
                paint_markers(painter, role, [at], lens.marker_px + 1, QColor.fromRgba(fill))

    def legend(self) -> list[Entry]:
        return [Scale(self.name, LOSS, ("0", f"{self.losses()[1]} %"))]


class LossLayer(_Coloured):
    name = "Wake loss"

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

    def percents(self) -> np.ndarray:
        return self.state.losses()


class HarmLayer(_Coloured):
    name = "Lost to the new turbines"

    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self.add_switch(
            "&Harm to existing turbines",
            "Harm",
            "Colour each fixed, existing and neighbour's turbine by what the new ones take from it",
            "Existing loss",
            "square-opacity",
            "Ctrl+Shift+H",
        )

    def percents(self) -> np.ndarray:
        return np.array([harm.percent if harm else np.nan for harm in self.state.harms()])

    def legend(self) -> list[Entry]:
        if set(self.state.turbines.roles) <= {Role.NEW}:
            return [Scale("No fixed or existing turbine could be harmed", LOSS)]
        return super().legend()
