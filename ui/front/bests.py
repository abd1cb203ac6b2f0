"""The layouts of lowest cost of energy and of highest value, each one click away."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from ui.widgets.command import command
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures import ranking
from wflo_app.files.figures.quantities import UNKNOWN, quantity_for
from wflo_app.wording import counted

_LOOKS = {
    "lcoe": ("Lowest &cost of energy", "Lowest cost", "triangle-down-outline"),
    "npv": ("Highest v&alue", "Highest value", "triangle-outline"),
}
_WIDE_PX = 400


class Bests(QWidget):
    """Hidden where a front has no costs. The icons are the marks on the plot."""

    picked = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.layouts: dict[str, Evaluation] = {}
        self.commands = {
            name: command(self, text, "", self._pick, picture)
            for name, (text, _, picture) in _LOOKS.items()
        }
        self.buttons = {name: QToolButton(autoRaise=True) for name in _LOOKS}
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(2)
        for name, button in self.buttons.items():
            button.setDefaultAction(self.commands[name])
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            button.setIconSize(QSize(14, 14))
            button.setMinimumWidth(100)
            row.addWidget(button)
        row.addStretch()

    def show_among(self, layouts: Sequence[Evaluation], priced: bool) -> None:
        self.layouts = ranking.bests(layouts, _LOOKS) if priced else {}
        for name, action in self.commands.items():
            best = self.layouts.get(name)
            action.setEnabled(best is not None)
            tip = f"{ranking.BEST[name]}: {counted(best.turbines, 'turbine')}." if best else ""
            action.setToolTip(
                f"{tip} Put it on the map" if tip else "This needs costs, and a front"
            )
        self._label()
        self.setVisible(priced)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._label()

    def _label(self) -> None:
        for name, action in self.commands.items():
            best, figure = self.layouts.get(name), quantity_for(name)
            words = f"{_LOOKS[name][1]}:" if self.width() >= _WIDE_PX else figure.short
            action.setIconText(f"{words} {figure.text(best) if best else UNKNOWN}")

    def _pick(self) -> None:
        name = next(name for name, action in self.commands.items() if action is self.sender())
        self.picked.emit(self.layouts[name])
