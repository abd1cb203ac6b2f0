"""Small tables of plain text, drawn on the map beside what they describe."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter

from ui.look.theme import colours, faded
from ui.map.drawing.lens import Lens

Cell = tuple[str, str]  # a text, and its field of `Colours`
_PAD_PX, _GAP_PX = 7, 12
_NOTE_PX, _TITLE_PX = 230, 320
_MOST_NOTES = 2
_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignLeft


@dataclass
class Card:
    """The first column is set to the left and the others to the right. `faults` wrap."""

    title: str
    rows: list[Sequence[Cell]] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    @property
    def lines(self) -> list[str]:
        return [
            self.title,
            *("  ".join(text for text, _ in row) for row in self.rows),
            *self.faults,
        ]

    def paint(
        self,
        painter: QPainter,
        lens: Lens,
        subject: QPointF,
        avoid: Sequence[QPointF],
        *,
        aside: bool = False,
    ) -> None:
        """Beside `subject`, or `aside` in a corner of the map: where it covers least of `avoid`."""
        plain, bold = painter.font(), QFont(painter.font())
        bold.setBold(True)
        metrics, heavy = QFontMetrics(plain), QFontMetrics(bold)
        title = heavy.elidedText(self.title, Qt.TextElideMode.ElideRight, _TITLE_PX)
        sizes = [[metrics.horizontalAdvance(text) + 1 for text, _ in row] for row in self.rows]
        columns = [max(it) for it in zip_longest(*(it for it in sizes if len(it) > 1), fillvalue=0)]
        note = abridged(self.faults, _MOST_NOTES)
        width = max(
            heavy.horizontalAdvance(title) + 1,
            sum(columns) + _GAP_PX * (len(columns) - 1),
            *(it[0] for it in sizes),
            _NOTE_PX * bool(note),
        )
        line = metrics.height() + 1
        tall = metrics.boundingRect(QRect(0, 0, width, 0), _WRAPPED, note).height() + 3
        size = QRectF(0, 0, width, line * (1 + len(self.rows)) + tall * bool(note))
        size.adjust(0, 0, 2 * _PAD_PX, 2 * _PAD_PX)
        box = _placed(size, lens, subject, avoid, aside)
        paint_plate(painter, box)
        row = QRectF(box.left() + _PAD_PX, box.top() + _PAD_PX, width, line)
        painter.setFont(bold)
        painter.setPen(QColor(colours().text))
        painter.drawText(row, title)
        painter.setFont(plain)
        for cells in self.rows:
            row.translate(0, line)
            for column, (text, role) in enumerate(cells):
                after = sum(wide + _GAP_PX for wide in columns[column + 1 :]) if column else 0
                side = Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
                painter.setPen(QColor(getattr(colours(), role)))
                painter.drawText(row.adjusted(0, 0, -after, 0), side, text)
        painter.setPen(QColor(colours().error))
        painter.drawText(QRectF(row.left(), row.bottom() + 3, width, tall), _WRAPPED, note)


def abridged(faults: Sequence[str], most: int) -> str:
    more = f" (and {len(faults) - most:,} more)" if len(faults) > most else ""
    return "\n".join(f"⚠ {fault}" for fault in faults[:most]) + more


def paint_plate(painter: QPainter, box: QRectF, edge: str = "muted") -> None:
    painter.setPen(QColor(getattr(colours(), edge)))
    painter.setBrush(faded(colours().background, 0.95))
    painter.drawRoundedRect(QRectF(box.toRect()).translated(0.5, 0.5), 4, 4)


def _placed(
    size: QRectF, lens: Lens, subject: QPointF, avoid: Sequence[QPointF], aside: bool
) -> QRectF:
    area, gap = lens.area.adjusted(6, 6, -6, -3), lens.marker_px / 2 + 8

    def at(left: float, top: float) -> QRectF:
        left = max(min(subject.x() + left, area.right() - size.width()), area.left())
        top = max(min(subject.y() + top, area.bottom() - size.height()), area.top())
        return size.translated(left, top)

    def covered(box: QRectF) -> int:
        near = box.adjusted(2 - gap, 2 - gap, gap - 2, gap - 2)
        hidden = near.contains(subject) + box.intersects(lens.covered)
        return 100 * hidden + sum(map(near.contains, avoid))

    lefts, tops = (gap, -gap - size.width()), (gap, -gap - size.height())
    if aside:
        lefts, tops = (-math.inf, math.inf), (math.inf, -math.inf)
    return min((at(left, top) for top in tops for left in lefts), key=covered)
