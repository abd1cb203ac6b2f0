"""Colours every free cell by what one more turbine there would add to the farm."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage, QPainter

from ui.look.ramps import GAIN, image_of
from ui.look.theme import Colours, colours
from ui.map.drawing.furniture import Entry, Scale
from ui.map.drawing.lens import Lens
from ui.map.layers.layer import Layer
from ui.map.state import MapState
from ui.model.scene import Scene
from ui.work.inquiry import Inquiry
from wflo_app.energy.evaluation import GWH_PER_MW_YEAR
from wflo_app.files.figures.quantities import ENERGY, POWER, signed
from wflo_app.files.storage.error_log import explain
from wflo_app.study.site import Point

_NAME = "Net gain"


@dataclass(frozen=True, eq=False)
class Field:
    """`gain_mw` is by row and column, and NaN where the rules allow no turbine."""

    scene: Scene
    gain_mw: np.ndarray
    span_mw: tuple[float, float] | None


class GainLayer(Layer):
    """While turbines are dragged, it shows the farm without them: where they would do best."""

    fills = "ground"

    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self.add_switch(
            "Cells by net &gain",
            "Gain",
            "Colour each free cell by the net gain of a turbine there",
            "Net gain",
            "view-grid-plus-outline",
            "Ctrl+7",
        )
        self.field = Inquiry(_field, state.kernels, self)
        self._exact = Inquiry(_gain_at, state.kernels, self)  # the colours may come from tables
        self._picture: tuple[Field, Colours, QImage] | None = None
        self.field.changed.connect(self._arrived)
        self._exact.changed.connect(self.changed)
        state.pointed.connect(self._follow)

    def follow(self) -> None:
        state = self.state
        scene = state.lifted.rest if state.lifted else state.scene
        self.field.ask(scene)
        if state.pointer and (cell := int(scene.study.grid.cells_at(*state.pointer))):
            self._exact.ask(scene, cell)

    def rest(self) -> None:
        self.field.forget()
        self._exact.forget()
        self._picture = None

    def paint(self, painter: QPainter, lens: Lens) -> None:
        field, grid = self.field.answer, self.state.scene.study.grid
        if field is None or field.span_mw is None or field.scene.study.grid != grid:
            return
        if self._picture is None or self._picture[:2] != (field, colours()):
            low, high = field.span_mw
            shares = 1 - (high - field.gain_mw) / max(high - low, 1e-9)
            self._picture = field, colours(), image_of(GAIN.argb(shares))
        painter.setOpacity(0.85)
        painter.setTransform(lens.of_grid(grid), combine=True)
        painter.drawImage(QPointF(), self._picture[2])

    def legend(self) -> list[Entry]:
        field = self.field.answer
        if field is None:
            return [Scale(f"{_NAME}: {'failed' if self.field.error else 'calculating…'}", GAIN)]
        if field.span_mw is None:
            return [Scale(f"{_NAME}: no room for another turbine", GAIN)]
        low, high = (signed(end, POWER.decimals) for end in field.span_mw)
        return [Scale(_NAME, GAIN, (low, f"{high} MW"))]

    def describe(self, point: Point) -> str:
        field, cell = self.field.answer, int(self.state.scene.study.grid.cells_at(*point))
        if field is None or not (cell and self.field.current) or self.state.hovered is not None:
            return ""
        if np.isnan(field.gain_mw.flat[cell - 1]):
            return "no room for a turbine"
        if self._exact.answer is None or not self._exact.current:
            return "net gain …"
        gain_mw = self._exact.answer
        energy = signed(gain_mw * GWH_PER_MW_YEAR, ENERGY.decimals)
        return f"net gain {signed(gain_mw, POWER.decimals)} MW, {energy} GWh a year"

    def _arrived(self) -> None:
        if self.field.error is not None:
            self.state.said.emit(f"The net gains are unknown. {explain(self.field.error)}")
        self.changed.emit()


def _field(scene: Scene) -> Field:
    from wflo_app.search.advice.what_if import gains

    grid, found = scene.study.grid, gains(scene.study, scene.layout)
    gain_mw = np.full((grid.rows, grid.columns), np.nan)
    gain_mw.flat[found.cells - 1] = found.gain_mw
    span = (float(found.gain_mw.min()), float(found.gain_mw.max())) if len(found.cells) else None
    return Field(scene, gain_mw, span)


def _gain_at(scene: Scene, cell: int) -> float:
    from wflo_app.search.advice.what_if import gain_at

    return gain_at(scene.study, scene.layout, cell)
