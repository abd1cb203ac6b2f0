import errno
import os
from pathlib import Path

import pytest

from tests.files.samples import contents
from wflo_app.files.atomic import taking_turns, write_atomically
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
        (Path, "replace", _raising(OSError(errno.EACCES, "")), "another program holds it"),
        (Path, "touch", lambda *_, **__: _raising(OSError(errno.EROFS, ""))(), "read-only"),
        (Path, "read_bytes", lambda _: b"ne", "did not keep"),
        (os, "access", lambda *_: False, "permission is denied"),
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


def test_a_lock_left_by_a_crash_is_cleared(path):
    lock = path.with_name(".farm.h5.lock")
    lock.touch()
    os.utime(lock, (1e9, 1e9))
    with taking_turns(path):
        assert lock.stat().st_mtime > 1e9
    assert contents(path.parent) == {"farm.h5": b"old"}
