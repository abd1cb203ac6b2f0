"""Loads numba and compiles the kernels in the background, the evaluator's first."""

from importlib import import_module
from threading import Event

from PySide6.QtCore import QObject, Signal

from ui.work.latest import Latest


class Kernels(QObject):
    """Nothing on the GUI thread may import or call a kernel before it is ready.

    After a failure both count as ready, so that whoever needs one meets the error and reports it.
    """

    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.started = False
        self.evaluator_ready = False
        self.search_ready = Event()
        self._work = Latest(self)
        self._work.done.connect(self._advance)
        self._work.failed.connect(self._advance)

    @property
    def busy(self) -> bool:
        return self.started and not self.search_ready.is_set()

    def start(self) -> None:
        if not self.started:
            self.started = True
            self._work.submit(_warm_evaluator)
            self.changed.emit()

    def _advance(self, _outcome: object) -> None:
        if self.evaluator_ready:
            self.search_ready.set()
        else:
            self.evaluator_ready = True
            self._work.submit(warm_every_kernel)
        self.changed.emit()


def _warm_evaluator() -> None:
    from wflo_app.energy.evaluator import warm_up

    warm_up()


def warm_every_kernel() -> None:
    """All of them, so that none compiles later, when the window no longer says why it waits."""
    import numpy as np

    from wflo_app.energy.evaluator import tiny_study
    from wflo_app.energy.wake_map import wind_speeds
    from wflo_app.search.runner import warm_up
    from wflo_app.study import Layout

    import_module(
        "wflo_app.files.projects.hdf5.writer"
    )  # or the first autosave would, during a search
    warm_up(off_grid=True)
    wind_speeds(tiny_study(), Layout(cells=(1,)), 0.0, 8.0, np.zeros(1), np.zeros(1))
