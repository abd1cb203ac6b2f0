"""Read a file's bytes, and put the system's refusals into words."""

import errno
from pathlib import Path

from wflo_app.study import InputError

_REMEDIES = {
    errno.ENOENT: "it or its folder does not exist. Check the path",
    errno.ENOTDIR: "part of its path is a file, not a folder. Check the path",
    errno.EISDIR: "it is a folder. Name a file",
    errno.EACCES: "permission is denied, or another program holds it. Close it there, or use "
    "another file or folder",
    errno.EPERM: "it is read-only, or belongs to another user. Use another name or folder",
    errno.EROFS: "its folder is read-only. Use another folder",
    errno.EBUSY: "it is open in another program, such as HDFView. Close it there, or use another "
    "name",
    errno.EALREADY: "another copy of WFLO is still saving it. Try again, or use another name",
    errno.EDQUOT: "your share of the disk is full. Free some space, or use another disk",
    errno.EFBIG: "the disk does not take a file of this size. Use another disk",
    errno.ENOSPC: "the disk is full. Free some space, or use another disk",
    errno.ENAMETOOLONG: "its name is too long. Use a shorter one",
}


def refusal(verb: str, path: Path, error: OSError | ValueError) -> InputError:
    """`verb` is "read" or "save". A path that no system allows raises the `ValueError`."""
    reason = _REMEDIES.get(getattr(error, "errno", None) or 0)
    reason = reason or f"{getattr(error, 'strerror', None) or error}. Check the path and the disk"
    return InputError(f"Cannot {verb} {path}: {reason}.")


def read_bytes(path: Path, most: int) -> bytes:
    """A whole file of at most `most` bytes."""
    try:
        if path.is_dir():  # Windows would call it a matter of permission
            raise IsADirectoryError(errno.EISDIR, "")
        size = path.stat().st_size
        data = bytearray()
        with path.open("rb") as file:  # a pipe has no size, so count what comes as well
            while max(size, len(data)) <= most and (block := file.read(1 << 20)):
                data += block
    except (OSError, ValueError) as error:
        raise refusal("read", path, error) from error
    if max(size, len(data)) > most:
        raise InputError(
            f"{path} is larger than the limit of {most / 1e6:,.0f} MB for a file of its kind. "
            "Check that it is the right file."
        )
    return bytes(data)
