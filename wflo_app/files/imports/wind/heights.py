"""The height at which a climate holds, and how its speeds change with height."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.values import listing, shown
from wflo_app.files.imports.wind.climate import Climate

USUAL_HEIGHT_M = 100.0
USUAL_SHEAR = 0.14
SEA_ROUGHNESS_M = 0.0002

_CREDIBLE = {"turbulence": (0.001, 1.0), "air_density": (0.5, 2.0)}
_LEAST_RATIO = 1.15  # between closer heights, the sensors' errors swamp the shear


def stated_height(reading: Reading, stated: float | None) -> float | None:
    """Of a file with at most one height, which an answer replaces. Zero is none."""
    stated = stated or None
    hint = "" if stated else "the height above ground at which the speeds hold, in m"
    height = reading.ask_number("height_m", "Height", stated, "m", hint=hint)
    if stated and height and not math.isclose(height, stated, abs_tol=0.05):
        reading.note(
            f"its speeds are taken to hold at {height:g} m, as set, though it says {stated:g} m."
        )
    return height


def chosen_height(
    reading: Reading, heights: Sequence[float], fixed: float | None = None
) -> tuple[int, float | None]:
    """Which of a file's heights to use, and what it is. `fixed` is one that was chosen otherwise.

    It is the nearest to the answer or else to the hub. With neither, the highest up to 100 m.
    """
    if len(set(heights)) == 1:
        return 0, stated_height(reading, heights[0])

    def nearest(wanted: float) -> float:
        return min(heights, key=lambda height: (abs(height - wanted), -height))

    hub = reading.surroundings.hub_height_m
    low = [height for height in heights if height <= USUAL_HEIGHT_M]
    usual = fixed or (nearest(hub) if hub else max(low, default=min(heights)))
    have = f"has the heights {listing(heights)} m"
    wanted = reading.ask_number("height_m", "Height", usual, "m", hint=f"the file {have}") or usual
    height = fixed or nearest(wanted)
    unmet = "" if height == wanted else f", not {wanted:g} m"
    reading.note(f"it {have}. The wind is that at {height:g} m{unmet}.")
    return heights.index(height), height


def second_height(reading: Reading, height: float, heights: Sequence[float]) -> float | None:
    """The best other height to measure the shear by: the next one towards the hub."""
    hub = reading.surroundings.hub_height_m or height
    apart = [it for it in heights if min(it, height) * _LEAST_RATIO <= max(it, height) and it > 0]
    towards = [it for it in apart if (it - height) * (hub - height) > 0]
    return min(towards or apart, key=lambda it: abs(it - height), default=None)


def shear_between(reading: Reading, means: Mapping[float, float], height: float) -> float | None:
    """The exponent that a file's mean speeds by height show, if it is credible."""
    other = second_height(reading, height, list(means))
    if other is None or min(height, means[height], means[other]) <= 0:
        return None
    exponent = math.log(means[other] / means[height]) / math.log(other / height)
    if not -0.2 <= exponent <= 0.7:
        return None
    if not _profile_given(reading):
        reading.note(
            f"its mean speeds at {height:g} and {other:g} m give a shear exponent of "
            f"{exponent:.3f}."
        )
    return round(exponent, 4)


def ask_roughness(reading: Reading, stated: float | None, hint: str) -> float | None:
    label = "Roughness length"
    return reading.ask_number("roughness_m", label, stated, "m", hint=hint, required=False)


def found_wind(
    reading: Reading,
    climate: Climate,
    height_m: float | None,
    figures: Mapping[str, Any],
    shear_exponent: float | None = None,
    roughness_m: float | None = None,
    **others: float,
) -> Found:
    """What the user sets comes before the file's shear and roughness, and those before ours."""
    if "roughness_m" not in reading.questions:
        hint = "for the log law, in place of the exponent: sea 0.0002 m, open land 0.03 m"
        roughness_m = ask_roughness(reading, roughness_m, hint)
    if reading.answers.get("roughness_m", "") != "":
        shear_exponent = None
    usual = USUAL_SHEAR if roughness_m is None and shear_exponent is None else shear_exponent
    hint = "of the power law: about 0.1 at sea, 0.14 on open land and 0.25 over forest"
    shear = reading.ask_number("shear_exponent", "Shear exponent", usual, hint=hint, required=False)
    if roughness_m is None and shear is None:
        shear = usual if usual is not None else USUAL_SHEAR
    if usual != shear_exponent and not _profile_given(reading):
        reading.note(
            f"it gives no shear, so an exponent of {USUAL_SHEAR} (open land) takes its speeds to "
            "the hub. Set shear_exponent or roughness_m for your site."
        )
    others = _credible(reading, others)
    figures = {"height_m": shown(height_m), **climate.figures(), **figures}
    if height_m is None:
        return Found(None, figures)
    roughness_m = SEA_ROUGHNESS_M if roughness_m == 0 else roughness_m
    wind = climate.at(height_m, shear_exponent=shear, roughness_m=roughness_m, **others)
    return Found(wind, figures)


def _credible(reading: Reading, others: Mapping[str, float]) -> dict[str, float]:
    """A doubtful turbulence or density must not keep the wind from being read."""
    kept = dict(others)
    if 1 < kept.get("turbulence", 0) <= 100:
        reading.note(f"its turbulence of {kept['turbulence']:.3g} was read as percent.")
        kept["turbulence"] = round(kept["turbulence"] / 100, 6)
    for name, (low, high) in _CREDIBLE.items():
        if not low <= kept.get(name, low) <= high:
            what = f"{name.replace('_', ' ')} of {kept.pop(name):.3g}"
            reading.note(f"its {what} is not credible, and was left out.")
    return kept


def _profile_given(reading: Reading) -> bool:
    return any(reading.answers.get(key, "") != "" for key in ("shear_exponent", "roughness_m"))
