"""The figures that can be plotted, tabulated and compared. A new figure is one more row."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from wflo_app.energy.evaluation import Evaluation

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

    def number(self, layout: Evaluation) -> str:
        return self.format(self.value(layout))

    def text(self, layout: Evaluation) -> str:
        return self.with_unit(self.value(layout))

    def defined(self, layout: Evaluation) -> bool:
        """A share of nothing has no value."""
        return layout.turbines > 0 or self.unit != "%"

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
        if self.unit == "%" or not (start := self.value(old)):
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

_ADDED = "What one more turbine adds: the gain over the front's layout of the next lower count"
ADDED_POWER = Step("added_mw", "Added power", "MW", 3, _ADDED, POWER, short="Added")
ADDED_ENERGY = Step("added_gwh", "Added energy", "GWh", 2, _ADDED, ENERGY, short="Added")
STEPS = (ADDED_POWER, ADDED_ENERGY)
