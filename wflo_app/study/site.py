"""Where turbines may stand."""

from dataclasses import dataclass
from typing import Any

from wflo_app.study import checks
from wflo_app.study.errors import InputError
from wflo_app.study.limits import MAX_COORDINATE_M, MAX_CROSSINGS, MAX_SHAPES, MAX_VERTICES

Point = tuple[float, float]
Ring = tuple[Point, ...]


@dataclass(frozen=True, kw_only=True)
class Polygon:
    """Rings run either way round, and do not repeat their first corner."""

    outline_m: Ring
    holes_m: tuple[Ring, ...] = ()

    def __post_init__(self) -> None:
        holes = checks.listed(self.holes_m, "site", "The holes", MAX_SHAPES)
        checks.store(self, outline_m=_ring(self.outline_m), holes_m=tuple(map(_ring, holes)))
        if self.vertices**2 / 2 > MAX_CROSSINGS:
            from wflo_app.study.geometry import crossings

            if crossings([self.outline_m, *self.holes_m]) > MAX_CROSSINGS:
                raise InputError(
                    f"A polygon's edges cross each other more than {MAX_CROSSINGS:,} times. "
                    "List its corners in their order along the outline.",
                    "site",
                )

    @property
    def vertices(self) -> int:
        return len(self.outline_m) + sum(map(len, self.holes_m))


@dataclass(frozen=True, kw_only=True)
class Circle:
    centre_m: Point
    radius_m: float

    def __post_init__(self) -> None:
        far = MAX_COORDINATE_M
        checks.store(
            self,
            centre_m=checks.pair(self.centre_m, "site", "The circle's centre (m)", -far, far),
            radius_m=checks.number(self.radius_m, "site", "The circle's radius (m)", 0.1, 1e6),
        )


Shape = Polygon | Circle


@dataclass(frozen=True, kw_only=True)
class Site:
    """New turbines stand inside the boundary and outside the exclusions, `setback_m` from both.

    With no boundary, the grid's edge is the limit. `crs` names the metric coordinate system, as
    "EPSG:32632" or WKT; `None` is a local one that is tied to no map.
    """

    crs: str | None = None
    boundary: tuple[Polygon | Circle, ...] = ()
    exclusions: tuple[Polygon | Circle, ...] = ()
    setback_m: float = 0.0

    def __post_init__(self) -> None:
        if self.crs is not None:
            checks.text(self.crs, "site.crs", "The coordinate system", most=10_000)
        checks.store(
            self,
            boundary=_shapes(self.boundary, "site.boundary", "The boundary's parts"),
            exclusions=_shapes(self.exclusions, "site.exclusions", "The exclusions"),
            setback_m=checks.number(self.setback_m, "site.setback_m", "The setback (m)", 0, 1e5),
        )

    @property
    def limits_places(self) -> bool:
        return bool(self.boundary or self.exclusions or self.setback_m)


def _shapes(given: Any, field: str, what: str) -> tuple[Shape, ...]:
    shapes = tuple(checks.listed(given, field, what, MAX_SHAPES))
    if not all(isinstance(shape, Shape) for shape in shapes):
        raise InputError(f"{what} must be polygons or circles.", field)
    if sum(shape.vertices for shape in shapes if isinstance(shape, Polygon)) > MAX_VERTICES:
        raise InputError(f"{what} have more than {MAX_VERTICES:,} corners. Simplify them.", field)
    return shapes


def _ring(given: Any) -> Ring:
    far = MAX_COORDINATE_M
    corners = [
        checks.pair(corner, "site", f"Corner {place} (m)", -far, far)
        for place, corner in enumerate(checks.listed(given, "site", "The corners", MAX_VERTICES), 1)
    ]
    while len(corners) > 1 and corners[0] == corners[-1]:
        corners.pop()
    if len(set(corners)) < 3:
        raise InputError("A polygon needs at least three different corners. Add some.", "site")
    return tuple(corners)
