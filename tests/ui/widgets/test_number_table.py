import pytest
from PySide6.QtGui import QGuiApplication

from tests.ui.widgets.driving import CTRL, Key, click_item, enter_cell, paste, press, shown
from ui.widgets.number_model import NumberModel
from ui.widgets.number_table import NumberTable
from wflo_app.study import InputError

CELLS = ((1 / 3, 2.0), (3.0, 4.0))


@pytest.fixture
def table(qtbot):
    sheet = NumberModel()
    sheet.load(CELLS)
    return shown(qtbot, NumberTable(sheet))


def test_typing_sets_a_cell_and_moves_down_and_can_be_undone(table):
    enter_cell(table, 0, 1, "7,5")
    assert table.sheet.numbers() == ((1 / 3, 7.5), (3, 4))
    assert table.currentIndex().row() == 1
    press(Key.Key_Z, CTRL)
    assert table.sheet.cells == CELLS


def test_a_cell_that_is_only_opened_keeps_its_digits(table):
    click_item(table, 0, 0)
    press(Key.Key_F2)
    press(Key.Key_Return)
    assert table.sheet.cells == CELLS


def test_a_word_stays_in_its_cell_and_is_named(table):
    enter_cell(table, 1, 0, "abc")
    with pytest.raises(InputError, match="Row 2, column 1: 'abc' is not a number"):
        table.sheet.numbers()


def test_paste_grows_the_table_in_one_step(table):
    paste(table, "5,5\r\n6,25\r\n", 1, 1)
    assert table.sheet.cells == (CELLS[0], (3, 5.5), ("", 6.25))
    press(Key.Key_Z, CTRL)
    assert table.sheet.cells == CELLS


@pytest.mark.parametrize("text", ["", "hello", "1\t2\n3\tx\n5\t6"])
def test_a_bad_paste_changes_nothing(qtbot, table, text):
    with qtbot.waitSignal(table.refused):
        paste(table, text)
    assert table.sheet.cells == CELLS


def test_copy_keeps_every_digit_and_no_formula(table):
    enter_cell(table, 1, 1, "=SUM(1,2)")
    press(Key.Key_A, CTRL)
    press(Key.Key_C, CTRL)
    assert QGuiApplication.clipboard().text().replace(",", ".") == f"{1 / 3!r}\t2\n3\t\n"


def test_a_read_only_table_takes_no_edit(table):
    table.set_read_only(True)
    paste(table, "9")
    press(Key.Key_Delete)
    enter_cell(table, 0, 0, "9")
    assert table.sheet.cells == CELLS
