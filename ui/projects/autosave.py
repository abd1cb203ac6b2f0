"""Keeps a copy of unsaved work, with the front of a running search, in case of a crash."""

from dataclasses import replace
from functools import partial
from threading import Event
from time import thread_time

from PySide6.QtCore import QObject, QTimer, Signal

from ui.model.selection import Selection
from ui.work.latest import Latest
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.recovery import Origin, Shelter

DELAY_S = 3.0
_REST = 20  # times the last autosave's processor time, so that a large project slows no search
_BREATH_S = 0.002  # between the pieces of an autosave, or painting would queue for the GIL


class Autosave(QObject):
    """The copy goes as soon as the work is saved, undone or discarded."""

    failed = Signal(object)  # the first error since it last worked

    def __init__(self, selection: Selection, parent: QObject) -> None:
        super().__init__(parent)
        self._selection, self._document = selection, selection.document
        self.shelter = Shelter()
        self._sent: tuple[Project, Origin] | None = None
        self._failing = False
        self._hurry = Event()
        self._timer = QTimer(self, singleShot=True, interval=round(1000 * DELAY_S))
        self._timer.timeout.connect(self.start)
        self._work = Latest(self)
        self._work.done.connect(self._done)
        self._work.failed.connect(self._fail)
        self._document.replaced.connect(self.discard)
        self._document.changed.connect(self._schedule)
        self._document.saved.connect(self.start)
        selection.runs_changed.connect(self._schedule)

    def start(self) -> None:
        """Bring the copy up to date, in the background."""
        self._timer.stop()
        work = self._unsaved()
        if work != self._sent or self._failing:
            self._sent = work
            self._work.submit(partial(_store, self.shelter, work, self._hurry))

    def flush(self) -> None:
        """Return only when the copy is up to date."""
        self.start()
        self._finish()

    def discard(self) -> None:
        self._timer.stop()
        self._work.cancel()
        self._finish()
        self.shelter.clear()
        self._sent = None

    def adopt(self, shelter: Shelter) -> None:
        """Go on with the copy that the project was recovered from, so that it is never bare."""
        self.discard()
        self.shelter, self._sent = shelter, self._unsaved()

    def _finish(self) -> None:
        self._hurry.set()
        self._work.finish()
        self._hurry.clear()

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _unsaved(self) -> tuple[Project, Origin] | None:
        document, live = self._document, self._selection.runs.live
        if live is None and not document.modified:
            return None
        project = replace(document.project, runs=self._selection.runs.all)
        return project, Origin(document.name, document.path, document.stamp)

    def _done(self, seconds: float) -> None:
        self._failing = False
        self._timer.setInterval(round(1000 * max(DELAY_S, _REST * seconds)))

    def _fail(self, error: BaseException) -> None:
        first, self._failing = not self._failing, True
        self._schedule()
        if first:
            self.failed.emit(error)


def _store(shelter: Shelter, work: tuple[Project, Origin] | None, hurry: Event) -> float:
    began = thread_time()
    if work is None:
        shelter.clear()
    else:
        shelter.keep(*work, partial(hurry.wait, _BREATH_S))
    return thread_time() - began
