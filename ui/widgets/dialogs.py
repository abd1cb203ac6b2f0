"""Message boxes, whose text is never read as HTML, and what other dialogs share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QMessageBox, QWidget

from ui.work import faults
from wflo_app.files.storage.error_log import explain

Button = QMessageBox.StandardButton


@dataclass(frozen=True)
class Choice:
    """A button. Esc presses the one that has the role of rejecting."""

    text: str
    role: QMessageBox.ButtonRole
    action: Callable[[], object] | None = None


class WindowCommands(QObject):
    """Commands whose dialogs open over their parent. An attribute for it would make a cycle."""

    @property
    def _window(self) -> QWidget:
        window = self.parent()
        assert isinstance(window, QWidget)
        return window


class _Box(QMessageBox):
    def __init__(self, parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> None:
        super().__init__(icon, "WFLO", "", Button.Ok, parent)
        self.choices: Sequence[Choice] = ()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setText(text)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)

    def present(self) -> None:
        self.finished.connect(self._act)
        self.open()

    def _act(self) -> None:
        self.deleteLater()
        clicked = self.clickedButton() or self.escapeButton()
        for choice in self.choices:
            if choice.action and clicked.text() == choice.text and (parent := self.parent()):
                QTimer.singleShot(0, parent, choice.action)  # it may open the next dialog


def show_error(parent: QWidget, what: str, error: BaseException) -> None:
    if not faults.report(error, what):
        _Box(parent, QMessageBox.Icon.Warning, f"{what}\n\n{explain(error)}").present()


def show_fatal(text: str) -> None:
    """For when there is no window. It returns when the user has read it."""
    _Box(None, QMessageBox.Icon.Critical, text).exec()


def offer(
    parent: QWidget, icon: QMessageBox.Icon, text: str, choices: Sequence[Choice], details: str = ""
) -> QMessageBox:
    """Returns at once. The first choice is the default."""
    box = _Box(parent, icon, text)
    box.setStandardButtons(Button.NoButton)
    box.setDetailedText(details)
    box.choices = choices
    for choice in choices:
        button = box.addButton(choice.text, choice.role)
        if choice is choices[0]:
            box.setDefaultButton(button)
        if choice.role == QMessageBox.ButtonRole.RejectRole:
            box.setEscapeButton(button)
    box.present()
    return box


def show_note(parent: QWidget, text: str) -> None:
    _Box(parent, QMessageBox.Icon.Information, text).present()


def ask(parent: QWidget, question: str, buttons: Button, default: Button = Button.Cancel) -> Button:
    """The button that the user chose. `default` is offered too."""
    box = _Box(parent, QMessageBox.Icon.Question, question)
    box.setStandardButtons(buttons | default)
    box.setDefaultButton(default)
    answer = Button(box.exec())
    box.deleteLater()  # only now: a box that is deleted inside `exec` loses its answer
    return answer


def may_replace(parent: QWidget, path: Path) -> bool:
    """For a name that the system's dialog did not check, as when a suffix was added to it."""
    question, both = f"{path.name} exists already. Replace it?", Button.Yes | Button.No
    return not path.exists() or ask(parent, question, both, Button.No) == Button.Yes


def ok_or_cancel(dialog: QDialog) -> QDialogButtonBox:
    kinds = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


def open_once(dialog: QDialog) -> None:
    """It is deleted when it closes."""
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.open()


def commit_typing() -> None:
    """Make a field hand over what was typed. Shortcuts and tool buttons leave the focus in it."""
    if (field := QApplication.focusWidget()) is not None:
        field.clearFocus()
        field.setFocus()
