"""Positions become the hand-made layout, or a group of existing turbines."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ui.importing.uses import rules
from ui.importing.uses.plan import Plan
from ui.importing.uses.shapes import is_placed, take_system
from wflo_app.files import library
from wflo_app.files.imports.content import Places
from wflo_app.files.imports.layouts.into_study import seated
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


def use_layout(plan: Plan, places: Places | None, own_type: Turbine | None) -> None:
    """`own_type` is the turbine that the same file describes, if any."""
    before = plan.study
    drawn = places is not None and _was_drawn_here(before, places)
    use = plan.one_of("use", "Use as", _USES, "hand-made" if drawn else "own")
    name = "" if use == "hand-made" else plan.text("name", "Group name", plan.path.stem[:100])
    turbine = None if use == "hand-made" else _ask_type(plan, own_type)
    if places is None:
        return
    before.grid.check_cells(places.cells, "cells")
    x_m, y_m = before.grid.centres(places.cells) if places.cells else (places.x_m, places.y_m)
    xy_m = np.column_stack([x_m, y_m])
    if turbine is not None:
        _add_group(plan, xy_m, name, turbine, neighbour=use == "neighbour")
    take_system(plan, places.crs)
    lost = not before.site.boundary and not before.grid.cells_at(*xy_m.T).any()
    if lost and plan.tick("fit", "Move the grid to them", usual=not is_placed(before)):
        grid = proposed_grid([_around(xy_m, before.turbine)], before.turbine)
        rules.move_to_grid(plan, grid, elsewhere=True)
    if places.far and plan.study.grid == before.grid:
        plan.losses.append("These turbines are far from the site. See the notes.")
    if turbine is None:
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


def _add_group(plan: Plan, xy_m: np.ndarray, name: str, turbine: Turbine, neighbour: bool) -> None:
    new = xy_m[~standing_in(plan.study).holds(*xy_m.T)]
    if not len(new):
        raise InputError("All of these turbines stand in the project already.")
    x_m, y_m = map(tuple, new.T.tolist())
    group = Existing(name=name, x_m=x_m, y_m=y_m, turbine=turbine, neighbour=neighbour)
    plan.change(existing=(*plan.study.existing, group))
    role = (
        "cast and suffer wakes, but are in none of your figures" if neighbour else "count as yours"
    )
    plan.changes.append(
        f"It adds {counted(len(group), 'existing turbine')} of type {turbine.name} "
        f"(hub at {turbine.hub_height_m:g} m). They {role}."
    )
    _tell_standing(plan, len(xy_m) - len(new))


def _tell_standing(plan: Plan, count: int) -> None:
    if count:
        plan.changes.append(f"Left out, as standing already: {counted(count, 'turbine')}.")


def _ask_type(plan: Plan, own_type: Turbine | None) -> Turbine:
    study = plan.study
    known = [own_type, study.turbine, *(group.turbine for group in study.existing)]
    with suppress(InputError):  # the library's dialog says what is wrong with it
        known += library.load_library()
    types: dict[str, Turbine] = {}
    for turbine in dict.fromkeys(filter(None, [*known, *library.shipped_turbines()])):
        named = (replace(one, name=name) for name, one in types.items())
        types[library.free_name(turbine.name, named)] = turbine
    hint = "For another type, import its file afterwards and use it for this group."
    name = plan.one_of("type", "Turbine type", {it: it for it in types}, next(iter(types)), hint)
    # Each type has a key of its own, so that a height typed for one never passes to the next.
    key = f"hub_{list(types).index(name)}"
    hub_m = plan.number(key, "Hub height", types[name].hub_height_m, "m")
    try:
        return replace(types[name], hub_height_m=hub_m)
    except InputError as error:
        raise InputError(str(error), key) from error


def _around(xy_m: np.ndarray, turbine: Turbine) -> Polygon:
    margin_m = _MARGIN_D * turbine.rotor_diameter_m
    (west, south), (east, north) = xy_m.min(axis=0) - margin_m, xy_m.max(axis=0) + margin_m
    return Polygon(outline_m=((west, south), (east, south), (east, north), (west, north)))
