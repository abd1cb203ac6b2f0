"""The figures of one layout."""

import math
from dataclasses import dataclass
from functools import cached_property

from wflo_app.study import Layout
from wflo_app.study.rules import Violation

HOURS_A_YEAR = 8_760
GWH_PER_MW_YEAR = HOURS_A_YEAR / 1000


@dataclass(frozen=True, kw_only=True)
class Evaluation:
    """Every `turbine_…` tuple is in the order of `x_m`: the `standing` turbines, then the new.

    `turbine_cells` holds the cell on whose centre each turbine stands, or 0. `turbine_free_mw` is
    each turbine's mean power with no wakes. On a front, `pareto` is false where another entry
    dominates this one.

    `…_alone_mw` is what the standing turbines and the neighbours' give with no new ones. The
    figures of money are `None` without costs, and the cost of energy also where none is added.
    """

    x_m: tuple[float, ...]
    y_m: tuple[float, ...]
    turbine_cells: tuple[int, ...]
    turbine_power_mw: tuple[float, ...]
    turbine_free_mw: tuple[float, ...]
    turbine_rated_mw: tuple[float, ...]
    standing: int
    standing_alone_mw: tuple[float, ...] = ()
    neighbour_power_mw: tuple[float, ...] = ()
    neighbour_alone_mw: tuple[float, ...] = ()
    cable_m: float | None = None
    lcoe_per_mwh: float | None = None
    npv: float | None = None
    broken_rules: tuple[Violation, ...] = ()
    pareto: bool = True

    @property
    def turbines(self) -> int:
        return len(self.x_m)

    @property
    def cells(self) -> tuple[int, ...] | None:
        """The cells that hold a turbine, or `None` if a new turbine stands off the grid."""
        if not all(self.turbine_cells[self.standing :]):
            return None
        return tuple(filter(None, self.turbine_cells))

    @property
    def layout(self) -> Layout:
        """The new turbines, to edit or evaluate again."""
        new = range(self.standing, self.turbines)
        free = [turbine for turbine in new if not self.turbine_cells[turbine]]
        return Layout(
            cells=tuple(filter(None, self.turbine_cells[self.standing :])),
            x_m=tuple(self.x_m[turbine] for turbine in free),
            y_m=tuple(self.y_m[turbine] for turbine in free),
        )

    @cached_property
    def power_mw(self) -> float:
        return math.fsum(self.turbine_power_mw)

    @property
    def aep_gwh(self) -> float:
        return self.power_mw * GWH_PER_MW_YEAR

    @cached_property
    def capacity_mw(self) -> float:
        return math.fsum(self.turbine_rated_mw)

    @cached_property
    def efficiency(self) -> float:
        """Power over the power with no wakes. With nothing to lose, as in a calm, it is 1."""
        return _efficiency(self.power_mw, math.fsum(self.turbine_free_mw))

    @property
    def capacity_factor(self) -> float:
        return self.power_mw / self.capacity_mw if self.turbines else 0.0

    @property
    def added_mw(self) -> float:
        """What the owner's turbines give with the new ones, less what they give without."""
        return self.power_mw - math.fsum(self.standing_alone_mw)

    @cached_property
    def existing_loss(self) -> float | None:
        """The share of the standing and the neighbours' turbines' energy that the new ones take."""
        alone = self.standing_alone_mw + self.neighbour_alone_mw
        now = self.turbine_power_mw[: self.standing] + self.neighbour_power_mw
        return 1 - _efficiency(math.fsum(now), math.fsum(alone)) if alone else None

    @property
    def turbine_aep_gwh(self) -> tuple[float, ...]:
        return tuple(power * GWH_PER_MW_YEAR for power in self.turbine_power_mw)

    @property
    def turbine_efficiency(self) -> tuple[float, ...]:
        return tuple(map(_efficiency, self.turbine_power_mw, self.turbine_free_mw))

    @property
    def turbine_capacity_factor(self) -> tuple[float, ...]:
        pairs = zip(self.turbine_power_mw, self.turbine_rated_mw, strict=True)
        return tuple(power / rated for power, rated in pairs)

    @property
    def violations(self) -> tuple[str, ...]:
        return tuple(rule.text for rule in self.broken_rules)


def _efficiency(power_mw: float, free_mw: float) -> float:
    return power_mw / free_mw if free_mw > 0 else 1.0
