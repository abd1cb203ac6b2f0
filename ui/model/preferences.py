"""What the window remembers between starts, in an ini file beside the user's library."""

from pathlib import Path

from PySide6.QtCore import QSettings

from wflo_app.paths import data_folder

_MOST_RECENT = 8


def preferences() -> QSettings:
    return QSettings(str(data_folder() / "window.ini"), QSettings.Format.IniFormat)


def recent_files() -> list[Path]:
    """The newest first."""
    stored = preferences().value("recent")
    names = stored if isinstance(stored, list) else [stored]  # a list of one is read as its item
    return [Path(name) for name in names if isinstance(name, str) and name]


def last_folder(*first: Path | None) -> Path:
    """Where a file dialog opens: beside the first of these files, or else of the recent ones."""
    folders = (path.parent for path in (*first, *recent_files()) if path)
    return next(filter(Path.is_dir, folders), Path.home())


def remember_file(path: Path) -> None:
    _store([path, *(other for other in recent_files() if other != path)][:_MOST_RECENT])


def forget_files() -> None:
    _store([])


def _store(paths: list[Path]) -> None:
    stored = preferences()
    stored.setValue("recent", list(map(str, paths)))
    stored.sync()
