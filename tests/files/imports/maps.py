"""One small site and farm in every format, written without the program's own code."""

import io
import json
import zipfile

import numpy as np
import openpyxl
import pyproj
import shapefile

from wflo_app.files.imports.importing import check_answers, import_file
from wflo_app.files.imports.layouts.into_study import read_layout, seated
from wflo_app.files.imports.reading import Surroundings

UTM = "EPSG:32632"
CORNER = np.array([423_974.123456789, 6_151_447.987654321])  # float32 would be 0.25 m out
OUTLINE = CORNER + np.array([(0, 0), (0, 2000), (3000, 2000), (3000, 0)])
HOLE = CORNER + np.array([(1000, 500), (1500, 500), (1500, 900), (1000, 900)])
ISLAND = CORNER + np.array([(4000, 0), (4000, 1000), (5000, 0)])
TURBINES = CORNER + np.array([(200.001, 300.002), (500.001, 700.002), (2500.25, 1500.75)])
AREAS_KM2 = [6 - 0.2, 0.5]
SITE = Surroundings(crs=UTM, centre_m=tuple(CORNER + 1500), radius_m=4000)


def to(crs, xy):
    if crs == UTM:
        return xy.tolist()
    moved = pyproj.Transformer.from_crs(UTM, crs, always_xy=True).transform(*xy.T.tolist())
    return np.column_stack(moved).tolist()


def closed(crs, ring):
    return to(crs, np.vstack([ring, ring[0]]))


def feature(kind, coordinates, **properties):
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def collection(*features, crs=None):
    named = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    return json.dumps({"type": "FeatureCollection", **named, "features": features}, indent=1)


def geojson_site(crs=4326, stated=None):
    main = feature("Polygon", [closed(crs, OUTLINE), closed(crs, HOLE)], name="Højby")
    island = feature("MultiPolygon", [[closed(crs, ISLAND)]], name="Island")
    return collection(main, island, crs=stated)


def geojson_farm(crs=4326, stated=None):
    return collection(*(feature("Point", [*at, 12]) for at in to(crs, TURBINES)), crs=stated)


def kml_run(xy):
    return f"<coordinates>{' '.join(f'{x},{y},0' for x, y in to(4326, xy))}</coordinates>"


def kml(body):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">\n'
        f"<Document>\n{body}\n</Document>\n</kml>\n"
    )


def kml_site():
    def ring(side, xy):
        return f"<{side}BoundaryIs><LinearRing>{kml_run(xy)}</LinearRing></{side}BoundaryIs>\n"

    return kml(
        "<Folder><name>Leases</name>\n<Placemark><name>Højby</name>\n"
        f"<Polygon>{ring('outer', OUTLINE)}{ring('inner', HOLE)}</Polygon></Placemark></Folder>\n"
        "<Placemark><name>Island</name><MultiGeometry>\n"
        f"<Polygon>{ring('outer', ISLAND)}</Polygon></MultiGeometry></Placemark>"
    )


def kml_farm():
    marks = (f"<Placemark><Point>{kml_run(at[None])}</Point></Placemark>" for at in TURBINES)
    return kml("\n".join(marks))


def shapefile_of(farm=False, crs=UTM, stem="site"):
    """Its files, by name."""
    parts = {suffix: io.BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(**parts, encoding="cp1252") as writer:
        writer.field("NAME", "C", 12)
        for at in to(crs, TURBINES) if farm else ():
            writer.pointz(*at, 12)
            writer.record("WTG")
        for name, rings in {} if farm else {"Højby": (OUTLINE, HOLE), "Island": (ISLAND,)}.items():
            writer.poly([closed(crs, ring) for ring in rings])
            writer.record(name)
    files = {f"{stem}.{suffix}": part.getvalue() for suffix, part in parts.items()}
    return files | {f"{stem}.prj": pyproj.CRS(crs).to_wkt("WKT1_ESRI").encode()}


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def lists(xy):
    return "{{x: {}, y: {}, crs: '+proj=utm +zone=32 +datum=WGS84'}}".format(*xy.T.tolist())


def windio_site():
    """Its hole is an exclusion."""
    return (
        f"name: Højby\nboundaries:\n  polygons:\n    - {lists(OUTLINE)}\n    - {lists(ISLAND)}\n"
        f"exclusions:\n  polygons:\n    - {lists(HOLE)}\n"
    )


def windio_farm():
    return f"name: Højby\nlayouts:\n  - coordinates: {lists(TURBINES)}\n"


def table(crs=UTM, header="Name,Easting,Northing"):
    return "\n".join([header, *(f"T{n},{x},{y}" for n, (x, y) in enumerate(to(crs, TURBINES)))])


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def xlsx_farm():
    rows = [["Layout 3"], [], ["Name", "X [m]", "Y [m]"], *(["T", *at] for at in TURBINES.tolist())]
    return workbook(About=[["Made in", 2026]], Layout=rows)


def open_document(rows):
    """`rows` is their XML."""
    spaces = "".join(
        f' xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content{spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Layout">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped(
        {"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content}
    )


def ods_farm():
    cell = '<table:table-cell office:value-type="float" office:value="{}"/>'
    rest = '<table:table-cell table:number-columns-repeated="16382"/></table:table-row>'
    rows = [f"<table:table-row>{(cell * 2).format(*at)}{rest}" for at in TURBINES.tolist()]
    last = f'<table:table-row table:number-rows-repeated="1048000">{rest}'
    return open_document("".join([*rows, last]))


SITES = {
    "site.geojson": geojson_site,
    "metric.json": lambda: geojson_site(UTM, "urn:ogc:def:crs:EPSG::32632"),
    "site.kml": kml_site,
    "site.kmz": lambda: zipped({"files/icon.png": b"\0", "doc.kml": kml_site()}),
    "site.shp": shapefile_of,
    "site.zip": lambda: zipped(shapefile_of(stem="GIS/Site") | {"__MACOSX/._Site.shp": b"\0"}),
    "site.yaml": windio_site,
}
FARMS = {
    "metres.csv": table,
    "degrees.csv": lambda: table(4326, "Name,Longitude,Latitude"),
    "farm.xlsx": xlsx_farm,
    "farm.ods": ods_farm,
    "farm.geojson": geojson_farm,
    "farm.kml": kml_farm,
    "farm.shp": lambda: shapefile_of(farm=True, stem="farm"),
    "farm.yaml": windio_farm,
    "floris.yaml": lambda: "farm:\n  layout_x: {}\n  layout_y: {}\n".format(*TURBINES.T.tolist()),
}


def save(folder, name, content=None):
    """`content` is text, bytes or files by name; by default, the fixture of that name."""
    content = (SITES | FARMS)[name]() if content is None else content
    for file, data in (content if isinstance(content, dict) else {name: content}).items():
        (folder / file).write_bytes(data.encode() if isinstance(data, str) else data)
    return folder / name


def read(path, surroundings=None, **answers):
    imported = import_file(path, answers, surroundings)
    check_answers(imported, answers)
    return imported


def read_layout_into(study, path, notes):
    """As the window makes it the hand-made layout."""
    return seated(study, read_layout(path, notes, study), path, notes)


def places(imported):
    return np.column_stack([imported.content.x_m, imported.content.y_m])


def said(imported):
    return " ".join(imported.notes)
