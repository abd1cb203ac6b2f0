"""A generalised climate: a Weibull rose for each roughness class and height."""

import math
from collections.abc import Mapping

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.values import bounded, listing
from wflo_app.files.imports.wind import heights
from wflo_app.files.imports.wind.climate import Climate

MAX_CLASSES = 30  # of roughness, and of height

_OPEN_LAND_M = 0.03


def found_in_atlas(reading: Reading, roses: Mapping[tuple[float, float], Climate]) -> Found:
    """`roses` are by roughness length (0 is water) and height."""
    classes, levels = (sorted(set(values)) for values in zip(*roses, strict=True))
    bounded(classes, "a roughness length (m)", 0, 10)
    bounded(levels, "a height (m)", 1, 1000)
    if len(roses) != len(classes) * len(levels):
        raise reading.error("it lacks a rose for some roughness and height. Export it again.")

    def nearest(wanted: float) -> float:
        return min(classes, key=lambda one: abs(_logarithm(one) - _logarithm(wanted)))

    usual = nearest(_OPEN_LAND_M)
    hint = f"the file has {listing(classes)} m; 0 is water"
    wanted = heights.ask_roughness(reading, usual, hint)
    wanted = usual if wanted is None else wanted
    roughness = nearest(wanted)
    reading.note(
        f"it is a generalised climate, for flat and uniform ground. Of its roughness lengths "
        f"({listing(classes)} m), {roughness:g} m is used. Set roughness_m for your site."
    )
    at, height = heights.chosen_height(reading, levels)
    means = {place: rose.figures()["mean_speed_ms"] for place, rose in roses.items()}
    profile = {level: means[roughness, level] for level in levels}
    figures = {
        "roughness_m": roughness,
        "roughnesses_m": classes,
        "heights_m": levels,
        "mean_speed_ms_by_roughness_then_height": [
            [means[one, level] for level in levels] for one in classes
        ],
    }
    shear = heights.shear_between(reading, profile, levels[at])
    return heights.found_wind(reading, roses[roughness, levels[at]], height, figures, shear, wanted)


def _logarithm(roughness_m: float) -> float:
    return math.log(max(roughness_m, heights.SEA_ROUGHNESS_M))
