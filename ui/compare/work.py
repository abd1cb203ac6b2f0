"""A comparison on a worker thread."""

from collections.abc import Mapping
from contextlib import closing
from threading import Event

from PySide6.QtCore import QThread

from ui.work import faults
from wflo_app.search.comparison import runner
from wflo_app.search.comparison.trials import ComparisonSettings
from wflo_app.study import Study


class ComparisonWorker(QThread):
    """The dialog reads `newest` at its own pace."""

    def __init__(
        self, studies: Mapping[str, Study], settings: ComparisonSettings, compiled: Event
    ) -> None:
        super().__init__()
        self.newest: runner.Comparison | None = None
        self.error: Exception | None = None
        self._studies, self._settings, self._compiled = studies, settings, compiled

    def run(self) -> None:
        try:
            self._compare()
        except Exception as error:
            faults.report(error)
            error.__cause__ = error.__context__ = None
            self.error = error.with_traceback(None)  # its frames would tie this object in a cycle

    def _compare(self) -> None:
        runner.check_studies(self._studies)
        while not (self._settings.scheduler or self._compiled.wait(0.02)):
            if self.isInterruptionRequested():
                return
        with closing(runner.compare(self._studies, self._settings)) as states:
            for state in states:
                self.newest = state
                if self.isInterruptionRequested():
                    return
