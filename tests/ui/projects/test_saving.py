"""Saving in the background, and what the window offers when a save is refused."""

import os
import threading
from unittest.mock import patch

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFileDialog

from tests import studies
from tests.files.others import save_as_newer_version, viewing
from ui.map.editing.tools import Tool
from ui.widgets.dialogs import Button
from wflo_app.files.projects import project_file
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import load_project, save_project

THEIRS = Project(study=studies.study(2, 2))


@pytest.fixture
def path(planner, tmp_path):
    """The open project's file. A turbine on cell 7 is not saved yet."""
    save_project(planner.project, tmp_path / "farm.h5")
    planner.window.files.open(tmp_path / "farm.h5")
    planner.draw(Tool.PLACE, 7)
    return tmp_path / "farm.h5"


@pytest.fixture
def slow_disk(path, monkeypatch):
    """Saves hang until this is set."""
    ready = threading.Event()

    def save(*arguments):
        assert ready.wait(30)
        return save_project(*arguments)

    monkeypatch.setattr(project_file, "save_project", save)
    yield ready
    ready.set()


def cells_in(path):
    return set(load_project(path).layout.cells)


def save_where_proposed(planner):
    """Choose Save as in the message. Returns its text."""
    with patch.object(QFileDialog, "getSaveFileName", lambda _, __, name, ___: (name, "")):
        text = planner.choose("Save as…")
    assert planner.window.files.saver.wait()
    return text


def test_an_edit_during_a_save_stays_unsaved(planner, path, slow_disk):
    planner.keys("Ctrl+S")
    planner.draw(Tool.PLACE, 9)
    slow_disk.set()
    assert planner.window.files.saver.wait()
    assert cells_in(path) == {7} and planner.window.isWindowModified()
    planner.keys("Ctrl+Z")
    assert not planner.window.isWindowModified()


def test_saves_follow_one_another_and_the_last_goes_to_the_newest_name(planner, path, slow_disk):
    other = path.with_name("other.h5")
    planner.keys("Ctrl+S")
    planner.draw(Tool.PLACE, 9)
    planner.keys("Ctrl+S")
    with planner.choosing(other):
        planner.window.menus.save_as.trigger()
    planner.draw(Tool.PLACE, 11)
    planner.keys("Ctrl+S")
    slow_disk.set()
    assert planner.window.files.saver.wait()
    assert (cells_in(path), cells_in(other)) == ({7, 9}, {7, 9, 11})
    assert planner.window.document.path == other and not planner.window.isWindowModified()


def test_closing_waits_for_the_save_and_then_asks_about_what_it_lacks(planner, path, slow_disk):
    planner.keys("Ctrl+S")
    planner.keys("Ctrl+Z")  # as it was opened, but no longer as the file is going to be
    QTimer.singleShot(20, slow_disk.set)
    with planner.answering(Button.Save):
        assert planner.window.close()
    assert cells_in(path) == set()


def test_closing_is_called_off_when_the_save_under_way_fails(planner, path, slow_disk):
    planner.keys("Ctrl+S")
    save_project(THEIRS, path)
    QTimer.singleShot(20, slow_disk.set)
    assert not planner.window.close()
    assert "still open" in planner.choose("Cancel")
    assert planner.window.isVisible() and planner.window.isWindowModified()


def test_a_changed_file_is_overwritten_only_on_request(planner, path):
    save_project(THEIRS, path)
    planner.save_as(path)  # the file dialog's question does not tell of the change
    assert "changed since you opened it" in planner.choose("Cancel")
    assert load_project(path) == THEIRS
    planner.keys("Ctrl+S")
    planner.choose("Overwrite those changes")
    assert planner.window.files.saver.wait() and cells_in(path) == {7}


@pytest.mark.parametrize(
    ("change", "words"),
    [(lambda path: save_project(THEIRS, path), "another copy"), (save_as_newer_version, "newer")],
)
def test_save_as_keeps_both_versions(planner, path, change, words):
    change(path)
    before = path.read_bytes()
    planner.keys("Ctrl+S")
    assert words in save_where_proposed(planner)
    assert (path.read_bytes(), cells_in(path.with_name("farm 2.h5"))) == (before, {7})
    assert not planner.window.isWindowModified()


def test_a_file_in_a_viewer_is_saved_at_the_second_try(planner, path):
    with viewing(path):
        planner.keys("Ctrl+S")
        assert not planner.window.files.saver.wait()
    assert "HDFView" in planner.choose("Try again")
    assert planner.window.files.saver.wait() and cells_in(path) == {7}


def test_a_read_only_folder_leads_to_another(planner, path, tmp_path_factory, monkeypatch):
    home = tmp_path_factory.mktemp("home")
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(home))
    monkeypatch.setattr(os, "access", lambda it, _: path.parent not in (it, it.parent))
    planner.keys("Ctrl+S")
    assert "read-only" in save_where_proposed(planner)
    assert (cells_in(path), cells_in(home / "farm 2.h5")) == (set(), {7})
