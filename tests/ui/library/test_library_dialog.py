import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from tests import studies
from tests.ui.widgets import driving as do
from ui.library.dialog import LibraryDialog
from ui.model.document import Document
from ui.panels.turbine import TurbinePanel
from ui.widgets.dialogs import Button
from wflo_app.files import library
from wflo_app.files.projects.project import Project
from wflo_app.study import InputError

OWN = studies.turbine(name="<b>x</b> a&b")
OWN_ROW = len(library.shipped_turbines())


@pytest.fixture
def document(qapp):
    return Document(Project(study=studies.study()))


@pytest.fixture
def dialog(qtbot, document):
    library.save_library([OWN])
    dialog = do.shown(qtbot, LibraryDialog(document))
    do.click_item(dialog.list, OWN_ROW)
    return dialog


@pytest.fixture
def panel(qtbot, document):
    return do.shown(qtbot, TurbinePanel(document))


def choose(panel, words):
    panel.menu.popup(panel.pos())
    (action,) = (one for one in panel.menu.actions() if words in one.text())
    caption = action.text()
    QTest.mouseClick(panel.menu, do.LEFT, pos=panel.menu.actionGeometry(action).center())
    do.activate(panel)
    return caption


def test_added_copied_and_renamed_turbines_are_there_at_the_next_start(dialog, document):
    do.click(dialog, "Copy")
    do.click(dialog, "Add")
    do.write("Mine")
    do.press(do.Key.Key_Return)
    do.click_item(dialog.list, OWN_ROW)
    do.click(dialog, "Rename")
    do.write("First")
    do.click(dialog, "Save")
    again = LibraryDialog(document)
    assert [turbine.name for turbine in again.own] == ["First", f"{OWN.name} copy", "Mine"]
    assert again.own[1].power_kw == OWN.power_kw
    assert document.undo_stack.count() == 0


def test_a_name_in_use_is_refused(dialog):
    do.enter(dialog.editor, "turbine.name", "linear 2 mw")
    do.click(dialog, "Save")
    assert "already" in do.error(dialog.editor, "turbine.name")
    assert library.load_library() == (OWN,)


def test_a_project_keeps_its_copy_when_the_library_changes(qtbot, dialog, document):
    do.click(dialog, "Use in this project")
    assert (document.study.turbine, document.undo_stack.count()) == (OWN, 1)
    again = do.shown(qtbot, LibraryDialog(document))
    do.enter(again.editor, "turbine.hub_height_m", "150")
    do.click(again, "Save")
    assert library.load_library()[0].hub_height_m == 150
    asked = do.answer(Button.Yes)
    do.click(again, "Delete")
    do.click(again, "Save")
    assert OWN.name in asked[0]
    assert asked[1] == Qt.TextFormat.PlainText
    assert (library.load_library(), document.study.turbine) == ((), OWN)


@pytest.mark.parametrize(
    ("reply", "stays", "hub"),
    [(Button.Save, False, 150), (Button.Discard, False, 90), (Button.Cancel, True, 90)],
)
def test_closing_asks_about_changes(dialog, reply, stays, hub):
    do.enter(dialog.editor, "turbine.hub_height_m", "150")
    do.answer(reply)
    do.click(dialog, "Close")
    assert (dialog.isVisible(), library.load_library()[0].hub_height_m) == (stays, hub)


def test_bad_input_is_not_dropped_by_a_click_on_another_turbine(qtbot, dialog):
    do.enter_cell(dialog.editor.table, 0, 0, "x")
    do.answer(Button.Cancel)
    do.click_item(dialog.list, 0)
    qtbot.waitUntil(lambda: dialog.list.currentRow() == OWN_ROW)
    assert dialog.editor.sheet.cells[0][0] == "x"


def test_shipped_turbines_cannot_be_changed(dialog):
    do.click_item(dialog.list, 0)
    do.enter(dialog.editor, "turbine.hub_height_m", "150")
    do.paste(dialog.editor.table, "3\t0\n9\t5")
    assert dialog.editor.turbine == library.shipped_turbines()[0]
    assert (dialog.own, dialog.delete_button.isEnabled()) == ([OWN], False)


def test_a_failed_save_loses_nothing(dialog, document, monkeypatch, tmp_path):
    def refuse(*_):
        raise InputError("The disk is full.")

    monkeypatch.setattr(library, "save_library", refuse)
    do.click(dialog, "Add")
    do.click(dialog, "Save")
    assert "disk is full" in dialog.message.text()
    assert (len(dialog.own), dialog.isWindowModified()) == (2, True)
    do.click(dialog, "Use in this project")
    assert document.study.turbine == dialog.own[1] and dialog.isVisible()
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "a.json"), ""))
    do.click(dialog, "Save a copy…")
    (tmp_path / "a.json").replace(library.library_path())
    assert list(library.load_library()) == dialog.own


def test_what_another_copy_saved_meanwhile_is_kept_and_told_before_closing(dialog):
    library.save_library([studies.turbine(name="Theirs")])
    do.enter(dialog.editor, "turbine.hub_height_m", "150")
    do.answer(Button.Save)
    do.click(dialog, "Close")
    assert dialog.isVisible() and "Another copy" in dialog.message.text()
    shown = [dialog.list.item(OWN_ROW + row).text() for row in range(2)]
    assert shown == [turbine.name for turbine in library.load_library()] == ["Theirs", OWN.name]
    assert dialog.list.currentItem().text() == OWN.name and not dialog.isWindowModified()


def test_a_damaged_library_is_left_alone(qtbot, document):
    library.library_path().write_text("{")
    dialog = do.shown(qtbot, LibraryDialog(document))
    assert "cannot be read" in dialog.message.text()
    assert not dialog.add_button.isEnabled()
    do.click(dialog, "Use in this project")
    assert document.study.turbine == library.shipped_turbines()[0]
    assert library.library_path().read_text() == "{"


def test_the_menu_shows_a_name_as_it_is(panel, document):
    library.save_library([OWN])
    assert choose(panel, "<b>") == "<b>x</b> a&&b"  # && is how a menu spells &
    assert (document.study.turbine, document.undo_stack.count()) == (OWN, 1)


def test_the_aw82_is_called_reconstructed_under_any_name(panel):
    assert "reconstructed" not in panel.summary.text()
    assert "reconstructed" in choose(panel, "AW82")
    do.enter(panel, "study.turbine.name", "AW82")
    assert "reconstructed" in panel.summary.text()


@pytest.mark.parametrize(
    ("reply", "hubs"), [(Button.Yes, [90]), (Button.No, [70, 90]), (Button.Cancel, [70])]
)
def test_storing_over_a_namesake_asks(panel, reply, hubs):
    library.save_library([studies.turbine(hub_height_m=70)])
    do.answer(reply)
    do.click(panel, "Store in library")
    stored = library.load_library()
    assert [turbine.hub_height_m for turbine in stored] == hubs
    assert len({turbine.name for turbine in stored}) == len(hubs)
