"""The inputs, the assumptions and the search in words, for the report and the workbooks."""

from datetime import UTC, datetime

from wflo_app.files.library import shipped_turbines
from wflo_app.search.results import Run
from wflo_app.search.settings import ALGORITHMS
from wflo_app.study import Study, Turbine
from wflo_app.version import __version__
from wflo_app.wording import counted

Facts = dict[str, str]

PROGRAM = f"WFLO {__version__}"
_MOST_CELLS_LISTED = 30
_WAKE_SUMS = {
    "all": "Every wake that covers a hub counts",
    "unshadowed": "A wake is dropped where it also covers the next turbine that wakes the hub",
}


def is_reconstructed(turbine: Turbine) -> bool:
    """A new name or hub height does not turn a reconstructed curve into the maker's."""
    return any(
        "reconstructed" in shipped.name and shipped.power_kw == turbine.power_kw
        for shipped in shipped_turbines()
    )


def turbine_title(turbine: Turbine) -> str:
    unsaid = is_reconstructed(turbine) and "reconstructed" not in turbine.name.casefold()
    return f"{turbine.name} (reconstructed curve)" if unsaid else turbine.name


def site_facts(study: Study) -> Facts:
    grid, rules = study.grid, study.constraints
    turned = f", turned {grid.rotation_deg:g}° clockwise about it" if grid.rotation_deg else ""
    return {
        "Grid": f"{counted(grid.columns, 'column')} and {counted(grid.rows, 'row')} of "
        f"{grid.cell_m[0]:g} × {grid.cell_m[1]:g} m cells",
        "Lower left corner": "x = {:,.1f} m, y = {:,.1f} m".format(*grid.origin_m) + turned,
        "Turbine count": "{:,} to {:,}, fixed ones included".format(*rules.turbines)
        if rules.turbines
        else "Any that fits",
        "Minimum spacing": f"{rules.min_spacing_m:g} m" if rules.min_spacing_m else "No rule",
        "Fixed turbines": _cells(rules.fixed),
        "Blocked": _cells(rules.blocked),
    }


def wind_facts(study: Study) -> Facts:
    wind, hub_m = study.wind, study.turbine.hub_height_m
    speeds, shares = wind.binned()
    facts = {
        "Wind climate": f"{counted(wind.sectors, 'sector')} and {counted(len(speeds), 'speed')} "
        f"at {wind.height_m:g} m, covering {100 * shares.sum():.1f} % of the time",
        "Directions computed": directions(study),
        "Shear": f"Log law, with a roughness length of {wind.roughness_m:g} m",
    }
    if shares.any():
        mean = float((shares * speeds).sum() / shares.sum()) * wind.speed_factor(hub_m)
        facts["Mean speed at the hub"] = f"{mean:.2f} m/s over the time covered"
    return facts


def turbine_facts(study: Study) -> Facts:
    turbine = study.turbine
    steady = not isinstance(turbine.thrust, tuple)
    return {
        "Turbine": turbine_title(turbine),
        "Size": f"{turbine.rated_kw:,.6g} kW, {turbine.rotor_diameter_m:g} m rotor, "
        f"{turbine.hub_height_m:g} m hub",
        "Curves": f"From {turbine.speeds_ms[0]:g} to {turbine.speeds_ms[-1]:g} m/s; zero outside",
        "Thrust coefficient": f"{turbine.thrust:g} at every speed" if steady else "A curve",
    }


def wake_facts(study: Study) -> Facts:
    wake = study.wake
    return {
        "Wake model": wake.model.capitalize(),
        "Wake sum": f"{_WAKE_SUMS[wake.sum]} ({wake.sum})",
        "Wake expansion": "From the hub height and the roughness length"
        if wake.expansion is None
        else f"{wake.expansion:g}",
    }


def search_facts(run: Run) -> Facts:
    settings = run.settings
    seed = "Not recorded" if settings.seed is None else str(settings.seed)
    if settings.seconds or run.stopped:
        seed += " (the clock or a stop ended this run, so the seed does not repeat it exactly)"
    return {
        "Run": run.name,
        "Made": f"{_moment(run.created)}, by WFLO {run.version}",
        "Algorithm": f"{ALGORITHMS[settings.algorithm]}, population {settings.population:,}"
        + (", then refinement" if settings.refine else ""),
        "Effort": f"{counted(run.evaluations, 'layout')} tried in {run.seconds:.1f} s"
        + (", stopped early" if run.stopped else ""),
        "Seed": seed,
    }


def assumptions(study: Study) -> list[str]:
    found = [
        "Energy is net of wake losses only. Availability, electrical losses, curtailment and "
        "uncertainty are not included.",
        "The ground is flat and the free wind is the same over the whole site.",
        "Wake deficits combine as the root of the sum of their squares.",
    ]
    if (calm := 100 * (1 - study.wind.binned()[1].sum())) >= 0.05:
        found.append(f"The {calm:.1f} % of the time that the wind climate omits counts as calm.")
    if is_reconstructed(study.turbine):
        found.append("The power curve is reconstructed from a publication, not the maker's data.")
    return found


def directions(study: Study) -> str:
    wind = study.wind
    return f"{wind.sectors * wind.directions_per_sector:,}, in steps of {wind.step_deg:.3g}°"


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
