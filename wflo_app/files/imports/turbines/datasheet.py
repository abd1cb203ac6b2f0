"""What every turbine file is asked, and the turbine that the answers make."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.turbines.curves import Curve, producing, running_speeds
from wflo_app.files.imports.values import bounded, listing, shown
from wflo_app.study import Turbine
from wflo_app.study.limits import MAX_NAME_LENGTH
from wflo_app.study.turbine import STANDARD_AIR_DENSITY

_CREDIBLE_W_M2 = (20, 2_000)  # rated power over rotor area


@dataclass(frozen=True)
class Rotor:
    """Each is `None` while its question is open."""

    name: str | None
    diameter_m: float | None
    hub_height_m: float | None

    @property
    def area_m2(self) -> float | None:
        return self.diameter_m and math.pi * self.diameter_m**2 / 4


@dataclass(frozen=True, kw_only=True)
class Performance:
    """`thrust` is the coefficient. The cut speeds are those that the file states."""

    power_kw: Curve
    thrust: Curve | None
    air_density: float
    cut_in_ms: float | None = None
    cut_out_ms: float | None = None
    figures: Mapping[str, Any] = field(default_factory=dict)


def ask_rotor(
    reading: Reading,
    name: str,
    diameter_m: float | None,
    hub_height_m: float | None,
    diameter_hint: str = "",
    hub_hint: str = "",
) -> Rotor:
    """Files write zero for what they do not know."""
    usual = " ".join(
        re.sub(r"[\0-\x1f\ud800-\udfff]", " ", name.strip() or reading.path.stem).split()
    )
    chosen = reading.ask_text("name", "Name", usual[:MAX_NAME_LENGTH])
    sizes = []
    for key, label, stated, hint in (
        ("rotor_diameter_m", "Rotor diameter", diameter_m, diameter_hint),
        ("hub_height_m", "Hub height", hub_height_m, hub_hint),
    ):
        hint = hint or ("" if stated else f"the {label.lower()}, in m")
        size = reading.ask_number(key, label, stated or None, "m", hint=hint)
        sizes.append(size and float(bounded(size, f"the {label.lower()} (m)", 1, 1000)))
    return Rotor(chosen, *sizes)


def ask_density(reading: Reading, densities: Sequence[float | None]) -> tuple[list[int], float]:
    """Which of a file's tables hold at the density nearest the site's, and that density.

    Where the file has only one, an answer replaces it. A table that names none has 1.225 kg/m³.
    """
    known = [density or STANDARD_AIR_DENSITY for density in densities]
    bounded(known, "an air density (kg/m³)", 0.5, 2)

    def nearest(wanted: float) -> float:
        return min(known, key=lambda density: abs(density - wanted))

    usual = nearest(reading.surroundings.air_density or STANDARD_AIR_DENSITY)
    several = len(set(known)) > 1
    hint = f"the file has tables for {listing(known)}" if several else "at which the curves hold"
    label = "Air density"
    given = reading.ask_number("air_density", label, usual, "kg/m³", hint=hint, required=False)
    density = float(bounded(usual if given is None else given, "the air density (kg/m³)", 0.5, 2))
    chosen = nearest(density)
    if several:
        reading.note(f"of its {len(known)} tables, one for {chosen:g} kg/m³ is used.")
    elif density != chosen and any(densities):
        reading.note(f"its curves are taken to hold at {density:g} kg/m³, not its {chosen:g}.")
    return [at for at, it in enumerate(known) if it == chosen], chosen if several else density


def ask_among(reading: Reading, key: str, label: str, names: Sequence[str], usual: int = 0) -> int:
    """Which of several tables or turbines to use, by its number or its name."""
    if len(names) == 1:
        return 0
    options = [
        f"{at}: {' '.join(name.split())[:80]}".rstrip(": ") for at, name in enumerate(names, 1)
    ]
    given = reading.answers.get(key, "")
    short = (f"{given:g}" if isinstance(given, float | int) else given).strip().casefold()
    if whole := [it for it in options if short and short in it.casefold().split(": ", 1)]:
        reading.answers = {**reading.answers, key: whole[0]}
    chosen = reading.ask_text(key, label, options[usual], options) or options[usual]
    reading.note(f"it has {len(names)} choices of {label.lower()}, and '{chosen}' is used.")
    return options.index(chosen)


def found_turbine(reading: Reading, rotor: Rotor, stated: Performance) -> Found:
    if (stated.power_kw.values < 0).any():
        reading.note("its negative power, which the turbine draws while idle, is read as zero.")
    power = Curve(stated.power_kw.speeds_ms, stated.power_kw.values.clip(0))
    thrust = stated.thrust if stated.thrust and stated.thrust.values.any() else None
    cut_in, cut_out = stated.cut_in_ms or None, stated.cut_out_ms or None
    speeds = running_speeds(reading, power, thrust, cut_in, cut_out)
    power = Curve(speeds, bounded(power.at(speeds), "its power (kW)", 0, 200_000))
    if thrust:
        thrust = Curve(speeds, bounded(thrust.at(speeds), "its thrust coefficient", 0, 10))
        coefficient: Any = tuple(thrust.values.tolist())
    else:
        hint = "the thrust coefficient, which sets the wakes: about 0.8 below rated power"
        coefficient = reading.ask_number("thrust", "Thrust coefficient", None, hint=hint)
    first, last = producing(power)
    figures = {
        "name": rotor.name,
        "rotor_diameter_m": rotor.diameter_m,
        "hub_height_m": rotor.hub_height_m,
        "rated_kw": shown(power.values.max()),
        "power_kw_at_8ms": at_8ms(power),
        "ct_at_8ms": at_8ms(thrust) if thrust else coefficient,
        "cut_in_ms": cut_in or first,
        "cut_out_ms": cut_out or last,
        "cut_speeds_stated": cut_out is not None,
        "air_density": stated.air_density,
        **stated.figures,
    }
    _note_odd_rating(reading, rotor, float(power.values.max()))
    if rotor.name is None or rotor.diameter_m is None or rotor.hub_height_m is None:
        return Found(None, figures)
    if coefficient is None:
        return Found(None, figures)
    turbine = Turbine(
        name=rotor.name,
        rotor_diameter_m=rotor.diameter_m,
        hub_height_m=rotor.hub_height_m,
        speeds_ms=tuple(speeds.tolist()),
        power_kw=tuple(power.values.tolist()),
        thrust=coefficient,
        air_density=stated.air_density,
    )
    return Found(turbine, figures)


def at_8ms(curve: Curve) -> float | None:
    return shown(float(curve.at(8))) if curve.speeds_ms[0] <= 8 <= curve.speeds_ms[-1] else 0.0


def _note_odd_rating(reading: Reading, rotor: Rotor, rated_kw: float) -> None:
    low, high = _CREDIBLE_W_M2
    if rotor.area_m2 and not low <= 1000 * rated_kw / rotor.area_m2 <= high:
        reading.note(
            f"{rated_kw:g} kW from a rotor of {rotor.diameter_m:g} m is not credible. "
            "Check the diameter and the unit of power."
        )
