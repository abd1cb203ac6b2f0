import pytest
from PySide6.QtWidgets import QLineEdit

from tests.ui.planner import ENDLESS, QUICK
from ui.map.editing.tools import Tool
from ui.searching.improvement import improved_name
from wflo_app.files.projects.project_file import load_project
from wflo_app.search import runner


def powers(run):
    return {layout.turbines: layout.power_mw for layout in run.front}


def no_worse(new, old):
    return all(
        powers(new).get(count, 0) >= power * (1 - 1e-12) for count, power in powers(old).items()
    )


def improve(planner):
    planner.set_settings(QUICK)
    planner.click(planner.window.search_bar.improve_button)
    planner.qtbot.waitUntil(lambda: not planner.window.search.running)
    return planner.project.runs[-1]


def test_a_saved_run_is_improved_as_a_new_run(planner, open_window, tmp_path):
    old = planner.optimise()
    planner.save_as(tmp_path / "farm.h5")
    planner = open_window(load_project(tmp_path / "farm.h5"))
    new = improve(planner)
    assert planner.project.runs == (old, new) and planner.window.selection.run is new
    assert new.name == "Run 1 improved" and new.settings.refine
    assert new.settings.seed != old.settings.seed
    assert no_worse(new, old) and not no_worse(old, new)
    assert "gained up to" in planner.window.search_bar.text.text()


def test_it_starts_from_the_run_on_the_plot_is_live_and_can_be_stopped(planner, monkeypatch):
    window, starts, search = planner.window, [], runner.search
    good = (planner.optimise(), improve(planner))[1]
    planner.set_settings(QUICK)
    planner.optimise()
    window.selection.show_run(good)
    planner.set_settings(ENDLESS)
    monkeypatch.setattr(runner, "search", lambda *given: starts.extend(given[2]) or search(*given))
    planner.keys("F6")
    planner.qtbot.waitUntil(lambda: window.selection.runs.live is not None)
    assert no_worse(window.selection.runs.live, good) and not window.search_bar.improve.isEnabled()
    planner.click(window.search_bar.stop_button)
    new = planner.project.runs[-1]
    assert starts == [layout.layout for layout in good.front]
    assert new.name == "Run 1 improved 2" and new.stopped and no_worse(new, good)


def test_stopped_at_once_no_count_is_worse(planner):
    old = planner.optimise()
    planner.set_settings(ENDLESS)
    planner.window.search.improve()
    planner.window.search.stop()
    assert planner.project.runs[0] is old
    assert no_worse(planner.project.runs[-1], old) and no_worse(planner.window.selection.run, old)


def test_it_says_why_it_is_disabled(planner):
    action = planner.window.search_bar.improve
    assert not action.isEnabled() and "no run" in action.toolTip()
    planner.optimise()
    assert action.isEnabled()
    planner.draw(Tool.BLOCK, 1)
    assert not action.isEnabled() and "Run 1 is out of date" in action.toolTip()
    planner.keys("Ctrl+Z")
    assert action.isEnabled() and "No count gets worse" in action.toolTip()


def test_an_input_that_is_still_being_typed_counts(planner):
    planner.optimise()
    dock = planner.window.docks["Grid"]
    (field,) = (field for field in dock.findChildren(QLineEdit) if field.text() == "6")
    field.setFocus()
    field.selectAll()
    planner.qtbot.keyClicks(field, "3")
    planner.click(planner.window.search_bar.improve_button)
    assert not planner.window.search.running
    assert "out of date" in planner.window.search_bar.text.text()


@pytest.mark.parametrize(
    ("name", "new"),
    [
        ("Plan 1", "Plan 1 improved"),
        ("a improved 11", "a improved"),
        ("x" * 500, "x" * 480 + " improved"),
    ],
    ids=["plain", "improved", "longest"],
)
def test_names(name, new):
    assert improved_name(name, ()) == new
