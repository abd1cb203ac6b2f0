"""Colour scales. Lightness runs one way along each, so the order shows without colour vision."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QLinearGradient

from ui.look.theme import DARK, colours


@dataclass(frozen=True)
class Ramp:
    """Evenly spaced colours for each theme, as #RRGGBB or #AARRGGBB."""

    light: tuple[str, ...]
    dark: tuple[str, ...]

    @property
    def stops(self) -> list[QColor]:
        return list(map(QColor, self.dark if colours() is DARK else self.light))

    def gradient(self, box: QRectF) -> QLinearGradient:
        """From its left to its right."""
        gradient, stops = QLinearGradient(box.topLeft(), box.topRight()), self.stops
        gradient.setStops([(at / (len(stops) - 1), stop) for at, stop in enumerate(stops)])
        return gradient

    def argb(self, shares: np.ndarray) -> np.ndarray:
        """For values from 0 to 1. NaN is clear."""
        stops = np.array([stop.getRgb() for stop in self.stops])
        steps, at = np.linspace(0, 1, 256), np.linspace(0, 1, len(stops))
        red, green, blue, alpha = (np.interp(steps, at, it).round().astype(int) for it in stops.T)
        table = np.append(alpha << 24 | red << 16 | green << 8 | blue, 0).astype(np.uint32)
        return table[np.nan_to_num(255 * np.clip(shares, 0, 1), nan=256).round().astype(int)]


def image_of(argb: np.ndarray) -> QImage:
    """Its first row is the array's."""
    rows, columns = argb.shape
    pixels = np.ascontiguousarray(argb, np.uint32)
    return QImage(pixels.data, columns, rows, QImage.Format.Format_ARGB32).copy()


GAIN = Ramp(
    light=("#fbfce3", "#c4e6a8", "#66bd8e", "#1b7f73"),
    dark=("#263640", "#20655f", "#46a16e", "#bfe37c"),
)
_HEAT = ("#fff6d0", "#fdc35c", "#ea7520", "#b02c14", "#5a1010")
LOSS = Ramp(light=_HEAT, dark=_HEAT)
WAKE = Ramp(
    light=("#00e6dcf5", "#d0c3aee6", "#e89873d0", "#f06a41ab", "#f03c1d78"),
    dark=("#00352f52", "#d0574796", "#e88a6fd0", "#f0bfa3f0", "#f0f3e8ff"),
)
