"""Keeps the figures of a changing layout up to date."""

from functools import partial
from time import perf_counter

from PySide6.QtCore import QObject, Signal

from ui.work.kernels import Kernels
from ui.work.latest import Latest
from wflo_app.energy.evaluation import Evaluation
from wflo_app.study import Layout, Study

_AT_ONCE_S = 0.03
_SMALL_WORK = 100_000  # below this, the time is that of the call rather than of the wakes


class LiveEvaluation(QObject):
    """Evaluates at once where that is known to be quick, and otherwise in the background.

    While `current` is false, `result` belongs to an earlier request.
    """

    changed = Signal()

    def __init__(self, kernels: Kernels, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.result: Evaluation | None = None
        self.error: BaseException | None = None
        self.current = False
        self._kernels = kernels
        self._asked: tuple[Study, Layout] | None = None
        self._seconds_per_work = float("inf")
        self._background = Latest(self)
        self._background.done.connect(self._accept)
        self._background.failed.connect(self._fail)
        kernels.changed.connect(self._catch_up)

    def request(self, study: Study, layout: Layout) -> None:
        if (study, layout) != self._asked:
            self._asked, self.current, self.error = (study, layout), False, None
            self._catch_up()
            if not self.current:
                self.changed.emit()

    def _catch_up(self) -> None:
        if self.current or self._asked is None or not self._kernels.evaluator_ready:
            return
        job = partial(_timed, *self._asked)
        if self._seconds_per_work * _work(*self._asked) > _AT_ONCE_S:
            self._background.submit(job)
            return
        self._background.cancel()
        try:
            outcome = job()
        except Exception as error:
            self._fail(error)
        else:
            self._accept(outcome)

    def _accept(self, outcome: tuple[Evaluation, float]) -> None:
        self.result, self._seconds_per_work = outcome
        self.current = True
        self.changed.emit()

    def _fail(self, error: BaseException) -> None:
        self.result, self.error, self.current = None, error, True
        self.changed.emit()


def _work(study: Study, layout: Layout) -> float:
    """A number that grows as the time of an evaluation does."""
    count = len(layout) + len(study.constraints.fixed)
    wind = study.wind
    speeds = len(wind.speeds_ms) if isinstance(study.turbine.thrust, tuple) else 1
    return _SMALL_WORK + count * count * wind.sectors * wind.directions_per_sector * speeds


def _timed(study: Study, layout: Layout) -> tuple[Evaluation, float]:
    from wflo_app.energy.evaluator import evaluate_layout

    start = perf_counter()
    result = evaluate_layout(study, layout)
    return result, (perf_counter() - start) / _work(study, layout)
