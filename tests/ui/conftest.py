import gc
from functools import partialmethod

import pytest
from PySide6.QtCore import QEvent
from pytestqt.qtbot import QtBot

from tests import studies
from tests.ui.planner import QUICK, Planner
from ui.window.appearance import appearance
from ui.window.main_window import MainWindow
from ui.work.threads import any_running
from wflo_app.files.projects.project import Project

PATIENCE_MS = 120_000
BRIEF_WORK_S = 0.05  # of a refinement, by formula and not by the clock


@pytest.fixture(autouse=True)
def patience(monkeypatch):
    """A test takes the same course however slow or busy the machine is."""
    monkeypatch.setattr("ui.work.evaluation._AT_ONCE_S", PATIENCE_MS / 1000)
    for name in ("waitUntil", "waitActive", "waitSignal"):
        monkeypatch.setattr(QtBot, name, partialmethod(getattr(QtBot, name), timeout=PATIENCE_MS))


@pytest.fixture(scope="session")
def compiled():
    from ui.work.kernels import warm_every_kernel

    warm_every_kernel()


@pytest.fixture
def open_window(qapp, qtbot, compiled, monkeypatch):
    """A function that shows a main window and returns the `Planner` who sits at it."""
    monkeypatch.setattr("wflo_app.search.runner.default_work", lambda _: BRIEF_WORK_S)
    for warming in ("_warm_evaluator", "warm_every_kernel"):  # `compiled` has done it
        monkeypatch.setattr(f"ui.work.kernels.{warming}", lambda: None)
    windows = []

    def open_one(project=None, ready=True):
        window = MainWindow(project or Project(study=studies.study(6, 4), settings=QUICK))
        windows.append(window)
        window.resize(1366, 768)
        with qtbot.waitActive(window):
            window.show()
            window.activateWindow()
        if ready:
            qtbot.waitUntil(window.kernels.search_ready.is_set)
        return Planner(window, qtbot)

    gc.disable()  # as in the program: it could destroy a widget on a worker thread
    gc.collect(1)
    yield open_one
    for window in windows:
        window.search.stop()
        window.autosave.discard()
        window.hide()
    qtbot.waitUntil(lambda: not any_running())
    while windows:
        windows.pop().deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    appearance().use("system")
    gc.collect(0)
    gc.enable()


@pytest.fixture
def planner(open_window):
    """At a window with an empty 6 × 4 site and a short search."""
    return open_window()
