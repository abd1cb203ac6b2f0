import statistics
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.ui.planner import LEFT, figures_of
from ui.map.editing.tools import Tool
from wflo_app.energy.evaluator import evaluate


def test_plot_table_and_map_show_the_same_layout(planner):
    front, table = planner.optimise().front, planner.window.front.table
    planner.click_point(front[-3])
    assert [index.row() for index in table.selectionModel().selectedRows()] == [len(front) - 3]
    planner.click_row(2)
    assert planner.drawn("new") == set(front[2].cells)
    assert planner.window.front.plot.ring.getData()[0].tolist() == [front[2].power_mw]
    assert table.model().index(2, 1).data() == f"{front[2].power_mw:.3f}"
    QTest.keyClick(table, Qt.Key.Key_Down)
    assert planner.figures() == figures_of(front[3])
    assert planner.window.document.undo_stack.count() == 0


def test_the_box_plot_holds_the_quartiles_of_the_counts(planner):
    counts = [layout.turbines for layout in planner.optimise().front if layout.pareto]
    quartiles = statistics.quantiles(counts, method="inclusive")
    assert planner.window.front.spread.summary == (min(counts), *quartiles, max(counts))


def test_drawing_on_a_pick_edits_a_copy_and_loses_nothing(planner):
    planner.draw(Tool.PLACE, 1, 2)
    run = planner.optimise()
    planner.click_row(5)
    picked = set(run.front[5].cells)
    planner.draw(Tool.REMOVE, min(picked))
    assert set(planner.project.layout.cells) == picked - {min(picked)}
    planner.keys("Ctrl+Z")
    assert planner.drawn("new") == picked
    planner.keys("Ctrl+Z")
    assert planner.drawn("new") == {1, 2}
    planner.keys("Ctrl+Z")
    assert planner.project.runs == (run,)


def test_the_hand_made_layout_is_a_marker_that_leads_back_to_it(planner):
    planner.draw(Tool.PLACE, 1, 6)
    planner.optimise()
    plot = planner.window.front.plot
    assert not plot.legend.geometry().intersects(plot.geometry())
    planner.click_row(0)
    planner.click_point(evaluate(planner.project.study, [1, 2, 3, 4, 5, 6]))
    assert planner.drawn("new") == {1, 2, 3, 4, 5, 6}


def test_an_edit_dates_the_run_and_the_figures_follow_it(planner):
    run, window = planner.optimise(), planner.window
    planner.click_row(5)
    taller = replace(run.study, turbine=replace(run.study.turbine, hub_height_m=140))
    window.document.edit_study("Raise the hub", taller)
    assert planner.figures() == figures_of(evaluate(taller, run.front[5].cells))
    assert "out of date" in window.front.heading.title.text()
    assert planner.project.runs == (run,)
    planner.keys("Ctrl+Z")
    assert planner.figures() == figures_of(run.front[5])
    assert window.runs.topLevelItem(0).text(2) == "Complete"


def test_an_earlier_run_appears_on_its_own_grid(planner):
    first, window = planner.optimise(), planner.window
    smaller = first.study.with_grid(replace(first.study.grid, columns=3))
    window.document.edit_study("Shrink", smaller)
    assert planner.optimise().name == "Run 2"
    row = window.runs.visualItemRect(window.runs.topLevelItem(0))
    QTest.mouseClick(window.runs.viewport(), LEFT, pos=row.center())
    planner.click_row(7)
    assert window.map.state.scene.study == first.study
    before = planner.project
    planner.draw(Tool.LOCK, 1)
    assert planner.project == before
    assert "another grid" in window.statusBar().currentMessage()
