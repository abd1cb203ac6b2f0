"""A search on a worker thread."""

from collections.abc import Generator
from dataclasses import dataclass
from threading import Event
from time import monotonic

from PySide6.QtCore import Signal

from ui.work.worker import Worker
from wflo_app.search.advice.variants import Variant
from wflo_app.search.results import Run, Snapshot
from wflo_app.search.room.feasibility import check_rules
from wflo_app.search.settings import SearchSettings
from wflo_app.study import Study

_SIGNAL_GAP_S = 0.1


@dataclass(frozen=True)
class Job:
    """A search of `study`, or of its `variant`. With an `origin`, it improves that run."""

    study: Study
    settings: SearchSettings
    origin: Run | None = None
    variant: Variant | None = None


class SearchWorker(Worker[Snapshot]):
    progressed = Signal()

    def __init__(self, job: Job, compiled: Event) -> None:
        super().__init__(compiled)
        self.job, self.study = job, job.study
        self._signalled = 0.0

    def _check(self) -> None:
        job = self.job
        self.study = job.variant.study(job.study) if job.variant else job.study
        check_rules(self.study)

    def _states(self) -> Generator[Snapshot, None, None]:
        from wflo_app.search.runner import search

        job = self.job
        start = [best.layout for best in job.origin.front] if job.origin else []
        return search(self.study, job.settings, start)

    def _progressed(self) -> None:
        if monotonic() - self._signalled >= _SIGNAL_GAP_S:
            self._signalled = monotonic()
            self.progressed.emit()
