"""Where the program finds its own files and keeps the user's."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parent


def resource(*parts: str) -> Path:
    """A shipped example, turbine or icon."""
    return _shipped("resources").joinpath(*parts)


def manual(*parts: str) -> Path:
    """A page or a picture of the manual."""
    return _shipped("docs").joinpath(*parts)


def _shipped(folder: str) -> Path:
    """A wheel holds it inside the package, a checkout beside it. A frozen program may do either."""
    inside = _PACKAGE / folder
    return inside if inside.is_dir() else _PACKAGE.parent / folder


def data_folder() -> Path:
    """The user's turbine library and settings. `WFLO_DATA` moves it. It may not exist yet."""
    return Path(os.environ.get("WFLO_DATA") or platformdirs.user_data_dir("wflo", False)).absolute()


def cache_folder() -> Path:
    """Compiled kernels, safe to delete. `WFLO_CACHE` moves it. It may not exist yet."""
    chosen = os.environ.get("WFLO_CACHE") or platformdirs.user_cache_dir("wflo", False)
    return Path(chosen).absolute()
