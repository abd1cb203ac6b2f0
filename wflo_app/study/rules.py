"""Which rules a layout breaks, and why."""

from dataclasses import dataclass

import numpy as np

from wflo_app.study.constraints import Constraints
from wflo_app.study.grid import SAME_PLACE_M
from wflo_app.study.study import Study

_SLACK_M = 1e-6  # turbines exactly the spacing apart keep the rule, however the grid is turned
_MOST_PAIRS_NAMED = 200


@dataclass(frozen=True)
class Violation:
    """`turbines` are positions in the layout's `x_m`, from 0; none for a rule on the whole farm."""

    text: str
    turbines: tuple[int, ...] = ()


def spacing_space(study: Study, x_m: np.ndarray, y_m: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Points or offsets scaled so that turbines less than 1 apart are too close to each other."""
    least = max(study.constraints.min_spacing_m - _SLACK_M, SAME_PLACE_M)
    return x_m / least, y_m / least


def broken_rules(
    study: Study, x_m: np.ndarray, y_m: np.ndarray, cells: np.ndarray
) -> tuple[Violation, ...]:
    """`cells` holds the cell on whose centre each turbine stands, or 0."""
    found = [
        *_count(study.constraints, len(x_m)),
        *_places(study, x_m, y_m, cells),
        *spacing_violations(study, x_m, y_m, cells),
    ]
    return tuple(found)


def spacing_violations(
    study: Study, x_m: np.ndarray, y_m: np.ndarray, cells: np.ndarray
) -> list[Violation]:
    rules = study.constraints
    if not rules.min_spacing_m and cells.all() and len(set(cells.tolist())) == len(cells):
        return []
    east, north = x_m[:, None] - x_m, y_m[:, None] - y_m
    u, v = spacing_space(study, east, north)
    pairs = np.argwhere(np.triu(u * u + v * v < 1, 1))
    found = []
    for one, other in pairs[:_MOST_PAIRS_NAMED].tolist():
        apart = float(np.hypot(east[one, other], north[one, other]))
        who = f"The turbines {_where(x_m, y_m, cells, one)} and {_where(x_m, y_m, cells, other)}"
        what = (
            "stand on the same spot"
            if apart < SAME_PLACE_M
            else f"are {apart:.6g} m apart; the minimum spacing is {rules.min_spacing_m:g} m"
        )
        found.append(Violation(f"{who} {what}.", (one, other)))
    if len(rest := pairs[_MOST_PAIRS_NAMED:]):
        text = f"{len(rest):,} more pairs of turbines break the minimum spacing."
        found.append(Violation(text, tuple(np.unique(rest).tolist())))
    return found


def _count(rules: Constraints, count: int) -> list[Violation]:
    if rules.turbines is None or rules.turbines[0] <= count <= rules.turbines[1]:
        return []
    least, most = rules.turbines
    return [Violation(f"The turbine count is {count}; the rules ask for {least} to {most}.")]


def _places(study: Study, x_m: np.ndarray, y_m: np.ndarray, cells: np.ndarray) -> list[Violation]:
    blocked = set(study.constraints.blocked)
    holding = cells if cells.all() else study.grid.cells_at(x_m, y_m)
    found = []
    for turbine, cell in enumerate(holding.tolist()):
        if cell in blocked:
            found.append(
                Violation(f"A turbine stands in cell {cell}, which is blocked.", (turbine,))
            )
        elif not cell:
            text = f"The turbine {_where(x_m, y_m, cells, turbine)} is outside the grid."
            found.append(Violation(text, (turbine,)))
    return found


def _where(x_m: np.ndarray, y_m: np.ndarray, cells: np.ndarray, turbine: int) -> str:
    if cells[turbine]:
        return f"in cell {cells[turbine]}"
    return f"at ({x_m[turbine]:.0f}, {y_m[turbine]:.0f})"
