import errno
import json
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from tests.files import samples
from tests.files.export import sites
from tests.files.export.sites import csv_rows, pdf_text, sheets, svg_texts
from wflo_app.files.export.choice import compromise
from wflo_app.files.projects.project import NamedLayout, Project
from wflo_app.files.projects.project_file import save_project
from wflo_app.files.scenario import read_scenario
from wflo_app.study import Layout


@pytest.fixture
def farm(wflo, tmp_path):
    """`farm.h5` holds a run on a lease, a newer one on a grid, and two layouts of its own."""
    project = Project(
        study=sites.run().study,
        layout=Layout(cells=(8,)),
        layouts=(NamedLayout(name="=SUM(1,2)", layout=Layout(cells=(3, 20))),),
        runs=(replace(sites.lease().run, name="Lease"), sites.run()),
    )
    save_project(project, tmp_path / "farm.h5")
    return project


def cells(name):
    return [int(row["cell"]) for row in csv_rows(Path(name))]


def test_the_extension_and_the_options_choose_the_content(wflo, farm):
    result = wflo("export farm.h5 -o front.CSV")
    assert not result.stdout and "Wrote the front to front.CSV" in result.stderr
    assert [row["turbines"] for row in csv_rows(Path("front.CSV"))] == ["2", "3", "4", "6"]
    wflo("export farm.h5 -o front.xlsx")
    assert len(sheets("front.xlsx")["Front"]) == 4
    for option, expected in (
        ("--turbines 3", [1, 24, 6]),
        ("--layout hand-made", [1, 8]),
        ("--layout =sum(1,2)", [1, 3, 20]),
    ):
        wflo(f"export farm.h5 -o layout.csv {option}")
        assert cells("layout.csv") == expected
    wflo("export farm.h5 -o front.svg")
    assert "Efficiency (%)" in svg_texts("front.svg")
    wflo("export farm.h5 -o map.svg --turbines 4")
    assert "New turbines (3)" in svg_texts("map.svg")
    wflo("export farm.h5 -o site.toml")
    assert read_scenario(Path("site.toml")) == farm.study


def test_an_exported_layout_evaluates_to_the_same_figures(wflo, farm):
    wflo("export farm.h5 -o layout.csv --turbines 6")
    result = json.loads(wflo("evaluate farm.h5 --layout layout.csv --json").stdout)
    assert result["power_mw"] == farm.runs[1].front[-1].power_mw
    assert result["cells"] == [1, 24, 6, 19, 9, 16]


@pytest.mark.parametrize("run", ["lease", "1"])
def test_an_older_run_is_exported_with_its_own_inputs(wflo, farm, run):
    result = wflo(f"export farm.h5 -o layout.csv --run {run} --turbines 5")
    assert "The run's own are used" in result.stderr
    assert csv_rows(Path("layout.csv"))[0]["type"] == "Big"


def test_a_scenario_gives_its_site(wflo):
    wflo("export site.toml -o map.svg")
    assert {"Højby Süd", "Fixed turbines (1)"} <= set(svg_texts("map.svg"))


def test_the_compromise_is_nearest_to_the_best_of_both():
    def entry(power_mw, efficiency):
        powers = {"turbine_power_mw": (power_mw,), "turbine_free_mw": (power_mw / efficiency,)}
        return replace(sites.run().front[1], **powers)

    front = entry(10, 1.0), entry(12, 0.99), entry(18, 0.97), entry(20, 0.9)
    assert compromise(replace(sites.run(), front=front)).layout is front[2]


def test_a_report_needs_no_display_and_no_qt(farm):
    script = (
        "import sys; sys.modules['PySide6'] = None; from wflo_app.cli import main; "
        "main(['export', 'farm.h5', '-o', 'report.pdf'])"
    )
    bare = {key: value for key, value in os.environ.items() if "DISPLAY" not in key}
    bare["MPLBACKEND"] = "qtagg"
    done = subprocess.run([sys.executable, "-c", script], env=bare, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "Choose with --turbines" in done.stderr
    assert "chosen as the best compromise" in pdf_text("report.pdf")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("farm.h5 -o a.docx", "End its name in one of: .pdf, .csv"),
        ("farm.h5 -o a.csv --turbines 5", "Choose from 2 to 4, 6."),
        ("farm.h5 -o a.csv --layout handmade", "Did you mean 'hand-made'?"),
        ("farm.h5 -o a.csv --run 3", "There is no run '3'"),
        ("farm.h5 -o a.csv --turbines 3 --layout hand-made", "either --turbines or --layout"),
        ("farm.h5 -o missing/a.pdf", "its folder does not exist"),
        ("site.toml -o a.csv", "Make one with wflo optimize"),
        ("site.toml -o site.toml", "is the file that is being read"),
    ],
)
def test_a_wrong_request_is_explained_and_writes_nothing(wflo, farm, tmp_path, line, words):
    before = samples.contents(tmp_path)
    assert words in wflo(f"export {line}", status=2).stderr
    assert samples.contents(tmp_path) == before


def test_a_full_disk_leaves_the_old_file(wflo, farm, tmp_path, monkeypatch):
    def full(handle):
        raise OSError(errno.ENOSPC, "")

    Path("front.xlsx").write_bytes(b"old")
    before = samples.contents(tmp_path)
    monkeypatch.setattr(os, "fsync", full)
    assert "the disk is full" in wflo("export farm.h5 -o front.xlsx", status=2).stderr
    assert samples.contents(tmp_path) == before
