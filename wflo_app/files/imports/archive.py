"""Look into a zip archive, in memory, without being swamped by what it unpacks to."""

import io
import zipfile
import zlib

from wflo_app.files.text.decoding import MAX_TEXT_BYTES
from wflo_app.study import InputError

MAX_MEMBERS = 10_000

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError)


def is_archive(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


class Archive:
    """`names` are its files, in their order, without the litter that macOS adds."""

    def __init__(self, data: bytes, source: str) -> None:
        self._source = source
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except (*_DAMAGE, RuntimeError) as error:
            raise self._damaged() from error
        members = self._zip.infolist()
        if len(members) > MAX_MEMBERS or sum(one.file_size for one in members) > MAX_TEXT_BYTES:
            raise InputError(
                f"{source} unpacks to more than {MAX_TEXT_BYTES / 1e6:.0f} MB or {MAX_MEMBERS:,} "
                "files. Save only the part that is needed."
            )
        self.names = [
            one.filename
            for one in members
            if not one.filename.endswith("/") and not one.filename.startswith("__MACOSX/")
        ]

    def read(self, name: str) -> bytes:
        """No more is unpacked than the archive declares."""
        member = self._zip.getinfo(name)
        if member.flag_bits & 1:
            raise InputError(f"{self._source} has a password. Save it without one.")
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(f"{self._source} is packed in an unusual way. Unpack it first.")
        try:
            with self._zip.open(member) as file:
                return file.read(member.file_size + 1)
        except (*_DAMAGE, RuntimeError, OverflowError) as error:
            raise self._damaged() from error

    def _damaged(self) -> InputError:
        return InputError(f"{self._source} is cut short or damaged. Save or copy it again.")
