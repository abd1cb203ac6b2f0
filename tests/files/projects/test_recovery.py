import os
from pathlib import Path

import pytest

from tests import studies
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import load_project
from wflo_app.files.projects.recovery import Origin, Shelter, abandoned, recovery_folder

WORK = Project(study=studies.study())
ORIGIN = Origin("Højby <b>.h5", Path("/sites/Højby <b>.h5"), "0f")


@pytest.fixture
def shelter():
    shelter = Shelter()
    shelter.keep(WORK, ORIGIN)
    yield shelter
    shelter.leave()


def test_work_is_offered_only_when_its_owner_has_gone_and_to_one_copy_only(shelter):
    assert abandoned() == []
    shelter.leave()
    (found,) = abandoned()
    assert abandoned() == []
    assert (load_project(found.file), found.origin()) == (WORK, ORIGIN)
    found.clear()
    assert list(recovery_folder().iterdir()) == []


def test_the_newest_work_comes_first(shelter):
    older = Shelter()
    older.keep(WORK, Origin("Older"))
    os.utime(older.file, (1e9, 1e9))
    for one in (older, shelter):
        one.leave()
    assert [one.origin() for one in abandoned()] == [ORIGIN, Origin("Older")]


@pytest.mark.parametrize("note", ["", "[]", '{"name": "x", "path": 3, "stamp": null}'])
def test_work_with_a_spoilt_note_is_still_offered(shelter, note):
    shelter.file.with_name("origin.json").write_text(note)
    shelter.leave()
    (found,) = abandoned()
    assert (load_project(found.file), found.origin()) == (WORK, Origin())


def test_what_holds_no_work_is_swept_and_what_is_not_ours_stays(shelter):
    shelter.file.rename(shelter.file.with_name(".project.h5.0123abcd.wflo-draft"))
    shelter.leave()
    (recovery_folder() / "0123456789abcdef.lock").touch()
    (recovery_folder() / "my notes").mkdir()
    assert abandoned() == []
    assert [entry.name for entry in recovery_folder().iterdir()] == ["my notes"]
