"""The rows of buttons above and below the map."""

from collections.abc import Iterable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QToolBar, QToolButton

Style = Qt.ToolButtonStyle


class Bar(QToolBar):
    """`None` is a separator. The `nameless` actions show only their icons."""

    def __init__(self, actions: Iterable[QAction | None], nameless: Iterable[QAction] = ()) -> None:
        super().__init__()
        self.setIconSize(QSize(16, 16))
        if (row := self.layout()) is not None:
            row.setContentsMargins(0, 0, 0, 0)
        fill(self, actions)
        buttons = map(self.widgetForAction, set(self.actions()).difference(nameless))
        self._named = [button for button in buttons if isinstance(button, QToolButton)]
        self._name(True)
        self._needs_px = self.sizeHint().width()

    def fit_into(self, width_px: int) -> None:
        """Without the names, if some buttons would otherwise hide behind a menu."""
        self._name(width_px >= self._needs_px)

    def _name(self, named: bool) -> None:
        style = Style.ToolButtonTextBesideIcon if named else Style.ToolButtonIconOnly
        for button in self._named:
            if button.toolButtonStyle() != style:
                button.setToolButtonStyle(style)


def fill(holder: QToolBar | QMenu, actions: Iterable[QAction | None]) -> None:
    for action in actions:
        holder.addSeparator() if action is None else holder.addAction(action)
