"""The turbines that come with the program, and the user's own."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from functools import cache
from pathlib import Path

from wflo_app import paths
from wflo_app.files.atomic import write_atomically
from wflo_app.files.disk import refusal
from wflo_app.files.text import read_text
from wflo_app.files.toml_file import TomlFile, build
from wflo_app.study import InputError, Turbine
from wflo_app.study.errors import suggestion

FORMAT = "wflo-turbines"
FORMAT_VERSION = 1


@cache
def shipped_turbines() -> tuple[Turbine, ...]:
    files = sorted(paths.resource("turbines").glob("*.toml"))
    return tuple(build(Turbine, TomlFile(file).tables, "turbine") for file in files)


def library_path() -> Path:
    return paths.data_folder() / "turbines.json"


def load_library() -> tuple[Turbine, ...]:
    """The user's own turbines: none, until some are saved."""
    path = library_path()
    try:
        if not path.exists():
            return ()
    except OSError as error:
        raise refusal("read", path, error) from error
    try:
        stored = json.loads(read_text(path))
        if stored["format"] != FORMAT:
            raise ValueError("It is another kind of file.")
        if stored["format_version"] <= FORMAT_VERSION:
            return tuple(build(Turbine, keys, "turbine") for keys in stored["turbines"])
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        cause = error if isinstance(error, ValueError) else "It is not laid out as a library"
        raise InputError(
            f"The turbine library {path} cannot be read. {str(cause).rstrip('.')}. It is left as "
            "it is: mend it, or move it away to start a new library."
        ) from error
    raise InputError(
        f"The turbine library {path} is from a newer version of WFLO. Update the program, or move "
        "the file away to start a new library."
    )


def save_library(turbines: Iterable[Turbine]) -> None:
    """Replace the user's turbines. A library that cannot be read is refused, not overwritten."""
    load_library()
    path = library_path()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise refusal("save", path, error) from error
    stored = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "turbines": [asdict(turbine) for turbine in turbines],
    }
    write_atomically(path, json.dumps(stored, indent=1, ensure_ascii=False).encode() + b"\n")


def find_turbine(name: str) -> Turbine:
    """By name, in any letter case. Shipped turbines come first, so examples never change."""
    known: dict[str, str] = {}
    for shelf in (shipped_turbines, load_library):
        turbines = shelf()
        alike = [one for one in turbines if one.name.strip().lower() == name.strip().lower()]
        if alike:
            return next((one for one in alike if one.name == name), alike[0])
        known |= {one.name.lower(): one.name for one in turbines}
    holding = [spelt for key, spelt in known.items() if name.strip() and name.lower() in key]
    advice = f"Did you mean '{holding[0]}'?" if holding else suggestion(name, known.values())
    raise InputError(f"The library has no turbine '{name}'. {advice}", "turbine.library")
