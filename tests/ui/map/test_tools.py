from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests import studies
from tests.ui.planner import figures_of
from ui.map.drawing.furniture import round_length
from ui.map.editing.tools import Tool
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.projects.project import Project
from wflo_app.study import Grid


def cells(planner):
    rules = planner.project.study.constraints
    return set(planner.project.layout.cells), set(rules.fixed), set(rules.blocked)


def test_every_stroke_is_one_step_that_undoes_and_redoes(planner):
    strokes = [
        (Tool.PLACE, (1, 4), ({1, 2, 3, 4}, set(), set())),
        (Tool.LOCK, (4, 5), ({1, 2, 3}, {4, 5}, set())),
        (Tool.BLOCK, (3, 6), ({1, 2}, {4, 5}, {3, 6})),
        (Tool.PLACE, (5, 6, 12), ({1, 2, 12}, {4, 5}, {3, 6})),
        (Tool.LOCK, (5,), ({1, 2, 5, 12}, {4}, {3, 6})),
        (Tool.BLOCK, (6,), ({1, 2, 5, 12}, {4}, {3})),
        (Tool.REMOVE, (2, 4), ({1, 5, 12}, set(), set())),
    ]
    states = [planner.project]
    for tool, path, (new, fixed, blocked) in strokes:
        planner.draw(tool, *path)
        assert cells(planner) == (new, fixed, blocked)
        assert (planner.drawn("new"), planner.drawn("fixed")) == (new, fixed)
        assert planner.figures() == figures_of(evaluate(planner.project.study, sorted(new)))
        states.append(planner.project)
    for state in reversed(states[:-1]):
        planner.keys("Ctrl+Z")
        assert planner.project == state
    assert not planner.window.isWindowModified()
    for state in states[1:]:
        planner.keys("Ctrl+Y")
        assert planner.project == state


def test_figures_follow_a_drag_and_escape_drops_it(planner):
    planner.hold(Tool.PLACE, 1, 3)
    assert planner.figures() == figures_of(evaluate(planner.project.study, [1, 2, 3]))
    QTest.keyClick(planner.window.map.view, Qt.Key.Key_Escape)
    planner.release(3)
    assert planner.figures()[0] == "0"
    assert planner.window.document.undo_stack.count() == 0


def test_panning_and_strokes_that_change_nothing_are_no_edits(planner):
    planner.draw(Tool.REMOVE, 1, 6)
    home = planner.pixel(1)
    planner.draw(Tool.PAN, 1, 8)
    assert planner.pixel(1) != home
    assert planner.window.document.undo_stack.count() == 0
    planner.keys("Ctrl+0")
    assert planner.pixel(1) == home


def test_a_turned_grid_far_from_the_origin_is_drawn_to_scale(open_window):
    grid = Grid(columns=6, rows=4, cell_m=(200, 400), origin_m=(5e5, 6.1e6), rotation_deg=90)
    planner = open_window(Project(study=replace(studies.study(), grid=grid)))
    along, up = planner.pixel(5) - planner.pixel(1), planner.pixel(13) - planner.pixel(1)
    assert along.y() > 100  # 800 m south
    assert (along.x(), up.y(), up.x()) == pytest.approx((0, 0, along.y()), abs=1.5)
    planner.draw(Tool.PLACE, 2, 20)
    assert planner.drawn("new") == cells(planner)[0] == {2, 8, 14, 20}


def test_a_broken_rule_is_ringed_and_explained(open_window):
    planner = open_window(Project(study=studies.study(6, 4, min_spacing_m=300, turbines=(1, 9))))
    bar = planner.window.figure_bar
    assert planner.figures()[0] == "0"
    assert bar.verdict.text() == "No turbines yet"
    planner.draw(Tool.PLACE, 24)
    planner.draw(Tool.PLACE, 1, 2)
    assert planner.figures()[0] == "3"
    assert planner.drawn("broken") == {1, 2}
    assert "250 m apart" in bar.rules.toPlainText()
    planner.keys("Ctrl+Z")
    assert planner.figures()[0] == "1"
    assert planner.drawn("broken") == set()


@pytest.mark.parametrize(("most", "length"), [(1, 1), (19, 10), (499, 200), (7300, 5000)])
def test_the_scale_bar_has_a_round_length(most, length):
    assert round_length(most) == length
