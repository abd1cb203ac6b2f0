import locale

import pytest

from wflo_app.files.imports.layouts.into_study import read_layout
from wflo_app.files.text.decoding import decode
from wflo_app.files.text.numerals import to_number
from wflo_app.files.text.table import parse_pasted
from wflo_app.study import InputError, Layout

CLEAN = "name,x_m,y_m\nHøj 1,423974.5,6151447.25\nSüd 2,-1250.75,1800.125\n"
LAYOUT = Layout(x_m=(423974.5, -1250.75), y_m=(6151447.25, 1800.125))
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
UNTIDY = {
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": EUROPEAN,
    "declared separator": "sep=;\n" + EUROPEAN,
    "thousands spaces": "x;y\n423 974,5;6\u00a0151\u00a0447,25\n−1 250,75;1 800,125\n",
    "thousands points": "x;y\n423.974,5;6.151.447,25\n-1.250,75;1.800,125\n",
    "thousands commas": 'x,y\n"423,974.5","6,151,447.25"\n"-1,250.75","1,800.125"\n',
    "aligned by spaces": "  x (m)     y (m)\n423974.5  6151447.25\n-1250.75    1800.125",
    "title and empty rows": "Layout 3, May 2026\n,,\n" + CLEAN.replace("\n", "\r\n\r\n"),
    "other headings and order": "NORTHING,Easting\n6151447.25,423974.5\n1800.125,-1250.75\n",
    "row of units": CLEAN.replace("y_m\n", "y_m\n-,m,m\n"),
    "comments": "# made by hand\n" + CLEAN + "# the end\n",
    "code fence": f"```csv\n{CLEAN}```\n",
    "no header": "423974.5,6151447.25\n-1250.75,1800.125\n",
    "totals": CLEAN + "Total,422723.75,6153247.375\nMean:,211361.875,3076623.6875\n",
    "an owner called Total": CLEAN.replace("Høj 1", "Total").replace("Süd 2", "Total"),
}


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", notes=None):
        (tmp_path / "layout.csv").write_bytes(text.encode(encoding))
        return read_layout(tmp_path / "layout.csv", notes)

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("text", [CLEAN, EUROPEAN], ids=["commas", "semicolons"])
def test_any_encoding_reads_the_same(read, text, encoding):
    assert read(text, encoding) == LAYOUT


@pytest.mark.parametrize("form", UNTIDY)
def test_an_untidy_table_reads_as_the_clean_one(read, form):
    assert read(UNTIDY[form]) == LAYOUT


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (UNTIDY["no header"], "column 1 was read as x and column 2 as y"),
        (UNTIDY["totals"], "line 4: the row 'Total' was left out"),
        ("x;y\n1,500;2,250\n", "read as decimals (1.5, not 1500)"),
        (CLEAN, "code page cp1252"),
    ],
)
def test_what_was_assumed_is_noted(read, text, words):
    notes = []
    read(text, "cp1252", notes)
    assert words in " ".join(notes)


def test_a_column_of_cells_keeps_its_order(read):
    assert read("Turbine;Cell\nA;50\nB;3,0\n") == Layout(cells=(50, 3))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "it is empty"),
        ("x,y\n", "lists no turbines"),
        ("x_m,y_m\n1,2\n3,n/a\n", "line 3, column 'y_m': 'n/a' is not a number"),
        ("x_m,y_m\nNaN,2\n3,4\n", "line 2, column 'x_m': 'NaN' is not a number"),
        ("x_m,y_m\n1,2\n3,\n", "line 3, column 'y_m': the cell is empty"),
        ("x_m,y_m\n1,5,2,5\n", "line 2: there are 4 values under 2 headings"),
        ("x;y\n150;200\n1.650;600\n", "line 3, column 'x': '1.650' could be 1.65 or 1650"),
        ('x,y\n"1,650",600\n', "'1,650' could be 1.65 or 1650"),
        ("x (D),y (D)\n1,2\n", "Give both in m, km, ft or degrees"),
        ("a,b\n55.5,7.8\n", "x_column .one of: a, b"),
        ("x,x,y\n1,2,3\n", "two columns are headed 'x'"),
        ("cell\n3\n3\n", "line 3.*given twice"),
        ("cell\n2.5\n", "2.5 is not a cell"),
        ('x,y\n1,2\n"3,4\n', "line 3: a quotation mark is not closed"),
        ("PK\x03\x04", "is cut short or damaged"),
    ],
)
def test_a_bad_table_names_file_and_place(read, text, words):
    with pytest.raises(InputError, match=f"layout.csv.*{words}"):
        read(text)


@pytest.mark.parametrize("mark", ".,")
@pytest.mark.parametrize("cell", ["1 800,125", "1 800.125", "1'800.125", "1.800,125", "1,800.125"])
def test_the_mark_after_another_separator_is_decimal(cell, mark):
    assert to_number(cell, mark) == 1800.125


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Speed\tPower (kW)\r\n3,5\t0\r\n12\t1500\r\n", [[3.5, 0], [12, 1500]]),
        ("0,8\n0,75\n", [[0.8], [0.75]]),
        ("N\t0.1\t0.2\nS\t0.3\t0.4\nTotal\t0.4\t0.6", [[0.1, 0.2], [0.3, 0.4]]),
    ],
)
def test_a_block_pasted_from_a_spreadsheet(text, rows):
    assert parse_pasted(text) == rows


def test_pasted_thousands_are_not_taken_for_decimals():
    with pytest.raises(InputError, match=r"could be 1\.5 or 1500"):
        parse_pasted("8\t751\n14\t1.500\n")


def test_a_stray_byte_does_not_spoil_the_other_letters():
    assert decode("Højby Süd ".encode() + "é".encode("cp1252"), "file") == "Højby Süd é"


@pytest.mark.parametrize(("page", "word"), [("cp1251", "Туга"), ("cp936", "风电场")])
def test_a_code_page_is_taken_to_be_the_computers_own(monkeypatch, page, word):
    monkeypatch.setattr(locale, "getencoding", lambda: page)
    assert decode(word.encode(page), "file") == word
