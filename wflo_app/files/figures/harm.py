"""What the new turbines take from each turbine that stands."""

from dataclasses import dataclass, replace

from wflo_app.energy.evaluation import GWH_PER_MW_YEAR, Evaluation
from wflo_app.files.figures.quantities import EXISTING_LOSS, Figure

LOST_SHARE = replace(EXISTING_LOSS, meaning="The share of its energy that the new turbines take")
LOST_ENERGY = Figure(
    "lost_gwh",
    "Energy lost",
    "GWh",
    3,
    "The yearly energy that the new turbines take",
    short="Lost",
)
_TOPS_PERCENT = (1, 2, 5, 10, 15, 20, 30, 40, 50, 75, 100)


@dataclass(frozen=True)
class Harm:
    """`alone_gwh` is the yearly energy with no new turbines."""

    alone_gwh: float
    lost_gwh: float

    @property
    def percent(self) -> float:
        return 100 * self.lost_gwh / self.alone_gwh if self.alone_gwh > 0 else 0.0


def harms(layout: Evaluation) -> list[Harm | None]:
    """For the layout's turbines, then the neighbours'. A new turbine has none."""

    def each(alone_mw: tuple[float, ...], now_mw: tuple[float, ...]) -> list[Harm]:
        pairs = zip(alone_mw, now_mw, strict=False)
        return [Harm(GWH_PER_MW_YEAR * was, GWH_PER_MW_YEAR * (was - now)) for was, now in pairs]

    own = each(layout.standing_alone_mw, layout.turbine_power_mw)
    theirs = each(layout.neighbour_alone_mw, layout.neighbour_power_mw)
    return [*own, *[None] * (layout.turbines - len(own)), *theirs]


def scale_top(worst_percent: float) -> int:
    """The end of a colour scale of losses. There are few, so that colours hold in a drag."""
    return next((top for top in _TOPS_PERCENT if top >= worst_percent), _TOPS_PERCENT[-1])
