"""The layouts of a windIO wind farm or energy system, and of IEA Task 37's case studies."""

from dataclasses import replace
from functools import partial

from wflo_app.files.imports.content import Found, StatedType
from wflo_app.files.imports.features import choose
from wflo_app.files.imports.layouts.places import turbines_at
from wflo_app.files.imports.layouts.stated import check_variety, in_yaml
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.turbines.windio import read_among
from wflo_app.files.imports.yaml_coordinates import coordinates, system_of
from wflo_app.files.imports.yaml_file import Entry, yaml_root


def recognises(reading: Reading) -> bool:
    root = yaml_root(reading)
    return root.has("layouts") or root.has("wind_farm") or _case_study(root) is not None


def read(reading: Reading) -> Found:
    root = yaml_root(reading)
    if (positions := _case_study(root)) is not None:
        return turbines_at(reading, coordinates(positions, "xc", "yc"), None, "m")
    farm = root.get("wind_farm") or root
    layouts = _layouts(farm.need("layouts"))
    name = next(iter(layouts))
    if len(layouts) > 1 or "layout" in reading.answers:
        if "layout" not in reading.answers:
            reading.note(f"it holds {len(layouts):,} layouts, of which the first was read.")
        name = reading.ask_text("layout", "Layout", name, list(layouts)) or name
    positions = layouts[name].need("coordinates")
    xy = coordinates(positions)
    types = _types(reading, farm, layouts[name], len(xy))
    rows = choose(reading, range(len(xy)), [(label, one.name) for label, one in types])
    stated = system_of(positions)
    unit = None if stated or "crs" in reading.answers else "m"
    found = turbines_at(reading, xy[rows], stated, unit, [types[row][1] for row in rows])
    return replace(found, figures=found.figures | {"layouts": len(layouts)})


def _types(
    reading: Reading, farm: Entry, layout: Entry, count: int
) -> list[tuple[str, StatedType]]:
    """For each turbine, a label by which it can be chosen, and its type."""
    if (listed := layout.get("turbine_types")) is None:
        if not farm.has("turbines"):
            return [("", StatedType())] * count
        return [("", in_yaml(reading, "", partial(farm.need, "turbines"), read_among))] * count
    keys = [one.text().strip()[:80] for one in listed.items()]
    if len(keys) != count:
        raise listed.error(f"there are {count:,} turbines. Give one type for each.")
    check_variety(reading, len(set(keys)))
    types = {
        key: in_yaml(reading, f"type {key}", partial(farm.need, "turbine_types", key), read_among)
        for key in dict.fromkeys(keys)
    }
    return [(f"type {key}", types[key]) for key in keys]


def _layouts(entry: Entry) -> dict[str, Entry]:
    """A list, a single one, or, as in windIO 1, a table of them by name."""
    named = {} if entry.has("coordinates") else entry.pairs()
    layouts = named or {str(number): one for number, one in enumerate(entry.items(), 1)}
    if not layouts:
        raise entry.error("it is empty. Add a layout.")
    return layouts


def _case_study(root: Entry) -> Entry | None:
    return root.get("definitions", "position", "items")
