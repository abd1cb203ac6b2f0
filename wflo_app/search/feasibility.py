"""Whether a study's rules can all be met, and with how many new turbines."""

from dataclasses import dataclass

import numpy as np

from wflo_app.search.candidates import Candidates, find_candidates
from wflo_app.search.packing import pack
from wflo_app.study import InputError, Study
from wflo_app.study.limits import MAX_TURBINES
from wflo_app.study.rules import spacing_violations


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
    candidates = find_candidates(study)
    least, _ = _new_counts(study, candidates)
    _pack(study, candidates, least, least)


def find_room(study: Study) -> Room:
    """As `check_rules`, and find how many turbines fit."""
    candidates = find_candidates(study)
    least, most = _new_counts(study, candidates)
    packing = _pack(study, candidates, least, most)
    asked = study.constraints.turbines
    fit = len(study.constraints.fixed) + len(packing)
    notes = []
    if asked and fit < asked[1]:
        notes.append(f"The rules allow {asked[1]} turbines, but room was found for only {fit}.")
    elif not asked and fit == MAX_TURBINES:
        notes.append(f"The search stops at {fit:,} turbines. A count range makes it quicker.")
    return Room(candidates, least, len(packing), packing, tuple(notes))


def _new_counts(study: Study, candidates: Candidates) -> tuple[int, int]:
    rules = study.constraints
    fixed = np.array(rules.fixed, dtype=np.int64)
    if crowded := spacing_violations(study, *study.grid.centres(fixed), fixed):
        raise InputError(
            f"{crowded[0].text} Both are fixed: unlock one of them or lower the spacing.",
            "constraints.min_spacing_m",
        )
    least, most = rules.turbines or (1, MAX_TURBINES)
    if len(fixed) > most:
        raise InputError(
            f"{len(fixed)} turbines are fixed, but the count may be at most {most}. "
            f"Raise it to {len(fixed)} or more, or unlock some.",
            "constraints.turbines",
        )
    if not len(fixed) and not len(candidates):
        raise InputError(
            "Every cell is blocked, so no turbine can be placed. Unblock some cells.",
            "constraints.blocked",
        )
    return max(max(least, 1) - len(fixed), 0), most - len(fixed)


def _pack(study: Study, candidates: Candidates, least: int, most: int) -> np.ndarray:
    packing = pack(candidates, study.grid, most)
    if len(packing) >= least:
        return packing
    rules = study.constraints
    standing = len(rules.fixed)
    fit = standing + len(packing)
    if candidates.spaced:
        cause = f"with a minimum spacing of {rules.min_spacing_m:g} m room was found for only {fit}"
        remedy = "lower the spacing"
    else:
        cause, remedy = f"only {fit} cells can hold one", "unblock cells"
    raise InputError(
        f"The rules ask for at least {least + standing} turbines, but {cause}. "
        f"Lower the count to {fit}, {remedy} or enlarge the site.",
        "constraints.turbines",
    )
