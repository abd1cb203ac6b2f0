"""The turbines that come with the program, and the user's own."""

import json
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from difflib import get_close_matches
from functools import cache
from itertools import chain, count, starmap
from pathlib import Path

from wflo_app import paths
from wflo_app.files.storage.atomic import taking_turns, write_atomically
from wflo_app.files.storage.disk import refusal
from wflo_app.files.text.decoding import read_text
from wflo_app.files.text.json_file import parse_json
from wflo_app.files.text.toml_file import TomlFile, build
from wflo_app.study import InputError, Turbine, checks
from wflo_app.study.errors import suggestion
from wflo_app.study.limits import MAX_NAME_LENGTH

FORMAT = "wflo-turbines"
FORMAT_VERSION = 1
MAX_LIBRARY_BYTES = 10_000_000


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
        stored = parse_json(read_text(path, None, MAX_LIBRARY_BYTES), path.name)
        if stored["format"] != FORMAT:
            raise ValueError("It is another kind of file.")
        version = checks.whole(stored["format_version"], "", "Its format version", 1, 10**9)
        if version <= FORMAT_VERSION:
            entries = checks.listed(stored["turbines"], "", "The turbines", MAX_LIBRARY_BYTES)
            return tuple(starmap(_entry, enumerate(entries, 1)))
    except (ValueError, LookupError, TypeError) as error:
        cause = error if isinstance(error, ValueError) else "It is not laid out as a library"
        raise InputError(
            f"The turbine library {path} cannot be read. {str(cause).rstrip('.')}. It is left as "
            "it is: mend it, or move it away to start a new library."
        ) from error
    raise InputError(
        f"The turbine library {path} is from a newer version of WFLO. Update the program, or move "
        "the file away to start a new library."
    )


def _entry(place: int, keys: object) -> Turbine:
    try:
        return build(Turbine, keys, "turbine")
    except InputError as error:
        raise InputError(f"Turbine {place}: {error}") from error


def save_library(
    turbines: Sequence[Turbine],
    loaded: Sequence[Turbine] | None = None,
    notes: list[str] | None = None,
) -> tuple[Turbine, ...]:
    """Replace the user's turbines, and return what the library now holds.

    If `turbines` were made from `loaded`, what another copy of the program has saved since is
    kept too, and `notes` say so. A library that cannot be read is refused, not overwritten.
    """
    path = library_path()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise refusal("save", path, error) from error
    with taking_turns(path) as write:
        stored = load_library()
        if loaded is not None and stored != tuple(loaded):
            turbines = _merged(turbines, stored, loaded, [] if notes is None else notes)
        write(_encode(turbines))
    return tuple(turbines)


def save_library_copy(turbines: Iterable[Turbine], path: Path) -> None:
    """A file that can take the library's place."""
    write_atomically(path, _encode(turbines))


def _encode(turbines: Iterable[Turbine]) -> bytes:
    stored = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "turbines": [asdict(turbine) for turbine in turbines],
    }
    data = json.dumps(stored, indent=1, ensure_ascii=False).encode() + b"\n"
    if len(data) > MAX_LIBRARY_BYTES:
        raise InputError(
            f"The turbine library would pass the limit of {MAX_LIBRARY_BYTES / 1e6:.0f} MB. "
            "Delete some turbines, or give their curves fewer points."
        )
    return data


def _merged(
    ours: Sequence[Turbine], theirs: Sequence[Turbine], start: Sequence[Turbine], notes: list[str]
) -> list[Turbine]:
    """Both sides' changes. A change wins over a deletion, and two changes are both kept."""
    notes.append("Another copy of WFLO had changed the library, and its changes are kept too.")
    merged = [one for one in theirs if one in ours or one not in start]
    for one in ours:
        if one not in start and one not in merged:
            if one.name.casefold() in {other.name.casefold() for other in merged}:
                name = free_name(one.name, (*shipped_turbines(), *merged, *ours))
                notes.append(f"Both have a different {one.name}, so yours is now {name}.")
                one = replace(one, name=name)
            merged.append(one)
    return merged


def free_name(wanted: str, turbines: Iterable[Turbine]) -> str:
    """`wanted`, with a number after it if one of the turbines has that name."""
    taken = {turbine.name.casefold() for turbine in turbines}
    stem = wanted[: MAX_NAME_LENGTH - 8]
    names = chain([wanted[:MAX_NAME_LENGTH]], (f"{stem} {number}" for number in count(2)))
    return next(name for name in names if name.casefold() not in taken)


def find_turbine(name: str) -> Turbine:
    """By name, in any letter case. Shipped turbines come first, so examples never change."""
    known: dict[str, str] = {}
    for shelf in (shipped_turbines, load_library):
        turbines = shelf()
        alike = [one for one in turbines if _key(one.name) == _key(name)]
        if alike:
            return next((one for one in alike if one.name == name), alike[0])
        known |= {_key(one.name): one.name for one in turbines}
    near = [key for key in known if _key(name) and _key(name) in key]
    near = near or get_close_matches(_key(name), known, n=1)
    advice = f"Did you mean '{known[near[0]]}'?" if near else suggestion(name, known.values())
    raise InputError(f"The library has no turbine '{name}'. {advice}", "turbine.library")


def _key(name: str) -> str:
    """The same for names that look the same, however their spaces and accents were typed."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())
