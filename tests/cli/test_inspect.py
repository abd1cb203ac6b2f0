"""The commands on other programs' files."""

import json
import re
from dataclasses import replace

import pytest

from tests.files import samples
from tests.files.export import sites
from tests.files.imports import maps
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import save_project
from wflo_app.study import Wake


@pytest.fixture
def lease(tmp_path):
    subject = sites.lease()
    save_project(Project(study=subject.study, runs=(subject.run,)), tmp_path / "lease.h5")
    return subject


def test_inspect_gives_the_kind_and_the_figures(wflo, tmp_path):
    maps.save(tmp_path, "site.kmz")
    result = wflo("inspect site.kmz --json --set only=Island")
    found = json.loads(result.stdout)
    assert (found["kind"], found["polygons"], found["missing"]) == ("boundary", 1, [])
    assert found["area_km2"] == pytest.approx(0.5) and found["settings"]["crs"] == "EPSG:4326"
    assert "projected to EPSG:32632" in result.stderr


def test_inspect_shows_what_was_understood_with_its_keys(wflo, tmp_path):
    maps.save(tmp_path, "farm.csv", maps.table(4326, "[b]Name,Lon,Lat") + "\nTotal,1,2")
    text = wflo("inspect farm.csv").stdout
    for line in (
        "Layout, read as table of turbines",
        "Least spacing +500 m",
        "Rows dropped +1",
        r"Column of x or longitude +Lon +x_column +or: \[b\]Name, Lat",
        "- Its degrees were projected to .*32N.*",
        "- Line 5: the row 'Total' was left out.",
    ):
        assert re.search(f"^{line}$", text, re.MULTILINE), line


def test_a_file_that_lacks_something_still_inspects(wflo, tmp_path):
    maps.save(tmp_path, "farm.kml")
    assert re.search(
        "Lacking.*\nBuffer.*buffer_m", wflo("inspect farm.kml --set kind=boundary").stdout
    )
    found = json.loads(wflo("inspect farm.kml --set kind=boundary --json").stdout)
    assert found["missing"] == ["buffer_m"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("metres.csv --set x_colum=Name", "Did you mean 'x_column'"),
        ("metres.csv --set x_column=Name", "line 2, column 'Name'"),
        ("metres.csv --set unit", "is not KEY=VALUE"),
        ("site.toml --set crs=1", "not for a study"),
        ("lost.csv", "does not exist"),
        ("cas1", "Did you mean 'case1'"),
    ],
)
def test_bad_input_prints_no_json(wflo, tmp_path, line, words):
    maps.save(tmp_path, "metres.csv")
    result = wflo(f"inspect {line} --json", status=2)
    assert words in result.stderr and not result.stdout


def test_every_sample_inspects(wflo, shared, monkeypatch):
    monkeypatch.chdir(shared / "samples")
    for name, figures in json.loads((shared / "samples/expected.json").read_text()).items():
        text = wflo(f"inspect {name}").stdout
        assert text.lower().startswith(f"{figures['kind']}, read as")
        if speed := figures.get("mean_speed_ms"):
            shown = re.search(r"^Mean speed +([\d.]+) m/s$", text, re.MULTILINE)
            assert float(shown[1]) == pytest.approx(speed, abs=0.05)


def test_inspect_describes_a_real_site(wflo, lease):
    text = wflo("inspect lease.h5").stdout
    for words in ("EPSG:32632", "5.84 km²", "Phase 1: 2 ×", "Weibull", "exponent of 0.14"):
        assert words in text
    assert "400 m along 250° and 300 m across" in text


@pytest.mark.parametrize("name", ["layout.geojson", "layout.kml", "layout.yml"])
def test_an_export_evaluates_to_the_same_energy(wflo, lease, name):
    assert "Choose with --turbines" in wflo(f"export lease.h5 -o {name}").stderr
    found = json.loads(wflo(f"evaluate lease.h5 --layout {name} --json").stdout)
    assert found["turbine_aep_gwh"] == pytest.approx(lease.figures.turbine_aep_gwh, rel=1e-9)


def test_evaluate_tells_status_and_type(wflo, lease):
    text = wflo("evaluate lease.h5 --cells 9").stdout
    assert re.search(r"1 \(existing\) +B .*3 \(fixed\) +A .*\n4 +A +9 ", text, re.DOTALL)
    assert "Type B: Big, 120 m hub" in text and "2 neighbouring turbines" in text


def test_evaluate_passes_settings_to_the_file(wflo, tmp_path):
    samples.scenario(tmp_path)
    maps.save(tmp_path, "farm.csv", "a,b\n0.25,0.5\n1,0.5\n")
    line = "evaluate site.toml --layout farm.csv --set x_column=a --set y_column=b --set unit=km"
    assert json.loads(wflo(f"{line} --json").stdout)["x_m"][-2:] == [250, 1000]


def test_evaluate_under_every_wake_model(wflo, tmp_path):
    study = replace(sites.run().study, wake=Wake(model="park", expansion=0.09))
    save_project(Project(study=study), tmp_path / "farm.h5")
    line = "evaluate farm.h5 --cells 2,3,8 --all-models"
    models = json.loads(wflo(f"{line} --json").stdout)["models"]
    assert list(models) == ["jensen", "park", "gauss", "turbopark"]
    for model, found in models.items():
        wake = study.wake if model == "park" else Wake(model=model)
        assert found["aep_gwh"] == evaluate(replace(study, wake=wake), [2, 3, 8]).aep_gwh
    assert len({found["aep_gwh"] for found in models.values()}) == 4
    assert re.search(r"park +Park .* as studied\ngauss.* [+−][\d.]+ %", wflo(line).stdout)


@pytest.mark.parametrize("name", ["README.md", "notes.txt"])
@pytest.mark.parametrize(
    "first",
    [
        "The wind speed and direction were measured for 2 years.",
        "More power, at any wind speed, is the aim.",
        "Turbines stand at x and y in the plan.",
    ],
)
def test_sentences_with_the_words_of_headings_are_no_table(wflo, tmp_path, name, first):
    rest = "Ask the owner of the mast for 10 more.\nIt stands by the old barn.\n" * 3
    (tmp_path / name).write_text(f"# Notes\n\n{first}\n{rest}")
    result = wflo(f"inspect {name}", 2)
    assert not result.stdout
    assert ("no table of numbers" if name == "notes.txt" else "was found in it") in result.stderr
