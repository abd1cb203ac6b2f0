"""The strip with the figures of the layout on the map, their change, and the rules it breaks."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QPlainTextEdit, QWidget

from ui.figures import Figures, change_role
from ui.help.glossary import explained
from ui.labels import Line, counted, tooltip
from ui.theme import colours
from ui.window.messages import explain
from wflo_app.files.quantities import QUANTITIES, UNKNOWN, Quantity

_MOST_IN_TOOLTIP = 20


class FigureBar(QWidget):
    def __init__(self, figures: Figures) -> None:
        super().__init__()
        self._figures = figures
        self.values: dict[Quantity, Line] = {}
        self.changes: dict[Quantity, Line] = {}
        grid = QGridLayout(self)
        grid.setContentsMargins(14, 4, 6, 3)
        grid.setHorizontalSpacing(12)
        grid.setVerticalSpacing(0)
        for column, quantity in enumerate(QUANTITIES):
            name = Line(quantity.name, role="muted")
            self.values[quantity] = value = Line(bold=True, scale=1.4)
            for row, label in enumerate((name, value)):
                label.setToolTip(quantity.meaning)
                grid.addWidget(label, row, column)
            self.changes[quantity] = change = Line()
            change.setToolTip(explained("The change from the starting layout", "Starting layout"))
            grid.addWidget(change, 2, column)
            widest = f"000.{'0' * quantity.decimals} {quantity.unit}"
            width = max(value.fontMetrics().horizontalAdvance(widest), name.sizeHint().width())
            for label in (value, change):  # figures that change must not move their neighbours
                label.setFixedWidth(width + 12)
        self.verdict = Line(role="muted")
        self.rules = QPlainTextEdit(readOnly=True)
        self.rules.setFrameShape(QFrame.Shape.NoFrame)
        self.rules.setAccessibleName("Broken rules")
        self.rules.document().setDocumentMargin(0)
        self.rules.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 1)
        self.rules.viewport().setAutoFillBackground(False)
        grid.addWidget(self.verdict, 0, len(QUANTITIES))
        grid.addWidget(self.rules, 1, len(QUANTITIES), 2, 1, Qt.AlignmentFlag.AlignTop)
        grid.setColumnStretch(len(QUANTITIES), 1)
        figures.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        reading = self._figures.shown
        layout, start = reading.result, self._figures.start
        for quantity, label in self.values.items():
            text = quantity.text(layout) if layout and quantity.defined(layout) else UNKNOWN
            label.show_text(text, "text" if reading.current else "muted")
            moved = layout and start and (layout.x_m, layout.y_m) != (start.x_m, start.y_m)
            change = quantity.change(start, layout) if layout and start and moved else ""
            role = change_role(change) if reading.current else "muted"
            self.changes[quantity].show_text(change, role)
        if reading.error is not None:
            verdict, role, details = "No figures", "error", explain(reading.error)
        elif layout is None:
            verdict, role, details = "Rules", "muted", "Calculating…"
        elif not layout.turbines:
            verdict, role, details = "No turbines yet", "muted", "Click the map, or press Optimise."
        elif layout.violations:
            verdict = f"⚠ {counted(len(layout.violations), 'broken rule')}"
            role, details = "error", "\n".join(layout.violations)
        else:
            verdict, role, details = "Rules", "muted", "This layout keeps every rule."
        self.verdict.show_text(verdict, role)
        if details != self.rules.toPlainText():
            self.rules.setPlainText(details)
            first = "\n".join(details.splitlines()[:_MOST_IN_TOOLTIP])
            self.rules.setToolTip(tooltip(first) if role == "error" else "")

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().background))
