"""What all the formats of boundaries end in: features become a site's shapes."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from wflo_app.files.imports.content import Found, Shapes
from wflo_app.files.imports.features import Feature, Form, choose, stated_system
from wflo_app.files.imports.placing import Placed, beyond_the_site_m, note_distance, place
from wflo_app.files.imports.reading import Reading
from wflo_app.files.text import numerals
from wflo_app.study import Circle, InputError, Polygon, Site, checks
from wflo_app.study.limits import MAX_SHAPES, MAX_VERTICES
from wflo_app.study.site import Shape
from wflo_app.wording import counted

_WIDEST_GAP = 0.1  # of a line's length
_STATED_AREA = re.compile(r"(area|área)_(in_)?(km2|km²|sq_?km)|sq_?km|km2")


@dataclass(frozen=True)
class ShapeReader:
    """The boundary format of a file that `features` can read."""

    features: Callable[[Reading], Sequence[Feature]]

    def recognises(self, reading: Reading) -> bool:
        """Points with a few open lines are a layout with its cables."""
        features = reading.once(self.features)
        if "buffer_m" in reading.answers or all(one.form is not Form.POINT for one in features):
            return bool(features)
        return any(one.form is Form.AREA or _is_a_loop(one) for one in features)

    def read(self, reading: Reading) -> Found:
        return shapes_of(reading, reading.once(self.features))


def shapes_of(reading: Reading, features: Sequence[Feature], unit: str | None = None) -> Found:
    if not features:
        raise reading.error("it holds no polygons. Choose another file.")
    features = choose(reading, features, [one.record.labels for one in features])
    outlines, thin = _outlines(features)
    if thin and (buffer_m := _ask_buffer(reading, thin, required=not outlines)):
        outlines += [replace(one, radius_m=buffer_m) for one in thin]
    if not outlines:
        return Found(None)
    rings = [ring for one in outlines for ring in one.rings]
    if len(outlines) > MAX_SHAPES or sum(map(len, rings)) > MAX_VERTICES:
        raise reading.error(
            f"it has more than {MAX_SHAPES:,} shapes or {MAX_VERTICES:,} corners. Read only a "
            "part, or clip and simplify it in a GIS."
        )
    placed = place(reading, np.concatenate(rings), stated_system(outlines), unit)
    moved = iter(np.split(placed.xy_m, np.cumsum(list(map(len, rings)))))
    outlines = [replace(one, rings=[next(moved) for _ in one.rings]) for one in outlines]
    site = _site(reading, outlines)
    content = Shapes(
        areas=site.boundary, exclusions=site.exclusions, crs=placed.crs, far=_far(reading, placed)
    )
    reach = replace(placed, xy_m=np.concatenate([_reach(one) for one in outlines]))
    return Found(content, _figures(site) | _remarks(reading, outlines) | reach.figures)


def _reach(feature: Feature) -> np.ndarray:
    """Two corners of the box around it."""
    outline, radius_m = feature.rings[0], feature.radius_m
    return np.array([outline.min(axis=0) - radius_m, outline.max(axis=0) + radius_m])


def _outlines(features: Sequence[Feature]) -> tuple[list[Feature], list[Feature]]:
    """Those that enclose an area, and the rest. With no polygon, a line that returns does."""
    outlines = [one for one in features if one.form in (Form.AREA, Form.CIRCLE)]
    outlines = outlines or list(filter(_is_a_loop, features))
    taken = set(outlines)
    return outlines, [one for one in features if one not in taken]


def _is_a_loop(feature: Feature) -> bool:
    line = feature.rings[0]
    if feature.form is not Form.LINE or len(line) < 4:
        return False
    length = np.hypot(*np.diff(line, axis=0).T).sum()
    return bool(np.hypot(*(line[0] - line[-1])) < _WIDEST_GAP * length)


def _ask_buffer(reading: Reading, thin: Sequence[Feature], required: bool) -> float | None:
    counts = Counter(one.form for one in thin)
    what = " and ".join(counted(count, form) for form, count in counts.items())
    hint = f"the distance around its {what} that makes an area"
    given = reading.ask_number("buffer_m", "Buffer", None, "m", hint=hint, required=required)
    if given is not None:
        return checks.number(given, "buffer_m", "The buffer (m)", 0.1, 100_000)
    if not required:
        reading.note(f"left out {what}. With buffer_m, the ground around them counts too.")
    return None


def _site(reading: Reading, features: Sequence[Feature]) -> Site:
    import shapely

    from wflo_app.study.geometry import area_of

    areas: list[Shape] = []
    exclusions: list[Shape] = []
    empty = crossed = 0
    for feature in features:
        shapes = [shape for shape in _shapes(feature) if area_of([shape]).area > 0]
        (exclusions if feature.record.excluded else areas).extend(shapes)
        empty += not shapes
        crossed += any(
            not shapely.Polygon(shape.outline_m, shape.holes_m).is_valid
            for shape in shapes
            if isinstance(shape, Polygon)
        )
    if empty == len(features):
        raise reading.error("its polygons enclose no area. Check their corners.")
    if empty:
        reading.note(f"left out {counted(empty, 'polygon')} with no area.")
    if crossed:
        reading.note(f"edges cross or touch in {counted(crossed, 'polygon')}. Check the map.")
    try:
        return Site(boundary=tuple(areas), exclusions=tuple(exclusions))
    except InputError as error:
        raise InputError(str(error)) from error


def _shapes(feature: Feature) -> Iterator[Shape]:
    outline, *holes = (ring.tolist() for ring in feature.rings)
    if feature.form in (Form.POINT, Form.CIRCLE):
        yield Circle(centre_m=outline[0], radius_m=feature.radius_m)
    elif feature.radius_m:
        import shapely

        line = shapely.LineString([outline[0], *outline])
        for part in shapely.get_parts(line.buffer(feature.radius_m)):
            rings = tuple(tuple(ring.coords) for ring in shapely.get_rings(part))
            if rings:
                yield Polygon(outline_m=rings[0], holes_m=rings[1:])
    elif _has_three_corners(outline):
        yield Polygon(outline_m=outline, holes_m=tuple(filter(_has_three_corners, holes)))


def _has_three_corners(ring: Sequence[Sequence[float]]) -> bool:
    return len(set(map(tuple, ring))) >= 3


def _far(reading: Reading, placed: Placed) -> bool:
    """Whether even the box around the shapes is far from the site."""
    if (centre := reading.surroundings.centre_m) is None:
        return False
    nearest = np.clip(centre, placed.xy_m.min(axis=0), placed.xy_m.max(axis=0))
    if beyond_m := beyond_the_site_m(reading, nearest[None])[0]:
        note_distance(reading, placed, "its shapes are", beyond_m)
    return bool(beyond_m)


def _figures(site: Site) -> dict[str, object]:
    from wflo_app.study.geometry import area_of

    shapes = site.boundary or site.exclusions
    figures = {
        "polygons": len(shapes),
        "holes": sum(len(one.holes_m) for one in shapes if isinstance(one, Polygon)),
        "area_km2": area_of(shapes).area / 1e6,
        "areas_km2": [area_of([one]).area / 1e6 for one in shapes],
    }
    if site.exclusions:
        excluded = area_of(site.exclusions).area / 1e6
        figures |= {"exclusions": len(site.exclusions), "excluded_km2": excluded}
    return figures


def _remarks(reading: Reading, features: Sequence[Feature]) -> dict[str, object]:
    """The figures that tell of the file, not of the shapes."""
    records = list(dict.fromkeys(one.record for one in features))
    figures: dict[str, object] = {"records": len(records)}
    stated = [
        next((str(it) for key, it in one.attributes.items() if _STATED_AREA.fullmatch(key)), "")
        for one in records
    ]
    areas = [area for one in stated if 0 < (area := numerals.to_number(one, ".") or 0) < 1e9]
    if len(areas) == len(records):
        figures["area_km2_stated_in_file"] = sum(areas)
    lines = [one.rings[0] for one in features if one.form is Form.LINE and not one.radius_m]
    if lines:
        figures["end_gap_m"] = gap = max(float(np.hypot(*(one[0] - one[-1]))) for one in lines)
        joined = f", by joining ends that are up to {gap:,.0f} m apart" if gap else ""
        reading.note(f"it has no polygon, so one was made of each line that returns{joined}.")
    return figures
