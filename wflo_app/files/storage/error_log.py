"""The file that unexpected errors are written to."""

import os
import platform
import threading
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from traceback import format_exception

from wflo_app import paths
from wflo_app.study import InputError
from wflo_app.version import __version__

MAX_LOG_BYTES = 1_000_000
_MAX_ENTRY_CHARACTERS = 50_000


def log_path() -> Path:
    return paths.data_folder() / "errors.log"


def explain(error: BaseException) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory. Close other programs, or use fewer cells."
    return f"This is a fault in WFLO, not in your input. {type(error).__name__}: {error!s:.400}"


def details(error: BaseException) -> str:
    text, half = "".join(format_exception(error)), _MAX_ENTRY_CHARACTERS // 2
    return text if len(text) <= 2 * half else f"{text[:half]}\n…\n{text[-half:]}"


def log_error(error: BaseException) -> Path | None:
    """The log, or `None` if it cannot be written.

    The file is open only for each entry, unlike that of `logging`'s rotating handler, so that
    several copies of the program can share it and rotate it, on Windows too.
    """
    path = log_path()
    heading = (
        f"{datetime.now().astimezone():%Y-%m-%d %H:%M:%S %z}  WFLO {__version__}, "
        f"Python {platform.python_version()}, {platform.system()} {platform.release()}, "
        f"process {os.getpid()}, {threading.current_thread().name}"
    )
    with suppress(OSError):
        if path.stat().st_size > MAX_LOG_BYTES:
            path.replace(path.with_suffix(".old.log"))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8", errors="backslashreplace") as file:
            file.write(f"{heading}\n{details(error)}\n")
    except OSError:
        return None
    return path
