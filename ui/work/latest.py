"""Background work of which only the newest result matters."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from ui.work.threads import start_job

_POLL_MS = 5


class Latest(QObject):
    """Runs one job at a time and reports, on the GUI thread, only the one submitted last.

    A job must hold no Qt object: give it plain data through `functools.partial`. `passed` has the
    result of a job that a newer one has overtaken. It always comes before the newer one's.
    """

    done = Signal(object)
    failed = Signal(object)
    passed = Signal(object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._running: Future[Any] | None = None
        self._waiting: Callable[[], Any] | None = None
        self._wanted = False
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    def submit(self, job: Callable[[], Any]) -> None:
        self._waiting = job
        self._timer.start()
        self._poll()

    def cancel(self) -> None:
        """Report nothing that was submitted so far."""
        self._waiting, self._wanted = None, False

    def finish(self) -> None:
        """Block until all that was submitted has ended."""
        while self._running is not None:
            wait([self._running])
            self._poll()

    def _poll(self) -> None:
        finished, wanted = self._running, self._wanted
        if finished is not None and not finished.done():
            return
        if self._waiting is not None:
            self._running, self._waiting, self._wanted = start_job(self._waiting), None, True
            if finished is not None and wanted and finished.exception() is None:
                self.passed.emit(finished.result())
            return
        self._running = None
        self._timer.stop()
        if finished is not None and wanted:
            if (error := finished.exception()) is None:
                self.done.emit(finished.result())
            else:
                self.failed.emit(error)
