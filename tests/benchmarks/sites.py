"""The sites and published layouts that the benchmarks use besides the examples."""

import csv
import math
from dataclasses import replace

import numpy as np

import wflo_app as wflo
from tests import studies
from wflo_app.study import Constraints, Grid, Study, Wake, Wind


def biswas_layouts(shared):
    """Each published layout as we evaluate it, and its published power (MW)."""
    study = wflo.load("biswas")
    with (shared / "reference/biswas-layouts.csv").open() as file:
        return [
            (wflo.evaluate(study, map(int, row["cells"].split())), float(row["power_mw"]))
            for row in csv.DictReader(file)
        ]


def large():
    """Midland's wind and turbine on 3,600 cells, with 64 directions and a spacing rule."""
    midland = wflo.load("case1")
    return replace(
        midland,
        grid=Grid(columns=60, rows=60, cell_m=(80, 80)),
        wind=replace(midland.wind, subsectors=4),
        wake=Wake(sum="all"),
        constraints=Constraints(turbines=(20, 80), min_spacing_m=330),
    )


def finer(study, times=10):
    """The same ground in about so many times as many cells."""
    grid = study.grid
    columns, rows = (round(side * math.sqrt(times)) for side in (grid.columns, grid.rows))
    cell_m = grid.cell_m[0] * grid.columns / columns, grid.cell_m[1] * grid.rows / rows
    return study.with_grid(replace(grid, columns=columns, rows=rows, cell_m=cell_m))


def unseen():
    """Sites that share no rose, grid or turbine with the examples."""
    lake = tuple(row * 14 + column + 1 for row in range(4, 9) for column in range(5, 10))
    yield Study(
        name="Ridge: 30 × 4, turned 25°, two opposed winds",
        grid=Grid(columns=30, rows=4, cell_m=(260, 340), rotation_deg=25),
        wind=_rose(12, peaks_deg=(110, 290), focus=4, subsectors=3),
        turbine=studies.turbine(),
        constraints=Constraints(turbines=(10, 60)),
    )
    yield Study(
        name="Coast: 24 × 18, spacing, thrust curve",
        grid=Grid(columns=24, rows=18, cell_m=(150, 150), rotation_deg=-40),
        wind=_rose(12, peaks_deg=(240,), focus=1.5, subsectors=2),
        turbine=studies.turbine(thrust_curve=True),
        constraints=Constraints(turbines=(10, 35), min_spacing_m=400),
    )
    yield Study(
        name="Lake: 14 × 12, blocked and fixed cells, `unshadowed`",
        grid=Grid(columns=14, rows=12, cell_m=(220, 280)),
        wind=studies.wind(seed=5, sectors=18),
        turbine=studies.turbine(),
        wake=Wake(sum="unshadowed"),
        constraints=Constraints(fixed=(3, 45, 130, 160), blocked=lake, turbines=(10, 50)),
    )
    yield Study(
        name="Trades: 16 × 16, one narrow wind, tight spacing",
        grid=Grid(columns=16, rows=16, cell_m=(130, 130)),
        wind=_rose(36, peaks_deg=(65,), focus=12, subsectors=1),
        turbine=studies.turbine(),
        constraints=Constraints(turbines=(8, 36), min_spacing_m=300),
    )
    yield Study(
        name="Plain: 9 × 13, turned 10°, thrust curve, `unshadowed`",
        grid=Grid(columns=9, rows=13, cell_m=(380, 300), rotation_deg=10),
        wind=studies.wind(seed=11, sectors=8, subsectors=2),
        turbine=studies.turbine(thrust_curve=True),
        wake=Wake(sum="unshadowed"),
        constraints=Constraints(turbines=(5, 45)),
    )


def _rose(sectors, peaks_deg, focus, subsectors):
    angles = np.radians(np.arange(sectors)[:, None] * 360 / sectors - peaks_deg)
    shares = np.outer(np.exp(focus * np.cos(angles)).sum(axis=1), (3, 4, 3, 2, 1))
    return Wind(
        height_m=90,
        roughness_m=0.03,
        speeds_ms=(5, 7, 9, 11, 14),
        frequency=0.9 * shares / shares.sum(),
        subsectors=subsectors,
    )
