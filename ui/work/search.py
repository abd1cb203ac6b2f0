"""A search on a worker thread, and what the window does with its snapshots."""

import re
from contextlib import closing
from dataclasses import replace
from itertools import count
from threading import Event
from time import monotonic

from PySide6.QtCore import QObject, QThread, Signal

from ui.document import Document
from ui.labels import counted
from ui.selection import Selection
from ui.work import faults
from ui.work.kernels import Kernels
from ui.work.threads import start_worker
from wflo_app.search.results import Run, Snapshot
from wflo_app.search.settings import SearchSettings
from wflo_app.study import Study
from wflo_app.study.limits import MAX_NAME_LENGTH

_SIGNAL_GAP_S = 0.1
_PATIENCE_MS = 300


class SearchWorker(QThread):
    """Iterates one search. It waits for the compiler rather than run it, so it can always stop."""

    progressed = Signal()

    def __init__(
        self, study: Study, settings: SearchSettings, compiled: Event, origin: Run | None = None
    ) -> None:
        super().__init__()
        self.study, self.settings, self.origin = study, settings, origin
        self.newest: Snapshot | None = None
        self.error: Exception | None = None
        self._compiled = compiled

    def run(self) -> None:
        try:
            self._search()
        except Exception as error:
            faults.report(error)
            self.error = error.with_traceback(None)  # its frames would tie this object in a cycle

    def _search(self) -> None:
        from wflo_app.search.feasibility import check_rules

        check_rules(self.study)
        while not self._compiled.wait(0.02):
            if self.isInterruptionRequested():
                return
        from wflo_app.search.runner import search

        signalled = 0.0
        start = [best.layout for best in self.origin.front] if self.origin else []
        with closing(search(self.study, self.settings, start)) as snapshots:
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
    plot_changed = Signal()  # another run is on the plot, or it went in or out of date
    ended = Signal(object, tuple)  # the run, or None if there was no front yet; the notes
    failed = Signal(object)

    def __init__(
        self, document: Document, selection: Selection, kernels: Kernels, parent: QObject
    ) -> None:
        super().__init__(parent)
        self._document, self._selection, self._kernels = document, selection, kernels
        self._worker: SearchWorker | None = None
        self.snapshot: Snapshot | None = None
        selection.runs_changed.connect(self.plot_changed)

    @property
    def running(self) -> bool:
        return self._worker is not None

    @property
    def why_not_improve(self) -> str:
        """Empty if the run on the plot can be improved now."""
        run = self._selection.run
        if self.running:
            return "A search is running. Wait for it, or stop it."
        if run is None:
            return "There is no run to improve yet. Press Optimise first."
        if self._selection.out_of_date(run):
            return f"{run.name} is out of date: the inputs changed. Undo that, or press Optimise."
        return ""

    def start(self) -> None:
        if not self.running:
            self._begin(self._document.project.settings, None)

    def improve(self) -> None:
        """Refine the run on the plot, with a fresh seed and the project's time and threads."""
        run, now = self._selection.run, self._document.project.settings
        if run is not None and not self.why_not_improve:
            settings = replace(run.settings, seconds=now.seconds, threads=now.threads)
            self._begin(replace(settings, refine=True, seed=None), run)

    def _begin(self, settings: SearchSettings, origin: Run | None) -> None:
        self._kernels.start()
        study, compiled = self._document.study, self._kernels.search_ready
        self._worker = SearchWorker(study, settings, compiled, origin)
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
            gains = (_gains(worker.origin, run),) if worker.origin and run else ()
            self.ended.emit(run, gains + (last.notes if last else ()))

    def _record(self, worker: SearchWorker, last: Snapshot | None) -> Run | None:
        if last is None or not last.front:
            return None
        project, origin = self._document.project, worker.origin
        name = improved_name(origin.name, project.runs) if origin else project.next_run_name()
        return Run.of(name, worker.study, worker.settings, last)


def improved_name(name: str, runs: tuple[Run, ...]) -> str:
    """After "Run 1" come "Run 1 improved", "Run 1 improved 2" and so on."""
    stem = re.sub(r" improved( \d+)?$", "", name)[: MAX_NAME_LENGTH - 20]
    names = (f"{stem} improved {number}".removesuffix(" 1") for number in count(1))
    taken = {run.name for run in runs}
    return next(name for name in names if name not in taken)


def _gains(old: Run, new: Run) -> str:
    before = {best.turbines: best.power_mw for best in old.front}
    ratios = [
        best.power_mw / before[best.turbines] for best in new.front if before.get(best.turbines)
    ]
    gains = [ratio - 1 for ratio in ratios if ratio > 1 + 1e-9]
    added = sum(best.turbines not in before for best in new.front)
    parts = (
        [f"{counted(len(gains), 'count')} gained up to {100 * max(gains):.2g} %"] if gains else []
    )
    parts += [f"{counted(added, 'count')} added"] if added else []
    return f"{', '.join(parts) or 'No better layout was found'}."
