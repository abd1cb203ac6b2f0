"""A scenario's `[site]` and `[grid]`."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from wflo_app.files import projection
from wflo_app.files.imports.content import Shapes
from wflo_app.files.imports.placing import look_like_degrees
from wflo_app.files.scenario.linked import Linked
from wflo_app.files.text.toml_file import Keys, build
from wflo_app.study import Circle, Grid, InputError, Polygon, Site, checks
from wflo_app.study.limits import MAX_SHAPES
from wflo_app.study.site import Shape


def read_site(keys: Keys, grid_keys: Keys, linked: Linked) -> tuple[Site, Grid]:
    """The exclusions that a boundary's file holds are the site's too."""
    stated = {"crs": str(keys["crs"])} if type(keys.get("crs")) is int else {}
    site = build(Site, keys | stated | {"boundary": (), "exclusions": ()}, "site")
    with _naming("site.crs"):
        linked.know(crs=projection.metric_system(site.crs) if site.crs else None)
    boundary: list[Shapes] = []
    for part in _shapes(keys.get("boundary", []), "site.boundary", linked):
        if not part.areas:
            raise InputError("The file holds only exclusions. Name it there.", "site.boundary")
        if not boundary:
            _know_place(part.areas, linked)
        boundary.append(part)
    site = replace(site, boundary=tuple(shape for part in boundary for shape in part.areas))
    grid = _grid(grid_keys, site)
    linked.surroundings = near = linked.surroundings.around(grid)
    if site.crs and near.crs and near.centre_m:
        with _naming("site.crs"):
            for doubt in projection.doubts(near.crs, *near.centre_m):
                linked.note(doubt)
    excluded = list(_shapes(keys.get("exclusions", []), "site.exclusions", linked))
    exclusions = (
        *(shape for part in boundary for shape in part.exclusions),
        *(shape for part in excluded for shape in part.exclusions or part.areas),
    )
    return replace(site, exclusions=exclusions), grid


def _know_place(shapes: Sequence[Shape], linked: Linked) -> None:
    """Until there is a grid, the boundary's first part tells where the site is."""
    rings = (one.outline_m if isinstance(one, Polygon) else [one.centre_m] for one in shapes)
    corners = np.concatenate(list(rings))
    low, high = corners.min(axis=0), corners.max(axis=0)
    linked.know(centre_m=tuple(((low + high) / 2).tolist()), radius_m=math.dist(low, high) / 2)


def _grid(keys: Keys, site: Site) -> Grid:
    """With a boundary, what is not given is chosen so that the grid covers it."""
    if not site.boundary or {"columns", "rows", "origin_m"} <= keys.keys():
        return build(Grid, keys, "grid")
    from wflo_app.study.geometry import covering_grid

    given = build(Grid, {"columns": 1, "rows": 1} | keys, "grid")
    if {"columns", "rows"} <= keys.keys():
        return given
    cover = covering_grid(site.boundary, given.cell_m, given.rotation_deg)
    if "origin_m" in keys:
        columns, rows = given.from_site(*cover.to_site(cover.columns, cover.rows))
        cover = replace(given, columns=max(math.ceil(columns), 1), rows=max(math.ceil(rows), 1))
    return replace(cover, **keys)


def _shapes(given: object, key: str, linked: Linked) -> Iterator[Shapes]:
    """Of one shape, or of a list of them."""
    several = isinstance(given, list) and not (given and _is_corner(given[0]))
    for shape in checks.listed(given, key, "The shapes", MAX_SHAPES) if several else [given]:
        if isinstance(shape, str) or (isinstance(shape, dict) and "path" in shape):
            yield linked.read(Shapes, shape, key)
            continue
        with _naming(key):
            if not isinstance(shape, dict):
                area: Polygon | Circle = build(Polygon, {"outline_m": shape}, key)
            elif shape.keys() & {"outline_m", "holes_m"}:
                area = build(Polygon, shape, key)
            else:
                area = build(Circle, shape, key)
            if isinstance(area, Polygon) and _is_in_degrees(np.array(area.outline_m)):
                raise InputError(
                    "These corners look like degrees. Give metres, or name a GeoJSON or KML file."
                )
        yield Shapes(areas=(area,))


def _is_in_degrees(corners: np.ndarray) -> bool:
    return look_like_degrees(corners) and np.ptp(corners, axis=0).max() < 1 < np.abs(corners).max()


def _is_corner(item: object) -> bool:
    return isinstance(item, list) and bool(item) and not isinstance(item[0], list)


@contextmanager
def _naming(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(str(error), key) from error
