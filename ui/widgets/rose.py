"""A wind rose, stacked by speed."""

import math
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QEvent, QLineF, QPoint, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip, QWidget

from ui.look import theme
from wflo_app.study import Wind
from wflo_app.study.speed_bands import banded

# Blue through green to yellow, rising in lightness: the order shows without colour vision, and
# both ends stand out from a light and from a dark window.
_SPEED_COLOURS = ("#4558a8", "#2f7fa6", "#22a39a", "#52bf73", "#a3d147", "#ecd42c")
_CENTRED = Qt.AlignmentFlag.AlignCenter


@dataclass(frozen=True)
class Band:
    """Neighbouring speeds that are drawn in one colour, and their share of time in each sector."""

    label: str
    colour: str
    shares: tuple[float, ...]
    speed_ms: float  # their median


def speed_bands(wind: Wind) -> list[Band]:
    """A band for each speed, or for each group of speeds where there are more than colours."""
    bands = banded(wind, len(_SPEED_COLOURS))
    picks = np.linspace(0, len(_SPEED_COLOURS) - 1, len(bands)).round().astype(int)
    (speeds, binned), time = wind.binned(), np.array([shares.sum() for _, shares in bands])
    middles = np.searchsorted(binned.sum(axis=0).cumsum()[:-1], time.cumsum() - time / 2)
    return [
        Band(label, _SPEED_COLOURS[pick], tuple(shares.tolist()), float(speeds[middle]))
        for (label, shares), pick, middle in zip(bands, picks, middles, strict=True)
    ]


def ring_step(longest: float) -> float:
    """A round share of which two to four rings cover the longest petal."""
    if longest < 1e-9:
        return 0.05
    decade = 10.0 ** math.floor(math.log10(longest / 4))
    return next(decade * step for step in (1, 2, 5, 10) if 4 * decade * step >= longest)


class Rose(QWidget):
    """Petals point to where the wind comes from, and their length is the share of all time."""

    picked = Signal(float)  # a click, as the direction of that sector's centre in degrees
    sector_picked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.bands: list[Band] = []
        self._wind: Wind | None = None
        self._marked_deg: float | None = None
        self.setMinimumSize(220, 190)
        self.setAccessibleName("Wind rose")

    def show_wind(self, wind: Wind) -> None:
        if wind is not self._wind:
            self._wind, self.bands = wind, speed_bands(wind)
            self.update()

    def mark(self, direction_deg: float | None) -> None:
        """Draw a pointer to one direction, or none."""
        self._marked_deg = direction_deg
        self.update()

    def point_at(self, direction_deg: float, reach: float) -> QPointF:
        """The point in a direction, at a fraction of the outer ring's radius."""
        centre, radius = self._dial()
        angle = math.radians(direction_deg)
        return centre + QPointF(math.sin(angle), -math.cos(angle)) * (radius * reach)

    def sector_at(self, point: QPoint | QPointF) -> int | None:
        centre, radius = self._dial()
        if (wind := self._wind) is None or QLineF(centre, QPointF(point)).length() > radius:
            return None
        turns = (self.bearing_deg(QPointF(point)) - wind.offset_deg) / 360
        return round(turns * wind.sectors) % wind.sectors

    def bearing_deg(self, point: QPointF) -> float:
        return (90 - QLineF(self._dial()[0], point).angle()) % 360

    def direction_deg(self, sector: int) -> float:
        return float(self._wind.sector_centres_deg()[sector] % 360) if self._wind else 0.0

    def band_at(self, point: QPointF) -> Band | None:
        """On a petal or in the legend."""
        if (sector := self.sector_at(point)) is None:
            rows = zip(reversed(self.bands), self._legend_rows()[1:], strict=True)
            return next((band for band, row in rows if row.contains(point)), None)
        (centre, radius), (stacked, step, rings) = self._dial(), self._scale()
        share = QLineF(centre, point).length() / radius * step * rings
        ends = zip(self.bands, stacked[:, sector], strict=True)
        return next((band for band, end in ends if share < end), None)

    def describe(self, sector: int) -> str:
        total = sum(band.shares[sector] for band in self.bands)
        lines = [f"From {self.direction_deg(sector):.4g}°: {100 * total:.2f} % of the time"]
        lines += [f"{band.label} m/s: {100 * band.shares[sector]:.2f} %" for band in self.bands]
        return "\n".join(lines)

    def sizeHint(self) -> QSize:
        return QSize(260, 190)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (sector := self.sector_at(event.pos())) is not None:
            QToolTip.showText(event.globalPos(), self.describe(sector), self)
            return True
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        sector = self.sector_at(event.position())
        if sector is not None and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(self.direction_deg(sector))
            self.sector_picked.emit(sector)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.bands:
            return
        colours = theme.colours()
        stacked, step, rings = self._scale()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._draw_dial(painter, colours, rings)
            self._draw_petals(painter, stacked / (step * rings))
            self._draw_legend(painter, colours)
            self._draw_scale(painter, colours, stacked[-1], step, rings)
            if self._marked_deg is not None:
                painter.setPen(QPen(QColor(colours.text), 2))
                painter.drawLine(self.point_at(0, 0), self.point_at(self._marked_deg, 1))

    def _scale(self) -> tuple[np.ndarray, float, int]:
        """Where each band ends in each sector, the share between rings, and their number."""
        stacked = np.cumsum([band.shares for band in self.bands], axis=0)
        step = ring_step(float(stacked.max()))
        return stacked, step, max(1, math.ceil(stacked.max() / step - 1e-9))

    def _legend_rows(self) -> list[QRectF]:
        line, width = self.fontMetrics().height(), self._legend_width()
        left, top = self.width() - width + 4, (self.height() - line * (len(self.bands) + 1)) // 2
        return [QRectF(left, top + row * line, width, line) for row in range(len(self.bands) + 1)]

    def _legend_width(self) -> int:
        metrics = self.fontMetrics()
        widest = max(map(metrics.horizontalAdvance, ["m/s", *(b.label for b in self.bands)]))
        return widest + metrics.height() + 8

    def _dial(self) -> tuple[QPointF, float]:
        width = self.width() - self._legend_width()
        radius = min(width, self.height()) / 2 - self.fontMetrics().height()
        return QPointF(width / 2, self.height() / 2), max(radius, 1)

    def _draw_dial(self, painter: QPainter, colours: theme.Colours, rings: int) -> None:
        centre, radius = self._dial()
        painter.setPen(theme.faded(colours.muted, 0.35))
        for ring in range(1, rings + 1):
            painter.drawEllipse(centre, radius * ring / rings, radius * ring / rings)
        for direction in (0, 90):
            painter.drawLine(self.point_at(direction, -1), self.point_at(direction, 1))
        painter.setPen(QColor(colours.text))
        beyond = 1 + 0.55 * self.fontMetrics().height() / radius
        for quarter, letter in enumerate("NESW"):
            painter.drawText(_around(self.point_at(90 * quarter, beyond), 30), _CENTRED, letter)

    def _draw_petals(self, painter: QPainter, reach_band_sector: np.ndarray) -> None:
        centre, radius = self._dial()
        width_deg = min(0.9 * 360 / reach_band_sector.shape[1], 45)
        painter.setPen(Qt.PenStyle.NoPen)
        for band, reaches in zip(self.bands[::-1], reach_band_sector[::-1], strict=True):
            painter.setBrush(QColor(band.colour))
            for sector in np.flatnonzero(band.shares).tolist():
                # Qt counts sixteenths of a degree, anticlockwise from the east.
                start = 90 - self.direction_deg(sector) - width_deg / 2
                box = _around(centre, radius * reaches[sector])
                painter.drawPie(box, round(16 * start), round(16 * width_deg))

    def _draw_scale(
        self, painter: QPainter, colours: theme.Colours, totals: np.ndarray, step: float, rings: int
    ) -> None:
        """The rings' labels, along the diagonal where the petals are shortest, clear of them."""
        along = {d: totals[self.sector_at(self.point_at(d, 0.5))] for d in (45, 135, 225, 315)}
        clear = min(along, key=along.__getitem__)
        font = self.font()
        font.setPointSizeF(max(font.pointSizeF() - 1, 7))
        painter.setFont(font)
        painter.setPen(QColor(colours.text))
        covered = along[clear] / step + 0.3  # in rings
        apart = math.ceil(painter.fontMetrics().height() / (self._dial()[1] / rings))  # in rings
        for ring in range(rings, min(math.ceil(covered), rings) - 1, -apart):
            box = _around(self.point_at(clear, ring / rings), 40)
            painter.drawText(box, _CENTRED, f"{100 * step * ring:.3g} %")

    def _draw_legend(self, painter: QPainter, colours: theme.Colours) -> None:
        heading, *rows = self._legend_rows()
        line = heading.height()
        painter.setPen(QColor(colours.text))
        painter.drawText(heading, "m/s")
        for band, row in zip(reversed(self.bands), rows, strict=True):
            painter.fillRect(QRectF(row.x(), row.y() + 2, line - 4, line - 4), QColor(band.colour))
            painter.drawText(row.translated(line, 0), band.label)


def _around(centre: QPointF, reach: float) -> QRectF:
    return QRectF(centre.x() - reach, centre.y() - reach, 2 * reach, 2 * reach)
