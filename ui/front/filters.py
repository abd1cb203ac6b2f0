"""Sliders that narrow the front down, on the plot and in the table."""

import math
from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from ui.front.points import Axis, Limits, Sheet, Span, short_label, span_of
from ui.widgets.command import command
from ui.widgets.labels import Line
from ui.widgets.lists import RIGHT
from ui.widgets.range_slider import RangeSlider

_OPEN = (-math.inf, math.inf)
_TIP = "Drag a handle, or move it with Left and Right. Space goes to the other handle."


class Filters(QWidget):
    """Limits are values, and stay as a front grows. A handle at its end sets none."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.limits: Limits = {}
        self.sliders: dict[Axis, RangeSlider] = {}
        self.readings: dict[Axis, Line] = {}
        self._names: dict[Axis, Line] = {}
        self._spans: dict[Axis, Span] = {}
        tip = "Narrow the front down with sliders. Closing them shows all of it again."
        self.switch = command(self, "Filt&er the front", tip, self._switched, "filter-outline")
        self.switch.setCheckable(True)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(4, 3, 4, 3)
        self._grid.setVerticalSpacing(1)
        self._grid.setColumnStretch(1, 1)
        self._grid.setColumnMinimumWidth(2, self.fontMetrics().horizontalAdvance("0" * 14))
        self.hide()

    def reset(self, shown: bool) -> None:
        self.limits = {}
        self.switch.setChecked(shown)

    def show_figures(self, figures: Sequence[Axis], sheets: Sequence[Sheet]) -> None:
        """A figure that limits the front keeps its slider, so that no limit is hidden."""
        wanted = dict.fromkeys([*figures, *self.limits]) if self.switch.isChecked() else {}
        before = list(self._spans)
        self._spans = {it: span for it in wanted if (span := span_of(it, sheets))}
        self.limits = {it: ends for it, ends in self.limits.items() if it in self._spans}
        for figure, span in self._spans.items():
            if figure not in self.sliders:
                self._add(figure)
            self._show(figure, span)
        if list(self._spans) != before:
            self._arrange()
        self.setVisible(bool(self._spans))

    def _add(self, figure: Axis) -> None:
        name = self._names[figure] = Line(short_label(figure), role="muted")
        name.setToolTip(figure.label)
        slider = self.sliders[figure] = RangeSlider()
        reading = self.readings[figure] = Line()
        slider.setAccessibleName(f"Limits on {figure.label}")
        slider.setToolTip(_TIP)
        slider.moved.connect(self._moved)
        reading.setAlignment(RIGHT)

    def _arrange(self) -> None:
        """In the order of the axes. Those that are not wanted now are kept, but hidden."""
        for row, figure in enumerate(dict.fromkeys([*self._spans, *self.sliders])):
            widgets = self._names[figure], self.sliders[figure], self.readings[figure]
            for column, widget in enumerate(widgets):
                self._grid.removeWidget(widget)
                self._grid.addWidget(widget, row, column)
                widget.setVisible(figure in self._spans)

    def _show(self, figure: Axis, span: Span) -> None:
        (least, most), ends = span, self.limits.get(figure, _OPEN)
        width = most - least or 1
        self.sliders[figure].show_ends(*((end - least) / width for end in ends))
        self.sliders[figure].step = max(0.02, 10.0**-figure.decimals / width)
        values = (end if math.isfinite(end) else own for end, own in zip(ends, span, strict=True))
        role = "accent" if figure in self.limits else "text"
        self.readings[figure].show_text(" to ".join(map(figure.format, values)), role)

    def _moved(self, handle: int, share: float) -> None:
        figure = next(it for it, slider in self.sliders.items() if slider is self.sender())
        (least, most), ends = self._spans[figure], list(self.limits.get(figure, _OPEN))
        value = round(least + share * (most - least), figure.decimals)
        ends[handle] = _OPEN[handle] if (value >= most if handle else value <= least) else value
        if share == handle:
            ends[handle] = _OPEN[handle]
        limits = self.limits | {figure: (ends[0], ends[1])}
        self.limits = {it: span for it, span in limits.items() if span != _OPEN}
        self.changed.emit()

    def _switched(self) -> None:
        self.limits = {}
        self.changed.emit()
