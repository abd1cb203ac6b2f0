"""Keep a point inside an area of any shape.

The plane is cut into square buckets. Each lists the edges in or next to it, and knows whether its
own centre is inside.
"""

from dataclasses import dataclass

import numpy as np

from wflo_app.bundles import Bundle
from wflo_app.jit import routine


@dataclass(frozen=True, eq=False)
class Area(Bundle):
    west: float
    south: float
    size: float
    columns: int
    rows: int
    inside_b: np.ndarray
    start_b: np.ndarray  # a bucket's edges run from here to the next bucket's start
    edges: np.ndarray  # rows of x, y, and the step in x and y to the other end


@routine
def nearest_inside(area: Area, x: float, y: float) -> tuple[float, float]:
    """The point itself if it is inside, else the nearest point of an edge; NaN if none is near."""
    column, row = (x - area.west) / area.size, (y - area.south) / area.size
    if not (0 <= column < area.columns and 0 <= row < area.rows):
        return np.nan, np.nan
    bucket = int(row) * area.columns + int(column)
    to_x, to_y = (int(column) + 0.5 - column) * area.size, (int(row) + 0.5 - row) * area.size
    inside = area.inside_b[bucket]
    near_x, near_y, least = np.nan, np.nan, np.inf
    for edge in range(area.start_b[bucket], area.start_b[bucket + 1]):
        from_x, from_y = area.edges[edge, 0] - x, area.edges[edge, 1] - y
        step_x, step_y = area.edges[edge, 2], area.edges[edge, 3]
        first, turn = to_x * from_y - to_y * from_x, to_x * step_y - to_y * step_x
        side = from_x * step_y - from_y * step_x
        if (first > 0) != (first + turn > 0) and (side > 0) != (side > turn):
            inside = not inside  # the way to the bucket's centre crosses this edge
        share = -(from_x * step_x + from_y * step_y) / (step_x * step_x + step_y * step_y)
        share = min(max(share, 0.0), 1.0)
        off_x, off_y = from_x + share * step_x, from_y + share * step_y
        if off_x * off_x + off_y * off_y < least:
            near_x, near_y, least = x + off_x, y + off_y, off_x * off_x + off_y * off_y
    return (x, y) if inside else (near_x, near_y)
