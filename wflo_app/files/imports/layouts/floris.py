"""The farm of a FLORIS input file."""

from wflo_app.files.imports.content import Found, StatedType
from wflo_app.files.imports.layouts import stated
from wflo_app.files.imports.layouts.places import check_count, turbines_at
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.turbines.floris import read_among
from wflo_app.files.imports.yaml_coordinates import coordinates
from wflo_app.files.imports.yaml_file import Entry, yaml_root
from wflo_app.study import InputError


def recognises(reading: Reading) -> bool:
    return yaml_root(reading).get("farm", "layout_x") is not None


def read(reading: Reading) -> Found:
    farm = yaml_root(reading).need("farm")
    xy = coordinates(farm, "layout_x", "layout_y")
    check_count(reading, len(xy))
    return turbines_at(reading, xy, None, "m", _types(reading, farm, len(xy)))


def _types(reading: Reading, farm: Entry, count: int) -> list[StatedType]:
    """One for all or one for each, by its name in FLORIS's library or defined in place."""
    if (listed := farm.get("turbine_type")) is None:
        return []
    try:
        entries = listed.items()
    except InputError as error:
        reading.note(f"its turbine types were not read. {error}")
        return []
    if len(entries) not in (1, count):
        raise listed.error(f"there are {count:,} turbines. Give one type for all, or for each.")
    distinct = {entry.node: entry for entry in entries}
    types = {
        node: stated.in_yaml(reading, "", entry.need, read_among)
        if entry.has("power_thrust_table")
        else StatedType(name=" ".join(entry.text()[:200].split()))
        for node, entry in distinct.items()
    }
    return [types[entry.node] for entry in entries] * (count // len(entries))
