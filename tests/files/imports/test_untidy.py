"""What copying, typing and spreadsheets do to a file does not change what is read."""

import codecs
import re

import pytest

from tests.files.imports import maps
from tests.files.imports.maps import read, said, save
from tests.files.imports.turbines import mills
from tests.files.imports.wind import winds
from wflo_app.study import InputError

WIDE = str.maketrans("0123456789.", "０１２３４５６７８９．")
METRES = "name,x_m,y (m)\nA,125.5,160\nB,1250.75,1800\n"
SITE = maps.geojson_site().replace("Island", "http://a,]")


@pytest.mark.parametrize(
    ("name", "clean", "change"),
    [
        ("a.yaml", mills.FLORIS, lambda text: f"```yaml\n{text}```\n"),
        ("a.yaml", mills.FLORIS, lambda text: text.replace(": ", ":\u00a0")),
        ("a.yaml", mills.WINDIO, lambda text: text.replace("  ", "\t")),
        ("a.geojson", SITE, lambda text: f"```json\n{text}\n```\n"),
        ("a.geojson", SITE, lambda text: f"// Lease 3\n{text[:-2]}, // the last\n}}"),
        ("a.csv", METRES, lambda text: text.translate(WIDE)),
        ("a.csv", METRES, lambda text: re.sub(r"(\d)([,\n])", r"\1 m\2", text)),
        ("a.csv", METRES, lambda text: codecs.BOM_UTF8 + text.replace("A", "Ø").encode("cp1252")),
        ("a.wtg", mills.WTG, lambda text: text.replace(" ", "\u00a0")),
        ("a.tab", winds.TAB, lambda text: text.translate(WIDE)),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 10 else "",
)
def test_it_reads_as_the_clean_file(tmp_path, name, clean, change):
    wanted = read(save(tmp_path, name, clean)).content
    assert wanted and read(save(tmp_path, name, change(clean))).content == wanted


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.yaml", mills.FLORIS.replace("  ref", "\tref"), "line 5: .*with a tab. Use spaces"),
        ("a.csv", METRES.replace("160", "0.16 km"), "line 2.*'0.16 km' is not a number"),
    ],
    ids=["tab among spaces", "another unit"],
)
def test_what_could_mean_two_things_is_refused(tmp_path, name, text, words):
    with pytest.raises(InputError, match=words):
        read(save(tmp_path, name, text))


def test_the_dates_of_a_series_may_stand_last(tmp_path):
    rows = "".join(f"1,2,{5 + day},90,2020-01-0{day}\n" for day in (1, 2))
    assert read(save(tmp_path, "a.csv", "a,b,speed,direction,Time\n" + rows)).figures["days"] == 2


def test_a_rose_whose_frequencies_are_not_found_is_no_series_in_silence(tmp_path):
    rows = "".join(f"{speed},{way},0.1\n" for speed in (5, 8, 11) for way in (0, 120, 240))
    assert "as a rose does" in said(read(save(tmp_path, "a.csv", "ws,wd,andel\n" + rows)))


def test_a_power_coefficient_that_is_headed_power(tmp_path):
    path = save(tmp_path, "a.csv", "speed,power,ct\n4,0.36,0.9\n8,0.45,0.8\n25,0.03,0.1\n")
    figures = read(path, rotor_diameter_m=100, hub_height_m=90).figures
    assert figures["power_kw_at_8ms"] == pytest.approx(0.45 * 0.6125 * 7854 * 0.512, rel=1e-4)


def test_a_windio_polygon_with_no_braces_and_the_range_of_a_circle(tmp_path):
    text = "boundaries: {polygons: [x: [0, 2000, 2000, 0], y: [0, 0, 500, 500]]}"
    assert read(save(tmp_path, "a.yaml", text)).figures["area_km2"] == 1
    text = "boundaries: {circle: {center: {x: 100, y: 0}, radius: 1300}}"
    assert read(save(tmp_path, "a.yaml", text)).figures["x_range_m"] == [-1200, 1400]


def test_a_doubtful_turbulence_or_density_does_not_stop_the_wind(tmp_path):
    text = winds.WINDIO.replace("0.06, 0.1", "6, 10") + "  density: {data: 1225, dims: []}\n"
    imported = read(save(tmp_path, "a.yaml", text))
    assert (imported.content.turbulence, imported.content.air_density) == (0.07, None)
    assert "read as percent" in said(imported) and "not credible" in said(imported)


def test_turbines_that_are_drawn_as_a_line(tmp_path):
    line = maps.feature("LineString", maps.to(4326, maps.TURBINES), **{"height:hub": "94 m"})
    imported = read(save(tmp_path, "a.geojson", maps.collection(line)), maps.SITE, kind="layout")
    assert maps.places(imported) == pytest.approx(maps.TURBINES, abs=1e-6)
    assert imported.figures["types"] == {"94 m hub": 3} and "each corner" in said(imported)
