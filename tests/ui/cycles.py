"""Open, optimise, stop and close, over and over, and count what stays behind."""

import gc
from collections import Counter
from unittest.mock import patch

from PySide6.QtCore import QEvent, QEventLoop, QObject, QTimer
from PySide6.QtWidgets import QApplication, QGraphicsView

from ui.model.evaluations import on_fine_directions
from ui.projects import files
from ui.work.threads import any_running
from wflo_app.energy import farm


def until(done):
    loop, timer = QEventLoop(), QTimer(interval=5)
    timer.timeout.connect(lambda: done() and loop.quit())
    timer.start()
    loop.exec()
    timer.timeout.disconnect()


def cycle(window, path, close, seconds=0.0):
    """The project at `path` must search for longer than that. Its run is discarded."""
    window.files.open(path)
    window.search_bar.optimise.trigger()
    until(
        lambda: (
            window.selection.runs.live is not None and window.selection.runs.live.seconds >= seconds
        )
    )
    window.autosave.start()
    window.search_bar.stop.trigger()
    assert window.document.project.runs[-1].stopped
    until(lambda: window.figures.shown.current)
    with patch.object(files, "ask", lambda *_: files.Button.Discard):
        close()
    until(lambda: not any_running())
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def ours():
    """How many objects of each of our classes are alive, outside the caches that have a limit."""
    farm._recent.clear()
    on_fine_directions.cache_clear()
    gc.collect()
    kinds = Counter(map(type, gc.get_objects()))
    packages = ("wflo_app.", "ui.")
    return Counter(
        {kind: kinds[kind] for kind in kinds if str(kind.__module__).startswith(packages)}
    )


def qt_objects():
    windows = QApplication.topLevelWidgets()
    views = [view for window in windows for view in window.findChildren(QGraphicsView)]
    drawn = sum(len(view.scene().items()) for view in views if view.scene())
    return drawn + sum(1 + len(window.findChildren(QObject)) for window in windows)
