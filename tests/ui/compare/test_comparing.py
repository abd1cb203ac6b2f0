import pytest
from PySide6.QtCore import Qt

from tests import studies
from ui.compare.dialog import CURRENT, CompareDialog
from ui.work.threads import any_running
from wflo_app.files.projects.project import Project
from wflo_app.search.comparison.runner import compare
from wflo_app.search.comparison.trials import METHODS, ComparisonSettings


@pytest.fixture
def planner(open_window):
    return open_window(Project(study=studies.study(4, 3, turbines=(3, 6))))


@pytest.fixture
def dialog(planner):
    planner.window.menus.compare.trigger()
    dialog = planner.window.findChild(CompareDialog)
    yield dialog
    dialog.close()


def start(planner, dialog, **typed):
    for name, text in typed.items():
        dialog.form.rows[name].field.box.setText(text)
    planner.click(dialog.start_button)


def finish(planner, dialog):
    planner.qtbot.waitUntil(lambda: not dialog.running)


def test_the_dialog_shows_the_engines_figures_and_a_failure_keeps_them(planner, dialog):
    start(planner, dialog, seeds="2", evaluations="100")
    finish(planner, dialog)
    *_, last = compare(
        {CURRENT: planner.project.study}, ComparisonSettings(seeds=2, evaluations=100)
    )
    (scores,), results = last.sources, dialog.results
    assert results.isVisible() and "8 runs took" in dialog.status.text()
    for row, method in enumerate(METHODS):
        mean = sum(scores.hypervolume[method]) / 2
        assert results.hypervolume.item(row, 0).text() == f"{mean:.4f}"
        shown = [results.c_metric.item(row, column).text() for column in range(4)]
        assert shown == scores.c_metric_row(method)
        runs = scores.outcomes[method]
        assert len(results.plot.points[method].data) == sum(len(run.front) for run in runs)
    planner.qtbot.keyClick(results.seed, Qt.Key.Key_End)
    drawn = list(zip(*results.plot.points["igd-ns"].getData(), strict=True))
    assert drawn == [(power, 100 * share) for power, share in scores.outcomes["igd-ns"][1].front]

    tight = studies.study(turbines=(10, 12), min_spacing_m=600)
    planner.window.document.edit_study("Rules", tight)
    start(planner, dialog)
    finish(planner, dialog)
    assert dialog.status.is_error and dialog.status.text().startswith(f"{CURRENT}, constraints")
    assert results.isVisible() and planner.project.runs == ()


@pytest.mark.parametrize("button", ["stop_button", "close_button"])
def test_stop_and_close_end_the_work(planner, dialog, button):
    dialog.sources.item(1).setCheckState(Qt.CheckState.Checked)
    start(planner, dialog, evaluations="1000000000")
    planner.qtbot.waitUntil(lambda: "0 of 40 runs" in dialog.status.text())
    assert dialog.progress.isVisible() and not dialog.start_button.isEnabled()
    planner.click(getattr(dialog, button))
    assert "Stopped" in dialog.status.text() and dialog.start_button.isEnabled()
    planner.qtbot.waitUntil(lambda: not any_running())


def test_bad_input_is_explained(planner, dialog):
    start(planner, dialog, seeds="0", scheduler="<b>x</b>")
    assert not dialog.running and dialog.form.refused() == ["seeds", "scheduler"]
    dialog.sources.item(0).setCheckState(Qt.CheckState.Unchecked)
    start(planner, dialog, seeds="1", scheduler="")
    finish(planner, dialog)
    assert "at least one source" in dialog.status.text()
