"""Runs Python's garbage collector on the GUI thread only."""

import gc

from PySide6.QtCore import QObject, QTimer

from ui.work.kernels import Kernels

_INTERVAL_MS = 500


class Collector(QObject):
    """Left alone, the collector runs on any thread, and a widget that dies on a worker crashes Qt.

    It rests while kernels compile, because freeing the compiler's objects waits for its lock.
    """

    def __init__(self, kernels: Kernels) -> None:
        super().__init__(kernels)
        self._kernels = kernels
        gc.disable()
        kernels.changed.connect(self._begin)

    def _begin(self) -> None:
        if self._kernels.search_ready.is_set():
            gc.freeze()  # looking through all that is loaded by now would pause the window
            timer = QTimer(self, interval=_INTERVAL_MS)
            timer.timeout.connect(self._collect)
            timer.start()

    def _collect(self) -> None:
        counts, limits = gc.get_count(), gc.get_threshold()
        if due := [age for age, limit in enumerate(limits) if counts[age] > limit]:
            gc.collect(max(due))
