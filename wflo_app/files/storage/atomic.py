"""Replace a file so that, whatever happens, it is either the old one or the whole new one.

During a save, a lock and a draft stand beside the file. If a crash leaves them there, the next
save of any file in that folder removes them.
"""

import errno
import os
import re
import secrets
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from wflo_app.files.storage.disk import refusal
from wflo_app.files.storage.locks import Claim, claim, is_locked

_LOCK, _DRAFT = ".wflo-lock", ".wflo-draft"
_LITTER = re.compile(rf"(\..+)(?:\{_LOCK}|\.[0-9a-f]{{8}}\{_DRAFT})", re.DOTALL)
_TURN_S = 30.0  # how long to wait for another copy's save
_SCANNER_S = 0.5  # how long to wait for a virus scanner or an indexer to let go of the file
_STALE_S = 3600.0  # on a disk without locks, only its age tells that a draft was abandoned
_PAUSE_S = 0.02


def write_atomically(path: Path, data: bytes) -> None:
    """Write beside the file, flush, read back, then replace. Links and permissions stay."""
    with taking_turns(path) as write:
        write(data)


def check_writable(path: Path) -> None:
    """Raise now what a save would raise later, as far as that can be known."""
    with taking_turns(path):
        pass


@contextmanager
def taking_turns(path: Path) -> Iterator[Callable[[bytes], None]]:
    """Keep other copies of the program waiting while this one reads, changes and saves a file.

    It yields the function that saves.
    """
    with _refusing(path):
        target = Path(os.path.realpath(path))
        if target.is_dir():
            raise IsADirectoryError(errno.EISDIR, "")
        _sweep(target.parent)
        turn = _wait_for_turn(target)
    try:
        with _refusing(path):
            _check(target)
        yield partial(_write, path, target)
    finally:
        turn.release()


@contextmanager
def _refusing(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        raise refusal("save", path, error) from error


def _wait_for_turn(target: Path) -> Claim:
    deadline, denials = time.monotonic() + _TURN_S, 0
    while True:
        try:
            if turn := claim(_beside(target, _LOCK)):
                return turn
        except PermissionError as error:
            if (denials := denials + 1) > 3:  # a lock that is just being removed denies too
                raise OSError(errno.EROFS, "") from error
        if time.monotonic() > deadline:
            raise OSError(errno.EALREADY, "")
        time.sleep(_PAUSE_S)


def _check(target: Path) -> None:
    """Replacing a file would pass over its permissions and over another program's lock."""
    if not target.exists():
        return
    if not target.is_file():
        raise OSError(errno.EINVAL, "it is not an ordinary file")
    if not os.access(target, os.W_OK):
        raise PermissionError(errno.EPERM, "")
    if is_locked(target):
        raise OSError(errno.EBUSY, "")


def _write(path: Path, target: Path, data: bytes) -> None:
    draft = _beside(target, f".{secrets.token_hex(4)}{_DRAFT}")
    try:
        with _refusing(path):
            with draft.open("xb") as file:
                with suppress(OSError):  # a new file, or a disk that has no permissions
                    shutil.copymode(target, draft)
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if draft.read_bytes() != data:
                raise OSError(errno.EIO, "the disk did not keep what was written")
            _replace(target, draft)
    finally:
        with suppress(OSError):
            draft.unlink()
    _flush_folder(target.parent)


def _replace(target: Path, draft: Path) -> None:
    """Windows denies access while any program has the file open."""
    deadline = time.monotonic() + _SCANNER_S
    while True:
        try:
            draft.replace(target)
            return
        except OSError as error:
            if error.errno != errno.EACCES:
                raise
            if time.monotonic() > deadline:
                raise OSError(errno.EBUSY, "") from error
        time.sleep(_PAUSE_S)


def _sweep(folder: Path) -> None:
    """Remove the locks and drafts that belong to no running save."""
    litter: dict[str, list[Path]] = {}
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            if found := _LITTER.fullmatch(entry.name):
                litter.setdefault(found[1], []).append(Path(entry))
    for stem, files in litter.items():
        with suppress(OSError):
            if abandoned := claim(folder / f"{stem}{_LOCK}"):
                try:
                    for draft in set(files) - {abandoned.path}:
                        if abandoned.sure or time.time() - draft.stat().st_mtime > _STALE_S:
                            draft.unlink()
                finally:
                    abandoned.release()


def _beside(target: Path, ending: str) -> Path:
    return target.with_name(f".{target.name[:50]}{ending}")


def _flush_folder(folder: Path) -> None:
    """Make the new name last through a power cut, on systems that can open a folder."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
