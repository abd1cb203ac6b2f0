"""A layout for GIS programs and Google Earth: a point for each turbine, in degrees on WGS 84."""

import json
from html import escape
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from wflo_app.files import projection
from wflo_app.files.export.subject import Subject
from wflo_app.files.export.tables import Value, layout_columns, layout_title
from wflo_app.files.figures.fleet import Status
from wflo_app.study import InputError

_COLOURS = {  # as KML spells them: opacity, blue, green, red
    Status.NEW: "ffe9b456",
    Status.FIXED: "ff005ed5",
    Status.EXISTING: "ff009fe6",
    Status.NEIGHBOUR: "ff999999",
}

Point = tuple[list[float], dict[str, Value]]


def geojson(subject: Subject, notes: list[str]) -> bytes:
    features = [
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": at}, "properties": facts}
        for at, facts in _points(subject, "GeoJSON", notes)
    ]
    collection = {"type": "FeatureCollection", "name": layout_title(subject), "features": features}
    return json.dumps(collection, indent=1, ensure_ascii=False).encode() + b"\n"


def kml(subject: Subject, notes: list[str]) -> bytes:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(root, "Document")
    _add(document, "name", text=layout_title(subject))
    for status, colour in _COLOURS.items():
        _add(SubElement(document, "Style", id=status.value), "IconStyle", "color", text=colour)
    for position, facts in _points(subject, "KML", notes):
        mark = SubElement(document, "Placemark")
        _add(mark, "name", text=facts.pop("name"))
        _add(mark, "styleUrl", text=f"#{facts['status']}")
        data = SubElement(mark, "ExtendedData")
        for key, value in facts.items():
            if value not in (None, ""):
                _add(SubElement(data, "Data", name=key), "value", text=value)
        digits = (np.format_float_positional(angle, trim="0") for angle in position)
        _add(mark, "Point", "coordinates", text=",".join(digits))
    indent(root)
    return tostring(root, "utf-8", xml_declaration=True) + b"\n"


def _add(parent: Element, *tags: str, text: Value) -> None:
    """Google Earth takes text for HTML once more, so what could be a tag is escaped twice."""
    for tag in tags:
        parent = SubElement(parent, tag)
    parent.text = escape(str(text), quote=False) if "<" in str(text) else str(text)


def _points(subject: Subject, name: str, notes: list[str]) -> list[Point]:
    columns = {one.figure.attribute: one.plain_values() for one in layout_columns(subject)}
    if (crs := subject.study.site.crs) is None:
        raise InputError(
            f"{name} holds degrees, and the site has no coordinate system that places it on the "
            "globe. Give it one (crs under [site]), or export CSV, XLSX or windIO, in metres."
        )
    xy_m = np.column_stack([np.array(columns[axis], float) for axis in ("x_m", "y_m")])
    positions = projection.transform(xy_m, crs, projection.WGS84, notes).tolist()
    rows = (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))
    return [
        (position, {"name": f"T{row['turbine']}" if row["turbine"] else "Neighbour"} | row)
        for position, row in zip(positions, rows, strict=True)
    ]
