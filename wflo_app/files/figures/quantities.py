"""The figures that can be plotted, tabulated and compared. A new figure is one more row."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from wflo_app.energy.evaluation import Evaluation
from wflo_app.study.objectives import OBJECTIVES

UNKNOWN = "–"


@dataclass(frozen=True)
class Figure:
    """How a number is shown. `attribute` is its key, and `meaning` its tooltip."""

    attribute: str
    name: str
    unit: str
    decimals: int
    meaning: str
    short: str = field(default="", kw_only=True)  # for a narrow column, if `name` is too long

    @property
    def label(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name

    def format(self, value: float | None) -> str:
        return UNKNOWN if value is None else f"{value:z,.{self.decimals}f}"

    def with_unit(self, value: float | None) -> str:
        return UNKNOWN if value is None else f"{self.format(value)} {self.unit}".rstrip()


@dataclass(frozen=True)
class Quantity(Figure):
    """A figure of one layout. `value` gives it in `unit`."""

    value: Callable[[Evaluation], float]

    @property
    def lower_is_better(self) -> bool:
        return any(
            it.attribute == self.attribute and not it.maximised for it in OBJECTIVES.values()
        )

    def number(self, layout: Evaluation) -> str:
        return self.format(self.value(layout) if self.applies(layout) else None)

    def text(self, layout: Evaluation) -> str:
        return self.with_unit(self.value(layout) if self.applies(layout) else None)

    def applies(self, layout: Evaluation) -> bool:
        """A layout has costs, for one, only if its study has."""
        return getattr(layout, self.attribute) is not None

    def defined(self, layout: Evaluation) -> bool:
        """A share of nothing has no value."""
        return self.applies(layout) and (layout.turbines > 0 or self.unit != "%")

    def along(self, front: Sequence[Evaluation]) -> list[float | None]:
        return [self.value(layout) if self.defined(layout) else None for layout in front]

    def change(self, old: Evaluation, new: Evaluation) -> str:
        """Such as "+0.250 MW". Shares differ by points."""
        if not (self.defined(old) and self.defined(new)):
            return UNKNOWN
        difference = signed(self.value(new) - self.value(old), self.decimals)
        return f"{difference} {'points' if self.unit == '%' else self.unit}".rstrip()

    def relative_change(self, old: Evaluation, new: Evaluation) -> str:
        """Such as "+1.25 %". Empty for a share, and for a change from nothing."""
        if self.unit == "%" or not self.applies(new) or not (start := self.value(old)):
            return ""
        return f"{signed(100 * (self.value(new) - start) / abs(start), 2)} %"


@dataclass(frozen=True)
class Step(Figure):
    """What each further turbine adds to `total`. Only a layout on a front has this figure."""

    total: Quantity

    def along(self, front: Sequence[Evaluation]) -> list[float | None]:
        """The gain for each turbine over the best layout of the next lower count, if any."""
        totals = [(layout.turbines, self.total.value(layout)) for layout in front]
        best = dict(sorted(totals))  # of several for one count, the greatest comes last
        below = {upper: lower for lower, upper in pairwise(best)}
        return [
            (total - best[below[count]]) / (count - below[count]) if count in below else None
            for count, total in totals
        ]


def signed(value: float, decimals: int) -> str:
    text = f"{abs(value):,.{decimals}f}"
    return f"{'+' if value > 0 else '−'}{text}" if text.strip("0.") else text


COUNT = Quantity(
    "turbines", "Turbines", "", 0, "New and fixed turbines together", lambda it: it.turbines
)
POWER = Quantity(
    "power_mw",
    "Power",
    "MW",
    3,
    "Mean output over all winds, after wake losses",
    lambda it: it.power_mw,
)
ENERGY = Quantity(
    "aep_gwh",
    "Yearly energy",
    "GWh",
    2,
    "Mean power × 8,760 hours",
    lambda it: it.aep_gwh,
    short="Energy",
)
EFFICIENCY = Quantity(
    "efficiency",
    "Efficiency",
    "%",
    2,
    "Power over that of the same turbines with no wakes",
    lambda it: 100 * it.efficiency,
)
CAPACITY_FACTOR = Quantity(
    "capacity_factor",
    "Capacity factor",
    "%",
    2,
    "Mean power over rated power",
    lambda it: 100 * it.capacity_factor,
    short="Cap. fac.",
)
QUANTITIES = (COUNT, POWER, ENERGY, EFFICIENCY, CAPACITY_FACTOR)

EXISTING_LOSS = Quantity(
    "existing_loss",
    "Existing loss",
    "%",
    2,
    "The share of the fixed, existing and neighbours' turbines' energy that the new ones take",
    lambda it: 100 * (it.existing_loss or 0),
    short="Harm",
)
CABLE = Quantity(
    "cable_m",
    "Cable",
    "km",
    2,
    "The shortest tree over the new turbines and the substation",
    lambda it: (it.cable_m or 0) / 1000,
)
LCOE = Quantity(
    "lcoe_per_mwh",
    "Cost of energy",
    "per MWh",
    2,
    "The new turbines' capital and operation, over the energy that they add",
    lambda it: it.lcoe_per_mwh or 0,
    short="LCOE",
)
NPV = Quantity(
    "npv",
    "Net present value",
    "million",
    2,
    "The new turbines' discounted earnings, less their capital",
    lambda it: (it.npv or 0) / 1e6,
    short="NPV",
)
OPTIONAL = (EXISTING_LOSS, CABLE, LCOE, NPV)

_ADDED = "What one more turbine adds: the gain over the front's layout of the next lower count"
ADDED_POWER = Step("added_mw", "Added power", "MW", 3, _ADDED, POWER, short="Added")
ADDED_ENERGY = Step("added_gwh", "Added energy", "GWh", 2, _ADDED, ENERGY, short="Added")
STEPS = (ADDED_POWER, ADDED_ENERGY)


def quantities_of(layouts: Iterable[Evaluation]) -> tuple[Quantity, ...]:
    """Those that every layout has, and the optional ones that any of these has."""
    given = list(layouts)
    found = {one for one in OPTIONAL if any(map(one.applies, given))}
    if NPV in found:  # a layout that adds no energy has costs, but no cost of energy
        found.add(LCOE)
    return (*QUANTITIES, *(one for one in OPTIONAL if one in found))


def quantity_for(objective: str) -> Quantity:
    attribute = OBJECTIVES[objective].attribute
    return next(one for one in (*QUANTITIES, *OPTIONAL) if one.attribute == attribute)
