"""The boundary, the exclusions, the setback, and the cells that can take no turbine."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPainterPath

from ui.look.ramps import image_of
from ui.look.theme import DARK, colours, faded
from ui.map.drawing.furniture import Entry, Key
from ui.map.drawing.lens import Lens
from ui.map.layers.layer import Layer
from ui.map.shapes.lines import Lines, stroke
from ui.map.shapes.outlines import BOUNDARY, EXCLUSIONS, outlines_of
from ui.map.state import MapState
from ui.work.inquiry import Inquiry
from wflo_app.study import Grid, Study
from wflo_app.study.site import Point

_SQUARE = QRectF(-6, -6, 12, 12)
BOUNDARY_SERIES, EXCLUSION_SERIES = 2, 5  # their places in the theme's `series`


@dataclass(frozen=True, eq=False)
class Ground:
    """`closed` is by row and column. `setback` is the edge of the area where turbines may stand."""

    grid: Grid
    closed: np.ndarray
    setback: Lines


class SiteLayer(Layer):
    """It is painted once for each view, so that many corners cost a turbine's drag nothing."""

    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self.ground = Inquiry(_ground, state.kernels, self)
        self.ground.changed.connect(self.changed)
        self._study: Study | None = None
        self._picture: tuple[object, QImage] | None = None
        self.follow()

    @property
    def _known(self) -> Ground | None:
        ground = self.ground.answer
        return ground if ground and ground.grid == self.state.scene.study.grid else None

    def follow(self) -> None:
        if (study := self.state.scene.study) is not self._study:
            before, self._study = self._study, study
            if study.site.limits_places or study.existing:
                self.ground.ask(study)
            else:
                self.ground.forget()
            if before is not None and _keys(before) != _keys(study):
                self.rearranged.emit()

    def paint(self, painter: QPainter, lens: Lens) -> None:
        site, ratio = self.state.scene.study.site, painter.device().devicePixelRatio()
        if not (site.limits_places or self._known):
            return
        view = lens.corner_m, lens.metres_per_px, lens.area, ratio
        key = outlines_of(site), self._known, colours(), view
        if self._picture is None or self._picture[0] != key:
            image = QImage(
                (lens.area.size() * ratio).toSize(), QImage.Format.Format_ARGB32_Premultiplied
            )
            image.setDevicePixelRatio(ratio)
            image.fill(0)
            with QPainter(image) as own:
                self._draw(own, lens)
            self._picture = key, image
        painter.drawImage(QPointF(), self._picture[1])

    def legend(self) -> list[Entry]:
        return _keys(self.state.scene.study)

    def describe(self, point: Point) -> str:
        ground, state = self._known, self.state
        if ground is None or not self.ground.current or state.hovered is not None or state.busy:
            return ""
        cell = int(ground.grid.cells_at(*point))
        if not (cell and ground.closed.flat[cell - 1]) or state.shaping.active:
            return ""
        site = state.scene.study.site
        x_m, y_m = map(float, ground.grid.centres(cell))
        around = outlines_of(site).around((x_m, y_m))
        if around and around[-1].role == EXCLUSIONS:
            return f"in {around[-1].name(site).lower()}"
        if site.boundary and not around:
            return "outside the boundary"
        return "too near an edge or a standing turbine"

    def extent(self) -> np.ndarray:
        return outlines_of(self.state.scene.study.site).areas[BOUNDARY].xy_m

    def _draw(self, painter: QPainter, lens: Lens) -> None:
        areas = outlines_of(self.state.scene.study.site).areas
        if (ground := self._known) is not None:
            painter.save()
            painter.setTransform(lens.of_grid(ground.grid))
            painter.drawImage(QPointF(), image_of(ground.closed * np.uint32(_shade().rgba())))
            painter.restore()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if ground is not None:
            _paint_setback(painter, ground.setback.path(lens))
        _paint_exclusion(painter, areas[EXCLUSIONS].path(lens))
        _paint_boundary(painter, areas[BOUNDARY].path(lens))


def _shade() -> QColor:
    return faded("#000000", 0.42) if colours() is DARK else faded(colours().muted, 0.24)


def _paint_boundary(painter: QPainter, path: QPainterPath) -> None:
    stroke(painter, path, colours().series[BOUNDARY_SERIES], 2)


def _paint_setback(painter: QPainter, path: QPainterPath) -> None:
    stroke(painter, path, colours().series[BOUNDARY_SERIES], 1, dashed=True)


def _paint_exclusion(painter: QPainter, path: QPainterPath) -> None:
    colour = colours().series[EXCLUSION_SERIES]
    painter.fillPath(path, QBrush(faded(colour, 0.8), Qt.BrushStyle.BDiagPattern))
    stroke(painter, path, colour, 1.5)


def _keys(study: Study) -> list[Entry]:
    site = study.site
    shown = (site.limits_places or study.existing, site.boundary, site.exclusions, site.setback_m)
    return [key for key, applies in zip(_KEYS, shown, strict=True) if applies]


def _symbol(square: bool) -> QPainterPath:
    path = QPainterPath(QPointF(-7, 0))
    path.addRect(_SQUARE) if square else path.lineTo(7, 0)
    return path


def _closed_key(painter: QPainter) -> None:
    painter.fillRect(_SQUARE, QColor(colours().ground))
    painter.setPen(QColor(colours().muted))
    painter.setBrush(_shade())
    painter.drawRect(_SQUARE)


_KEYS = (
    Key("No room", _closed_key),
    Key("Boundary", lambda painter: _paint_boundary(painter, _symbol(square=False))),
    Key("Exclusion", lambda painter: _paint_exclusion(painter, _symbol(square=True))),
    Key("Setback", lambda painter: _paint_setback(painter, _symbol(square=False))),
)


def _ground(study: Study) -> Ground:
    import shapely

    from wflo_app.search.room.candidates import find_candidates
    from wflo_app.study.geometry import allowed_area

    grid, rules = study.grid, study.constraints
    closed = np.ones((grid.rows, grid.columns), bool)
    closed.flat[find_candidates(study).cells - 1] = False
    closed.flat[np.array([*rules.blocked, *rules.fixed], int) - 1] = False
    rings = []
    if study.site.setback_m:
        rings = shapely.get_rings(shapely.get_parts(allowed_area(study.site, grid)))
    return Ground(grid, closed, Lines.of(map(shapely.get_coordinates, rings)))
