"""The wind speed across the map, for one direction and speed."""

import math
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from ui.look.ramps import WAKE, image_of
from ui.look.theme import Colours, colours
from ui.map.drawing.furniture import Entry, Scale
from ui.map.drawing.lens import Lens
from ui.map.drawing.wind_choice import WindChoice
from ui.map.layers.layer import Layer
from ui.map.state import MapState
from ui.model.scene import Scene
from ui.work.inquiry import Inquiry
from wflo_app.files.storage.error_log import explain
from wflo_app.study.site import Point

_NAME = "Wind at the hub"
_DEEPEST = 0.4  # the share of the speed that is lost at the end of the scale
_MOST_SAMPLES = 250_000


@dataclass(frozen=True)
class Raster:
    """Square samples, from the north-west corner."""

    corner_m: Point
    step_m: float
    columns: int
    rows: int


@dataclass(frozen=True, eq=False)
class Flow:
    raster: Raster
    speed_ms: np.ndarray
    free_ms: float


class WakeLayer(Layer):
    """It samples what is in view, so wakes stay sharp at any zoom."""

    fills = "ground"

    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self.add_switch(
            "&Wake map",
            "Wakes",
            "Show the wind speed for a direction and speed chosen on the rose",
            "Wake",
            "weather-windy",
            "Ctrl+9",
        )
        self.inset = self.choice = WindChoice()
        self.flow = Inquiry(_flow, state.kernels, self)
        self._raster: Raster | None = None
        self._picture: tuple[Flow, Colours, QImage] | None = None
        self.choice.changed.connect(self._follow)
        self.flow.changed.connect(self._arrived)
        state.selection.document.replaced.connect(self.choice.forget)

    def show_from(self, direction_deg: float) -> None:
        assert self.switch is not None
        self.switch.setChecked(True)
        self.choice.direction.setValue(direction_deg % 360)

    def follow(self) -> None:
        scene, choice = self.state.scene, self.choice
        choice.show_wind(scene.study.wind)
        if self._raster is not None:
            self.flow.ask(scene, choice.direction.value(), choice.speed.value(), self._raster)

    def rest(self) -> None:
        self.flow.forget()
        self._picture = None

    def look_through(self, lens: Lens) -> None:
        wide, high = max(lens.area.width(), 1), max(lens.area.height(), 1)
        step_px = max(1.0, math.sqrt(wide * high / _MOST_SAMPLES))
        counts = math.ceil(wide / step_px), math.ceil(high / step_px)
        self._raster = Raster(lens.corner_m, step_px * lens.metres_per_px, *counts)
        self._follow()

    def paint(self, painter: QPainter, lens: Lens) -> None:
        if (flow := self.flow.answer) is None:
            return
        if self._picture is None or self._picture[:2] != (flow, colours()):
            shares = (flow.free_ms - flow.speed_ms) / max(flow.free_ms * _DEEPEST, 1e-9)
            self._picture = flow, colours(), image_of(WAKE.argb(shares))
        image, raster = self._picture[2], flow.raster
        size = image.size().toSizeF() * (raster.step_m / lens.metres_per_px)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(QRectF(lens.pixel(raster.corner_m), size), image)

    def legend(self) -> list[Entry]:
        if (flow := self.flow.answer) is None:
            return [Scale(f"{_NAME}: {'failed' if self.flow.error else 'calculating…'}", WAKE)]
        slowest = flow.free_ms * (1 - _DEEPEST)
        return [Scale(_NAME, WAKE, (f"{flow.free_ms:.1f}", f"≤ {slowest:.1f} m/s"))]

    def describe(self, point: Point) -> str:
        if (flow := self.flow.answer) is None or not self.flow.current:
            return ""
        raster = flow.raster
        column, row = np.subtract(point, raster.corner_m) * (1, -1) // raster.step_m
        if not (0 <= column < raster.columns and 0 <= row < raster.rows):
            return ""
        return f"wind {flow.speed_ms[int(row), int(column)]:.1f} m/s"

    def _arrived(self) -> None:
        if self.flow.error is not None:
            self.state.said.emit(f"There is no wake map. {explain(self.flow.error)}")
        self.changed.emit()


def _flow(scene: Scene, direction_deg: float, speed_ms: float, raster: Raster) -> Flow:
    from wflo_app.energy.wake_map import wind_speeds

    study, (west, north) = scene.study, raster.corner_m
    x_m = west + (np.arange(raster.columns) + 0.5) * raster.step_m
    y_m = north - (np.arange(raster.rows) + 0.5) * raster.step_m
    speeds = wind_speeds(study, scene.layout, direction_deg, speed_ms, x_m, y_m[:, None])
    return Flow(raster, speeds, speed_ms * study.wind.speed_factor(study.turbine.hub_height_m))
