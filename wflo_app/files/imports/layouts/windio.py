"""The layouts of a windIO wind farm or energy system, and of IEA Task 37's case studies."""

from dataclasses import replace

import numpy as np

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.features import choose
from wflo_app.files.imports.layouts.places import turbines_at
from wflo_app.files.imports.reading import Reading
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
    if types := layouts[name].get("turbine_types"):
        labels = [[f"type {one.text()}"] for one in types.items()]
        if len(labels) != len(xy):
            raise types.error(f"there are {len(xy):,} turbines. Give one type for each.")
        xy = np.array(choose(reading, list(xy), labels))
    stated = system_of(positions)
    found = turbines_at(reading, xy, stated, None if stated or "crs" in reading.answers else "m")
    return replace(found, figures=found.figures | {"layouts": len(layouts)})


def _layouts(entry: Entry) -> dict[str, Entry]:
    """A list, a single one, or, as in windIO 1, a table of them by name."""
    named = {} if entry.has("coordinates") else entry.pairs()
    layouts = named or {str(number): one for number, one in enumerate(entry.items(), 1)}
    if not layouts:
        raise entry.error("it is empty. Add a layout.")
    return layouts


def _case_study(root: Entry) -> Entry | None:
    return root.get("definitions", "position", "items")
