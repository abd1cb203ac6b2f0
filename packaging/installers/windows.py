"""The Windows installer."""

import os
import shutil
from pathlib import Path

from processes import ROOT, SetupError, step

from installers import HERE, LICENCES, RUNTIME
from wflo_app.version import __version__


def wrap(folder: Path, dist: Path) -> Path:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")  # NSIS is not put on the PATH
    compiler = shutil.which("makensis") or shutil.which("makensis", path=usual)
    if not compiler:
        raise SetupError("The installer needs NSIS 3. Install it, or use the portable archive.")
    file = dist / f"wflo-{__version__}-setup.exe"
    values = {
        "VERSION": __version__,
        "FILES": folder / "*",
        "RUNTIME": RUNTIME,
        "LICENCES": LICENCES,
        "ICON": ROOT / "resources" / "icons" / "wflo.ico",
        "OUTPUT": file,
    }
    defined = [f"-D{name}={value}" for name, value in values.items()]
    if not step([compiler, "-V2", "-WX", *defined, HERE / "wflo.nsi"]):
        raise SetupError("NSIS failed; the cause is above.")
    return file
