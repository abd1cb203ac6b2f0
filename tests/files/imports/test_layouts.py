import json

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.files.imports import maps
from tests.files.imports.maps import SITE, TURBINES, UTM, places, read, said, save
from wflo_app.files.imports.importing import import_file
from wflo_app.files.imports.reading import Surroundings
from wflo_app.study import InputError


def test_every_sample_has_its_figures(shared):
    expected = json.loads((shared / "samples/expected.json").read_text())
    ours = {name: it for name, it in expected.items() if it["kind"] in ("layout", "boundary")}
    assert len(ours) >= 9
    for name, figures in ours.items():
        imported = read(shared / "samples" / name)
        found = imported.figures | {"kind": imported.format.kind}
        for key in figures.keys() - {"note", "cross_checked_with"}:
            wanted = figures[key]
            if isinstance(wanted, float | list):
                wanted = pytest.approx(wanted, rel=0.003, abs=5e-5)
            assert found[key] == wanted, (name, key)


@pytest.mark.parametrize("name", maps.FARMS)
def test_utm_coordinates_keep_their_precision_in_every_format(tmp_path, name):
    imported = read(save(tmp_path, name), SITE)
    assert_allclose(places(imported), TURBINES, rtol=0, atol=1e-8)
    assert imported.format.kind == "layout" and imported.content.crs == UTM
    assert imported.figures["min_spacing_m"] == pytest.approx(500)
    assert "km or more" not in said(imported)


@pytest.mark.parametrize(
    ("crs", "header"),
    [
        (UTM, "WEA,Rechtswert,Hochwert"),
        (UTM, "Mølle,X (øst) koordinat UTM 32 Euref89,Y (nord) koordinat UTM 32 Euref89"),
        (UTM, "ID,POINT_X,POINT_Y"),
        (UTM, "id,xcoord,ycoord"),
        (UTM, "Label,UTM E,UTM N"),
        (UTM, "WTG,UTM32 East [m],UTM32 North [m]"),
        (4326, "case_id,xlong,ylat"),
        (4326, "Nr.,Koordinate: Längengrad (WGS84),Koordinate: Breitengrad (WGS84)"),
        (4326, "name,lon_dd,lat_dd"),
        (4326, "name,Longitude E,Latitude N"),
        (4326, "name,X,Y"),
        (25833, "Layout in EPSG:25833\nname,x,y"),
        (3857, "name,x (EPSG 3857),y"),
    ],
)
def test_other_producers_headings(tmp_path, crs, header):
    imported = read(save(tmp_path, "farm.csv", maps.table(crs, header)), SITE)
    assert_allclose(places(imported), TURBINES, rtol=0, atol=1e-3)


@pytest.mark.parametrize(
    "row",
    [
        "33°30'36\"S;70°15'W",
        "S 33 30.6;W 70 15,0",
        "33,51 S;70.25° W",
        "-33,510;-70,250",
        "−33° 30′ 36″;-70:15:00",
        "-33.51;289.75",
    ],
)
def test_degrees_as_people_write_them(tmp_path, row):
    plain = read(save(tmp_path, "plain.csv", "lon,lat\n-70.25,-33.51\n"))
    written = read(save(tmp_path, "farm.csv", f"Latitude;Longitude\n{row}\n"))
    assert written.content.crs == plain.content.crs == "EPSG:32719"
    assert_allclose(places(written), places(plain), rtol=0, atol=1e-6)


@pytest.mark.parametrize(("unit", "metres"), [("km", 1000), ("ft", 0.3048)])
def test_other_lengths_become_metres(tmp_path, unit, metres):
    path = save(tmp_path, "farm.csv", f"x ({unit}),y_{unit}\n0,0\n100.5,200\n")
    assert_allclose(places(read(path)), [[0, 0], [100.5 * metres, 200 * metres]])


def test_a_table_with_no_header_skips_its_names_and_numbers(tmp_path):
    rows = "\n".join(f"{n} WTG {x} {y} 90" for n, (x, y) in enumerate(TURBINES.tolist(), 1))
    imported = read(save(tmp_path, "farm.txt", rows))
    assert (places(imported) == TURBINES).all()
    assert "column 3 was read as x and column 4 as y" in said(imported)


def test_unknown_headings_are_asked_for(tmp_path):
    path = save(tmp_path, "farm.csv", maps.table(header="Name,Ida,Jon"))
    with pytest.raises(InputError, match="the setting kind"):
        read(path)
    assert [one.key for one in read(path, kind="layout").missing] == ["x_column", "y_column"]
    assert (places(read(path, kind="layout", x_column="ida", y_column="JON")) == TURBINES).all()


def test_degrees_stand_in_for_metres_of_an_unknown_system(tmp_path):
    both = np.hstack([maps.to(25833, TURBINES), maps.to(4326, TURBINES)]).tolist()
    text = "x,y,lon,lat\n" + "\n".join(",".join(map(str, row)) for row in both)
    path = save(tmp_path, "farm.csv", text)
    for answers in ({}, {"crs": 25833}):
        assert_allclose(places(read(path, SITE, **answers)), TURBINES, rtol=0, atol=1e-3)


def test_one_farm_of_a_register_and_the_rows_that_are_dropped(tmp_path):
    rows = "A,new,0,0\nA,new,500,0\nA,Neighbour,900,0\nB,new,0,700\nTotal,,1400,700\n"
    path = save(tmp_path, "farm.csv", "Wind farm,status,x,y\n" + rows)
    imported = read(path, only="a")
    assert imported.content.x_m == (0, 500) and imported.figures["rows_dropped"] == 3
    assert read(path, only="neighbour").content.x_m == (900,)
    with pytest.raises(InputError, match=r"'C' is not known. Use one of: all, A"):
        read(path, only="C")


def test_the_sheet_is_found_and_can_be_chosen(tmp_path):
    first, second = ([["x", "y"], [1.125, 150], [x, 800]] for x in (600, 700))
    path = save(tmp_path, "farm.xlsx", maps.workbook(Notes=[["a", 1]], One=first, Two=second))
    assert read(path).content.x_m == (1.125, 600)
    assert read(path, sheet="two").content.x_m == (1.125, 700)
    with pytest.raises(InputError, match=r"sheet 'One', line 3, column 'x': 'n/a'"):
        read(save(tmp_path, "bad.xlsx", maps.workbook(N=[[1]], One=[*first[:2], ["n/a", 3]])))


AT = "{coordinates: {x: [0, %d], y: [0, 0]}}"


@pytest.mark.parametrize(
    "text",
    [
        f"layouts: {AT % 500}",
        f"layouts: [{AT % 500}, {AT % 900}]",
        f"layouts: {{initial_layout: {AT % 500}}}",
        "wind_farm: !include parts/farm.yml",
        "definitions: {position: {items: {xc: [0., 500.], yc: [0., 0.]}}}",
        "definitions: {position: {items: [[0, 0], [5e2, 0]]}}",
    ],
)
def test_the_forms_of_windio(tmp_path, text):
    (tmp_path / "parts").mkdir()
    save(tmp_path, "parts/farm.yml", f"layouts: [{AT % 500}]")
    assert read(save(tmp_path, "farm.yaml", text)).content.x_m == (0, 500)


def test_one_layout_and_one_type_of_a_windio_farm(tmp_path):
    typed = "{coordinates: {x: [0, 900], y: [0, 0]}, turbine_types: [0, 1]}"
    path = save(tmp_path, "farm.yaml", f"layouts: [{AT % 500}, {typed}]")
    assert "2 layouts" in said(read(path))
    assert read(path, layout=2, only="type 1").content.x_m == (900,)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("lat,lon\n95.5,7\n", "cannot be degrees"),
        ("lat,lon\n55°61',7\n", "line 2, column 'lat'.*is not a latitude"),
        ("lat,lon\n55 E,7 N\n", "is not a longitude"),
        ("x (m),y (ft)\n1,2\n", "in ft and m"),
        ("x,y,epsg\n1,2,32632\n3,4,32633\n", "different coordinate systems"),
        ("x,y\n" + "".join(f"{n},0\n" for n in range(2001)), "2,001 turbines"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_layouts_are_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=f"farm.csv.*{words}"):
        read(save(tmp_path, "farm.csv", text))


def test_broken_yaml_does_not_pass_for_a_table(tmp_path):
    text = "layouts: ]\n  x: [4100.5, 4200.5, 4300.5, 0]\n  y: [6100.5, 6200.5, 6300.5, 0]\n"
    with pytest.raises(InputError, match="not valid YAML"):
        read(save(tmp_path, "farm.yaml", text))


@pytest.mark.parametrize("name", ["farm.csv", "farm.xlsx"])
def test_an_oversized_table_is_refused_from_its_first_rows(tmp_path, monkeypatch, name):
    monkeypatch.setattr("wflo_app.files.imports.layouts.table._FIRST_LINES", 2100)
    rows = [["x", "y"], *([n, 0] for n in range(2110))]
    text = "".join(f"{x},{y}\n" for x, y in rows) + '"never reached'
    with pytest.raises(InputError, match="2,099 turbines or more, and the limit is 2,000"):
        read(save(tmp_path, name, text if name == "farm.csv" else maps.workbook(A=rows)))


def test_a_long_register_still_gives_one_farm(tmp_path, monkeypatch):
    rows = "".join(f"F{n // 3},{500 * n},0\n" for n in range(6000))
    path = save(tmp_path, "all.csv", "farm,x,y\n" + rows)
    assert read(path, only="F1999").content.x_m == (2_998_500, 2_999_000, 2_999_500)
    monkeypatch.setattr("wflo_app.files.imports.layouts.table.MAX_REGISTER_ROWS", 5500)
    with pytest.raises(InputError, match="more than 5,500 rows"):
        read(path, only="F1999")


def test_a_table_is_a_boundary_only_where_one_is_asked_for(tmp_path):
    path = save(tmp_path, "lease.txt", "".join(f"{x}\t{y}\n" for x, y in maps.OUTLINE.tolist()))
    assert read(path).format.kind == "layout"
    assert read(path, kind="boundary").figures["area_km2"] == pytest.approx(6)
    assert import_file(path, kind="boundary").content.areas[0].outline_m[1][1] > 6e6


def test_a_turbine_listed_twice_is_noted(tmp_path):
    imported = read(save(tmp_path, "farm.csv", "x,y\n0,0\n500,0\n0,0\n"))
    assert "turbines 1 and 3 are only 0 m apart" in said(imported)


def test_turbines_far_from_the_site_are_never_silent(tmp_path):
    swapped = read(save(tmp_path, "farm.csv", maps.table(header="n,y,x")), SITE)
    assert swapped.content.far and "at the site with x and y swapped" in said(swapped)
    zone = read(save(tmp_path, "farm.csv", maps.table(25833)), SITE)
    assert "3 of its turbines are 37" in said(zone)
    stray = read(save(tmp_path, "farm.csv", maps.table() + "\nT9,0,0"), SITE)
    assert not stray.content.far and "1 of its turbines is" in said(stray)


def test_degrees_for_a_study_with_no_system_are_never_silent(tmp_path):
    local = Surroundings(centre_m=(1000, 1000), radius_m=1500)
    imported = import_file(save(tmp_path, "degrees.csv"), {}, local)
    assert imported.content.crs == UTM and imported.content.far
    assert "the study has no coordinate system" in said(imported)
