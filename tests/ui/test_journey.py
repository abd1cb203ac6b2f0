"""The whole job, done with the mouse."""

from tests.ui.planner import figures_of
from ui.map.editing.tools import Tool
from wflo_app.energy.evaluator import evaluate


def test_lock_optimise_pick_change_undo_save_and_reopen(open_window, tmp_path):
    planner = open_window()
    window = planner.window

    def press(planner, action):
        bar = planner.window.menus.toolbar
        planner.click(bar.widgetForAction(getattr(planner.window.menus, action)))

    planner.draw(Tool.LOCK, 1, 3)
    planner.draw(Tool.BLOCK, 24)
    run = planner.optimise()
    assert len(run.front) > 10
    assert all({1, 2, 3} <= set(each.cells) and 24 not in each.cells for each in run.front)

    chosen = run.front[4]
    planner.click_point(chosen)
    picked = set(chosen.cells) - {1, 2, 3}
    assert planner.drawn("new") == picked
    assert planner.figures() == figures_of(chosen)

    planner.click(window.map.edit_button)
    added, removed = min(set(range(4, 24)) - picked), max(picked)
    planner.draw(Tool.PLACE, added)
    planner.draw(Tool.REMOVE, removed)
    assert planner.drawn("new") == (picked | {added}) - {removed}
    press(planner, "undo")
    expected = figures_of(evaluate(run.study, cells=sorted(picked | {added})))
    assert planner.figures() == expected

    path = tmp_path / "expansion.h5"
    assert window.isWindowModified()
    with planner.choosing(path):
        press(planner, "save")
    window.files.saver.wait()
    assert not window.isWindowModified()
    assert window.close()

    later = open_window()
    with later.choosing(path):
        press(later, "open")
    assert later.project == planner.project
    assert later.project.runs[0].settings.seed == 1
    assert later.window.windowTitle().startswith("expansion.h5")
    assert later.drawn("fixed") == {1, 2, 3}
    assert later.drawn("new") == picked | {added}
    assert later.project.study.constraints.blocked == (24,)
    assert later.figures() == expected
    later.click_row(4)
    assert later.drawn("new") == picked
