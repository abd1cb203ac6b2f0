"""Studies of our own making, for tests."""

import numpy as np

from wflo_app.study import Constraints, Grid, Study, Turbine, Wake, Wind

SPEEDS = (3, 5, 7, 9, 11, 13, 20, 25)


def turbine(thrust_curve=False, **changes):
    fields = {
        "name": "Test 3 MW",
        "rotor_diameter_m": 100,
        "hub_height_m": 90,
        "speeds_ms": SPEEDS,
        "power_kw": (0, 280, 850, 1800, 2750, 3000, 3000, 3000),
        "thrust": (1.05, 0.85, 0.82, 0.78, 0.6, 0.35, 0.1, 0.05) if thrust_curve else 0.75,
    }
    return Turbine(**fields | changes)


def wind(seed=0, sectors=8, **changes):
    """An uneven rose, with speeds below cut-in and above cut-out."""
    speeds = (2, 4, 7, 10, 14, 26)
    shares = np.random.default_rng(seed).random((sectors, len(speeds))) ** 2
    fields = {
        "height_m": 70,
        "roughness_m": 0.05,
        "speeds_ms": speeds,
        "frequency": 0.9 * shares / shares.sum(),
        "subsectors": 1,
    }
    return Wind(**fields | changes)


def study(columns=4, rows=3, cell_m=(250, 320), *, seed=0, sum="all", curve=False, **rules):
    return Study(
        grid=Grid(columns=columns, rows=rows, cell_m=cell_m),
        wind=wind(seed),
        turbine=turbine(curve),
        wake=Wake(sum=sum),
        constraints=Constraints(**rules),
    )
