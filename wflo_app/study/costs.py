"""What the new turbines cost and earn. Money is in any one currency."""

from dataclasses import dataclass

from wflo_app.study import checks
from wflo_app.study.limits import MAX_COORDINATE_M

_NUMBERS = (
    ("fixed", "The fixed cost", 1e15),
    ("turbine_per_kw", "The turbines' cost (per kW)", 1e9),
    ("cable_per_m", "The cable's cost (per m)", 1e9),
    ("operation_per_kw_year", "The cost of operation (per kW and year)", 1e9),
    ("other_losses", "The share of other losses (0.1 is 10 %)", 0.99),
    ("price_per_mwh", "The price (per MWh)", 1e9),
    ("discount_rate", "The discount rate (0.06 is 6 %)", 0.99),
)


@dataclass(frozen=True, kw_only=True)
class Costs:
    """The defaults that are not zero are examples, and no market's data."""

    fixed: float = 0.0
    turbine_per_kw: float = 1_300.0
    cable_per_m: float = 0.0
    substation_m: tuple[float, float] | None = None
    operation_per_kw_year: float = 0.0
    other_losses: float = 0.0
    price_per_mwh: float = 60.0
    discount_rate: float = 0.06
    lifetime_years: int = 25

    def __post_init__(self) -> None:
        for name, what, high in _NUMBERS:
            value = checks.number(getattr(self, name), f"costs.{name}", what, 0, high)
            checks.store(self, **{name: value})
        years = checks.whole(
            self.lifetime_years, "costs.lifetime_years", "The lifetime (years)", 1, 200
        )
        checks.store(self, lifetime_years=years)
        if self.substation_m is not None:
            far, what = MAX_COORDINATE_M, "The substation's place (m)"
            place = checks.pair(self.substation_m, "costs.substation_m", what, -far, far)
            checks.store(self, substation_m=place)

    @property
    def annuity(self) -> float:
        """What 1 at the end of each year of the lifetime is worth at year 0."""
        return sum((1 + self.discount_rate) ** -year for year in range(1, self.lifetime_years + 1))


EXAMPLE_COSTS = Costs(fixed=5e6, cable_per_m=250, operation_per_kw_year=40, other_losses=0.08)
