import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests import studies
from tests.ui.planner import ENDLESS
from ui.map.editing.tools import Tool
from ui.projects import autosave
from ui.widgets.dialogs import Button
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import load_project, save_project
from wflo_app.files.projects.recovery import Origin, Shelter, abandoned, recovery_folder

# The real program: it edits, searches, and says when a front has been autosaved.
_AT_WORK = """
import runpy
from dataclasses import replace
from ui.window.main_window import MainWindow
from ui.projects import autosave
from wflo_app.files.projects.recovery import Shelter
from wflo_app.study import Layout
from PySide6.QtCore import QTimer

def work(window):
    window.document.edit("Place", replace(window.document.project, layout=Layout(cells=(7,))))
    window.search_bar.optimise.trigger()

def show(window, show=MainWindow.show):
    show(window)
    QTimer.singleShot(0, lambda: work(window))

def keep(shelter, project, *rest, keep=Shelter.keep):
    keep(shelter, project, *rest)
    if project.runs:
        print("autosaved", flush=True)

MainWindow.show, Shelter.keep, autosave.DELAY_S, autosave._REST = show, keep, 0.1, 0
runpy.run_path("main.py", run_name="__main__")
"""


def left_behind(name, project=None):
    shelter = Shelter()
    shelter.keep(project or Project(study=studies.study(2, 2)), Origin(name))
    shelter.leave()
    return shelter


def litter():
    return list(recovery_folder().glob("*"))


def test_edits_and_a_live_front_come_back_after_a_kill(planner, tmp_path):
    path, window = tmp_path / "farm.h5", planner.window
    save_project(Project(study=studies.study(), settings=ENDLESS), path)
    command, top = [sys.executable, "-c", _AT_WORK, path], Path(__file__).parents[3]
    with subprocess.Popen(command, cwd=top, stdout=subprocess.PIPE) as program:
        try:
            assert program.stdout.readline().strip() == b"autosaved"
            window.menus.recover.trigger()
            assert "no unsaved work" in planner.message()  # its owner is alive
        finally:
            program.kill()
    window.recovery.look()
    assert str(path) in planner.choose("Recover")
    (run,) = planner.project.runs
    assert run.front and run.stopped and planner.project.layout.cells == (7,)
    assert window.isWindowModified() and not load_project(path).runs
    assert window.autosave.shelter.file.exists() and abandoned() == []
    planner.keys("Ctrl+S")
    assert window.files.saver.wait() and load_project(path) == planner.project
    planner.qtbot.waitUntil(lambda: not litter())


@pytest.mark.parametrize("end", ["undo", "new", "close"])
def test_the_copy_goes_when_the_work_is_given_up(open_window, monkeypatch, end):
    monkeypatch.setattr(autosave, "DELAY_S", 0.01)
    planner = open_window()
    window = planner.window
    planner.draw(Tool.PLACE, 7)
    planner.qtbot.waitUntil(window.autosave.shelter.file.exists)
    assert load_project(window.autosave.shelter.file) == planner.project
    if end == "undo":
        planner.keys("Ctrl+Z")
        window.autosave.flush()
    else:
        planner.draw(Tool.PLACE, 9)
        window.autosave.start()  # and it is still being written
        with planner.answering(Button.Discard):
            window.close() if end == "close" else window.menus.new.trigger()
    assert not litter()


def test_recovered_work_does_not_overwrite_what_was_saved_since(open_window, tmp_path):
    crashed, planner, path = open_window(), open_window(), tmp_path / "farm.h5"
    crashed.save_as(path)
    crashed.draw(Tool.PLACE, 7)
    crashed.window.autosave.flush()
    crashed.window.autosave.shelter.leave()
    save_project(Project(study=studies.study(2, 2)), path)
    planner.window.recovery.look()
    planner.choose("Recover")
    planner.keys("Ctrl+S")
    assert "changed since" in planner.choose("Cancel")


def test_only_discard_deletes_and_damaged_work_is_named(planner):
    for age, name in enumerate(["<b>Newest</b>", "Damaged", "Wanted", "Oldest"]):
        shelter = left_behind(name)
        if name == "Damaged":
            shelter.file.write_bytes(shelter.file.read_bytes()[:900])
        os.utime(shelter.file, (1e9 - age, 1e9 - age))
    planner.window.menus.recover.trigger()
    assert "<b>Newest</b>" in planner.choose("Later")
    assert "Damaged" in planner.choose("Recover")
    assert "is damaged" in planner.choose("Discard")
    assert "Wanted" in planner.choose("Recover")
    assert planner.project.study.grid.columns == 2 and not planner.boxes()
    assert [one.origin().name for one in abandoned()] == ["<b>Newest</b>", "Oldest"]


def test_recovering_asks_about_the_open_work_first(planner):
    left_behind("Lost")
    planner.draw(Tool.PLACE, 7)
    planner.window.recovery.look()
    with planner.answering(Button.Cancel):
        planner.choose("Recover")
    assert planner.project.layout.cells == (7,) and len(abandoned()) == 1


def test_an_autosave_that_fails_says_so_once_and_tries_again(planner):
    recovery_folder().write_text("in the way")
    planner.draw(Tool.PLACE, 7)
    for _ in range(2):
        planner.window.autosave.flush()
    assert "Autosave does not work" in planner.message()
    recovery_folder().unlink()
    planner.window.autosave.flush()
    assert load_project(planner.window.autosave.shelter.file) == planner.project
