"""What a file can turn out to hold."""

from dataclasses import dataclass, field
from typing import Any

from wflo_app.study import Turbine, Wind
from wflo_app.study.site import Shape


@dataclass(frozen=True, kw_only=True)
class Places:
    """Turbine positions in the metric system `crs`. `None` is a local one."""

    x_m: tuple[float, ...]
    y_m: tuple[float, ...]
    crs: str | None = None


@dataclass(frozen=True, kw_only=True)
class Shapes:
    """In the metric system `crs`. Few formats can tell `exclusions` from `areas`."""

    areas: tuple[Shape, ...]
    exclusions: tuple[Shape, ...] = ()
    crs: str | None = None


Content = Wind | Turbine | Places | Shapes


@dataclass(frozen=True)
class Found:
    """`content` is `None` while a required question is open. `figures` are what JSON shows."""

    content: Content | None
    figures: dict[str, Any] = field(default_factory=dict)
