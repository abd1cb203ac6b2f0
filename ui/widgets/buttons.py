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
