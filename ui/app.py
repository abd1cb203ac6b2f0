"""The `wflo-gui` command."""

from __future__ import annotations

import argparse
import os
import signal
import sys
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from wflo_app.version import __version__

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

    from ui.window.main_window import MainWindow

_SWITCH_INTERVAL_S = 0.0005  # the compiler is Python code, and painting asks for the GIL often


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="wflo-gui", description="Open the WFLO window.")
    parser.add_argument(
        "project", nargs="?", help="a project (.h5), a scenario (.toml) or an example's name"
    )
    parser.add_argument("--version", action="version", version=f"wflo {__version__}")
    source = parser.parse_args(arguments).project
    if _no_display():
        parser.exit(2, "There is no display. Start wflo-gui on a desktop, or use: wflo --help\n")
    return _run(source)


def _no_display() -> bool:
    """Qt aborts the process in this case, so it is caught first."""
    hints = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform == "linux" and not any(map(os.environ.get, hints))


def start() -> tuple[QApplication, MainWindow]:
    """Show the window. The caller runs the event loop."""
    from PySide6.QtWidgets import QApplication

    from ui.window.fault_dialog import FaultDialog
    from ui.window.main_window import MainWindow
    from ui.work.collector import Collector

    sys.setswitchinterval(_SWITCH_INTERVAL_S)
    app = QApplication(sys.argv[:1])
    app.setApplicationName("WFLO")
    app.setApplicationVersion(__version__)
    window = MainWindow()
    app.setWindowIcon(window.windowIcon())
    Collector(window.kernels)
    FaultDialog(window)
    app.commitDataRequest.connect(window.autosave.flush)  # the user is logging out
    window.show_as_left()
    return app, window


def _run(source: str | None) -> int:
    from PySide6.QtCore import QTimer

    from ui.work import faults
    from ui.work.threads import any_running

    try:
        app, window = start()
    except Exception as error:
        _report_failed_start(error)
        return 1
    if source is not None:
        try:
            window.files.open(source)
        except Exception as error:
            faults.report(error)
    QTimer.singleShot(0, window, window.recovery.look)
    # A signal can interrupt any line, so what it asks for waits for the event loop.
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window, window.close))
    signal.signal(signal.SIGTERM, lambda *_: QTimer.singleShot(0, partial(_terminate, window)))
    status = app.exec()
    if any_running():
        # The compiler cannot be interrupted, and Python's shutdown would free memory under it.
        # Everything of the user's was written when the window closed.
        os._exit(status)
    return status


def _terminate(window: MainWindow) -> None:
    """Nobody is there to answer a question, so the next start offers the work."""
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    window.autosave.flush()
    signal.raise_signal(signal.SIGTERM)


def _report_failed_start(error: Exception) -> None:
    from PySide6.QtWidgets import QApplication

    from ui.widgets.dialogs import show_fatal
    from wflo_app.files.storage import error_log

    sys.__excepthook__(type(error), error, error.__traceback__)
    log = error_log.log_error(error)
    if QApplication.instance() is not None:
        kept = f"The details are in {log}." if log else error_log.details(error)
        show_fatal(f"WFLO could not start.\n\n{error_log.explain(error)}\n\n{kept}")
