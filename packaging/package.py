"""Freeze the program, try it, and wrap it for this platform, into dist/."""

import argparse
import sys
from pathlib import Path

from installers import HERE, archive, debian, smoke, windows
from processes import ROOT, SetupError, say, step

DIST = ROOT / "dist"


def freeze() -> Path:
    command = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--clean", "--log-level=ERROR"]
    if not step([*command, "--distpath", DIST, "--workpath", ROOT / "build", HERE / "wflo.spec"]):
        raise SetupError("PyInstaller failed; the cause is above.")
    return DIST / "wflo"


def main() -> None:
    parser = argparse.ArgumentParser(prog="bootstrap.py package", description=__doc__)
    parser.add_argument("--folder-only", action="store_true", help="make no installer or archive")
    parser.add_argument("--no-smoke", action="store_true", help="do not try the frozen program")
    asked = parser.parse_args()
    say("--- freeze")
    folder = freeze()
    if not asked.no_smoke:
        say("--- smoke test")
        smoke.try_folder(folder)
    print(folder, flush=True)
    if not asked.folder_only:
        wrappers = {"linux": [debian.wrap], "win32": [windows.wrap]}.get(sys.platform, [])
        for wrap in (archive.wrap, *wrappers):
            say(f"--- {wrap.__module__.rpartition('.')[2]}")
            print(wrap(folder, DIST), flush=True)


if __name__ == "__main__":
    try:
        main()
    except SetupError as error:
        sys.exit(str(error))
