"""A comparison on a worker thread."""

from collections.abc import Generator, Mapping
from threading import Event

from ui.work.worker import Worker
from wflo_app.search.comparison import runner
from wflo_app.search.comparison.trials import ComparisonSettings
from wflo_app.study import Study


class ComparisonWorker(Worker[runner.Comparison]):
    """The dialog reads `newest` at its own pace."""

    def __init__(
        self, studies: Mapping[str, Study], settings: ComparisonSettings, compiled: Event
    ) -> None:
        if settings.scheduler:  # a cluster needs none of this computer's kernels
            (compiled := Event()).set()
        super().__init__(compiled)
        self._studies, self._settings = studies, settings

    def _check(self) -> None:
        runner.check_studies(self._studies)

    def _states(self) -> Generator[runner.Comparison, None, None]:
        return runner.compare(self._studies, self._settings)
