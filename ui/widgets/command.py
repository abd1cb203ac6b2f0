"""A command for a menu or a tool bar, whose tooltip names its key."""

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence

from ui.look.icons import icon


def command(
    parent: QObject, text: str, tip: str, slot: Callable[[], object], picture: str, keys: str = ""
) -> QAction:
    action = QAction(icon(picture), text, parent)
    action.setShortcut(QKeySequence(keys))
    shown = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    action.setToolTip(f"{tip} ({shown})" if keys else tip)
    action.triggered.connect(slot)
    return action
