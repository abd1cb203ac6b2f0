"""Exports that are being written in the background."""

from concurrent.futures import Future, wait
from functools import partial
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QObject, QTimer, Signal

from ui.work.threads import start_job
from wflo_app.files.export.formats import Format, export
from wflo_app.files.export.subject import Subject

_POLL_MS = 25


class ExportJobs(QObject):
    """They are written in the order asked for, and the program does not end before the last."""

    written = Signal(object, object)  # the path and the notes
    failed = Signal(object, object)  # the path and the error

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pending: list[tuple[Path, Future[list[str]]]] = []
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)
        if app := QCoreApplication.instance():
            app.aboutToQuit.connect(self.finish)

    @property
    def busy(self) -> bool:
        return bool(self._pending)

    def start(self, subject: Subject, kind: Format, path: Path) -> None:
        job = partial(_write, self._futures(), subject, kind, path)
        self._pending.append((path, start_job(job)))
        self._timer.start()

    def finish(self) -> None:
        wait(self._futures())

    def _futures(self) -> list[Future[list[str]]]:
        return [future for _, future in self._pending]

    def _poll(self) -> None:
        while self._pending and self._pending[0][1].done():
            path, future = self._pending.pop(0)
            if (error := future.exception()) is None:
                self.written.emit(path, future.result())
            else:
                self.failed.emit(path, error)
        if not self._pending:
            self._timer.stop()


def _write(
    earlier: list[Future[list[str]]], subject: Subject, kind: Format, path: Path
) -> list[str]:
    wait(earlier)
    notes: list[str] = []
    export(subject, kind, path, notes)
    return notes
