"""Scenarios of real sites: shapes, existing turbines and Weibull winds."""

import pytest

from tests.files.export.sites import lease, write
from wflo_app.files.examples import load_example
from wflo_app.files.scenario import read_scenario
from wflo_app.search.room.candidates import find_candidates
from wflo_app.study import Circle, Ellipse, InputError, Polygon

SITE = """
[site]
crs = "EPSG:32632"
boundary = [[0, 0], [2000, 0], [0, 1000]]
exclusions = [{ centre_m = [300, 300], radius_m = 120 }, [[900, 0], [1100, 0], [1000, 200]]]
setback_m = 20

[grid]
cell_m = [100, 100]

[wind]
height_m = 80
shear_exponent = 0.14
frequency = [25, 75]
weibull_a_ms = [7, 9]
weibull_k = [2, 2.2]

[turbine]
library = "Linear 2 MW"

[constraints]
spacing_ellipse = { along_m = 400, across_m = 240, direction_deg = 250 }

[[existing]]
x_m = [-400]
y_m = [100]

[[existing]]
x_m = [2500, 2900]
y_m = [0, 0]
neighbour = true
turbine = { library = "Mosetti turbine", hub_height_m = 45 }
"""


def read(folder, old="", new=""):
    assert old in SITE
    (folder / "site.toml").write_text(SITE.replace(old, new, 1), "utf-8")
    return read_scenario(folder / "site.toml")


def test_every_key_reaches_the_study(tmp_path):
    study = read(tmp_path)
    assert study.site.boundary == (Polygon(outline_m=[(0, 0), (2000, 0), (0, 1000)]),)
    assert study.site.exclusions[0] == Circle(centre_m=(300, 300), radius_m=120)
    assert (study.site.crs, study.site.setback_m, len(study.site.exclusions)) == (
        "EPSG:32632",
        20,
        2,
    )
    assert (study.grid.columns, study.grid.rows, study.grid.origin_m) == (20, 10, (0, 0))
    assert study.wind.frequency == ((0.25,), (0.75,))
    assert study.constraints.spacing_ellipse == Ellipse(
        along_m=400, across_m=240, direction_deg=250
    )
    own, theirs = study.existing
    assert (own.turbine, own.neighbour, theirs.neighbour) == (None, False, True)
    assert (theirs.turbine.name, theirs.turbine.hub_height_m) == ("Mosetti turbine", 45)


@pytest.mark.parametrize("more", ["rotation_deg = 30", "origin_m = [-150, -50]"])
def test_a_turned_or_shifted_grid_still_covers_the_boundary(tmp_path, more):
    study = read(tmp_path, "[grid]", f"[grid]\n{more}")
    assert study.grid.cells_at([1, 1990, 1], [1, 1, 995]).all()
    places = find_candidates(study)
    assert 50 < len(places) < 100
    assert (places.x_m / 2000 + places.y_m / 1000 < 1).all()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("[2000, 0], [0, 1000]]", "[2000, 0]]", "line 4, site.boundary: .*three different"),
        ("radius_m", "radius", "line 5, site.exclusions: .*Did you mean 'radius_m'"),
        ("[[0, 0], [2000, 0], [0, 1000]]", '"no.kml"', "line 4, site.boundary: .*does not exist"),
        ("y_m = [0, 0]", "y_m = [0]", r"line 30, existing\[2\].y_m: There are 2 x and 1 y"),
        ("= 45", "= 4", r"line 32, existing\[2\].turbine.hub_height_m: .*hit the ground"),
        ("neighbour", "neighbor", r"line 31, existing\[2\].neighbor: .*Did you mean 'neighbour'"),
        ("across_m = 240, ", "", "line 22, constraints.spacing_ellipse: .*missing: across_m"),
        ("[2, 2.2]", "[2]", "line 16, wind.weibull_k: There are 1 Weibull values"),
        ("[wind]", '[wind]\nfile = "mast.tab"', "wind.frequency: The file gives the wind"),
    ],
)
def test_a_fault_is_named_with_its_line(tmp_path, old, new, words):
    with pytest.raises(InputError, match=f"site.toml.*{words}"):
        read(tmp_path, old, new)


def test_an_exported_real_site_loads_back_the_same(tmp_path):
    assert read_scenario(write(lease(), tmp_path / "lease.toml")) == lease().study


@pytest.mark.parametrize("name", ["hornsrev1", "iea37-16"])
def test_the_examples_equal_the_reference_scenarios(shared, name):
    assert load_example(name) == read_scenario(shared / "scenarios" / f"{name}.toml")
