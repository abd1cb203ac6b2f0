"""Locks between programs. The system drops them when their owner ends, however it ends."""

import os
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO


class Claim:
    """A lock file that this program holds. One that nobody holds was left by a crash.

    `sure` is false on a disk that has no locks, where every claim succeeds.
    """

    def __init__(self, path: Path, file: BinaryIO, sure: bool) -> None:
        self.path, self.sure, self._file = path, sure, file

    def release(self) -> None:
        """Remove the file while it is still locked, or someone could lock a file that then goes."""
        if self._file.closed:
            return
        try:
            self.path.unlink()
        except OSError:  # Windows removes a file only when nobody has it open, which is as safe
            self._file.close()
            if os.name == "nt":
                with suppress(OSError):
                    self.path.unlink()
        self._file.close()


def claim(path: Path) -> Claim | None:
    """`None` while another program or thread holds it. May raise `OSError`."""
    while True:
        try:
            file: BinaryIO = path.open("ab")
        except PermissionError as refused:
            try:
                file = path.open("rb")  # another user's, in a shared folder
            except FileNotFoundError:
                raise refused from None
        locked = _lock(file)
        if locked is False:
            file.close()
            return None
        with suppress(FileNotFoundError):
            if os.path.samestat(os.fstat(file.fileno()), path.stat()):
                return Claim(path, file, sure=bool(locked))
        file.close()  # its owner removed it between the opening and the locking


def is_locked(path: Path) -> bool:
    """Whether a program has locked the file, as the HDF5 library does with all that it opens."""
    with path.open("r+b") as file:  # a network disk locks only what is open for writing
        return _lock(file) is False


def _lock(file: BinaryIO) -> bool | None:
    """False if someone else has the lock, and `None` if the disk has no locks."""
    import portalocker

    try:
        portalocker.lock(file, portalocker.LOCK_EX | portalocker.LOCK_NB)
    except portalocker.AlreadyLocked:
        return False
    except portalocker.LockException:
        return None
    return True
