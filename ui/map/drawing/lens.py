"""From places on the site to pixels of the map, and back."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QTransform

from wflo_app.study import Grid
from wflo_app.study.site import Point


@dataclass(frozen=True)
class Lens:
    """`corner_m` is the place at the pixel (0, 0). `area` is the map without its legend.

    `covered` is the part of it that widgets hide.
    """

    corner_m: Point
    metres_per_px: float
    area: QRectF
    marker_px: float
    covered: QRectF

    def pixel(self, point: Point) -> QPointF:
        return self.pixels([point])[0]

    def pixels(self, xy_m: ArrayLike) -> list[QPointF]:
        return [QPointF(*at) for at in self.offsets(xy_m).tolist()]

    def offsets(self, xy_m: ArrayLike) -> np.ndarray:
        """The pixels, as rows."""
        return (np.reshape(xy_m, (-1, 2)) - self.corner_m) / self.metres_per_px * (1, -1)

    def site(self, pixel: QPointF) -> Point:
        east, north = self.corner_m
        return east + pixel.x() * self.metres_per_px, north - pixel.y() * self.metres_per_px

    def of_grid(self, grid: Grid) -> QTransform:
        """From columns and rows to pixels."""
        origin, along, up = self.pixels(np.column_stack(grid.to_site([0, 1, 0], [0, 0, 1])))
        along, up = along - origin, up - origin
        return QTransform(along.x(), along.y(), up.x(), up.y(), origin.x(), origin.y())
