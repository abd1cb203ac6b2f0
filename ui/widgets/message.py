"""Notes and errors beside a field. They show plain text, so a user's words are never markup."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QLabel, QSizePolicy

from ui.look import theme


class Message(QLabel):
    """A wrapped note or error that takes no room while it is empty."""

    def __init__(self) -> None:
        super().__init__()
        self.is_error = False
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setWordWrap(True)
        policy = self.sizePolicy()
        policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)  # a long word must not widen a dock
        self.setSizePolicy(policy)
        self.hide()

    def note(self, text: str) -> None:
        self._say(text, is_error=False)

    def error(self, text: str) -> None:
        self._say(text, is_error=True)

    def clear(self) -> None:
        self.note("")

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._restyle()
        super().changeEvent(event)

    def _say(self, text: str, is_error: bool) -> None:
        if (text, is_error and bool(text)) != (self.text(), self.is_error):
            self.is_error = is_error and bool(text)
            self.setText(text)
            self._restyle()
            self.setVisible(bool(text))

    def _restyle(self) -> None:
        colours = theme.colours()
        colour = QColor(colours.error if self.is_error else colours.muted)
        if self.palette().color(QPalette.ColorRole.WindowText) != colour:
            palette = QPalette()
            palette.setColor(QPalette.ColorRole.WindowText, colour)
            self.setPalette(palette)
