"""A thread that iterates a generator of snapshots, and can be stopped between two."""

from collections.abc import Generator
from contextlib import closing
from threading import Event
from typing import Generic, TypeVar

from PySide6.QtCore import QThread

from ui.work import faults
from ui.work.threads import give_way

State = TypeVar("State")
_PATIENCE_MS = 300


class Worker(QThread, Generic[State]):
    """It waits for the compiler rather than run it, so it can always stop."""

    def __init__(self, compiled: Event) -> None:
        super().__init__()
        self.newest: State | None = None
        self.error: Exception | None = None
        self._compiled = compiled

    def stop(self) -> None:
        """One that is slow to notice is left to end by itself."""
        self.requestInterruption()
        self.wait(_PATIENCE_MS)

    def run(self) -> None:
        give_way()
        try:
            self._work()
        except Exception as error:
            faults.report(error)
            error.__cause__ = error.__context__ = None
            self.error = error.with_traceback(None)  # its frames would tie this object in a cycle

    def _work(self) -> None:
        self._check()
        while not self._compiled.wait(0.02):
            if self.isInterruptionRequested():
                return
        with closing(self._states()) as states:
            for state in states:
                self.newest = state
                if self.isInterruptionRequested():
                    return
                self._progressed()

    def _check(self) -> None:
        """Refuse bad input without waiting for the compiler."""

    def _states(self) -> Generator[State, None, None]:
        raise NotImplementedError

    def _progressed(self) -> None:
        """There is a new `newest`."""
