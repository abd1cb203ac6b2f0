from dataclasses import replace

import pytest

from tests.ui.map.farms import farm
from ui.map.layers.hover import HoverLayer


def test_everything_works_with_no_mouse(open_window):
    planner = open_window(start := farm(blocked=(9,)))
    planner.type("Return", "Right", "Right", "Return", "Right", "Right", "Return")
    assert planner.drawn("new") == {1, 3, 5}
    planner.type("N", "Space", "Ctrl+Right", "Ctrl+Right", "Space")
    assert planner.drawn("chosen") == {1, 3}
    planner.type("Up")  # over the blocked cell
    assert planner.drawn("new") == {13, 15, 5}
    planner.type("Left")  # at the edge
    planner.type("L")
    assert planner.drawn("fixed") == {13, 15}
    planner.type("L")
    assert planner.drawn("new") == {13, 15, 5}
    planner.type("Esc", "Shift+Down", "Shift+Down", "Shift+Right", "Shift+Right", "Shift+Up")
    assert planner.window.map.state.chosen_cells == {9, 10, 11, 15, 16, 17}
    planner.type("B")
    assert planner.project.study.constraints.blocked == (9, 10, 11, 15, 16, 17)
    planner.type("Esc", "Down", "Del")  # under the cursor
    assert planner.drawn("new") == {13}
    planner.type(*["Ctrl+Z"] * 8)
    assert planner.project == start
    assert not planner.window.document.undo_stack.canUndo()


@pytest.mark.parametrize("rotation_deg", [30, 90, 200, -100])
def test_arrows_follow_the_screen_on_a_turned_grid(open_window, rotation_deg):
    project = farm(9)
    grid = replace(project.study.grid, rotation_deg=rotation_deg, origin_m=(5e5, 6.1e6))
    planner = open_window(project.with_study(project.study.with_grid(grid)))
    planner.type("Ctrl+A", "Up")
    (cell,) = planner.project.layout.cells
    step = planner.pixel(cell) - planner.pixel(9)
    assert -step.y() > abs(step.x())


def test_the_cursor_stays_in_view_and_shows_the_card(open_window):
    planner = open_window(farm(1, 24))
    pane = planner.window.map
    pane.view.zoom(8)
    planner.type("Shift+N")
    assert pane.view.rect().contains(planner.pixel(24))
    assert pane.layer(HoverLayer).card().title == "New turbine in cell 24"
    assert "New turbine in cell 24" in pane.view.accessibleDescription()


def test_the_maps_keys_leave_a_field_alone(open_window):
    planner = open_window(start := farm(1))
    planner.type("Ctrl+A")
    planner.window.front.table.setFocus()
    planner.type("Del", "L", "B")
    assert planner.project == start
