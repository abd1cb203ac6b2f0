"""FLORIS's turbine YAML. Version 4 gives power in kW, and version 3 the power coefficient."""

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.turbines import datasheet, yaml_values
from wflo_app.files.imports.turbines.curves import Curve
from wflo_app.files.imports.yaml_file import Entry, yaml_root

_TABLE = "power_thrust_table"


def recognises(reading: Reading) -> bool:
    return bool(_turbines(yaml_root(reading)))


def read(reading: Reading) -> Found:
    root = yaml_root(reading)
    return read_among(reading, _turbines(root) or [root])


def read_among(reading: Reading, turbines: list[Entry]) -> Found:
    turbine, rotor = yaml_values.ask_turbine(reading, turbines, "turbine_type")
    table = turbine.need(_TABLE)
    if table.has("power_thrust_data_file") and not table.has("power"):
        raise table.error("its curves depend on more than the speed. Give one power curve.")
    stated = yaml_values.number(table, "ref_air_density")
    _, density = datasheet.ask_density(
        reading, [stated or yaml_values.number(turbine, "ref_density_cp_ct")]
    )
    power = yaml_values.curve_of(table, "wind_speed", "power", "power")
    if not table.has("thrust_coefficient") and power.values.max() < 1:
        power = yaml_values.from_coefficient(reading, power, turbine, rotor, density)
    thrust: Curve | None = None
    for key in filter(table.has, ("thrust", "thrust_coefficient")):
        thrust = yaml_values.curve_of(table, "wind_speed", key, "thrust")
    performance = datasheet.Performance(power_kw=power, thrust=thrust, air_density=density)
    return datasheet.found_turbine(reading, rotor, performance)


def _turbines(root: Entry) -> list[Entry]:
    """The file itself, or those that a farm's input defines in place."""
    types = root.get("farm", "turbine_type")
    return [one for one in (root, *(types.items() if types else ())) if one.has(_TABLE)]
