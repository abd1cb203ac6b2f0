"""Freeze the program, try it, and wrap it for this platform, into dist/."""

import argparse
import sys
from pathlib import Path

from installers import HERE, archive, contents, debian, smoke, windows
from processes import ROOT, SetupError, say, step

BUILD, DIST = ROOT / "build", ROOT / "dist"


def freeze() -> Path:
    command = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--clean", "--log-level=ERROR"]
    if not step([*command, "--distpath", DIST, "--workpath", BUILD, HERE / "wflo.spec"]):
        raise SetupError("PyInstaller failed; the cause is above.")
    if unmet := contents.unmet_imports((BUILD / "wflo" / "warn-wflo.txt").read_text("utf-8")):
        raise SetupError(
            f"The frozen program would fail: {'; '.join(unmet)}. Add the library to the "
            "dependencies in pyproject.toml, or stop excluding it in installers/contents.py."
        )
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
