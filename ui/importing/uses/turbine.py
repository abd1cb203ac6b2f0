"""A turbine type goes to the new turbines, to existing ones or to the library."""

from dataclasses import replace

from ui.importing.uses import rules
from ui.importing.uses.plan import Plan
from wflo_app.search.advice.proposal import proposed_grid, proposed_spacing_m
from wflo_app.study import Turbine
from wflo_app.study.locking import is_locked
from wflo_app.wording import counted

_TIGHT_D = 2.5


def use_turbine(plan: Plan, turbine: Turbine | None) -> None:
    groups = {at: one for at, one in enumerate(plan.study.existing) if not is_locked(one)}
    options = {"new": "The new turbines"}
    if groups:
        options["all"] = "The new and all existing turbines"
    for at, group in groups.items():
        options[str(at)] = f"Existing group {at + 1}: {group.name}".removesuffix(": ")
    use = plan.one_of("use", "Use for", options | {"library": "The library only"}, "new")
    store = use == "library" or plan.tick("store", "Keep a copy in the library", usual=False)
    if turbine is None:
        return
    if use not in ("new", "library"):
        _give_to_groups(plan, turbine, list(groups) if use == "all" else [int(use)])
    if use in ("new", "all"):
        old = plan.study.turbine.name
        plan.changes.insert(0, f"The new turbines become {_described(turbine)}, in place of {old}.")
        give_to_new(plan, turbine)
    if store:
        plan.for_library = turbine
        plan.changes.append("It is added to your library.")


def give_to_new(plan: Plan, turbine: Turbine) -> None:
    """Turbines that stand keep their type, also where they took it from the study."""
    before, refit = plan.study, _grid_is_proposed(plan)
    plan.change(turbine=turbine)
    plan.project = plan.project.keeping_types_of(before)
    groups = plan.study.existing
    if kept := sum(len(one) for one in groups if one.turbine == before.turbine != turbine):
        standing = counted(kept, "existing turbine")
        plan.changes.append(f"The type of {standing} stays {before.turbine.name}.")
    if refit:
        grid = proposed_grid(before.site.boundary, turbine, before.grid.rotation_deg)
        rules.move_to_grid(plan, grid)
    rules.follow(plan, before)
    spacing_m = min(plan.study.constraints.spacing_axes_m) or min(plan.study.grid.cell_m)
    diameters = spacing_m / turbine.rotor_diameter_m
    if diameters < _TIGHT_D and turbine.rotor_diameter_m > before.turbine.rotor_diameter_m:
        plan.losses.append(
            f"Turbines may now stand only {diameters:.2g} rotor diameters apart. Raise the "
            f"minimum spacing under Rules, to {proposed_spacing_m(turbine):,g} m say."
        )


def _give_to_groups(plan: Plan, turbine: Turbine, chosen: list[int]) -> None:
    groups = list(plan.study.existing)
    hubs_m = {(groups[at].turbine or plan.study.turbine).hub_height_m for at in chosen}
    if others := sorted(hubs_m - {turbine.hub_height_m}):
        were = " and ".join(f"{hub_m:g}" for hub_m in others[:5])
        plan.losses.append(f"Hubs that stand at {were} m go to {turbine.hub_height_m:g} m.")
    for at in chosen:
        groups[at] = replace(groups[at], turbine=turbine)
    plan.change(existing=tuple(groups))
    standing = counted(sum(len(groups[at]) for at in chosen), "existing turbine")
    plan.changes.append(f"The type of {standing} becomes {_described(turbine)}.")


def _grid_is_proposed(plan: Plan) -> bool:
    """And nothing refers to its cells."""
    project, study = plan.project, plan.study
    used = (study.constraints.fixed, study.constraints.blocked, project.layout, project.layouts)
    if any(used) or project.runs or not study.site.boundary:
        return False
    return study.grid == proposed_grid(study.site.boundary, study.turbine, study.grid.rotation_deg)


def _described(turbine: Turbine) -> str:
    return f"{turbine.name} (hub at {turbine.hub_height_m:g} m)"
