"""The cost of energy and the net present value of the new turbines."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from wflo_app.energy.evaluation import HOURS_A_YEAR, Evaluation
from wflo_app.study import Costs


@dataclass(frozen=True, slots=True)
class Account:
    """`operation` and `energy_mwh` are for one year. With no energy, there is no cost of it."""

    capital: float
    operation: float
    energy_mwh: float
    lcoe_per_mwh: float | None
    npv: float


def account(costs: Costs, new_mw: float, added_mw: float, cable_m: float) -> Account:
    """For turbines rated at `new_mw`, which raise the owner's mean power by `added_mw`."""
    annuity, new_kw = _annuity(costs), 1000 * new_mw
    capital = costs.fixed + costs.turbine_per_kw * new_kw + costs.cable_per_m * cable_m
    operation = costs.operation_per_kw_year * new_kw
    energy = added_mw * HOURS_A_YEAR * (1 - costs.other_losses)
    lcoe = (capital / annuity + operation) / energy if energy > 1e-6 else None
    npv = annuity * (costs.price_per_mwh * energy - operation) - capital
    return Account(capital, operation, energy, lcoe, npv)


def account_of(layout: Evaluation, costs: Costs) -> Account:
    return account(costs, _new_mw(layout), layout.added_mw, layout.cable_m or 0.0)


def priced(layout: Evaluation, costs: Costs | None, cable_m: float | None) -> Evaluation:
    if costs is None:
        return replace(layout, cable_m=cable_m, lcoe_per_mwh=None, npv=None)
    books = account(costs, _new_mw(layout), layout.added_mw, cable_m or 0.0)
    return replace(layout, cable_m=cable_m, lcoe_per_mwh=books.lcoe_per_mwh, npv=books.npv)


def _new_mw(layout: Evaluation) -> float:
    return math.fsum(layout.turbine_rated_mw[layout.standing :])


@lru_cache(maxsize=8)
def _annuity(costs: Costs) -> float:
    return costs.annuity
