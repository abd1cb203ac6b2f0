"""A wind takes the place of the project's."""

from dataclasses import replace

from ui.importing.uses import rules
from ui.importing.uses.plan import Plan
from wflo_app.study import Study, Wake, Wind
from wflo_app.study.wake import DEFAULT_EXPANSION, MODELS, PARK_EXPANSION_ON_LAND
from wflo_app.study.wind import FINE_STEP_DEG

_AT_SEA, _ON_LAND = Wake(model="park"), Wake(model="park", expansion=PARK_EXPANSION_ON_LAND)


def use_wind(plan: Plan, wind: Wind | None) -> None:
    before = plan.study
    twins = rules.examples_with(before.wind)
    wake = _ask_wake(plan, borrowed=any(one.wake == before.wake for one in twins))
    if wind is None:
        return
    plan.changes.append(f"It replaces the project's wind, and holds at {wind.height_m:g} m.")
    plan.change(wind=_with_own_air(plan, wind, twins), wake=wake)
    if wake.model != before.wake.model:
        why = ", the industry's usual one" if wake.model == "park" else ""
        plan.changes.append(
            f"The wake model changes from {MODELS[before.wake.model]} to {MODELS[wake.model]}{why}."
        )
    elif wake != before.wake:
        expansion = wake.expansion or DEFAULT_EXPANSION[wake.model]
        plan.changes.append(f"The wake expansion becomes {expansion:g}.")
    if before.wind.subsectors is not None and wind.subsectors is None:
        fine = "fine" if before.wind.step_deg > FINE_STEP_DEG else "automatic"
        plan.changes.append(
            f"Directions become {fine}: every {wind.step_deg:.3g}°, where they were every "
            f"{before.wind.step_deg:.3g}°."
        )
    if before.constraints.turbines is None:
        rules.follow(plan, before, afresh=True)


def _ask_wake(plan: Plan, borrowed: bool) -> Wake:
    """An example's wake model goes with its wind. One that the user chose stays."""
    now = plan.study.wake
    wakes = {"sea": _AT_SEA, "land": _ON_LAND, "now": now}
    options = {
        "sea": f"Park, for the sea (k = {DEFAULT_EXPANSION['park']})",
        "land": f"Park, for land (k = {PARK_EXPANSION_ON_LAND})",
    }
    if (usual := next(key for key, wake in wakes.items() if wake == now)) == "now":
        options["now"] = f"As now: {MODELS[now.model]}"
    hint = "Wakes fade sooner over land, so choose that for a site on shore."
    return wakes[plan.one_of("wake", "Wake model", options, "sea" if borrowed else usual, hint)]


def _with_own_air(plan: Plan, wind: Wind, twins: list[Study]) -> Wind:
    """Turbulence and density that the user set stay, unless the file gives its own."""
    for name, scale, unit in (("turbulence", 100, "%"), ("air_density", 1, "kg/m³")):
        old, new, unset = (getattr(one, name) for one in (plan.study.wind, wind, Wind))
        words = name.replace("_", " ")
        if new != unset:
            plan.changes.append(f"The {words} becomes the file's {scale * new:.4g} {unit}.")
        elif old != unset and not any(getattr(one.wind, name) == old for one in twins):
            wind = replace(wind, **{name: old})
            plan.changes.append(f"The {words} stays {scale * old:.4g} {unit}.")
    return wind
