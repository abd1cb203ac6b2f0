"""An area in the form that the kernels read. Importing this imports shapely."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wflo_app.search.kernels.area import Area
from wflo_app.study import Study
from wflo_app.study.geometry import free_area

_BUCKETS = 96  # along the longer side


def area_around(study: Study, origin_m: tuple[float, ...]) -> Area:
    """Where new turbines may stand, in metres from an origin."""
    area = free_area(study.site, study.grid, study.constraints.blocked)
    return bucketed(shapely.transform(area, lambda xy: xy - origin_m))


def bucketed(area: BaseGeometry) -> Area:
    west, south, east, north = np.nan_to_num(area.bounds).tolist()
    size = max(east - west, north - south, 1.0) / _BUCKETS
    west, south = west - 1.4142 * size, south - 1.7321 * size  # no centre falls on an edge
    columns, rows = int((east - west) / size) + 3, int((north - south) / size) + 3
    row, column = np.divmod(np.arange(columns * rows), columns)
    x_b, y_b = west + (column + 0.5) * size, south + (row + 0.5) * size
    corners, ring = shapely.get_coordinates(
        shapely.get_rings(shapely.get_parts(area)), return_index=True
    )
    steps = np.diff(corners, axis=0)
    real = (np.diff(ring) == 0) & steps.any(axis=1)
    first, steps = corners[:-1][real], steps[real]
    tree = shapely.STRtree(shapely.linestrings(np.stack([first, first + steps], axis=1)))
    near = 1.5 * size
    boxes = shapely.box(x_b - near, y_b - near, x_b + near, y_b + near)
    bucket, edge = tree.query(boxes, predicate="intersects")
    shapely.prepare(area)
    return Area(
        west=west,
        south=south,
        size=size,
        columns=columns,
        rows=rows,
        inside_b=shapely.contains_xy(area, x_b, y_b),
        start_b=np.searchsorted(bucket, np.arange(columns * rows + 1)),
        edges=np.hstack([first, steps])[edge],
    )
