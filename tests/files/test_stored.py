"""Files that earlier versions stored. Add one for each released format, and never make one anew."""

import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from wflo_app.energy.evaluator import evaluate_layout
from wflo_app.files import library
from wflo_app.files.projects import project_file
from wflo_app.search.advice.repricing import repriced
from wflo_app.study import Costs, Layout

STORED = Path(__file__).parent / "stored"


def test_there_is_a_file_of_every_format_version():
    for name, newest in (("project-{}.h5", project_file), ("turbines-{}.json", library)):
        assert all((STORED / name.format(n + 1)).exists() for n in range(newest.FORMAT_VERSION))


@pytest.mark.parametrize("path", sorted(STORED.glob("*.h5")), ids=lambda path: path.stem)
def test_a_stored_project_opens_whole(path, tmp_path):
    project = project_file.load_project(path)
    study, [run], [named] = project.study, project.runs, project.layouts
    assert (study.site.crs, study.site.setback_m, len(study.existing)) == ("EPSG:32632", 50, 2)
    assert (project.layout, project.settings.seed) == (Layout(cells=(3,)), 7)
    assert (run.name, named.name, run.front[1].layout) == ("Højby run", "=A1", named.layout)
    assert (study.costs is None) == ("without-costs" in path.name)
    for layout in run.front:
        anew = evaluate_layout(study, layout.layout)
        assert layout.turbine_power_mw == pytest.approx(anew.turbine_power_mw)
    project_file.save_project(project, tmp_path / "again.h5")
    assert project_file.load_project(tmp_path / "again.h5") == project

    costs = Costs(cable_per_m=100)
    priced = repriced(run, costs).front[1]
    anew = evaluate_layout(replace(study, costs=costs), named.layout)
    assert (priced.npv, priced.existing_loss) == pytest.approx((anew.npv, anew.existing_loss))


@pytest.mark.parametrize("path", sorted(STORED.glob("*.json")), ids=lambda path: path.stem)
def test_a_stored_library_opens_whole(path):
    shutil.copy(path, library.library_path())
    plain, big = library.load_library()
    assert (plain.name, plain.thrust, plain.rated_kw) == ("Test 3 MW", 0.75, 3000)
    assert (big.name, big.hub_height_m, big.thrust[0]) == ("Big", 120, 1.05)
