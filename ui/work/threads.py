"""Keeps every running thread alive and known, whatever becomes of the object that started it."""

from collections.abc import Callable
from concurrent.futures import Future
from threading import Thread
from typing import Any

from PySide6.QtCore import QThread

from ui.work import faults

_plain: list[Thread] = []
_qt: list[QThread] = []


def start_job(job: Callable[[], Any]) -> Future[Any]:
    """Run `job` on a thread that does not keep the program from ending."""
    future: Future[Any] = Future()

    def run() -> None:
        try:
            future.set_result(job())
        except Exception as error:
            faults.report(error)
            future.set_exception(error)

    thread = Thread(target=run, name="wflo-background", daemon=True)
    _forget_finished()
    _plain.append(thread)
    thread.start()
    return future


def start_worker(worker: QThread) -> None:
    """Start a thread that has no parent. Qt aborts if one is destroyed while it runs."""
    _forget_finished()
    _qt.append(worker)
    worker.start()


def any_running() -> bool:
    _forget_finished()
    return bool(_plain or _qt)


def _forget_finished() -> None:
    _plain[:] = [thread for thread in _plain if thread.is_alive()]
    _qt[:] = [worker for worker in _qt if not worker.wait(0)]
