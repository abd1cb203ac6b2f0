from itertools import pairwise

import pytest

from tests.ui.front.choosing import choose, hover, project, run
from tests.ui.planner import figures_of


def test_the_chosen_axes_place_the_points_and_a_click_still_picks(open_window):
    planner = open_window(project(run("Run 1")))
    pane, front = planner.window.front, planner.project.runs[0].front
    choose(pane.axes.across, "Turbines")
    choose(pane.axes.up, "Yearly energy")
    x, y = pane.plot.best.getData()
    assert x.tolist() == [2, 3, 4, 6, 8]
    assert y == pytest.approx([layout.power_mw * 8.76 for layout in front])
    assert pane.plot.getAxis("left").labelText == "Yearly energy (GWh)"
    planner.click_point(front[3])
    assert planner.figures() == figures_of(front[3])


def test_choosing_what_the_other_axis_shows_swaps_them(open_window):
    pane = open_window(project(run("Run 1"))).window.front
    x, y = (values.tolist() for values in pane.plot.best.getData())
    choose(pane.axes.across, "Efficiency")
    assert pane.axes.up.currentText() == "Power"
    assert [values.tolist() for values in pane.plot.best.getData()] == [y, x]


def test_what_each_further_turbine_adds_is_in_table_plot_and_tooltip(open_window):
    planner = open_window(project(run("Run 1"), cells=(2, 3)))
    pane, front = planner.window.front, planner.project.runs[0].front
    gains = [more.power_mw - fewer.power_mw for fewer, more in pairwise(front)]
    added = [gains[0], gains[1], gains[2] / 2, gains[3] / 2]
    column = [pane.table.model().index(row, 5).data() for row in range(5)]
    assert column == ["–", *(f"{gain:.3f}" for gain in added)]
    choose(pane.axes.up, "Added power")
    assert pane.plot.best.getData()[1] == pytest.approx(added)
    assert not pane.plot.marker.shown
    assert f"Added power: {added[2]:.3f} MW" in hover(pane.plot, front[3])


def test_the_page_keys_walk_along_the_front_from_the_nearest_count(open_window):
    planner = open_window(project(run("Run 1"), cells=(2, 3, 4, 5, 7)))
    counts = []
    for key in ("PgDown", "PgDown", "PgDown", "PgUp", "PgUp"):
        planner.figures()
        planner.keys(key)
        counts.append(planner.figures()[0])
    assert counts == ["6", "8", "8", "6", "4"]
