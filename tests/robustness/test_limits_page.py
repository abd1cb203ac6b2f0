"""The manual states the limits that the code keeps."""

import re
from pkgutil import resolve_name

import pytest

from wflo_app.paths import manual

ROWS = {
    "Cells": "study.limits MAX_CELLS",
    "Turbines in": "study.limits MAX_TURBINES",
    "Groups": "study.limits MAX_GROUPS",
    "Directions": "study.limits MAX_DIRECTIONS",
    "Speeds": "study.limits MAX_SPEEDS",
    "Points": "study.limits MAX_CURVE_POINTS",
    "Parts": "study.limits MAX_SHAPES",
    "Corners": "study.limits MAX_VERTICES",
    "Crossings": "study.limits MAX_CROSSINGS",
    "Characters": "study.limits MAX_NAME_LENGTH",
    "Population": "study.limits MAX_POPULATION",
    "Memory": "study.limits MAX_SEARCH_BYTES",
    "Time": "study.limits MAX_EVALUATION_S",
    "Project": "files.projects.project_file MAX_PROJECT_BYTES;"
    "files.projects.hdf5.reader MAX_ITEMS MAX_ITEMS MAX_ROWS",
    "Scenario |": "files.text.toml_file MAX_TOML_BYTES;"
    "files.text.structure MAX_TOML_KEYS MAX_KEY_PARTS",
    "Turbine library": "files.library MAX_LIBRARY_BYTES",
    "Scenario and": "files.text.structure MAX_VALUES MAX_NESTING MAX_WORD_LENGTH",
    "Any imported": "files.text.decoding MAX_TEXT_BYTES",
    "Any text": "files.text.decoding MAX_LINES",
    "Table": "files.text.rows MAX_TABLE_CELLS MAX_COLUMNS MAX_LINE_LENGTH",
    "Register": "files.imports.layouts.table MAX_REGISTER_ROWS",
    "NetCDF": "files.imports.netcdf_file MAX_NETCDF_VALUES",
    "Workbook": "files.imports.workbook MAX_SHEET_CELLS",
    "YAML": "files.imports.yaml_file MAX_YAML_BYTES MAX_VALUES MAX_DEPTH",
    "XML": "files.imports.xml_file MAX_ELEMENTS MAX_DEPTH",
    "Archive": "files.imports.archive MAX_MEMBERS",
}


@pytest.mark.parametrize("row", ROWS)
def test_a_row_of_the_page(row):
    [line] = re.findall(rf"^\| {re.escape(row)}.*", manual("limits.md").read_text("utf-8"), re.M)
    stated = [
        int(digits.replace(",", "")) * {"": 1, " MB": 10**6, " GB": 10**9}[unit]
        for digits, unit in re.findall(r"(\d[\d,]*)( [MG]B)?", line.split("|")[2])
    ]
    parts = map(str.split, ROWS[row].split(";"))
    kept = [resolve_name(f"wflo_app.{module}:{name}") for module, *names in parts for name in names]
    assert stated == kept
