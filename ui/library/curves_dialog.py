"""The dialog in which the project's own turbine is edited."""

from dataclasses import replace

from PySide6.QtWidgets import QDialog, QVBoxLayout, QWidget

from ui.library.editor import TurbineEditor
from ui.model.document import Document
from ui.widgets.dialogs import ok_or_cancel
from wflo_app.study import InputError


class CurvesDialog(QDialog):
    """OK makes all the changes as one undo step. The library is not touched."""

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("This project's turbine")
        self._document = document
        self.editor = TurbineEditor(document.study.turbine)
        buttons = ok_or_cancel(self)
        column = QVBoxLayout(self)
        column.addWidget(self.editor, 1)
        column.addWidget(buttons)
        self.resize(840, 540)

    def accept(self) -> None:
        if not self.editor.finish():
            return
        try:
            study = replace(self._document.study, turbine=self.editor.turbine)
        except InputError as error:
            self.editor.message.error(str(error))
        else:
            self._document.edit_study("Edit turbine", study)
            super().accept()
