"""The rules that a layout must keep."""

from dataclasses import dataclass

from wflo_app.study import checks
from wflo_app.study.errors import InputError
from wflo_app.study.grid import cell_numbers
from wflo_app.study.limits import MAX_CELLS, MAX_TURBINES


@dataclass(frozen=True, kw_only=True)
class Ellipse:
    """The least distance between turbines along a compass direction, and across it."""

    along_m: float
    across_m: float
    direction_deg: float

    def __post_init__(self) -> None:
        for name, what, low, high in (
            ("along_m", "The spacing along the direction (m)", 1, 1e6),
            ("across_m", "The spacing across the direction (m)", 1, 1e6),
            ("direction_deg", "The ellipse's direction (°)", -360, 360),
        ):
            field = f"constraints.spacing_ellipse.{name}"
            checks.store(self, **{name: checks.number(getattr(self, name), field, what, low, high)})


@dataclass(frozen=True, kw_only=True)
class Constraints:
    """`turbines` is the least and the most, the owner's standing ones included; `None` is any.

    `max_capacity_mw` covers the same turbines. `max_existing_loss` is the share of the standing
    turbines' energy, a neighbour's included, that the new ones may take.

    Each rule is checked on its own here. Whether all can be met at once is checked before a search.
    """

    fixed: tuple[int, ...] = ()
    blocked: tuple[int, ...] = ()
    turbines: tuple[int, int] | None = None
    min_spacing_m: float = 0.0
    spacing_ellipse: Ellipse | None = None
    max_capacity_mw: float | None = None
    max_existing_loss: float | None = None

    def __post_init__(self) -> None:
        fixed = set(cell_numbers(self.fixed, "constraints.fixed", MAX_TURBINES))
        blocked = set(cell_numbers(self.blocked, "constraints.blocked", MAX_CELLS))
        if both := fixed & blocked:
            raise InputError(
                f"Cell {min(both)} is both fixed and blocked. Take it out of one of the lists.",
                "constraints.blocked",
            )
        checks.store(
            self,
            fixed=tuple(sorted(fixed)),
            blocked=tuple(sorted(blocked)),
            turbines=None if self.turbines is None else _count_range(self.turbines),
            min_spacing_m=checks.number(
                self.min_spacing_m, "constraints.min_spacing_m", "The minimum spacing (m)", 0, 1e6
            ),
        )
        what = "The greatest capacity (MW)"
        checks.store_optional(self, "constraints.max_capacity_mw", what, 0.001, 1e6)
        what = "The greatest loss of the existing turbines (0.02 is 2 %)"
        checks.store_optional(self, "constraints.max_existing_loss", what, 0, 1)

    @property
    def spacing_axes_m(self) -> tuple[float, float]:
        """The spacing along and across. The minimum spacing widens an ellipse that is narrower."""
        ellipse, least = self.spacing_ellipse, self.min_spacing_m
        if ellipse is None:
            return least, least
        return max(ellipse.along_m, least), max(ellipse.across_m, least)


def _count_range(given: object) -> tuple[int, int]:
    field = "constraints.turbines"
    ends = checks.listed(given, field, "The count range", 2)
    if len(ends) != 2:
        raise InputError("The count range needs two numbers: [least, most].", field)
    least = checks.whole(ends[0], field, "The least number of turbines", 0, MAX_TURBINES)
    most = checks.whole(ends[1], field, "The greatest number of turbines", 1, MAX_TURBINES)
    if least > most:
        raise InputError(
            f"At least {least} turbines and at most {most} cannot both hold. "
            "Lower the first or raise the second.",
            field,
        )
    return least, most
