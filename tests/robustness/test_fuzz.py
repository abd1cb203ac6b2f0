"""Spoilt files give a result or a clear message: never a traceback, a crash or a hang."""

import os

import h5py
import pytest

from tests import studies
from tests.files import samples
from tests.files.imports.maps import read_layout_into
from tests.robustness.fuzz import fuzz
from wflo_app.files.library import library_path, load_library, save_library
from wflo_app.files.projects.project_file import load_project, save_project
from wflo_app.files.scenario import read_scenario
from wflo_app.study import InputError

REAL_SITE = """\
name = "Højby" # every table

[site]
boundary = [[[0, 0], [2400, 0], [2400, 700], [0, 2200]], { centre_m = [3000, 0], radius_m = 400 }]
exclusions = [{ outline_m = [[200, 200], [600, 200], [600, 500]] }]
setback_m = 40

[grid]
cell_m = [250.5, 320]
rotation_deg = 12.5

[wind]
height_m = 70
shear_exponent = 0.14
weibull_a_ms = [6.5, 10]
weibull_k = [2, 2.2]
frequency = [40, 60]
air_density = 1.2

[turbine]
name = 'Own'
rotor_diameter_m = 80
hub_height_m = 90
speeds_ms = [
  3, 12,
  25,
]
power_kw = [0, 2000, 2000]
thrust = [0.9, 0.6, 0.1]

[wake]
model = "gauss"
expansion = 0.04

[constraints]
blocked = [3, 4]
spacing_ellipse = { along_m = 500, across_m = 300, direction_deg = 60 }

[[existing]]
x_m = [-500.5, -900]
y_m = [0, 300]
neighbour = true
turbine = { library = "Linear 2 MW" }

[costs]
substation_m = [0, 100.5]
lifetime_years = 20

[search]
objectives = ["lcoe", "power"]
"""
LAYOUTS = {
    "points": "name,x_m,y_m,status\nHøj 1,125,160,new\nSüd 2,-1250.75,1800.125,neighbour\n",
    "untidy": 'Farm 3\n\nEasting;Northing\n(m);(m)\n"1.250,5";160\n375;480,25\nTotal;1;2\n',
    "cells": "cell\n3\n12\n7\n",
}


def layout(path):
    return read_layout_into(studies.study(fixed=(1,)), path, [])


def library(path):
    return load_library()


def the_same_project(path):
    """The checksums let no change through."""
    assert load_project(path) == load_project(path.with_name("whole.h5"))


@pytest.mark.parametrize("text", [samples.SCENARIO, REAL_SITE], ids=["grid", "site"])
def test_scenarios(capped, tmp_path, text):
    (tmp_path / "site.toml").write_text(text, "utf-8")
    outcomes = fuzz(capped, read_scenario, tmp_path / "site.toml", 250)
    assert outcomes["refused"] > outcomes["read"] > 0


@pytest.mark.parametrize("form", LAYOUTS)
def test_layouts(capped, tmp_path, form):
    (tmp_path / "layout.csv").write_text(LAYOUTS[form], "utf-8")
    assert min(fuzz(capped, layout, tmp_path / "layout.csv", 150).values()) > 10


def test_the_turbine_library(capped):
    save_library([studies.turbine(True, name="Mølle"), studies.turbine()])
    outcomes = fuzz(capped, library, library_path(), 250)
    assert outcomes["refused"] > outcomes["read"] > 0


def test_projects(capped, tmp_path):
    for name in ("farm.h5", "whole.h5"):
        save_project(samples.project(), tmp_path / name)
    assert fuzz(capped, the_same_project, tmp_path / "farm.h5", 25)["refused"] > 10


@pytest.mark.parametrize("libver", ["earliest", "v110"])
def test_projects_that_another_program_has_rewritten(capped, tmp_path, libver):
    """HDF5 keeps no checksums in its earliest format, and none on text of variable length."""
    save_project(samples.project(), tmp_path / "ours.h5")
    with (
        h5py.File(tmp_path / "ours.h5") as ours,
        h5py.File(tmp_path / "farm.h5", "w", libver=libver) as theirs,
    ):
        rewrite(ours, theirs)
    assert load_project(tmp_path / "farm.h5") == samples.project()
    assert fuzz(capped, load_project, tmp_path / "farm.h5", 15)["refused"] > 2


def rewrite(ours, theirs):
    for name, value in ours.attrs.items():
        theirs.attrs[name] = value.decode() if isinstance(value, bytes) else value
    for name, node in ours.items():
        if isinstance(node, h5py.Group):
            rewrite(node, theirs.create_group(name))
        else:
            theirs[name] = node[()]


def _faulty(path, fault):
    if path.read_text("latin-1") != "1,2\n":
        return fault(path)
    return None


def raising(path):
    return _faulty(path, lambda path: 1 / 0)


def crashing(path):
    return _faulty(path, lambda path: os._exit(1))


def not_a_number(path):
    return _faulty(path, lambda path: {"x": [(float("nan"),)]})


def vague(path):
    def refuse(path):
        raise InputError("No.")

    return _faulty(path, refuse)


@pytest.mark.parametrize(
    ("read", "words"),
    [(raising, "ZeroDivision"), (not_a_number, "NaN"), (vague, "not name"), (crashing, "crashed")],
)
def test_the_fuzzer_catches_each_kind_of_fault(capped, tmp_path, read, words):
    (tmp_path / "file.csv").write_text("1,2\n")
    with pytest.raises(AssertionError, match=f"(?s)holds the copy that failed.*{words}"):
        fuzz(capped, read, tmp_path / "file.csv", 5)
