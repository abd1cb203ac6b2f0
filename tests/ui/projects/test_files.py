from dataclasses import replace

import pytest

from ui.map.editing.tools import Tool
from ui.model.preferences import recent_files
from ui.widgets.dialogs import Button
from wflo_app.files.examples import EXAMPLES, load_example
from wflo_app.files.projects.project_file import load_project


def test_every_example_opens_from_the_menu(planner):
    for name, action in zip(EXAMPLES, planner.window.menus.examples.actions(), strict=True):
        action.trigger()
        assert planner.project.study == load_example(name)
        assert planner.drawn("fixed") == set(planner.project.study.constraints.fixed)
        assert not planner.window.isWindowModified()
    assert recent_files() == []


@pytest.mark.parametrize("command", ["new", "example", "close"])
def test_unsaved_work_is_dropped_only_on_request(planner, command):
    window = planner.window
    leave = {
        "new": window.menus.new.trigger,
        "example": window.menus.examples.actions()[1].trigger,
        "close": window.close,
    }[command]
    planner.draw(Tool.PLACE, 7)
    work = planner.project
    for answer in (Button.Cancel, Button.Save):
        with planner.answering(answer), planner.choosing(""):
            leave()
        assert planner.project is work and window.isVisible()
    with planner.answering(Button.Discard):
        leave()
    assert not window.isVisible() if command == "close" else not planner.project.layout


def test_a_failed_save_keeps_the_work_open(planner, tmp_path):
    planner.draw(Tool.PLACE, 7)
    (tmp_path / "file").write_text("")
    with planner.answering(Button.Save), planner.choosing(tmp_path / "file" / "farm.h5"):
        assert not planner.window.close()
    assert "was not saved" in planner.choose("Cancel")
    assert planner.window.isWindowModified() and planner.window.document.path is None


def test_save_as_adds_the_suffix_and_asks_before_that_replaces_a_file(planner, tmp_path):
    planner.save_as(tmp_path / "farm v1.2")
    planner.draw(Tool.PLACE, 7)
    with planner.answering(Button.No):
        planner.save_as(tmp_path / "farm v1.2")
    assert not load_project(tmp_path / "farm v1.2.h5").layout
    planner.keys("Ctrl+S")
    planner.window.files.saver.wait()
    assert load_project(tmp_path / "farm v1.2.h5").layout.cells == (7,)


def test_reopening_the_open_file_after_saving_shows_what_was_saved(planner, tmp_path):
    planner.save_as(tmp_path / "farm.h5")
    planner.draw(Tool.PLACE, 7)
    with planner.answering(Button.Save):
        planner.window.files.open(tmp_path / "farm.h5")
    assert planner.project.layout.cells == (7,)


def test_a_bad_file_is_named_and_changes_nothing(planner, tmp_path):
    good = tmp_path / "good.h5"
    planner.save_as(good)
    planner.draw(Tool.PLACE, 7)
    work = planner.project
    contents = {"cut.h5": good.read_bytes()[:2000], "empty.h5": b""}
    for name in ("cut.h5", "empty.h5", "missing.h5", "bad.toml", "notes.txt"):
        if name != "missing.h5":
            (tmp_path / name).write_bytes(contents.get(name, b"[grid]\ncolumns = many"))
        with planner.choosing(tmp_path / name):
            planner.window.menus.open.trigger()
        assert name in planner.message()
        assert planner.project is work and planner.window.menus.undo.isEnabled()
        assert planner.window.document.path == good and recent_files() == [good]


def test_recent_files_last_between_starts(open_window, tmp_path):
    first, names = open_window(), ["a&b, ø.h5", "other.h5"]
    first.draw(Tool.PLACE, 7)
    for name in names:
        first.save_as(tmp_path / name)
    second = open_window()
    menu = second.window.menus.recent
    menu.aboutToShow.emit()
    assert menu.actions()[1].text().endswith("a&&b, ø.h5")
    menu.actions()[1].trigger()
    assert second.project == first.project
    assert recent_files() == [tmp_path / name for name in names]
    menu.actions()[-1].trigger()
    assert recent_files() == []


def test_a_name_stays_text_in_the_title_and_the_question(planner):
    name = "<b>x</b> [*] a&b"
    planner.window.document.edit_study("Rename", replace(planner.project.study, name=name))
    assert planner.window.windowHandle().title() == f"{name}* – WFLO"
    with planner.answering(Button.Cancel) as asked:
        planner.window.close()
    assert name in asked[0]
