import threading
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QLineEdit

from tests import studies
from tests.ui.planner import QUICK
from ui.map.editing.tools import Tool
from ui.widgets.dialogs import Button
from ui.widgets.labels import duration
from ui.work import kernels
from ui.work.latest import Latest
from ui.work.threads import any_running
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import load_project
from wflo_app.search import runner


def test_the_window_finds_the_same_front_as_the_engine(planner):
    *_, last = runner.search(planner.project.study, QUICK)
    run = planner.optimise()
    assert run.front == last.front
    assert not run.stopped
    assert planner.window.selection.picked in run.front


def test_the_front_is_live_editing_goes_on_and_stop_keeps_it(planner):
    window, bar = planner.window, planner.window.search_bar
    planner.start_endless_search()
    assert len(window.front.plot.best.data) > 0
    assert bar.progress.isVisible() and not bar.optimise.isEnabled()
    started_with = planner.project.study
    planner.draw(Tool.LOCK, 1)
    assert planner.figures()[0] == "1"
    planner.click(bar.stop_button)
    (run,) = planner.project.runs
    assert run.stopped and run.front and run.study == started_with
    assert "stopped after" in bar.text.text()
    assert bar.optimise.isEnabled() and not bar.progress.isVisible()
    planner.qtbot.waitUntil(lambda: not any_running())


def test_progress_and_time_left_show_and_a_failure_keeps_the_front(planner, monkeypatch):
    *_, last = runner.search(planner.project.study, QUICK)
    seen = threading.Event()

    def failing(study, settings, start):
        yield replace(last, progress=0.25, seconds=30)
        seen.wait(30)
        raise RuntimeError("<b>lost</b>")

    monkeypatch.setattr(runner, "search", failing)
    bar = planner.window.search_bar
    planner.start_endless_search()
    shown = bar.text.text(), bar.progress.value() / bar.progress.maximum()
    seen.set()
    assert shown[0].endswith("25 %  ·  1 min 30 s left") and shown[1] == 0.25
    planner.qtbot.waitUntil(lambda: bool(planner.boxes()))
    assert "RuntimeError: <b>lost</b>" in planner.message()
    assert planner.project.runs[0].front == last.front
    assert bar.optimise.isEnabled()


def test_impossible_rules_are_explained_and_change_nothing(open_window):
    project = Project(study=studies.study(turbines=(10, 12), min_spacing_m=600), settings=QUICK)
    planner = open_window(project)
    planner.optimise()
    message = planner.message()
    assert "cannot start" in message and "lower the spacing" in message
    assert planner.project is project


def test_the_window_works_while_kernels_compile(open_window, monkeypatch):
    done = threading.Event()
    monkeypatch.setattr(kernels, "_warm_evaluator", lambda: done.wait(30))
    planner = open_window(ready=False)
    bar = planner.window.search_bar
    planner.draw(Tool.PLACE, 1, 3)
    planner.click(bar.optimise_button)
    assert "Preparing" in planner.window.engine_state.text()
    planner.click(bar.stop_button)
    assert bar.optimise.isEnabled() and not planner.project.runs
    planner.click(bar.optimise_button)
    done.set()
    assert planner.figures()[0] == "3"
    planner.qtbot.waitUntil(lambda: len(planner.project.runs) == 1)


def test_optimise_takes_a_number_that_is_still_being_typed(planner):
    dock = planner.window.docks["Grid"]
    (field,) = (field for field in dock.findChildren(QLineEdit) if field.text() == "6")
    field.setFocus()
    field.selectAll()
    planner.qtbot.keyClicks(field, "3")
    assert planner.optimise().study.grid.columns == 3


def test_closing_during_a_search_can_be_cancelled_or_save_the_front(planner, tmp_path):
    planner.start_endless_search()
    with planner.answering(Button.Cancel):
        assert not planner.window.close()
    assert planner.window.search.running
    with planner.answering(Button.Save) as asked, planner.choosing(tmp_path / "kept.h5"):
        assert planner.window.close()
    assert "search is running" in asked[0]
    planner.qtbot.waitUntil(lambda: not any_running())
    (run,) = load_project(tmp_path / "kept.h5").runs
    assert run.stopped and run.front


def test_a_dropped_search_does_not_reach_the_next_project(planner):
    planner.start_endless_search()
    with planner.answering(Button.Discard):
        planner.window.menus.new.trigger()
    planner.qtbot.waitUntil(lambda: not any_running())
    planner.qtbot.wait(20)
    assert planner.window.selection.runs.all == ()
    assert planner.window.front.table.model().rowCount() == 0


def test_a_slow_old_result_never_follows_a_newer_one(qtbot):
    latest, results, go = Latest(), [], threading.Event()
    latest.done.connect(results.append)
    latest.submit(lambda: go.wait(30) and "old")
    latest.submit(lambda: "skipped")
    latest.submit(lambda: "new")
    go.set()
    qtbot.waitUntil(lambda: bool(results))
    assert results == ["new"]


@pytest.mark.parametrize(
    ("seconds", "text"), [(0.26, "0.3 s"), (9.96, "10 s"), (59.7, "1 min 0 s"), (3720, "1 h 2 min")]
)
def test_durations(seconds, text):
    assert duration(seconds) == text
