"""What the window does with a search and its snapshots."""

from collections.abc import Sequence
from dataclasses import replace
from time import monotonic

from PySide6.QtCore import QObject, Signal

from ui.model.document import Document
from ui.model.selection import Selection
from ui.searching.improvement import gains_of, improved_name
from ui.searching.worker import Job, SearchWorker
from ui.work.kernels import Kernels
from ui.work.threads import start_worker
from wflo_app.files.storage.error_log import explain
from wflo_app.search.advice.variants import Variant, adopted
from wflo_app.search.results import Run, Snapshot

_REST = 6  # times as long as it took to take in a front, before the next


class Search(QObject):
    """Starts and stops the search, shows its front live and hands the run to the document."""

    changed = Signal()
    plot_changed = Signal()  # another run is on the plot, or it went in or out of date
    ended = Signal(object, tuple)  # the run, or None if there was no front yet; the notes
    failed = Signal(object)
    tried = Signal(object, object, str)  # a variant; its run, or None; the notes or the reason

    def __init__(
        self, document: Document, selection: Selection, kernels: Kernels, parent: QObject
    ) -> None:
        super().__init__(parent)
        self._document, self._selection, self._kernels = document, selection, kernels
        self._worker: SearchWorker | None = None
        self.snapshot: Snapshot | None = None
        self.place = (0, 0)  # of the variant that is being tried, from 1, and their number
        self._waiting: list[Job] = []
        self._due = 0.0
        selection.runs_changed.connect(self.plot_changed)

    @property
    def running(self) -> bool:
        return self._worker is not None

    @property
    def variant(self) -> Variant | None:
        return self._worker.job.variant if self._worker else None

    @property
    def progress(self) -> float:
        """From 0 to 1, over all the variants."""
        own, (number, total) = self.snapshot.progress if self.snapshot else 0.0, self.place
        return (number - 1 + own) / total if self.variant else own

    @property
    def why_not_improve(self) -> str:
        """Empty if the run on the plot can be improved now."""
        run = self._selection.stored
        if self.running:
            return "A search is running. Wait for it, or stop it."
        if run is None:
            return "There is no run to improve yet. Press Optimise first."
        if self._selection.runs.out_of_date(run):
            return f"{run.name} is out of date: the inputs changed. Undo that, or press Optimise."
        return ""

    def start(self) -> None:
        if not self.running:
            self._begin(Job(self._document.study, self._document.project.settings))

    def try_variants(self, variants: Sequence[Variant]) -> None:
        """One after the other, all on the study and the settings as they are now."""
        if variants and not self.running:
            project = self._document.project
            self._waiting = [Job(project.study, project.settings, variant=it) for it in variants]
            self.place = (0, len(variants))
            self._try_next()

    def improve(self) -> None:
        """Refine the run on the plot, with a fresh seed and the project's time and threads."""
        run, now = self._selection.stored, self._document.project.settings
        if run is not None and not self.why_not_improve:
            settings = replace(run.settings, seconds=now.seconds, threads=now.threads)
            study = self._document.study
            if self._selection.runs.alternative(run):
                study = adopted(run, study)
            self._begin(Job(study, replace(settings, refine=True, seed=None), run))

    def _try_next(self) -> None:
        self.place = (self.place[0] + 1, self.place[1])
        self._begin(self._waiting.pop(0))

    def _begin(self, job: Job) -> None:
        self._kernels.start()
        self._worker, self._due = SearchWorker(job, self._kernels.search_ready), 0.0
        self._worker.progressed.connect(self._progress)
        self._worker.finished.connect(self._finished)
        start_worker(self._worker)
        self.changed.emit()

    def stop(self) -> None:
        """Keep the front so far."""
        self._waiting = []
        if self._worker is not None:
            self._worker.stop()
            self._end(self._worker)

    def _progress(self) -> None:
        if self._worker is None or self._worker.newest is self.snapshot:
            return  # a signal that was queued behind newer news
        if (began := monotonic()) < self._due:
            return
        self.snapshot = self._worker.newest
        self.changed.emit()  # first, or the progress bar would paint the new front in this turn
        if (run := self._record(self._worker, self.snapshot)) is not None:
            self._selection.set_live(run)
        self._due = monotonic() + min(_REST * (monotonic() - began), 1.0)

    def _finished(self) -> None:
        if self._worker is not None and self.sender() is self._worker:
            self._end(self._worker)

    def _end(self, worker: SearchWorker) -> None:
        self._worker = self.snapshot = None
        last = worker.newest
        run = self._record(worker, last)
        self._selection.end_live(run)
        job, error, notes = worker.job, worker.error, last.notes if last else ()
        if job.variant is not None:
            if run is not None:
                self._selection.overlay([run], True)
            self.tried.emit(job.variant, run, explain(error) if error else " ".join(notes))
            if self._waiting:
                self._try_next()
                return
        self.changed.emit()
        if job.variant is None and error is not None:
            self.failed.emit(error)
        elif job.variant is None:
            gains = (
                (gains_of(self._selection.runs.priced(job.origin), run),)
                if job.origin and run
                else ()
            )
            self.ended.emit(run, gains + notes)

    def _record(self, worker: SearchWorker, last: Snapshot | None) -> Run | None:
        if last is None or not last.front:
            return None
        project, job = self._document.project, worker.job
        if job.variant is not None:
            name = project.free_run_name(job.variant.name)
            return job.variant.run(worker.study, job.settings, last, name)
        if (origin := job.origin) is None:
            return Run.of(project.next_run_name(), job.study, job.settings, last)
        run = Run.of(improved_name(origin.name, project.runs), job.study, job.settings, last)
        return replace(run, variant=origin.variant, spacing_diameters=origin.spacing_diameters)
