from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt

from tests.files.export.sites import at
from tests.ui.map.farms import Hand, near, on_lease
from ui.layouts.differences import differences
from ui.map.layers.hover import HoverLayer
from ui.map.turbines import Role
from wflo_app.energy.evaluator import evaluate_layout
from wflo_app.study import Layout
from wflo_app.study.locking import coordinates, places_of


def free_farm(*places):
    x_m, y_m = coordinates(at(*places))
    return replace(on_lease(), layout=Layout(x_m=x_m, y_m=y_m))


def test_the_switch_and_the_key_decide_between_cells_and_free_places(open_window):
    planner = open_window(on_lease())
    hand, pane = Hand(planner), planner.window.map
    planner.use(pane.snap.action)
    hand.click((520, 430))
    assert places_of(planner.project.layout) == near((520, 430))
    ((x_m, y_m),) = places_of(planner.project.layout)
    planner.type("Ctrl+A", "Up")
    assert places_of(planner.project.layout) == [(x_m, y_m + pane.state.step_m)]
    hand.drag((520, 450), (900, 1500), Qt.KeyboardModifier.AltModifier)
    cell = planner.project.study.grid.cells_at(*at((900, 1500))[0])
    assert planner.project.layout == Layout(cells=(int(cell),))


def test_a_free_turbine_is_locked_and_the_others_improve_off_the_grid(open_window, qtbot):
    start = free_farm((520, 430), (960, 450), (700, 900))
    planner = open_window(start)
    hand, pane, figures = Hand(planner), planner.window.map, planner.figures()
    assert not pane.snap.action.isChecked()
    hand.click((520, 430))
    planner.type("L")
    assert (planner.figures(), len(planner.project.layout)) == (figures, 2)
    hand.drag((520, 430), (300, 300))
    assert "Press L to unlock" in planner.status
    planner.use(pane.improver.action)
    qtbot.waitUntil(lambda: not pane.improver.running)
    hand.click((520, 430))
    planner.type("L")
    result = evaluate_layout(start.study, planner.project.layout)
    assert planner.project.study == start.study and at((520, 430))[0] in places_of(result.layout)
    assert result.power_mw > evaluate_layout(start.study, start.layout).power_mw
    assert (result.turbines, result.violations, result.cells) == (5, (), None)


def test_a_neighbour_has_the_figures_that_it_would_have_as_the_owners(open_window, qtbot):
    project = free_farm((2800, 900))
    pane = open_window(project).window.map
    groups = tuple(replace(group, neighbour=False) for group in project.study.existing)
    owned = evaluate_layout(replace(project.study, existing=groups), project.layout)
    pane.state.point_at(at((3500, 600))[0], 1, by_keys=True)
    qtbot.waitUntil(lambda: pane.state.neighbours.current and pane.state.result is not None)
    lines = pane.layer(HoverLayer).card().lines
    assert lines[2:4] == [
        "Test 3 MW, hub 90 m",
        f"Yearly energy  {owned.turbine_aep_gwh[2]:.2f} GWh",
    ]
    losses = 100 * (1 - np.array(owned.turbine_efficiency))
    assert pane.state.losses() == pytest.approx(losses[[0, 1, 4, 2, 3]])
    ours = pane.state.result
    kinds = {kind: len(places) for kind, places in differences(ours, ours, project.study).items()}
    assert (kinds["Kept"], kinds["Existing"], kinds["Neighbour's"]) == (1, 2, 2)


def test_figures_that_lag_behind_a_drag_stay_with_their_turbines(open_window, qtbot, monkeypatch):
    monkeypatch.setattr("ui.work.evaluation._AT_ONCE_S", -1)
    planner = open_window(free_farm((520, 430), (700, 430)))
    state = planner.window.map.state
    qtbot.waitUntil(lambda: state.result is not None)
    ours, rules = state.turbines.having(Role.NEW), state.broken_rules()
    losses = sorted(state.losses()[ours])
    monkeypatch.setattr("ui.work.latest.Latest._poll", lambda _: None)
    Hand(planner).hold((520, 430), (520, 480))
    assert state.result is None and sorted(state.losses()[ours]) == losses
    assert [text for text, _ in state.broken_rules()] == [text for text, _ in rules] != []
    Hand(planner).release((520, 480))
