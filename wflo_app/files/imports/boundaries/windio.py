"""The boundary and exclusions of a windIO site or energy system."""

from collections.abc import Iterator

from wflo_app.files.imports.boundaries.shapes import shapes_of
from wflo_app.files.imports.content import Found
from wflo_app.files.imports.features import Feature, Form, Record
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.yaml_coordinates import coordinates, system_of
from wflo_app.files.imports.yaml_file import Entry, yaml_root
from wflo_app.study import InputError
from wflo_app.study.limits import MAX_VERTICES

_PARTS = {"boundaries": "boundary", "exclusions": "exclusion"}


def recognises(reading: Reading) -> bool:
    return any(map(_site(reading).has, _PARTS))


def read(reading: Reading) -> Found:
    features, corners = [], 0
    for feature in _features(_site(reading)):
        features.append(feature)
        if (corners := corners + len(feature.rings[0])) > MAX_VERTICES:  # aliases can multiply them
            raise InputError(f"it has more than {MAX_VERTICES:,} corners. Simplify its polygons.")
    return shapes_of(reading, features)


def _site(reading: Reading) -> Entry:
    root = yaml_root(reading)
    return root.get("site") or root


def _polygons(listed: Entry) -> list[Entry]:
    """Some programs leave out the braces, as in [x: […], y: […]], which makes two items of one."""
    items = listed.items()
    pairs = list(zip(items[::2], items[1::2], strict=False))
    split = all(x.has("x") and y.has("y") and not x.has("y") for x, y in pairs)
    return [x.joined(y) for x, y in pairs] if split and len(items) % 2 == 0 else items


def _features(site: Entry) -> Iterator[Feature]:
    for key, noun in _PARTS.items():
        if (part := site.get(key)) is None:
            continue
        excluded = key == "exclusions"
        if circle := part.get("circle"):
            centre = circle.need("center")
            record = Record((f"{noun} circle",), {}, system_of(centre), excluded)
            radius_m = circle.need("radius").number()
            yield Feature(Form.CIRCLE, [coordinates(centre)[:1]], record, radius_m)
        if polygons := part.get("polygons"):
            named = {f"{noun} {at}": one for at, one in enumerate(_polygons(polygons), 1)}
        else:  # as IEA Task 37's case studies have them
            named = {} if circle or part.has("polygons") else part.pairs()
        for name, polygon in named.items():
            record = Record((name,), {}, system_of(polygon), excluded)
            yield Feature(Form.AREA, [coordinates(polygon)], record)
