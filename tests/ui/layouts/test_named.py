from dataclasses import replace

import pytest
from PySide6.QtTest import QTest

from tests.ui.front.choosing import (
    STUDY,
    TALLER,
    TRICKY_NAME,
    Key,
    as_read,
    click_item,
    hover,
    named,
    project,
    rows,
    run,
    typing,
)
from tests.ui.planner import figures_of
from ui.map.editing.tools import Tool
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.projects.project_file import load_project


@pytest.fixture
def planner(open_window):
    layouts = [named("Row", 1, 2, 3, 4), named("Column", 1, 7, 13)]
    planner = open_window(project(run("Run 1"), cells=(12,), layouts=layouts))
    planner.window.docks["Layouts"].raise_()
    listed(planner)
    return planner


def listed(planner):
    tree = planner.window.layouts.list
    planner.qtbot.waitUntil(lambda: not any("…" in row for row in rows(tree)))
    return rows(tree)


def row_of(name, layout):
    return [name, str(layout.turbines), f"{layout.power_mw:.3f}", f"{100 * layout.efficiency:.2f}"]


def test_a_pick_is_saved_under_a_name_marked_and_found_again(open_window, tmp_path):
    name = TRICKY_NAME
    planner = open_window(project(run("Run 1")))
    window, layout = planner.window, planner.project.runs[0].front[3]
    planner.click_row(3)
    with typing(name):
        planner.keys("Ctrl+Shift+N")
    assert listed(planner) == [row_of(name, layout)]
    assert not window.layouts.visibleRegion().isEmpty()
    assert as_read(window.layouts.list.topLevelItem(0).toolTip(0)).splitlines()[0] == name
    assert hover(window.front.plot, layout).splitlines()[0] == name
    planner.save_as(tmp_path / "farm.h5")
    planner.keys("Ctrl+Z")
    assert not listed(planner) and not window.front.plot.named.shown

    again = open_window(load_project(tmp_path / "farm.h5"))
    assert listed(again) == [row_of(name, layout)]
    assert again.window.front.plot.named.getData()[0] == pytest.approx([layout.power_mw])
    again.click_point(layout)
    assert again.window.selection.title == name
    assert again.drawn("new") == set(layout.cells) - {1}


def test_a_name_that_is_taken_is_refused_and_cancel_saves_nothing(planner):
    dock = planner.window.layouts
    with typing(" Row ") as refusals:
        planner.click(dock.toolbar.widgetForAction(dock.layout_commands.save))
    assert "'Row' is taken" in refusals[0]
    assert not planner.window.document.modified


def test_renaming_and_deleting_undo(planner):
    tree, before = planner.window.layouts.list, planner.project
    click_item(tree, 0)
    with typing("South"):
        QTest.keyClick(tree, Key.Key_F2)
    assert planner.window.selection.title == "South"
    QTest.keyClick(tree, Key.Key_Delete)
    assert [row[0] for row in listed(planner)] == ["Column"]
    assert planner.drawn("new") == {12}
    planner.keys("Ctrl+Z")
    assert [row[0] for row in listed(planner)] == ["South", "Column"]
    planner.keys("Ctrl+Z")
    assert planner.project == before


def test_drawing_on_a_named_layout_edits_a_copy(planner):
    before = planner.project
    click_item(planner.window.layouts.list, 1)
    planner.draw(Tool.PLACE, 24)
    assert set(planner.project.layout.cells) == {7, 13, 24}
    assert planner.project.layouts == before.layouts
    assert not planner.window.layouts.list.selectedItems()


def test_the_figures_follow_the_inputs_and_a_broken_rule_is_marked(planner):
    window = planner.window
    click_item(window.layouts.list, 1)
    study = replace(TALLER, constraints=replace(STUDY.constraints, blocked=(3,)))
    window.document.edit_study("Change", study)
    row, column = evaluate(study, [2, 3, 4]), evaluate(study, [7, 13])
    assert listed(planner) == [row_of("⚠ Row", row), row_of("Column", column)]
    assert row.violations[0] in as_read(window.layouts.list.topLevelItem(0).toolTip(0))
    assert planner.figures() == figures_of(column)
    assert window.front.plot.named.getData()[0] == pytest.approx([row.power_mw, column.power_mw])


def test_unlocking_a_turbine_takes_it_out_of_no_named_layout(planner):
    with typing("Mine"):
        planner.keys("Ctrl+Shift+N")
    free = replace(STUDY, constraints=replace(STUDY.constraints, fixed=()))
    planner.window.document.edit_study("Unlock", free)
    click_item(planner.window.layouts.list, 2)
    assert planner.drawn("new") == {1, 12}


def test_on_a_wider_grid_the_turbines_keep_their_column_and_row(planner):
    click_item(planner.window.layouts.list, 1)
    planner.window.document.edit_study("Widen", STUDY.with_grid(replace(STUDY.grid, columns=10)))
    assert planner.drawn("new") == {11, 21}
