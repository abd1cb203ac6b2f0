"""The wind, the turbines, the wakes, and what the calculation leaves out."""

from wflo_app.files.figures.fleet import is_reconstructed, turbine_title, type_letter, types_of
from wflo_app.study import Study, Turbine
from wflo_app.study.wake import MODELS
from wflo_app.wording import counted

_WAKES = {
    "jensen": "Jensen, as in Bouchekara et al. (2023): a top-hat wake, taken at the hub",
    "park": "Park: a top-hat wake, weighted by the share of the rotor that it covers",
    "gauss": "Gaussian (Bastankhah and Porté-Agel, 2014), taken at the hub",
    "turbopark": "TurbOPark (Nygaard et al., 2022), averaged over the rotor",
}
_WAKE_SUMS = {
    "all": "Every wake counts",
    "unshadowed": "A wake is dropped where it also covers the next turbine that wakes the hub",
}


def wind_facts(study: Study) -> dict[str, str]:
    wind, hub_m = study.wind, study.turbine.hub_height_m
    covered = sum(map(sum, wind.frequency))
    speeds = (
        "a Weibull distribution each" if wind.weibull else counted(len(wind.speeds_ms), "speed")
    )
    facts = {
        "Wind climate": f"{counted(wind.sectors, 'sector')} with {speeds}, at {wind.height_m:g} m, "
        f"covering {100 * covered:.1f} % of the time",
        "Directions computed": directions(study),
        "Shear": f"Log law, with a roughness length of {wind.roughness_m:g} m"
        if wind.shear_exponent is None
        else f"Power law, with an exponent of {wind.shear_exponent:g}",
    }
    if covered:
        mean = wind.mean_speed_ms * wind.speed_factor(hub_m)
        facts["Mean speed at the hub"] = f"{mean:.2f} m/s at {hub_m:g} m" + (
            ", calms left out" if _calm_percent(study) else ""
        )
    facts["Air density"] = (
        "That of the turbine's curves"
        if wind.air_density is None
        else f"{wind.air_density:g} kg/m³, to which the curves are corrected"
    )
    return facts


def turbine_facts(study: Study) -> dict[str, str]:
    types = types_of(study)
    if len(types) == 1:
        return {"Turbine": turbine_title(types[0])} | _data(types[0])
    return {
        f"Type {type_letter(kind)}{' (new turbines)' * (not kind)}": (
            f"{turbine_title(turbine)}: {'. '.join(_data(turbine).values())}."
        )
        for kind, turbine in enumerate(types)
    }


def wake_facts(study: Study) -> dict[str, str]:
    wake, wind = study.wake, study.wind
    rates = sorted(wake.expansion_at(wind, one.hub_height_m) for one in types_of(study))
    rate = " to ".join(dict.fromkeys(f"{one:.3g}" for one in (rates[0], rates[-1])))
    derived = wake.expansion is None and wake.model == "jensen"
    if derived:
        source = "hub height and the roughness length" if wind.roughness_m else "turbulence"
        rate += f", from the {source}"
    facts = {
        "Wake model": _WAKES.get(wake.model, MODELS[wake.model]),
        "Wake sum": _WAKE_SUMS[wake.sum],
        "Wake expansion": f"{'A' if wake.model == 'turbopark' else 'k'} = {rate}",
    }
    if wake.gaussian:
        width = wake.initial_width
        facts["Initial wake width"] = f"{width:g} rotor diameters" if width else "From the thrust"
    if wake.model == "turbopark" or (derived and not wind.roughness_m):
        facts["Ambient turbulence"] = f"{100 * wind.turbulence:.3g} %"
    return facts


def assumptions(study: Study) -> list[str]:
    found = [
        "Energy is net of wake losses only. Availability, electrical losses, curtailment and "
        "uncertainty are not included."
        + " The other losses count in the figures of money alone."
        * bool(study.costs),
        "The ground is flat and the free wind is the same over the whole site.",
        "Wake deficits combine as the root of the sum of their squares.",
    ]
    if calm := _calm_percent(study):
        found.append(f"The {calm:.1f} % of the time that the wind climate omits counts as calm.")
    if any(group.neighbour for group in study.existing):
        found.append(
            "Neighbours' turbines cast wakes. Their energy counts in the existing loss alone."
        )
    if study.costs or "cable" in study.objectives:
        found.append("The cable runs straight. It knows no exclusions and no limit on its load.")
    if any(map(is_reconstructed, types_of(study))):
        found.append("A reconstructed power curve comes from a publication, not from the maker.")
    return found


def directions(study: Study) -> str:
    wind = study.wind
    return f"{wind.sectors * wind.directions_per_sector:,}, in steps of {wind.step_deg:.3g}°"


def _data(turbine: Turbine) -> dict[str, str]:
    steady = not isinstance(turbine.thrust, tuple)
    return {
        "Size": f"{turbine.rated_kw:,.6g} kW, {turbine.rotor_diameter_m:g} m rotor, "
        f"{turbine.hub_height_m:g} m hub",
        "Curves": f"From {turbine.speeds_ms[0]:g} to {turbine.speeds_ms[-1]:g} m/s, "
        f"for air of {turbine.air_density:g} kg/m³",
        "Thrust": f"A thrust coefficient of {turbine.thrust:g} at every speed"
        if steady
        else "The thrust coefficient follows a curve",
    }


def _calm_percent(study: Study) -> float:
    return max(round(100 * (1 - sum(map(sum, study.wind.frequency))), 1), 0.0)
