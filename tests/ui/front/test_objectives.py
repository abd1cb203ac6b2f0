import sys
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from tests.ui.front.choosing import (
    COSTS,
    PRICED,
    Key,
    as_read,
    choose,
    headings,
    long_run,
    named,
    project,
    rows,
)
from tests.ui.planner import LEFT
from ui.compare.results import Results
from ui.front.scale import RAMP
from ui.model.successors import first_pick
from ui.panels.search import SearchPanel
from wflo_app.energy.evaluator import evaluate
from wflo_app.search.comparison.scores import score
from wflo_app.search.comparison.trials import METHODS, Outcome, objectives
from wflo_app.study import Layout


@pytest.fixture
def planner(open_window):
    return open_window(project(long_run(), study=PRICED))


def test_the_panel_sets_the_objectives_and_says_what_they_lack(open_window):
    planner = open_window()
    planner.window.docks["Search"].raise_()
    panel = planner.window.findChild(SearchPanel)
    first, _, third = (it.box for it in panel.form.rows["study.objectives"].field.lists)
    choose(third, "Lowest cost of energy")
    assert planner.project.study.objectives == ("power", "efficiency", "lcoe")
    assert "needs costs" in panel.needs.text()
    choose(first, "Lowest cost of energy")
    assert planner.project.study.objectives == ("lcoe", "efficiency", "power")
    choose(first, "Least existing loss")
    assert "needs fixed or existing turbines" in panel.needs.text()
    for _ in range(3):
        planner.keys("Ctrl+Z")
    assert (third.currentText(), panel.needs.text()) == ("No third objective", "")


def test_the_plot_opens_on_the_objectives_with_the_third_as_colour(planner):
    pane, front = planner.window.front, planner.project.runs[0].front
    assert pane.plot.best.getData()[1] == pytest.approx([it.cable_m / 1000 for it in front])
    costs = [it.lcoe_per_mwh for it in front]
    assert pane.axes.scale.ends == (f"{min(costs):.2f}", f"{max(costs):.2f} per MWh")
    spots = pane.plot.best.points()
    ends = [spots[costs.index(end(costs))].brush().color().name() for end in (min, max)]
    assert ends == ["#d9c400", "#440154"]
    assert headings(pane.table)[:4] == ["Turbines", "Power", "Cable", "Cost of energy"]
    assert {"Existing loss", "Net present value"} < set(headings(pane.table))
    assert pane.plot.legend.entries[0][1].colour is RAMP
    choose(pane.axes.colour, "None")
    assert len({spot.brush().color().name() for spot in pane.plot.best.points()}) == 1


def test_sliders_narrow_the_plot_the_table_and_the_best_layouts(planner):
    pane, front = planner.window.front, planner.project.runs[0].front
    count, _, cable, _ = pane.filters.sliders.values()
    QTest.keyClick(count, Key.Key_Right)
    QTest.mousePress(cable, LEFT, pos=cable.pixel_of(1).toPoint())
    QTest.mouseMove(cable, cable.pixel_of(0.7).toPoint())
    QTest.mouseRelease(cable, LEFT, pos=cable.pixel_of(0.7).toPoint())
    most_km = float([*pane.filters.readings.values()][2].text().split()[-1])
    kept = [it for it in front if it.turbines >= 3 and it.cable_m <= 1000 * most_km]
    assert 0 < len(kept) < 20 and list(pane.table.layouts.front) == kept
    assert [point.layout for point in pane.plot.best.shown] == kept
    assert f"{len(kept)} of 25 layouts" in pane.heading.title.text() and pane.spread.summary[0] == 3
    planner.click(pane.bests.buttons["npv"])
    assert planner.window.selection.picked is max(kept, key=lambda it: it.npv)
    planner.click(pane.toolbar.widgetForAction(pane.filters.switch))
    assert pane.table.layouts.front == front


def test_a_name_on_the_plot_keeps_clear_of_the_front(open_window):
    run = long_run(study := replace(PRICED, objectives=("power", "cable")))
    rising = tuple(replace(it, cable_m=1000 * it.power_mw) for it in run.front)
    plot = open_window(project(replace(run, front=rising), study=study)).window.front.plot
    plot.show_marks([(named("A name that is long"), max(rising[5:15], key=lambda it: it.power_mw))])
    plot.grab()
    ((box, _),) = plot.name_boxes(plot.getViewBox().sceneBoundingRect())
    assert not any(box.contains(plot.mapToScene(plot.pixel_of(it))) for it in rising)


def test_the_sliders_keep_the_order_of_the_axes(planner):
    filters = planner.window.front.filters
    choose(planner.window.front.axes.across, "Efficiency")
    planner.window.front.grab()
    shown = sorted(
        (it.y(), figure.name) for figure, it in filters.sliders.items() if it.isVisible()
    )
    assert [name for _, name in shown] == ["Turbines", "Efficiency", "Cable", "Cost of energy"]


def test_an_opened_project_with_an_empty_map_shows_a_layout_of_its_run(planner):
    window, study = planner.window, replace(PRICED, objectives=("npv", "power"))
    window.map.state.point_at((125, 125), 1, by_keys=True)
    window.document.replace_project(project(run := long_run(study), study=study))
    assert window.selection.picked is max(run.front, key=lambda it: it.npv)
    assert planner.drawn("new") and window.map.state.pointer is None
    window.document.replace_project(project(run, study=study, cells=(3,)))
    assert planner.drawn("new") == {3}


def test_a_column_that_does_not_fit_is_in_the_tooltip_and_comes_with_its_axis(planner):
    pane, best = planner.window.front, planner.project.runs[0].front[0]
    assert "Capacity factor" not in headings(pane.table)
    tip = pane.table.model().index(0, 0).data(Qt.ItemDataRole.ToolTipRole)
    assert f"Capacity factor: {100 * best.capacity_factor:.2f} %" in as_read(tip)
    choose(pane.axes.up, "Capacity factor")
    assert "Capacity factor" in headings(pane.table)


def test_a_click_on_a_heading_sorts_and_the_pick_stays(planner):
    table, front = planner.window.front.table, planner.project.runs[0].front
    planner.click_row(0)
    header = table.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, pos=QPoint(header.sectionPosition(3) + 20, 8))
    assert list(table.layouts.front) == sorted(front, key=lambda it: it.lcoe_per_mwh)
    (index,) = table.selectionModel().selectedRows()
    assert table.layouts.front[index.row()] is planner.window.selection.picked is front[0]


def test_a_changed_price_reranks_the_front_and_undo_restores_it(planner):
    window, (stored,) = planner.window, planner.project.runs
    pane, selection = window.front, window.selection
    planner.click_row(7)
    dear = replace(PRICED, costs=replace(COSTS, price_per_mwh=5, substation_m=(900, 900)))
    window.document.edit_study("Price", dear)
    anew = [evaluate(dear, it.layout.cells) for it in stored.front]
    assert [it.npv for it in pane.table.layouts.front] == pytest.approx([it.npv for it in anew])
    assert selection.picked.layout == stored.front[7].layout and not selection.carried
    assert window.figures.shown.result.npv == pytest.approx(anew[7].npv)
    assert pane.plot.dominated.shown and rows(window.runs)[0][2] == "Complete"
    (mark,) = pane.plot.bests["npv"].shown
    assert mark.layout.layout == max(anew, key=lambda it: it.npv).layout
    assert planner.project.runs[0] is stored
    planner.keys("Ctrl+Z")
    assert selection.picked is stored.front[7] and pane.table.layouts.front == stored.front


def test_a_project_opens_at_its_present_costs_and_its_run_can_be_deleted(open_window):
    plain = replace(PRICED, costs=None, objectives=("power", "efficiency"))
    planner = open_window(project(long_run(plain), study=replace(plain, costs=COSTS)))
    pane = planner.window.front
    planner.click(pane.bests.buttons["lcoe"])
    lowest = min(it.lcoe_per_mwh for it in long_run().front)
    assert planner.window.selection.picked.lcoe_per_mwh == pytest.approx(lowest)
    assert pane.axes.up.findText("Cost of energy") >= 0
    pane.run_commands.delete.trigger()
    assert not planner.project.runs and not pane.bests.isVisible()


def test_a_pick_among_several_of_a_count_stays_as_a_live_front_grows(planner):
    selection, whole = planner.window.selection, long_run()
    selection.set_live(replace(whole, name="Run 2", front=whole.front[8:]))
    planner.click_row(4)
    selection.set_live(replace(whole, name="Run 2"))
    assert selection.picked is whole.front[12]
    for front in (whole.front[:1], whole.front):  # a search's first fronts lack most counts
        selection.set_live(replace(whole, name="Run 2", front=front))
    assert selection.picked is whole.front[12]
    planner.qtbot.waitUntil(planner.window.front.plot.viewport().updatesEnabled)


def test_the_first_pick_after_a_search_is_not_a_dominated_layout():
    plain = long_run(replace(PRICED, objectives=("power", "cable")))
    front = tuple(replace(it, pareto=row > 21) for row, it in enumerate(plain.front))
    assert first_pick(replace(plain, front=front)) is front[23]


def test_keep_improving_and_improving_a_layout_follow_the_first_objective(open_window):
    study = replace(PRICED, objectives=("cable", "power"))
    planner = open_window(project(long_run(study), study=study, cells=(4, 12)))
    window = planner.window
    window.map.improver.action.trigger()
    planner.qtbot.waitUntil(lambda: not window.map.improver.running)
    assert planner.project.layout == Layout(cells=(2, 3)) and "cable −" in planner.status
    planner.click(window.search_bar.improve_button)
    planner.qtbot.waitUntil(lambda: not window.search.running)
    assert "% in cable" in window.search_bar.text.text()


def test_the_comparison_plots_any_two_of_three_objectives(qtbot):
    outcome = Outcome(front=((1.0, 500.0, 60.0), (2.0, 1500.0, 55.0)), evaluations=1, seconds=1)
    qtbot.addWidget(results := Results())
    results.show_sources([score("a", objectives(PRICED), {1: dict.fromkeys(METHODS, outcome)})])
    choose(results.axes, "Cost of energy against cable")
    x, y = results.plot.points["default"].getData()
    assert (x.tolist(), y.tolist()) == ([0.5, 1.5], [60, 55])


def test_an_error_in_painting_the_plot_is_reported(planner, monkeypatch):
    plot, errors = planner.window.front.plot, []
    monkeypatch.setattr(sys, "excepthook", lambda kind, *_: errors.append(kind))
    monkeypatch.setattr(plot, "name_boxes", lambda *_: 1 / 0)
    plot.grab()
    assert set(errors) == {ZeroDivisionError}
