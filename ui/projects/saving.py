"""Saves the project in the background."""

from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEventLoop, QObject, Qt, Signal
from PySide6.QtGui import QGuiApplication

from ui.model.document import Document
from ui.work.latest import Latest
from wflo_app.files.projects.project import Project


@dataclass(frozen=True)
class _Request:
    project: Project
    path: Path
    overwrite: bool


class Saver(QObject):
    """Each save writes the project as it was when asked, one at a time and in that order."""

    saved = Signal(object)  # the path
    failed = Signal(object, object)  # the path and the error
    _idle = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._requests: list[_Request] = []  # the first is being written
        self._failures = 0
        self._work = Latest(self)
        self._work.done.connect(self._done)
        self._work.failed.connect(self._fail)
        document.replaced.connect(self._forget)

    @property
    def busy(self) -> bool:
        return bool(self._requests)

    @property
    def path(self) -> Path | None:
        """The project's file, once the saves under way have ended."""
        return self._requests[-1].path if self._requests else self._document.path

    def save(self, path: Path, overwrite: bool = False) -> None:
        """With `overwrite`, also if someone else has changed the file."""
        if len(self._requests) > 1 and self._requests[-1].path == path:
            self._requests.pop()
        self._requests.append(_Request(self._document.project, path, overwrite))
        if len(self._requests) == 1:
            self._start()

    def wait(self) -> bool:
        """Whether the saves under way succeed. The window paints meanwhile, but takes no input."""
        failures = self._failures
        if self.busy:
            loop = QEventLoop()
            self._idle.connect(loop.quit)
            QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
            loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            QGuiApplication.restoreOverrideCursor()
        return self._failures == failures and not self.busy

    def _start(self) -> None:
        """Only now is the stamp known, because the save before this one changes it."""
        if self._requests:
            document = self._document
            self._work.submit(partial(_write, self._requests[0], document.path, document.stamp))
        else:
            self._idle.emit()

    def _done(self, stamp: str) -> None:
        request = self._requests.pop(0)
        self._document.mark_saved(request.project, request.path, stamp)
        self._start()
        self.saved.emit(request.path)

    def _fail(self, error: BaseException) -> None:
        path = self._requests[0].path
        self._requests = [request for request in self._requests if request.path != path]
        self._failures += 1
        self._start()
        self.failed.emit(path, error)

    def _forget(self) -> None:
        """The outcome must not be taken for that of the project which is open now."""
        self._work.cancel()
        self._requests = []
        self._idle.emit()


def _write(request: _Request, known: Path | None, stamp: str | None) -> str:
    from wflo_app.files.projects.project_file import save_project

    same = False
    with suppress(OSError, ValueError):
        same = known is not None and known.samefile(request.path)
    checked = same and not request.overwrite
    return save_project(request.project, request.path, stamp if checked else None)
