"""A file that another program, or another copy of this one, uses too."""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from tests import studies
from tests.files.others import save_as_newer_version, viewing
from tests.files.samples import contents
from wflo_app.files.library import load_library, save_library
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import (
    ChangedError,
    NewerVersionError,
    load_project,
    open_project,
    save_project,
)
from wflo_app.study import InputError

OLD, OURS, THEIRS = (Project(study=studies.study(columns)) for columns in (2, 3, 4))
A, B, C = (studies.turbine(name=name) for name in "ABC")
HIGH_A, LOW_A = replace(A, hub_height_m=150), replace(A, hub_height_m=60)


@pytest.fixture
def path(tmp_path):
    save_project(OLD, tmp_path / "farm.h5")
    return tmp_path / "farm.h5"


@pytest.mark.parametrize("mode", ["r", "r+"])
def test_a_file_in_a_viewer_opens_but_is_saved_only_once_that_lets_go(path, mode):
    with viewing(path, mode):
        with pytest.raises(InputError, match="open in another program, such as HDFView"):
            save_project(OURS, path)
        if os.name == "posix":  # where a lock keeps no reader out
            assert load_project(path) == OLD
    save_project(OURS, path)
    assert (load_project(path), list(path.parent.iterdir())) == (OURS, [path])


def test_a_change_is_noticed_even_with_the_same_size_and_time(path):
    (_, stamp), before = open_project(path), path.stat()
    save_project(THEIRS, path)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert path.stat().st_size == before.st_size
    with pytest.raises(ChangedError, match="changed since you opened it"):
        save_project(OURS, path, stamp)
    assert load_project(path) == THEIRS


def test_a_file_that_was_only_touched_or_deleted_is_saved(path):
    _, stamp = open_project(path)
    os.utime(path, (1e9, 1e9))
    stamp = save_project(THEIRS, path, stamp)
    assert stamp == open_project(path)[1]
    path.unlink()
    save_project(OURS, path, stamp)
    assert load_project(path) == OURS


def test_of_two_saves_at_the_same_moment_one_is_refused(path):
    _, stamp = open_project(path)
    with ThreadPoolExecutor(2) as pool:
        saves = {pool.submit(save_project, one, path, stamp): one for one in (OURS, THEIRS)}
    (winner,) = (one for save, one in saves.items() if not save.exception())
    assert load_project(path) == winner


@pytest.mark.parametrize("opened", [True, False])
def test_a_file_from_a_newer_version_is_never_replaced(path, opened):
    _, stamp = open_project(path)
    save_as_newer_version(path)
    before = contents(path.parent)
    with pytest.raises(NewerVersionError, match=r"newer version.*another name"):
        save_project(OURS, path, stamp if opened else None)
    assert contents(path.parent) == before


@pytest.mark.parametrize(
    ("ours", "theirs", "merged"),
    [
        ([A, B], [A, C], [A, C, B]),
        ([A, B], [A, B], [A, B]),
        ([], [A, C], [C]),
        ([A, B], [], [B]),
        ([HIGH_A], [A, C], [C, HIGH_A]),
        ([HIGH_A], [], [HIGH_A]),
        ([], [LOW_A], [LOW_A]),
        ([HIGH_A], [LOW_A], [LOW_A, replace(HIGH_A, name="A 2")]),
    ],
)
def test_two_copies_changes_to_the_library_are_both_kept(ours, theirs, merged):
    save_library(theirs)
    notes = []
    assert save_library(ours, [A], notes) == load_library() == tuple(merged)
    assert "Another copy" in notes[0]
    assert ("yours is now A 2" in notes[-1]) == (merged[-1].name == "A 2")


def test_turbines_stored_at_the_same_moment_are_all_kept():
    turbines = [studies.turbine(name=f"Turbine {number}") for number in range(8)]
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda one: save_library([one], []), turbines))
    assert set(load_library()) == set(turbines)
