"""Spoilt and outsize layouts and boundaries, and files that ask for more than to be read."""

import json
import socket
import zipfile
from pathlib import Path

import pytest

from tests.files.imports import maps
from tests.robustness.fuzz import fuzz
from wflo_app.files.imports.importing import import_file
from wflo_app.files.imports.preview import preview, summary
from wflo_app.study import InputError


def inspected(path, surroundings=None):
    imported = import_file(path, {}, surroundings)
    json.dumps(summary(imported), allow_nan=False, ensure_ascii=False).encode()
    preview(imported)
    if imported.problem:
        raise imported.problem
    return imported.content


def at_the_site(path):
    return inspected(path, maps.SITE)


@pytest.mark.parametrize("name", [*maps.SITES, *maps.FARMS])
def test_spoilt_files(capped, tmp_path, name):
    read = at_the_site if name in maps.FARMS else inspected
    assert fuzz(capped, read, maps.save(tmp_path, name), 40)["refused"] > 0


@pytest.mark.parametrize("part", ["site.dbf", "site.prj"])
def test_spoilt_parts_of_a_shapefile(capped, tmp_path, part):
    maps.save(tmp_path, "site.shp")
    assert fuzz(capped, inspected, tmp_path / part, 10)["read"] > 0


def bomb(path):
    archive = zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with archive, archive.open("doc.kml", "w") as member:
        for _ in range(21):
            member.write(b" " * 10_000_000)


def test_an_archive_that_unpacks_to_too_much(capped, tmp_path):
    bomb(tmp_path / "a.kmz")
    (tmp_path / "a.xlsx").write_bytes((tmp_path / "a.kmz").read_bytes())
    for name in ("a.kmz", "a.xlsx"):
        with pytest.raises(InputError, match="unpacks to more than"):
            capped(inspected, tmp_path / name)


def test_a_sheet_that_is_huge_but_for_two_cells(capped, tmp_path):
    rows = [[1], *[[]] * 5000, {16_000: 2}]
    repeated = (
        '<table:table-row table:number-rows-repeated="90000"><table:table-cell office:value="1" '
        'table:number-columns-repeated="1000" office:value-type="float"/></table:table-row>'
    )
    for name, data in {
        "a.xlsx": maps.workbook(A=rows),
        "a.ods": maps.open_document(repeated),
    }.items():
        with pytest.raises(InputError, match="spans more than"):
            capped(inspected, maps.save(tmp_path, name, data))


def test_yaml_aliases_do_not_multiply_without_end(capped, tmp_path):
    text = f"a: &a {[1] * 5000}\nb: &b {{x: *a, y: *a}}\nboundaries: {{polygons: [{'*b,' * 5000}]}}"
    with pytest.raises(InputError, match="corners"):
        capped(inspected, maps.save(tmp_path, "a.yaml", text), seconds=20)


@pytest.fixture
def listener():
    """The address of a socket of our own, at which nothing may call."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        yield f"http://127.0.0.1:{server.getsockname()[1]}"
        with pytest.raises(BlockingIOError):
            server.accept()


def test_xml_expands_nothing_and_fetches_nothing(tmp_path, listener):
    private = maps.save(tmp_path, "private.txt", "private words")
    body = maps.kml_site().partition("\n")[2]
    for entity in ('"many"', f'SYSTEM "{private.as_uri()}"', f'SYSTEM "{listener}/a"'):
        text = f"<!DOCTYPE kml [<!ENTITY a {entity}>]>" + body.replace("Island", "&a;")
        for name, content in {"a.kml": text, "a.kmz": maps.zipped({"doc.kml": text})}.items():
            with pytest.raises(InputError, match="defines XML entities"):
                maps.read(maps.save(tmp_path, name, content))
    link = f"<NetworkLink><Link><href>{listener}/b.kml</href></Link></NetworkLink>"
    text = f'<!DOCTYPE kml SYSTEM "{listener}/c.dtd">' + body.replace("<Folder>", f"{link}<Folder>")
    assert "were not followed" in maps.said(maps.read(maps.save(tmp_path, "a.kml", text)))


def test_yaml_tags_run_nothing_and_fetch_nothing(tmp_path, listener):
    made = tmp_path / "made"
    call = f"!!python/object/apply:os.mkdir [{json.dumps(str(made))}]"
    path = maps.save(tmp_path, "a.yaml", f"{maps.windio_farm()}other: {call}")
    assert maps.read(path).figures["turbines"] == 3
    for value in (call, f"!include {listener}/a.yaml", f"!include {path}", "!include a.yaml"):
        with pytest.raises(InputError, match=r"a.yaml"):
            maps.read(maps.save(tmp_path, "a.yaml", f"layouts: {value}"))
    assert not Path(made).exists()


def test_a_coordinate_system_fetches_nothing(tmp_path, listener):
    linked = json.loads(maps.geojson_site(maps.UTM))
    linked["crs"] = {"type": "link", "properties": {"href": f"{listener}/a.prj"}}
    grids = maps.geojson_site(stated=f"+proj=longlat +ellps=intl +nadgrids={listener}/a.tif")
    for text in (json.dumps(linked), grids):
        with pytest.raises(InputError, match="is not known"):
            maps.read(maps.save(tmp_path, "a.geojson", text))
