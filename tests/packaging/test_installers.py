"""Each wrapper, run with the real tools on a small stand-in for the frozen folder."""

import configparser
import os
import re
import shutil
import subprocess
import sys
import tarfile

import pytest
from installers import LICENCES, PROGRAMS, RUNTIME, archive, debian, windows

from wflo_app.version import __version__

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's tools")


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"needs {program}")


@pytest.fixture
def folder(tmp_path):
    """Built under a strict umask, in a place with a space."""
    folder = tmp_path / "my dist" / "wflo"
    (folder / RUNTIME).mkdir(parents=True, mode=0o700)
    (folder / LICENCES).write_text("Licences")
    (folder / RUNTIME / "data").touch(0o600)
    (folder / RUNTIME / "link").symlink_to("data")
    for name in PROGRAMS:
        shutil.copy(shutil.which("echo"), folder / name)
        (folder / name).chmod(0o700)
    return folder


def test_the_archive_serves_every_user(folder):
    with tarfile.open(archive.wrap(folder, folder.parent)) as packed:
        members = {member.name: member for member in packed}
    assert {name.partition("/")[0] for name in members} == {"wflo"}
    assert {member.uid for member in members.values()} == {0}
    modes = [members[f"wflo/{name}"].mode for name in ("wflo", RUNTIME, f"{RUNTIME}/data")]
    assert modes == [0o755, 0o755, 0o644]
    assert members[f"wflo/{RUNTIME}/link"].linkname == "data"


@needs("dpkg")
@needs("objdump")
def test_the_deb_installs_a_menu_entry_and_commands_and_removes_them_all(folder, tmp_path):
    file = debian.wrap(folder, folder.parent)
    fields = subprocess.check_output(["dpkg-deb", "--field", file], text=True)
    assert f"Version: {__version__}\n" in fields
    assert "libegl1" in fields and "python" not in fields
    asked = subprocess.check_output(["objdump", "--dynamic-syms", folder / "wflo"], text=True)
    assert f"libc6 (>= 2.{max(map(int, re.findall(r'GLIBC_2.([0-9]+)', asked)))})" in fields

    root = tmp_path / "root"
    (root / "var/lib/dpkg").mkdir(parents=True)
    dpkg = ["dpkg", f"--root={root}", f"--log={os.devnull}", "--force-depends,not-root,bad-path"]
    subprocess.run([*dpkg, "--install", file], check=True)
    entry = configparser.ConfigParser(interpolation=None)
    entry.read(root / "usr/share/applications/wflo-gui.desktop")
    program, icon = entry["Desktop Entry"]["Exec"].split()[0], entry["Desktop Entry"]["Icon"]
    assert subprocess.check_output([root / "usr/bin" / program, "runs"]) == b"runs\n"
    assert {path.suffix for path in root.rglob(f"apps/{icon}.*")} == {".png", ".svg"}
    assert (root / debian.HOME / RUNTIME / "data").stat().st_mode & 0o777 == 0o644
    assert subprocess.check_output([*dpkg, "--verify", "wflo"]) == b""

    subprocess.run([*dpkg, "--remove", "wflo"], check=True)
    assert [path.name for path in root.iterdir()] == ["var"]


@needs("makensis")
def test_the_windows_installer_compiles_and_asks_for_no_administrator(folder):
    empty = windows.wrap(folder, folder.parent).stat().st_size
    (folder / RUNTIME / "data").write_bytes(os.urandom(50_000))
    made = windows.wrap(folder, folder.parent).read_bytes()
    assert made.startswith(b"MZ") and len(made) > empty + 49_000
    assert b'requestedExecutionLevel level="asInvoker"' in made
