"""Keeps the grid and the rules in step with an import.

What the program proposed, or an example set, follows the import. What the user set stays for as
long as it fits.
"""

from dataclasses import replace
from functools import cache

from ui.importing.uses.plan import Plan
from wflo_app.files.examples import EXAMPLES, load_example
from wflo_app.search.advice.proposal import MOST_NEW, proposed_counts, proposed_spacing_m
from wflo_app.search.room.feasibility import check_rules
from wflo_app.study import Grid, InputError, Layout, Study, Wind
from wflo_app.study.regridding import are_near
from wflo_app.study.standing import standing_in
from wflo_app.wording import counted

_MOST_CELLS = 20_000  # a larger grid is none that was proposed


@cache
def _examples() -> tuple[Study, ...]:
    return tuple(map(load_example, EXAMPLES))


def examples_with(wind: Wind) -> list[Study]:
    return [one for one in _examples() if one.wind.frequency == wind.frequency]


def move_to_grid(plan: Plan, grid: Grid, *, elsewhere: bool = False) -> None:
    """What was placed on the old grid keeps its coordinates, unless the new one is elsewhere."""
    project, rules = plan.project, plan.study.constraints
    if grid == project.study.grid:
        return
    plan.changes.append(
        f"The grid becomes {grid.columns} × {grid.rows} cells of {grid.cell_m[0]:,g} m."
    )
    placed = {
        "fixed turbine": len(rules.fixed),
        "blocked cell": len(rules.blocked),
        "hand-placed turbine": len(project.layout),
    }
    if elsewhere or not are_near(project.study.grid, grid):
        costs = project.study.costs
        clears(plan, placed | {"substation": int(bool(costs and costs.substation_m))})
        plan.project = replace(project, layout=Layout())
        plan.change(
            constraints=replace(rules, fixed=(), blocked=()),
            costs=costs and replace(costs, substation_m=None),
        )
    elif any(placed.values()):
        plan.changes.append("Your turbines and blocked areas stay where they are.")
    plan.project = plan.project.with_grid(grid)


def clears(plan: Plan, counts: dict[str, int]) -> None:
    if lost := [counted(count, noun) for noun, count in counts.items() if count]:
        plan.losses.append(f"It clears {', '.join(lost)}.")


def follow(plan: Plan, before: Study, *, afresh: bool = False) -> None:
    """With `afresh`, rules that are open or an example's count as proposed too."""
    rules = before.constraints
    borrowed = afresh and any(_same_rules(before, example) for example in _examples())
    proposed = rules.spacing_axes_m == (proposed_spacing_m(before.turbine),) * 2
    if proposed or borrowed or (afresh and not any(rules.spacing_axes_m)):
        _propose_spacing(plan)
    if rules.turbines is None:
        if afresh:
            _propose_counts(plan)
    elif borrowed or (
        before.grid.size <= _MOST_CELLS and rules.turbines == proposed_counts(before)
    ):
        _propose_counts(plan)
    elif _room_changed(before, plan.study) and not _fits(plan.study) and _propose_counts(plan):
        plan.losses.append("The count range of {} to {} no longer fits.".format(*rules.turbines))


def _propose_spacing(plan: Plan) -> None:
    rules, turbine = plan.study.constraints, plan.study.turbine
    if (spacing_m := proposed_spacing_m(turbine)) != rules.min_spacing_m:
        plan.change(constraints=replace(rules, min_spacing_m=spacing_m))
        diameters = spacing_m / turbine.rotor_diameter_m
        plan.changes.append(
            f"The minimum spacing becomes {spacing_m:,g} m, or {diameters:.2g} rotor diameters."
        )


def _propose_counts(plan: Plan) -> bool:
    rules, owned = plan.study.constraints, standing_in(plan.study).owned
    if (counts := proposed_counts(plan.study)) is None or counts == rules.turbines:
        return False
    plan.change(constraints=replace(rules, turbines=counts))
    standing = f", with the {owned:,} that stand" if owned else ""
    more = " If you want more, raise it under Rules." if counts[1] - owned == MOST_NEW else ""
    plan.changes.append(f"The count range becomes {counts[0]} to {counts[1]}{standing}.{more}")
    return True


def _same_rules(one: Study, other: Study) -> bool:
    return (
        len({(it.constraints.spacing_axes_m, it.constraints.turbines) for it in (one, other)}) < 2
    )


def _room_changed(before: Study, after: Study) -> bool:
    parts = ("grid", "site", "existing", "constraints")
    return any(getattr(before, part) != getattr(after, part) for part in parts)


def _fits(study: Study) -> bool:
    """Whether the count range can be met with at least one new turbine."""
    try:
        check_rules(study)
    except InputError as error:
        return error.field != "constraints.turbines"
    counts = study.constraints.turbines
    return counts is None or counts[1] > standing_in(study).owned
