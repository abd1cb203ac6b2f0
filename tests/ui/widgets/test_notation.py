import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QLocale

from ui.widgets.notation import format_cells, parse_cells, parse_number, parse_whole
from wflo_app.study import InputError


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("12.5", 12.5),
        (" 12,5 ", 12.5),
        ("0,015", 0.015),
        ("−3", -3),
        ("2e-4", 0.0002),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("6 150 000", 6_150_000),
    ],
)
def test_numbers_as_people_type_them(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["", "abc", "nan", "inf", "1e999", "1,2,3", "=1+1", "1_0"])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(InputError, match="number"):
        parse_number(text)


def test_a_comma_before_three_digits_is_a_decimal_mark_only_where_that_is_the_custom():
    before = QLocale()
    try:
        QLocale.setDefault(QLocale("de_DE"))
        assert parse_number("1,500") == 1.5
        QLocale.setDefault(QLocale("en_GB"))
        with pytest.raises(InputError, match=r"1500 or 1\.500"):
            parse_number("1,500")
    finally:
        QLocale.setDefault(before)


def test_whole_numbers_are_exact():
    assert [parse_whole(text) for text in ("50,000", "50.000", "5e4")] == [50_000] * 3
    assert parse_whole(str(2**63 - 1)) == 2**63 - 1
    with pytest.raises(InputError, match="whole"):
        parse_whole("2.5")


def test_cell_lists_may_be_untidy():
    assert parse_cells("[9; 2 – 4,\n3..5 1]") == (1, 2, 3, 4, 5, 9)
    assert format_cells([1, 2, 7, 8, 9]) == "1, 2, 7-9"


@pytest.mark.parametrize(
    ("text", "cause"), [("5-2", "backwards"), ("a", "not a cell"), ("1-999999999", "outside")]
)
def test_bad_cell_lists_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_cells(text)


@given(st.sets(st.integers(1, 40)))
def test_a_cell_list_reads_back(cells):
    assert parse_cells(format_cells(sorted(cells))) == tuple(sorted(cells))
