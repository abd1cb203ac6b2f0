"""What a file can turn out to hold."""

from dataclasses import dataclass, field
from typing import Any

from wflo_app.study import Turbine, Wind
from wflo_app.study.site import Shape


@dataclass(frozen=True, kw_only=True)
class Places:
    """Turbine positions in the metric system `crs`, or else `cells`. `None` is a local system.

    `far` is true if they are all far from the site that they were read for.
    """

    x_m: tuple[float, ...] = ()
    y_m: tuple[float, ...] = ()
    cells: tuple[int, ...] = ()
    crs: str | None = None
    far: bool = False


@dataclass(frozen=True, kw_only=True)
class Shapes:
    """With `crs` and `far` as in `Places`. Few formats can tell `exclusions` from `areas`."""

    areas: tuple[Shape, ...]
    exclusions: tuple[Shape, ...] = ()
    crs: str | None = None
    far: bool = False


Content = Wind | Turbine | Places | Shapes


@dataclass(frozen=True)
class Found:
    """`content` is `None` while a required question is open. `figures` are what JSON shows."""

    content: Content | None
    figures: dict[str, Any] = field(default_factory=dict)
