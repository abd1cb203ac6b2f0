import subprocess
import sys
from pathlib import Path

import pytest

from tests import studies
from tests.ui.planner import ENDLESS
from ui import app
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import save_project

# Starts a search as soon as the window is up, and closes the window while it prepares or runs.
_CLOSE_EARLY = """
import runpy
from PySide6.QtCore import QTimer
from ui.projects import files
from ui.window.main_window import MainWindow

def leave(window):
    print(window.document.name, window.search.running, flush=True)
    window.close()

def show(window, show=MainWindow.show):
    show(window)
    QTimer.singleShot(0, window.search_bar.optimise.trigger)
    QTimer.singleShot(300, lambda: leave(window))

MainWindow.show = show
files.ask = lambda *_: files.Button.Discard
runpy.run_path("main.py", run_name="__main__")
"""


def test_the_program_opens_a_project_and_ends_cleanly_in_mid_work(tmp_path):
    path = tmp_path / "farm.h5"
    save_project(Project(study=studies.study(), settings=ENDLESS), path)
    done = subprocess.run(
        [sys.executable, "-c", _CLOSE_EARLY, path],
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert (done.returncode, done.stdout.strip()) == (0, "farm.h5 True"), done.stderr
    assert "Traceback" not in done.stderr and "QThread" not in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_no_display_is_a_message(monkeypatch, capsys):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    with pytest.raises(SystemExit, match="2"):
        app.main([])
    assert "no display" in capsys.readouterr().err
