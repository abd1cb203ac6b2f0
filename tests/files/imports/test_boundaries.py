import json
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.files.imports import maps
from tests.files.imports.maps import AREAS_KM2, HOLE, ISLAND, OUTLINE, SITE, UTM, read, said, save
from wflo_app.study import Circle, InputError


def assert_is_the_site(imported, within_m=1e-8):
    main, island = imported.content.areas
    holes = [*main.holes_m, *(one.outline_m for one in imported.content.exclusions)]
    for found, ring in ((main.outline_m, OUTLINE), (island.outline_m, ISLAND), (*holes, HOLE)):
        nearest = np.linalg.norm(np.array(found)[:, None] - ring, axis=2).min(axis=0)
        assert len(found) == len(ring) and nearest.max() < within_m


@pytest.mark.parametrize("name", maps.SITES)
def test_parts_and_holes_arrive_in_full_precision(tmp_path, name):
    imported = read(save(tmp_path, name))
    assert_is_the_site(imported)
    figures = imported.figures
    assert (imported.format.kind, imported.content.crs) == ("boundary", UTM)
    assert figures["area_km2"] - figures.get("excluded_km2", 0) == pytest.approx(sum(AREAS_KM2))


@pytest.mark.parametrize("name", ["site.geojson", "site.kmz", "site.shp"])
def test_one_part_by_its_name(tmp_path, name):
    figures = read(save(tmp_path, name), only="højby").figures
    assert (figures["areas_km2"], figures["holes"]) == (pytest.approx(AREAS_KM2[:1]), 1)


KML_HABITS = {
    "blanks after commas": lambda text: text.replace(",", ", "),
    "no heights": lambda text: text.replace(",0 ", "\n\t").replace(",0<", "<"),
    "commas for blanks": lambda text: text.replace(",0 ", ",0,"),
    "commas for heights": lambda text: text.replace(",0 ", ",").replace(",0<", "<"),
    "decimal commas": lambda text: re.sub(r"(\d)\.(\d{3})", r"\1,\2", text),
    "an undeclared prefix": lambda text: text.replace("<Document", '<Document xsi:type="a"'),
    "a prefix on every tag": lambda text: re.sub(r"<(/?)(\w)", r"<\1k:\2", text),
    "a wrong declaration": lambda text: "\n " + text.replace("UTF-8", "UTF-16"),
}


@pytest.mark.parametrize("habit", KML_HABITS)
def test_kml_as_programs_write_it(tmp_path, habit):
    assert_is_the_site(read(save(tmp_path, "site.kml", KML_HABITS[habit](maps.kml_site()))))


def test_the_forms_of_geojson(tmp_path):
    features = json.loads(maps.geojson_site())["features"]
    geometries = [one["geometry"] for one in features]
    empty = [{"type": "Feature", "geometry": None}, maps.feature("Polygon", [])]
    forms = {
        "bare.json": json.dumps({"type": "GeometryCollection", "geometries": geometries}),
        "gaps.geojson.txt": maps.collection(*empty, *features, crs="urn:ogc:def:crs:OGC::CRS84"),
        "lines.geojsonl": "\n".join(map(json.dumps, features)),
        "capitals.geojson": maps.collection(*features).replace("\\u00f8", "").upper(),
        "no suffix": maps.geojson_site(),
    }
    for name, text in forms.items():
        assert_is_the_site(read(save(tmp_path, name, text)))


def test_geojson_in_metres_of_no_system_is_taken_to_be_at_the_site(tmp_path):
    imported = read(save(tmp_path, "site.geojson", maps.geojson_site(UTM)), SITE)
    assert_is_the_site(imported)
    assert imported.figures["crs"] is None and "so it is in metres" in said(imported)


def test_a_shapefile_needs_only_its_shp_in_any_letter_case(tmp_path):
    files = {name.upper(): data for name, data in maps.shapefile_of(crs=4326).items()}
    assert read(save(tmp_path, "SITE.DBF", files)).figures["records"] == 2
    (tmp_path / "SITE.PRJ").unlink()
    imported = read(save(tmp_path, "SITE.SHP", {"SITE.DBF": files["SITE.DBF"][:70]}))
    assert_is_the_site(imported)
    assert all(word in said(imported) for word in ("no .prj", "look like degrees", ".dbf is dam"))


def test_a_deleted_record_is_no_part_of_a_shapefile(tmp_path):
    files = maps.shapefile_of()
    files["site.dbf"] = files["site.dbf"].replace(b" Island", b"*Island")
    assert read(save(tmp_path, "site.shp", files)).figures["polygons"] == 1


def test_layers_of_one_archive_in_different_systems(tmp_path):
    layers = maps.shapefile_of(stem="lease") | maps.shapefile_of(crs=4326, stem="birds")
    path = save(tmp_path, "gis.zip", maps.zipped(layers))
    with pytest.raises(InputError, match=r"different coordinate systems. Read only one"):
        read(path)
    assert_is_the_site(read(path, only="birds"))


def test_a_line_that_returns_is_closed(tmp_path):
    line = np.vstack([OUTLINE, OUTLINE[0] + (40, 0)])
    text = maps.collection(maps.feature("LineString", line.tolist()), crs=UTM)
    imported = read(save(tmp_path, "site.geojson", text))
    assert imported.figures["area_km2"] == pytest.approx(6)
    assert imported.figures["end_gap_m"] == pytest.approx(40) and "40 m apart" in said(imported)


def test_roads_and_houses_need_a_buffer(tmp_path):
    road, house = maps.feature("LineString", OUTLINE[:2].tolist()), HOLE[0].tolist()
    text = maps.collection(road, maps.feature("Point", house), crs=UTM)
    path = save(tmp_path, "things.geojson", text)
    assert read(path).format.kind == "layout"
    assert [one.key for one in read(path, kind="boundary").missing] == ["buffer_m"]
    imported = read(path, buffer_m=100)
    assert imported.content.areas[1] == Circle(centre_m=house, radius_m=100)
    disc = np.pi * 0.1**2
    assert_allclose(imported.figures["areas_km2"], [2 * 0.2 + disc, disc], rtol=1e-3)


def test_flawed_polygons_are_noted(tmp_path):
    rings = OUTLINE[[0, 2, 1, 3]], OUTLINE[[0, 1, 0]]
    text = maps.collection(*(maps.feature("Polygon", [one.tolist()]) for one in rings), crs=UTM)
    imported = read(save(tmp_path, "site.geojson", text))
    assert imported.figures["area_km2"] == pytest.approx(3)
    assert "1 polygon with no area" in said(imported) and "edges cross" in said(imported)


def test_the_circle_of_a_windio_system_and_the_regions_of_a_case_study(tmp_path):
    circle = "site: {boundaries: {circle: {center: {x: 10, y: -20}, radius: 1300}}}"
    found = read(save(tmp_path, "system.yaml", circle)).content
    assert found.areas == (Circle(centre_m=(10, -20), radius_m=1300),)
    regions = "boundaries: {IIIa: [[0, 0], [2000, 0], [0, 1000]]}"
    assert read(save(tmp_path, "case.yaml", regions)).figures["area_km2"] == 1


def test_a_boundary_far_from_the_site_is_noted(tmp_path):
    imported = read(save(tmp_path, "site.geojson", maps.geojson_site(25833)), SITE)
    assert imported.content.far and "km or more from the site" in said(imported)


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.geojson", '{"type": "Polygon", "coordinates": [[1, 2]]}', "not nested as"),
        ("a.geojson", '{"type": "Point", "coordinates": [1, NaN]}', "not a pair"),
        ("a.json", '{"features": []}', "not GeoJSON"),
        ("a.geojson", maps.collection(), "holds no"),
        ("a.kml", maps.kml_site()[:300], "cut short"),
        ("a.kml", maps.kml_farm().replace(",", " "), "longitude,latitude"),
        ("a.shp", maps.shapefile_of()["site.shp"][:-40], "cut short"),
        ("a.prj", "PROJCS", ".shp is missing"),
        ("a.yaml", "boundaries: {polygons: [{x: [0, 1], y: [0]}]}", "line 1.*same length"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_bad_boundaries_are_refused(tmp_path, name, content, words):
    with pytest.raises(InputError, match=f"{name}.*{words}"):
        read(save(tmp_path, name, content))
