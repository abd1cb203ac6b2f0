"""Shapes become the boundary or the exclusions."""

import re
from dataclasses import replace

import shapely

from ui.importing.uses import rules
from ui.importing.uses.plan import Plan
from wflo_app.files import projection
from wflo_app.files.imports.content import Shapes
from wflo_app.search.advice.proposal import proposed_grid
from wflo_app.study import Site, Study
from wflo_app.study.geometry import area_of
from wflo_app.study.regridding import is_real_site
from wflo_app.study.site import Shape
from wflo_app.wording import counted

_USES = {"boundary": "The boundary", "exclusions": "Exclusions"}
_EXCLUDING = re.compile(r"exclu|no.?go|setback|restrict|protect|forbid|ausschlu", re.IGNORECASE)


def is_placed(study: Study) -> bool:
    """Whether anything ties the study to a place."""
    return is_real_site(study) or any(study.grid.origin_m)


def ask_use(plan: Plan, shapes: Shapes | None) -> str:
    """One of `_USES`, or "site" for a boundary with which another site begins."""
    usual = "exclusions" if shapes and _look_excluding(plan, shapes) else "boundary"
    use = plan.one_of("use", "Use as", _USES, usual)
    if use == "boundary" and is_placed(plan.study):
        far = shapes is not None and shapes.far
        return "site" if plan.tick("site", "Start another site here", far) else use
    return use


def use_shapes(plan: Plan, shapes: Shapes | None, use: str) -> None:
    before = plan.study
    if use == "site":
        lost = {"exclusion": before.site.exclusions, "existing group": before.existing}
        rules.clears(plan, {noun: len(things) for noun, things in lost.items()})
        plan.change(site=Site(setback_m=before.site.setback_m), existing=())
    excluding = use == "exclusions"
    present = plan.study.site.exclusions if excluding else plan.study.site.boundary
    label = f"Add to the present {'exclusions' if excluding else 'boundary'}"
    keep = bool(present) and plan.tick(f"add_to_{use}", label, usual=excluding)
    if shapes is None:
        return
    site = plan.study.site
    kept = present if keep else ()
    if excluding:
        given = (*shapes.areas, *shapes.exclusions)
        plan.change(site=replace(site, exclusions=_joined(kept, given)))
        plan.changes.append(f"{_size(given)} will be kept free of new turbines.")
        rules.clears(plan, {"exclusion": len(present) - len(kept)})
    else:
        exclusions = _joined(site.exclusions, shapes.exclusions)
        plan.change(site=replace(site, boundary=_joined(kept, shapes.areas), exclusions=exclusions))
        verb = "join" if keep else "replace" if before.site.boundary else "be"
        plan.changes.append(f"{_size(shapes.areas)} will {verb} the boundary.")
        if added := len(exclusions) - len(site.exclusions):
            plan.changes.append(f"It adds the file's {counted(added, 'exclusion')}.")
    take_system(plan, shapes.crs)
    covered = excluding or _is_covered(plan.study)
    worked_on = any((before.constraints.fixed, before.constraints.blocked, plan.project.layout))
    if not excluding and plan.tick("fit", "Fit a new grid to it", not (covered and worked_on)):
        turn_deg = 0 if use == "site" else before.grid.rotation_deg
        grid = proposed_grid(plan.study.site.boundary, before.turbine, turn_deg)
        rules.move_to_grid(
            plan, grid, elsewhere=use == "site" or not (covered or is_placed(before))
        )
    rules.follow(plan, before, afresh=plan.study.grid != before.grid)
    if shapes.far and (excluding or keep):
        plan.losses.append("These shapes are far from the site. See the notes.")
    if not excluding and rules.examples_with(before.wind):
        plan.changes.append("The wind is still an example's, until you import your own.")


def take_system(plan: Plan, crs: str | None) -> None:
    if crs and not plan.study.site.crs:
        plan.change(site=replace(plan.study.site, crs=crs))
        plan.changes.append(f"The project's coordinates are then in {projection.title(crs)}.")


def _look_excluding(plan: Plan, shapes: Shapes) -> bool:
    """By the file's name, or because they take a small part out of the boundary."""
    if not shapes.areas or _EXCLUDING.search(plan.path.stem):
        return True
    site, area = area_of(plan.study.site.boundary), area_of(shapes.areas)
    return bool(0 < site.intersection(area).area < site.area / 2 and area.area < site.area)


def _is_covered(study: Study) -> bool:
    """Whether the whole boundary lies on the grid."""
    grid = study.grid
    columns, rows = grid.from_site(*shapely.get_coordinates(area_of(study.site.boundary)).T)
    beyond = (-columns, -rows, columns - grid.columns, rows - grid.rows)
    return not any((side > 0.01).any() for side in beyond)


def _joined(kept: tuple[Shape, ...], given: tuple[Shape, ...]) -> tuple[Shape, ...]:
    return tuple(dict.fromkeys((*kept, *given)))


def _size(shapes: tuple[Shape, ...]) -> str:
    km2 = area_of(shapes).area / 1e6
    return f"{counted(len(shapes), 'area')} of {f'{km2:,.0f}' if km2 > 100 else f'{km2:.3g}'} km²"
