import threading

from tests.ui.front.choosing import STUDY, TALLER, finely, project, run
from tests.ui.planner import figures_of
from ui.model import evaluations
from wflo_app.energy.evaluator import evaluate, evaluate_layout
from wflo_app.study import InputError


def texts(cells):
    return [cell.text() for cell in cells]


def fine_figures(planner):
    cells = planner.window.front.fine.fine
    planner.qtbot.waitUntil(lambda: "…" not in texts(cells))
    return texts(cells)


def test_fine_figures_stand_beside_the_coarse_ones_of_the_runs_own_inputs(open_window):
    planner = open_window(project(run("Old", TALLER)))
    panel, coarse = planner.window.front.fine, planner.project.runs[0].front[4]
    planner.click_row(4)
    fine = evaluate(finely(TALLER), coarse.cells)
    assert fine_figures(planner) == figures_of(fine)[1:4] != figures_of(coarse)[1:4]
    assert texts(panel.coarse) == figures_of(coarse)[1:4]
    assert texts([panel.coarse_title, panel.fine_title]) == ["Every 45°", "Fine: 3°"]
    points = f"{100 * (fine.efficiency - coarse.efficiency):+.2f} points"
    assert panel.change[2].text() == points.replace("-", "−")


def test_there_are_none_where_the_directions_are_fine_already(planner):
    assert planner.window.front.fine.isVisible()
    planner.window.document.edit_study("Refine", finely(planner.project.study))
    assert not planner.window.front.fine.isVisible()


def test_a_slow_answer_holds_nothing_up_and_never_passes_for_a_newer_one(open_window, monkeypatch):
    planner = open_window(project(run("Run 1")))
    panel, front = planner.window.front.fine, planner.project.runs[0].front
    fine_figures(planner)
    go, shown = threading.Event(), set()

    def slowly(study, layout):
        assert go.wait(10)
        return evaluate_layout(study, layout)

    monkeypatch.setattr(evaluations, "_evaluate", slowly)
    planner.click_row(1)
    planner.click_row(4)
    assert planner.figures() == figures_of(front[4])
    assert texts(panel.fine) == ["…"] * 3
    planner.window.selection.evaluations.changed.connect(lambda: shown.add(panel.fine[0].text()))
    go.set()
    expected = figures_of(evaluate(finely(STUDY), front[4].cells))[1:4]
    assert fine_figures(planner) == expected
    assert shown == {"…", expected[0]}


def test_a_failure_is_explained_and_the_next_layout_is_evaluated(open_window, monkeypatch):
    planner = open_window(project(run("Run 1")))

    def fail(study, layout):
        raise InputError("Too many directions.")

    with monkeypatch.context() as patch:
        patch.setattr(evaluations, "_evaluate", fail)
        planner.click_row(1)
        assert fine_figures(planner) == ["–"] * 3
    assert "Too many directions." in planner.window.front.fine.toolTip()
    planner.click_row(2)
    assert fine_figures(planner)[0].endswith("MW")
