"""Esri shapefiles, loose or zipped. Only the .shp is needed; .prj, .dbf and .cpg add to it."""

import codecs
import io
import os
import struct
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import PurePosixPath

import numpy as np

from wflo_app.files.imports.archive import Archive, is_archive
from wflo_app.files.imports.boundaries.shapes import ShapeReader
from wflo_app.files.imports.features import Feature, Record, name_in, ring_of
from wflo_app.files.imports.gis.geojson import geometry_features
from wflo_app.files.imports.layouts.places import PointReader
from wflo_app.files.imports.reading import Reading
from wflo_app.files.storage.disk import read_bytes
from wflo_app.files.text.decoding import MAX_TEXT_BYTES, decode
from wflo_app.files.text.headers import heading_key
from wflo_app.study import InputError

_MARK = struct.pack(">i", 9994)
_HEADER_BYTES = 100
_BESIDE = (".shx", ".dbf", ".prj", ".cpg")

Part = Callable[[str], bytes]  # by suffix; empty where the file is missing


def _features(reading: Reading) -> list[Feature]:
    if not is_archive(reading.data):
        if not reading.data.startswith(_MARK) and reading.path.suffix.lower() not in _BESIDE:
            raise reading.error("it is not a shapefile. Export it again.")
        return _layer(reading, _loose(reading), ())
    archive = Archive(reading.data, str(reading.path))
    names = {name.lower(): name for name in archive.names}
    layers = [name[:-4] for name in archive.names if name.lower().endswith(".shp")]
    if not layers:
        raise reading.error("this archive holds no shapefile (.shp). Unpack it, and choose a file.")
    if len(layers) > 1 and "only" not in reading.answers:
        reading.note(f"it holds {len(layers):,} shapefiles, which were read as one.")

    def packed(layer: str) -> Part:
        def part(suffix: str) -> bytes:
            name = names.get(f"{layer}{suffix}".lower())
            return archive.read(name) if name else b""

        return part

    return [
        feature
        for layer in layers
        for feature in _layer(reading, packed(layer), (PurePosixPath(layer).name,))
    ]


def _loose(reading: Reading) -> Part:
    """The files of one name, in whatever letter case."""
    path, names = reading.path, {}
    with suppress(OSError):
        names = {name.lower(): name for name in os.listdir(path.parent)}  # noqa: PTH208

    def part(suffix: str) -> bytes:
        if suffix == ".shp" and path.suffix.lower() not in _BESIDE:
            return reading.data
        exact = path.with_suffix(suffix)
        name = exact.name if exact.name in names.values() else names.get(exact.name.lower())
        return read_bytes(path.with_name(name), MAX_TEXT_BYTES) if name else b""

    return part


def _layer(reading: Reading, part: Part, labels: tuple[str, ...]) -> list[Feature]:
    if not (data := part(".shp")):
        raise reading.error("the shapefile's .shp is missing or empty. Put it beside the others.")
    crs = decode(part(".prj"), f"The .prj of {reading.path}").strip() or None
    if crs is None and "crs" not in reading.answers:
        reading.note("no .prj file tells the shapefile's coordinate system.")
    geometries = _geometries(data)
    rows = _attributes(reading, part, len(geometries))
    return [
        feature
        for geometry, row in zip(geometries, rows, strict=True)
        if row is not None
        for feature in geometry_features(geometry, Record((*labels, *name_in(row)), row, crs))
    ]


def _geometries(data: bytes) -> list[object]:
    """As GeoJSON has them, with each hole in its outline."""
    import shapefile

    shapefile.VERBOSE = False
    geometries: list[object] = []
    with _refusing("its .shp is cut short or damaged. Export it again."):
        declared = 2 * struct.unpack_from(">i", data, 24)[0]
        if not data.startswith(_MARK) or not _HEADER_BYTES <= declared <= len(data):
            raise ValueError
        for shape in shapefile.Reader(shp=io.BytesIO(data[:declared])).iterShapes():
            if shape.shapeType == shapefile.MULTIPATCH:
                raise InputError("it holds surfaces in 3D. Export their footprints as polygons.")
            ring_of(shape.points)
            if len(shape.points) < len(shape.parts) or np.any(np.diff(shape.parts) < 0):
                raise ValueError
            geometries.append(shape.__geo_interface__ if len(shape.points) else None)
    return geometries


def _attributes(reading: Reading, part: Part, count: int) -> list[Mapping[str, object] | None]:
    """`None` stands for a record that was deleted. Shapes are of use without their attributes."""
    import shapefile

    if data := part(".dbf"):
        with suppress(InputError), _refusing(""):
            table = shapefile.Reader(
                dbf=io.BytesIO(data), encoding=_encoding(part, data), encodingErrors="replace"
            )
            if len(table) == count:
                return [
                    None
                    if row is None
                    else {heading_key(key): it for key, it in row.as_dict().items()}
                    for row in table.iterRecords(deleted_as_None=True)
                ]
        reading.note("the shapefile's .dbf is damaged or belongs to another, so it was not read.")
    return [{}] * count


def _encoding(part: Part, table: bytes) -> str:
    named = part(".cpg")[:40].decode("ascii", "ignore").strip().removeprefix("ANSI ")
    with suppress(LookupError, ValueError):
        b"a".decode(named, "replace")  # only codecs of text allow this
        return codecs.lookup(named).name
    text = table[struct.unpack_from("<H", table, 8)[0] :].decode(errors="replace")
    return "cp1252" if "\ufffd" in text else "utf-8"


@contextmanager
def _refusing(message: str) -> Iterator[None]:
    """pyshp trusts its input, and so fails in every way on a damaged file."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(message) from error


boundary, layout = ShapeReader(_features), PointReader(_features)
