"""Check the heaps in which HDF5 keeps text of variable length.

No checksum covers them, and the library loops for ever on an entry whose size is damaged. We write
no such text, but other programs do when they edit a name. The layout is that of "Global Heap" in
the HDF5 file format specification, with lengths of 8 bytes.
"""

import struct

_MARK = b"GCOL\x01"
_HEAP = struct.Struct("<8xQ")  # its size, this header included
_ENTRY = struct.Struct("<H6xQ")  # its number and size. Number 0 is free space, header included.
_MOST_ENTRIES = 1_000_000


def heaps_are_whole(data: bytes) -> bool:
    """Whether the entries of every heap in a file add up to that heap's size."""
    start, left = -1, _MOST_ENTRIES
    while (start := data.find(_MARK, start + 1)) >= 0:
        at = start + _HEAP.size
        if at > len(data) or not at < (end := start + _HEAP.unpack_from(data, start)[0]) <= len(
            data
        ):
            return False
        while at + _ENTRY.size <= end:
            number, size = _ENTRY.unpack_from(data, at)
            step = _ENTRY.size + size + -size % 8 if number else size
            at, left = at + step, left - 1
            if step < _ENTRY.size or at > end or left < 0:
                return False
    return True
