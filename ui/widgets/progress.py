"""A slim bar for the progress of a search."""

from PySide6.QtWidgets import QProgressBar

_STEPS = 1000


class Progress(QProgressBar):
    def __init__(self, name: str) -> None:
        super().__init__(textVisible=False, maximum=_STEPS)
        self.setFixedHeight(12)
        self.setAccessibleName(name)

    def show_share(self, share: float | None) -> None:
        """From 0 to 1. With `None`, it only shows that work goes on."""
        self.setMaximum(0 if share is None else _STEPS)
        self.setValue(round((share or 0) * _STEPS))
