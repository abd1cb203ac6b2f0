"""The list of named layouts."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from ui.document import Document
from ui.selection import Selection


class LayoutList(QWidget):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self.commands: dict[str, list[QAction | QMenu | None]] = {}
