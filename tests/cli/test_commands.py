import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.files import samples
from wflo_app.files.projects.project_file import save_project


def test_every_example_listed_is_a_source(wflo):
    names = [line.split()[0] for line in wflo("examples").stdout.splitlines()[1:]]
    assert set(names) >= {*(f"case{number}" for number in range(1, 7)), "biswas", "mosetti"}
    for name in names:
        assert json.loads(wflo(f"inspect {name} --json").stdout)["kind"] == "scenario"


def test_a_row_across_the_wind_has_the_power_of_its_curve(wflo):
    layout = json.loads(wflo("evaluate mosetti --cells 10,1 --json").stdout)
    each_mw = 0.3 * 12**3 / 1000
    assert layout == {
        "turbines": 2,
        "power_mw": pytest.approx(2 * each_mw),
        "efficiency": pytest.approx(1),
        "capacity_factor": pytest.approx((12 / 12.5) ** 3, rel=1e-5),
        "aep_gwh": pytest.approx(2 * each_mw * 8.76),
        "cells": [10, 1],
        "x_m": [1900, 100],
        "y_m": [100, 100],
        "turbine_aep_gwh": pytest.approx([each_mw * 8.76] * 2),
        "violations": [],
    }


@pytest.mark.parametrize(
    "table", ["cell\n6\n4\n", "X;Y\n375,75;480\n125,25;160\n876,75;160\n"], ids=["cells", "metres"]
)
def test_a_layout_file_equals_its_cells_and_fixed_turbines_count_once(wflo, table):
    Path("layout.csv").write_text(table, "utf-16")
    by_file = json.loads(wflo("evaluate site.toml --layout layout.csv --json").stdout)
    assert by_file == json.loads(wflo("evaluate site.toml --cells 6,1,4 --json").stdout)
    assert by_file["cells"] == [1, 6, 4]


def test_broken_rules_and_notes_are_not_errors(wflo):
    Path("layout.csv").write_text("-500,10\n")
    result = wflo("evaluate site.toml --layout layout.csv --json")
    layout = json.loads(result.stdout)
    assert layout["violations"] == ["The turbine at (-500, 10) is outside the grid."]
    assert "cells" not in layout
    assert "Note: layout.csv: it has no header" in result.stderr
    assert layout["violations"][0] in wflo("evaluate site.toml --layout layout.csv").stdout


def test_inspect_shows_every_run_of_a_project(wflo):
    project = samples.project()
    save_project(project, "farm.h5")
    found = json.loads(wflo("inspect farm.h5 --json").stdout)
    assert (found["kind"], found["fixed"]) == ("project", [1])
    assert [run["seed"] for run in found["runs"]] == [0, 2**63 - 1]
    assert [layout["pareto"] for layout in found["runs"][1]["front"]] == [True, True, False]
    text = wflo("inspect farm.h5").stdout
    for words in (project.study.name, "2 runs", "other inputs", "stopped early", "* Dominated"):
        assert words in text


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("optimize cas2", "Did you mean 'case2'?"),
        ("optimize absent.toml", "Cannot read absent.toml: it or its folder does not exist"),
        ("optimize notes.txt", "notes.txt is neither a project"),
        ("optimize typo.toml -o new.h5", "typo.toml, line 5, grid.row: The key 'row' is not known"),
        ("optimize site.toml --population 1", "--population: The population is 1"),
        ("optimize site.toml --seconds nan", "--seconds: The time (s) is nan"),
        ("optimize site.toml --algorithm nsga", "igd-ns-ta2"),
        ("optimize site.toml -o site.toml", "Give one that ends in .h5"),
        ("optimize site.toml -o absent/farm.h5", "folder does not exist"),
        ("optimize site.toml -o cut.h5", "cut.h5 is damaged"),
        ("inspect cut.h5", "cut.h5 is damaged"),
        ("evaluate site.toml", "either --cells or --layout"),
        ("evaluate site.toml --cells 2 --layout notes.txt", "either --cells or --layout"),
        ("evaluate site.toml --cells 2,x", "--cells: 'x' is not a cell"),
        ("evaluate site.toml --cells 13", "Use cells from 1 to 12"),
        ("evaluate site.toml --layout notes.txt", "notes.txt: Cell 99 is outside"),
    ],
)
def test_bad_input_ends_with_status_2_and_changes_nothing(wflo, tmp_path, line, words):
    Path("notes.txt").write_text("cell\n99\n")
    Path("typo.toml").write_text(samples.SCENARIO.replace("rows", "row"), "utf-8")
    Path("cut.h5").write_bytes(b"\x89HDF\r\n\x1a\n\x03")
    before = samples.contents(tmp_path)
    result = wflo(f"{line} --json", status=2)
    assert words in result.stderr
    assert (result.stdout, samples.contents(tmp_path)) == ("", before)


def test_a_console_without_unicode_gets_the_nearest_letters():
    done = subprocess.run(
        [sys.executable, "-m", "wflo_app.cli", "inspect", "case3"],
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )
    assert b"300 x 400 m cells" in done.stdout and b"25-75" in done.stdout
