"""A scenario's `[wind]`."""

from dataclasses import replace

from wflo_app.files.scenario.linked import Linked, left_over
from wflo_app.files.text.toml_file import Keys, build
from wflo_app.study import InputError, Wind
from wflo_app.study.wind import as_shares

_CLIMATE = ("speeds_ms", "frequency", "weibull_a_ms", "weibull_k")
_PROFILE = ("height_m", "roughness_m", "shear_exponent")


def air_density(keys: Keys) -> float | None:
    """If it is usable. Reading the wind names any fault in it."""
    density = keys.get("air_density")
    return float(density) if isinstance(density, int | float) and 0 < density < 10 else None


def read_wind(keys: Keys, linked: Linked) -> Wind:
    keys = dict(keys)
    if "file" in keys:
        return _from_file(keys.pop("file"), keys, linked)
    if "frequency" in keys:
        rows = keys["frequency"]
        if isinstance(rows, list):  # with one speed or a Weibull wind, a row is one number
            rows = [row if isinstance(row, list) else [row] for row in rows]
        keys["frequency"], note = as_shares(rows)
        if note:
            linked.note(note)
    return build(Wind, keys, "wind")


def _from_file(file: object, keys: Keys, linked: Linked) -> Wind:
    for key in _CLIMATE:
        if key in keys:
            raise InputError("The file gives the wind. Remove this key, or `file`.", f"wind.{key}")
    wind = linked.read(Wind, file, "wind.file", keys)
    return replace(wind, **left_over(keys, _PROFILE))
