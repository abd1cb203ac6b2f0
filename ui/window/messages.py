"""Message boxes. Their text is never read as HTML."""

import sys
from traceback import format_exception
from types import TracebackType

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from wflo_app.study import InputError

Button = QMessageBox.StandardButton
_FAULT = "fault"


def explain(error: BaseException) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory. Close other programs, or use fewer cells."
    return f"This is a fault in WFLO, not in your input. {type(error).__name__}: {error}"


def show_error(parent: QWidget, what: str, error: BaseException) -> None:
    _open(_box(parent, QMessageBox.Icon.Warning, f"{what}\n\n{explain(error)}"))


def report_faults(window: QWidget) -> None:
    """Show uncaught errors, one at a time. A program started from an icon has no console."""

    def report(kind: type[BaseException], error: BaseException, at: TracebackType | None) -> None:
        sys.__excepthook__(kind, error, at)
        if window.findChild(QMessageBox, _FAULT) is None:
            text = f"That did not work. Your project is still open.\n\n{explain(error)}"
            box = _box(window, QMessageBox.Icon.Critical, text)
            box.setObjectName(_FAULT)
            box.setDetailedText("".join(format_exception(error)))
            _open(box)

    sys.excepthook = report


def show_note(parent: QWidget, text: str) -> None:
    _open(_box(parent, QMessageBox.Icon.Information, text))


def ask(parent: QWidget, question: str, buttons: Button, default: Button = Button.Cancel) -> Button:
    """The button that the user chose. `default` is offered too."""
    box = _box(parent, QMessageBox.Icon.Question, question)
    box.setStandardButtons(buttons | default)
    box.setDefaultButton(default)
    answer = Button(box.exec())
    box.deleteLater()  # only now: a box that is deleted inside `exec` loses its answer
    return answer


def commit_typing() -> None:
    """Make a field hand over what was typed. Shortcuts and tool buttons leave the focus in it."""
    if (field := QApplication.focusWidget()) is not None:
        field.clearFocus()
        field.setFocus()


def _open(box: QMessageBox) -> None:
    box.finished.connect(box.deleteLater)
    box.open()


def _box(parent: QWidget, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "WFLO", "", Button.Ok, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return box
