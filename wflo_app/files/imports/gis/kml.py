"""KML and its zipped form, KMZ. Links to other files are never followed."""

import re
import reprlib
from collections.abc import Iterator
from xml.etree.ElementTree import Element

import numpy as np

from wflo_app.files.imports.archive import Archive, is_archive
from wflo_app.files.imports.boundaries.shapes import ShapeReader
from wflo_app.files.imports.features import Feature, Form, Record, name_in, ring_of
from wflo_app.files.imports.layouts.places import PointReader
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.xml_file import parse_xml
from wflo_app.files.projection import WGS84
from wflo_app.files.text.decoding import decode
from wflo_app.files.text.headers import heading_key
from wflo_app.study import InputError

_THIN = {"point": Form.POINT, "linestring": Form.LINE}
_DECIMAL_COMMAS = re.compile(r"(-?\d+),(\d+),(-?\d+),(\d+)(?:,-?\d+(?:,\d+)?)?")


def _features(reading: Reading) -> list[Feature]:
    roots = list(_documents(reading))
    found = [one for root in roots for one in _within(root, ())]
    if any(root.find(".//networklink") is not None for root in roots):
        advice = "In Google Earth, save the linked places themselves."
        if not found:
            raise reading.error(f"it only links to other files, which are not read. {advice}")
        if len(roots) == 1:
            reading.note(f"its links to other files were not followed. {advice}")
    return found


def _documents(reading: Reading) -> Iterator[Element]:
    source = str(reading.path)
    if not is_archive(reading.data):
        yield parse_xml(reading.text, source)
        return
    archive = Archive(reading.data, source)
    for name in archive.names:
        if name.lower().endswith(".kml"):
            yield parse_xml(decode(archive.read(name), source, reading.notes), source)


def _within(element: Element, folders: tuple[str, ...]) -> Iterator[Feature]:
    name = element.findtext("name") or ""
    if element.tag != "placemark":
        for child in element:
            yield from _within(child, (*folders, name) if element.tag == "folder" else folders)
        return
    attributes = {
        heading_key(one.get("name", "")[:200]): (one.findtext("value") or one.text or "").strip()
        for one in element.iter()
        if one.tag in ("data", "simpledata")
    }
    labels = name_in(attributes | {"name": name})
    yield from _geometries(element, Record((*folders, *labels), attributes, WGS84))


def _geometries(element: Element, record: Record) -> Iterator[Feature]:
    for child in element:
        form, rings = _THIN.get(child.tag, Form.AREA), []
        if child.tag == "polygon":
            rings = _rings(child, "outerboundaryis//")
            if len(rings) == 1:
                rings += _rings(child, "innerboundaryis//")
            else:  # against the standard, but its meaning is plain
                yield from (Feature(form, [ring], record) for ring in rings)
                continue
        elif child.tag in (*_THIN, "linearring"):
            rings = _rings(child, "")[:1]
        else:
            yield from _geometries(child, record)
        if rings:
            yield Feature(form, [rings[0][:1]] if form is Form.POINT else rings, record)


def _rings(element: Element, path: str) -> list[np.ndarray]:
    rings = (_ring(one.text or "") for one in element.findall(f"{path}coordinates"))
    return [ring for ring in rings if len(ring)]


def _ring(text: str) -> np.ndarray:
    """Programs put blanks after commas, commas between positions, and even decimal commas."""
    words = re.sub(" ?, ?", ",", " ".join(text.split())).split()
    corners: list[list[str]] = []
    for word in words:
        parts = word.strip(",").split(",")
        if len(parts) > 3 and (found := _DECIMAL_COMMAS.fullmatch(word)):
            corners.append([f"{found[1]}.{found[2]}", f"{found[3]}.{found[4]}"])
        elif len(parts) > 3 and (step := _step(parts)):
            corners += (parts[at : at + 2] for at in range(0, len(parts), step))
        else:
            corners.append(parts if len(parts) <= 3 else [])
    try:
        return ring_of(corners)
    except InputError as error:
        raise InputError(
            f"the coordinates {reprlib.repr(text.strip())} are not all longitude,latitude. Export "
            "the file again."
        ) from error


def _step(parts: list[str]) -> int | None:
    """Whether numbers in one run come in threes or twos: its corners lie near each other."""
    try:
        values = np.array(parts, float)
    except ValueError:
        return None
    if not (np.abs(values) < 1e6).all():
        return None
    steps = (step for step in (3, 2) if not len(values) % step)
    spans = {step: np.ptp(values.reshape(-1, step)[:, :2], axis=0).max() for step in steps}
    return min(spans, key=spans.__getitem__, default=None)


boundary, layout = ShapeReader(_features), PointReader(_features)
