"""What to check before HDF5 reads a file that may be damaged or made by another program."""

from __future__ import annotations

import struct
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import h5py

SIGNATURE = b"\x89HDF\r\n\x1a\n"
DAMAGE = (OSError, KeyError, RuntimeError, ValueError, TypeError, OverflowError)

_MARK = b"GCOL\x01"
_HEAP = struct.Struct("<8xQ")  # its size, this header included
_ENTRY = struct.Struct("<H6xQ")  # its number and size. Number 0 is free space, header included.
_MOST_ENTRIES = 1_000_000


def keeps_values_elsewhere(dataset: h5py.Dataset) -> bool:
    return bool(dataset.is_virtual or dataset.id.get_create_plist().get_external_count())


def filters_of(dataset: h5py.Dataset) -> set[int]:
    """HDF5 would look for a plug-in for any that it does not have."""
    storage = dataset.id.get_create_plist()
    return {storage.get_filter(index)[0] for index in range(storage.get_nfilters())}


def heaps_are_whole(data: bytes) -> bool:
    """Whether the entries of every heap in a file add up to that heap's size.

    Heaps hold text of variable length. No checksum covers them, and the library loops for ever on
    an entry whose size is damaged. The layout is that of "Global Heap" in the HDF5 file format
    specification, with lengths of 8 bytes.
    """
    start, left = -1, _MOST_ENTRIES
    while (start := data.find(_MARK, start + 1)) >= 0:
        at = start + _HEAP.size
        end = start + _HEAP.unpack_from(data, start)[0] if at <= len(data) else 0
        if not at < end <= len(data):
            return False
        while at + _ENTRY.size <= end:
            number, size = _ENTRY.unpack_from(data, at)
            step = _ENTRY.size + size + -size % 8 if number else size
            at, left = at + step, left - 1
            if step < _ENTRY.size or at > end or left < 0:
                return False
    return True
