"""Positions become the hand-made layout, or groups of existing turbines."""

from dataclasses import replace

import numpy as np

from ui.importing.uses import rules
from ui.importing.uses.layout_types import ask_types
from ui.importing.uses.plan import Plan
from ui.importing.uses.shapes import is_placed, take_system
from wflo_app.files.imports.content import Places, StatedType
from wflo_app.files.imports.layouts import groups
from wflo_app.files.imports.layouts.into_study import positions, seated, types_lost
from wflo_app.search.advice.proposal import proposed_grid
from wflo_app.study import Existing, InputError, Layout, Polygon, Study, Turbine
from wflo_app.study.standing import standing_in
from wflo_app.wording import counted

_USES = {
    "own": "My existing turbines",
    "neighbour": "A neighbour's turbines",
    "hand-made": "The hand-made layout",
}
_MARGIN_D = 12  # of a grid around turbines that have no boundary


def use_layout(plan: Plan, places: Places | None) -> None:
    before = plan.study
    drawn = places is not None and _was_drawn_here(before, places)
    use = plan.one_of("use", "Use as", _USES, "hand-made" if drawn else "own")
    name = "" if use == "hand-made" else plan.text("name", "Group name", plan.path.stem[:100])
    turbines = {} if use == "hand-made" else ask_types(plan, places.types if places else ())
    if places is None:
        return
    before.grid.check_cells(places.cells, "cells")
    xy_m = positions(before, places)
    if turbines:
        _add_groups(plan, groups.by_type(places.types, xy_m), turbines, name, use == "neighbour")
    elif unlike := types_lost(before, places):
        plan.losses.append(unlike)
    take_system(plan, places.crs)
    lost = not before.site.boundary and not before.grid.cells_at(*xy_m.T).any()
    if lost and plan.tick("fit", "Move the grid to them", usual=not is_placed(before)):
        grid = proposed_grid([_around(xy_m, before.turbine)], before.turbine)
        rules.move_to_grid(plan, grid, elsewhere=True)
    if places.far and plan.study.grid == before.grid:
        plan.losses.append("These turbines are far from the site. See the notes.")
    if not turbines:
        _make_hand_made(plan, Layout(cells=places.cells, x_m=places.x_m, y_m=places.y_m))
    rules.follow(plan, before, afresh=plan.study.grid != before.grid)


def _was_drawn_here(study: Study, places: Places) -> bool:
    """As an export of this study is: on its cells, or with its standing turbines."""
    x_m, y_m = np.array(places.x_m), np.array(places.y_m)
    known = standing_in(study).holds(x_m, y_m).any() or study.grid.cells_centred_at(x_m, y_m).any()
    return bool(places.cells or known)


def _make_hand_made(plan: Plan, given: Layout) -> None:
    layout, old = seated(plan.study, given, plan.path, []), plan.project.layout
    plan.project, plan.shows_layout = replace(plan.project, layout=layout), True
    free = f" Off the grid's centres: {len(layout.x_m):,}." if layout.x_m else ""
    plan.changes.insert(0, f"The hand-made layout gets {counted(len(layout), 'turbine')}.{free}")
    _tell_standing(plan, len(given) - len(layout))
    rules.clears(plan, {"hand-placed turbine": len(old) if old != layout else 0})


def _add_groups(
    plan: Plan,
    parts: dict[StatedType, np.ndarray],
    turbines: dict[StatedType, Turbine],
    name: str,
    neighbour: bool,
) -> None:
    standing, added = standing_in(plan.study), []
    for stated, xy_m in parts.items():
        if len(new := xy_m[~standing.holds(*xy_m.T)]):
            x_m, y_m = map(tuple, new.T.tolist())
            title, turbine = groups.group_name(name, stated, len(parts) > 1), turbines[stated]
            added.append(
                Existing(name=title, x_m=x_m, y_m=y_m, turbine=turbine, neighbour=neighbour)
            )
    if not added:
        raise InputError("All of these turbines stand in the project already.")
    plan.change(existing=(*plan.study.existing, *added))
    count, first = sum(map(len, added)), added[0].turbine or plan.study.turbine
    kinds = (
        f"in {len(added)} groups, one for each type and hub height"
        if len(added) > 1
        else f"of type {first.name} (hub at {first.hub_height_m:g} m)"
    )
    role = (
        "cast and suffer wakes, but are in none of your figures" if neighbour else "count as yours"
    )
    plan.changes.append(f"It adds {counted(count, 'existing turbine')} {kinds}. They {role}.")
    _tell_standing(plan, sum(map(len, parts.values())) - count)


def _tell_standing(plan: Plan, count: int) -> None:
    if count:
        plan.changes.append(f"Left out, as standing already: {counted(count, 'turbine')}.")


def _around(xy_m: np.ndarray, turbine: Turbine) -> Polygon:
    margin_m = _MARGIN_D * turbine.rotor_diameter_m
    (west, south), (east, north) = xy_m.min(axis=0) - margin_m, xy_m.max(axis=0) + margin_m
    return Polygon(outline_m=((west, south), (east, south), (east, north), (west, north)))
