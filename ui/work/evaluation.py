"""Keeps the figures of a changing layout up to date."""

from time import perf_counter
from typing import Any

from PySide6.QtCore import QObject

from ui.work.inquiry import Inquiry
from ui.work.kernels import Kernels
from wflo_app.energy.evaluation import Evaluation
from wflo_app.study import Grid, Layout, Site, Study

_AT_ONCE_S = 0.008  # half a frame, so that a drag never waits for the figures
_WEIBULL_SPEEDS = 25
_SMALL_WORK = 100_000  # below this, the time is that of the call rather than of the wakes


class TimedEvaluator:
    """Remembers how fast it was. It holds no Qt object, so it can run on any thread."""

    seconds_per_work = float("inf")
    ground: tuple[Site, Grid] | None = None  # of the last study: a new one's area takes time

    def __call__(self, study: Study, layout: Layout) -> Evaluation:
        from wflo_app.energy.evaluator import evaluate_layout

        start = perf_counter()
        result = evaluate_layout(study, layout)
        self.seconds_per_work = (perf_counter() - start) / _work(study, layout)
        self.ground = study.site, study.grid
        return result


class LiveEvaluation(Inquiry[Evaluation]):
    """Asked a study and a layout, it evaluates at once where that is known to be quick."""

    def __init__(self, evaluator: TimedEvaluator, kernels: Kernels, parent: QObject) -> None:
        super().__init__(evaluator, kernels, parent)
        self._evaluator = evaluator

    def _quick(self, *question: Any) -> bool:
        site, grid = question[0].site, question[0].grid
        if site.limits_places and (site, grid) != self._evaluator.ground:
            return False
        return self._evaluator.seconds_per_work * _work(*question) <= _AT_ONCE_S


def _work(study: Study, layout: Layout) -> float:
    """A number that grows as the time of an evaluation does."""
    count = len(layout) + len(study.constraints.fixed) + sum(map(len, study.existing))
    wind = study.wind
    speeds = (
        (len(wind.speeds_ms) or _WEIBULL_SPEEDS) if isinstance(study.turbine.thrust, tuple) else 1
    )
    return _SMALL_WORK + count * count * wind.sectors * wind.directions_per_sector * speeds
