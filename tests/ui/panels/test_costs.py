from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtTest import QTest
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import distance_matrix

from tests.files.export.test_costs import expansion, lost_gwh
from tests.ui.map.farms import change, farm
from tests.ui.planner import LEFT
from tests.ui.widgets.driving import box, enter, error
from ui.map.editing.tools import Tool
from ui.map.layers.cable import CableLayer
from ui.map.layers.drag import DragLayer
from ui.map.layers.hover import HoverLayer
from ui.map.layers.loss import HarmLayer, LossLayer
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.figures.quantities import CABLE, EXISTING_LOSS, LCOE, NPV
from wflo_app.files.projects.project import NamedLayout
from wflo_app.study import Layout
from wflo_app.study.costs import EXAMPLE_COSTS

CELLS = (7, 12, 20)


@pytest.fixture
def expanding(open_window):
    named = NamedLayout(name="Two", layout=Layout(cells=(7, 12)))
    return open_window(replace(farm(*CELLS), study=expansion().study, layouts=(named,)))


def panel(planner, name):
    planner.window.docks[name].raise_()
    return planner.window.docks[name].widget()


def drawn_m(planner):
    routes = planner.window.map.layer(CableLayer).routes()
    return np.hypot(*(routes[:, 0] - routes[:, 1]).T).sum()


def tree_m(study, cells, *substation):
    points = [*np.transpose(study.grid.centres(cells)), *substation]
    return minimum_spanning_tree(distance_matrix(points, points)).sum()


def test_costs_come_on_as_examples_and_go_off_again(open_window):
    planner = open_window(farm(1, 9))
    costs, bar = panel(planner, "Costs"), planner.window.figure_bar
    assert NPV not in bar.shown and not costs.breakdown.isVisible()
    box(costs, "on").click()
    assert planner.project.study.costs == EXAMPLE_COSTS
    enter(costs, "costs.discount_rate", "7.5")
    assert [one.name for one, mark in costs.marks.items() if not mark.text()] == ["Discount rate"]
    study = replace(planner.project.study, costs=replace(EXAMPLE_COSTS, discount_rate=0.075))
    result = evaluate(study, (1, 9))
    planner.figures()
    costs.grab()
    assert bar.values[LCOE].text() == f"{result.lcoe_per_mwh:.2f} per MWh"
    assert costs.breakdown.values[NPV].text() == f"{result.npv / 1e6:.2f}"
    enter(costs, "costs.fixed", "1.1")
    assert planner.project.study.costs.fixed == 1_100_000
    planner.window.menus.undo.trigger()
    enter(costs, "costs.price_per_mwh", "-1")
    assert "price" in error(costs, "costs.price_per_mwh")

    planner.window.document.edit_study("Aim", replace(study, objectives=("npv", "power")))
    box(costs, "on").click()
    assert planner.project.study == farm().study and "power and efficiency" in costs.notice.text()
    box(costs, "on").click()
    assert planner.project.study == study


def test_the_cable_and_the_money_follow_a_drag(expanding):
    study, window = expanding.project.study, expanding.window
    expanding.figures()
    expanding.hold(Tool.SELECT, 20, 16)
    assert drawn_m(expanding) == pytest.approx(tree_m(study, (7, 12, 16), (700, -100)))
    expanding.figures()
    old, new = (evaluate(study, cells).npv / 1e6 for cells in (CELLS, (7, 12, 16)))
    line = f"NPV  {new:.2f} million  {change(old, new, 2, 'million')}"
    assert line in window.map.layer(DragLayer).card().lines
    assert window.figure_bar.changes[CABLE].role == "accent"  # shorter is better
    expanding.release(16)
    for value in window.figure_bar.values.values():
        assert value.isVisible() and value.sizeHint().width() <= value.width()
    assert window.width() == 1366


def test_the_substation_is_dragged_nudged_removed_and_placed(expanding):
    view, study = expanding.window.map.view, expanding.project.study

    def place():
        return expanding.project.study.costs.substation_m

    expanding.figures()
    QTest.mousePress(view.viewport(), LEFT, pos=view.pixel_of(700, -100))
    QTest.mouseMove(view.viewport(), end := view.pixel_of(500, 640))
    assert place() == (700, -100)
    assert drawn_m(expanding) == pytest.approx(tree_m(study, CELLS, (500, 640)), abs=20)
    assert expanding.window.map.layer(DragLayer).card().lines[1].startswith("Cable")
    QTest.mouseRelease(view.viewport(), LEFT, pos=end)
    x_m, y_m = place()
    assert (x_m, y_m) == pytest.approx((500, 640), abs=10)
    expanding.type("Right", "Up")
    assert place() == (x_m + 250, y_m + 250)
    expanding.type("Del")
    assert place() is None and drawn_m(expanding) == pytest.approx(tree_m(study, CELLS))
    expanding.point_at(3)
    expanding.type("S")
    assert place() == pytest.approx((625, 160), abs=10)
    for _ in range(5):
        expanding.window.menus.undo.trigger()
    assert (expanding.project.study, expanding.project.layout.cells) == (study, CELLS)


def test_a_pick_keeps_its_title_while_the_substation_is_dragged(expanding):
    pane = expanding.window.map
    expanding.window.selection.show_named(expanding.project.layouts[0])
    QTest.mousePress(pane.view.viewport(), LEFT, pos=pane.view.pixel_of(700, -100))
    QTest.mouseMove(pane.view.viewport(), end := pane.view.pixel_of(500, 640))
    assert pane.state.substation_from and pane.title.text() == "Two"
    QTest.mouseRelease(pane.view.viewport(), LEFT, pos=end)
    assert pane.title.text() == "Two"


def test_the_harm_is_on_the_map_and_on_the_cards(expanding):
    pane, lost = expanding.window.map, lost_gwh(expanding.project.study, CELLS)
    harm, loss = pane.layer(HarmLayer), pane.layer(LossLayer)
    expanding.figures()
    plain = expanding.colour_at(6)
    expanding.use(loss.switch)
    expanding.use(harm.switch)
    assert not loss.on and expanding.colour_at(6) != plain
    old, theirs, fixed = (100 * share for _, share in lost)
    assert harm.losses()[0] == pytest.approx([old, fixed, *[np.nan] * 3, theirs], nan_ok=True)
    pane.state.point_at((-300, 500), 1, by_keys=True)
    line = f"Lost to the new ones  {lost[1][0]:.3f} GWh, {theirs:.2f} %"
    assert line in pane.layer(HoverLayer).card().lines


def test_the_limits_are_typed_and_shown_when_broken(expanding):
    rules, bar = panel(expanding, "Rules"), expanding.window.figure_bar
    enter(rules, "study.constraints.max_capacity_mw", "12")
    enter(rules, "study.constraints.max_existing_loss", "0.1")
    assert expanding.project.study.constraints.max_existing_loss == 0.001
    assert "room for 2 new turbines" in rules.limits.text()
    expanding.figures()
    assert "The capacity is 15 MW" in bar.rules.toPlainText()
    assert bar.values[EXISTING_LOSS].role == "error"
    enter(rules, "study.constraints.max_existing_loss", "any")
    expanding.figures()
    assert bar.values[EXISTING_LOSS].role == "text"


def test_named_layouts_have_their_costs(expanding, qtbot):
    result, layouts = evaluate(expanding.project.study, (7, 12)), expanding.window.layouts
    qtbot.waitUntil(lambda: layouts.list.topLevelItem(0).text(2) == f"{result.lcoe_per_mwh:.2f}")
    assert [at for at in range(6) if not layouts.list.isColumnHidden(at)] == [0, 1, 2, 3]
