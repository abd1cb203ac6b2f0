"""Asks for the name of a layout or a run."""

from collections.abc import Collection

from PySide6.QtWidgets import QDialog, QLabel, QLineEdit, QVBoxLayout, QWidget

from ui.widgets.dialogs import ok_or_cancel
from ui.widgets.message import Message
from wflo_app.files.projects.project import check_name
from wflo_app.study import InputError


class NameDialog(QDialog):
    """It says why a name will not do, and stays open."""

    def __init__(self, parent: QWidget, title: str, name: str, taken: Collection[str]) -> None:
        super().__init__(parent)
        self._taken = taken
        self.setWindowTitle(title)
        self.setMinimumWidth(340)
        self.field, self.message = QLineEdit(name), Message()
        self.field.selectAll()
        self.field.textEdited.connect(self.message.clear)
        label = QLabel("&Name")
        label.setBuddy(self.field)
        buttons = ok_or_cancel(self)
        column = QVBoxLayout(self)
        for widget in (label, self.field, self.message, buttons):
            column.addWidget(widget)

    @property
    def name(self) -> str:
        return " ".join(self.field.text().split())

    def accept(self) -> None:
        try:
            check_name(self.name, self._taken)
        except InputError as error:
            self.message.error(str(error))
        else:
            super().accept()


def ask_name(parent: QWidget, title: str, name: str, taken: Collection[str]) -> str | None:
    dialog = NameDialog(parent.window(), title, name, taken)
    accepted = dialog.exec()
    dialog.deleteLater()
    return dialog.name if accepted else None
