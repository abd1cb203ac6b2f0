"""Prove dist/'s archive and .deb in a new Debian system that has no Python and no compiler.

usage: sudo .venv/bin/python packaging/bare_root.py

Only debootstrap and apt have a network. WFLO runs as an ordinary user, on a read-only system.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import system_packages
from installers import smoke
from installers.screen import Screen, virtual_screen
from installers.user import User, check, finish
from processes import ROOT, Command, SetupError, say

RELEASE = "bookworm"
MOST_MB, SECOND_START_S = 200, 6.0
_USER = "1000"

# Each command has its own mounts, which end with it. Arguments: root, home, X socket, command.
_ENTER = f"""
root=$1 home=$2 socket=$3; shift 3
chown -R {_USER}:{_USER} "$home"
mount --bind "$root" "$root"
mount -o remount,bind,ro "$root"
mount -t proc proc "$root/proc"
mount -t tmpfs tmpfs "$root/tmp"
mkdir -p "$root$home" "$root${{socket%/*}}"
touch "$root$socket"
mount --bind "$home" "$root$home"
mount --bind "$socket" "$root$socket"
exec chroot --userspec={_USER}:{_USER} "$root" env --chdir="$PWD" "$@"
"""


def prove(root: Path, homes: Path, screen: Screen) -> None:
    def new_user(name: str, programs: str) -> User:
        socket = f"/tmp/.X11-unix/X{screen.display.lstrip(':')}"
        enter = ["unshare", "--mount", "--net", "sh", "-ec", _ENTER, "enter"]
        return User(Path(programs), homes / name, [*enter, str(root), str(homes / name), socket])

    archive, package = _newest("wflo-*-linux-*.tar.gz"), _newest("wflo_*.deb")
    megabytes = package.stat().st_size / 1e6
    check(megabytes < MOST_MB, f"the .deb is under {MOST_MB} MB ({megabytes:.0f} MB)")

    say(f"--- the archive, on the least of Debian {RELEASE}")
    _run(["unshare", "--mount", "debootstrap", "--variant=minbase", RELEASE, root])
    _run(["chroot", root, "useradd", "--uid", _USER, "planner"])
    _run(["tar", "--extract", "--file", archive, "--directory", root / "opt"])
    user = new_user("first", "/opt/wflo")
    smoke.first_start(user)
    smoke.command_line(user)
    _, told = finish(user.start("wflo-gui", DISPLAY=screen.display), status=1)
    check("The window needs" in told, "without a desktop, the window says what it lacks", told)
    shutil.rmtree(root / "opt" / "wflo")

    say("--- the .deb, on that system with the packages that it depends on")
    depends = _run(["dpkg-deb", "--field", package, "Depends"]).strip()
    _run(["chroot", root, "apt-get", "satisfy", "--yes", "--no-install-recommends", depends])
    tools = [path.name for name in ("python*", "*cc", "ld") for path in root.glob(f"*/bin/{name}")]
    check(not tools, "the system has no Python and no compiler", tools)
    shutil.copy(package, root / "root")
    before = _listing(root)
    dpkg: Command = ["unshare", "--net", "chroot", root, "dpkg"]
    _run([*dpkg, "--install", f"/root/{package.name}"])
    user = new_user("second", "/usr/bin")
    smoke.window(user, screen)
    seconds = smoke.later_start(user, "elsewhere")
    smoke.command_line(user)
    _run([*dpkg, "--remove", "wflo"])
    changed = before ^ _listing(root)
    check(not changed, "removal leaves the system as it was", sorted(changed))
    check(
        seconds < SECOND_START_S, f"the second start took {seconds:.1f} s", "Is the computer busy?"
    )
    say(f"Proved. The window's pictures are in {smoke.PICTURES}.")


def _newest(pattern: str) -> Path:
    if not (found := list((ROOT / "dist").glob(pattern))):
        raise SetupError(f"There is no dist/{pattern}. Run: python3 packaging/bootstrap.py package")
    return max(found, key=lambda file: file.stat().st_mtime)


def _listing(root: Path) -> set[str]:
    """Every path but dpkg's own backups and logs."""
    paths = _run(["find", root, "-printf", r"%P\n"]).splitlines()
    return {path for path in paths if not path.endswith("-old") and not path.startswith("var/log")}


def _run(command: Command) -> str:
    variables = os.environ | {"DEBIAN_FRONTEND": "noninteractive", "LC_ALL": "C", "TMPDIR": "/tmp"}
    done = subprocess.run(command, env=variables, capture_output=True, text=True)
    if done.returncode:
        raise SetupError(f"FAILED: {' '.join(map(str, command))}\n{done.stdout}{done.stderr}")
    return done.stdout


def main() -> None:
    if sys.argv[1:] or sys.platform != "linux" or not system_packages.is_root():
        raise SetupError(__doc__)
    system_packages.provide_programs(["debootstrap", "Xvfb", "xdotool"])
    # The homes must be under /tmp, the only place in the root where a mount point can be made.
    with (
        TemporaryDirectory(dir="/var/tmp") as scratch,
        TemporaryDirectory(dir="/tmp") as homes,
        virtual_screen() as screen,
    ):
        prove(Path(scratch, "root"), Path(homes), screen)


if __name__ == "__main__":
    try:
        main()
    except SetupError as error:
        sys.exit(str(error))
