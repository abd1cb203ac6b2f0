"""Whether a study's rules can all be met, and with how many new turbines."""

import math
from dataclasses import dataclass

import numpy as np

from wflo_app.search.room.candidates import Candidates, find_candidates
from wflo_app.search.room.demands import check_count, check_grid
from wflo_app.search.room.packing import pack
from wflo_app.study import InputError, Study
from wflo_app.study.limits import MAX_TURBINES
from wflo_app.study.objectives import FIELD
from wflo_app.study.rules import SLACK_MW, misplaced_fixed
from wflo_app.study.standing import Standing, standing_in


@dataclass(frozen=True, eq=False)
class Room:
    """`least` and `most` count new turbines. Any part of `packing` keeps the spacing rule."""

    candidates: Candidates
    least: int
    most: int
    packing: np.ndarray
    notes: tuple[str, ...]


def check_rules(study: Study) -> None:
    """Raise an `InputError` that explains the rules which cannot all be met."""
    candidates, standing = _places(study)
    least, _ = _new_counts(study, standing, candidates)
    _pack(study, standing, candidates, least, least)


def find_room(study: Study) -> Room:
    """As `check_rules`, and find how many turbines fit."""
    candidates, standing = _places(study)
    least, most = _new_counts(study, standing, candidates)
    packing = _pack(study, standing, candidates, least, most)
    check_count(study, standing, len(packing))
    asked = study.constraints.turbines
    fit = standing.owned + len(packing)
    notes = []
    if asked and standing.owned + most < asked[1] and len(packing) == most:
        notes.append(f"The greatest capacity allows {fit} turbines, not {asked[1]}.")
    elif asked and fit < asked[1]:
        notes.append(f"The rules allow {asked[1]} turbines, but room was found for only {fit}.")
    elif not asked and fit == MAX_TURBINES:
        notes.append(f"The search stops at {fit:,} turbines. A count range makes it quicker.")
    return Room(candidates, least, len(packing), packing, tuple(notes))


def _places(study: Study) -> tuple[Candidates, Standing]:
    standing = standing_in(study)
    check_grid(study, standing)
    return find_candidates(study), standing


def _new_counts(study: Study, standing: Standing, candidates: Candidates) -> tuple[int, int]:
    check_objectives(study)
    if misplaced := misplaced_fixed(study, standing):
        if "spacing" in misplaced[0].text:
            both = "Both are fixed: unlock one of them" if not standing.built else "Unlock it"
            raise InputError(
                f"{misplaced[0].text} {both} or lower the spacing.", "constraints.min_spacing_m"
            )
        raise InputError(
            f"{misplaced[0].text} It is fixed: unlock it, or enter it as an existing turbine.",
            "constraints.fixed",
        )
    least, most = study.constraints.turbines or (1, MAX_TURBINES)
    owned = standing.owned
    if owned > most:
        raise InputError(
            f"{owned} turbines {'stand already' if standing.built else 'are fixed'}, but the "
            f"count may be at most {most}. Raise it to {owned} or more, or unlock some.",
            "constraints.turbines",
        )
    if not owned and not len(candidates):
        if study.site.limits_places or standing.existing:
            raise InputError(
                "No cell is on the site and clear of the exclusions, the setback and the existing "
                "turbines. Fit the grid to the boundary, use smaller cells or ease the rules.",
                "site.boundary",
            )
        raise InputError(
            "Every cell is blocked, so no turbine can be placed. Unblock some cells.",
            "constraints.blocked",
        )
    least = max(max(least, 1) - owned, 0)
    most = min(most - owned, _within_capacity(study, standing, least))
    if "lcoe" in study.objectives and len(candidates):  # no new turbine has no cost of energy
        least = max(least, min(most, 1))
    return least, most


def check_objectives(study: Study) -> None:
    """The quick part of `check_rules`: whether the study has what its objectives need."""
    for name in study.objectives:
        if name in ("lcoe", "npv") and study.costs is None:
            what = "cost of energy" if name == "lcoe" else "net present value"
            raise InputError(
                f"The objective '{name}' ({what}) needs costs. Enter them, or choose another.",
                FIELD,
            )
        if name == "existing_loss" and not standing_in(study):
            raise InputError(
                f"The objective '{name}' needs fixed or existing turbines, and there are none. "
                "Add them, or choose another.",
                FIELD,
            )


def _within_capacity(study: Study, standing: Standing, least: int) -> int:
    """How many new turbines the greatest capacity allows."""
    limit, each_mw = study.constraints.max_capacity_mw, study.turbine.rated_kw / 1000
    if limit is None:
        return MAX_TURBINES
    most = math.floor((limit + SLACK_MW / 2 - standing.owned_mw) / each_mw)
    if most < least:
        needed, count = standing.owned_mw + least * each_mw, standing.owned + least
        remedy = " or lower the count" if least and count > 1 else ""
        raise InputError(
            f"The least number of turbines, {count} with those that stand, has {needed:g} MW, but "
            f"the capacity may be at most {limit:g} MW. Raise the capacity{remedy}.",
            "constraints.max_capacity_mw",
        )
    return most


def _pack(
    study: Study, standing: Standing, candidates: Candidates, least: int, most: int
) -> np.ndarray:
    packing = pack(candidates, study.grid, most)
    if len(packing) >= least:
        return packing
    rules = study.constraints
    fit = standing.owned + len(packing)
    if candidates.spaced:
        spacing = " × ".join(f"{axis:g}" for axis in dict.fromkeys(rules.spacing_axes_m))
        cause = f"with a minimum spacing of {spacing} m room was found for only {fit}"
        remedy = "lower the spacing"
    else:
        cause, remedy = f"only {fit} cells can hold one", "unblock cells"
    raise InputError(
        f"The rules ask for at least {least + standing.owned} turbines, but {cause}. "
        f"Lower the count to {fit}, {remedy} or enlarge the site.",
        "constraints.turbines",
    )
