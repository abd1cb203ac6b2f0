"""A scenario that went through a spreadsheet, a word processor or other habits."""

import csv
import io
import re

import pytest

from tests.files.samples import SCENARIO
from wflo_app.files.scenario import read_scenario
from wflo_app.files.text.toml_file import TomlFile
from wflo_app.study import InputError

CLEAN = SCENARIO.replace("Højby Süd", "Højby; Süd, 1,5 # A").replace(
    "[[0.1, 0.2], [0.3, 0.25]]", "[\n  [0.1, 0.2],\n  [0.3, 0.25],  # south, mostly\n]"
)
DECIMAL_COMMAS = re.sub(r"(\d)\.(\d)", r"\1,\2", re.sub(r"(?<=[\d\]]),(?=\s)", ";", CLEAN))


def through_a_spreadsheet(text, separator):
    """Opened as a table and saved again: cells are quoted, and rows padded to one width."""
    rows = list(csv.reader(text.splitlines(), delimiter=separator))
    width, saved = max(map(len, rows)), io.StringIO()
    csv.writer(saved, delimiter=separator).writerows(
        row + [""] * (width - len(row)) if width > 1 else row for row in rows
    )
    return saved.getvalue()


FORMS = {
    "a decimal comma": (CLEAN.replace("0.05", "0,05"), "decimal commas"),
    "semicolons and decimal commas": (DECIMAL_COMMAS, "semicolons"),
    "a title": (f"Farm 3, May 2026\nThe planner's draft\n\n{CLEAN}", "line 2 was left out"),
    "a code fence": (f"```toml\n{CLEAN}```\n", "backticks"),
    "no-break spaces": (CLEAN.replace(" = ", "\u00a0=\u00a0"), "no-break"),
    "curly quotes": (re.sub('"(.*)"', r"„\1“", CLEAN), "curly"),
    "saved with commas": (through_a_spreadsheet(CLEAN, ","), "spreadsheet"),
    "saved with semicolons": (through_a_spreadsheet(CLEAN, ";"), "spreadsheet"),
    "saved with tabs": (through_a_spreadsheet(CLEAN, "\t"), "spreadsheet"),
    "all at once": (through_a_spreadsheet(f"Farm 3\n{DECIMAL_COMMAS}", ";"), "title"),
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "site.toml"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("form", FORMS)
def test_it_reads_as_the_clean_one_with_a_note(path, form, encoding):
    path.write_text(CLEAN, "utf-8")
    clean, notes = read_scenario(path), []
    text, words = FORMS[form]
    path.write_bytes(text.encode(encoding))
    assert read_scenario(path, notes) == clean
    assert words in notes[-1]


@pytest.mark.parametrize(
    ("text", "tables"),
    [
        (r'a = "C:\Users\new\farm.tab"', {"a": r"C:\Users\new\farm.tab"}),
        ('a = 0,5\nb = "x\\ty"', {"a": 0.5, "b": "x\ty"}),
        ("a = 1,225\nb = -0,5e-1", {"a": 1.225, "b": -0.05}),
        ("a = { b = 1,5, c = [1,2] }", {"a": {"b": 1.5, "c": [1, 2]}}),
        ("a = { b = 1,5; c = [1; 2] }", {"a": {"b": 1.5, "c": [1, 2]}}),
        ("a = [1; 2.5]\nb = [3,4]", {"a": [1, 2.5], "b": [3, 4]}),
        ("a = [1,26,40];\nb = 2;", {"a": [1, 26, 40], "b": 2}),
        ("a = '''x\n1,5; y'''\nb = 1,5", {"a": "x\n1,5; y", "b": 1.5}),
    ],
)
def test_each_value_is_the_one_meant(path, text, tables):
    path.write_text(text)
    assert TomlFile(path).tables == tables


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a = 1\nb = 1,500", "line 2: '1,500' can be read in more than one way"),
        ("a = 0.5\nb = 0,5\nc = 1,500", "line 3: '1,500'"),
        ("a = 0,5\nb = 1.500", "line 2: '1.500'"),
        ("a = [0;\n1.500]", "line 2: '1.500'"),
        ("a = [1,2,3; 4]", "line 1: '1,2,3'"),
        ("a = [1, 2; 3]", "line 1: .*commas between values"),
        ("a = 1\u00a0500", "line 1: .*thousands with no mark"),
        ("a = [0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9]", "line 1: .*Check the brackets, commas"),
        ("Title\n\na = 0,5\nb 2", "line 4: .*Write key = value"),
        ("x_m,y_m\n1,2", "line 1: this is not valid TOML"),
    ],
)
def test_what_could_mean_two_things_is_refused(path, text, words):
    path.write_text(text, "utf-8")
    with pytest.raises(InputError, match=f"site.toml, {words}"):
        TomlFile(path)


@pytest.mark.parametrize(
    ("values", "doubted"),
    [("100,5, 200,25", True), ("100,5,200", False), ("100, 5, 200", False), ("1,5, 2.5", False)],
)
def test_a_valid_list_that_looks_like_decimal_commas_gets_a_note(path, values, doubted):
    path.write_text(f"\nx_m = [{values}]")
    TomlFile(path, notes := [])
    assert ["line 2: '100,5' was read as two numbers" in note for note in notes] == [True] * doubted
