import sys
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from ui import app
from ui.map.editing.tools import Tool
from ui.widgets import dialogs
from ui.window.fault_dialog import FaultDialog
from ui.work import faults
from ui.work.threads import start_job
from wflo_app.files.projects.project_file import load_project
from wflo_app.files.storage.error_log import log_path
from wflo_app.search import runner
from wflo_app.study import InputError

pytestmark = pytest.mark.qt_no_exception_capture


def fail(*_):
    raise KeyError("<b>lost</b>")


def entries():
    return log_path().read_text("utf-8").count("KeyError: '<b>lost</b>'\n")


@pytest.fixture
def watched(planner, monkeypatch):
    for owner, name in ((sys, "excepthook"), (threading, "excepthook"), (faults, "listener")):
        monkeypatch.setattr(owner, name, getattr(owner, name))
    FaultDialog(planner.window)
    return planner


@pytest.mark.parametrize(
    "run",
    [lambda job: QTimer.singleShot(0, job), start_job, lambda job: threading.Timer(0, job).start()],
    ids=["slot", "job", "thread"],
)
def test_a_fault_anywhere_is_logged_and_the_dialog_saves(watched, tmp_path, run):
    watched.draw(Tool.PLACE, 7)
    run(fail)
    with watched.choosing(tmp_path / "farm.h5"):
        text = watched.choose("Save")
    assert "<b>lost</b>" in text and str(log_path()) in text and entries() == 1
    assert watched.window.files.saver.wait()
    assert load_project(tmp_path / "farm.h5").layout.cells == (7,)


def test_a_failed_search_has_one_dialog_and_one_entry_with_its_place(watched, monkeypatch):
    monkeypatch.setattr(runner, "search", fail)
    watched.optimise()
    assert "The search failed." in watched.choose("Continue")
    assert entries() == 1 and "in fail" in log_path().read_text("utf-8")
    assert not watched.boxes()


def test_a_fault_that_keeps_coming_leaves_the_window_usable(watched):
    for _ in range(3):
        start_job(fail).exception()
    watched.choose("Continue")
    start_job(fail).exception()
    QApplication.processEvents()
    assert not watched.boxes() and entries() == 1
    assert "<b>lost</b>" in watched.window.statusBar().currentMessage()
    start_job(lambda: 1 / 0)
    assert "ZeroDivisionError" in watched.choose("Continue")


def test_bad_input_is_no_fault(watched):
    def refuse():
        raise InputError("Too many.")

    dialogs.show_error(watched.window, "No.", start_job(refuse).exception())
    QApplication.processEvents()
    assert watched.message() == "No.\n\nToo many." and not log_path().exists()


def test_a_failed_start_is_logged_and_shown(qapp, monkeypatch):
    shown = []
    monkeypatch.setattr(app, "start", fail)
    monkeypatch.setattr(dialogs, "show_fatal", shown.append)
    assert app.main([]) == 1
    assert str(log_path()) in shown[0] and entries() == 1
