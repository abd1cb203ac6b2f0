"""Shows unexpected errors and offers to save. A program started from an icon has no console."""

import sys
import threading
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMessageBox

from ui.widgets.dialogs import Choice, offer
from ui.window.main_window import MainWindow
from ui.work import faults
from ui.work.faults import Fault

Role = QMessageBox.ButtonRole


class FaultDialog(QObject):
    """One at a time. Making it sends all uncaught errors here, from every thread."""

    _happened = Signal(object, str)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._box: QMessageBox | None = None
        self._shown: Fault | None = None
        # Queued on the GUI thread too, where the error may come in the middle of painting.
        self._happened.connect(self._show, Qt.ConnectionType.QueuedConnection)
        faults.listener = self._happened.emit
        sys.excepthook, threading.excepthook = _uncaught, _uncaught_on_thread

    def _show(self, fault: Fault, what: str) -> None:
        if self._box is not None:
            if what and fault is self._shown:
                self._box.setText(_text(fault, what))
        elif fault.repeated and not what:
            self._window.files.reported.emit(f"That did not work. {fault.text}")
        else:
            self._window.autosave.start()
            files = self._window.files
            choices = [
                Choice("&Save", Role.AcceptRole, files.save),
                Choice("Save &as…", Role.AcceptRole, files.save_as),
                Choice("&Continue", Role.RejectRole),
            ]
            text, icon = _text(fault, what or "That did not work."), QMessageBox.Icon.Critical
            self._box, self._shown = offer(self._window, icon, text, choices, fault.details), fault
            self._box.destroyed.connect(self._closed)

    def _closed(self) -> None:
        self._box = self._shown = None


def _text(fault: Fault, what: str) -> str:
    kept = f"The details are in {fault.log}." if fault.log else "The log could not be written."
    return f"{what} Your project is still open: save it to be safe.\n\n{fault.text}\n\n{kept}"


def _uncaught(kind: type[BaseException], error: BaseException, at: TracebackType | None) -> None:
    sys.__excepthook__(kind, error, at)
    faults.report(error, unexpected=True)


def _uncaught_on_thread(failure: threading.ExceptHookArgs) -> None:
    if isinstance(failure.exc_value, Exception):
        _uncaught(failure.exc_type, failure.exc_value, failure.exc_traceback)
