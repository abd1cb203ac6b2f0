"""Positions in YAML."""

import numpy as np

from wflo_app.files.imports.yaml_file import Entry
from wflo_app.study.limits import MAX_COORDINATE_M


def coordinates(entry: Entry, x: str = "x", y: str = "y") -> np.ndarray:
    """Rows of x and y, from a list under each of those keys or from a list of pairs."""
    if entry.has(x) or entry.has(y):
        east, north = (np.atleast_1d(entry.need(key).array()) for key in (x, y))
        if east.shape != north.shape or east.ndim > 1:
            raise entry.error(f"{x} and {y} must be lists of the same length. Mend them.")
        xy = np.column_stack([east, north])
    else:
        xy = entry.array()
    if xy.ndim != 2 or xy.shape[1] != 2 or not len(xy):
        raise entry.error(f"it holds no positions. Give lists of {x} and {y}.")
    if np.abs(xy).max() > MAX_COORDINATE_M:
        raise entry.error("a coordinate is too large. Give metres.")
    return xy


def system_of(entry: Entry) -> str | None:
    crs = entry.get("crs")
    return (crs.text().strip() or None) if crs else None
