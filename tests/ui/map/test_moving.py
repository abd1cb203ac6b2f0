"""Dragging and selecting with the mouse."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from tests.files import samples
from tests.ui.map.farms import change, expansion, farm, power
from tests.ui.planner import LEFT, figures_of
from ui.look.theme import colours
from ui.map.editing.tools import Tool
from ui.map.layers.drag import DragLayer
from ui.map.turbines import Role
from wflo_app.energy.evaluator import evaluate, evaluate_layout

SHIFT = Qt.KeyboardModifier.ShiftModifier


def test_a_drag_shows_figures_and_changes_and_is_one_step(open_window):
    planner = open_window(start := farm(1, 2, 9))
    stack, old = planner.window.document.undo_stack, evaluate(start.study, [1, 2, 9])
    assert planner.changes() == [""] * 5
    planner.hold(Tool.PLACE, 2)
    for cell in (4, 17, 24):
        planner.point_at(cell)
        new = evaluate(start.study, [1, 9, cell])
        gain = change(old.power_mw, new.power_mw, 3, "MW")
        points = change(100 * old.efficiency, 100 * new.efficiency, 2, "points")
        assert planner.figures() == figures_of(new)
        assert planner.changes()[1::2] == [gain, points]
        assert f"Power  {new.power_mw:.3f} MW  {gain}" in lines(planner)
        assert planner.colour_at(cell).name() == colours().new
        assert planner.project == start
    planner.release(24)
    assert (planner.project.layout.cells, planner.drawn("chosen")) == ((1, 9, 24), {24})
    assert (stack.count(), stack.undoText()) == (1, "Move 1 turbine")
    planner.keys("Ctrl+Z")
    assert (planner.project, planner.changes()) == (start, [""] * 5)


def lines(planner):
    return planner.window.map.layer(DragLayer).card().lines


def test_changes_add_up_from_the_picked_layout_until_told_otherwise(open_window):
    one, two, *rest, here, there = 24, 6, 19, 9, 14, 17
    project = farm()
    picked = evaluate(project.study, [one, two, *rest])
    run = samples.run("Run 1", project.study, (picked,), seed=1)
    planner = open_window(replace(project, runs=(run,)))
    planner.window.selection.pick(picked)
    planner.draw(Tool.SELECT, one, here)
    planner.hold(Tool.SELECT, two, there)
    before, now = power(project, [here, two, *rest]), power(project, [here, there, *rest])
    assert planner.changes()[1] == change(picked.power_mw, now, 3, "MW")
    assert lines(planner)[1].endswith(change(before, now, 3, "MW"))
    assert (
        planner.window.map.title.text()
        == f"Hand-made layout, from Run 1, {picked.turbines} turbines"
    )
    planner.release(there)
    planner.window.map.measure.trigger()
    planner.keys("Ctrl+Z")
    assert planner.changes()[1] == change(now, before, 3, "MW")


def test_the_start_keeps_its_fixed_turbines_and_takes_the_present_inputs(open_window):
    planner = open_window(farm(1, fixed=(2,)))
    planner.draw(Tool.LOCK, 20)
    study = planner.project.study
    windy = replace(study, wind=replace(study.wind, height_m=30))
    planner.window.document.edit_study("Height", windy)
    bare = replace(windy, constraints=replace(study.constraints, fixed=()))
    old, new = (evaluate(bare, cells).power_mw for cells in ([1, 2], [1, 2, 20]))
    assert planner.changes()[:2] == ["+1", change(old, new, 3, "MW")]


def test_a_drag_stops_before_obstacles_and_at_the_edge(open_window):
    planner = open_window(farm(1, 5, fixed=(4,), blocked=(3,)))
    planner.hold(Tool.SELECT, 1, 2)
    for cell, why in ((3, "is blocked"), (4, "holds a turbine"), (5, "holds a turbine")):
        planner.point_at(cell)
        assert planner.drawn("new") == {2, 5}
        assert lines(planner)[-1].startswith(f"Cell {cell} {why}")
    QTest.mouseMove(planner.window.map.view.viewport(), planner.pixel(24) + QPoint(300, -300))
    assert planner.drawn("new") == {5, 24}
    planner.type("Esc")
    planner.release(24)
    assert planner.drawn("new") == {1, 5}
    planner.draw(Tool.SELECT, 4, 10)
    assert "unlock" in planner.status
    planner.draw(Tool.SELECT, 1, 2, 1)
    assert planner.window.document.undo_stack.count() == 0


def test_an_undo_with_the_mouse_down_ends_the_drag(open_window):
    planner = open_window(start := farm(1))
    planner.draw(Tool.PLACE, 6)
    planner.hold(Tool.PLACE, 6, 12)
    planner.keys("Ctrl+Z")
    planner.point_at(18)
    planner.release(18)
    assert (planner.project, planner.drawn("new")) == (start, {1})


def test_a_drag_during_a_search_keeps_the_layout_that_was_seen(planner, qtbot):
    selection = planner.window.selection
    planner.start_endless_search()
    selection.pick(next(it for it in selection.run.front if it.turbines == 6))
    cells, seen = planner.drawn("new"), selection.runs.live
    held, free = min(cells), min(set(range(1, 25)) - cells)
    planner.hold(Tool.SELECT, held, free)
    qtbot.waitUntil(lambda: selection.runs.live is not seen)
    planner.release(free)
    assert set(planner.project.layout.cells) == cells - {held} | {free}


def test_several_are_selected_moved_locked_blocked_and_deleted(open_window):
    planner = open_window(start := farm(1, 2, 8, 6, 24))
    pane = planner.window.map
    planner.use(pane.tools[Tool.SELECT])
    planner.frame(1, 8)
    assert pane.readout.text().startswith("3 turbines and 4 cells selected")
    for cell, chosen in ((6, {1, 2, 6, 8}), (6, {1, 2, 8})):
        QTest.mouseClick(pane.view.viewport(), LEFT, SHIFT, planner.pixel(cell))
        assert planner.drawn("chosen") == chosen
    planner.draw(Tool.SELECT, 1, 2)  # onto a place that the group leaves
    assert planner.drawn("new") == {2, 3, 9, 6, 24}
    planner.use(pane.chosen.lock)
    assert planner.project.study.constraints.fixed == (2, 3, 9)
    planner.frame(24, 24, SHIFT)
    planner.use(pane.chosen.delete)
    assert (planner.drawn("new"), planner.drawn("fixed")) == ({6}, set())
    planner.frame(5, 12)
    planner.use(pane.chosen.block)
    assert planner.project.study.constraints.blocked == (5, 6, 11, 12)
    assert (planner.drawn("new"), pane.chosen.block.iconText()) == (set(), "Unblock")
    for _ in range(4):
        planner.keys("Ctrl+Z")
    assert planner.project == start


def test_a_right_click_selects_and_offers_the_commands(open_window):
    planner = open_window(farm(1, 9))
    pane = planner.window.map
    QTest.mouseClick(pane.view.viewport(), Qt.MouseButton.RightButton, pos=planner.pixel(9))
    assert pane.menu.isVisible()
    QTest.mouseClick(pane.menu, LEFT, pos=pane.menu.actionGeometry(pane.chosen.delete).center())
    assert planner.project.layout.cells == (1,)


def test_existing_and_loose_turbines_are_on_the_map_as_in_the_evaluation(open_window):
    planner = open_window(start := expansion())
    pane, result = planner.window.map, evaluate_layout(start.study, start.layout)
    turbines, view = pane.state.turbines, pane.view
    assert turbines.roles == (*[Role.EXISTING] * 2, Role.FIXED, *[Role.NEW] * 2, Role.NEIGHBOUR)
    assert turbines.xy_m[:-1].T.tolist() == [list(result.x_m), list(result.y_m)]
    assert view.grab().toImage().pixelColor(view.pixel_of(-300, 500)).name() == colours().blocked

    def drag(start, end):
        QTest.mousePress(view.viewport(), LEFT, pos=view.pixel_of(*start))
        QTest.mouseMove(view.viewport(), view.pixel_of(*end))
        QTest.mouseRelease(view.viewport(), LEFT, pos=view.pixel_of(*end))

    planner.use(pane.tools[Tool.SELECT])
    drag((300, 1200), (600, 900))
    assert (planner.project, planner.status) == (start, "An existing turbine stays where it is.")
    drag((820, 530), (930, 700))
    layout = planner.project.layout
    assert np.ravel([layout.x_m, layout.y_m]) == pytest.approx([930, 700], abs=6)
    planner.type("L")
    assert pane.state.turbines.roles.count(Role.FIXED) == 2
    planner.type("Ctrl+A", "Del")
    assert pane.state.turbines.roles == (Role.EXISTING, Role.EXISTING, Role.NEIGHBOUR)


def test_cells_selected_on_one_grid_never_reach_another(open_window):
    planner = open_window(start := farm(1))
    pane, study = planner.window.map, start.study
    planner.use(pane.tools[Tool.SELECT])
    planner.frame(23, 24)
    QTest.mousePress(pane.view.viewport(), LEFT, SHIFT, planner.pixel(10))
    planner.window.document.edit_study("Rows", study.with_grid(replace(study.grid, rows=1)))
    planner.release(3)
    assert not pane.state.chosen_cells


def test_a_layer_that_fails_to_paint_is_reported_and_ends_nothing(planner, qtbot, monkeypatch):
    monkeypatch.setattr(DragLayer, "annotate", lambda *_: 1 / 0)
    with qtbot.captureExceptions() as errors:
        planner.window.map.view.grab()
    monkeypatch.undo()
    assert errors[0][0] is ZeroDivisionError
