"""Changes to a site's shapes. Each gives a new site, or raises InputError. No widgets here."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ui.map.shapes.outlines import BOUNDARY, ROLES, Handle, outlines_of
from wflo_app.files.projects.project import Project
from wflo_app.study import Circle, Grid, InputError, Polygon, Site
from wflo_app.study.grid import SAME_PLACE_M
from wflo_app.study.site import Point, Ring, Shape


def with_site(project: Project, site: Site) -> Project:
    """The grid grows by whole cells until it covers a changed boundary, so no turbine moves."""
    edited = replace(project, study=replace(project.study, site=site))
    if site.boundary and site.boundary != project.study.site.boundary:
        with suppress(InputError):  # too many cells: the Grid dock says that it falls short
            return edited.with_grid(_grown(project.study.grid, site))
    return edited


def covers(grid: Grid, site: Site) -> bool:
    low, high = _span(grid, site)
    return [*low, *high] == [0, 0, grid.columns, grid.rows]


def _grown(grid: Grid, site: Site) -> Grid:
    low, high = _span(grid, site)
    (columns, rows), (x_m, y_m) = high - low, map(float, grid.to_site(*low))
    return replace(grid, columns=columns, rows=rows, origin_m=(x_m, y_m))


def _span(grid: Grid, site: Site) -> tuple[np.ndarray, np.ndarray]:
    """The lowest and the highest grid line, of columns and of rows, around grid and boundary."""
    places = np.array(grid.from_site(*outlines_of(site).areas[BOUNDARY].xy_m.T))
    slack = SAME_PLACE_M / min(grid.cell_m)
    low = np.minimum(np.floor(places.min(axis=1) + slack), 0)
    return low, np.maximum(np.ceil(places.max(axis=1) - slack), (grid.columns, grid.rows))


def add(site: Site, role: str, shape: Shape) -> tuple[Site, Handle]:
    if not _is_sound(shape):
        raise InputError("The outline crosses itself, or encloses nothing. Take corners back.")
    shapes = getattr(site, role)
    return _with(site, role, (*shapes, shape)), Handle(role, len(shapes))


def add_hole(site: Site, hole: Ring) -> tuple[Site, Handle]:
    """To the smallest polygon that holds all of it."""
    outlines = outlines_of(site)
    for handle in sorted(outlines.around(hole[0]), key=outlines.area_m2):
        if isinstance(old := handle.shape(site), Polygon):
            new = replace(old, holes_m=(*old.holes_m, hole))
            if _is_sound(new):
                return put(site, handle, new), replace(handle, ring=len(new.holes_m))
    raise InputError(
        "A hole must lie wholly inside one polygon, and cross no edge. Draw an exclusion instead."
    )


def put(site: Site, handle: Handle, shape: Shape) -> Site:
    """In place of the handle's shape. One that was unsound already may be mended by degrees."""
    if not _is_sound(shape) and _is_sound(handle.shape(site)):
        raise InputError("Edges would cross, or a hole would lie outside, so the shape stays.")
    shapes = list(getattr(site, handle.role))
    shapes[handle.index] = shape
    return _with(site, handle.role, tuple(shapes))


def put_corner(site: Site, handle: Handle, point: Point | None) -> Site:
    """Move a corner, add one on an edge, or with `None` delete one."""
    shape = handle.shape(site)
    assert isinstance(shape, Polygon) and handle.ring is not None and handle.corner is not None
    rings = [list(ring) for ring in (shape.outline_m, *shape.holes_m)]
    ring = rings[handle.ring]
    ring[handle.corner : handle.corner + (not handle.on_edge)] = [] if point is None else [point]
    if len(ring) < 3:
        raise InputError("A polygon needs three corners. Click its edge to select all of it.")
    if point is not None and ring.count(point) > 1:
        raise InputError("There is a corner there already.")
    outline, *holes = map(tuple, rings)
    return put(site, handle, Polygon(outline_m=outline, holes_m=tuple(holes)))


def shift(site: Site, handle: Handle, offset_m: Point) -> Site:
    """Move a corner, a hole or a whole shape."""

    def moved(ring: Ring) -> Ring:
        return tuple((x + offset_m[0], y + offset_m[1]) for x, y in ring)

    shape = handle.shape(site)
    if (corner := handle.place(site)) is not None:
        return put_corner(site, handle, *moved((corner,)))
    if isinstance(shape, Circle):
        return put(site, handle, replace(shape, centre_m=moved((shape.centre_m,))[0]))
    outline, *holes = (
        moved(ring) if not handle.ring or number == handle.ring else ring
        for number, ring in enumerate((shape.outline_m, *shape.holes_m))
    )
    return put(site, handle, Polygon(outline_m=outline, holes_m=tuple(holes)))


def delete(site: Site, handle: Handle) -> Site:
    """A corner, a hole or a whole shape."""
    shape = handle.shape(site)
    if handle.place(site) is not None:
        return put_corner(site, handle, None)
    if isinstance(shape, Polygon) and handle.ring:
        holes = shape.holes_m[: handle.ring - 1] + shape.holes_m[handle.ring :]
        return put(site, handle, replace(shape, holes_m=holes))
    shapes = getattr(site, handle.role)
    return _with(site, handle.role, shapes[: handle.index] + shapes[handle.index + 1 :])


def noun(site: Site, handle: Handle) -> str:
    """For the undo stack."""
    if handle.place(site) is not None:
        return "corner"
    return "hole" if handle.ring else handle.name(site).lower()


def still_in(handle: Handle, before: Site, now: Site) -> Handle | None:
    """What is left of a selection after an edit that was made elsewhere, or undone."""
    if any(len(getattr(before, role)) != len(getattr(now, role)) for role in ROLES):
        return None
    return handle if handle.shape(before) == handle.shape(now) else handle.whole


def _with(site: Site, role: str, shapes: tuple[Shape, ...]) -> Site:
    return replace(site, boundary=shapes) if role == BOUNDARY else replace(site, exclusions=shapes)


def _is_sound(shape: Shape) -> bool:
    if isinstance(shape, Circle):
        return True
    import shapely

    return bool(shapely.Polygon(shape.outline_m, shape.holes_m).is_valid)
