from dataclasses import replace

from PySide6.QtTest import QTest

from tests import studies
from tests.ui.widgets import driving as do
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.projects.project import Project
from wflo_app.study import Layout, Wake
from wflo_app.study.wake import MODELS

STUDY = replace(studies.study(), wake=Wake(sum="unshadowed", expansion=0.09))


def wake_panel(planner):
    planner.window.docks["Wakes"].raise_()
    return planner.window.docks["Wakes"].widget()


def test_each_model_shows_its_own_parameters_and_starts_with_its_defaults(open_window):
    planner = open_window(Project(study=STUDY))
    panel = wake_panel(planner)
    model = do.box(panel, "study.wake.model")
    QTest.keyClick(model, do.Key.Key_Down)
    assert planner.project.study.wake == Wake(model="park") and "Undo" in panel.notice.text()
    assert not do.box(panel, "study.wake.sum").isVisible()
    planner.click(panel.on_land)
    assert planner.project.study.wake == Wake(model="park", expansion=0.075)
    QTest.keyClick(model, do.Key.Key_Down)
    do.enter(panel, "study.wake.initial_width", "0.3")
    assert planner.project.study.wake == Wake(model="gauss", initial_width=0.3)
    assert not panel.on_land.isVisible() and not panel.horizontalScrollBar().maximum()
    planner.window.document.undo_stack.setIndex(0)
    assert planner.project.study == STUDY and do.box(panel, "study.wake.sum").isVisible()


def test_the_layout_on_the_map_is_shown_under_every_model(open_window, qtbot):
    planner = open_window(Project(study=STUDY))
    table = planner.window.docks["Wakes"].widget().models
    wakes = [STUDY.wake if model == "jensen" else Wake(model=model) for model in MODELS]

    def shown():
        return [cells[0].text() for cells in table.cells.values()]

    for cells in ((1, 2, 5), (1, 2, 3, 5, 6, 9)):
        planner.window.document.edit("Place", replace(planner.project, layout=Layout(cells=cells)))
        assert set(shown()) <= {"", "…"}  # never the figures of the layout before
        wake_panel(planner)
        qtbot.waitUntil(lambda: table.inquiry.current)
        expected = [f"{evaluate(replace(STUDY, wake=it), cells).aep_gwh:.2f}" for it in wakes]
        assert shown() == expected and len(set(expected)) > 2
