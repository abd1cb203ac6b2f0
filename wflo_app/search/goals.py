"""A study's objectives, as functions of what a layout of so many new turbines can vary.

Every objective follows from three figures: the owner's power, the harm to the standing turbines
and the cable's length. So any mix of objectives is, near one layout, a weighted sum of these.
"""

import math
from typing import NamedTuple

import numpy as np

from wflo_app.energy.cable import cable_length_m
from wflo_app.energy.farm import NEW, Farm, Points
from wflo_app.energy.money import account
from wflo_app.study.objectives import DEFAULT_OBJECTIVES, OBJECTIVES
from wflo_app.study.rules import SLACK_LOSS

NO_ENERGY_LCOE = 1e15
MOST_HARM_WEIGHT = 1e3
_SPLIT = 2.0**15 + 1
_DIGITS = 2.0**38  # objectives are rounded, so that layouts which differ by rounding alone tie


class Figures(NamedTuple):
    power_mw: float
    harm_mw: float
    cable_m: float


class Weights(NamedTuple):
    """What a megawatt of harm and a metre of cable are worth, in megawatts of the owner's."""

    harm: float = 0.0
    cable: float = 0.0


class Goals:
    def __init__(self, farm: Farm) -> None:
        study, standing = farm.study, farm.standing
        self._farm, self._study, self.names = farm, study, study.objectives
        # Whether a count can have several best layouts.
        self.trades = set(self.names) != set(DEFAULT_OBJECTIVES)
        self._priced = bool({"lcoe", "npv"} & set(self.names))
        self._cabled = self._priced or "cable" in self.names
        self._signs = [-1 if OBJECTIVES[name].maximised else 1 for name in self.names]
        self._free_mw = float(farm.free_mw_k[NEW])
        self._standing_free_mw = float(farm.free_mw_k[standing.kinds[standing.neighbours :]].sum())
        self._alone_mw = math.fsum(farm.alone_mw)
        self._owned_alone_mw = math.fsum(farm.alone_mw[standing.neighbours :])
        limit = study.constraints.max_existing_loss
        self.limited = limit is not None and len(standing) > 0
        self.most_harm_mw = (
            ((limit or 0) + SLACK_LOSS / 2) * self._alone_mw if self.limited else math.inf
        )

    def figures(self, points: Points, turbine_power_mw: np.ndarray) -> Figures:
        standing, powers = self._farm.standing, turbine_power_mw.tolist()
        return Figures(
            math.fsum(powers[standing.neighbours :]),
            self._alone_mw - math.fsum(powers[: len(standing)]),
            cable_length_m(self._study, *points) if self._cabled else 0.0,
        )

    def objectives(self, new: int, figures: Figures) -> tuple[float, ...]:
        """All are minimised."""
        return tuple(map(_rounded, self._values(new, figures)))

    def weights(self, leaning: np.ndarray, new: int, near: Figures) -> Weights:
        """For the sum of the objectives times `leaning`, near a layout with these figures."""
        if not self.trades or not self._free_mw:
            return Weights()
        steps = np.array([-1e-4 * self._free_mw, 1e-4 * self._free_mw, 1.0])
        moved = [self._values(new, Figures(*row)) for row in (near + np.diag(steps)).tolist()]
        slopes = (np.array(moved) - self._values(new, near)) @ leaning / np.abs(steps)
        power, harm, cable = np.maximum(slopes, 0).tolist()
        unit = max(power, harm / MOST_HARM_WEIGHT, cable / self._free_mw, 1e-300)
        return Weights(harm / unit, cable / unit)

    def _values(self, new: int, figures: Figures) -> list[float]:
        power_mw, harm_mw, cable_m = figures
        free_mw = self._standing_free_mw + new * self._free_mw
        values = {
            "power": power_mw,
            "efficiency": power_mw / free_mw if free_mw > 0 else 1.0,
            "cable": cable_m,
            "existing_loss": harm_mw / self._alone_mw if self._alone_mw > 0 else 0.0,
        }
        if self._priced and (costs := self._study.costs):
            new_mw = new * float(self._farm.rated_mw_k[NEW])
            books = account(costs, new_mw, power_mw - self._owned_alone_mw, cable_m)
            lcoe = NO_ENERGY_LCOE if books.lcoe_per_mwh is None else books.lcoe_per_mwh
            values |= {"lcoe": lcoe, "npv": books.npv}
        return [sign * values[name] for sign, name in zip(self._signs, self.names, strict=True)]


def _rounded(value: float) -> float:
    """To 38 binary digits, by Veltkamp's splitting, and at most as many after the point."""
    if -1 < value < 1:
        return round(value * _DIGITS) / _DIGITS
    scaled = value * _SPLIT
    return scaled - (scaled - value)
