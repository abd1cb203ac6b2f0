import numpy as np
import shapely

from wflo_app.study import Polygon, Site
from wflo_app.study.geometry import allows, covering_grid


def jagged(radius_m, corners, rng):
    turn = np.exp(2j * np.pi * np.arange(corners) / corners)
    ring = turn * (radius_m + rng.uniform(-40, 40, corners))
    return np.column_stack([ring.real, ring.imag])


def test_a_setback_follows_a_surveyed_outline_and_its_hole():
    rng = np.random.default_rng(0)
    outline, hole = jagged(1500, 2501, rng), jagged(400, 300, rng)
    site = Site(boundary=(Polygon(outline_m=outline, holes_m=[hole]),), setback_m=150)
    x_m, y_m = rng.uniform(-1600, 1600, (2, 2000))
    land, points = shapely.Polygon(outline, [hole]), shapely.points(x_m, y_m)
    depth = land.boundary.distance(points) * land.contains(points)
    allowed = allows(site, covering_grid(site.boundary, (100, 100)), x_m, y_m, 1e-6)
    assert depth[allowed].min() >= 150
    assert depth[~allowed].max() < 150.1
