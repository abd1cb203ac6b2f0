"""Keeps every running thread alive and known, whatever becomes of the object that started it."""

import os
import sys
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from threading import Thread, get_native_id
from typing import Any

from PySide6.QtCore import QThread

from ui.work import faults

_NICER = 8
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


def give_way() -> None:
    """Let the window go before this thread and those that it starts, which may fill every core.

    Windows and macOS favour the window in front by themselves.
    """
    if sys.platform == "linux":
        with suppress(OSError):
            thread = get_native_id()
            os.setpriority(
                os.PRIO_PROCESS, thread, os.getpriority(os.PRIO_PROCESS, thread) + _NICER
            )


def any_running() -> bool:
    _forget_finished()
    return bool(_plain or _qt)


def _forget_finished() -> None:
    _plain[:] = [thread for thread in _plain if thread.is_alive()]
    _qt[:] = [worker for worker in _qt if not worker.wait(0)]
