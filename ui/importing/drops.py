"""Takes files that are dropped anywhere on a window."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QAbstractScrollArea, QLineEdit, QWidget


class Drops(QObject):
    """Make it when the window has its parts."""

    dropped = Signal(list)

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        # A field would take a file's address as its text, and a plot would swallow the drop.
        for area in window.findChildren(QAbstractScrollArea):
            area.setAcceptDrops(False)
            area.viewport().setAcceptDrops(False)
        for field in window.findChildren(QLineEdit):
            field.setAcceptDrops(False)
        window.setAcceptDrops(True)
        window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):
            return False
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if not paths:
            return False
        event.setDropAction(Qt.DropAction.CopyAction)  # after a move, the source deletes the file
        event.accept()
        if event.type() == QEvent.Type.Drop:  # the file manager waits until this returns
            QTimer.singleShot(0, self, partial(self.dropped.emit, paths))
        return True
