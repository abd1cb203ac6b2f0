"""The portable archive, which runs wherever it is unpacked."""

import platform
import shutil
import sys
import tarfile
from pathlib import Path

from wflo_app.version import __version__


def wrap(folder: Path, dist: Path) -> Path:
    system = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)
    name = f"wflo-{__version__}-{system}-{platform.machine().lower()}"
    if sys.platform == "win32":
        return Path(shutil.make_archive(str(dist / name), "zip", folder.parent, folder.name))
    file = dist / f"{name}.tar.gz"
    with tarfile.open(file, "w:gz", compresslevel=6) as packed:
        packed.add(folder, folder.name, filter=_for_anyone)
    return file


def _for_anyone(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.mode = shared_mode(member.mode)
    member.uid = member.gid = 0
    member.uname = member.gname = "root"
    return member


def shared_mode(mode: int) -> int:
    """Everyone reads and only the owner writes, whatever the builder's umask was."""
    return 0o755 if mode & 0o100 else 0o644
