"""Where the program finds its own files and keeps the user's."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parent


def resource(*parts: str) -> Path:
    """A shipped file. An installed program holds them inside the package, a checkout beside it."""
    inside = _PACKAGE / "resources"
    return (inside if inside.is_dir() else _PACKAGE.parent / "resources").joinpath(*parts)


def data_folder() -> Path:
    """The user's turbine library and settings. `WFLO_DATA` moves it. It may not exist yet."""
    return Path(os.environ.get("WFLO_DATA") or platformdirs.user_data_dir("wflo", False)).absolute()


def cache_folder() -> Path:
    """Compiled kernels, safe to delete. `WFLO_CACHE` moves it. It may not exist yet."""
    chosen = os.environ.get("WFLO_CACHE") or platformdirs.user_cache_dir("wflo", False)
    return Path(chosen).absolute()
