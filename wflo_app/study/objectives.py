"""What a search may aim at."""

from dataclasses import dataclass
from typing import Any

from wflo_app.study import checks
from wflo_app.study.errors import InputError


@dataclass(frozen=True)
class Objective:
    """`attribute` names the figure in an `Evaluation` and in JSON."""

    attribute: str
    maximised: bool


OBJECTIVES = {
    "power": Objective("power_mw", maximised=True),
    "efficiency": Objective("efficiency", maximised=True),
    "lcoe": Objective("lcoe_per_mwh", maximised=False),
    "npv": Objective("npv", maximised=True),
    "cable": Objective("cable_m", maximised=False),
    "existing_loss": Objective("existing_loss", maximised=False),
}
DEFAULT_OBJECTIVES = ("power", "efficiency")
FIELD = "search.objectives"


def checked_objectives(given: Any) -> tuple[str, ...]:
    listed = checks.listed(given, FIELD, "The objectives", 100)
    names = tuple(checks.choice(name, FIELD, "The objective", OBJECTIVES) for name in listed)
    if len(set(names)) != len(names) or len(names) not in (2, 3):
        known = ", ".join(OBJECTIVES)
        raise InputError(f"Give two or three different objectives of: {known}.", FIELD)
    return names
