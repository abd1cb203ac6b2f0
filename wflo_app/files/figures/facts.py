"""The inputs, the assumptions and the search in words, for reports, workbooks and the terminal."""

import re
from datetime import UTC, datetime

from wflo_app.files.figures.accounts import ASSUMPTIONS
from wflo_app.files.figures.fleet import is_reconstructed, turbine_title, type_letter, types_of
from wflo_app.files.figures.quantities import quantity_for
from wflo_app.search.results import Run
from wflo_app.search.settings import ALGORITHMS
from wflo_app.study import Constraints, Study, Turbine
from wflo_app.study.wake import MODELS
from wflo_app.version import __version__
from wflo_app.wording import counted

Facts = dict[str, str]

PROGRAM = f"WFLO {__version__}"
_MOST_CELLS_LISTED = 30
_PLACE = "x = {:z,.1f} m, y = {:z,.1f} m"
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


def input_facts(study: Study) -> Facts:
    parts = site_facts, existing_facts, wind_facts, turbine_facts, wake_facts, cost_facts
    return {item: text for part in parts for item, text in part(study).items()}


def site_facts(study: Study) -> Facts:
    grid, rules = study.grid, study.constraints
    sense = "clockwise" if grid.rotation_deg > 0 else "anticlockwise"
    turned = f", turned {abs(grid.rotation_deg):g}° {sense} about it" * bool(grid.rotation_deg)
    standing = "fixed and existing" if study.existing else "fixed"
    return _ground_facts(study) | {
        "Grid": f"{counted(grid.columns, 'column')} and {counted(grid.rows, 'row')} of "
        f"{grid.cell_m[0]:g} × {grid.cell_m[1]:g} m cells",
        "Lower left corner": _PLACE.format(*grid.origin_m) + turned,
        "Turbine count": "{:,} to {:,}, {} ones included".format(*rules.turbines, standing)
        if rules.turbines
        else "Any that fits",
        "Minimum spacing": _spacing(rules, study.turbine),
        "Fixed turbines": _cells(rules.fixed),
        "Blocked": _cells(rules.blocked),
        **_limits(rules, standing),
    }


def _limits(rules: Constraints, standing: str) -> Facts:
    facts = {}
    if (most := rules.max_capacity_mw) is not None:
        facts["Greatest capacity"] = f"{most:,.9g} MW, {standing} turbines included"
    if (most := rules.max_existing_loss) is not None:
        facts["Greatest existing loss"] = f"{100 * most:g} % of the standing turbines' energy"
    return facts


def cost_facts(study: Study) -> Facts:
    if (costs := study.costs) is None:
        return {}
    mark = " (an example, and no market's data)"
    facts = {one.long_name: one.text(costs) + mark * one.is_example(costs) for one in ASSUMPTIONS}
    place = costs.substation_m
    return facts | {"Substation": _PLACE.format(*place) if place else "None"}


def objectives(study: Study) -> str:
    *first, last = (quantity_for(name).name.lower() for name in study.objectives)
    return f"{', '.join(first)} and {last}"


def coordinate_system(study: Study) -> str:
    """Its code, or the name that its WKT gives. Empty for a local one."""
    crs = study.site.crs or ""
    named = re.match(r'\s*\w+\s*\[\s*"([^"]+)"', crs)
    return (named[1] if named else crs)[:200]


def _ground_facts(study: Study) -> Facts:
    site = study.site
    facts = {"Coordinates": f"{coordinate_system(study) or 'Local'}, in metres"}
    if not site.limits_places:
        return facts
    from wflo_app.study.geometry import allowed_area, area_of

    whole = f"{counted(len(site.boundary), 'part')}, {_area(area_of(site.boundary).area)}"
    return facts | {
        "Boundary": whole if site.boundary else "The edge of the grid",
        "Exclusions": counted(len(site.exclusions), "area") if site.exclusions else "None",
        "Setback": f"{site.setback_m:g} m from the boundary and exclusions"
        if site.setback_m
        else "None",
        "Area for turbines": _area(allowed_area(site, study.grid).area),
    }


def group_title(study: Study, index: int) -> str:
    """For a position among the existing groups, or −1 for the fixed turbines."""
    if index < 0:
        return "Fixed"
    return f"Group {index + 1} ({'a neighbour' if study.existing[index].neighbour else 'own'})"


def existing_facts(study: Study) -> Facts:
    types, facts = types_of(study), {}
    for index, group in enumerate(study.existing):
        turbine = group.turbine or study.turbine
        letter = f"type {type_letter(types.index(turbine))}, " * (len(types) > 1)
        facts[group_title(study, index)] = (
            f"{group.name}: " * bool(group.name.strip())
            + f"{len(group):,} × {letter}{turbine_title(turbine)}"
        )
    return facts


def wind_facts(study: Study) -> Facts:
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


def turbine_facts(study: Study) -> Facts:
    types = types_of(study)
    if len(types) == 1:
        return {"Turbine": turbine_title(types[0])} | _data(types[0])
    return {
        f"Type {type_letter(kind)}{' (new turbines)' * (not kind)}": (
            f"{turbine_title(turbine)}: {'. '.join(_data(turbine).values())}."
        )
        for kind, turbine in enumerate(types)
    }


def _data(turbine: Turbine) -> Facts:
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


def wake_facts(study: Study) -> Facts:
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


def search_facts(run: Run) -> Facts:
    settings = run.settings
    seed = "Not recorded" if settings.seed is None else str(settings.seed)
    if settings.seconds or run.stopped:
        seed += " (the clock or a stop ended this run, so the seed does not repeat it exactly)"
    return {
        "Run": run.name,
        "Made": f"{_moment(run.created)}, by WFLO {run.version}",
        "Objectives": objectives(run.study).capitalize(),
        "Algorithm": f"{ALGORITHMS[settings.algorithm]}, population {settings.population:,}"
        + ", then refinement" * settings.refine
        + " on and off the grid" * settings.off_grid,
        "Effort": f"{counted(run.evaluations, 'layout')} tried in {run.seconds:.1f} s"
        + ", stopped early" * run.stopped,
        "Seed": seed,
    }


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


def _calm_percent(study: Study) -> float:
    return max(round(100 * (1 - sum(map(sum, study.wind.frequency))), 1), 0.0)


def _spacing(rules: Constraints, turbine: Turbine) -> str:
    along, across = rules.spacing_axes_m
    if ellipse := rules.spacing_ellipse:
        return f"{along:g} m along {ellipse.direction_deg:g}° and {across:g} m across it"
    if not along:
        return "No rule"
    return f"{along:g} m ({along / turbine.rotor_diameter_m:.1f} rotor diameters)"


def _area(square_m: float) -> str:
    return f"{square_m / 1e6:,.2f} km²"


def _cells(cells: tuple[int, ...]) -> str:
    if not cells:
        return "None"
    listed = f": {', '.join(map(str, cells))}" if len(cells) <= _MOST_CELLS_LISTED else ""
    return counted(len(cells), "cell") + listed


def _moment(stamp: str) -> str:
    try:
        return f"{datetime.fromisoformat(stamp).astimezone(UTC):%Y-%m-%d %H:%M} UTC"
    except (ValueError, OverflowError, OSError):
        return stamp
