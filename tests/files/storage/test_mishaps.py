import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs fork, limits and file modes")

_ON_A_TINY_DISK = 'mount -t tmpfs -o size=512k tmpfs "$0" && exec "$@"'


def suffer(mishap, folder, *wrapper):
    """The tries on the project and those on the library. After both, a save must work again."""
    done = subprocess.run(
        [*wrapper, sys.executable, "-m", "tests.files.storage.mishaps", mishap, folder],
        cwd=Path(__file__).parents[3],
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    project, library = json.loads(done.stdout)
    assert project.pop() == library.pop() == {"end": "saved", "opens": "new", "litter": []}
    return project, library


def assert_refused(tries, reasons):
    for one, reason in zip(tries, reasons, strict=True):
        assert one["end"].startswith("Cannot save") and reason in one["end"]
        assert (one["opens"], one["litter"]) == ("old", [])


def test_a_kill_at_any_line_leaves_the_old_or_the_new_file_and_litter_never_builds_up(tmp_path):
    for tries in suffer("kill", tmp_path):
        killed = [one for one in tries if one["end"] == "killed"]
        assert len(killed) > 60 and {one["end"] for one in tries} <= {"killed", "saved"}
        assert {one["opens"] for one in killed} == {"old", "new"}
        assert max(len(one["litter"]) for one in tries) == 2  # a lock and a draft


def test_a_full_disk_leaves_the_old_file(tmp_path):
    private = ["unshare", "--map-root-user", "--mount", "sh", "-c", _ON_A_TINY_DISK, tmp_path]
    if not shutil.which("unshare") or subprocess.run([*private, "true"]).returncode:
        pytest.skip("this system lets no test mount a disk of its own")
    for tries in suffer("fill", tmp_path, *private):
        assert_refused(tries, ["the disk is full"] * 2)


def test_a_write_that_is_cut_short_leaves_the_old_file(tmp_path):
    for tries in suffer("limit", tmp_path):
        assert_refused(tries, ["does not take a file of this size"] * 3)


def test_a_read_only_folder_or_file_is_told_apart_and_left_alone():
    with tempfile.TemporaryDirectory() as folder:  # pytest's own are closed to other users
        Path(folder).chmod(0o755)
        for tries in suffer("forbid", folder):
            assert_refused(tries, ["its folder is read-only", "it is read-only"])
