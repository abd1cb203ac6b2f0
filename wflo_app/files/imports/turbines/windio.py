"""windIO's plant turbine: a power curve, a power coefficient, or only the rated figures."""

import numpy as np

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.turbines import datasheet, yaml_values
from wflo_app.files.imports.turbines.curves import Curve, curve
from wflo_app.files.imports.values import bounded
from wflo_app.files.imports.yaml_file import Entry, yaml_root
from wflo_app.study.limits import MAX_SPEED_MS

_CUBIC_STEPS = 140  # so that lines between them stay within 0.004 % of rated power


def recognises(reading: Reading) -> bool:
    return bool(_turbines(yaml_root(reading)))


def read(reading: Reading) -> Found:
    root = yaml_root(reading)
    return read_among(reading, _turbines(root) or [root])


def read_among(reading: Reading, turbines: list[Entry]) -> Found:
    turbine, rotor = yaml_values.ask_turbine(reading, turbines, "name")
    air = yaml_values.AIR_IN_NAME.search(yaml_values.text(turbine, "name"))
    stated = turbine.need("performance")
    _, density = datasheet.ask_density(reading, [float(air[1]) if air else None])
    rated_w = yaml_values.number(stated, "rated_power")
    if power := _curve(stated, "power", "power"):
        power = power.times(1e-3)
    elif coefficient := _curve(stated, "Cp", "power coefficient"):
        power = yaml_values.from_coefficient(reading, coefficient, stated, rotor, density)
        power = Curve(power.speeds_ms, power.values.clip(max=rated_w / 1000 if rated_w else np.inf))
    else:
        power = _cubic(reading, stated)
    performance = datasheet.Performance(
        power_kw=power,
        thrust=_curve(stated, "Ct", "thrust"),
        air_density=density,
        cut_in_ms=yaml_values.number(stated, "cutin_wind_speed"),
        cut_out_ms=yaml_values.number(stated, "cutout_wind_speed"),
        figures={"stated_rated_kw": rated_w / 1000} if rated_w else {},
    )
    return datasheet.found_turbine(reading, rotor, performance)


def _turbines(root: Entry) -> list[Entry]:
    """The file itself, or those of its farm."""
    farm = root.get("wind_farm") or root
    types = farm.get("turbine_types")
    found = (root, farm.get("turbines"), *(types.pairs().values() if types else ()))
    return [one for one in found if one and one.has("performance")]


def _curve(stated: Entry, name: str, what: str) -> Curve | None:
    if (entry := stated.get(f"{name}_curve")) is None:
        return None
    return yaml_values.curve_of(entry, f"{name}_wind_speeds", f"{name}_values", what)


def _cubic(reading: Reading, stated: Entry) -> Curve:
    """The curve of the IEA Task 37 case studies."""
    rated_kw = stated.need("rated_power").number() / 1000
    given = [stated.need(f"{name}_wind_speed").number() for name in ("cutin", "rated", "cutout")]
    cut_in, rated, cut_out = bounded(given, "a speed (m/s)", 0, MAX_SPEED_MS)
    if not cut_in < rated <= cut_out:
        raise stated.error("its cut-in, rated and cut-out speeds must rise. Check them.")
    reading.note("it has no power curve, so power rises as a cube from cut-in to the rated speed.")
    way = np.linspace(0, 1, _CUBIC_STEPS + 1)
    speeds = np.append(cut_in + way * (rated - cut_in), cut_out)
    return curve(speeds, rated_kw * np.append(way, 1) ** 3, "power")
