"""The `.deb`. It has no scripts, so dpkg knows every file and removes them all."""

import hashlib
import os
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from processes import ROOT, SetupError, step

from installers import HERE, LICENCES, PROGRAMS
from installers.archive import shared_mode
from installers.libraries import debian_depends
from wflo_app.version import __version__

HOME = "usr/lib/wflo"

_CONTROL = """\
Package: wflo
Version: {version}
Architecture: {architecture}
Maintainer: WFLO maintainers
Installed-Size: {kib}
Depends: {depends}
Section: science
Priority: optional
Description: wind farm layout optimisation
 Finds the best layout for every turbine count, and shows the trade between
 power and efficiency. It has a window and a command line, and needs neither
 Python nor a network.
"""


def wrap(folder: Path, dist: Path) -> Path:
    if not shutil.which("dpkg-deb"):
        raise SetupError("The .deb needs dpkg-deb. Install dpkg, or use the portable archive.")
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    file = dist / f"wflo_{__version__}_{architecture}.deb"
    with TemporaryDirectory(dir=dist) as scratch:
        tree = Path(scratch)
        _lay_out(folder, tree)
        _describe(tree, architecture)
        for path in (tree, *tree.rglob("*")):
            if not path.is_symlink():
                path.chmod(shared_mode(path.stat().st_mode))
        if not step(["dpkg-deb", "--root-owner-group", "-Zxz", "-z3", "--build", tree, file]):
            raise SetupError("dpkg-deb failed; the cause is above.")
    return file


def _lay_out(folder: Path, tree: Path) -> None:
    def made(place: str) -> Path:
        (tree / place).parent.mkdir(parents=True, exist_ok=True)
        return tree / place

    shutil.copytree(folder, tree / HOME, symlinks=True)
    icons = ROOT / "resources" / "icons"
    copies = {
        "applications/wflo-gui.desktop": HERE / "wflo-gui.desktop",  # Wayland matches this name
        "icons/hicolor/scalable/apps/wflo.svg": icons / "wflo.svg",
        "icons/hicolor/512x512/apps/wflo.png": icons / "wflo.png",
        "doc/wflo/copyright": folder / LICENCES,
    }
    for place, source in copies.items():
        shutil.copyfile(source, made(f"usr/share/{place}"))
    for name in PROGRAMS:
        made(f"usr/bin/{name}").symlink_to(os.path.relpath(f"{HOME}/{name}", "usr/bin"))


def _describe(tree: Path, architecture: str) -> None:
    files = sorted(path for path in tree.rglob("*") if path.is_file() and not path.is_symlink())
    sums = [
        f"{hashlib.md5(file.read_bytes()).hexdigest()}  {file.relative_to(tree)}\n"
        for file in files
    ]
    control = _CONTROL.format(
        version=__version__,
        architecture=architecture,
        kib=sum(file.stat().st_size // 1024 + 1 for file in files),
        depends=", ".join(debian_depends(tree / HOME)),
    )
    (tree / "DEBIAN").mkdir()
    (tree / "DEBIAN" / "control").write_text(control, "utf-8")
    (tree / "DEBIAN" / "md5sums").write_text("".join(sums), "utf-8")
