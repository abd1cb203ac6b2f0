from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import h5py
import pytest

from tests import studies
from tests.files import samples
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import add_run, load_project, save_project
from wflo_app.study import InputError


@pytest.fixture(scope="module")
def project():
    return samples.project()


@pytest.fixture
def path(tmp_path, project):
    save_project(project, tmp_path / "farm.h5")
    return tmp_path / "farm.h5"


def test_a_whole_project_comes_back_the_same(project, path):
    loaded = load_project(path)
    assert loaded == project
    assert [run.settings.seed for run in loaded.runs] == [0, 2**63 - 1]
    assert len(loaded.runs[1].front[1].violations) == 2


def test_a_bare_project_comes_back_the_same(tmp_path):
    bare = Project(study=studies.study(1, 1))
    save_project(bare, tmp_path / "bare.h5")
    assert load_project(tmp_path / "bare.h5") == bare


def test_another_program_finds_what_the_manual_describes(project, path):
    with h5py.File(path) as file:
        assert (file.attrs["format"], file.attrs["format_version"]) == (b"wflo-project", 1)
        assert file["study/grid"].attrs["columns"] == 4
        assert file["study/wind/frequency"].shape == (8, 6)
        assert file["study/turbine/power_kw"].attrs["units"] == b"kW"
        assert list(file["layout/cells"]) == [12, 3]
        assert file["settings"].attrs["seed"].shape is None
        assert file["runs/1/settings"].attrs["seed"] == 0
        front, layouts = file["runs/2/front"], project.runs[1].front
        assert list(front["power_mw"]) == [layout.power_mw for layout in layouts]
        assert list(front["x_m/counts"]) == list(front["turbines"]) == [1, 3, 4]
        assert tuple(front["x_m/values"][1:4]) == layouts[1].x_m


def test_a_missing_optional_name_takes_its_default(project, path):
    with h5py.File(path, "r+") as file:
        del file["settings"].attrs["population"]
    assert load_project(path).settings == replace(project.settings, population=100)


def _set(group, name, value):
    return lambda file: file[group].attrs.create(name, value)


def _swap(name, make):
    def change(file):
        del file[name]
        make(file, name)

    return change


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (_set("/", "format_version", 2), "newer version.*Update WFLO"),
        (_set("/", "format", "other"), "not a WFLO project"),
        (_set("study/grid", "columns", -3), "damaged: in /study/grid: The column count is -3"),
        (_set("study/grid", "columns", "four"), "/study/grid/columns holds the wrong kind"),
        (_set("study", "owner", "someone"), "/study/owner.*would lose"),
        (_set("runs/2/front", "@rows", 2), "3 values where 2 belong"),
        (_swap("study/wind", lambda file, name: None), "/study/wind is missing"),
        (
            _swap("layout/x_m", lambda file, name: file.create_dataset(name, data=[float("nan")])),
            "/layout/x_m holds a value that is not a number",
        ),
        (
            _swap("layout/x_m", lambda file, name: file.create_dataset(name, (10**11,), "f8")),
            "declares more data than the file holds",
        ),
        (
            _swap("layout", lambda file, name: file.update({name: h5py.ExternalLink("b.h5", "/")})),
            "links are not followed",
        ),
    ],
)
def test_wrong_content_is_refused_by_place(path, change, words):
    with h5py.File(path, "r+") as file:
        change(file)
    before = samples.contents(path.parent)
    with pytest.raises(InputError, match=f"farm.h5 .*{words}"):
        load_project(path)
    assert samples.contents(path.parent) == before


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda data: b"", "is empty"),
        (lambda data: b"x_m,y_m\n1,2\n", "is not an HDF5 file"),
        (lambda data: data[:20], "is damaged.*backup"),
        (lambda data: data[: len(data) // 2], "is damaged.*backup"),
        (lambda data: data[:-1], "is damaged.*backup"),
    ],
)
def test_a_cut_or_foreign_file_is_refused(path, spoil, words):
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(InputError, match=f"farm.h5 {words}"):
        load_project(path)


def test_runs_added_at_the_same_time_are_all_kept(project, path):
    runs = [samples.run("", project.study, (), seed) for seed in (7, 8, 9)]
    other = Project(study=studies.study(2, 2))
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(lambda run: add_run(path, run, other), runs))
    loaded = load_project(path)
    assert replace(loaded, runs=loaded.runs[:2]) == project
    assert [run.name for run in loaded.runs[2:]] == ["Run 3", "Run 4", "Run 5"]
    assert {run.settings.seed for run in loaded.runs[2:]} == {7, 8, 9}
    assert list(path.parent.iterdir()) == [path]
