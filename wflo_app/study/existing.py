"""Turbines that stand already, on no grid."""

from dataclasses import dataclass

from wflo_app.study import checks
from wflo_app.study.errors import InputError
from wflo_app.study.turbine import Turbine


@dataclass(frozen=True, kw_only=True)
class Existing:
    """A group of one type; with no `turbine`, the study's own.

    A neighbour's turbines cast and suffer wakes, but count in none of the owner's figures.
    """

    name: str = ""
    x_m: tuple[float, ...]
    y_m: tuple[float, ...]
    turbine: Turbine | None = None
    neighbour: bool = False

    def __post_init__(self) -> None:
        checks.text(self.name, "existing.name", "The group's name")
        x_m, y_m = checks.coordinates(self.x_m, self.y_m, "existing.")
        checks.store(self, x_m=x_m, y_m=y_m)
        if not x_m:
            raise InputError("The group has no turbines. Give some, or remove it.", "existing.x_m")
        if not isinstance(self.neighbour, bool):
            raise InputError("Write true or false here, with no quotes.", "existing.neighbour")

    def __len__(self) -> int:
        return len(self.x_m)
