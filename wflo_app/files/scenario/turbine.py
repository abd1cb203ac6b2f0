"""A scenario's `[turbine]`, or the turbine of an existing group."""

from dataclasses import asdict

from wflo_app.files.library import find_turbine
from wflo_app.files.scenario.linked import Linked, left_over
from wflo_app.files.text.toml_file import Keys, build, checked_table, keys_of
from wflo_app.study import InputError, Turbine, checks


def read_turbine(given: object, linked: Linked) -> Turbine:
    keys = checked_table(given, "turbine", [*keys_of(Turbine), "file", "library"])
    if "file" in keys and "library" in keys:
        raise InputError("Give either `file` or `library`, not both.", "turbine.library")
    known: Keys = {}
    if "library" in keys:
        name = checks.text(keys.pop("library"), "turbine.library", "The library turbine's name")
        known = asdict(find_turbine(name))
    elif "file" in keys:
        # A thrust curve replaces whatever the reader makes of one number.
        offered = keys | ({"thrust": 0.8} if isinstance(keys.get("thrust"), list) else {})
        known = asdict(linked.read(Turbine, keys.pop("file"), "turbine.file", offered))
        keys = left_over(keys, ["air_density"])
    return build(Turbine, known | keys, "turbine")
