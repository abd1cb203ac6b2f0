"""Horns Rev 1 and the cases of IEA Wind Task 37."""

import json
from dataclasses import replace

import numpy as np

import wflo_app as wflo
from wflo_app.study import Circle, Site
from wflo_app.study.geometry import covering_grid

IEA_RADIUS_M = {16: 1300, 36: 2000, 64: 3000}


def known_values(shared):
    return json.loads((shared / "reference/known-values.json").read_text())


def reference_layout(shared, name):
    """x and y of Horns Rev 1 as built, or of the example layout of `iea37-16`."""
    return np.loadtxt(shared / "scenarios" / f"{name}.csv", delimiter=",", skiprows=1).T


def iea37(count):
    study = wflo.load("iea37-16")
    site = Site(boundary=[Circle(centre_m=(0, 0), radius_m=IEA_RADIUS_M[count])])
    rules = replace(study.constraints, turbines=(count, count))
    grid = covering_grid(site.boundary, study.grid.cell_m)
    return replace(study, site=site, grid=grid, constraints=rules)
