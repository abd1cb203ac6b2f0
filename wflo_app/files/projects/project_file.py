"""Save and load a project as one HDF5 file. docs/project-format.md describes the format."""

import hashlib
import io
import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.soundness import is_sound
from wflo_app.files.storage.atomic import check_writable, taking_turns
from wflo_app.files.storage.disk import read_bytes
from wflo_app.files.storage.hdf5_guards import DAMAGE, SIGNATURE
from wflo_app.search.results import Run
from wflo_app.study import InputError
from wflo_app.version import __version__

FORMAT = "wflo-project"
FORMAT_VERSION = 1
MAX_PROJECT_BYTES = 500_000_000
SUFFIXES = (".h5", ".hdf5")

_HEADER = {"format": FORMAT, "format_version": FORMAT_VERSION, "program_version": __version__}
_FIGURES = ("turbines", "power_mw", "efficiency", "capacity_factor", "aep_gwh")


class NewerVersionError(InputError):
    """A file that only a later version can read, and that this one never replaces."""


class ChangedError(InputError):
    """Saving would drop what someone else has saved since the file was opened."""


def is_project(path: Path) -> bool:
    """Whether a file is meant as a project, by its name or its first bytes."""
    if path.suffix.lower() in SUFFIXES:
        return True
    try:
        if path.suffix.lower() == ".nc" or not path.is_file():  # NetCDF is HDF5 too
            return False
        with path.open("rb") as file:
            return file.read(len(SIGNATURE)) == SIGNATURE
    except (OSError, ValueError):
        return False


def save_project(project: Project, path: str | Path, stamp: str | None = None) -> str:
    """The old file stays untouched until the new one is whole and reads back the same.

    With the `stamp` from opening or last saving it, a file that has changed since is refused.
    The new stamp is returned.
    """
    data = _checked_bytes(project, path)
    with taking_turns(Path(path)) as write:
        _check_replaceable(Path(path), stamp)
        write(data)
    return _stamp(data)


def project_bytes(
    project: Project, path: str | Path, between: Callable[[], object] = lambda: None
) -> bytes:
    """The content of the file at `path`. `between` may pause, to let other threads run."""
    data = _encode(project, between)
    if len(data) > MAX_PROJECT_BYTES:
        raise InputError(
            f"Cannot save {path}: it would pass the limit of {MAX_PROJECT_BYTES / 1e6:,.0f} MB. "
            "Delete some runs."
        )
    return data


def _checked_bytes(project: Project, path: str | Path) -> bytes:
    data = project_bytes(project, path)
    if _decode(data, f"The new content of {path}") != project:
        raise InputError(
            f"Cannot save {path}: the project would not read back the same, so the file is left "
            "as it was. Please report this fault."
        )
    return data


def load_project(path: str | Path) -> Project:
    return open_project(path)[0]


def open_project(path: str | Path) -> tuple[Project, str]:
    """The project, and the stamp by which `save_project` knows that its file is unchanged."""
    data = read_bytes(Path(path), MAX_PROJECT_BYTES)
    return _decode(data, str(path)), _stamp(data)


def check_can_add_run(path: Path) -> None:
    """Raise before a search what `add_run` would raise after it."""
    if not is_project(path):
        raise InputError(f"{path} is not a project's name. Give one that ends in .h5.")
    check_writable(path)
    _held_by(path)


def add_run(path: Path, run: Run, start: Project) -> Project:
    """Add a run, under the next free name, to what the file holds now, or else to `start`."""
    with taking_turns(path) as write:
        project = _held_by(path) or start
        name = project.free_run_name(run.name) if run.variant else project.next_run_name()
        project = replace(project, runs=(*project.runs, replace(run, name=name)))
        write(_checked_bytes(project, path))
    return project


def _stamp(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _check_replaceable(path: Path, stamp: str | None) -> None:
    if not path.exists():
        return
    try:
        data = read_bytes(path, MAX_PROJECT_BYTES)
        if _stamp(data) == stamp:
            return
        _decode(data, str(path))
    except NewerVersionError as error:
        raise NewerVersionError(
            f"Cannot save {path}: a newer version of WFLO saved it, and this one would lose what "
            "it holds. Use another name."
        ) from error
    except InputError:
        pass  # what is no project may be replaced, if that was asked for
    if stamp is not None:
        raise ChangedError(
            f"{path} has been changed since you opened it, by another copy of WFLO or another "
            "program. Save under another name to keep both versions."
        )


def _held_by(path: Path) -> Project | None:
    empty = not os.path.isfile(path) or not path.stat().st_size  # noqa: PTH113 - it never raises
    return None if empty else load_project(path)


# Both directions work on bytes in memory. HDF5 then never locks or truncates the user's file, and
# a full disk is an ordinary OSError.


def _encode(project: Project, between: Callable[[], object]) -> bytes:
    import h5py

    from wflo_app.files.projects.hdf5.writer import Writer, set_attribute

    buffer = io.BytesIO()
    with h5py.File(buffer, "w", libver=("v110", "v110")) as file:  # which checksums its structure
        for name, value in _HEADER.items():
            set_attribute(file, name, type(value), value)
        Writer({Evaluation: _FIGURES}, between).record(file, project)
    return buffer.getvalue()


def _decode(data: bytes, source: str) -> Project:
    import h5py

    from wflo_app.files.projects.hdf5.reader import (
        ContentError,
        Reader,
        TooManyError,
        UnknownNameError,
    )

    if not data.startswith(SIGNATURE):
        what = "is not an HDF5 file" if data else "is empty"
        raise InputError(f"{source} {what}, so it is not a WFLO project. Choose another file.")
    reader = Reader(data)
    try:
        with h5py.File(io.BytesIO(data), "r") as file:
            if "format" not in file.attrs or reader.attribute(file, "format", str) != FORMAT:
                raise InputError(
                    f"{source} is an HDF5 file, but not a WFLO project. Choose another file."
                )
            if (version := reader.attribute(file, "format_version", int)) > FORMAT_VERSION:
                raise NewerVersionError(
                    f"{source} was saved by a newer version of WFLO (format {version}; this "
                    f"version reads up to {FORMAT_VERSION}). Update WFLO to open it."
                )
            project: Project = reader.record(file, Project, ignore=_HEADER)
        for run in project.runs:
            if not is_sound(run):
                raise ContentError(f"the run '{run.name}' has impossible figures")
    except InputError:
        raise
    except TooManyError as error:
        raise InputError(
            f"{source} holds too much: {error}. Delete some, or use a backup or another copy."
        ) from error
    except UnknownNameError as error:
        raise InputError(
            f"{source} holds {error}, which this version of WFLO does not know and would lose. "
            "Update WFLO or, if another program added it, remove it from a copy."
        ) from error
    except (ContentError, *DAMAGE) as error:
        cause = error if isinstance(error, ContentError) else "it is cut short or corrupted"
        raise InputError(f"{source} is damaged: {cause}. Use a backup or another copy.") from error
    return project
