"""The choice of the plot's two axes."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLabel, QWidget

from ui.front.points import Axes
from wflo_app.files.quantities import QUANTITIES, STEPS, Quantity, Step

_FIGURES: tuple[Quantity | Step, ...] = (*QUANTITIES, *STEPS)


class AxisChoice(QWidget):
    """Choosing for one axis what the other shows swaps the two."""

    changed = Signal(tuple)

    def __init__(self, axes: Axes) -> None:
        super().__init__()
        self._axes = axes
        self.across, self.up = self._box("Horizontal axis"), self._box("Vertical axis")
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(4)
        for widget in (self.up, QLabel("against"), self.across):
            row.addWidget(widget)
        self.choose(axes)

    def choose(self, axes: Axes) -> None:
        self._axes = axes
        for box, figure in zip((self.across, self.up), axes, strict=True):
            box.setCurrentIndex(_FIGURES.index(figure))
        self.changed.emit(axes)

    def _box(self, name: str) -> QComboBox:
        box = QComboBox()
        box.setAccessibleName(name)
        box.setToolTip(name)
        box.setMinimumWidth(80)
        for row, figure in enumerate(_FIGURES):
            box.addItem(figure.name)
            box.setItemData(row, figure.meaning, Qt.ItemDataRole.ToolTipRole)
        box.activated.connect(self._read)
        return box

    def _read(self) -> None:
        x, y = _FIGURES[self.across.currentIndex()], _FIGURES[self.up.currentIndex()]
        self.choose((self._axes[1], self._axes[0]) if x is y else (x, y))
