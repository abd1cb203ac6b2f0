from dataclasses import replace
from operator import attrgetter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from tests import studies
from tests.ui.widgets.driving import CTRL, Key, box, enter, error, press, shown, write
from ui.model.document import Document
from ui.panels.grid import GridPanel
from ui.panels.rules import RulesPanel
from ui.panels.search import SearchPanel
from ui.panels.turbine import TurbinePanel
from ui.panels.wind.panel import WindPanel
from wflo_app.files.projects.project import Project
from wflo_app.study import Layout

START = Project(study=studies.study(fixed=(5, 12), blocked=(4,)), layout=Layout(cells=(2, 8)))
FIELDS = [  # the panel, the field, a good text and its value, a bad text
    (GridPanel, "study.name", "<b>x</b>", "<b>x</b>", "x" * 501),
    (GridPanel, "study.grid.columns", "6", 6, "0"),
    (GridPanel, "study.grid.rows", "7", 7, "2.5"),
    (GridPanel, "study.grid.cell_m", "412,5", (412.5, 320), "-1"),
    (GridPanel, "study.grid.origin_m", "423 000", (423_000, 0), ""),
    (GridPanel, "study.grid.rotation_deg", "-12.5", -12.5, "400"),
    (WindPanel, "study.wind.height_m", "100", 100, "nan"),
    (WindPanel, "study.wind.roughness_m", "0,0002", 0.0002, "0"),
    (WindPanel, "study.wind.subsectors", "", None, "999"),
    (WindPanel, "study.wind.shear_exponent", "0.14", 0.14, "<b>x</b>"),
    (WindPanel, "study.wind.turbulence", "7,5", 0.075, "0.05"),
    (WindPanel, "study.wind.air_density", "1.1", 1.1, "1100"),
    (TurbinePanel, "study.turbine.air_density", "1.15", 1.15, "0"),
    (TurbinePanel, "study.turbine.name", "a&b", "a&b", " "),
    (TurbinePanel, "study.turbine.rotor_diameter_m", "120", 120, "500"),
    (TurbinePanel, "study.turbine.hub_height_m", "110", 110, "20"),
    (RulesPanel, "study.constraints.turbines", "3", (3, 2000), "-1"),
    (RulesPanel, "study.constraints.min_spacing_m", "300", 300, "-5"),
    (RulesPanel, "study.constraints.fixed", "1-3", (1, 2, 3), "4"),
    (RulesPanel, "study.constraints.blocked", "", (), "13"),
    (SearchPanel, "settings.population", "40", 40, "1"),
    (SearchPanel, "settings.evaluations", "50,000", 50_000, "0"),
    (SearchPanel, "settings.seconds", "2,5", 2.5, "soon"),
    (SearchPanel, "settings.seed", str(2**63 - 1), 2**63 - 1, "-1"),
    (SearchPanel, "settings.threads", "2", 2, "0"),
]


@pytest.fixture
def document(qapp):
    return Document(START)


@pytest.fixture
def docked(qtbot, document):
    def make(kind):
        panel = kind(document)
        panel.resize(310, 520)
        return shown(qtbot, panel)

    return make


@pytest.mark.parametrize(
    ("kind", "path", "good", "value", "bad"), FIELDS, ids=[f[1] for f in FIELDS]
)
def test_a_bad_value_changes_nothing_and_a_good_one_is_one_step(
    docked, document, kind, path, good, value, bad
):
    panel = docked(kind)
    enter(panel, path, bad)
    assert error(panel, path)
    assert panel.form.messages[path].textFormat() == Qt.TextFormat.PlainText
    assert (document.project, document.undo_stack.count()) == (START, 0)

    enter(panel, path, good)
    press(Key.Key_Tab)
    assert not error(panel, path)
    assert attrgetter(path)(document.project) == value
    assert document.undo_stack.count() == 1

    document.undo_stack.undo()
    assert document.project == START
    assert panel.form.rows[path].field.value() == attrgetter(path)(START)


@pytest.mark.parametrize("kind", [GridPanel, WindPanel, TurbinePanel, RulesPanel, SearchPanel])
def test_a_panel_fits_its_dock_and_names_its_units(docked, kind):
    panel = docked(kind)
    assert panel.horizontalScrollBar().maximum() == 0
    captions = {label.buddy(): label.text() for label in panel.findChildren(QLabel)}
    for path, row in panel.form.rows.items():
        for ending, unit in {"_m": "(m)", "_deg": "(°)", "seconds": "(s)"}.items():
            assert not path.endswith(ending) or captions[row.field].endswith(unit)


def test_choices_and_ticks_are_steps(docked, document):
    panel = docked(SearchPanel)
    QTest.keyClick(box(panel, "settings.algorithm"), Key.Key_Down)
    QTest.keyClick(box(panel, "settings.refine"), Key.Key_Space)
    settings = document.project.settings
    assert (settings.algorithm, settings.refine) == ("igd-ns", False)
    assert document.undo_stack.count() == 2


def test_leaving_the_grid_goes_with_the_refinement(docked, document):
    panel = docked(SearchPanel)
    for path, ticks in (("refine", (0, 0)), ("off_grid", (1, 1)), ("refine", (0, 0))):
        QTest.keyClick(box(panel, f"settings.{path}"), Key.Key_Space)
        assert (document.project.settings.refine, document.project.settings.off_grid) == ticks
    assert "stay on the grid" in panel.notice.text()


def test_the_hub_speed_follows_the_law_the_height_and_the_hub(docked, document):
    wind = studies.wind(speeds_ms=(8,), frequency=((1,),), height_m=10, roughness_m=0.1)
    document.edit_study("Wind", replace(document.study, wind=wind))
    panel = docked(WindPanel)
    assert panel.shear.text() == "Log law: 11.8 m/s at the 90 m hub"  # 8 ln 900 / ln 100
    enter(panel, "study.wind.shear_exponent", "0.5")
    assert panel.shear.text() == "Power law: 24.0 m/s at the 90 m hub"
    enter(docked(TurbinePanel), "study.turbine.hub_height_m", "160")
    assert panel.shear.text() == "Power law: 32.0 m/s at the 160 m hub"


def test_both_halves_of_a_pair_are_one_step(docked, document):
    enter(docked(GridPanel), "study.grid.cell_m", "400", Key.Key_Tab)
    assert document.project == START
    write("500")
    press(Key.Key_Tab)
    assert document.study.grid.cell_m == (400, 500)
    assert document.undo_stack.count() == 1


def test_escape_and_another_project_take_refused_input_back(docked, document):
    panel, path = docked(GridPanel), "study.grid.rows"
    for take_back in (lambda: press(Key.Key_Escape), lambda: document.replace_project(START)):
        enter(panel, path, "0")
        take_back()
        assert (box(panel, path).text(), error(panel, path)) == ("3", "")


def test_the_undo_key_reaches_the_window_from_a_field(docked, document):
    panel = docked(GridPanel)
    undo = document.undo_stack.createUndoAction(panel)
    undo.setShortcut(QKeySequence.StandardKey.Undo)
    panel.addAction(undo)
    enter(panel, "study.grid.rows", "9")
    enter(panel, "study.grid.columns", "9")
    press(Key.Key_Z, CTRL)
    press(Key.Key_Z, CTRL)
    assert document.project == START


def test_a_refused_rotor_is_taken_with_the_hub_that_suits_it(docked, document):
    panel = docked(TurbinePanel)
    enter(panel, "study.turbine.rotor_diameter_m", "220")
    enter(panel, "study.turbine.hub_height_m", "140")
    assert document.study.turbine == studies.turbine(rotor_diameter_m=220, hub_height_m=140)
    assert (panel.form.refused(), document.undo_stack.count()) == ([], 1)


def test_a_smaller_grid_keeps_places_and_tells_what_it_drops(docked, document):
    panel = docked(GridPanel)
    enter(panel, "study.grid.columns", "3")
    rules = document.study.constraints
    assert (rules.fixed, rules.blocked, document.project.layout.cells) == ((4,), (), (2,))
    assert "1 new turbine, 1 fixed turbine, 1 blocked cell" in panel.notice.text()


def test_blocking_a_cell_removes_its_new_turbine(docked, document):
    panel = docked(RulesPanel)
    enter(panel, "study.constraints.blocked", "2, 4")
    assert document.project.layout.cells == (8,)
    assert "Removed 1 new turbine" in panel.notice.text()


def test_rules_that_cannot_be_met_are_explained_until_they_can(qtbot, docked, document):
    panel = docked(RulesPanel)
    enter(panel, "study.constraints.turbines", "12")
    qtbot.waitUntil(lambda: "only 11 cells" in panel.verdict.text())
    document.undo_stack.undo()
    qtbot.waitUntil(panel.verdict.isHidden)
