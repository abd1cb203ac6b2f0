"""Coordinate systems, for one file and in a scenario."""

import subprocess
import sys

import numpy as np
import pyproj
import pytest
from numpy.testing import assert_allclose

from tests.files.imports import maps
from tests.files.imports.maps import OUTLINE, SITE, TURBINES, UTM, places, read, said, save
from wflo_app.files import projection
from wflo_app.files.scenario import read_scenario
from wflo_app.study import InputError

REST = """
[wind]
height_m = 80
roughness_m = 0.03
speeds_ms = [9]
frequency = [[1]]
[turbine]
library = "Linear 2 MW"
"""
COVER = "[grid]\ncell_m = [250, 250]\n"
LOCAL = COVER + "columns = 4\nrows = 4\n"


def scenario(folder, text, notes=None):
    for name in ("site.kmz", "site.yaml", "degrees.csv", "farm.xlsx"):
        save(folder, name)
    return read_scenario(save(folder, "study.toml", text + REST), notes)


def test_a_place_worked_out_by_hand(tmp_path):
    """On the central meridian, the northing is 0.9996 of the 4,984,944.378 m arc to 45°."""
    imported = read(save(tmp_path, "farm.csv", "lat,lon\n45,9\n"))
    assert_allclose(places(imported), [[500_000, 0.9996 * 4_984_944.378]], rtol=0, atol=1e-3)


@pytest.mark.parametrize(
    ("crs", "first", "metric"),
    [
        (27700, (-3.08, 57.5), "EPSG:27700"),
        (2180, (17.3, 52.8), "EPSG:2180"),  # whose definition has north first
        (3857, (7.8, 55.5), "EPSG:32632"),
        (2276, (-97.1, 32.9), "EPSG:32614"),  # in feet
        (2048, (19.2, -33.5), "EPSG:32734"),  # west and south
        (4326, (179.999, -16.8), "EPSG:32701"),
    ],
)
def test_distances_and_bearings_are_true_from_any_system(tmp_path, crs, first, metric):
    second = pyproj.Geod(ellps="WGS84").fwd(*first, 60, 1000)[:2]
    way = pyproj.Transformer.from_crs(4326, crs, always_xy=True)
    rows = "".join("{},{}\n".format(*way.transform(*at)) for at in (first, second))
    imported = read(save(tmp_path, "farm.csv", "x,y\n" + rows), crs=str(crs))
    assert (imported.content.crs, imported.figures["crs"]) == (metric, f"EPSG:{crs}")
    step = np.diff(places(imported), axis=0)[0]
    assert np.hypot(*step) == pytest.approx(1000, abs=1.5)
    assert np.degrees(np.arctan2(*step)) == pytest.approx(60, abs=2)
    assert ("projected to" in said(imported)) == (metric != f"EPSG:{crs}")


@pytest.mark.parametrize(
    "given", [32632, "epsg: 32632", "UTM zone 32 north", "utm32n", "WGS 84 / UTM zone 32N"]
)
def test_the_ways_to_name_a_system(tmp_path, given):
    assert read(save(tmp_path, "metres.csv"), crs=given).content.crs == UTM


@pytest.mark.parametrize("given", ["foo", "EPSG:1", "UTM 32S", "+proj=longlat +nadgrids=a/b.gsb"])
def test_an_unknown_system_is_not_guessed(tmp_path, given):
    with pytest.raises(InputError, match=r"is not known. Give its EPSG code") as refusal:
        read(save(tmp_path, "metres.csv"), crs=given)
    assert refusal.value.field == "crs"


def test_the_files_system_is_not_the_one_to_project_to(tmp_path):
    with pytest.raises(InputError, match="file's own system"):
        read(save(tmp_path, "degrees.csv"), crs=UTM)


def test_a_rough_shift_between_datums_is_noted(tmp_path):
    path = save(tmp_path, "metres.csv")
    assert "only roughly" in said(read(path, SITE, crs="+proj=utm +zone=32 +ellps=hough"))


def test_the_network_is_switched_off():
    projection.title(UTM)
    projection._pyproj.cache_clear()
    pyproj.network.set_network_enabled(True)
    assert not projection._pyproj().network.is_network_enabled()


def test_a_site_in_utm_does_not_load_pyproj():
    code = "import sys, wflo_app; wflo_app.load('hornsrev1'); sys.exit('pyproj' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(("line", "crs"), [("", UTM), ("crs = 25833", "EPSG:25833")])
def test_all_files_of_a_scenario_meet_in_one_system(tmp_path, line, crs):
    text = f"""[site]\n{line}\nboundary = "site.kmz"\nexclusions = ["site.yaml"]\n{COVER}
[[existing]]\nlayout = "degrees.csv"
[[existing]]\nlayout = {{ path = "farm.xlsx", crs = "UTM 32N", sheet = "Layout" }}"""
    study = scenario(tmp_path, text)
    assert study.site.crs == crs
    assert_allclose(study.site.boundary[0].outline_m, maps.to(crs, OUTLINE), rtol=0, atol=1e-3)
    assert_allclose(study.site.exclusions[0].outline_m, maps.to(crs, maps.HOLE), rtol=0, atol=1e-3)
    for group in study.existing:
        assert_allclose(np.c_[group.x_m, group.y_m], maps.to(crs, TURBINES), rtol=0, atol=1e-3)
        assert study.grid.cells_at(group.x_m, group.y_m).all()


def test_a_site_in_unnamed_utm_takes_the_zone_of_its_degrees(tmp_path):
    notes = []
    text = f'[site]\nboundary = {OUTLINE.tolist()}\n{COVER}[[existing]]\nlayout = "degrees.csv"'
    assert scenario(tmp_path, text, notes).site.crs == UTM
    assert "the study has no coordinate system" in " ".join(notes)


def test_a_system_that_does_not_suit_the_place_is_noted(tmp_path):
    notes = []
    scenario(tmp_path, f'[site]\ncrs = "EPSG:3395"\nboundary = "site.kmz"\n{COVER}', notes)
    assert "distances are out by 76" in notes[-1] and "EPSG:32632 suits" in notes[-1]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('[site]\ncrs = "Mars"\n', "line 2.*'Mars' is not known"),
        ('[site]\ncrs = "EPSG:4326"\n', "line 2.*is in degrees, not metres"),
        ('[site]\ncrs = "EPSG:2276"\n', "line 2.*is in US survey foot"),
        ('[site]\ncrs = "EPSG:3857"\n', "line 2.*stretches distances"),
        ("[site]\nboundary = [[7.8, 55.5], [7.9, 55.5], [7.9, 55.6]]\n", "look like degrees"),
        ('[site]\nexclusions = ["site.kmz"]\n', "line 2.*has no coordinate system and lies far"),
        ('[[existing]]\nlayout = "degrees.csv"\n', "has no coordinate system and lies far"),
        ('[[existing]]\nlayout = "cells.csv"\n', "lists cells"),
    ],
)
def test_a_scenario_that_cannot_be_placed_is_refused(tmp_path, text, words):
    save(tmp_path, "cells.csv", "cell\n3\n")
    with pytest.raises(InputError, match=f"study.toml.*{words}"):
        scenario(tmp_path, text + LOCAL)
