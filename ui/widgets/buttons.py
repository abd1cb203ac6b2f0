"""Buttons with a tooltip, and rows of them."""

from collections.abc import Callable

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget


def button(text: str, tip: str, action: Callable[[], object] | None = None) -> QPushButton:
    made = QPushButton(text, autoDefault=False)
    made.setToolTip(tip)
    if action is not None:
        made.clicked.connect(action)
    return made


def side_by_side(*widgets: QWidget, stretch: bool = False) -> QHBoxLayout:
    """With `stretch`, the widgets keep their own width and stand to the left."""
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    if stretch:
        row.addStretch()
    return row


def button_row(*buttons: QWidget) -> QWidget:
    """For a form, where it takes the whole width."""
    holder, row = QWidget(), side_by_side(*buttons)
    row.setContentsMargins(0, 0, 0, 0)
    holder.setLayout(row)
    return holder


class ImportButton(QPushButton):
    """Asks the importer of the window that it stands in for a kind of file."""

    def __init__(self, kind: str, tip: str, text: str = "Import…", use: str | None = None) -> None:
        super().__init__(text, autoDefault=False)
        self.kind, self.use = kind, use
        self.setToolTip(tip)
        self.clicked.connect(self._choose)

    def _choose(self) -> None:
        owner = self.parent()
        while owner is not None and not hasattr(owner, "importer"):
            owner = owner.parent()
        if owner is not None:
            owner.importer.choose(self.kind, self.use)
