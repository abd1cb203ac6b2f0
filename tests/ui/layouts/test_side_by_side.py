from dataclasses import replace

from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from tests.ui.front.choosing import (
    STUDY,
    TALLER,
    Key,
    choose,
    click_item,
    finely,
    named,
    project,
    rows,
    run,
    typing,
)
from tests.ui.planner import LEFT, figures_of
from wflo_app.energy.evaluator import evaluate

LAYOUTS = (named("<b>x</b>", 1, 2, 3, 4), named("=SUM(1,2)", 1, 2, 9, 17, 24))


def compare(planner):
    planner.keys("Ctrl+Shift+C")
    return planner.window.layouts.layout_commands.side_by_side


def columns(planner, dialog):
    """Those of A, B, B − A and the relative change."""
    planner.qtbot.waitUntil(lambda: not any("…" in row for row in rows(dialog.table)))
    return [list(column) for column in zip(*rows(dialog.table), strict=True)][1:]


def drawn(view):
    places = {kind: item.getData() for kind, item in view.markers.items()}
    return {
        kind: set(STUDY.grid.cells_at(x, y).tolist()) for kind, (x, y) in places.items() if len(x)
    }


def test_two_named_layouts_differ_on_the_map_and_in_the_figures(open_window):
    planner = open_window(project(layouts=LAYOUTS))
    dialog = compare(planner)
    choose(dialog.first.source, "<b>x</b>")
    choose(dialog.second.source, "=SUM(1,2)")
    old, new = (evaluate(STUDY, it.layout.cells) for it in LAYOUTS)
    a, b, change, share = columns(planner, dialog)
    assert (a[:5], b[:5]) == (figures_of(old), figures_of(new))
    assert change[:2] == ["+1", f"+{new.power_mw - old.power_mw:.3f} MW"]
    assert share[1] == f"+{100 * (new.power_mw / old.power_mw - 1):.2f} %"
    assert b[-3:] == figures_of(evaluate(finely(STUDY), new.cells))[1:4]
    both = {"Fixed in both": {1}, "Kept": {2}}
    assert drawn(dialog.map) == both | {"Removed": {3, 4}, "Added": {9, 17, 24}}
    assert drawn(dialog.maps[0]) == both | {"Removed": {3, 4}}
    assert drawn(dialog.maps[1]) == both | {"Added": {9, 17, 24}}
    planner.click(dialog.swap)
    assert columns(planner, dialog)[2][0] == "−1"
    assert drawn(dialog.map)["Added"] == {3, 4}


def test_it_opens_on_the_pick_and_any_layout_of_a_run_can_be_chosen(open_window):
    planner = open_window(project(run("Run 1")))
    front = planner.project.runs[0].front
    planner.click_row(3)
    dialog = compare(planner)
    a, b, *_ = columns(planner, dialog)
    assert (a[:5], b[:5]) == (figures_of(front[2]), figures_of(front[3]))
    choose(dialog.first.row, f"8 turbines, {front[4].power_mw:.3f} MW")
    assert columns(planner, dialog)[0][:5] == figures_of(front[4])
    assert drawn(dialog.map)["Removed"] == {3, 22}


def test_a_run_that_is_out_of_date_is_shown_with_its_own_inputs_or_the_present(open_window):
    planner = open_window(project(run("Old", TALLER), cells=(2, 3)))
    layout = planner.project.runs[0].front[1]
    planner.click_row(1)
    dialog = compare(planner)
    assert columns(planner, dialog)[1][:5] == figures_of(layout)
    assert "Old is out of date, and is shown with its own inputs" in dialog.note.text()
    QTest.mouseClick(dialog.present, LEFT, pos=QPoint(8, dialog.present.height() // 2))
    assert columns(planner, dialog)[1][:5] == figures_of(evaluate(STUDY, layout.cells))


def test_it_follows_edits_renaming_and_deletion(open_window):
    planner = open_window(project(cells=(5,), layouts=LAYOUTS))
    window, tree = planner.window, planner.window.layouts.list
    window.docks["Layouts"].raise_()
    click_item(tree, 0)
    dialog = compare(planner)
    with typing("South"):
        QTest.keyClick(tree, Key.Key_F2)
    assert dialog.second.source.currentText() == "South"
    study = replace(TALLER, constraints=replace(STUDY.constraints, blocked=(3,)))
    window.document.edit_study("Change", study)
    result = evaluate(study, [2, 3, 4])
    loss = f"{100 * result.existing_loss:.2f} %"
    assert columns(planner, dialog)[1][:7] == [*figures_of(result), loss, "1"]
    QTest.keyClick(tree, Key.Key_Delete)
    assert dialog.second.source.currentText() == "Hand-made layout"
    window.document.replace_project(project())
    assert not dialog.isVisible()


def test_an_empty_project_compares_nothing_with_nothing(planner):
    a, b, change, _ = columns(planner, compare(planner))
    assert a[:5] == b[:5] == ["0", "0.000 MW", "0.00 GWh", "–", "–"]
    assert change[3] == "–"


def test_a_layout_of_a_search_in_progress_gives_way_to_the_finished_runs(planner):
    planner.start_endless_search()
    planner.click_row(0)
    dialog = compare(planner)
    planner.click(planner.window.search_bar.stop_button)
    planner.qtbot.waitUntil(lambda: bool(planner.project.runs))
    assert dialog.second.choice.source is planner.project.runs[0]
    assert columns(planner, dialog)[1][:5] == figures_of(dialog.second.choice.found)
