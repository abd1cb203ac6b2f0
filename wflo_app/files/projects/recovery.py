"""Autosaved work, which outlives a crash.

Each window with unsaved work has a folder in `recovery`, with an ordinary project and a note of
where it came from. It holds a lock on that folder, so a folder whose lock is free was abandoned.
"""

import errno
import json
import re
import secrets
import shutil
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from wflo_app import paths
from wflo_app.files.projects.project import Project
from wflo_app.files.storage.atomic import write_atomically
from wflo_app.files.storage.disk import read_bytes, refusal
from wflo_app.files.storage.locks import Claim, claim

_PROJECT, _ORIGIN, _LOCK = "project.h5", "origin.json", ".lock"
_NAME = re.compile("[0-9a-f]{16}")
_MAX_ORIGIN_BYTES = 100_000


@dataclass(frozen=True)
class Origin:
    """`path` and `stamp` are those of the project's file, as it was last opened or saved."""

    name: str = "Untitled"
    path: Path | None = None
    stamp: str | None = None


class Shelter:
    """The place of one window's autosave. One thread at a time may use it."""

    def __init__(self, folder: Path | None = None, held: Claim | None = None) -> None:
        self._folder = folder or recovery_folder() / secrets.token_hex(8)
        self._claim = held
        self.file = self._folder / _PROJECT

    def keep(
        self, project: Project, origin: Origin, between: Callable[[], object] = lambda: None
    ) -> None:
        """`between` may pause, to let other threads run."""
        from wflo_app.files.projects.project_file import project_bytes

        data = project_bytes(project, self.file, between)
        try:
            self._folder.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._claim = self._claim or claim(self._folder.with_suffix(_LOCK))
            if self._claim is None:
                raise OSError(errno.EALREADY, "")
            self._folder.mkdir(exist_ok=True)
        except OSError as error:
            raise refusal("save", self.file, error) from error
        # The project first: with a newer stamp, older work would overwrite its file unasked.
        write_atomically(self.file, data)
        path = origin.path and str(origin.path)
        note = {"name": origin.name, "path": path, "stamp": origin.stamp}
        write_atomically(self._folder / _ORIGIN, json.dumps(note).encode())

    def origin(self) -> Origin:
        """Without a sound note, the work is still there: it only has no name."""
        with suppress(ValueError, LookupError, TypeError, RecursionError):
            note = json.loads(read_bytes(self._folder / _ORIGIN, _MAX_ORIGIN_BYTES))
            if note["path"] is None:
                return Origin(str(note["name"]))
            return Origin(str(note["name"]), Path(note["path"]), str(note["stamp"]))
        return Origin()

    def written(self) -> datetime | None:
        """In local time. `None` if it holds no work."""
        try:
            return datetime.fromtimestamp(self.file.stat().st_mtime)
        except (FileNotFoundError, NotADirectoryError):
            return None

    def clear(self) -> None:
        if self._claim is not None:
            shutil.rmtree(self._folder, ignore_errors=True)
            self.leave()

    def leave(self) -> None:
        """Let any copy of the program offer what it holds."""
        if self._claim is not None:
            self._claim.release()
            self._claim = None


def recovery_folder() -> Path:
    return paths.data_folder() / "recovery"


def abandoned() -> list[Shelter]:
    """The newest first. No other copy sees one until the caller clears or leaves it."""
    names: set[str] = set()
    with suppress(OSError):
        names = {entry.name.removesuffix(_LOCK) for entry in recovery_folder().iterdir()}
    found: dict[Shelter, datetime] = {}
    for folder in (recovery_folder() / name for name in names if _NAME.fullmatch(name)):
        with suppress(OSError):
            if held := claim(folder.with_suffix(_LOCK)):
                shelter = Shelter(folder, held)
                if written := shelter.written():
                    found[shelter] = written
                else:
                    shelter.clear()
    return sorted(found, key=found.__getitem__, reverse=True)
