import errno
import os
from pathlib import Path

import portalocker
import pytest

from tests.files.samples import contents
from wflo_app.files.storage import atomic
from wflo_app.files.storage.atomic import taking_turns, write_atomically
from wflo_app.study import InputError

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs links and file modes")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "farm.h5").write_bytes(b"old")
    return tmp_path / "farm.h5"


def _raising(error):
    def fail(*_):
        raise error

    return fail


def test_a_save_leaves_only_the_new_file(path):
    write_atomically(path, b"new")
    assert contents(path.parent) == {"farm.h5": b"new"}


@pytest.mark.parametrize(
    ("owner", "name", "instead", "words"),
    [
        (os, "fsync", _raising(OSError(errno.ENOSPC, "")), "disk is full"),
        (Path, "replace", _raising(OSError(errno.EACCES, "")), "open in another program"),
        (Path, "open", _raising(OSError(errno.EROFS, "")), "folder is read-only"),
        (Path, "read_bytes", lambda _: b"ne", "did not keep"),
        (os, "access", lambda *_: False, "it is read-only"),
    ],
)
def test_a_failed_save_leaves_only_the_old_file(path, monkeypatch, owner, name, instead, words):
    with monkeypatch.context() as patch:
        patch.setattr(owner, name, instead)
        with pytest.raises(InputError, match=f"Cannot save .*farm.h5: .*{words}"):
            write_atomically(path, b"new")
    assert contents(path.parent) == {"farm.h5": b"old"}


def test_an_interrupted_save_leaves_only_the_old_file(path, monkeypatch):
    monkeypatch.setattr(os, "fsync", _raising(KeyboardInterrupt()))
    with pytest.raises(KeyboardInterrupt):
        write_atomically(path, b"new")
    assert contents(path.parent) == {"farm.h5": b"old"}


def test_a_path_that_cannot_be_a_file_is_named(tmp_path):
    with pytest.raises(InputError, match="it is a folder"):
        write_atomically(tmp_path, b"new")
    with pytest.raises(InputError, match="folder does not exist"):
        write_atomically(tmp_path / "absent" / "farm.h5", b"new")


@posix_only
def test_links_and_permissions_stay(path):
    path.chmod(0o640)
    link = path.with_name("link.h5")
    link.symlink_to(path)
    write_atomically(link, b"new")
    assert link.is_symlink()
    assert (path.read_bytes(), path.stat().st_mode & 0o777) == (b"new", 0o640)


def test_a_scanner_that_holds_the_file_for_a_moment_is_waited_for(path, monkeypatch):
    replace, denials = Path.replace, [PermissionError(errno.EACCES, "")] * 3

    def as_on_windows(draft, target):
        if denials:
            raise denials.pop()
        replace(draft, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    write_atomically(path, b"new")
    assert contents(path.parent) == {"farm.h5": b"new"}


def test_any_save_sweeps_what_crashes_left_in_its_folder_and_nothing_else(path):
    left = (".farm.h5.wflo-lock", ".gone.h5.wflo-lock", ".lone.h5.0123abcd.wflo-draft")
    others = (".busy.h5.0123abcd.wflo-draft", ".farm.h5.tmp", "notes.wflo-draft")
    with taking_turns(path.with_name("busy.h5")):
        for name in (*left, *others):
            path.with_name(name).touch()
        write_atomically(path, b"new")
    assert set(contents(path.parent)) == {"farm.h5", *others}


def test_a_save_that_never_gets_its_turn_says_so(path, monkeypatch):
    monkeypatch.setattr(atomic, "_TURN_S", 0.05)
    with taking_turns(path), pytest.raises(InputError, match="another copy of WFLO is still"):
        write_atomically(path, b"new")
    assert contents(path.parent) == {"farm.h5": b"old"}


def test_a_disk_without_locks_takes_a_save_and_loses_only_old_drafts(path, monkeypatch):
    monkeypatch.setattr(portalocker, "lock", _raising(portalocker.LockException()))
    old, recent = (path.with_name(f".other.h5.{digit * 8}.wflo-draft") for digit in "01")
    for draft in (old, recent):
        draft.touch()
    os.utime(old, (1e9, 1e9))
    write_atomically(path, b"new")
    assert contents(path.parent) == {"farm.h5": b"new", recent.name: b""}
