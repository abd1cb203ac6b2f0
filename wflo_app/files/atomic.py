"""Replace a file so that, whatever happens, it is either the old one or the whole new one."""

import errno
import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from wflo_app.files.disk import refusal

_STALE_S = 30.0  # no save takes this long, so an older lock was left by a crash


def write_atomically(path: Path, data: bytes) -> None:
    """Write beside the file, flush, read back, then replace. Links and permissions stay."""
    with _draft(path) as (target, draft):
        with draft.open("wb") as file:
            if target.exists():
                with suppress(OSError):  # memory sticks and some shares have no permissions
                    shutil.copymode(target, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if draft.read_bytes() != data:
            raise OSError(errno.EIO, "the disk did not keep what was written")
        draft.replace(target)
        _flush_folder(target.parent)


def check_writable(path: Path) -> None:
    """Raise now what a save would raise later, as far as that can be known."""
    with _draft(path):
        pass


@contextmanager
def taking_turns(path: Path) -> Iterator[None]:
    """Keep other copies of the program waiting while this one reads, changes and saves a file."""
    lock = _beside(Path(os.path.realpath(path)), "lock")
    while True:
        try:
            lock.touch(exist_ok=False)
            break
        except FileExistsError:
            try:
                if abs(time.time() - lock.lstat().st_mtime) > _STALE_S:
                    lock.unlink()
            except FileNotFoundError:
                continue
            except OSError as error:
                raise refusal("save", path, error) from error
            time.sleep(0.05)
        except OSError as error:
            raise refusal("save", path, error) from error
    try:
        yield
    finally:
        with suppress(OSError):
            lock.unlink()


@contextmanager
def _draft(path: Path) -> Iterator[tuple[Path, Path]]:
    """The file behind any links, and an empty one beside it that is removed afterwards."""
    try:
        target = Path(os.path.realpath(path))
        if target.is_dir():
            raise IsADirectoryError(errno.EISDIR, "")
        if target.exists() and not target.is_file():
            raise OSError(errno.EINVAL, "it is not an ordinary file")
        if target.exists() and not os.access(target, os.W_OK):  # replacing would not ask
            raise PermissionError(errno.EACCES, "")
        draft = _beside(target, f"{secrets.token_hex(4)}.tmp")
        draft.touch(exist_ok=False)
        try:
            yield target, draft
        finally:
            with suppress(OSError):
                draft.unlink()
    except (OSError, ValueError) as error:
        raise refusal("save", path, error) from error


def _beside(target: Path, ending: str) -> Path:
    return target.with_name(f".{target.name[:50]}.{ending}")


def _flush_folder(folder: Path) -> None:
    """Make the new name last through a power cut, on systems that can open a folder."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
