import math
import random

import pytest
from pytest import approx

from tests.files.imports.wind import winds
from tests.files.imports.wind.winds import imported, noted, point, weibull_mean
from wflo_app.files.scenario import read_scenario
from wflo_app.study import InputError


@pytest.mark.parametrize("name", winds.FILES)
def test_each_format(tmp_path, name):
    text, height, mean, direction = winds.FILES[name]
    result = imported(tmp_path, name, text)
    assert (result.format.kind, result.problem) == ("wind", None)
    assert result.figures["height_m"] == height
    assert result.figures["mean_speed_ms"] == approx(mean)
    assert result.figures["dominant_direction_deg"] == direction
    assert [one.key for one in result.missing] == ([] if height else ["height_m"])
    assert (result.content is None) == (height is None)
    wind = imported(tmp_path, name, text, height_m=height or 70).content
    assert (wind.height_m, wind.subsectors) == (height or 70, None)
    assert wind.mean_speed_ms == approx(mean)
    assert sum(map(sum, wind.frequency)) == approx(1)


@pytest.mark.parametrize("name", winds.FILES)
def test_encoding_letter_case_line_ends_and_the_name_change_nothing(tmp_path, name):
    text = winds.FILES[name][0]
    clean = imported(tmp_path, name, text, height_m=70).content
    path = tmp_path / name
    for data in (text.upper().encode("utf-16"), text.lower().replace("\n", "\r").encode("cp1252")):
        path.write_bytes(data)
        assert winds.import_file(path, {"height_m": 70}).content == clean
    if name not in ("mast.tab", "atlas.lib"):  # four sectors are too few to know them by
        assert imported(tmp_path, "download", text, height_m=70).content == clean


@pytest.mark.parametrize("name", ["mast.tab", "atlas.lib", "map.wrg"])
@pytest.mark.parametrize(("mark", "gap"), [(",", " "), (",", ";"), (".", ","), (".", "\t")])
def test_wasp_files_with_other_separators(tmp_path, name, mark, gap):
    text = winds.FILES[name][0]
    lines = (gap.join(line.replace(".", mark).split()) for line in text.splitlines())
    other = imported(tmp_path, name, "From the consultant\n\n" + "\n".join(lines))
    assert other.problem is None
    assert other.content == imported(tmp_path, name, text).content


def test_a_tab_applies_its_factor_and_offset(tmp_path):
    wind = imported(tmp_path, "a.tab", winds.TAB.replace("4 1.0 0.0", "4 0.5 15.0 0")).content
    assert wind.speeds_ms == (1, 3, 5)
    assert wind.sector_centres_deg().tolist() == [15, 105, 195, 285]
    assert wind.frequency[3] == approx((0.04, 0.16, 0.2))


def test_a_tab_of_counts(tmp_path):
    wind = imported(tmp_path, "a.tab", "\n0 0 10\n2 1 0\n2 10 30\n4 0 60\n").content
    assert wind.frequency == (approx((0.1, 0)), approx((0.3, 0.6)))


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("mast.tab", "4 1.0 0.0", "4 1.0 0.0 1", "line 3: its type is 1"),
        ("mast.tab", "8.0 500.0 500.0", "8.0 500.0", "line 6: 5 numbers are needed"),
        ("mast.tab", "  8.0 500", "eight 500", "line 6: 'eight"),
        ("mast.tab", "250.0   0.0", "-250.0 0.0", "a frequency is -250"),
        ("atlas.lib", "2 2 4", "3 2 4", "line 3: 3 numbers are needed"),
        ("atlas.gwc", ' WeibullK="2"', "", "has no WeibullK"),
        ("map.wrg", "  90  200\n", "\n", "line 3: this is not a whole point"),
        ("rose.csv", "0.4", "4", "sum to 4.6"),
        ("resource.yaml", "[10, 6]", "[10, 6, 4]", "probability: its size does not fit"),
    ],
)
def test_a_damaged_file_names_its_fault(tmp_path, name, old, new, words):
    result = imported(tmp_path, name, winds.FILES[name][0].replace(old, new))
    assert result.content is None
    assert name in str(result.problem) and words in str(result.problem)


def test_a_tab_that_is_cut_short_gets_a_note(tmp_path):
    assert not noted(imported(tmp_path, "a.tab", winds.TAB), "cut short")
    assert noted(imported(tmp_path, "a.tab", winds.TAB.partition(" 12.0")[0]), "cut short")


def test_an_atlas_gives_the_nearest_height_and_roughness(tmp_path):
    wind = imported(tmp_path, "a.lib", winds.LIB, site={"hub_height_m": 70}).content
    assert (wind.height_m, wind.roughness_m, wind.weibull_a_ms[0]) == (50, 0.03, 7)
    assert wind.speed_factor(100) == approx(8 / 7, rel=1e-4)
    sea = imported(tmp_path, "a.lib", winds.LIB, height_m=120, roughness_m=0).content
    assert (sea.height_m, sea.roughness_m, sea.shear_exponent) == (100, 0.0002, None)
    assert sea.weibull_a_ms[0] == 10


def test_the_point_nearest_the_site_is_taken_and_named(tmp_path):
    near = imported(tmp_path, "a.wrg", winds.WRG, site={"centre_m": (500170, 6100040)})
    assert near.content.weibull_a_ms == (9,) * 4
    assert noted(near, "point 2 of 2, at (500200, 6100000): the nearest to the site's centre, 50 m")
    assert near.figures["mean_speed_ms_all_points"] == approx(weibull_mean(8.5, 2))
    assert noted(imported(tmp_path, "a.wrg", winds.WRG), "the first")
    assert noted(imported(tmp_path, "a.wrg", winds.WRG, site={"centre_m": (0, 0)}), "far from")
    assert imported(tmp_path, "a.wrg", winds.WRG, point=2).content == near.content


def test_a_resource_file_with_touching_fields_masked_points_and_two_heights(tmp_path):
    text = (
        point("Masked", 10000000, 10000000, 100, 0)
        + point("Site no 12", 10000100, 10000000, 100, 80)
        + point("Site no 12", 10000100, 10000000, 150, 90)
    )
    result = imported(tmp_path, "a.rsf", text, site={"centre_m": (1e7, 1e7), "hub_height_m": 140})
    assert (result.content.height_m, result.content.weibull_a_ms[0]) == (150, 9)
    assert result.content.shear_exponent == approx(math.log(9 / 8) / math.log(1.5), abs=1e-4)
    assert noted(result, "left out (1)")


def test_speeds_are_sorted_with_their_frequencies(tmp_path):
    head, *rows = winds.ROSE.splitlines()
    for seed in range(3):
        random.Random(seed).shuffle(rows)
        wind = imported(tmp_path, "a.csv", "\n".join([head, *rows]), height_m=70).content
        assert wind.speeds_ms == (5.5, 12.5)
        assert sum(wind.frequency, ()) == approx((0.1, 0, 0.15, 0.05, 0.2, 0, 0.1, 0.4))
    wind = imported(tmp_path, "a.yaml", winds.WINDIO).content
    assert wind.speeds_ms == (6, 10)
    assert wind.frequency == (approx((0.15, 0.1)), approx((0.15, 0.6)))
    lines = winds.TAB.splitlines()
    falling = imported(tmp_path, "a.tab", "\n".join(lines[:4] + lines[:3:-1])).content
    assert falling == imported(tmp_path, "a.tab", winds.TAB).content


@pytest.mark.parametrize(
    ("rows", "offset", "shares"),
    [
        ("90:0.1 180:0.2 270:0.3 360:0.4", 0, [0.4, 0.1, 0.2, 0.3]),
        ("0:0.2 90:0.1 180:0.2 270:0.3 360:0.2", 0, [0.4, 0.1, 0.2, 0.3]),
        ("0:0.4 90:0.1 180:0.2 270:0.3 360:0.4", 0, [0.4, 0.1, 0.2, 0.3]),
        ("-135:10 -45:20 45:30 135:40", 45, [0.3, 0.4, 0.1, 0.2]),
        ("-:- N:40% E:10% S:20% W:30%", 0, [0.4, 0.1, 0.2, 0.3]),
        ("240:0.5 300:0.25", 0, [0, 0, 0, 0, 0.5, 0.25]),
        ("1:0.4 2:0.1 3:0.2 4:0.3", 0, [0.4, 0.1, 0.2, 0.3]),
        (" ".join(f"{round(22.5 * at)}:6.25" for at in range(16)), 0, [0.0625] * 16),
    ],
)
def test_directions_close_the_circle_with_no_gap_or_overlap(tmp_path, rows, offset, shares):
    text = "wd,freq,ws\n" + "".join(f"{row.replace(':', ',')},8\n" for row in rows.split())
    text = text.replace("-,8", "-,-")
    wind = imported(tmp_path, "a.csv", text, height_m=70).content
    assert wind.offset_deg == offset
    assert sum(wind.frequency, ()) == approx(shares)


def test_windio_gives_its_shear_and_mean_turbulence(tmp_path):
    result = imported(tmp_path, "a.yaml", winds.WINDIO)
    assert result.content.shear_exponent == 0.11
    assert result.content.turbulence == approx(0.75 * 0.06 + 0.25 * 0.1)
    assert not noted(result, "no shear")


def test_a_windio_grid_in_an_included_file(tmp_path):
    (tmp_path / "grid.yaml").write_text(
        "wind_resource:\n  x: [0, 1000]\n  y: [0]\n  height: [50, 100]\n"
        "  wind_direction: [0, 180]\n"
        "  sector_probability: {data: [0.5, 0.5], dims: [wind_direction]}\n"
        "  weibull_k: {data: 2, dims: []}\n"
        "  weibull_a: {data: [[5, 6], [7, 8]], dims: [height, x]}\n"
    )
    site = {"centre_m": (900, 0), "hub_height_m": 60}
    wind = imported(tmp_path, "a.yaml", "energy_resource: !include grid.yaml", "wind", site).content
    assert (wind.height_m, wind.weibull_a_ms) == (50, (6, 6))


def test_a_windio_time_series(tmp_path):
    text = (
        "wind_resource:\n  time: ['2019-01-01T00:00Z', '2019-01-02T00:00Z']\n"
        "  wind_speed: [5, 8]\n  wind_direction: [350, 10]\n"
    )
    result = imported(tmp_path, "a.yaml", text, height_m=70)
    assert result.content.frequency[0] == (0.5, 0.5)
    assert noted(result, "only 2 days")


def test_the_usual_shear_has_a_note_until_one_is_set(tmp_path):
    usual = imported(tmp_path, "a.tab", winds.TAB)
    assert usual.content.shear_exponent == 0.14 and noted(usual, "no shear")
    rough = imported(tmp_path, "a.tab", winds.TAB, roughness_m=0.1)
    assert rough.content.speed_factor(100) == approx(math.log(1000) / math.log(600))
    assert not noted(rough, "no shear")


def scenario(folder, name, keys=""):
    (folder / name).write_text(winds.FILES[name][0], "utf-8")
    (folder / "farm.toml").write_text(
        '[grid]\ncolumns = 2\nrows = 2\ncell_m = [400, 400]\n[turbine]\nlibrary = "Linear 2 MW"\n'
        f'[wind]\nfile = "{name}"\n{keys}'
    )
    return read_scenario(folder / "farm.toml").wind


def test_the_height_is_always_that_of_the_speeds(tmp_path):
    assert scenario(tmp_path, "atlas.lib").height_m == 50  # the hub is at 60 m
    wind = scenario(tmp_path, "atlas.lib", "height_m = 120\nroughness_m = 0\nturbulence = 0.07")
    assert (wind.height_m, wind.weibull_a_ms[0], wind.turbulence) == (100, 10, 0.07)
    assert scenario(tmp_path, "mast.tab", "height_m = 45").height_m == 45
    column = {"speed_column": "Speed 40 m [m/s]", "height_m": 80}
    assert imported(tmp_path, "a.txt", winds.WINDOGRAPHER, **column).content.height_m == 40
    with pytest.raises(InputError, match="Give: height_m"):
        scenario(tmp_path, "rose.csv")
    with pytest.raises(InputError, match="height_m"):
        scenario(tmp_path, "mast.tab", "height_m = [45]")
