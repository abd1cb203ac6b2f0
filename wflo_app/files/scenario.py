"""Read a scenario: a study written as TOML.

A table's keys are the fields of its dataclass, which checks the values. A table that offers more
than its fields has a function of its own in `_TABLES`.
"""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from wflo_app.files.library import find_turbine
from wflo_app.files.toml_file import (
    Keys,
    TomlFile,
    build,
    checked_table,
    dotted,
    keys_of,
    required_keys,
)
from wflo_app.study import Constraints, Grid, InputError, Study, Turbine, Wake, Wind, checks
from wflo_app.study.wind import as_shares


@dataclass(frozen=True)
class _Reading:
    """What a table's reader may need beside its keys."""

    path: Path
    notes: list[str]


def read_scenario(path: Path, notes: list[str] | None = None, base: Path | None = None) -> Study:
    """`base` is a scenario that supplies the tables which this one lacks."""
    file = TomlFile(path, notes)
    given = (TomlFile(base).tables if base else {}) | file.tables
    if given.get("name", "") == "":
        given["name"] = path.stem.encode(errors="replace").decode()
    reading = _Reading(path, [] if notes is None else notes)
    with file.naming_the_place():
        _refuse_strays(given)
        values = checked_table(given, "", ["name", *_TABLES])
        if missing := [f"[{name}]" for name in required_keys(Study) if name not in values]:
            raise InputError(f"Add the tables that are missing: {', '.join(missing)}.")
        for name, (kind, prepare) in _TABLES.items():
            if name in values:
                keys = prepare(values[name], reading) if prepare else values[name]
                values[name] = build(kind, keys, name)
        return Study(**values)


def _refuse_strays(given: Keys) -> None:
    """Name the right table for a key that stands in another, as when a heading is forgotten."""
    for table in ("", *_TABLES):
        keys = given.get(table) if table else given
        for key in keys if isinstance(keys, dict) else ():
            homes = [name for name, (kind, _) in _TABLES.items() if key in keys_of(kind)]
            if homes and table not in homes and key != "name":
                headings = " or ".join(f"[{home}]" for home in homes)
                raise InputError(f"Move this key below {headings}.", dotted(table, key))


def _wind(given: object, reading: _Reading) -> Keys:
    keys = checked_table(given, "wind", keys_of(Wind))
    if "frequency" in keys:
        keys["frequency"], note = as_shares(keys["frequency"])
        if note:
            reading.notes.append(f"{reading.path}: {note}")
    return keys


def _turbine(given: object, reading: _Reading) -> Keys:
    keys = checked_table(given, "turbine", [*keys_of(Turbine), "library"])
    if "library" not in keys:
        return keys
    name = checks.text(keys.pop("library"), "turbine.library", "The library turbine's name")
    return asdict(find_turbine(name)) | keys


_TABLES: dict[str, tuple[type[Any], Callable[[object, _Reading], Keys] | None]] = {
    "grid": (Grid, None),
    "wind": (Wind, _wind),
    "turbine": (Turbine, _turbine),
    "wake": (Wake, None),
    "constraints": (Constraints, None),
}
