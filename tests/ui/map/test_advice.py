"""Add best, Remove weakest and Improve."""

from dataclasses import replace
from itertools import combinations

import pytest

from tests.ui.map.farms import change, expansion, farm, power
from tests.ui.planner import ENDLESS, QUICK
from ui.map.editing.tools import Tool
from wflo_app.energy.evaluator import evaluate


def test_quick_clicks_each_add_the_best_turbine(open_window, qtbot):
    planner = open_window(project := farm(8, fixed=(15,)))
    advice, cells = planner.window.map.advice, [8]
    planner.type("F8", "F8", "F8")
    qtbot.waitUntil(lambda: not advice.busy)
    for _ in range(3):
        free = set(range(1, 25)) - {15, *cells}
        cells.append(max(free, key=lambda cell: power(project, [*cells, cell])))
    assert power(project, planner.project.layout.cells) == pytest.approx(power(project, cells))
    assert planner.status.endswith(
        change(power(project, cells[:-1]), power(project, cells), 3, "MW")
    )
    assert planner.changes()[0] == "+3"
    assert planner.window.document.undo_stack.count() == 3


def test_the_weakest_new_turbine_goes(open_window, qtbot):
    cells = {1, 8, 10, 15, 24}
    planner = open_window(project := farm(*cells, fixed=(9,)))
    advice = planner.window.map.advice
    planner.use(advice.remove)
    qtbot.waitUntil(lambda: not advice.busy)
    weakest = max(cells, key=lambda cell: power(project, cells - {cell}))
    assert (planner.drawn("new"), planner.drawn("fixed")) == (cells - {weakest}, {9})
    assert f"in cell {weakest}" in planner.status
    planner.keys("Ctrl+Z")
    assert planner.project == project


def test_existing_turbines_are_never_removed(open_window, qtbot):
    planner = open_window(start := expansion())
    advice = planner.window.map.advice
    for _ in range(3):  # with no event between them, so that the third is still offered
        advice.remove.trigger()
    qtbot.waitUntil(lambda: not advice.busy)
    assert (planner.project.study, len(planner.project.layout)) == (start.study, 0)
    assert "no new turbine" in planner.status and not advice.remove.isEnabled()


def test_advice_on_an_older_layout_is_dropped(open_window, qtbot):
    planner = open_window(farm(8))
    advice, document = planner.window.map.advice, planner.window.document
    advice.add.trigger()
    document.edit("Other", other := farm(1, 2))
    qtbot.waitUntil(lambda: not advice.busy)
    assert planner.project == other and "changed" in planner.status


def test_improve_finds_the_optimum_around_what_is_locked(open_window, qtbot):
    planner = open_window(start := farm(8, 10, fixed=(9,), blocked=(1, 6)))
    improver = planner.window.map.improver
    planner.use(improver.action)
    qtbot.waitUntil(lambda: not improver.running)
    pairs = combinations(set(range(1, 25)) - {1, 6, 9}, 2)
    best = max(power(start, pair) for pair in pairs)
    assert planner.project.study == start.study
    assert power(start, planner.project.layout.cells) == pytest.approx(best)
    assert planner.changes()[:2] == ["0", change(power(start, [8, 10]), best, 3, "MW")]
    planner.use(improver.action)
    qtbot.waitUntil(lambda: not improver.running)
    assert planner.status == "No better layout was found."
    planner.keys("Ctrl+Z")
    assert planner.project == start


def test_stop_keeps_the_best_so_far_and_an_edit_drops_it(open_window, qtbot):
    planner = open_window(start := replace(farm(7, 8, 9, min_spacing_m=300), settings=ENDLESS))
    pane = planner.window.map
    planner.type("F7")
    qtbot.waitUntil(lambda: "MW so far" in pane.title.text())
    assert (planner.project, pane.improver.action.iconText()) == (start, "Stop")
    planner.use(pane.improver.action)
    result = evaluate(start.study, planner.project.layout.cells)
    assert (result.turbines, result.violations, pane.improver.running) == (3, (), False)
    planner.keys("Ctrl+Z")
    planner.type("F7")
    planner.draw(Tool.PLACE, 24)
    assert not pane.improver.running and "dropped" in planner.status
    assert planner.project.layout.cells == (7, 8, 9, 24)


def test_improve_explains_a_count_that_cannot_fit(open_window, qtbot):
    planner = open_window(start := replace(farm(1, 2, 3, min_spacing_m=5000), settings=QUICK))
    planner.type("F7")
    qtbot.waitUntil(lambda: not planner.window.map.improver.running)
    assert "not improved" in planner.status and "spacing" in planner.status
    assert planner.project == start
