"""The strip with the figures of the layout on the map, their change, and the rules it breaks."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QPlainTextEdit,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from ui.look.theme import colours
from ui.model.figures import Figures, change_role
from ui.model.selection import Selection
from ui.widgets.glossary import explained
from ui.widgets.labels import Line, figure_lines, tooltip
from wflo_app.files.figures.quantities import (
    CABLE,
    CAPACITY_FACTOR,
    COUNT,
    EFFICIENCY,
    ENERGY,
    EXISTING_LOSS,
    LCOE,
    NPV,
    OPTIONAL,
    POWER,
    QUANTITIES,
    UNKNOWN,
    Quantity,
    quantities_of,
)
from wflo_app.files.storage.error_log import explain
from wflo_app.study.rules import broken_limits
from wflo_app.wording import counted

_MOST_IN_TOOLTIP = 20
_SCALES = (1.4, 1.15, 1.0)  # of the figures' font
_GAP_PX, _LEAST_GAP_PX = 24, 12
_WIDEST = {COUNT: "0,000", ENERGY: "0,000.00 GWh", LCOE: "000.00 per MWh", NPV: "-000.00 million"}
_RULES_PX = 150
_SPARE = (CAPACITY_FACTOR, POWER, EFFICIENCY, CABLE)  # left out in this order, for lack of room


class _Column(QWidget):
    """Its width does not depend on its figure, which would move its neighbours."""

    def __init__(self, quantity: Quantity) -> None:
        super().__init__()
        self._widest = _WIDEST.get(quantity, f"000.{'0' * quantity.decimals} {quantity.unit}")
        self._name = Line(quantity.name, role="muted")
        self.value, self.change = Line(bold=True), Line()
        self._name.setToolTip(quantity.meaning)
        self.change.setToolTip(explained("The change from the starting layout", "Starting layout"))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        column = _tight(QVBoxLayout(self))
        for label in (self._name, self.value, self.change):
            column.addWidget(label)

    def needs_px(self, scale: float) -> int:
        width = QFontMetrics(self._font(scale)).horizontalAdvance(self._widest)
        return max(width, self._name.sizeHint().width())

    def set_scale(self, scale: float) -> None:
        self.value.setFont(self._font(scale))
        self.setMaximumWidth(self.needs_px(scale) + _GAP_PX)

    def _font(self, scale: float) -> QFont:
        font = self.value.font()
        font.setPointSizeF(self.font().pointSizeF() * scale)
        return font


class FigureBar(QWidget):
    """The rules stand beside the figures, or below them where there is no room.

    With less room still, some figures are only in the tooltip.
    """

    def __init__(self, selection: Selection, figures: Figures) -> None:
        super().__init__()
        self._selection, self._figures = selection, figures
        self._columns = {quantity: _Column(quantity) for quantity in (*QUANTITIES, *OPTIONAL)}
        self.values = {quantity: column.value for quantity, column in self._columns.items()}
        self.changes = {quantity: column.change for quantity, column in self._columns.items()}
        self.shown: tuple[Quantity, ...] = ()
        self._applying: tuple[Quantity, ...] = ()
        self._scale, self._crowded = _SCALES[0], False
        self.verdict = Line(role="muted")
        self.rules = QPlainTextEdit(readOnly=True)
        self.rules.setFrameShape(QFrame.Shape.NoFrame)
        self.rules.setAccessibleName("Broken rules")
        self.rules.document().setDocumentMargin(0)
        self.rules.setMinimumWidth(_RULES_PX)
        self.rules.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.rules.viewport().setAutoFillBackground(False)
        self._about_rules = QWidget()
        self._rule_box = _tight(QVBoxLayout(self._about_rules))
        self._rule_box.addWidget(self.verdict)
        self._rule_box.addWidget(self.rules, 1)
        self._whole, self._row = _tight(QVBoxLayout(self)), _tight(QHBoxLayout())
        self._whole.setContentsMargins(14, 4, 6, 3)
        self._whole.addLayout(self._row)
        for column in self._columns.values():
            self._row.addWidget(column)
        self._row.addStretch(0)
        self._arrange(QUANTITIES)
        figures.changed.connect(self._refresh)
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._fitting(self._applying) != (self.shown, self._scale, self._crowded):
            self._arrange(self._applying)
            self._refresh()

    def _fitting(self, shown: tuple[Quantity, ...]) -> tuple[tuple[Quantity, ...], float, bool]:
        """The figures that fit, their largest font, and whether the rules must go below."""

        def spare_px(scale: float) -> int:
            needs = (self._columns[it].needs_px(scale) + _LEAST_GAP_PX for it in shown)
            return self.width() - _LEAST_GAP_PX - sum(needs)

        if spare_px(_SCALES[0]) >= _RULES_PX + _LEAST_GAP_PX:
            return shown, _SCALES[0], False
        for spare in _SPARE:
            if spare_px(_SCALES[-1]) < 0:
                shown = tuple(it for it in shown if it is not spare)
        return shown, next((it for it in _SCALES[1:] if spare_px(it) >= 0), _SCALES[-1]), True

    def _arrange(self, applying: tuple[Quantity, ...]) -> None:
        self._applying = applying
        self.shown, self._scale, self._crowded = shown, scale, crowded = self._fitting(applying)
        for quantity, column in self._columns.items():
            column.set_scale(scale)
            column.setVisible(quantity in shown)
            self._row.setStretchFactor(column, column.maximumWidth())
        for box in (self._whole, self._row):
            box.removeWidget(self._about_rules)
        (self._whole if crowded else self._row).addWidget(self._about_rules, 1)
        ways = QBoxLayout.Direction
        self._rule_box.setDirection(ways.LeftToRight if crowded else ways.TopToBottom)
        self._rule_box.setSpacing(10 * crowded)
        self.rules.setFixedHeight((1 if crowded else 2) * self.fontMetrics().lineSpacing() + 1)
        bars = Qt.ScrollBarPolicy
        self.rules.setVerticalScrollBarPolicy(
            bars.ScrollBarAlwaysOff if crowded else bars.ScrollBarAsNeeded
        )

    def _refresh(self) -> None:
        reading = self._figures.shown
        layout, start = reading.result, self._figures.start
        if layout and (applying := quantities_of([layout])) != self._applying:
            self._arrange(applying)
        left_out = layout and self.shown != self._applying
        self.setToolTip(tooltip("\n".join(figure_lines(layout))) if layout and left_out else "")
        moved = layout and start and (layout.x_m, layout.y_m) != (start.x_m, start.y_m)
        loss = layout.existing_loss if layout else None
        too_harmful = loss and broken_limits(self._selection.scene.study.constraints, 0, loss)
        for quantity in self._applying:
            text = quantity.text(layout) if layout and quantity.defined(layout) else UNKNOWN
            role = "error" if too_harmful and quantity is EXISTING_LOSS else "text"
            self.values[quantity].show_text(text, role if reading.current else "muted")
            change = quantity.change(start, layout) if layout and start and moved else ""
            role = change_role(change, quantity) if reading.current else "muted"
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
        text = details.replace("\n", " ") if self._crowded else details
        if text != self.rules.toPlainText():
            self.rules.setPlainText(text)
            first = "\n".join(details.splitlines()[:_MOST_IN_TOOLTIP])
            self.rules.setToolTip(tooltip(first) if role == "error" else "")

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().background))


def _tight(box: QBoxLayout) -> QBoxLayout:
    box.setContentsMargins(0, 0, 0, 0)
    box.setSpacing(0)
    return box
