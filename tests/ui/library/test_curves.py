import pytest

from tests import studies
from tests.ui.widgets import driving as do
from ui.library.curves import read_pasted
from ui.library.curves_dialog import CurvesDialog
from ui.model.document import Document
from wflo_app.files import library
from wflo_app.files.projects.project import Project
from wflo_app.study import InputError

START = Project(study=studies.study(curve=True))
ROWS = [(3.5, 0, 0.9), (12, 2300, 0.75), (25, 2300, 0.1)]
GERMAN = "v\tLeistung\tSchub\r\n3,5\t0\t0,9\r\n12\t2300\t0,75\r\n25\t2300\t0,1\r\n"


@pytest.fixture
def document(qapp):
    return Document(START)


@pytest.fixture
def dialog(qtbot, document):
    return do.shown(qtbot, CurvesDialog(document))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (GERMAN, "power and thrust at 3 speeds"),
        ("3.5 0 0.9\n12 2,300.0 0.75\n25 2,300.0 0.1", "3 speeds"),
        ("Speed;Ct;Power [MW]\n3,5;0,9;0\n12;0,75;2,3\n25;0,1;2,3", "from MW"),
        ("Speed,Power,Ct\nm/s,W,-\n3.5,0,0.9\n12,2300000,0.75\n25,2300000,0.1", "from W"),
        ("Speed,Power (k W),Ct\n3.5,0,0.9\n12,2300,0.75\n25,2300,0.1", "3 speeds"),
        ("ws,power_mw,ct\n3.5,0,0.9\n12,2.3,0.75\n25,2.3,0.1", "from MW"),
        (
            "Wind speed [m/s],Power [kW],Cp [-],Thrust [kN],Ct [-]\n"
            "3.5,0,0,20,0.9\n12,2300,0.4,300,0.75\n25,2300,0.1,90,0.1",
            "Left out: Cp [-], Thrust [kN].",
        ),
    ],
)
def test_curves_read_the_same_however_they_are_laid_out(text, note):
    rows, said = read_pasted(text)
    assert rows == ROWS
    assert note in said


def test_a_power_coefficient_is_not_taken_for_thrust():
    assert read_pasted("Speed\tPower\tCp\n3\t0\t0\n9\t800\t0.45")[0] == [(3, 0), (9, 800)]


def test_an_empty_thrust_column_is_left_out():
    assert read_pasted("Speed\tPower\tCt\n3\t0\t\n9\t800\t")[0] == [(3, 0), (9, 800)]


def test_speeds_may_run_across():
    rows, _ = read_pasted("Speed\t3\t6\t9\t12\nPower (MW)\t0\t0,5\t1\t2")
    assert rows == [(3, 0), (6, 500), (9, 1000), (12, 2000)]


def test_one_column_is_no_curve():
    with pytest.raises(InputError, match="two or three columns"):
        read_pasted("3\n4\n5")


def test_pasted_curves_and_a_new_hub_are_one_step_outside_the_library(dialog, document):
    do.paste(dialog.editor.table, GERMAN)
    do.enter(dialog.editor, "turbine.hub_height_m", "120", end=None)
    do.click_ok(dialog)
    turbine = document.study.turbine
    assert list(zip(turbine.speeds_ms, turbine.power_kw, turbine.thrust, strict=True)) == ROWS
    assert (turbine.hub_height_m, document.undo_stack.count()) == (120, 1)
    assert library.load_library() == ()


def test_a_paste_without_thrust_says_what_became_of_it(dialog):
    do.paste_table(dialog, "3\t0\n12\t900\n")
    assert dialog.editor.turbine.thrust == 0.78
    assert "one number, 0.78" in dialog.editor.message.text()


def test_thrust_switches_between_a_curve_and_a_number(dialog):
    editor = dialog.editor
    do.box(editor, "thrust_is_curve").setFocus()
    do.press(do.Key.Key_Up)
    do.enter(editor, "thrust", "0,7")
    assert (editor.turbine.thrust, editor.sheet.columnCount()) == (0.7, 2)
    do.box(editor, "thrust_is_curve").setFocus()
    do.press(do.Key.Key_Down)
    assert editor.turbine.thrust == (0.7,) * 8


def test_rows_are_added_halfway_and_removed(dialog):
    do.click_item(dialog.editor.table, 0)
    do.click(dialog, "Add row")
    assert (dialog.editor.turbine.speeds_ms[1], dialog.editor.turbine.power_kw[1]) == (4, 140)
    do.click(dialog, "Remove row")
    assert dialog.editor.turbine == START.study.turbine


def test_a_bad_cell_keeps_the_dialog_open(dialog, document):
    do.enter_cell(dialog.editor.table, 1, 1, "-5")
    do.click_ok(dialog)
    assert dialog.isVisible()
    assert dialog.editor.message.is_error
    assert document.project == START
