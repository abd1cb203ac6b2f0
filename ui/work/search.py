"""A search on a worker thread, and what the window does with its snapshots."""

from contextlib import closing
from threading import Event
from time import monotonic

from PySide6.QtCore import QObject, QThread, Signal

from ui.document import Document
from ui.selection import Selection
from ui.work.kernels import Kernels
from ui.work.threads import start_worker
from wflo_app.search.results import Run, Snapshot
from wflo_app.search.settings import SearchSettings
from wflo_app.study import Study

_SIGNAL_GAP_S = 0.1
_PATIENCE_MS = 300


class SearchWorker(QThread):
    """Iterates one search. It waits for the compiler rather than run it, so it can always stop."""

    progressed = Signal()

    def __init__(self, study: Study, settings: SearchSettings, compiled: Event) -> None:
        super().__init__()
        self.study, self.settings = study, settings
        self.newest: Snapshot | None = None
        self.error: Exception | None = None
        self._compiled = compiled

    def run(self) -> None:
        try:
            self._search()
        except Exception as error:
            self.error = error.with_traceback(None)  # its frames would tie this object in a cycle

    def _search(self) -> None:
        from wflo_app.search.feasibility import check_rules

        check_rules(self.study)
        while not self._compiled.wait(0.02):
            if self.isInterruptionRequested():
                return
        from wflo_app.search.runner import search

        signalled = 0.0
        with closing(search(self.study, self.settings)) as snapshots:
            for snapshot in snapshots:
                self.newest = snapshot
                if self.isInterruptionRequested():
                    return
                if monotonic() - signalled >= _SIGNAL_GAP_S:
                    signalled = monotonic()
                    self.progressed.emit()


class Search(QObject):
    """Starts and stops the search, shows its front live and hands the run to the document."""

    changed = Signal()
    ended = Signal(object, tuple)  # the run, or None if there was no front yet; the notes
    failed = Signal(object)

    def __init__(
        self, document: Document, selection: Selection, kernels: Kernels, parent: QObject
    ) -> None:
        super().__init__(parent)
        self._document, self._selection, self._kernels = document, selection, kernels
        self._worker: SearchWorker | None = None
        self.snapshot: Snapshot | None = None

    @property
    def running(self) -> bool:
        return self._worker is not None

    def start(self) -> None:
        if self.running:
            return
        self._kernels.start()
        project = self._document.project
        self._worker = SearchWorker(project.study, project.settings, self._kernels.search_ready)
        self._worker.progressed.connect(self._progress)
        self._worker.finished.connect(self._finished)
        start_worker(self._worker)
        self.changed.emit()

    def stop(self) -> None:
        """Keep the front so far. A worker that is slow to notice is left to end by itself."""
        if self._worker is not None:
            self._worker.requestInterruption()
            self._worker.wait(_PATIENCE_MS)
            self._end(self._worker)

    def _progress(self) -> None:
        if self._worker is None or self._worker.newest is self.snapshot:
            return  # a signal that was queued behind newer news
        self.snapshot = self._worker.newest
        if (run := self._record(self._worker, self.snapshot)) is not None:
            self._selection.set_live(run)
        self.changed.emit()

    def _finished(self) -> None:
        if self._worker is not None and self.sender() is self._worker:
            self._end(self._worker)

    def _end(self, worker: SearchWorker) -> None:
        self._worker = self.snapshot = None
        last = worker.newest
        run = self._record(worker, last)
        if run is not None:
            self._document.add_run(run)
        self._selection.end_live(run)
        self.changed.emit()
        if worker.error is not None:
            self.failed.emit(worker.error)
        else:
            self.ended.emit(run, last.notes if last else ())

    def _record(self, worker: SearchWorker, last: Snapshot | None) -> Run | None:
        if last is None or not last.front:
            return None
        return Run.of(self._document.project.next_run_name(), worker.study, worker.settings, last)
