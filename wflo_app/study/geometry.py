"""A site's shapes as areas. Importing this imports shapely."""

import math
import threading
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wflo_app.study.errors import InputError
from wflo_app.study.grid import Grid
from wflo_app.study.site import Circle, Ring, Shape, Site

_SAG_M = 0.002  # how far a circle's polygon strays from it, always to the safe side
_MOST_SIDES = 20_000
_MOST_SIDES_IN_ALL = 1_000_000  # among very many circles, each strays further
_EDGES_SAMPLED = 100
_ARC_SEGMENTS = 64
_MARGIN_M = 0.002
_DRAWN_CORNERS = 1_000
_EDGES_A_RUN = 16
_ONE_AT_A_TIME = threading.Lock()


def area_of(shapes: Sequence[Shape], *, outer: bool = False) -> BaseGeometry:
    """The union of shapes. A circle's polygon lies inside it, or with `outer` around it."""
    circles = sum(isinstance(shape, Circle) for shape in shapes)
    sides = min(_MOST_SIDES, _MOST_SIDES_IN_ALL // max(circles, 1) // 4 * 4)
    return shapely.union_all([_area(shape, outer, sides) for shape in shapes])


def crossings(rings: Sequence[Ring]) -> float:
    """About how often edges cross. A sample tells, as finding them all may take hours."""
    if shapely.multilinestrings([shapely.LinearRing(ring) for ring in rings]).is_simple:
        return 0
    ends = np.concatenate([np.stack([ring, np.roll(ring, 1, axis=0)], axis=1) for ring in rings])
    edges = shapely.linestrings(ends)
    sample = np.random.default_rng(0).choice(edges, _EDGES_SAMPLED)
    tree = shapely.STRtree(edges)
    found = sum(len(tree.query(edge, predicate="crosses")) for edge in sample)
    return found * len(edges) / len(sample) / 2


def covering_grid(
    boundary: Sequence[Shape], cell_m: tuple[float, float], rotation_deg: float = 0.0
) -> Grid:
    """The smallest grid of such cells that covers a boundary, centred on it."""
    cell = Grid(columns=1, rows=1, cell_m=cell_m, rotation_deg=rotation_deg)
    corners = shapely.get_coordinates(area_of(boundary))
    if not len(corners):
        raise InputError("The boundary encloses no area. Check its corners.", "site.boundary")
    places = np.array(cell.from_site(*corners.T))
    low, high = places.min(axis=1), places.max(axis=1)
    size = np.maximum(np.ceil(high - low - 1e-6), 1)
    x_m, y_m = cell.to_site(*((low + high - size) / 2))
    origin_m = round(float(x_m), 3), round(float(y_m), 3)
    return replace(cell, columns=size[0], rows=size[1], origin_m=origin_m)


def allowed_area(site: Site, grid: Grid) -> BaseGeometry:
    """Where a new turbine may stand: the boundary or the grid, less exclusions and setback."""
    with _ONE_AT_A_TIME:  # a detailed site takes a second, and several threads ask at once
        return _allowed_area(site, None if site.boundary else grid)


@lru_cache(maxsize=8)
def _allowed_area(site: Site, grid: Grid | None) -> BaseGeometry:
    area = _cell_runs(grid, 0, 0, grid.columns, grid.rows) if grid else area_of(site.boundary)
    area = area.difference(_excluded(site.exclusions))
    if site.setback_m:
        # Arcs become chords, so widen the setback until the chords keep it too.
        wider = site.setback_m / math.cos(math.pi / 2 / _ARC_SEGMENTS)
        if shapely.get_num_coordinates(area) > _DRAWN_CORNERS:
            return area.difference(_along_the_edge(area, wider))
        inner = area.buffer(-wider, quad_segs=_ARC_SEGMENTS)
        # Along the straight sides of a drawn site, cells often stand exactly at the setback.
        area = inner.union(area.buffer(-site.setback_m, join_style="mitre", mitre_limit=1e3))
    return area


def _along_the_edge(area: BaseGeometry, width_m: float) -> BaseGeometry:
    """Made of short runs of edges: buffering a jagged outline whole can take minutes."""
    runs = [
        shapely.LineString(corners[first : first + _EDGES_A_RUN + 1])
        for corners in map(shapely.get_coordinates, shapely.get_rings(shapely.get_parts(area)))
        for first in range(0, len(corners) - 1, _EDGES_A_RUN)
    ]
    return shapely.union_all(shapely.buffer(runs, width_m, quad_segs=_ARC_SEGMENTS))


def allows(site: Site, grid: Grid, x_m: np.ndarray, y_m: np.ndarray, slack_m: float) -> np.ndarray:
    """Which points are in the allowed area, or within `slack_m` of it."""
    return _inside(_with_slack(site, grid, slack_m), x_m, y_m)


def why_not(site: Site, grid: Grid, x_m: float, y_m: float) -> str:
    """Why a point is not allowed, to follow "The turbine …"."""
    point = shapely.Point(x_m, y_m)
    if _excluded(site.exclusions).intersects(point):
        return "is inside an exclusion"
    whole = allowed_area(replace(site, setback_m=0), grid)
    if not whole.intersects(point):
        return f"is outside the {'boundary' if site.boundary else 'grid'}"
    apart = whole.boundary.distance(point)
    return f"is {apart:.1f} m from the site's edge; the setback is {site.setback_m:g} m"


def free_area(site: Site, grid: Grid, blocked: Sequence[int]) -> BaseGeometry:
    """The allowed area without the blocked cells, a little shrunk so that its edge is inside."""
    area = allowed_area(site, grid)
    if blocked:
        row, column = np.divmod(np.array(blocked) - 1, grid.columns)
        begins = np.flatnonzero(np.diff(row * (grid.columns + 1) + column, prepend=-2) != 1)
        lengths = np.diff(begins, append=len(row))
        runs = _cell_runs(grid, column[begins], row[begins], lengths, 1)
        area = area.difference(shapely.union_all(runs))
    return area.buffer(-_MARGIN_M, join_style="mitre")


@lru_cache(maxsize=8)
def _excluded(exclusions: tuple[Shape, ...]) -> BaseGeometry:
    return area_of(exclusions, outer=True)


@lru_cache(maxsize=8)
def _with_slack(site: Site, grid: Grid, slack_m: float) -> BaseGeometry:
    return allowed_area(site, grid).buffer(slack_m, join_style="mitre")


def _inside(area: BaseGeometry, x_m: np.ndarray, y_m: np.ndarray) -> np.ndarray:
    own = shapely.transform(area, lambda xy: xy)  # a prepared geometry must stay on one thread
    shapely.prepare(own)
    return shapely.intersects_xy(own, x_m, y_m)


def _area(shape: Shape, outer: bool, most_sides: int) -> BaseGeometry:
    if not isinstance(shape, Circle):
        polygon = shapely.Polygon(shape.outline_m, shape.holes_m)
        return shapely.make_valid(polygon, method="structure", keep_collapsed=False)
    sides = min(4 * math.ceil(math.pi / 4 * math.sqrt(shape.radius_m / 2 / _SAG_M)), most_sides)
    radius = shape.radius_m / (math.cos(math.pi / sides) if outer else 1)
    return shapely.Point(shape.centre_m).buffer(radius, quad_segs=sides // 4)


def _cell_runs(
    grid: Grid,
    column: np.ndarray | int,
    row: np.ndarray | int,
    columns: np.ndarray | int,
    rows: int,
) -> BaseGeometry:
    along = np.add(np.multiply.outer(columns, [0, 1, 1, 0]).T, column).T
    up = np.add.outer(row, [0, 0, rows, rows])
    return shapely.polygons(np.stack(grid.to_site(along, up), axis=-1))
