"""Which rules a layout breaks, and why."""

import math
from dataclasses import dataclass

import numpy as np

from wflo_app.study.constraints import Constraints
from wflo_app.study.grid import SAME_PLACE_M
from wflo_app.study.standing import Standing
from wflo_app.study.study import Study

_SLACK_M = 1e-6  # turbines exactly the spacing apart keep the rule, however the grid is turned
SLACK_MW = 1e-9
SLACK_LOSS = 1e-12
_MOST_PAIRS_NAMED = 200


@dataclass(frozen=True)
class Violation:
    """`turbines` are positions in the layout's `x_m`, from 0; none for a rule on the whole farm."""

    text: str
    turbines: tuple[int, ...] = ()


def spacing_space(study: Study, x_m: np.ndarray, y_m: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Points or offsets scaled so that turbines less than 1 apart are too close to each other."""
    rules = study.constraints
    along, across = (max(axis - _SLACK_M, SAME_PLACE_M) for axis in rules.spacing_axes_m)
    if rules.spacing_ellipse is None:
        return x_m / along, y_m / along
    turn = math.radians(rules.spacing_ellipse.direction_deg)
    sin, cos = math.sin(turn), math.cos(turn)
    return (x_m * sin + y_m * cos) / along, (x_m * cos - y_m * sin) / across


def broken_rules(
    study: Study, standing: Standing, x_m: np.ndarray, y_m: np.ndarray, cells: np.ndarray
) -> tuple[Violation, ...]:
    """For the standing turbines followed by new ones. `cells` holds each one's cell, or 0.

    Existing turbines are as they are: they break no rule of place, nor of spacing among themselves.
    """
    farm = _Turbines(study, standing, x_m, y_m, cells)
    return (*_count(study.constraints, len(x_m) - standing.neighbours), *farm.misplaced())


def broken_limits(
    rules: Constraints, capacity_mw: float, existing_loss: float | None
) -> tuple[Violation, ...]:
    found = []
    if (most := rules.max_capacity_mw) is not None and capacity_mw > most + SLACK_MW:
        found.append(f"The capacity is {capacity_mw:g} MW; the rules allow {most:g} MW.")
    if (most := rules.max_existing_loss) is not None and (existing_loss or 0) > most + SLACK_LOSS:
        found.append(
            f"The existing turbines lose {100 * (existing_loss or 0):.4g} % of their energy; "
            f"the rules allow {100 * most:g} %."
        )
    return tuple(map(Violation, found))


def misplaced_fixed(study: Study, standing: Standing) -> list[Violation]:
    return _Turbines(study, standing, standing.x_m, standing.y_m, standing.cells).misplaced()


def _count(rules: Constraints, count: int) -> list[Violation]:
    if rules.turbines is None or rules.turbines[0] <= count <= rules.turbines[1]:
        return []
    least, most = rules.turbines
    return [Violation(f"The turbine count is {count}; the rules ask for {least} to {most}.")]


@dataclass(frozen=True)
class _Turbines:
    study: Study
    standing: Standing
    x_m: np.ndarray
    y_m: np.ndarray
    cells: np.ndarray

    def misplaced(self) -> list[Violation]:
        return [*self._in_wrong_cells(), *self._off_the_site(), *self._too_close()]

    def _in_wrong_cells(self) -> list[Violation]:
        study, first = self.study, self.standing.built
        blocked, holding = set(study.constraints.blocked), self.cells[first:]
        if not holding.all():
            holding = study.grid.cells_at(self.x_m[first:], self.y_m[first:])
        found = []
        for turbine, cell in enumerate(holding.tolist(), first):
            if cell in blocked:
                text = f"A turbine stands in cell {cell}, which is blocked."
                found.append(self._violation(text, turbine))
            elif not cell and not study.site.limits_places:
                text = f"The turbine {self._where(turbine)} is outside the grid."
                found.append(self._violation(text, turbine))
        return found

    def _off_the_site(self) -> list[Violation]:
        site, grid, first = self.study.site, self.study.grid, self.standing.built
        if not site.limits_places:
            return []
        from wflo_app.study.geometry import allows, why_not

        allowed = allows(site, grid, self.x_m[first:], self.y_m[first:], SAME_PLACE_M)
        return [
            self._violation(
                f"The turbine {self._where(at)} {why_not(site, grid, self.x_m[at], self.y_m[at])}.",
                at,
            )
            for at in (first + np.flatnonzero(~allowed)).tolist()
        ]

    def _too_close(self) -> list[Violation]:
        rules, cells, first = self.study.constraints, self.cells, self.standing.built
        if not any(rules.spacing_axes_m) and cells.all() and len(set(cells.tolist())) == len(cells):
            return []
        east, north = self.x_m[:, None] - self.x_m[first:], self.y_m[:, None] - self.y_m[first:]
        u, v = spacing_space(self.study, east, north)
        pairs = np.argwhere(np.triu(u * u + v * v < 1, 1 - first))
        found = []
        for one, column in pairs[:_MOST_PAIRS_NAMED].tolist():
            apart = math.hypot(east[one, column], north[one, column])
            what = "stand on the same spot"
            if apart >= SAME_PLACE_M:
                needed = apart / math.hypot(u[one, column], v[one, column])
                where = "" if rules.spacing_ellipse is None else " in that direction"
                digits = 0 if needed - apart >= 1 else 3
                short, wanted = (f"{round(metres, digits):.10g} m" for metres in (apart, needed))
                what = f"are {short} apart; the minimum spacing{where} is {wanted}"
            text = f"The turbines {self._where(one)} and {self._where(first + column)} {what}."
            found.append(self._violation(text, one, first + column))
        if len(rest := pairs[_MOST_PAIRS_NAMED:]):
            text = f"{len(rest):,} more pairs of turbines break the minimum spacing."
            found.append(
                self._violation(text, *np.union1d(rest[:, 0], first + rest[:, 1]).tolist())
            )
        return found

    def _violation(self, text: str, *turbines: int) -> Violation:
        skipped = self.standing.neighbours
        return Violation(text, tuple(one - skipped for one in turbines if one >= skipped))

    def _where(self, turbine: int) -> str:
        if self.cells[turbine]:
            return f"in cell {self.cells[turbine]}"
        return f"at ({self.x_m[turbine]:.0f}, {self.y_m[turbine]:.0f})"
