"""The choice of wake model."""

import math
from dataclasses import dataclass

from wflo_app.study import checks
from wflo_app.study.errors import InputError
from wflo_app.study.wind import Wind

MODELS = {
    "jensen": "Jensen (the paper's)",
    "park": "Park",
    "gauss": "Gaussian (Bastankhah)",
    "turbopark": "TurbOPark",
}
SUMS = ("all", "unshadowed")
DEFAULT_EXPANSION = {"park": 0.04, "gauss": 0.0324555, "turbopark": 0.04}
PARK_EXPANSION_ON_LAND = 0.075


@dataclass(frozen=True, kw_only=True)
class Wake:
    """`None` leaves a value to the model.

    `expansion` is k, the growth of a wake with distance, or TurbOPark's A. `initial_width` is ε,
    the width of a Gaussian wake at the rotor, in diameters.
    """

    model: str = "jensen"
    sum: str = "all"
    expansion: float | None = None
    initial_width: float | None = None

    def __post_init__(self) -> None:
        checks.store(
            self,
            model=checks.choice(self.model, "wake.model", "The wake model", MODELS),
            sum=checks.choice(self.sum, "wake.sum", "The wake sum", SUMS),
        )
        checks.store_optional(self, "wake.expansion", "The wake expansion", 0.001, 1)
        checks.store_optional(self, "wake.initial_width", "The wake's initial width", 0.05, 2)
        if self.sum != "all" and self.model != "jensen":
            raise InputError(
                f"The sum '{self.sum}' belongs to the jensen model. Use 'all' with {self.model}.",
                "wake.sum",
            )
        if self.initial_width is not None and not self.gaussian:
            raise InputError(
                f"The {self.model} model has no initial width. Remove it, or use gauss.",
                "wake.initial_width",
            )

    @property
    def gaussian(self) -> bool:
        return self.model in ("gauss", "turbopark")

    def expansion_at(self, wind: Wind, hub_height_m: float) -> float:
        """The expansion in use behind a turbine: the one given, or else the model's own."""
        if self.expansion is not None:
            return self.expansion
        if self.model != "jensen":
            return DEFAULT_EXPANSION[self.model]
        if wind.roughness_m is None:
            return 0.5 * wind.turbulence  # which the log law puts at 1 / ln(h / z0)
        return 0.5 / math.log(hub_height_m / wind.roughness_m)
