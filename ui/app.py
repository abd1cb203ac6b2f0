"""The `wflo-gui` command."""

from __future__ import annotations

import argparse
import os
import signal
import sys
from collections.abc import Sequence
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

    from ui.window.main_window import MainWindow
    from ui.window.messages import report_faults
    from ui.work.collector import Collector

    sys.setswitchinterval(_SWITCH_INTERVAL_S)
    app = QApplication(sys.argv[:1])
    app.setApplicationName("WFLO")
    app.setApplicationVersion(__version__)
    window = MainWindow()
    app.setWindowIcon(window.windowIcon())
    Collector(window.kernels)
    report_faults(window)
    window.show_as_left()
    return app, window


def _run(source: str | None) -> int:
    from ui.work.threads import any_running

    app, window = start()
    if source is not None:
        window.files.open(source)
    signal.signal(signal.SIGINT, lambda *_: window.close())
    status = app.exec()
    if any_running():
        # The compiler cannot be interrupted, and Python's shutdown would free memory under it.
        # Everything of the user's was written when the window closed.
        os._exit(status)
    return status
