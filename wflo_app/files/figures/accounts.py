"""The costs as they are entered, and a layout's account line by line, for window and report."""

from dataclasses import dataclass

from wflo_app.energy.evaluation import Evaluation
from wflo_app.energy.money import account_of
from wflo_app.files.figures.quantities import LCOE, NPV, Figure
from wflo_app.study.costs import EXAMPLE_COSTS, Costs


@dataclass(frozen=True)
class Assumption:
    """A number of `Costs`. One in "%" is a share there."""

    attribute: str
    name: str
    unit: str
    meaning: str

    @property
    def long_name(self) -> str:
        """For where no heading says that these are costs."""
        is_rate = self.unit.startswith("per") and self.name != "Price"
        return f"Cost of {self.name.lower()}" if is_rate else self.name

    def is_example(self, costs: Costs) -> bool:
        return bool(getattr(costs, self.attribute) == getattr(EXAMPLE_COSTS, self.attribute))

    def text(self, costs: Costs) -> str:
        value = getattr(costs, self.attribute) * (100 if self.unit == "%" else 1)
        return f"{value:,.12g} {self.unit}".rstrip()


ASSUMPTIONS = (
    Assumption("fixed", "Fixed cost", "", "Paid once, however many turbines are built"),
    Assumption("turbine_per_kw", "Turbines", "per kW", "Installed, for each kW of rated power"),
    Assumption("cable_per_m", "Cable", "per m", "Laid, for each metre of the cable tree"),
    Assumption(
        "operation_per_kw_year", "Operation", "per kW·year", "For each kW, at the end of each year"
    ),
    Assumption("other_losses", "Other losses", "%", "All but wakes: downtime, cables, curtailment"),
    Assumption("price_per_mwh", "Price", "per MWh", "What the added energy earns"),
    Assumption("discount_rate", "Discount rate", "%", "For each year, with no inflation"),
    Assumption("lifetime_years", "Lifetime", "years", "The years in which the turbines earn"),
)


def _money(key: str, name: str, meaning: str) -> Figure:
    return Figure(key, name, NPV.unit, NPV.decimals, meaning)


CAPITAL = _money("capital", "Capital", "The three above, paid at year 0")
_LINES = (
    _money("fixed", "Fixed cost", "Paid once"),
    _money("turbines", "Turbines", "The new turbines' rated power × their cost per kW"),
    _money("cable", "Cable", "Its length × its cost per metre"),
    CAPITAL,
    Figure("energy", "Energy sold a year", "GWh", 2, "What the owner gains, after other losses"),
    _money("earnings", "Earnings a year", "The energy sold × its price"),
    _money("operation", "Operation a year", "The new turbines' rated power × its cost per kW"),
    _money("returns", "Discounted returns", "Earnings less operation over the lifetime, at year 0"),
    NPV,
    LCOE,
)
TOTALS = (CAPITAL, NPV, LCOE)


def breakdown(layout: Evaluation | None, costs: Costs) -> dict[Figure, float | None]:
    """Each line in its figure's unit. With no layout, none has a value."""
    if layout is None:
        return dict.fromkeys(_LINES)
    books = account_of(layout, costs)
    cable = costs.cable_per_m * (layout.cable_m or 0)
    capital = costs.fixed, books.capital - costs.fixed - cable, cable, books.capital
    earnings = costs.price_per_mwh * books.energy_mwh
    later = earnings, books.operation, books.npv + books.capital, books.npv
    values = (
        *(amount / 1e6 for amount in capital),
        books.energy_mwh / 1000,
        *(amount / 1e6 for amount in later),
        books.lcoe_per_mwh,
    )
    return dict(zip(_LINES, values, strict=True))
