"""What a file can turn out to hold."""

from dataclasses import dataclass, field
from typing import Any

from wflo_app.study import Turbine, Wind
from wflo_app.study.site import Shape


@dataclass(frozen=True, kw_only=True)
class StatedType:
    """As much of a turbine's type as a layout file tells. `turbine` is there if it has curves."""

    name: str = ""
    hub_height_m: float | None = None
    diameter_m: float | None = None
    turbine: Turbine | None = None

    @property
    def title(self) -> str:
        hub = f"{self.hub_height_m:g} m hub" if self.hub_height_m else ""
        return ", ".join(filter(None, (self.name, hub))) or "type not stated"


@dataclass(frozen=True, kw_only=True)
class Places:
    """Turbine positions in the metric system `crs`, or else `cells`. `None` is a local system.

    `far` is true if they are all far from the site that they were read for. `types` has one for
    each turbine, or none.
    """

    x_m: tuple[float, ...] = ()
    y_m: tuple[float, ...] = ()
    cells: tuple[int, ...] = ()
    crs: str | None = None
    far: bool = False
    types: tuple[StatedType, ...] = ()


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
