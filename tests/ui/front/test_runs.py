from dataclasses import replace

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QStyleOptionViewItem

from tests.ui.front.choosing import (
    STUDY,
    TALLER,
    TRICKY_NAME,
    Key,
    as_read,
    click_item,
    hover,
    project,
    rows,
    run,
    typing,
)
from tests.ui.planner import figures_of
from ui.look.theme import DARK
from ui.window.appearance import appearance
from wflo_app.files.projects.project_file import load_project


@pytest.fixture
def planner(open_window):
    return open_window(project(run("Old", TALLER), run("New")))


def names(planner):
    return [row[0] for row in rows(planner.window.runs)]


def legend(planner):
    return [text for text, _ in planner.window.front.plot.legend.entries]


def press(planner, name):
    pane = planner.window.front
    planner.click(pane.toolbar.widgetForAction(getattr(pane.run_commands, name)))


def test_a_tick_overlays_a_run_and_a_click_on_its_point_chooses_it(planner):
    window, (old, new) = planner.window, planner.project.runs
    click_item(window.runs, 0, x=9)
    assert window.selection.run is new
    planner.figures()  # the hand-made layout has the fixed turbine, and comes with them
    assert legend(planner) == ["New", "Old (out of date)", "Hand-made"]
    (overlay,) = window.front.plot.others
    assert overlay.getData()[0].tolist() == [layout.power_mw for layout in old.front]
    planner.click_point(old.front[4])
    assert planner.figures() == figures_of(old.front[4])
    assert legend(planner) == ["Old", "New", "Hand-made"]
    click_item(window.runs, 1, x=9)
    assert not window.front.plot.others
    assert not window.document.modified


def test_one_button_overlays_all_runs(planner):
    press(planner, "overlay")
    assert len(planner.window.front.plot.others) == 1
    press(planner, "overlay")
    assert not planner.window.front.plot.others


def test_a_renamed_run_keeps_its_pick_and_its_name_stays_text(planner, tmp_path):
    name = TRICKY_NAME
    window, layout = planner.window, planner.project.runs[1].front[2]
    press(planner, "overlay")
    planner.click_row(2)
    with typing(name):
        QTest.keyClick(window.runs, Key.Key_F2)
    assert names(planner) == ["Old", name]
    assert legend(planner)[0] == name
    assert window.selection.picked is layout
    assert as_read(window.runs.topLevelItem(1).toolTip(0)).splitlines()[0] == name
    assert hover(window.front.plot, layout).splitlines()[0] == name
    planner.save_as(tmp_path / "farm.h5")
    assert load_project(tmp_path / "farm.h5").runs[1].name == name
    planner.keys("Ctrl+Z")
    assert names(planner) == ["Old", "New"]
    assert window.selection.picked is layout


def test_a_name_that_is_taken_or_empty_is_refused(planner):
    with typing("Old", "  ") as refusals:
        press(planner, "rename")
    assert "'Old' is taken" in refusals[0]
    assert "empty" in refusals[1]
    assert not planner.window.document.modified


def test_undoing_a_deletion_puts_the_run_back_in_its_place_and_on_the_plot(planner):
    window, before = planner.window, planner.project
    click_item(window.runs, 0)
    planner.click_row(1)
    QTest.keyClick(window.runs, Key.Key_Delete)
    assert names(planner) == ["New"]
    assert planner.drawn("new") == set()
    press(planner, "delete")
    assert window.front.table.model().rowCount() == 0
    planner.keys("Ctrl+Z")
    planner.keys("Ctrl+Z")
    assert planner.project == before
    assert window.selection.run is before.runs[0]


def test_undo_and_redo_keep_a_run_that_was_made_after_a_deletion(planner):
    press(planner, "delete")
    later = planner.optimise()
    planner.keys("Ctrl+Z")
    assert names(planner) == ["Old", "New", later.name]
    planner.keys("Ctrl+Y")
    assert names(planner) == ["Old", later.name]


def test_a_search_in_progress_cannot_be_deleted_but_another_run_can(planner):
    window = planner.window
    planner.start_endless_search()
    QTest.keyClick(window.runs, Key.Key_Delete)
    assert len(names(planner)) == 3
    click_item(window.runs, 0)
    QTest.keyClick(window.runs, Key.Key_Delete)
    assert [row[2] for row in rows(window.runs)] == ["Complete", "Running"]


def test_restoring_the_inputs_of_a_run_is_one_undo_step(planner):
    window, old = planner.window, planner.project.runs[0]
    window.document.edit_study("Name", replace(STUDY, name="North field"))
    assert [row[2] for row in rows(window.runs)] == ["Out of date", "Complete"]
    assert not window.front.heading.restore_button.isVisible()
    click_item(window.runs, 0)
    planner.click_row(3)
    planner.click(window.front.heading.restore_button)
    assert planner.project.study == replace(TALLER, name="North field")
    assert [row[2] for row in rows(window.runs)] == ["Complete", "Out of date"]
    assert planner.figures() == figures_of(old.front[3])
    planner.keys("Ctrl+Z")
    assert planner.project.study == replace(STUDY, name="North field")


def test_the_mark_of_an_out_of_date_run_follows_the_theme(planner):
    runs, option = planner.window.runs, QStyleOptionViewItem()
    appearance().use("dark")
    runs.itemDelegate().initStyleOption(option, runs.model().index(0, 2))
    assert option.palette.text().color().name() == DARK.hand_made
