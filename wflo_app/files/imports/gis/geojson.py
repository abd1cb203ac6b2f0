"""GeoJSON: that of RFC 7946, in degrees, and the older kind that names a coordinate system."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from wflo_app.files.imports.boundaries.shapes import ShapeReader
from wflo_app.files.imports.features import Feature, Form, Record, name_in, ring_of
from wflo_app.files.imports.layouts.places import PointReader
from wflo_app.files.imports.reading import Reading
from wflo_app.files.projection import WGS84
from wflo_app.files.text.headers import heading_key
from wflo_app.files.text.json_file import mended_json, parse_json
from wflo_app.study import InputError

_FORMS = {"point": Form.POINT, "linestring": Form.LINE, "polygon": Form.AREA}


def geometry_features(geometry: object, record: Record) -> Iterator[Feature]:
    """Each part of a geometry. Empty ones have none."""
    if geometry is None:
        return
    kind = _type(geometry)
    if kind == "geometrycollection":
        for member in _list(_get(geometry, "geometries")):
            yield from geometry_features(member, record)
        return
    if (form := _FORMS.get(kind.removeprefix("multi"))) is None:
        raise InputError(
            f"'{kind[:40]}' is not a geometry of GeoJSON. Export points, lines or polygons."
        )
    given = _list(_get(geometry, "coordinates"))
    for part in filter(None, map(_list, given if kind.startswith("multi") else [given])):
        nested = {Form.POINT: [[part]], Form.LINE: [part], Form.AREA: part}[form]
        rings = [ring_of(list(map(_list, _list(ring)))) for ring in nested]
        if len(rings[0]):
            yield Feature(form, rings, record)


def _features(reading: Reading) -> list[Feature]:
    found = list(_within(_value(reading), None))
    if any(abs(ring).max(initial=0) > 360 for one in found for ring in one.rings):
        if any(one.record.crs is None for one in found) and "crs" not in reading.answers:
            reading.note("it names no coordinate system and is not in degrees, so it is in metres.")
        return found
    records = {one.record: replace(one.record, crs=one.record.crs or WGS84) for one in found}
    return [replace(one, record=records[one.record]) for one in found]


def _value(reading: Reading) -> object:
    """A sequence, which has one feature on each line, becomes a list."""
    text = reading.text
    if not re.match(r"[\s\x1e]*[{\[]", mended_json(text[:10_000])):
        raise reading.error("it is not GeoJSON, which starts with {. Export it again.")
    if text.startswith("\x1e") or reading.path.suffix.lower() == ".geojsonl":
        text = "[" + re.sub(r"\}(?=\s*\{)", "},", text.replace("\x1e", "")) + "]"
    with suppress(InputError):
        return parse_json(text, str(reading.path))
    return parse_json(mended_json(text), str(reading.path))


def _within(value: object, crs: str | None) -> Iterator[Feature]:
    kind, crs = _type(value), _system(value) or crs
    if kind == "featurecollection" or isinstance(value, list):
        for member in value if isinstance(value, list) else _list(_get(value, "features")):
            yield from _within(member, crs)
    elif kind == "feature":
        given, geometry = _get(value, "properties"), _get(value, "geometry")
        pairs = given.items() if isinstance(given, dict) else ()
        attributes = {heading_key(key[:200]): _plain(it) for key, it in pairs}
        record = Record(name_in(attributes), attributes, _system(geometry) or crs)
        yield from geometry_features(geometry, record)
    elif kind in ("", "topology"):
        raise InputError("it is JSON, but not GeoJSON. Export it from a GIS as GeoJSON.")
    else:
        yield from geometry_features(value, Record(crs=crs))


def _system(value: object) -> str | None:
    """A link to a definition is never followed, but it may end in a code."""
    if (crs := _get(value, "crs")) is None:
        return None
    given = _get(crs, "properties")
    name = crs if isinstance(crs, str) else _get(given, "name") or _get(given, "code")
    if link := re.search(r"epsg/(?:0/)?([0-9]+)", str(_get(given, "href")), re.IGNORECASE):
        name = link[1]
    return str(_plain(name) or "unnamed")


def _plain(value: object) -> object:
    """JSON can spell half a character, which cannot be shown or saved."""
    if isinstance(value, str):
        return value.encode(errors="replace").decode()
    return value if isinstance(value, float | int) else None


def _get(value: object, key: str) -> object:
    if not isinstance(value, dict):
        return None
    return value[key] if key in value else next((value[k] for k in value if k.lower() == key), None)


def _type(value: object) -> str:
    return str(_plain(_get(value, "type")) or "").strip().lower()


def _list(value: Any) -> list:
    if not isinstance(value, list | tuple | None):
        raise InputError("its lists are not nested as GeoJSON's are. Export it again.")
    return list(value or ())


boundary, layout = ShapeReader(_features), PointReader(_features)
