"""What FLORIS's and windIO's turbines spell alike."""

import re

from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.turbines import datasheet
from wflo_app.files.imports.turbines.curves import Curve, curve
from wflo_app.files.imports.values import bounded
from wflo_app.files.imports.yaml_file import Entry

# As our exports end a name, since windIO has no key for the density
AIR_IN_NAME = re.compile(r" \(at ([0-2](?:\.[0-9]{1,20})?) kg/m³\)$")


def number(entry: Entry, key: str) -> float | None:
    return found.number() if (found := entry.get(key)) else None


def text(entry: Entry, key: str) -> str:
    return found.text() if (found := entry.get(key)) else ""


def curve_of(entry: Entry, speeds: str, values: str, what: str) -> Curve:
    return curve(entry.need(speeds).array(), entry.need(values).array(), what)


def ask_turbine(
    reading: Reading, turbines: list[Entry], name_key: str
) -> tuple[Entry, datasheet.Rotor]:
    names = [AIR_IN_NAME.sub("", text(one, name_key)) for one in turbines]
    at = datasheet.ask_among(reading, "type", "Turbine type", names)
    sizes = number(turbines[at], "rotor_diameter"), number(turbines[at], "hub_height")
    return turbines[at], datasheet.ask_rotor(reading, names[at], *sizes)


def from_coefficient(
    reading: Reading, coefficient: Curve, entry: Entry, rotor: datasheet.Rotor, density: float
) -> Curve:
    """The power in kW. `entry` may state the generator's efficiency."""
    if not rotor.diameter_m:
        raise entry.error("its power coefficient needs the rotor's size. Give rotor_diameter_m.")
    efficiency = bounded(number(entry, "generator_efficiency") or 1, "generator_efficiency", 0, 1)
    reading.note(
        "its power was worked out from the power coefficient, with a generator efficiency of "
        f"{efficiency:.1%}."
    )
    return coefficient.times(efficiency * coefficient.of_the_wind(3, rotor.diameter_m, density))
