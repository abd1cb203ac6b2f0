"""What the user sees, and what Ctrl-C does, while the engine is busy."""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from wflo_app.cli import output
from wflo_app.search.results import Snapshot

_LOG_EVERY_S = 5.0


@contextmanager
def on_ctrl_c(action: Callable[[], object]) -> Iterator[None]:
    """Call `action` instead of raising `KeyboardInterrupt` wherever the program happens to be."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGINT, lambda *_: action())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


@contextmanager
def compiling() -> Iterator[None]:
    """Say so if kernels have to be compiled. Nothing can be lost yet, so Ctrl-C just leaves."""

    def leave() -> None:  # an exception could be swallowed by one of the compiler's callbacks
        output.tell("Stopped.")
        os._exit(output.INTERRUPTED)

    with on_ctrl_c(leave):
        from numba.core import event

        class Notice(event.Listener):
            given = False

            def on_start(self, _: object) -> None:
                if not self.given:
                    self.given = True
                    output.tell("Compiling for this computer. This happens once: up to a minute.")

            def on_end(self, _: object) -> None:
                pass

        with event.install_listener("numba:compile", Notice()):
            yield


@contextmanager
def progress() -> Iterator[Callable[[Snapshot], None]]:
    """A bar on a terminal. In a log, a line now and then."""
    if sys.stderr is None or not sys.stderr.isatty():
        due = time.monotonic()

        def log(snapshot: Snapshot) -> None:
            nonlocal due
            if time.monotonic() >= due or snapshot.progress == 1:
                due = time.monotonic() + _LOG_EVERY_S
                stage = snapshot.stage.capitalize()
                output.tell(f"{stage} {snapshot.progress:4.0%}  {_status(snapshot)}")

        yield log
        return

    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn

    columns = ("{task.description}", BarColumn(), TaskProgressColumn(), "{task.fields[status]}")
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Starting", total=1, status="")
        yield lambda snapshot: bar.update(
            task,
            completed=snapshot.progress,
            description=snapshot.stage.capitalize(),
            status=f"{_status(snapshot)} (Ctrl-C stops)",
        )


def _status(snapshot: Snapshot) -> str:
    left = snapshot.seconds_left
    parts = [f"layouts: {len(snapshot.front)}"] if snapshot.front else []
    return ", ".join(parts + ([f"{left:.0f} s left"] if left else []))
