from dataclasses import replace

import h5py
import pytest

from tests import studies
from tests.files import samples
from wflo_app.files.projects.project import NamedLayout, Project
from wflo_app.files.projects.project_file import add_run, load_project, save_project
from wflo_app.study import InputError, Layout

LAYOUTS = (
    NamedLayout(name="<b>风</b> / =SUM(1,2)", layout=Layout(cells=(5, 12), x_m=(1.5,), y_m=(2.5,))),
    *(NamedLayout(name=f"Layout {number}", layout=Layout()) for number in range(13, 2, -1)),
)
PROJECT = Project(study=studies.study(4, 3), layouts=LAYOUTS)


@pytest.fixture
def path(tmp_path):
    save_project(PROJECT, tmp_path / "farm.h5")
    return tmp_path / "farm.h5"


def test_named_layouts_come_back_in_order_and_outlast_an_added_run(path):
    assert load_project(path) == PROJECT
    add_run(path, samples.project().runs[0], Project(study=PROJECT.study))
    assert load_project(path).layouts == LAYOUTS
    with h5py.File(path) as file:
        assert file["layouts/2"].attrs["name"] == b"Layout 13"
        assert list(file["layouts/1/layout/cells"]) == [5, 12]


def test_a_file_without_named_layouts_opens(path):
    with h5py.File(path, "r+") as file:
        del file["layouts"]
    assert load_project(path) == replace(PROJECT, layouts=())


def test_a_file_with_one_name_twice_is_refused(path):
    with h5py.File(path, "r+") as file:
        file["layouts/1"].attrs["name"] = file["layouts/2"].attrs["name"]
    with pytest.raises(InputError, match=r"farm\.h5 is damaged.*'Layout 13' is taken"):
        load_project(path)


def test_a_smaller_grid_keeps_the_turbines_that_are_still_on_it():
    study = PROJECT.study.with_grid(replace(PROJECT.study.grid, columns=3))
    assert PROJECT.with_study(study).layouts[0].layout == replace(LAYOUTS[0].layout, cells=(4,))


def test_a_suggested_name_is_free_also_among_runs_that_may_come_back():
    assert PROJECT.next_layout_name() == "Layout 14"
    assert PROJECT.next_run_name(samples.project().runs) == "Run 2"
