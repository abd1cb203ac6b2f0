"""The choice of the plot's two axes, and of a figure that is shown as colour."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLabel, QWidget

from ui.front.points import Axes, Axis
from ui.front.scale import ColourScale
from wflo_app.files.figures.quantities import STEPS, quantity_for

_LONGEST = len("Capacity factor")  # what fits beside the other list and the buttons


class AxisChoice(QWidget):
    """Choosing for one what another shows swaps the two. The pane places `colour_row`."""

    changed = Signal(tuple)

    def __init__(self) -> None:
        super().__init__()
        self.figures: Axes = ()
        self._objectives: Axes = ()
        self._offered: Axes = ()
        self.across, self.up = self._box("Horizontal axis"), self._box("Vertical axis")
        self.colour, self.scale, self.colour_row = self._box("Colour"), ColourScale(), QWidget()
        self.between = QLabel("against")
        _fill(self, self.up, self.between, self.across)
        self.scale.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * 20))
        _fill(self.colour_row, QLabel("Colour"), self.colour).addWidget(self.scale, 1)

    def offer(self, quantities: Sequence[Axis], objectives: Sequence[str]) -> None:
        """Other objectives take the axes. So do the same, if a figure no longer applies."""
        aims = tuple(map(quantity_for, objectives))
        offered = tuple(dict.fromkeys([*quantities, *aims, *STEPS]))
        if (offered, aims) == (self._offered, self._objectives):
            return
        keep = aims == self._objectives and set(self.figures) <= set(offered)
        self._offered, self._objectives = offered, aims
        for box in (self.across, self.up, self.colour):
            box.clear()
            for row, figure in enumerate(offered):
                box.addItem(figure.name if len(figure.name) <= _LONGEST else figure.short)
                box.setItemData(row, figure.meaning, Qt.ItemDataRole.ToolTipRole)
        self.colour.addItem("None")
        self.choose(self.figures if keep else aims)

    def choose(self, figures: Axes) -> None:
        before, self.figures = self.figures, figures
        rows = [*map(self._offered.index, figures), len(self._offered)]
        for box, row in zip((self.across, self.up, self.colour), rows, strict=False):
            box.setCurrentIndex(row)
        if figures != before:
            self.changed.emit(figures)

    def _box(self, name: str) -> QComboBox:
        box = QComboBox()
        box.setAccessibleName(name)
        box.setToolTip(name)
        box.setMinimumWidth(80)
        box.setMaxVisibleItems(20)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        box.activated.connect(self._read)
        return box

    def _read(self) -> None:
        known, boxes = [*self._offered, None], [self.across, self.up, self.colour]
        place = next(at for at, box in enumerate(boxes) if box is self.sender())
        figures, wanted = [*self.figures, None][:3], known[boxes[place].currentIndex()]
        if wanted in figures and (place < 2 or figures[2] not in (None, *figures[:2])):
            figures[figures.index(wanted)] = figures[place]
        figures[place] = wanted
        self.choose(tuple(filter(None, figures)))


def _fill(holder: QWidget, *widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout(holder)
    row.setContentsMargins(0, 0, 0, 0)
    row.setSpacing(4)
    for widget in widgets:
        row.addWidget(widget)
    return row
