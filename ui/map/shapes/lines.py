"""Many lines as one array, which paints quickly however many corners they have."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from ui.map.drawing.lens import Lens

_MARGIN_PX = 10
_WIDE_PEN_CORNERS = 300  # Qt's pens of one pixel are far quicker than the others


@dataclass(frozen=True, eq=False)
class Lines:
    """`joined` tells whether a segment runs from each point to the next."""

    xy_m: np.ndarray
    joined: np.ndarray

    @classmethod
    def of(cls, lines: Iterable[ArrayLike]) -> "Lines":
        parts = [np.reshape(line, (-1, 2)) for line in lines]
        xy_m = np.concatenate([np.zeros((0, 2)), *parts])
        joined = np.ones(len(xy_m), bool)
        joined[np.cumsum([len(part) for part in parts if len(part)], dtype=int) - 1] = False
        return cls(xy_m, joined)

    def __len__(self) -> int:
        return len(self.xy_m)

    def path(self, lens: Lens) -> QPainterPath:
        """In pixels, without the corners that make no difference to what is seen."""
        if not len(self):
            return QPainterPath()
        at = lens.offsets(self.xy_m)
        size = np.array([lens.area.width(), lens.area.height()])
        beyond = np.hstack([at < -_MARGIN_PX, at > size + _MARGIN_PX]) @ [1, 2, 4, 8]
        unseen = (beyond > 0) & (beyond == np.roll(beyond, 1)) & (beyond == np.roll(beyond, -1))
        repeated = (np.round(at) == np.round(np.roll(at, 1, axis=0))).all(axis=1)
        keep = ~(unseen | repeated) | ~self.joined | ~np.roll(self.joined, 1)
        path = pg.arrayToQPath(*at[keep].T, connect=self.joined[keep], finiteCheck=False)
        path.setFillRule(Qt.FillRule.WindingFill)
        return path


def stroke(
    painter: QPainter, path: QPainterPath, colour: str, width_px: float, dashed: bool = False
) -> None:
    simple = path.elementCount() <= _WIDE_PEN_CORNERS
    pen = QPen(QColor(colour), width_px if simple else 0, j=Qt.PenJoinStyle.RoundJoin)
    if dashed:
        pen.setDashPattern([4, 3])
    shifts = [(0.0, 0.0)] if simple or width_px <= 1 else [(-0.4, -0.3), (0.4, -0.3), (0, 0.5)]
    for shift in shifts:
        painter.strokePath(path.translated(*shift), pen)
