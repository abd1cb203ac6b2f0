import json
import socket
from dataclasses import replace
from xml.etree import ElementTree

import pyproj
import pytest
import yaml
from numpy.testing import assert_allclose

from tests.files.export import sites
from tests.files.export.sites import TRICKY, write
from tests.files.imports.maps import read_layout_into
from wflo_app.files.export.subject import Subject
from wflo_app.files.imports.layouts.into_study import read_layout
from wflo_app.study import InputError, Layout

KML = "{http://www.opengis.net/kml/2.2}"


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "geojson", "kml", "yaml"])
@pytest.mark.parametrize(("crs", "within_m"), [("EPSG:32632", 1e-8), ("EPSG:23032", 2e-3)])
def test_a_layout_reads_back_in_full_precision(tmp_path, suffix, crs, within_m):
    study = sites.lease().study
    study = replace(study, site=replace(study.site, crs=crs))
    layout = Layout(cells=(9,), x_m=(500_300.123456789,), y_m=(6_101_700.987654321,))
    subject = Subject.by_hand(study, layout, "Trial", None)
    path = write(subject, tmp_path / f"layout.{suffix}")
    every, figures = read_layout(path, [], study), subject.figures
    assert_allclose([every.x_m, every.y_m], [figures.x_m, figures.y_m], rtol=0, atol=within_m)
    new = read_layout_into(study, path, [])
    assert new.cells == (9,) and len(new) == 2


def test_geojson_and_kml_hold_longitude_then_latitude_and_each_turbines_figures(tmp_path):
    subject = sites.lease()
    way = pyproj.Transformer.from_crs(32632, 4326)
    latitude, longitude = way.transform(subject.figures.x_m[3], subject.figures.y_m[3])
    features = json.loads(write(subject, tmp_path / "a.geojson").read_bytes())["features"]
    assert features[3]["geometry"] == {"type": "Point", "coordinates": [longitude, latitude]}
    facts = [one["properties"] for one in features]
    assert [one["aep_gwh"] for one in facts] == [*subject.figures.turbine_aep_gwh, None, None]
    assert facts[3]["efficiency"] == pytest.approx(subject.figures.turbine_efficiency[3])
    mark = list(ElementTree.parse(write(subject, tmp_path / "a.kml")).iter(f"{KML}Placemark"))[3]
    assert mark.findtext(f".//{KML}coordinates") == f"{longitude},{latitude}"
    assert mark.findtext(f"{KML}name") == "T4" and mark.findtext(f"{KML}styleUrl") == "#new"


@pytest.mark.parametrize("suffix", ["geojson", "kml"])
def test_a_site_that_is_on_no_map_has_no_degrees(tmp_path, suffix):
    with pytest.raises(InputError, match=r"no coordinate system.*or export CSV"):
        write(sites.on_grid(), tmp_path / f"layout.{suffix}")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", [*TRICKY, "1e3", "!include a.yaml", "a\x01b"])
def test_names_stay_text(tmp_path, name):
    subject, shown = sites.renamed(name), name.replace("\x01", " ")
    features = json.loads(write(subject, tmp_path / "a.geojson").read_bytes())["features"]
    assert features[0]["properties"]["type"] == shown
    farm = yaml.safe_load(write(subject, tmp_path / "a.yaml").read_bytes())
    assert farm["turbine_types"][1]["name"] == f"{shown} (at 1.18 kg/m³)"
    value = ElementTree.parse(write(subject, tmp_path / "a.kml")).find(".//*[@name='type']/*")
    assert value.text == shown.replace("<", "&lt;").replace(">", "&gt;")


@pytest.fixture
def validate(monkeypatch):
    windio = pytest.importorskip("windIO")

    def refuse(*_, **__):
        pytest.fail("The validator reached for the network.")

    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    monkeypatch.setattr(socket.socket, "connect", refuse)
    return lambda path: windio.validate(path, "plant/wind_farm")


@pytest.mark.filterwarnings("ignore:numpy.ndarray size changed")
def test_windio_passes_its_own_validator(tmp_path, validate):
    subject = sites.on_grid()
    farm = validate(write(subject, tmp_path / "one.yaml"))
    assert farm["layouts"][0]["coordinates"]["x"] == list(subject.figures.x_m)
    assert max(farm["turbines"]["performance"]["power_curve"]["power_values"]) == 3e6
    notes = []
    farm = validate(write(sites.renamed("1e3"), tmp_path / "mixed.yaml", notes=notes))
    hubs = [farm["turbine_types"][at]["hub_height"] for at in farm["layouts"][0]["turbine_types"]]
    assert hubs == [120, 120, 90, 90, 90]
    assert "leaves out 2 neighbouring turbines" in notes[0] and "1.18 kg/m³" in notes[1]
