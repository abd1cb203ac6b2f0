"""What Linux must provide and pip cannot: Qt's system libraries, a font, and Python's venv."""

import ctypes
import importlib.util
import os
import shlex
import shutil
import sys
from pathlib import Path

from processes import SetupError, say, step

# What Qt's libraries and its xcb and offscreen plugins link to, beyond the C library, and the
# Debian package of each. apt picks from "a | b": Ubuntu 24.04 and Debian 13 renamed GLib's.
QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libX11.so.6": "libx11-6",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libglib-2.0.so.0": "libglib2.0-0t64 | libglib2.0-0",
    "libstdc++.so.6": "libstdc++6",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxcb.so.1": "libxcb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libz.so.1": "zlib1g",
    "libzstd.so.1": "libzstd1",
}
FONTS = Path("/usr/share/fonts")
PROGRAMS = {
    "Xvfb": "xvfb",
    "debootstrap": "debootstrap",
    "makensis": "nsis",
    "objdump": "binutils",
    "xdotool": "xdotool",
}


def provide(*, venv: bool) -> None:
    """Install what is missing, or say how to. With `venv`, Python must be able to make one.

    The command line works without Qt, so only a missing venv module stops the set-up.
    """
    missing = missing_for_qt() if sys.platform == "linux" else {}
    lacks_venv = venv and not has_venv()
    if lacks_venv:
        missing["Python's venv module"] = "python{}.{}-venv".format(*sys.version_info)
    if not missing:
        return
    if shutil.which("apt-get"):
        packages = list(missing.values())
        if install(packages):
            return
        remedy = f"Run:\n\n  sudo apt-get update && sudo {shlex.join(_satisfy(packages))}\n"
    else:
        remedy = "Use the system's package manager to add what is missing."
    problem = f"This system lacks {', '.join(missing)}."
    if lacks_venv:
        raise SetupError(f"{problem} {remedy}")
    say(f"{problem} The window may not open. {remedy}")


def provide_programs(names: list[str]) -> None:
    """Install the missing ones of `PROGRAMS`, which build and test the installers on Linux."""
    missing = [PROGRAMS[name] for name in names if not shutil.which(name)]
    if sys.platform == "linux" and missing and not (shutil.which("apt-get") and install(missing)):
        raise SetupError(f"This system lacks {', '.join(missing)}. Install that, and try again.")


def missing_for_qt() -> dict[str, str]:
    """Each thing that Qt lacks here, with its Debian package."""
    missing = {name: package for name, package in QT_LIBRARIES.items() if not loads(name)}
    if not any(FONTS.rglob("*.[ot]t[fc]")):
        missing["a font"] = "fonts-dejavu-core"
    return missing


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def has_venv() -> bool:
    """Debian ships `venv` with Python, but `ensurepip`, which it needs, in another package."""
    return all(importlib.util.find_spec(name) for name in ("venv", "ensurepip"))


def is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def install(packages: list[str]) -> bool:
    """Install with apt, as root or through sudo. True if it worked."""
    if is_root():
        sudo = []
    elif shutil.which("sudo"):
        sudo = ["sudo"] if os.isatty(0) else ["sudo", "--non-interactive"]
    else:
        return False
    say(f"Installing system packages: {', '.join(packages)}")
    if sudo and not step([*sudo, "true"]):
        return False
    prefix = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive"]
    # One unreachable source fails the update, though the others may hold all that we need.
    step([*prefix, "apt-get", "update", "-qq"])
    return step([*prefix, *_satisfy(packages), "-qq", "-o", "DPkg::Lock::Timeout=120"])


def _satisfy(packages: list[str]) -> list[str]:
    return ["apt-get", "satisfy", "--yes", "--no-install-recommends", *packages]
