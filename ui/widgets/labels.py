"""Labels that show any text as it is, and never widen the window."""

from collections.abc import Sequence
from html import escape

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel

from ui.look.theme import colours
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures.quantities import STEPS, quantities_of


class Line(QLabel):
    """One line of plain text, cut short with … where it does not fit.

    `role` is the field of `Colours` that it is drawn in.
    """

    def __init__(
        self, text: str = "", *, role: str = "text", bold: bool = False, scale: float = 1.0
    ) -> None:
        super().__init__(text)
        self.role = role
        self.setTextFormat(Qt.TextFormat.PlainText)
        font = self.font()
        font.setBold(bold)
        font.setPointSizeF(font.pointSizeF() * scale)
        self.setFont(font)

    def show_text(self, text: str, role: str | None = None) -> None:
        self.setText(" ".join(text.splitlines()))
        if role and role != self.role:
            self.role = role
            self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        area = self.contentsRect()
        text = self.fontMetrics().elidedText(
            self.text(), Qt.TextElideMode.ElideRight, area.width() + 1
        )
        with QPainter(self) as painter:
            painter.setPen(QColor(getattr(colours(), self.role)))
            painter.drawText(area, self.alignment(), text)


def tooltip(text: str) -> str:
    """Plain text for a tooltip, which would otherwise guess whether it is HTML."""
    return f'<p style="white-space: pre">{escape(text)}</p>'


def figure_lines(layout: Evaluation, front: Sequence[Evaluation] = ()) -> list[str]:
    """Every figure that it has, for a tooltip. On a `front`, also what a further turbine adds."""
    lines = [
        f"{it.name}: {it.text(layout)}" for it in quantities_of([layout]) if it.defined(layout)
    ]
    for step in STEPS if front else ():
        lines.append(f"{step.name}: {step.with_unit(step.along(front)[front.index(layout)])}")
    return lines


def duration(seconds: float) -> str:
    if seconds < 9.95:
        return f"{seconds:.1f} s"
    minutes, rest = divmod(round(seconds), 60)
    hours, minutes = divmod(minutes, 60)
    if hours:
        return f"{hours} h {minutes} min"
    return f"{minutes} min {rest} s" if minutes else f"{rest} s"
