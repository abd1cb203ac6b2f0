from dataclasses import replace

import pytest
from numpy.testing import assert_allclose
from PySide6.QtTest import QTest

from tests import studies
from tests.ui.widgets import driving as do
from ui.model.document import Document
from ui.panels.wind import weibull
from ui.panels.wind.panel import WindPanel
from ui.panels.wind.table import WindTableDialog
from wflo_app.files.projects.project import Project

START = Project(study=studies.study())
PERCENT = "Direction\t6,5\t12\n0\t10\t5\n120\t20,5\t4,5\n240\t35\t25\n"


@pytest.fixture
def document(qapp):
    return Document(START)


@pytest.fixture
def dialog(qtbot, document):
    panel = do.shown(qtbot, WindPanel(document))
    do.click(panel, "Edit table…")
    dialog = panel.findChild(WindTableDialog)
    do.activate(dialog)
    yield dialog  # the panel lives as long as the test


@pytest.mark.parametrize("by_key", [True, False])
def test_a_pasted_table_in_percent_is_one_step(dialog, document, by_key):
    if by_key:
        do.paste(dialog.table, PERCENT, 2, 1)
    else:
        do.paste_table(dialog, PERCENT)
    assert "3 sectors" in dialog.message.text()
    assert "percent" in dialog.message.text()
    do.click_ok(dialog)
    assert document.study.wind.speeds_ms == (6.5, 12)
    assert document.study.wind.frequency == ((0.1, 0.05), (0.205, 0.045), (0.35, 0.25))
    assert document.undo_stack.count() == 1


def test_ok_takes_the_cell_that_is_being_typed(dialog, document):
    do.enter_cell(dialog.table, 1, 0, "0,001", end=None)
    do.click_ok(dialog)
    assert document.study.wind.frequency[0][0] == 0.001
    assert document.study.wind.frequency[1:] == START.study.wind.frequency[1:]


@pytest.mark.parametrize(
    ("row", "text", "cause"),
    [(1, "x", "Row 0°, column 1"), (1, "5", "sum to"), (0, "9", "follows")],
)
def test_a_bad_cell_keeps_the_dialog_open(dialog, document, row, text, cause):
    do.enter_cell(dialog.table, row, 0, text)
    do.click_ok(dialog)
    assert dialog.isVisible()
    assert cause in dialog.message.text()
    assert document.project == START


def test_cancel_changes_nothing(dialog, document):
    do.paste_table(dialog, PERCENT)
    do.click(dialog, "Cancel")
    assert document.project == START


def test_speeds_and_sectors_can_be_added_and_removed(dialog, document):
    do.click_item(dialog.table, 1, 0)
    do.click(dialog, "Remove speed")
    do.click_item(dialog.table, 1, 0)
    do.click(dialog, "Add speed")
    do.enter(dialog, "sectors", "12")
    do.click_ok(dialog)
    wind = document.study.wind
    assert (wind.sectors, wind.speeds_ms) == (12, (4, 5.5, 7, 10, 14, 26))
    assert wind.binned()[1].sum() == pytest.approx(START.study.wind.binned()[1][:, 1:].sum())


def test_a_click_on_the_rose_selects_that_sector(dialog):
    QTest.mouseClick(dialog.rose, do.LEFT, pos=dialog.rose.point_at(270, 0.5).toPoint())
    (row,) = dialog.table.selected()[0]
    assert dialog.sheet.row_title(row) == "270°"


WEIBULL = studies.wind(
    speeds_ms=(),
    frequency=((0.25,), (0.75,)),
    weibull_a_ms=(8, 10),
    weibull_k=(2, 2.5),
    offset_deg=15,
    shear_exponent=0.2,
    turbulence=0.07,
    air_density=1.1,
)


def weibull_dialog(qtbot, document):
    document.edit_study("Wind", replace(document.study, wind=WEIBULL))
    return do.shown(qtbot, WindTableDialog(document))


def convert(dialog, key):
    QTest.keyClick(do.box(dialog, "weibull"), key)


def test_editing_a_weibull_sector_changes_nothing_else(qtbot, document):
    dialog = weibull_dialog(qtbot, document)
    assert [dialog.sheet.row_title(row) for row in (0, 1)] == ["15°", "195°"]
    convert(dialog, do.Key.Key_Up)
    assert dialog.sheet.cells[1][8] == pytest.approx(0.25 * (0.41524 - 0.32339), abs=1e-5)
    convert(dialog, do.Key.Key_Down)
    do.enter_cell(dialog.table, 1, 1, "11")
    do.click_ok(dialog)
    assert document.study.wind == replace(WEIBULL, weibull_a_ms=(8, 11))


def test_bins_are_fitted_by_the_sectors_that_they_came_from():
    speeds, shares = WEIBULL.binned()
    fitted = weibull.rows_of(studies.wind(speeds_ms=speeds, frequency=shares))
    assert_allclose(fitted, [(0.25, 8, 2), (0.75, 10, 2.5)], rtol=0.006)


@pytest.mark.parametrize("sectors", [1, 3, 8])
def test_other_weibull_sectors_keep_the_mean_speed(qtbot, document, sectors):
    dialog = weibull_dialog(qtbot, document)
    do.enter(dialog, "sectors", str(sectors))
    do.click_ok(dialog)
    wind = document.study.wind
    assert wind.sectors == sectors
    assert wind.mean_speed_ms == pytest.approx(2 * 0.88623 + 7.5 * 0.88726, abs=1e-3)


def test_pasted_weibull_sectors_are_known_by_their_headings(dialog, document):
    do.paste_table(dialog, "Sector\tk\tA (m/s)\tFrequency (%)\n180\t2,5\t10\t75\n0\t2\t8\t25\n")
    assert "height of 70 m" in dialog.message.text()
    do.enter(dialog, "height_m", "100")
    do.click_ok(dialog)
    wind = document.study.wind
    assert (wind.weibull_a_ms, wind.weibull_k) == ((8, 10), (2, 2.5))
    assert (wind.frequency, wind.height_m) == (WEIBULL.frequency, 100)


def test_pasted_directions_replace_an_earlier_offset(qtbot, document):
    dialog = weibull_dialog(qtbot, document)
    do.paste_table(dialog, "0.5\t7\t2\n0.5\t9\t2\n")
    do.click_ok(dialog)
    assert list(document.study.wind.sector_centres_deg()) == [0, 180]
