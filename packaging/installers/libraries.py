"""Linux's shared libraries: which go into the bundle, and which the computer must have."""

import re
import subprocess
from collections.abc import Iterable
from pathlib import Path

from system_packages import QT_LIBRARIES

from installers.contents import Entry

# These belong with the computer's graphics drivers, font settings and services, and every desktop
# has them. Qt's other libraries are often missing, so they are bundled.
_OF_THE_DESKTOP = (
    *("libEGL.so.1", "libGL.so.1", "libX11-xcb.so.1", "libX11.so.6", "libxcb.so.1"),
    *("libdbus-1.so.3", "libfontconfig.so.1", "libfreetype.so.6", "libglib-2.0.so.0"),
    *("libstdc++.so.6", "libz.so.1"),
)
# These come with those. Without Wayland's, Qt uses X11.
_IMPLIED = re.compile(r"lib(gcc_s|gthread-2\.0|wayland-\w+|Xau|Xdmcp)\.so")


def bundled(binaries: list[Entry]) -> list[Entry]:
    """Drop the computer's libraries, and those that only they need."""
    system = {entry[0]: entry for entry in binaries if is_of_the_system(entry)}
    kept = [entry for entry in binaries if entry[0] not in system]
    added = kept
    while added:
        names = set(re.findall(r"NEEDED +(\S+)", _headers(source for _, source, _ in added)))
        names = {name for name in names - set(_OF_THE_DESKTOP) if not _IMPLIED.match(name)}
        added = [system.pop(name) for name in sorted(names & system.keys())]
        kept += added
    return kept


def is_of_the_system(entry: Entry) -> bool:
    place, source, _ = entry
    from_there = source.startswith(("/lib", "/usr/lib")) and "/" not in place
    return from_there and not place.startswith("libpython")


def glibc_floor(folder: Path) -> str:
    """The newest version of the C library that any file in the folder asks for."""
    files = [file for file in folder.rglob("*") if _is_binary(file)]
    asked = re.findall(r"\bGLIBC_(\d+)\.(\d+)", _headers(map(str, files)))
    return "{}.{}".format(*max((int(major), int(minor)) for major, minor in asked))


def debian_depends(folder: Path) -> list[str]:
    return [f"libc6 (>= {glibc_floor(folder)})", *(QT_LIBRARIES[one] for one in _OF_THE_DESKTOP)]


def _is_binary(file: Path) -> bool:
    if file.is_symlink() or not file.is_file():
        return False
    with file.open("rb") as opened:
        return opened.read(4) == b"\x7fELF"


def _headers(files: Iterable[str]) -> str:
    return subprocess.check_output(["objdump", "--private-headers", *files], text=True)
