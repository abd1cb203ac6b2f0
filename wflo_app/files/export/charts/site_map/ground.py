"""The boundary, the grid and the places that are barred."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from wflo_app.files.export.charts.canvas import GROUND, INK, MUTED, RULE
from wflo_app.study import Grid, Site, Study
from wflo_app.study.geometry import allowed_area, area_of

_LINES_FROM_PT = 4.0
_BOUNDARY = {"fc": GROUND, "ec": INK, "lw": 1.0}
_EXCLUSION = {"fc": "#f6e3d3", "ec": "#b5651d", "lw": 0.6, "hatch": "////"}
_SETBACK = {"fc": "none", "ec": MUTED, "lw": 0.6, "ls": (0, (4, 2.5))}
_BLOCKED = {"fc": RULE, "ec": MUTED, "lw": 0, "hatch": "xxxx"}


def outline(study: Study) -> shapely.Geometry:
    """The boundary, or else the grid's edge."""
    return allowed_area(Site(boundary=study.site.boundary), study.grid)


def keys(study: Study) -> Iterator[Artist]:
    site = study.site
    for shown, label, look in (
        (site.boundary, "Boundary", _BOUNDARY),
        (site.setback_m, f"Setback of {site.setback_m:g} m", _SETBACK),
        (site.exclusions, "Excluded", _EXCLUSION),
        (study.constraints.blocked, "Blocked cells", _BLOCKED),
    ):
        if shown:
            yield Patch(label=label, **look)


def draw(axes: Axes, study: Study, scale: float) -> None:
    """`scale` is in points for each metre."""
    site, grid = study.site, study.grid

    def add(name: str, path: Path, **look: Any) -> PathPatch:
        return axes.add_artist(PathPatch(path, gid=name, **look))

    edge = _path(outline(study))
    land = add("site", edge, fc=GROUND, lw=0, zorder=1)
    if min(grid.cell_m) * scale >= _LINES_FROM_PT:
        lines = LineCollection(_lines(grid), colors=RULE, linewidths=0.4, zorder=1, gid="grid")
        axes.add_collection(lines, autolim=False).set_clip_path(land)
    if study.constraints.blocked:
        add("blocked", _blocked(study), **_BLOCKED, zorder=1)
    if site.exclusions:
        add("exclusions", _path(area_of(site.exclusions)), **_EXCLUSION, zorder=1)
    if site.setback_m:
        add("setback", _path(allowed_area(site, grid)), **_SETBACK, zorder=1)
    add("boundary", edge, fc="none", ec=INK if site.boundary else MUTED, lw=0.9, zorder=1)


def _path(area: shapely.Geometry) -> Path:
    """Holes run the other way round than outlines, which leaves them unfilled."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(area)))
    return Path.make_compound_path(*(Path(ring.coords, closed=True) for ring in rings))


def _on_site(grid: Grid) -> Affine2D:
    """From columns and rows to metres."""
    return Affine2D().scale(*grid.cell_m).rotate_deg(-grid.rotation_deg).translate(*grid.origin_m)


def _lines(grid: Grid) -> np.ndarray:
    lines = [((column, 0), (column, grid.rows)) for column in range(grid.columns + 1)]
    lines += [((0, row), (grid.columns, row)) for row in range(grid.rows + 1)]
    return _on_site(grid).transform(np.reshape(lines, (-1, 2))).reshape(-1, 2, 2)


def _blocked(study: Study) -> Path:
    """Neighbours in a row are one rectangle, so that a large site stays a small file."""
    row, column = np.divmod(np.array(study.constraints.blocked) - 1, study.grid.columns)
    starts = np.r_[True, (np.diff(row) != 0) | (np.diff(column) != 1)]
    left, right, low = column[starts], column[np.roll(starts, -1)] + 1, row[starts]
    corners = np.array([(left, low), (right, low), (right, low + 1), (left, low + 1)])
    shape = Path.make_compound_path_from_polys(corners.transpose(2, 0, 1))
    return shape.transformed(_on_site(study.grid))
